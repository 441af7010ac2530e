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
	/* By the ink before and after: a bit for each (unsure << 2 | code) that the planes held. */
	u32 planes[INK_KEEP][INK_KEEP];
};

static int ink_after(const struct sim_refresh *refresh, int code, int before)
{
	return refresh->inks[code] == INK_KEEP ? before : refresh->inks[code];
}

/* One row of both planes, with a flag for each byte that was written. */
struct ram_row {
	const u8 *bytes[2];
	const bool *written[2];
	unsigned int bits;
	bool codes;
};

static struct ram_row ram_row(const struct sim *sim, const struct sim_refresh *refresh, int y)
{
	int bits = sim->chip->bits ?: 1, second = y * refresh->row_bytes;
	int first = refresh->codes ? second : second * bits;

	return (struct ram_row) {
		{ sim->ram[0] + first, sim->ram[1] + second },
		{ sim->written[0] + first, sim->written[1] + second }, bits, refresh->codes,
	};
}

/* Returns the pixel's code, and in @unsure those of its bits that were never written. */
static int pixel_code(const struct ram_row *row, unsigned int x, int *unsure)
{
	unsigned int bit = x * row->bits, mask = row->bits == 4 ? 7 : 3;

	if (row->codes) {
		*unsure = row->written[0][bit / 8] ? 0 : mask;
		return row->bytes[0][bit / 8] >> (8 - row->bits - bit % 8) & mask;
	}
	*unsure = (row->written[0][bit / 8] ? 0 : 1) | (row->written[1][x / 8] ? 0 : 2);
	return (row->bytes[0][bit / 8] >> (7 - bit % 8) & 1) |
	       (row->bytes[1][x / 8] >> (7 - x % 8) & 1) << 1;
}

static int drive_pixel(const struct sim_refresh *refresh, int code, int unsure, int before,
		       struct verdict *verdict)
{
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
	return ink;
}

static void drive_row(const struct sim *sim, const struct sim_refresh *refresh, int y, u8 *pixels,
		      struct verdict *verdict)
{
	const struct ram_row row = ram_row(sim, refresh, y);
	int width = sim->glass->width, x1 = refresh->x1, x2 = refresh->x2;
	int step = sim->glass->reversed_sources ? -refresh->dx : refresh->dx;
	int x = refresh->x0 + (sim->glass->reversed_sources ? refresh->dx * (width - 1) : 0);
	int last_case = -1, ink = 0, changed = 0;

	for (u8 *pixel = pixels; pixel < pixels + width; pixel++, x += step) {
		int code, unsure, this_case;

		if (x < x1 || x >= x2)
			continue;
		code = pixel_code(&row, x, &unsure);
		/* Most pixels are like their neighbour, and emulated instructions are dear. */
		this_case = *pixel << 8 | unsure << 4 | code;
		if (this_case != last_case) {
			ink = drive_pixel(refresh, code, unsure, *pixel, verdict);
			verdict->planes[refresh->differential ? *pixel : INK_UNKNOWN][ink] |=
				1U << ((unsure << 2 | code) & 15);
		}
		last_case = this_case;
		changed += ink != *pixel;
		*pixel = ink;
	}
	verdict->changed += changed;
}

/* Painting takes the model milliseconds but a chip no time, so the chip's clock is put back. */
void sim_end_row(struct sim *sim)
{
	s64 now = sim->now;

	if (sim->panel->between_rows)
		sim->panel->between_rows();
	sim->now = now;
}

#define INK_LETTERS	"kwrdlgbyo?-"

static bool is_register(const struct sim *sim, int opcode)
{
	if (sim_listed(sim->chip->own_registers ?: "", opcode))
		return true;
	/* On such a chip this command carries pixels. */
	if (sim->chip->area_commands && opcode == 0x15)
		return false;
	return !sim_listed(sim->chip->protocol->actions, opcode) ||
	       (opcode == 0xa5 && sim->chip->fixed_size);
}

/* A plane's bit in a case of &verdict.planes, or "-" if that part of RAM was never written. */
static char plane_bit(int state, int plane)
{
	return state >> 2 >> plane & 1 ? '-' : '0' + (state >> plane & 1);
}

/* "wk01" says that pixels which went from white to black had 0 in one plane, and 1 in the next. */
static void log_planes(struct sim *sim, const struct verdict *verdict)
{
	sim_log(sim, " planes=");
	for (int before = 0; before < INK_KEEP; before++)
		for (int after = 0; after < INK_KEEP; after++)
			for (int state = 0; state < 16; state++)
				if (verdict->planes[before][after] >> state & 1)
					sim_log(sim, "%c%c%c%c,", INK_LETTERS[before],
						INK_LETTERS[after], plane_bit(state, 0),
						plane_bit(state, 1));
}

static void log_refresh(struct sim *sim, const struct sim_refresh *refresh, int ms,
			const struct verdict *verdict)
{
	sim_log(sim, "%lld refresh kind=%s window=%d source=%s ms=%d changed=%d celsius=%d",
		sim->now, refresh->differential ? "fast" : refresh->gray ? "gray" : "full",
		refresh->window, refresh->source, ms, verdict->changed, refresh->celsius);
	sim_log(sim, " bytes=%lld busy_us=%lld", sim->bytes, sim->busy_us);
	sim_log(sim, " scan=%+d,%+d size=%dx%d inks=", refresh->dx, refresh->dy,
		refresh->x2 - refresh->x1, refresh->y2 - refresh->y1);
	for (int code = 0; code < (sim->chip->bits == 4 ? 8 : 4); code++)
		sim_log(sim, "%c", INK_LETTERS[refresh->inks[code]]);
	/* With one code for each ink, the glass itself shows what the plane held. */
	if (sim->options.step_log && !refresh->codes)
		log_planes(sim, verdict);
	for (int opcode = 0; opcode < 256; opcode++) {
		int len = sim->reg_len[opcode];

		if (!len || !is_register(sim, opcode))
			continue;
		/* Trailing zeroes matter only when two hosts are compared. */
		while (!sim->options.step_log && len > 1 && !sim->regs[opcode][len - 1])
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

		if (y < refresh->y1 || y >= refresh->y2)
			continue;
		drive_row(sim, refresh, y, sim->next_pixels + row * glass->width, &verdict);
		sim_end_row(sim);
	}

	if (verdict.incomplete)
		sim_violation(sim, "ram", "a refresh from RAM that was not all written");
	/* Driving pixels towards the ink that they have does no harm. */
	if (verdict.wrong_old && verdict.changed)
		sim_violation(sim, "old", "the old picture in RAM is not what the glass shows");

	sim_step(sim, "refresh");
	log_refresh(sim, refresh, ms, &verdict);
	sim->next_border = refresh->border == INK_KEEP ? sim->border : refresh->border;
	sim_start_waveform(sim, ms);
}
