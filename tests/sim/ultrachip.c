// SPDX-License-Identifier: GPL-2.0-only
/* UltraChip's command set: UC81xx, its relatives, and the UC8159. */

#include "sim.h"

enum {
	PSR = 0x00, POF = 0x02, PON = 0x04, DSLP = 0x07, DTM1 = 0x10, DRF = 0x12, DTM2 = 0x13,
	PDTM1 = 0x14, PDTM2 = 0x15, PDRF = 0x16,
	AUTO = 0x17, LUTC = 0x20, LUTWW, LUTKW, LUTWK, LUTKK, TSC = 0x40, CDI = 0x50, LPD = 0x51,
	TRES = 0x61, DAM = 0x65, REV = 0x70, PTL = 0x90, PTIN = 0x91, PTOUT = 0x92, CCSET = 0xe0,
	TSSET = 0xe5, FLASH_WAKE = 0xab,
};

/* In three-colour mode the same registers hold the tables of the inks. */
enum { LUTR = LUTKW, LUTW = LUTWK, LUTK = LUTKK };

#define KNOWN	"\x01\x02\x03\x04\x06\x07\x10\x11\x12\x13\x15\x16\x17\x20\x21\x22\x23\x24\x25" \
		"\x26\x27\x28\x29\x2a\x30\x40\x41\x50\x51\x52\x60\x61\x65\x70\x82\x90\x91\x92" \
		"\xd2\xe0\xe3\xe5\xf8"

/* X, Y, width and height, which open the commands PDTM1 to PDRF. */
#define AREA_BYTES	8

struct area {
	int x1, y1, x2, y2;
};

static int number(const u8 *bytes, int count)
{
	return count == 2 ? bytes[0] << 8 | bytes[1] : bytes[0];
}

/* Unless the host says otherwise, the OTP gives the size of the glass. */
static struct area screen(const struct sim *sim)
{
	const u8 *tres = sim->regs[TRES];
	int x_bytes = sim->chip->x_bytes;
	struct area area = { 0, 0, sim->glass->width, sim->glass->height };

	if (sim->reg_len[TRES]) {
		area.x2 = number(tres, x_bytes) & ~7;
		area.y2 = number(tres + x_bytes, sim->chip->y_bytes);
	}
	/* A size that this chip's RAM cannot hold drives nothing. */
	if (area.x2 * area.y2 * (sim->chip->bits ?: 1) > sim->ram_bytes * 8)
		area.y2 = 0;
	return area;
}

static struct area active_area(const struct sim *sim)
{
	int x_bytes = sim->chip->x_bytes, y_bytes = sim->chip->y_bytes;
	const u8 *x = sim->regs[PTL], *y = x + 2 * x_bytes;

	if (sim->area_mode) {
		const u8 *given = sim->regs[sim->opcode];
		int left = number(given, 2) & 0x1f8, top = number(given + 2, 2);

		return (struct area) {
			left, top, left + (number(given + 4, 2) & ~7), top + number(given + 6, 2)
		};
	}
	if (!sim->partial_mode)
		return screen(sim);
	return (struct area) {
		number(x, x_bytes) & ~7, number(y, y_bytes),
		(number(x + x_bytes, x_bytes) | 7) + 1, number(y + y_bytes, y_bytes) + 1,
	};
}

static bool window_is_valid(const struct sim *sim)
{
	struct area window = active_area(sim), whole = screen(sim);

	return sim->reg_len[PTL] == 2 * (sim->chip->x_bytes + sim->chip->y_bytes) + 1 &&
	       window.x2 - window.x1 > 8 && window.y2 - window.y1 > 1 &&
	       window.x2 <= whole.x2 && window.y2 <= whole.y2;
}

static u8 cdi(const struct sim *sim)
{
	return sim->reg_len[CDI] ? sim->regs[CDI][0] : sim->glass->otp_cdi ?: 0xd7;
}

static u8 psr(const struct sim *sim)
{
	return sim->reg_len[PSR] ? sim->regs[PSR][0] : 0x0f;
}

static int ddx(const struct sim *sim)
{
	return (sim->chip->two_byte_cdi ? cdi(sim) : cdi(sim) >> 4) & 3;
}

static bool has_tables(const struct sim *sim, int first, int last)
{
	for (int opcode = first; opcode <= last; opcode++)
		if (!sim->reg_len[opcode])
			return false;
	return true;
}

static struct sim_drive table(const struct sim *sim, int opcode)
{
	struct sim_drive none = { .ink = INK_KEEP };

	return opcode ? sim_decode(sim->chip->tables, sim->regs[opcode], 0) : none;
}

static bool kw_mode(const struct sim *sim)
{
	return psr(sim) & 0x10 || sim->chip->two_tables;
}

/* The table that a pixel gets, or 0 for none. */
static int table_for(const struct sim *sim, int code)
{
	bool first = (code & 1) == (ddx(sim) & 1), second = (code >> 1) == (ddx(sim) & 1);

	if (sim->chip->two_tables)
		return ddx(sim) & 2 && first == second ? 0 : second ? 0x23 : 0x24;
	if (!kw_mode(sim))
		return code >> 1 != ddx(sim) >> 1 ? LUTR : first ? LUTW : LUTK;
	if (ddx(sim) & 2)
		return second ? LUTKW : LUTWK;
	if (second)
		return first ? LUTWW : LUTKW;
	return first ? LUTWK : LUTKK;
}

static int border_table(const struct sim *sim)
{
	static const u8 tables[][2][4] = {
		{ { 0, LUTR, LUTW, LUTK }, { LUTK, LUTW, LUTR, 0 } },
		{ { 0, LUTKW, LUTWK, 0 }, { 0, LUTWK, LUTKW, 0 } },
		{ { 0, 0x23, 0x24, 0 }, { 0, 0x24, 0x23, 0 } },
	};
	int vbd = sim->chip->two_byte_cdi ? cdi(sim) >> 4 & 3 : cdi(sim) >> 6;

	if (sim->chip->two_byte_cdi && cdi(sim) & 0x80)
		return 0;
	return tables[sim->chip->two_tables ? 2 : kw_mode(sim)][ddx(sim) & 1][vbd];
}

/* The ink that the stored, flashing form of a table leaves. */
static int stored_ink(const struct sim *sim, int opcode)
{
	if (!opcode)
		return INK_KEEP;
	if (kw_mode(sim) && !sim->chip->two_tables)
		return opcode == LUTWW || opcode == LUTKW ? INK_WHITE : INK_BLACK;
	return opcode == LUTR ? sim->glass->pigment : opcode == LUTW ? INK_WHITE : INK_BLACK;
}

static void use_stored(struct sim *sim, struct sim_refresh *refresh)
{
	/* The UC8179 panels keep extra waveforms under temperatures that never occur. */
	int key = sim->glass->quick_ms || sim->glass->fast_key ? refresh->celsius : 0;

	refresh->source = key == 0x5a ? "stored-quick" : "stored";
	refresh->differential = key == (sim->glass->fast_key ?: 0x6e);
	refresh->gray = key == 0x5f && sim->glass->grays;
	refresh->ms = key == 0x5a ? sim->glass->quick_ms :
		      refresh->differential ? sim->glass->fast_ms : sim->glass->full_ms;
	refresh->needs_both = !kw_mode(sim) || !(ddx(sim) & 2);
	refresh->border = stored_ink(sim, border_table(sim));

	for (int code = 0; code < 4; code++) {
		int opcode = table_for(sim, code);

		refresh->inks[code] = stored_ink(sim, opcode);
		if (refresh->differential && (opcode == LUTWW || opcode == LUTKK))
			refresh->inks[code] = INK_KEEP;
		if (refresh->gray)
			refresh->inks[code] = sim->glass->grays[code];
	}
}

static bool use_uploaded(struct sim *sim, struct sim_refresh *refresh)
{
	struct sim_drive drives[4];

	if (!has_tables(sim, sim->chip->two_tables ? 0x23 : LUTC, LUTKK))
		return false;
	for (int code = 0; code < 4; code++)
		drives[code] = table(sim, table_for(sim, code));
	sim_use_tables(sim, refresh, drives);
	/* These modes have no old picture, however their tables look. */
	if (!kw_mode(sim) || (ddx(sim) >> 1) != sim->chip->two_tables) {
		refresh->differential = false;
		refresh->ms = sim->glass->full_ms;
	}
	refresh->border = table(sim, border_table(sim)).ink;
	return true;
}

/* Its tables are in a form that the datasheet leaves unexplained, so the data decides. */
static bool use_il0376(struct sim *sim, struct sim_refresh *refresh)
{
	const u8 inks[] = { INK_RED, INK_RED, INK_BLACK, INK_WHITE };

	memcpy(refresh->inks, inks, sizeof(inks));
	refresh->source = "host";
	refresh->needs_both = true;
	refresh->border = cdi(sim) & 0x20 ? INK_KEEP : INK_WHITE;
	return has_tables(sim, LUTC, 0x27) && cdi(sim) & 0x10;
}

static bool use_uc8159(struct sim *sim, struct sim_refresh *refresh)
{
	static const u8 seven[] = {
		INK_BLACK, INK_WHITE, INK_GREEN, INK_BLUE, INK_RED, INK_YELLOW, INK_ORANGE,
		INK_UNKNOWN,
	};
	const u8 three[] = {
		INK_BLACK, INK_UNKNOWN, INK_UNKNOWN, INK_WHITE, sim->glass->pigment ?: INK_UNKNOWN,
		INK_UNKNOWN, INK_UNKNOWN, INK_UNKNOWN,
	};
	bool is_seven = sim->glass->pigment == INK_ORANGE;
	u8 inks[8];

	memcpy(inks, is_seven ? seven : three, 8);
	refresh->source = "stored";
	/* The seven-colour panels set this bit, and still take their waveform from flash. */
	if (psr(sim) & 0x20 && (!is_seven || sim->reg_len[LUTC])) {
		if (!has_tables(sim, LUTC, 0x22))
			return false;
		refresh->source = "host";
		inks[0] = table(sim, 0x21).ink;
		inks[is_seven ? 1 : 3] = table(sim, 0x22).ink;
	}
	for (int code = 0; code < 8; code++)
		refresh->inks[code] = inks[cdi(sim) & 0x10 ? code : 7 - code];
	refresh->border = cdi(sim) >> 5 == 7 ? INK_KEEP : refresh->inks[cdi(sim) >> 5];
	return true;
}

static bool choose_waveform(struct sim *sim, struct sim_refresh *refresh)
{
	if (sim->chip->tables == TABLE_UC8159)
		return use_uc8159(sim, refresh);
	if (sim->chip->tables == TABLE_IL0376)
		return use_il0376(sim, refresh);
	if (psr(sim) & 0x20)
		return use_uploaded(sim, refresh);
	use_stored(sim, refresh);
	return !sim->glass->blank_otp;
}

static void display(struct sim *sim)
{
	struct area area = active_area(sim), whole = screen(sim);
	bool right = psr(sim) & 0x04, down = psr(sim) & 0x08;
	struct sim_refresh refresh = {
		.ms = sim->glass->full_ms,
		.old_plane = sim->bank,
		.white_bit = ddx(sim) & 1,
		.celsius = sim->regs[CCSET][0] & 2 ? (s8)sim->regs[TSSET][0] : sim->options.celsius,
		.window = sim->partial_mode || sim->area_mode,
		.x1 = area.x1, .y1 = area.y1, .x2 = area.x2, .y2 = area.y2,
		.x0 = right ? 0 : whole.x2 - 1, .dx = right ? 1 : -1,
		.y0 = down ? 0 : whole.y2 - 1, .dy = down ? 1 : -1,
		.codes = sim->chip->bits == 4,
		.row_bytes = whole.x2 / (sim->chip->bits == 4 ? 2 : 8),
	};
	int supplier = sim->glass->supplied_by ? sim->glass->supplied_by - 1 : sim->index;
	/* The UC8159 wakes up expecting external supplies. */
	bool own_supplies = sim->chip->tables != TABLE_UC8159 || (sim->regs[0x01][0] & 3) == 3;

	if (!sim->panel->chips[supplier]->boosting || !(psr(sim) & 0x02) || !own_supplies) {
		sim_violation(sim, "power", "a refresh without the booster");
	} else if (sim->partial_mode && !window_is_valid(sim)) {
		sim_violation(sim, "window", "malformed, too small or off the screen");
	} else if (!choose_waveform(sim, &refresh)) {
		sim_violation(sim, "waveform", "a refresh without a complete waveform");
	} else if (!strcmp(refresh.source, "host") || !sim_otp_is_blank(sim)) {
		sim_refresh(sim, &refresh);
		if (sim->chip->alternating_banks)
			sim->bank ^= 1;
		else if (kw_mode(sim))
			sim_trade_planes(sim, 0, sim->chip->two_byte_cdi && cdi(sim) & 0x08 ?
					 PLANES_COPIED : PLANES_LEFT);
	}
}

static void write_plane(struct sim *sim, int plane, int index, u8 byte)
{
	int bits = plane ? 1 : sim->chip->bits ?: 1;
	struct area area = active_area(sim);
	int row_bytes = (area.x2 - area.x1) * bits / 8;

	if (row_bytes <= 0 || index >= row_bytes * (area.y2 - area.y1)) {
		sim_overflow(sim);
		return;
	}
	sim_store(sim, plane ^ sim->bank,
		  (area.y1 + index / row_bytes) * (screen(sim).x2 * bits / 8) +
		  area.x1 * bits / 8 + index % row_bytes, byte);
}

static void uc_command(struct sim *sim)
{
	/* With this register set, the UC8159 passes everything on to its flash chip. */
	if (sim->chip->tables == TABLE_UC8159 && sim->regs[DAM][0] & 1 && sim->opcode != DAM) {
		if (sim->opcode == FLASH_WAKE)
			sim->options.flash_asleep = 0;
		else
			sim_violation(sim, "otp", "a command reached the waveform flash");
		sim->ignoring = true;
		return;
	}
	if (sim_listed(sim->chip->own_registers ?: "", sim->opcode))
		return;
	sim->area_mode = sim->chip->area_commands && sim->opcode >= PDTM1 && sim->opcode <= PDRF;
	if (sim->opcode != PSR && !sim->area_mode && !sim_listed(KNOWN, sim->opcode))
		sim_violation(sim, "opcode", "not in this command set");

	switch (sim->opcode) {
	case PON:
		if (sim->glass->supplied_by)
			sim_violation(sim, "power", "power on for a chip that another supplies");
		if (!sim->boosting)
			sim_step(sim, "power-on");
		sim->busy_parked = false;
		sim->boosting = true;
		sim_go_busy(sim, sim->chip->tables == TABLE_UC8159 ? 70000 : 40000);
		break;
	case POF:
		if (sim->boosting)
			sim_step(sim, "power-off");
		sim->boosting = false;
		sim->busy_parked = sim->options.busy_after_off;
		sim->options.stuck |= sim->options.stick_in_off;
		sim_go_busy(sim, 40000);
		break;
	case TSC:
	case LPD:
		sim_go_busy(sim, 5000);
		break;
	case DRF:
		display(sim);
		break;
	case PTIN:
	case PTOUT:
		sim->partial_mode = sim->opcode == PTIN;
		break;
	}
}

static void uc_data(struct sim *sim, u8 byte)
{
	if (sim->opcode == DTM1 || (sim->opcode == DTM2 && sim->chip->bits != 4)) {
		write_plane(sim, sim->opcode == DTM2, sim->count, byte);
	} else if (sim->area_mode && sim->opcode != PDRF && sim->count >= AREA_BYTES) {
		write_plane(sim, sim->opcode == PDTM2, sim->count - AREA_BYTES, byte);
	} else if (sim->area_mode && sim->opcode == PDRF && sim->count == AREA_BYTES - 1) {
		display(sim);
	} else if (sim->opcode == PSR && !sim->count && !(byte & 0x01)) {
		sim_step(sim, "soft-reset");
		sim->boosting = false;
		sim->ignoring = true;
		sim_clear_registers(sim);
	} else if (sim->opcode == AUTO && byte == 0xa5) {
		sim->boosting = true;
		display(sim);
		sim->boosting = false;
	} else if (sim->opcode == DSLP && byte == 0xa5 && !sim->chip->no_sleep) {
		if (sim->boosting)
			sim_violation(sim, "booster", "deep sleep with the booster on");
		sim_step(sim, "sleep");
		sim->boosting = false;
		sim->asleep = true;
		sim_lose_ram(sim);
	}
}

static u8 uc_read(struct sim *sim)
{
	int celsius = sim->options.celsius;

	if (sim->frame_bytes > sim->opcode_in_frame)
		sim_violation(sim, "read", "each byte needs a chip select of its own");
	/* The UC8159 gives half degrees, one bit further right. */
	if (sim->opcode == TSC && sim->chip->tables == TABLE_UC8159)
		return sim->reads ? 0 : celsius & 0x7f;
	if (sim->opcode == TSC)
		return sim->reads ? 0 : celsius;
	if (sim->opcode == LPD)
		return !sim->options.low_supply;
	if (sim->opcode == REV)
		return 0x70 + sim->reads;
	sim_violation(sim, "read", "this command has no answer");
	return 0xff;
}

static void uc_reset(struct sim *sim)
{
	sim->partial_mode = false;
	sim->bank = 0;
}

const struct sim_protocol sim_ultrachip = {
	.busy_level = 0,
	/* They drop commands for a millisecond. */
	.reset_us = 1000,
	.harmless = 0x71,
	.actions = "\x02\x07\x10\x12\x13\x14\x17\x90",
	.programming = "\xa0\xa1",
	.reset = uc_reset,
	.command = uc_command,
	.data = uc_data,
	.read = uc_read,
};
