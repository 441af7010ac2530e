// SPDX-License-Identifier: GPL-2.0-only
/* From RAM and a waveform to ink. */

#include "sim.h"

void sim_store(struct sim *sim, int plane, int offset, u8 byte)
{
	if (offset < 0 || offset >= sim->ram_bytes)
		return;
	sim->ram[plane][offset] = byte;
	sim->written[plane][offset] = true;
	if (offset >= sim->ram_used)
		sim->ram_used = offset + 1;
}

static void swap_bytes(void *first, void *second, int count)
{
	for (u8 *a = first, *b = second; count--; a++, b++) {
		u8 kept = *a;

		*a = *b;
		*b = kept;
	}
}

/* After a refresh: the new plane is copied to the old one, swapped with it, or left. */
void sim_trade_planes(struct sim *sim, int old_plane, enum sim_planes usual)
{
	enum sim_planes trade = sim->options.planes_after ?: usual;
	int used = sim->ram_used;

	if (trade == PLANES_COPIED) {
		memcpy(sim->ram[old_plane], sim->ram[!old_plane], used);
		memcpy(sim->written[old_plane], sim->written[!old_plane], used);
	} else if (trade == PLANES_SWAPPED) {
		swap_bytes(sim->ram[0], sim->ram[1], used);
		swap_bytes(sim->written[0], sim->written[1], used);
	}
}

/* A blank OTP gives an empty waveform, which is over at once. */
bool sim_otp_is_blank(struct sim *sim)
{
	if (!sim->options.blank_otp && !sim->options.flash_asleep)
		return false;
	sim_go_busy(sim, 3000);
	return true;
}

/*
 * Judges four uploaded tables, indexed as &sim_refresh.inks. Pixels whose two
 * bits agree flash in a full waveform and rest in a differential one. Four
 * different flashing tables give four greys, on glass that is known to have them.
 */
void sim_use_tables(struct sim *sim, struct sim_refresh *refresh, const struct sim_drive *drives)
{
	refresh->source = "host";
	refresh->differential = !drives[0].flashes || !drives[3].flashes;
	refresh->gray = sim->glass->grays;
	for (int i = 0; i < 4; i++) {
		refresh->inks[i] = drives[i].ink;
		for (int j = 0; j < i; j++)
			refresh->gray &= drives[i].hash != drives[j].hash;
		refresh->gray &= drives[i].flashes;
	}
	if (refresh->gray)
		memcpy(refresh->inks, sim->glass->grays, 4);
	refresh->ms = refresh->differential ? sim->glass->fast_ms : sim->glass->full_ms;
}

struct verdict {
	int changed;
	bool incomplete;
	bool wrong_old;
};

static int ink_after(const struct sim_refresh *refresh, int code, int before)
{
	return refresh->inks[code] == INK_KEEP ? before : refresh->inks[code];
}

/* Returns the pixel's code, and in @unsure those of its bits that were never written. */
static int pixel_code(const struct sim *sim, const struct sim_refresh *refresh, int x, int y,
		      int *unsure)
{
	int bits = sim->chip->bits ?: 1;
	int first = y * refresh->row_bytes * bits + x * bits / 8;
	int second = y * refresh->row_bytes + x / 8;

	if (refresh->codes) {
		first = y * refresh->row_bytes + x * bits / 8;
		*unsure = sim->written[0][first] ? 0 : bits == 4 ? 7 : 3;
		return sim->ram[0][first] >> (8 - bits - x * bits % 8) & (bits == 4 ? 7 : 3);
	}
	*unsure = (sim->written[0][first] ? 0 : 1) | (sim->written[1][second] ? 0 : 2);
	return (sim->ram[0][first] >> (7 - x * bits % 8) & 1) |
	       (sim->ram[1][second] >> (7 - x % 8) & 1) << 1;
}

static int drive_pixel(const struct sim *sim, const struct sim_refresh *refresh, int x, int y,
		       int before, struct verdict *verdict)
{
	int unsure, code = pixel_code(sim, refresh, x, y, &unsure);
	int ink = ink_after(refresh, code, before);

	verdict->incomplete |= unsure && refresh->needs_both;
	if (unsure && (ink != ink_after(refresh, code ^ unsure, before) ||
		       ink != ink_after(refresh, code ^ (unsure & 1), before))) {
		verdict->incomplete = true;
		return INK_UNKNOWN;
	}
	if (refresh->differential) {
		bool white = (code >> refresh->old_plane & 1) == refresh->white_bit;

		/* The accent ink has no bit here; it is safe only while it is not driven. */
		if (before == INK_RED || before == INK_YELLOW)
			verdict->wrong_old |= ink != before;
		else
			verdict->wrong_old |= unsure || before != (white ? INK_WHITE : INK_BLACK);
	}
	verdict->changed += ink != before;
	return ink;
}

static bool shapes(const struct sim *sim, int opcode)
{
	const struct sim_protocol *protocol = sim->chip->protocol;

	if (!protocol->shaping)
		return !sim_listed(protocol->actions, opcode) ||
		       (opcode == 0xa5 && sim->chip->fixed_size);
	return !opcode || sim_listed(protocol->shaping, opcode) ||
	       sim_listed(sim->chip->own_registers ?: "", opcode);
}

static void log_refresh(struct sim *sim, const struct sim_refresh *refresh, int ms, int changed)
{
	sim_log(sim, "%lld refresh kind=%s window=%d source=%s ms=%d changed=%d celsius=%d",
		sim->now, refresh->differential ? "fast" : refresh->gray ? "gray" : "full",
		refresh->window, refresh->source, ms, changed, refresh->celsius);
	sim_log(sim, " bytes=%lld busy_us=%lld", sim->bytes, sim->busy_us);
	sim_log(sim, " scan=%+d,%+d size=%dx%d inks=", refresh->dx, refresh->dy,
		refresh->x2 - refresh->x1, refresh->y2 - refresh->y1);
	for (int code = 0; code < (sim->chip->bits == 4 ? 8 : 4); code++)
		sim_log(sim, "%c", "kwrdlgbyo?-"[refresh->inks[code]]);
	for (int opcode = 0; opcode < 256; opcode++) {
		int len = sim->reg_len[opcode];

		if (!len || !shapes(sim, opcode))
			continue;
		/* On such a chip this one carries pixels. */
		if (sim->chip->area_commands && opcode == 0x15)
			continue;
		while (len > 1 && !sim->regs[opcode][len - 1])
			len--;
		sim_log(sim, " r%02x=", opcode);
		for (int i = 0; i < len; i++)
			sim_log(sim, "%02x", sim->regs[opcode][i]);
	}
	sim_log(sim, "\n");
}

/* The glass shows &sim.next_pixels when it is over. */
void sim_start_waveform(struct sim *sim, int ms)
{
	sim->refreshes++;
	sim->refreshing = true;
	sim_go_busy(sim, ms * 1000);
	if (sim->options.stick_in_refresh) {
		sim->options.stick_in_refresh = 0;
		sim->options.stuck = 1;
	}
}

static int gate_of(const struct sim_glass *glass, int row)
{
	if (glass->interleaved)
		row = row < glass->height / 2 ? 2 * row : 2 * (glass->height - 1 - row) + 1;
	return glass->reversed_gates ? glass->height - 1 - row : row;
}

void sim_refresh(struct sim *sim, const struct sim_refresh *refresh)
{
	const struct sim_glass *glass = sim->glass;
	int ms = (sim->options.refresh_ms ?: refresh->ms) * sim->options.slowness;
	struct verdict verdict = {};

	memcpy(sim->next_pixels, sim->pixels, glass->width * glass->height);
	for (int row = 0; row < glass->height; row++) {
		int y = refresh->y0 + refresh->dy * gate_of(glass, row);
		u8 *pixels = sim->next_pixels + row * glass->width;

		for (int column = 0; y >= refresh->y1 && y < refresh->y2 && column < glass->width;
		     column++) {
			int x = refresh->x0 + refresh->dx * (glass->reversed_sources ?
							     glass->width - 1 - column : column);

			if (x >= refresh->x1 && x < refresh->x2)
				pixels[column] = drive_pixel(sim, refresh, x, y, pixels[column],
							     &verdict);
		}
	}

	if (verdict.incomplete)
		sim_violation(sim, "ram", "a refresh from RAM that was not all written");
	/* Driving pixels towards the ink that they have does no harm. */
	if (verdict.wrong_old && verdict.changed)
		sim_violation(sim, "old", "the old picture in RAM is not what the glass shows");

	sim_step(sim, "refresh");
	log_refresh(sim, refresh, ms, verdict.changed);
	sim->next_border = refresh->border == INK_KEEP ? sim->border : refresh->border;
	sim_start_waveform(sim, ms);
}
