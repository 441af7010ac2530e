// SPDX-License-Identifier: GPL-2.0-only
/* ITE's IT8951, from what Waveshare's, GregDMeyer's, m5stack's and Seeed's code shows. */

#include "sim.h"

enum { WRITING = 0x0000, READING = 0x1000, COMMAND = 0x6000 };

enum {
	RUN = 0x01, STANDBY, SLEEP, REG_READ = 0x10, REG_WRITE, LOAD_AREA = 0x21, LOAD_END,
	DISPLAY = 0x34, DISPLAY_FROM = 0x37, VCOM = 0x39, TEMPERATURE = 0x40, INFO = 0x302,
};

enum {
	PACKED = 0x0004, ADDRESS_LOW = 0x0208, ADDRESS_HIGH = 0x020a, ONE_BIT = 0x113a,
	ENGINES = 0x1224, LEVELS = 0x1250,
};

#define BUFFER_ADDRESS	0x119f00
#define WORD_US		10

enum reach { TO_ANY, TO_TWO, FROM_AND_TO_TWO, TO_WHITE };

struct mode {
	const char *name, *kind;
	int ms;
	enum reach reach;
};

static const struct mode *find_mode(const struct sim *sim, int number)
{
	static const struct mode modes[] = {
		{ "INIT", "init", 2000, TO_WHITE }, { "DU", "fast", 260, TO_TWO },
		{ "GC16", "full", 574 }, { "GL16", "fast", 450 }, { "GLR16", "fast", 450 },
		{ "GLD16", "fast", 450 }, { "A2", "fast", 120, FROM_AND_TO_TWO },
	};
	bool short_list = !strcmp(sim->glass->waveform, "M641");

	if (number > (short_list ? 4 : 6))
		return NULL;
	return &modes[short_list && number == 4 ? 6 : number];
}

static void hold_off(struct sim *sim, int us)
{
	sim->ite.ready_at = sim->now + us;
}

static bool fits(struct sim *sim, const int *area)
{
	if (area[2] && area[3] && area[0] + area[2] <= sim->glass->width &&
	    area[1] + area[3] <= sim->glass->height)
		return true;
	sim_violation(sim, "window", "empty, or off the screen");
	return false;
}

/* Returns the level that the buffer holds for a pixel, or -1. */
static int level_at(const struct sim *sim, int x, int y)
{
	bool one_bit = sim->ite.one_bit & 4;
	int at = y * sim->glass->width + (one_bit ? x / 8 : x), byte = sim->ram[0][at];

	if (!sim->written[0][at])
		return -1;
	if (one_bit)
		byte = byte >> x % 8 & 1 ? sim->ite.levels & 0xff : sim->ite.levels >> 8;
	return byte >> 4;
}

static void draw(struct sim *sim, const int *area, const struct mode *mode)
{
	const struct sim_glass *glass = sim->glass;
	int ms = (sim->options.refresh_ms ?: mode->ms) * sim->options.slowness, changed = 0;
	bool unwritten = false, unreachable = !sim->ite.cleared && mode->reach != TO_WHITE;

	memcpy(sim->next_pixels, sim->pixels, glass->width * glass->height);
	for (int y = area[1]; y < area[1] + area[3]; y++) {
		for (int x = area[0]; x < area[0] + area[2]; x++) {
			u8 *pixel = sim->next_pixels + y * glass->width +
				    (glass->reversed_sources ? glass->width - 1 - x : x);
			int level = level_at(sim, x, y);
			int ink = level == 15 ? INK_WHITE : level ? INK_LEVELS + level : INK_BLACK;

			unwritten |= level < 0;
			unreachable |= mode->reach == TO_WHITE ? ink != INK_WHITE :
				       mode->reach != TO_ANY && ink > INK_WHITE;
			unreachable |= mode->reach == FROM_AND_TO_TWO && *pixel > INK_WHITE;
			changed += *pixel != ink;
			*pixel = ink;
		}
		sim_end_row(sim);
	}
	if (unwritten)
		sim_violation(sim, "ram", "a refresh from RAM that was not all written");
	if (unreachable)
		sim_violation(sim, "old", "a change that this waveform cannot make");
	sim->ite.cleared |= mode->reach == TO_WHITE &&
			    area[2] * area[3] == glass->width * glass->height;

	sim_step(sim, "refresh");
	sim_log(sim, "%lld refresh kind=%s window=%d source=%s ms=%d changed=%d vcom_set=%d",
		sim->now, mode->kind, area[2] * area[3] < glass->width * glass->height,
		mode->name, ms, changed, sim->ite.vcom_set);
	sim_log(sim, " celsius=%d",
		sim->celsius_forced ? sim->celsius_register : sim->options.celsius);
	sim_log(sim, " bytes=%lld busy_us=%lld size=%dx%d r04=%02x\n", sim->bytes, sim->busy_us,
		area[2], area[3], sim->ite.packed);
	sim->boosting = true;
	sim_start_waveform(sim, ms);
	if (sim->options.hrdy_in_refresh)
		sim->ite.ready_at = sim->busy_until;
}

static void display(struct sim *sim, int address)
{
	const struct mode *mode = find_mode(sim, sim->ite.arguments[4]);

	if (address != BUFFER_ADDRESS)
		sim_violation(sim, "ram", "a refresh from another address than the buffer's");
	else if (!mode)
		sim_violation(sim, "waveform", "this waveform has no such mode");
	else if (fits(sim, sim->ite.arguments))
		draw(sim, sim->ite.arguments, mode);
}

static int load_bits(const struct sim *sim)
{
	return (sim->ite.arguments[0] >> 4 & 3) == 3 ? 8 : 4;
}

static void start_load(struct sim *sim)
{
	const int *area = sim->ite.arguments + 1;

	if (sim->ite.address != BUFFER_ADDRESS || !sim->ite.packed)
		sim_violation(sim, "ram", "a load without the buffer's address, or packed writes");
	else if ((sim->ite.arguments[0] & 0xef) != 0x20 || area[0] * load_bits(sim) % 16 ||
		 area[2] * load_bits(sim) % 16)
		sim_violation(sim, "window", "another format, or rows of no whole words");
	else
		sim->ite.loading = fits(sim, area);
	sim->ite.loaded = 0;
}

static void load_word(struct sim *sim, int word)
{
	const int *area = sim->ite.arguments + 1, bits = load_bits(sim);
	int pixel = sim->ite.loaded, row = pixel / area[2];
	int at = (area[1] + row) * sim->glass->width + area[0] + pixel - row * area[2];

	if (row >= area[3]) {
		sim_overflow(sim);
		return;
	}
	for (int shift = 0; shift < 16; shift += bits, sim->ite.loaded++)
		sim_store(sim, 0, at++,
			  word >> (sim->ite.arguments[0] & 0x100 ? 16 - bits - shift : shift) <<
			  (8 - bits));
}

static int *find_register(struct sim *sim, int address)
{
	if (address == PACKED || address == ONE_BIT || address == LEVELS)
		return address == PACKED ? &sim->ite.packed :
		       address == ONE_BIT ? &sim->ite.one_bit : &sim->ite.levels;
	sim_violation(sim, "opcode", "a register that no library uses");
	return NULL;
}

static void write_register(struct sim *sim, int address, int value)
{
	int *target;

	if (address == ADDRESS_LOW || address == ADDRESS_HIGH) {
		sim->ite.address = address == ADDRESS_LOW ?
				   (sim->ite.address & ~0xffff) | value :
				   (sim->ite.address & 0xffff) | value << 16;
		return;
	}
	target = find_register(sim, address);
	if (target)
		*target = value;
}

static void answer(struct sim *sim, int word)
{
	sim->ite.answer[sim->ite.answers++] = word;
}

static void answer_name(struct sim *sim, const char *name)
{
	char padded[17] = {};

	memcpy(padded, name, strlen(name));
	for (int i = 0; i < 16; i += 2)
		answer(sim, padded[i] | padded[i + 1] << 8);
}

static void take_argument(struct sim *sim, int word)
{
	const int *given = sim->ite.arguments;
	int count = sim->count + 1, *source;

	if (sim->ite.loading) {
		load_word(sim, word);
		return;
	}
	if (count > 7) {
		sim_overflow(sim);
		return;
	}
	sim->ite.arguments[sim->count] = word;
	if (sim->opcode == REG_READ && count == 1) {
		source = word == ENGINES ? NULL : find_register(sim, word);
		answer(sim, source ? *source : sim->refreshing);
	} else if (sim->opcode == REG_WRITE && count == 2) {
		write_register(sim, given[0], word);
	} else if (sim->opcode == LOAD_AREA && count == 5) {
		start_load(sim);
	} else if (sim->opcode == DISPLAY && count == 5) {
		display(sim, BUFFER_ADDRESS);
	} else if (sim->opcode == DISPLAY_FROM && count == 7 && !sim->options.drops_0037) {
		display(sim, given[5] | word << 16);
	} else if (sim->opcode == VCOM && count == 1 && !word) {
		answer(sim, sim->ite.vcom_set ?: sim->options.vcom);
	} else if (sim->opcode == VCOM && count == 2) {
		sim->ite.vcom_set = word;
		hold_off(sim, 460000);
	} else if (sim->opcode == TEMPERATURE && count == 1 && !word) {
		answer(sim, sim->options.celsius & 0xff);
	} else if (sim->opcode == TEMPERATURE && count == 2) {
		sim->celsius_register = word;
		sim->celsius_forced = true;
	}
}

static void take_command(struct sim *sim, int word)
{
	const struct sim_ite *ite = &sim->ite;

	if (ite->loading &&
	    (word != LOAD_END || ite->loaded < ite->arguments[3] * ite->arguments[4]))
		sim_violation(sim, "parameters", "a load that was not finished");
	sim->opcode = word;
	sim->count = 0;
	sim->wire_hash = 0;
	sim->told_overflow = false;
	sim->ite.loading = false;
	sim->ite.answers = 0;
	hold_off(sim, WORD_US);

	if (sim->refreshing && word != REG_READ && word != INFO)
		sim_violation(sim, "busy", "a command during a refresh");
	if (word == RUN) {
		hold_off(sim, sim->asleep ? 4000 : WORD_US);
		sim->asleep = false;
	} else if (word == STANDBY || word == SLEEP) {
		sim_step(sim, "sleep");
		hold_off(sim, sim->boosting ? 214000 : WORD_US);
		sim->options.stuck |= sim->options.stick_in_off && sim->boosting;
		sim->boosting = false;
		sim->asleep = true;
	} else if (sim->asleep) {
		sim_violation(sim, "asleep", "a command in standby");
	} else if (word == INFO) {
		answer(sim, sim->options.told_width ?: sim->glass->width);
		answer(sim, sim->glass->height);
		answer(sim, BUFFER_ADDRESS & 0xffff);
		answer(sim, BUFFER_ADDRESS >> 16);
		answer_name(sim, "simulated");
		answer_name(sim, sim->glass->waveform);
	} else if (word > 0xff || !sim_listed("\x10\x11\x21\x22\x34\x37\x39\x40", word)) {
		sim_violation(sim, "opcode", "not in this command set");
	}
}

static bool is_ready(struct sim *sim)
{
	if (sim->supplied && !sim->in_reset && !sim->options.stuck && sim->now >= sim->ite.ready_at)
		return true;
	sim_violation(sim, "busy", "a word while HRDY is low");
	return false;
}

/* One library waits after each preamble and the other does not, so HRDY falls there. */
static void ite_byte(struct sim *sim, u8 byte)
{
	struct sim_ite *ite = &sim->ite;

	ite->word = (ite->word << 8 | byte) & 0xffff;
	if (sim->frame_bytes % 2 == 0 || !is_ready(sim))
		return;
	if (sim->frame_bytes == 1) {
		ite->preamble = ite->word;
		sim->reads = 0;
		hold_off(sim, WORD_US);
	} else if (ite->preamble == COMMAND && sim->frame_bytes == 3) {
		sim_end_command(sim);
		take_command(sim, ite->word);
	} else if (ite->preamble == WRITING && sim->opcode >= 0) {
		take_argument(sim, ite->word);
		sim->wire_hash = sim_hash(sim_hash(sim->wire_hash + 1, ite->word >> 8), byte);
		sim->count++;
	} else {
		sim_violation(sim, "parameters", "a word that its preamble does not allow");
	}
}

static u8 ite_read(struct sim *sim)
{
	/* The first word is a dummy. */
	int index = sim->reads / 2 - 1;

	if (sim->frame_bytes < 2 || sim->ite.preamble != READING || index >= sim->ite.answers) {
		sim_violation(sim, "read", "no answer is ready");
		return 0xff;
	}
	if (!is_ready(sim) || sim->options.miso_stuck)
		return sim->options.miso_stuck == 1 ? 0 : 0xff;
	if (sim->reads == 1)
		hold_off(sim, WORD_US);
	return index < 0 ? 0xa5 : sim->ite.answer[index] >> (sim->reads % 2 ? 0 : 8);
}

static void ite_reset(struct sim *sim)
{
	memset(&sim->ite, 0, sizeof(sim->ite));
	sim->celsius_forced = false;
	if (sim->options.address_preset)
		sim->ite.address = BUFFER_ADDRESS;
	sim_lose_ram(sim);
}

const struct sim_protocol sim_ite = {
	.busy_level = 0,
	.reset_us = 1700000,
	.byte = ite_byte,
	.reset = ite_reset,
	.read = ite_read,
};
