// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for the selected controllers, and what it means if BUSY does not do as it should. */

#include <linux/delay.h>
#include <linux/jiffies.h>

#include "state.h"

#define ASSERT_LIMIT_MS		100

/* The slowest glass that another panel's overlay can set going. */
#define SLOWEST_GLASS_MS	35000

/* An empty waveform ends within milliseconds; no real one is this much shorter than usual. */
#define REFRESH_FLOOR_MS(usual)	clamp((usual) / 10, 20U, 200U)
#define FRAGILE_FLOOR_MS(usual)	((usual) / 5)

/* How long BUSY must stay released before fragile glass is taken to be done. */
#define FRAGILE_QUIET_MS	200

/* The controllers that a line speaks for. */
static unsigned int owners(const struct epaper_bus *bus, unsigned int line)
{
	return bus->busy_lines == 1 ? epaper_all_controllers(bus) : BIT(line);
}

#define for_each_selected_line(line, bus)				\
	for (unsigned int line = 0; line < (bus)->busy_lines; line++)	\
		if (owners(bus, line) & (bus)->link.selected)

/**
 * epaper_wait_watch() - take BUSY interrupts only while the panel is awake
 * @bus: the bus
 * @watch: whether to take them
 */
void epaper_wait_watch(struct epaper_bus *bus, bool watch)
{
	for (unsigned int line = 0; line < bus->busy_lines; line++)
		epaper_busy_watch(&bus->busy[line], watch);
}

/**
 * epaper_wait_mark() - forget earlier pulses; call this before sending a command
 * @bus: the bus
 */
void epaper_wait_mark(struct epaper_bus *bus)
{
	for (unsigned int line = 0; line < bus->busy_lines; line++)
		epaper_busy_mark(&bus->busy[line]);
}

/**
 * epaper_wait_for() - wait until each selected controller's BUSY has had a level
 * @bus: the bus, whose suspects become those that did not
 * @asserted: the level
 * @limit_ms: how long to wait, for all of them together
 *
 * Return: true if they all did.
 */
bool epaper_wait_for(struct epaper_bus *bus, bool asserted, unsigned int limit_ms)
{
	ktime_t start = ktime_get();

	bus->suspects = 0;
	for_each_selected_line(line, bus) {
		s64 left = limit_ms - ktime_ms_delta(ktime_get(), start);
		int ret = epaper_busy_await(&bus->busy[line], asserted, max(left, 0LL));

		if (ret <= 0)
			bus->suspects |= owners(bus, line);
		if (ret < 0)
			epaper_fail(bus, -EIO,
				    "wait: reading BUSY failed with error %d; look for the GPIO controller's messages in the kernel log",
				    ret);
	}
	return !bus->suspects;
}

static void note_step(struct epaper_bus *bus, const char *name, unsigned int usual_ms,
		      bool asserted, bool released)
{
	struct epaper_step step = {
		name, usual_ms, 0,
		!released ? "BUSY stayed asserted" : asserted ? "" : "BUSY did not assert",
	};

	for_each_selected_line(line, bus)
		step.ms = max(step.ms, epaper_busy_pulse_ms(&bus->busy[line]));
	epaper_steps_add(&bus->steps, &step);
}

/**
 * epaper_wait_step() - wait out a short pulse of BUSY
 * @bus: the bus
 * @step: what the controller does
 * @usual_ms: long enough to wait blind, should BUSY not be seen to assert
 * @limit_ms: how long BUSY may last
 *
 * Return: false if it is still asserted then.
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
		if (epaper_busy_moved(&bus->busy[line]))
			silent &= ~owners(bus, line);
	return silent;
}

static unsigned int ended_before(struct epaper_bus *bus, unsigned int floor_ms)
{
	unsigned int early = 0;

	for_each_selected_line(line, bus)
		if (epaper_busy_pulse_ms(&bus->busy[line]) < floor_ms)
			early |= owners(bus, line);
	return early;
}

/* A bad contact looks like the end, so BUSY is watched on, for the usual time at least. */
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

/**
 * epaper_wait_waveform() - wait until a waveform is over on all controllers
 * @bus: the bus
 * @usual_ms: how long it usually takes
 * @slowest_ms: the time that the deadlines start from
 */
void epaper_wait_waveform(struct epaper_bus *bus, unsigned int usual_ms, unsigned int slowest_ms)
{
	bool late = epaper_busy_may_have_missed(&bus->busy[0], usual_ms / 2);
	unsigned int limit_ms = REFRESH_LIMIT_MS(slowest_ms), silent;
	ktime_t start = ktime_get();
	bool released;

	silent = await_start(bus, bus->outcome.error ? ASSERT_LIMIT_MS : 2 * slowest_ms);
	released = epaper_wait_for(bus, false, limit_ms);
	note_step(bus, "refresh", usual_ms, !silent, released);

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
