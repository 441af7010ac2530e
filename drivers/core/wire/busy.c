// SPDX-License-Identifier: GPL-2.0-only
/* Waiting on BUSY, by interrupt and with a deadline, and naming the fault if BUSY misbehaves. */

#include <linux/delay.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "state.h"

#define POLL_MS			10
#define REREAD_MS		100
#define ASSERT_LIMIT_MS		100

/* The slowest glass that another panel's overlay can set going. */
#define SLOWEST_GLASS_MS	35000

/* An empty waveform ends within milliseconds; no real one is this much shorter than usual. */
#define REFRESH_FLOOR_MS(usual)	clamp((usual) / 10, 20U, 200U)
#define FRAGILE_FLOOR_MS(usual)	((usual) / 5)

/* How long BUSY must stay released before fragile glass is taken to be done. */
#define FRAGILE_QUIET_MS	200

static irqreturn_t busy_edge(int irq, void *data)
{
	struct epaper_busy *busy = data;

	atomic64_set(&busy->edge_at, ktime_get());
	/* Orders the time before the count, for atomic_read_acquire() in the waits. */
	atomic_fetch_inc_release(&busy->edges);
	wake_up(&busy->edge_wait);
	return IRQ_HANDLED;
}

static int edges_since_mark(struct epaper_busy *busy)
{
	return atomic_read_acquire(&busy->edges) - busy->marked_edges;
}

/*
 * Returns 1 once the level has come, 0 after @limit_ms, or the error of the last read.
 * A whole pulse since the mark counts as asserted. A read that fails does not end the wait,
 * since the controller may be at work.
 */
static int await_level(struct epaper_busy *busy, bool asserted, unsigned int limit_ms)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(limit_ms) + 1;

	for (;;) {
		long left = deadline - jiffies;
		/* Edges are counted before the line is read, so none is lost. */
		int edges = edges_since_mark(busy);
		int level = gpiod_get_value_cansleep(busy->line);

		if (level == asserted || (asserted && edges >= 2))
			return 1;
		if (left <= 0)
			return min(level, 0);
		if (level < 0)
			left = min_t(long, left, msecs_to_jiffies(REREAD_MS));
		else if (!busy->irq)
			left = min_t(long, left, msecs_to_jiffies(POLL_MS));
		wait_event_idle_timeout(busy->edge_wait, edges_since_mark(busy) != edges, left);
	}
}

/* The time from the mark to the end of the pulse, or to now. */
static unsigned int pulse_ms(struct epaper_busy *busy)
{
	/* This thread may wake late; the interrupt knows when the pulse really ended. */
	ktime_t ended = edges_since_mark(busy) == 2 ? atomic64_read(&busy->edge_at) : ktime_get();

	return ktime_ms_delta(ended, busy->marked_at);
}

/* The controllers that a line speaks for. */
static unsigned int owners(const struct epaper_bus *bus, unsigned int line)
{
	return bus->busy_lines == 1 ? epaper_all_controllers(bus) : BIT(line);
}

#define for_each_selected_line(line, bus)				\
	for (unsigned int line = 0; line < (bus)->busy_lines; line++)	\
		if (owners(bus, line) & (bus)->link.selected)

/* Takes BUSY interrupts only while the panel is awake: without power the line floats. */
void epaper_wait_watch(struct epaper_bus *bus, bool watch)
{
	for (struct epaper_busy *busy = bus->busy; busy < bus->busy + bus->busy_lines; busy++) {
		if (!busy->irq || busy->watching == watch)
			continue;
		busy->watching = watch;
		if (watch)
			enable_irq(busy->irq);
		else
			disable_irq(busy->irq);
	}
}

/* Forgets earlier pulses; call this before sending a command. */
void epaper_wait_mark(struct epaper_bus *bus)
{
	for (struct epaper_busy *busy = bus->busy; busy < bus->busy + bus->busy_lines; busy++) {
		/* The last pulse's interrupt may still be running in its thread. */
		if (busy->irq)
			synchronize_irq(busy->irq);
		busy->marked_at = ktime_get();
		busy->marked_edges = atomic_read(&busy->edges);
	}
}

/*
 * Waits until each selected controller's BUSY has had a level, for @limit_ms in all.
 * Returns false if some did not; those become the suspects.
 */
bool epaper_wait_for(struct epaper_bus *bus, bool asserted, unsigned int limit_ms)
{
	ktime_t start = ktime_get();

	bus->suspects = 0;
	for_each_selected_line(line, bus) {
		s64 left = limit_ms - ktime_ms_delta(ktime_get(), start);
		int ret = await_level(&bus->busy[line], asserted, max(left, 0LL));

		if (ret <= 0)
			bus->suspects |= owners(bus, line);
		if (ret < 0)
			epaper_fail(bus, -EIO,
				    "wait: reading BUSY failed with error %d; look for the GPIO controller's messages in the kernel log",
				    ret);
	}
	return !bus->suspects;
}

/* Returns how long BUSY lasted. */
static unsigned int note_step(struct epaper_bus *bus, const char *name, unsigned int usual_ms,
			      bool asserted, bool released)
{
	struct epaper_step step = {
		name, usual_ms, 0,
		!released ? "BUSY stayed asserted" : asserted ? "" : "BUSY did not assert",
	};

	for_each_selected_line(line, bus)
		step.ms = max(step.ms, pulse_ms(&bus->busy[line]));
	epaper_record_step(bus, &step);
	return step.ms;
}

/*
 * Waits out a short pulse of BUSY, or waits @usual_ms blind if BUSY is not seen to assert.
 * Returns false if BUSY is still asserted after @limit_ms.
 */
bool epaper_wait_step(struct epaper_bus *bus, const char *step, unsigned int usual_ms,
		      unsigned int limit_ms)
{
	bool asserted = epaper_wait_for(bus, true, usual_ms);
	bool released = epaper_wait_for(bus, false, limit_ms);

	note_step(bus, step, usual_ms, asserted, released);
	return released;
}

/* Returns the controllers whose BUSY never moved. */
static unsigned int await_start(struct epaper_bus *bus, unsigned int limit_ms)
{
	unsigned int silent = epaper_wait_for(bus, true, limit_ms) ? 0 : bus->suspects;

	for_each_selected_line(line, bus)
		if (edges_since_mark(&bus->busy[line]))
			silent &= ~owners(bus, line);
	return silent;
}

static unsigned int ended_before(struct epaper_bus *bus, unsigned int floor_ms)
{
	unsigned int early = 0;

	for_each_selected_line(line, bus)
		if (pulse_ms(&bus->busy[line]) < floor_ms)
			early |= owners(bus, line);
	return early;
}

/* A bad contact looks like the end, so keep watching BUSY, for the usual time at least. */
static bool stays_released(struct epaper_bus *bus, ktime_t start, unsigned int usual_ms,
			   unsigned int limit_ms)
{
	for (;;) {
		s64 left = usual_ms - ktime_ms_delta(ktime_get(), start);

		epaper_wait_mark(bus);
		if (!epaper_wait_for(bus, true, max_t(s64, left, FRAGILE_QUIET_MS)))
			break;
		left = limit_ms - ktime_ms_delta(ktime_get(), start);
		if (left <= 0 || !epaper_wait_for(bus, false, left))
			return false;
	}
	bus->suspects = 0;
	return true;
}

static void fail_stuck(struct epaper_bus *bus, unsigned int limit_ms)
{
	epaper_fail(bus, -ETIMEDOUT,
		    "refresh: BUSY still asserted after %u s; check the ribbon cable and the power supply, or this is the wrong overlay for the panel",
		    limit_ms / 1000);
	/* Under the wrong overlay this may be slower glass, still at work. */
	if (limit_ms < SLOWEST_GLASS_MS)
		epaper_wait_for(bus, false, SLOWEST_GLASS_MS - limit_ms);
}

/* Waits until a waveform is over on all controllers. The deadlines follow from @slowest_ms. */
void epaper_wait_waveform(struct epaper_bus *bus, unsigned int usual_ms, unsigned int slowest_ms)
{
	/* A polled BUSY may have come and gone unseen, if this thread lost the CPU. */
	bool late = !bus->busy[0].irq && pulse_ms(&bus->busy[0]) > usual_ms / 2;
	unsigned int limit_ms = REFRESH_LIMIT_MS(slowest_ms), silent;
	ktime_t start = ktime_get();
	bool released;

	silent = await_start(bus, bus->outcome.error ? ASSERT_LIMIT_MS : 2 * slowest_ms);
	released = epaper_wait_for(bus, false, limit_ms);
	bus->outcome.ms = note_step(bus, "refresh", usual_ms, !silent, released);
	bus->outcome.usual_ms = usual_ms;

	if (!released) {
		fail_stuck(bus, limit_ms);
		return;
	}
	bus->suspects = silent;
	if (silent && !late) {
		epaper_fail(bus, -ENXIO,
			    "refresh: BUSY never asserted; no panel is attached, the BUSY wire is loose, or this is the wrong overlay or pin-out");
		return;
	}
	bus->suspects = ended_before(bus, bus->needs.fragile ? FRAGILE_FLOOR_MS(usual_ms) :
							       REFRESH_FLOOR_MS(usual_ms));
	if (!bus->suspects) {
		if (bus->needs.fragile && !stays_released(bus, start, usual_ms, limit_ms))
			fail_stuck(bus, limit_ms);
		return;
	}
	/* This still counts as driven: a bad contact on BUSY looks the same. */
	if (!bus->needs.fragile) {
		epaper_fail(bus, -ENODATA,
			    "refresh: over within milliseconds; the panel's waveform memory (OTP) may be blank, so give it a waveform file, or this is the wrong overlay");
		return;
	}
	epaper_fail(bus, -ENODATA,
		    "refresh: BUSY ended too soon; its wire has a bad contact, or this is the wrong overlay");
	msleep(2 * slowest_ms);
}

static int claim_interrupt(struct epaper_busy *busy, struct device *dev, struct gpio_desc *line)
{
	int irq, ret;

	init_waitqueue_head(&busy->edge_wait);
	busy->line = line;

	irq = gpiod_to_irq(busy->line);
	ret = irq < 0 ? irq :
	      devm_request_any_context_irq(dev, irq, busy_edge, IRQF_TRIGGER_RISING |
					   IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN,
					   dev_name(dev), busy);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-gpios\n");
	if (ret < 0)
		dev_info(dev, "BUSY has no interrupt, so it is polled during a refresh\n");
	else
		busy->irq = irq;
	return 0;
}

int epaper_busy_init(struct epaper_bus *bus, struct device *dev)
{
	struct epaper_lines lines = {};
	int ret = epaper_lines_get(&lines, dev, "busy", GPIOD_IN, 1, bus->needs.controllers);

	if (!ret && lines.count != 1 && lines.count != bus->needs.controllers)
		return dev_err_probe(dev, -EINVAL, "busy-gpios needs 1 line or %u\n",
				     bus->needs.controllers);
	for (; !ret && bus->busy_lines < lines.count; bus->busy_lines++)
		ret = claim_interrupt(&bus->busy[bus->busy_lines], dev,
				      lines.each[bus->busy_lines]);
	return ret;
}
