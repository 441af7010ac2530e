/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire part's state, which no other part sees, and its waits and failures. */
#ifndef EPAPER_WIRE_STATE_H
#define EPAPER_WIRE_STATE_H

#include "bus.h"
#include "busy.h"
#include "link.h"
#include "power.h"
#include "steps.h"

#define STEP_LIMIT_MS		3000

/* Cold glass takes three times as long as usual, and GxEPD2 allows any refresh 10 s. */
#define REFRESH_LIMIT_MS(ms)	(4 * max(ms, 1500U) + 5000)

/**
 * struct epaper_bus - the wires to one panel
 * @needs: what is attached
 * @link: SPI, D/C and the chip selects
 * @busy: BUSY: one line, or one for each controller
 * @busy_lines: how many
 * @power: the supply and reset
 * @boosting: the booster is on
 * @suspects: a bit for each controller that the next failure is put down to
 * @steps: the latest waits
 * @outcome: see &struct epaper_outcome
 */
struct epaper_bus {
	struct epaper_bus_needs needs;
	struct epaper_link link;
	struct epaper_busy busy[EPAPER_MAX_LINES];
	unsigned int busy_lines;
	struct epaper_power power;
	bool boosting;
	unsigned int suspects;
	struct epaper_steps steps;
	struct epaper_outcome outcome;
};

static inline unsigned int epaper_all_controllers(const struct epaper_bus *bus)
{
	return BIT(bus->needs.controllers) - 1;
}

/* outcome.c */
__printf(3, 4) void epaper_fail(struct epaper_bus *bus, int error, const char *format, ...);
void epaper_check_transfer(struct epaper_bus *bus, int ret);

/* wait.c */
void epaper_wait_watch(struct epaper_bus *bus, bool watch);
void epaper_wait_mark(struct epaper_bus *bus);
bool epaper_wait_for(struct epaper_bus *bus, bool asserted, unsigned int limit_ms);
bool epaper_wait_step(struct epaper_bus *bus, const char *step, unsigned int usual_ms,
		      unsigned int limit_ms);
void epaper_wait_waveform(struct epaper_bus *bus, unsigned int usual_ms, unsigned int slowest_ms);

/* packet.c */
void epaper_stream_packets(struct epaper_bus *bus, u16 preamble, epaper_fill_fn *fill,
			   void *context);

#endif
