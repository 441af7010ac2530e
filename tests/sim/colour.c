// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controllers of four-, six- and seven-colour glass. They have no public
 * datasheet, so this is what their vendors' code shows, and no more.
 */

#include "sim.h"

enum {
	PSR = 0x00, POF = 0x02, PON = 0x04, DSLP = 0x07, DTM = 0x10, DRF = 0x12, PLL = 0x30,
	TRES = 0x61, WINDOW = 0x83, LISTENER = 0xa2, LOAD = 0xa5, CCSET = 0xe0, TSSET = 0xe6,
};

/* The longest that GxEPD2 measured. */
#define POWER_US	170000
#define LOAD_US		50000

static int number(const u8 *bytes, int count)
{
	return count == 2 ? bytes[0] << 8 | bytes[1] : bytes[0];
}

static int columns(const struct sim *sim)
{
	return sim->chip->fixed_size ? sim->glass->width :
				       number(sim->regs[TRES], sim->chip->x_bytes);
}

static int rows(const struct sim *sim)
{
	return sim->chip->fixed_size ? sim->glass->height :
				       number(sim->regs[TRES] + sim->chip->x_bytes, 2);
}

static int bytes_for(const struct sim *sim, int pixels)
{
	return (pixels * sim->chip->bits + 7) / 8;
}

/* Fills in where data goes, and what a refresh drives. */
static void take_window(const struct sim *sim, struct sim_refresh *area)
{
	const u8 *window = sim->regs[WINDOW];

	area->window = window[8] & 1;
	area->x1 = area->window ? number(window, 2) : 0;
	area->x2 = area->window ? number(window + 2, 2) + 1 : columns(sim);
	area->y1 = area->window ? number(window + 4, 2) : 0;
	area->y2 = area->window ? number(window + 6, 2) + 1 : rows(sim);
	area->row_bytes = bytes_for(sim, columns(sim));
}

static void write_ram(struct sim *sim, u8 byte)
{
	struct sim_refresh area;
	int row_bytes;

	take_window(sim, &area);
	row_bytes = bytes_for(sim, area.x2 - area.x1);
	if (row_bytes <= 0 || sim->count >= row_bytes * (area.y2 - area.y1))
		sim_overflow(sim);
	else
		sim_store(sim, 0, (area.y1 + sim->count / row_bytes) * area.row_bytes +
				  bytes_for(sim, area.x1) + sim->count % row_bytes, byte);
}

static const u8 *inks_of(const struct sim_glass *glass)
{
	static const u8 two[8] = { INK_BLACK, INK_UNKNOWN, INK_UNKNOWN, INK_WHITE };
	static const u8 four[8] = { INK_BLACK, INK_WHITE, INK_YELLOW, INK_RED };
	static const u8 six[] = {
		INK_BLACK, INK_WHITE, INK_YELLOW, INK_RED, INK_UNKNOWN, INK_BLUE, INK_GREEN,
		INK_UNKNOWN,
	};
	static const u8 seven[] = {
		INK_BLACK, INK_WHITE, INK_GREEN, INK_BLUE, INK_RED, INK_YELLOW, INK_ORANGE,
		INK_UNKNOWN,
	};

	return !glass->pigment ? two : glass->pigment == FOUR_INKS ? four :
	       glass->pigment == SIX_INKS ? six : seven;
}

static void display(struct sim *sim)
{
	int scan = sim->reg_len[PSR] ? sim->regs[PSR][0] : 0x0f;
	bool right = scan & 0x04, down = scan & 0x08;
	struct sim_refresh refresh = {
		.source = sim->loaded ?: "stored",
		.ms = sim->glass->full_ms,
		.border = INK_KEEP,
		.celsius = sim->options.celsius,
		.x0 = right ? 0 : columns(sim) - 1, .dx = right ? 1 : -1,
		.y0 = down ? 0 : rows(sim) - 1, .dy = down ? 1 : -1,
		.codes = true,
	};

	take_window(sim, &refresh);
	/* An owner found that this frame rate about halves a Spectra 6 refresh. */
	if (sim->glass->pigment == SIX_INKS && sim->regs[PLL][0] == 0x07)
		refresh.source = "stored-quick";
	if (!strcmp(refresh.source, "stored-quick") && sim->glass->quick_ms)
		refresh.ms = sim->glass->quick_ms;
	memcpy(refresh.inks, inks_of(sim->glass), sizeof(refresh.inks));
	if (!sim->boosting)
		sim_violation(sim, "power", "a refresh without the booster");
	else if (!sim->reg_len[sim->chip->key])
		sim_violation(sim, "key", "a refresh without the register that unlocks it");
	else if (!rows(sim) || refresh.row_bytes * rows(sim) > sim->ram_bytes)
		sim_violation(sim, "window", "no size, or more than the RAM holds");
	else if (!sim_otp_is_blank(sim))
		sim_refresh(sim, &refresh);
}

static void colour_command(struct sim *sim)
{
	if (sim->opcode == PON) {
		if (!sim->boosting)
			sim_step(sim, "power-on");
		sim->busy_parked = false;
		sim->boosting = true;
		sim_go_busy(sim, POWER_US);
	} else if (sim->opcode == LOAD && !sim->chip->fixed_size) {
		sim->loaded = sim->regs[CCSET][0] & 2 && sim->reg_len[TSSET] ?
			      "stored-quick" : NULL;
		sim_go_busy(sim, LOAD_US);
	}
}

static void colour_data(struct sim *sim, u8 byte)
{
	if (sim->opcode == DTM) {
		write_ram(sim, byte);
	} else if (sim->opcode == DRF && !sim->count) {
		display(sim);
	} else if (sim->opcode == POF && !sim->count) {
		if (sim->boosting)
			sim_step(sim, "power-off");
		sim->boosting = false;
		sim->busy_parked = sim->options.busy_after_off;
		sim->options.stuck |= sim->options.stick_in_off;
		sim_go_busy(sim, POWER_US);
	} else if (sim->opcode == DSLP && byte == 0xa5) {
		if (sim->boosting)
			sim_violation(sim, "booster", "deep sleep with the booster on");
		sim_step(sim, "sleep");
		sim->boosting = false;
		sim->asleep = true;
		sim_lose_ram(sim);
	}
}

static u8 colour_read(struct sim *sim)
{
	sim_violation(sim, "read", "no answer of this chip is known");
	return 0xff;
}

static bool colour_is_addressed(struct sim *sim, u8 *opcode)
{
	int listener = sim->regs[LISTENER][0];

	return *opcode == LISTENER || !listener || listener == sim->glass->address;
}

static void colour_reset(struct sim *sim)
{
	sim->loaded = NULL;
}

const struct sim_protocol sim_colour = {
	.busy_level = 0,
	.reset_us = 1000,
	.harmless = 0x71,
	.actions = "\x02\x07\x10\x83\xa2\xa5",
	.programming = "",
	.is_addressed = colour_is_addressed,
	.reset = colour_reset,
	.command = colour_command,
	.data = colour_data,
	.read = colour_read,
};
