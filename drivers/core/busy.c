// SPDX-License-Identifier: GPL-2.0-only
/* Waiting on BUSY: by interrupt, with a deadline, and with a diagnosis. */

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "bus.h"

#define POLL_MS			10
#define ASSERT_LIMIT_MS		100
#define RESET_LIMIT_MS		2000
#define STEP_LIMIT_MS		3000

/* Cold glass takes three times as long as usual. */
#define REFRESH_LIMIT_MS(usual)	(4 * (usual) + 5000)
#define SLOWEST_GLASS_MS	35000

/* An empty waveform ends within milliseconds; no real one is this much shorter than usual. */
#define REFRESH_FLOOR_MS(usual)	clamp((usual) / 10, 20U, 200U)

/* What a wait knows about the time before its command was sent. */
struct busy_mark {
	unsigned long at;
	int edges;
};

static irqreturn_t busy_edge(int irq, void *data)
{
	struct epaper_bus *bus = data;

	WRITE_ONCE(bus->edge_at, jiffies);
	/* Orders the time before the count, for atomic_read_acquire() in the waits. */
	atomic_fetch_inc_release(&bus->edges);
	wake_up(&bus->edge_wait);
	return IRQ_HANDLED;
}

static struct busy_mark mark(struct epaper_bus *bus)
{
	/* The last pulse's interrupt may still be running in its thread. */
	if (bus->irq)
		synchronize_irq(bus->irq);
	return (struct busy_mark) { jiffies, atomic_read(&bus->edges) };
}

static int edges_since(struct epaper_bus *bus, const struct busy_mark *start)
{
	return atomic_read_acquire(&bus->edges) - start->edges;
}

/*
 * Waits for BUSY to be @asserted; a pulse that is already over counts as
 * asserted. Edges are counted before the line is read, so none is lost.
 */
static bool await(struct epaper_bus *bus, const struct busy_mark *start, bool asserted,
		  unsigned int limit_ms)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(limit_ms) + 1;

	for (;;) {
		long left = deadline - jiffies;
		int edges = edges_since(bus, start);
		int level = gpiod_get_value_cansleep(bus->busy);

		if (level < 0) {
			epaper_bus_fail(bus, -EIO,
					"wait: reading BUSY failed with error %d; look for the GPIO controller's messages in the kernel log",
					level);
			return false;
		}
		if (level == asserted || (asserted && edges >= 2))
			return true;
		if (left <= 0)
			return false;
		if (!bus->irq)
			left = min_t(long, left, msecs_to_jiffies(POLL_MS));
		wait_event_idle_timeout(bus->edge_wait, edges_since(bus, start) != edges, left);
	}
}

/**
 * epaper_busy_await_reset() - wait for the controller to come out of reset
 * @bus: the bus
 */
void epaper_busy_await_reset(struct epaper_bus *bus)
{
	struct busy_mark start = mark(bus);

	if (!await(bus, &start, false, RESET_LIMIT_MS))
		epaper_bus_fail(bus, -ETIMEDOUT,
				"reset: BUSY stays asserted; check the cable and the power, or this is the wrong overlay for the panel, or BUSY polarity is inverted");
}

/**
 * epaper_bus_run_with() - send a command that keeps the controller busy, and wait
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters
 * @len: how many
 * @step: what it does, for the error message
 * @usual_ms: long enough to wait blind, should BUSY not be seen to assert
 */
void epaper_bus_run_with(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			 const char *step, unsigned int usual_ms)
{
	struct busy_mark start = mark(bus);

	if (bus->error)
		return;
	epaper_bus_send(bus, opcode, data, len);
	await(bus, &start, true, usual_ms);
	if (!await(bus, &start, false, STEP_LIMIT_MS))
		epaper_bus_fail(bus, -ETIMEDOUT,
				"%s: BUSY stays asserted; check the ribbon cable and the power supply",
				step);
}
EXPORT_SYMBOL_GPL(epaper_bus_run_with);

/**
 * epaper_bus_refresh() - start a waveform, and wait until it is over
 * @bus: the bus
 * @opcode: the command that starts it
 * @usual_ms: how long it usually takes
 *
 * The waveform is waited out even if the transfer fails or BUSY stays silent:
 * the controller may have heard, and must not be disturbed.
 */
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, unsigned int usual_ms)
{
	unsigned long floor = msecs_to_jiffies(REFRESH_FLOOR_MS(usual_ms));
	struct busy_mark start = mark(bus);
	unsigned long ended;
	bool late;

	if (bus->error)
		return;
	epaper_bus_send(bus, opcode, NULL, 0);
	bus->driven = true;

	/* Without an interrupt, a thread that lost the CPU for this long cannot judge. */
	late = !bus->irq && time_after(jiffies, start.at + msecs_to_jiffies(usual_ms / 2));
	if (!await(bus, &start, true, bus->error ? ASSERT_LIMIT_MS : 2 * usual_ms) &&
	    !edges_since(bus, &start)) {
		if (!late)
			epaper_bus_fail(bus, -ENXIO,
					"refresh: BUSY never asserted; no panel is attached, the BUSY wire is loose, or this is the wrong overlay or pin-out");
		return;
	}
	if (!await(bus, &start, false, REFRESH_LIMIT_MS(usual_ms))) {
		epaper_bus_fail(bus, -ETIMEDOUT,
				"refresh: BUSY still asserted after %u s; check the ribbon cable and the power supply, or this is the wrong overlay for the panel",
				REFRESH_LIMIT_MS(usual_ms) / 1000);
		/* Under the wrong overlay this may be slower glass, still at work. */
		if (REFRESH_LIMIT_MS(usual_ms) < SLOWEST_GLASS_MS)
			await(bus, &start, false, SLOWEST_GLASS_MS - REFRESH_LIMIT_MS(usual_ms));
		return;
	}

	/* This thread may wake late; the interrupt knows when the pulse really ended. */
	ended = edges_since(bus, &start) == 2 ? READ_ONCE(bus->edge_at) : jiffies;
	if (time_before(ended, start.at + floor)) {
		bus->driven = false;
		epaper_bus_fail(bus, -ENODATA,
				"refresh: over within milliseconds; the panel's waveform memory (OTP) may be blank, so give it a waveform file, or this is the wrong overlay");
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_refresh);

/**
 * epaper_busy_watch() - take BUSY interrupts only while the controller is awake
 * @bus: the bus
 * @watch: whether to take them
 *
 * The line floats when the panel has no power, and must not wake the host then.
 */
void epaper_busy_watch(struct epaper_bus *bus, bool watch)
{
	if (!bus->irq || bus->watching == watch)
		return;
	bus->watching = watch;
	if (watch)
		enable_irq(bus->irq);
	else
		disable_irq(bus->irq);
}

/**
 * epaper_busy_init() - claim the BUSY line and its interrupt
 * @bus: the bus
 * @dev: the device
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_busy_init(struct epaper_bus *bus, struct device *dev)
{
	int irq, ret;

	init_waitqueue_head(&bus->edge_wait);
	bus->busy = epaper_get_gpio(dev, "busy", GPIOD_IN, false);
	if (IS_ERR(bus->busy))
		return PTR_ERR(bus->busy);

	irq = gpiod_to_irq(bus->busy);
	ret = irq < 0 ? irq :
	      devm_request_any_context_irq(dev, irq, busy_edge, IRQF_TRIGGER_RISING |
					   IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN,
					   dev_name(dev), bus);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-gpios\n");
	if (ret < 0)
		dev_info(dev, "BUSY has no interrupt, so it is polled during a refresh\n");
	else
		bus->irq = irq;
	return 0;
}
