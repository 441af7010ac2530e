// SPDX-License-Identifier: GPL-2.0-only
/* Commands, waits and resets as whole steps, and a name for each way that they fail. */

#include <linux/export.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus.h"
#include "busy.h"
#include "link.h"
#include "power.h"
#include "steps.h"

#define ASSERT_LIMIT_MS		100
#define RESET_LIMIT_MS		2000
#define STEP_LIMIT_MS		3000

/* Cold glass takes three times as long as usual, and GxEPD2 allows any refresh 10 s. */
#define REFRESH_LIMIT_MS(ms)	(4 * max(ms, 1500U) + 5000)
#define SLOWEST_GLASS_MS	35000

/* An empty waveform ends within milliseconds; no real one is this much shorter than usual. */
#define REFRESH_FLOOR_MS(usual)	clamp((usual) / 10, 20U, 200U)

/**
 * struct epaper_bus - the wires to one controller
 * @link: SPI and D/C
 * @busy: BUSY
 * @power: the supply and reset
 * @boosting: the booster is on
 * @steps: the latest waits
 * @outcome: see &struct epaper_outcome
 */
struct epaper_bus {
	struct epaper_link link;
	struct epaper_busy busy;
	struct epaper_power power;
	bool boosting;
	struct epaper_steps steps;
	struct epaper_outcome outcome;
};

/* Keeps the first error only. The message has the step and the likely cause, in a user's words. */
static __printf(3, 4) void fail(struct epaper_bus *bus, int error, const char *format, ...)
{
	va_list args;

	if (bus->outcome.error)
		return;
	bus->outcome.error = error;
	va_start(args, format);
	vsnprintf(bus->outcome.message, sizeof(bus->outcome.message), format, args);
	va_end(args);
}

static void check_transfer(struct epaper_bus *bus, int ret)
{
	if (ret)
		fail(bus, -EIO,
		     "transfer: the SPI controller failed with error %d; look for its messages in the kernel log",
		     ret);
}

static bool await(struct epaper_bus *bus, bool asserted, unsigned int limit_ms)
{
	int ret = epaper_busy_await(&bus->busy, asserted, limit_ms);

	if (ret < 0)
		fail(bus, -EIO,
		     "wait: reading BUSY failed with error %d; look for the GPIO controller's messages in the kernel log",
		     ret);
	return ret > 0;
}

static void note_step(struct epaper_bus *bus, const char *name, unsigned int usual_ms,
		      bool asserted, bool released)
{
	epaper_steps_add(&bus->steps, &(struct epaper_step) {
		name, usual_ms, epaper_busy_pulse_ms(&bus->busy),
		!released ? "BUSY stayed asserted" : asserted ? "" : "BUSY did not assert",
	});
}

/* Returns false if BUSY is still asserted after @limit_ms. */
static bool wait_out(struct epaper_bus *bus, const char *step, unsigned int usual_ms,
		     unsigned int limit_ms)
{
	bool asserted = await(bus, true, usual_ms);
	bool released = await(bus, false, limit_ms);

	note_step(bus, step, usual_ms, asserted, released);
	return released;
}

/**
 * epaper_bus_show_steps() - print the latest waits for BUSY; any thread may
 * @bus: the bus
 * @file: where
 */
void epaper_bus_show_steps(struct epaper_bus *bus, struct seq_file *file)
{
	epaper_steps_show(&bus->steps, file);
}

/**
 * epaper_bus_begin() - forget the outcome so far, and with it any error
 * @bus: the bus
 */
void epaper_bus_begin(struct epaper_bus *bus)
{
	bus->outcome = (struct epaper_outcome) {};
}

/**
 * epaper_bus_discount_refresh() - take a finished waveform that changed nothing out of the outcome
 * @bus: the bus
 */
void epaper_bus_discount_refresh(struct epaper_bus *bus)
{
	bus->outcome.driven &= !bus->outcome.finished;
	bus->outcome.finished = false;
}

/**
 * epaper_bus_outcome() - tell what has happened since epaper_bus_begin()
 * @bus: the bus
 *
 * Return: the outcome, which each further step updates.
 */
const struct epaper_outcome *epaper_bus_outcome(const struct epaper_bus *bus)
{
	return &bus->outcome;
}

/**
 * epaper_bus_buffer() - give room for parameters that are too many to copy
 * @bus: the bus
 *
 * Return: &epaper_bus_needs.max_len bytes, for epaper_bus_send_buffer().
 */
u8 *epaper_bus_buffer(struct epaper_bus *bus)
{
	return bus->link.buffer;
}

/**
 * epaper_bus_send_buffer() - send a command whose parameters are in the bus's buffer
 * @bus: the bus
 * @opcode: the command
 * @len: how many parameters
 */
void epaper_bus_send_buffer(struct epaper_bus *bus, u8 opcode, size_t len)
{
	if (!bus->outcome.error)
		check_transfer(bus, epaper_link_send(&bus->link, opcode, len));
}

/**
 * epaper_bus_send() - send a command
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters, in any memory
 * @len: how many; no more than a RAM plane holds
 */
void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len)
{
	if (len)
		memcpy(bus->link.buffer, data, len);
	epaper_bus_send_buffer(bus, opcode, len);
}
EXPORT_SYMBOL_GPL(epaper_bus_send);

/**
 * epaper_bus_can_read() - tell whether the wiring allows reads
 * @bus: the bus
 *
 * Return: true if it does.
 */
bool epaper_bus_can_read(const struct epaper_bus *bus)
{
	return epaper_link_can_read(&bus->link);
}

/**
 * epaper_bus_read() - send a command and read its answer, under one chip select
 * @bus: a bus that can read
 * @opcode: the command
 * @data: the answer, in any memory
 * @len: its length
 */
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len)
{
	if (bus->outcome.error)
		return;
	check_transfer(bus, epaper_link_ask(&bus->link, opcode, len));
	memcpy(data, bus->link.buffer, len);
}
EXPORT_SYMBOL_GPL(epaper_bus_read);

/**
 * epaper_bus_read_on() - read the answer to the last command, a chip select a byte
 * @bus: a bus that can read
 * @data: the answer, in any memory
 * @len: its length
 */
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len)
{
	for (size_t i = 0; i < len && !bus->outcome.error; i++) {
		check_transfer(bus, epaper_link_read_byte(&bus->link));
		data[i] = bus->link.buffer[0];
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_read_on);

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
	if (bus->outcome.error)
		return;
	epaper_busy_mark(&bus->busy);
	epaper_bus_send(bus, opcode, data, len);
	if (!wait_out(bus, step, usual_ms, STEP_LIMIT_MS))
		fail(bus, -ETIMEDOUT,
		     "%s: BUSY stays asserted; check the ribbon cable and the power supply", step);
}
EXPORT_SYMBOL_GPL(epaper_bus_run_with);

/**
 * epaper_bus_run_loosely() - as epaper_bus_run(), for a command after which BUSY may stay asserted
 * @bus: the bus
 * @opcode: the command
 * @step: what it does
 * @limit_ms: after this long it is taken to be done
 */
void epaper_bus_run_loosely(struct epaper_bus *bus, u8 opcode, const char *step,
			    unsigned int limit_ms)
{
	if (bus->outcome.error)
		return;
	epaper_busy_mark(&bus->busy);
	epaper_bus_send(bus, opcode, NULL, 0);
	wait_out(bus, step, limit_ms, limit_ms);
}
EXPORT_SYMBOL_GPL(epaper_bus_run_loosely);

static void await_waveform(struct epaper_bus *bus, unsigned int usual_ms, unsigned int slowest_ms)
{
	bool late = epaper_busy_may_have_missed(&bus->busy, usual_ms / 2);
	unsigned int limit_ms = REFRESH_LIMIT_MS(slowest_ms);
	bool asserted, released;

	asserted = await(bus, true, bus->outcome.error ? ASSERT_LIMIT_MS : 2 * slowest_ms) ||
		   epaper_busy_moved(&bus->busy);
	released = !asserted || await(bus, false, limit_ms);
	note_step(bus, "refresh", usual_ms, asserted, released);

	if (!asserted && !late) {
		fail(bus, -ENXIO,
		     "refresh: BUSY never asserted; no panel is attached, the BUSY wire is loose, or this is the wrong overlay or pin-out");
	} else if (!released) {
		fail(bus, -ETIMEDOUT,
		     "refresh: BUSY still asserted after %u s; check the ribbon cable and the power supply, or this is the wrong overlay for the panel",
		     limit_ms / 1000);
		/* Under the wrong overlay this may be slower glass, still at work. */
		if (limit_ms < SLOWEST_GLASS_MS)
			await(bus, false, SLOWEST_GLASS_MS - limit_ms);
	} else if (epaper_busy_pulse_ms(&bus->busy) < REFRESH_FLOOR_MS(usual_ms)) {
		/* This still counts as driven: a bad contact on BUSY looks the same. */
		fail(bus, -ENODATA,
		     "refresh: over within milliseconds; the panel's waveform memory (OTP) may be blank, so give it a waveform file, or this is the wrong overlay");
	}
}

/**
 * epaper_bus_refresh() - start a waveform, and wait until it is over
 * @bus: the bus
 * @opcode: the command that starts it
 * @usual_ms: how long it usually takes
 * @slowest_ms: the time that the deadlines start from
 *
 * The waveform is waited out even if the transfer fails or BUSY stays silent:
 * the controller may have heard, and must not be disturbed.
 */
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, unsigned int usual_ms,
			unsigned int slowest_ms)
{
	if (bus->outcome.error)
		return;
	epaper_busy_mark(&bus->busy);
	epaper_bus_send(bus, opcode, NULL, 0);
	bus->outcome.driven = true;
	await_waveform(bus, usual_ms, slowest_ms);
	bus->outcome.finished = !bus->outcome.error;
}
EXPORT_SYMBOL_GPL(epaper_bus_refresh);

/**
 * epaper_bus_is_boosting() - tell whether the booster is on
 * @bus: the bus
 *
 * Return: what the family said last, or false after a reset.
 */
bool epaper_bus_is_boosting(const struct epaper_bus *bus)
{
	return bus->boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_is_boosting);

/**
 * epaper_bus_set_boosting() - note that a command switched the booster
 * @bus: the bus
 * @boosting: whether it is on now
 */
void epaper_bus_set_boosting(struct epaper_bus *bus, bool boosting)
{
	bus->boosting = boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_set_boosting);

/**
 * epaper_bus_reset() - supply the controller, reset it and wait until it is idle
 * @bus: the bus
 *
 * This is the only way out of deep sleep, and it switches the booster off.
 */
void epaper_bus_reset(struct epaper_bus *bus)
{
	int ret = epaper_power_on(&bus->power);

	if (ret) {
		fail(bus, -EIO, "power: power-supply failed with error %d; check its regulator",
		     ret);
		return;
	}
	epaper_busy_watch(&bus->busy, true);
	epaper_power_reset(&bus->power);
	bus->boosting = false;

	epaper_busy_mark(&bus->busy);
	if (!await(bus, false, RESET_LIMIT_MS))
		fail(bus, -ETIMEDOUT,
		     "reset: BUSY stays asserted; check the cable and the power, or this is the wrong overlay for the panel, or BUSY polarity is inverted");
}

/**
 * epaper_bus_asleep() - ignore the controller until its next reset
 * @bus: the bus
 */
void epaper_bus_asleep(struct epaper_bus *bus)
{
	epaper_busy_watch(&bus->busy, false);
}

/**
 * epaper_bus_power_off() - cut the supply, where there is a way to
 * @bus: the bus
 */
void epaper_bus_power_off(struct epaper_bus *bus)
{
	epaper_bus_asleep(bus);
	epaper_link_park(&bus->link);
	epaper_power_off(&bus->power);
}

/**
 * epaper_bus_create() - claim the wires; sends nothing
 * @spi: the device, which manages the bus and all that is claimed
 * @needs: what is attached
 *
 * Return: the bus, or an error pointer after logging the cause.
 */
struct epaper_bus *epaper_bus_create(struct spi_device *spi, const struct epaper_bus_needs *needs)
{
	struct epaper_bus *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);
	spin_lock_init(&bus->steps.lock);
	ret = epaper_link_init(&bus->link, spi, needs) ?:
	      epaper_busy_init(&bus->busy, &spi->dev) ?: epaper_power_init(&bus->power, &spi->dev);
	return ret ? ERR_PTR(ret) : bus;
}
