// SPDX-License-Identifier: GPL-2.0-only
/* Solomon's command set: SSD16xx and its relatives. */

#include "sim.h"

enum {
	GATES = 0x01, SLEEP = 0x10, ENTRY = 0x11, SWRESET = 0x12, VCI_DETECT = 0x15, SENSOR = 0x18,
	SET_TEMP = 0x1a, GET_TEMP = 0x1b, ACTIVATE = 0x20, RAM_OPTION = 0x21, SEQUENCE = 0x22,
	RAM_BW = 0x24, RAM_RED = 0x26, OTP_READ = 0x2d, USER_ID = 0x2e, STATUS = 0x2f, LUT = 0x32,
	BORDER = 0x3c, X_RANGE = 0x44, Y_RANGE = 0x45, FILL_RED = 0x46, FILL_BW = 0x47,
	X_COUNTER = 0x4e, Y_COUNTER = 0x4f,
};

#define KNOWN_TO_ALL	"\x01\x03\x04\x0c\x10\x11\x12\x1a\x20\x21\x22\x24\x2c\x32\x3a\x3b\x3c" \
			"\x44\x45\x4e\x4f"
#define KNOWN_TO_LATER	"\x15\x18\x1b\x26\x2b\x2d\x2e\x2f\x37\x3f\x46\x47\x74\x7e"

/* A stored waveform replaces these. */
#define FROM_OTP	"\x03\x04\x2c\x32\x3a\x3b\x3f"

/* What the chip reads when it is told to use an external sensor and has none. */
#define NO_SENSOR	127

static int reg(const struct sim *sim, int opcode, int power_on_value)
{
	return sim->reg_len[opcode] ? sim->regs[opcode][0] : power_on_value;
}

static int number(const u8 *bytes, int count)
{
	return count == 2 ? (bytes[0] | bytes[1] << 8) & 0x3ff : bytes[0];
}

/* In bytes, though the SSD1677 is told in pixels. */
static int column(const struct sim *sim, int opcode, int index)
{
	int bytes = sim->chip->x_bytes;

	if (index && !sim->reg_len[opcode])
		return (sim->chip->sources - 1) / 8;
	return number(sim->regs[opcode] + index * bytes, bytes) / (bytes == 2 ? 8 : 1);
}

static int row(const struct sim *sim, int opcode, int index)
{
	if (index && !sim->reg_len[opcode])
		return sim->chip->gates - 1;
	return number(sim->regs[opcode] + index * sim->chip->y_bytes, sim->chip->y_bytes);
}

static int row_bytes(const struct sim *sim)
{
	return (sim->chip->sources + 7) / 8;
}

/* Moves a counter on; returns true if it wrapped. */
static bool step(int *counter, int start, int end, bool up)
{
	bool wraps = *counter == end;

	*counter = wraps ? start : *counter + (up ? 1 : -1);
	return wraps;
}

static bool step_x(struct sim *sim)
{
	return step(&sim->x, column(sim, X_RANGE, 0), column(sim, X_RANGE, 1),
		    reg(sim, ENTRY, 3) & 1);
}

static bool step_y(struct sim *sim)
{
	return step(&sim->y, row(sim, Y_RANGE, 0), row(sim, Y_RANGE, 1), reg(sim, ENTRY, 3) & 2);
}

static u8 reversed(u8 byte)
{
	u8 result = 0;

	for (int bit = 0; bit < 8; bit++)
		result = result << 1 | (byte >> bit & 1);
	return result;
}

static void write_ram(struct sim *sim, int plane, u8 byte)
{
	/* Counting down, the first bit of a byte goes to its highest column. */
	if (!(reg(sim, ENTRY, 3) & 1))
		byte = reversed(byte);
	if (sim->x >= 0 && sim->x < row_bytes(sim) && sim->y < sim->chip->gates)
		sim_store(sim, plane, sim->y * row_bytes(sim) + sim->x, byte);
	if (reg(sim, ENTRY, 3) & 4) {
		if (step_y(sim))
			step_x(sim);
	} else if (step_x(sim)) {
		step_y(sim);
	}
}

/* Each plane can be inverted, or read as all 0, on its way out of RAM. */
static int filtered(const struct sim *sim, int code)
{
	int option = sim->regs[RAM_OPTION][0];

	if (sim->chip->alternating_banks)
		return code;
	code ^= (option >> 3 & 1) | (option >> 6 & 2);
	return code & ~((option >> 2 & 1) | (option >> 5 & 2));
}

static void use_stored(struct sim *sim, struct sim_refresh *refresh)
{
	const struct sim_glass *glass = sim->glass;
	const u8 differential[] = { INK_KEEP, INK_WHITE, INK_BLACK, INK_KEEP };
	const u8 full[] = {
		INK_BLACK, INK_WHITE, glass->pigment ?: INK_BLACK, glass->pigment ?: INK_WHITE,
	};

	refresh->source = sim->loaded;
	refresh->differential = !strcmp(sim->loaded, "stored-fast");
	refresh->gray = !strcmp(sim->loaded, "stored-gray");
	memcpy(refresh->inks, refresh->gray ? glass->grays :
			      refresh->differential ? differential : full, 4);
	refresh->ms = refresh->differential ? glass->fast_ms :
		      !strcmp(sim->loaded, "stored-quick") ? glass->quick_ms : glass->full_ms;
}

static int border_ink(const struct sim *sim, const u8 *inks)
{
	int border = reg(sim, BORDER, 0xc0);

	/* Of the fixed levels only VSH2, which draws the third ink, is known to be used. */
	if ((border & 0xc0) == 0x40 && sim->glass->pigment)
		return (border & 0x30) == 0x30 ? sim->glass->pigment : INK_KEEP;
	if (sim->chip->border_red_bit && (border & 6) == 2 && sim->glass->pigment)
		return INK_KEEP;
	return border & 0xc0 ? INK_KEEP : inks[border & 3];
}

static void display(struct sim *sim)
{
	int gates = sim->reg_len[GATES] ? number(sim->regs[GATES], 2) + 1 : sim->chip->gates;
	bool backwards = sim->regs[GATES][2] & 1, narrow = sim->regs[RAM_OPTION][1] & 0x80;
	struct sim_refresh refresh = {
		.old_plane = 1,
		.white_bit = 1,
		.celsius = sim->celsius_register,
		.x2 = sim->chip->sources,
		.y2 = gates < sim->chip->gates ? gates : sim->chip->gates,
		/* The narrow source range puts RAM column 0 on source 8. */
		.x0 = narrow ? 0 : sim->glass->first_source, .dx = 1,
		.y0 = backwards ? gates - 1 : 0, .dy = backwards ? -1 : 1,
		.row_bytes = row_bytes(sim),
	};
	struct sim_drive drives[4];
	u8 inks[4];

	if (!strcmp(sim->loaded, "host")) {
		for (int code = 0; code < 4; code++)
			drives[code] = sim_decode(sim->chip->tables, sim->regs[LUT], code);
		sim_use_tables(sim, &refresh, drives);
		/* A third ink is parted from black by voltage, so the datasheet's order decides. */
		if (sim->glass->pigment && !refresh.differential) {
			refresh.inks[0] = INK_BLACK;
			refresh.inks[1] = INK_WHITE;
			refresh.inks[3] = sim->glass->pigment;
		}
	} else {
		if (sim_otp_is_blank(sim))
			return;
		use_stored(sim, &refresh);
	}

	memcpy(inks, refresh.inks, sizeof(inks));
	for (int code = 0; code < 4; code++)
		refresh.inks[code] = inks[filtered(sim, code)];
	refresh.border = border_ink(sim, inks);
	sim_refresh(sim, &refresh);

	/* With two banks the host now writes to the other one, which holds an older picture. */
	if (sim->chip->alternating_banks)
		sim_trade_planes(sim, 1, PLANES_SWAPPED);
	else if (refresh.differential)
		sim_trade_planes(sim, 1, PLANES_COPIED);
}

static bool mode_2_is_full(const struct sim *sim)
{
	if (sim->glass->mode_2 == MODE_2_FULL_WITHOUT_SENSOR)
		return sim->celsius_register == NO_SENSOR;
	return sim->glass->mode_2 == MODE_2_FULL;
}

static void load_stored(struct sim *sim, bool mode_2)
{
	for (const char *opcode = FROM_OTP; *opcode; opcode++) {
		memset(sim->regs[(int)*opcode], 0, SIM_REG_BYTES);
		sim->reg_len[(int)*opcode] = 0;
	}
	if (sim->glass->blank_otp)
		sim->loaded = NULL;
	else if (mode_2 && !mode_2_is_full(sim))
		sim->loaded = "stored-fast";
	else if (sim->glass->gray_key && sim->celsius_register == sim->glass->gray_key)
		sim->loaded = "stored-gray";
	else if (sim->celsius_forced && sim->celsius_register >= 90 && sim->glass->quick_ms)
		sim->loaded = "stored-quick";
	else
		sim->loaded = "stored";
}

static void activate(struct sim *sim)
{
	int steps = reg(sim, SEQUENCE, 0xff);
	bool starts = steps & 0x40 && !sim->boosting;

	sim->boosting |= starts;
	if (starts)
		sim_step(sim, "power-on");
	if (steps & 0x20) {
		sim->celsius_register = reg(sim, SENSOR, 0x48) == 0x80 ? sim->options.celsius :
									NO_SENSOR;
		sim->celsius_forced = false;
	}
	if (steps & 0x10)
		load_stored(sim, steps & 0x08);

	if (!(steps & 0x04))
		sim_go_busy(sim, 3000 + (starts ? 90000 : 0) + (steps & 0x02 ? 140000 : 0));
	else if (!sim->boosting)
		sim_violation(sim, "power", "a refresh without the booster");
	else if (!sim->loaded)
		sim_violation(sim, "waveform", "a refresh without a waveform");
	else
		display(sim);

	if (steps & 0x02 && sim->boosting) {
		sim_step(sim, "power-off");
		sim->boosting = false;
		sim->options.stuck |= sim->options.stick_in_off && !(steps & 0x04);
	}
}

static void ssd_command(struct sim *sim)
{
	if (!sim_listed(KNOWN_TO_ALL, sim->opcode) &&
	    (sim->chip->alternating_banks || !sim_listed(KNOWN_TO_LATER, sim->opcode))) {
		sim_violation(sim, "opcode", "not in this command set");
		sim->ignoring = true;
	} else if (sim->opcode == SWRESET) {
		sim_step(sim, "soft-reset");
		sim_clear_registers(sim);
		sim_go_busy(sim, 2000);
	} else if (sim->opcode == ACTIVATE) {
		activate(sim);
	} else if (sim->opcode == RAM_RED && sim->options.planes_restart) {
		sim->x = column(sim, X_COUNTER, 0);
		sim->y = row(sim, Y_COUNTER, 0);
	}
}

static void ssd_data(struct sim *sim, u8 byte)
{
	switch (sim->opcode) {
	case RAM_BW:
	case RAM_RED:
		write_ram(sim, sim->opcode == RAM_RED, byte);
		break;
	case FILL_BW:
	case FILL_RED:
		for (int offset = 0; offset < sim->ram_bytes; offset++)
			sim_store(sim, sim->opcode == FILL_RED, offset, byte & 0x80 ? 0xff : 0);
		sim_go_busy(sim, 10000);
		break;
	case X_COUNTER:
		sim->x = column(sim, X_COUNTER, 0);
		break;
	case Y_COUNTER:
		sim->y = row(sim, Y_COUNTER, 0);
		break;
	case LUT:
		sim->loaded = "host";
		if (sim->count >= sim->chip->table_bytes) {
			sim_overflow(sim);
			sim->regs[LUT][sim->count % SIM_REG_BYTES] = 0;
		}
		break;
	case SET_TEMP:
		sim->celsius_register = (s8)sim->regs[SET_TEMP][0];
		sim->celsius_forced = true;
		break;
	case VCI_DETECT:
		if (!sim->boosting)
			sim_violation(sim, "power", "a supply check without the analogue block");
		sim_go_busy(sim, 5000);
		break;
	case SLEEP:
		sim_step(sim, "sleep");
		sim->asleep = byte & 3;
		sim->boosting &= !sim->asleep;
		if ((byte & 3) == 3 || sim->chip->alternating_banks)
			sim_lose_ram(sim);
		break;
	}
}

static u8 ssd_read(struct sim *sim)
{
	if (!sim->opcode_in_frame)
		sim_violation(sim, "read", "chip select rose after the command");
	if (sim->opcode == GET_TEMP)
		return sim->reads ? 0 : sim->celsius_register;
	if (sim->opcode == STATUS)
		return 0x01 | (sim->options.low_supply && sim->reg_len[VCI_DETECT] ? 0x10 : 0);
	if (sim->opcode == OTP_READ || sim->opcode == USER_ID)
		return (sim->opcode << 4) + sim->reads;
	sim_violation(sim, "read", "this command has no answer");
	return 0xff;
}

/* Of two on one chip select, bit 7 takes the commands for RAM to the second. */
static bool ssd_is_addressed(struct sim *sim, u8 *opcode)
{
	bool to_second = *opcode & 0x80;

	if (!sim_listed("\x11\x24\x26\x44\x45\x4e\x4f", *opcode & 0x7f))
		return true;
	*opcode &= 0x7f;
	return to_second == (sim->glass->address == 2);
}

static void ssd_reset(struct sim *sim)
{
	sim->x = 0;
	sim->y = 0;
	sim->loaded = NULL;
	sim->celsius_register = NO_SENSOR;
	sim->celsius_forced = false;
}

const struct sim_protocol sim_solomon = {
	.busy_level = 1,
	.harmless = 0xff,
	.actions = "\x10\x11\x15\x24\x26\x44\x45\x46\x47\x4e\x4f",
	.programming = "\x08\x2a\x30\x36\x39",
	.is_addressed = ssd_is_addressed,
	.reset = ssd_reset,
	.command = ssd_command,
	.data = ssd_data,
	.read = ssd_read,
};
