/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A model of an e-paper panel, seen from its pins. It is written from the
 * controllers' datasheets and shares nothing with the driver. The same source
 * builds into a kernel module and into a library for the host's tests.
 */
#ifndef SIM_H
#define SIM_H

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include "host.h"
#endif

#define SIM_MAX_CHIPS	4
#define SIM_REG_BYTES	260
#define SIM_LOG_BYTES	(512 * 1024)
#define SIM_NEVER	0x7fffffffffffffffLL

/* The values of the glass's pixels. */
enum sim_ink {
	INK_BLACK, INK_WHITE, INK_RED, INK_DARK, INK_LIGHT, INK_GREEN, INK_BLUE, INK_YELLOW,
	INK_ORANGE,
	/* Whatever the glass showed before, or after a spoilt refresh. */
	INK_UNKNOWN,
	/* As the result of a waveform: the pixel is not driven. */
	INK_KEEP,
	/* Plus a level from 1 to 14. */
	INK_LEVELS = 16,
};

/* As &sim_glass.pigment. */
#define FOUR_INKS	INK_DARK
#define SIX_INKS	INK_GREEN

enum sim_table_format {
	TABLE_UC_SIX,
	TABLE_UC_SEVEN,
	TABLE_UC8159,
	TABLE_IL0376,
	TABLE_SSD1608,
	TABLE_IL3895,
	TABLE_SSD1675,
	TABLE_SSD1677,
	TABLE_SSD1680,
	TABLE_SSD1683,
};

struct sim;

/* A command set. */
struct sim_protocol {
	int busy_level;
	/* How long it is busy after a reset, and the command that it takes at any time. */
	int reset_us, harmless;
	/* The commands that program OTP or flash. */
	const char *programming;
	/* The commands that move data or act at once. All others are logged with each refresh. */
	const char *actions;
	/* Optional: whether a command is for this chip of a pair; it may change the opcode. */
	bool (*is_addressed)(struct sim *sim, u8 *opcode);
	/* Instead of @command and @data, for a chip without D/C. */
	void (*byte)(struct sim *sim, u8 byte);
	void (*reset)(struct sim *sim);
	void (*command)(struct sim *sim);
	void (*data)(struct sim *sim, u8 byte);
	u8 (*read)(struct sim *sim);
};

extern const struct sim_protocol sim_ultrachip, sim_solomon, sim_colour, sim_ite;

struct sim_chip {
	const struct sim_protocol *protocol;
	enum sim_table_format tables;
	int max_mhz;
	/* Bytes in each X and each Y of a window or address. */
	int x_bytes, y_bytes;
	/* Solomon: the size of the RAM and of the table register. */
	int sources, gates, table_bytes;
	/* UltraChip: bits a pixel in the first plane. */
	int bits;
	bool two_byte_cdi;
	bool two_tables;
	bool alternating_banks;
	/* Solomon: a border on a red table gets VCOM instead, unless bit 2 of 3c is set. */
	bool border_red_bit;
	bool no_sleep;
	/* It takes one byte for each chip select, and windows through commands 14 to 16. */
	bool byte_select, area_commands;
	/* UltraChip: registers of its own, which vendors set without a datasheet. */
	const char *own_registers;
	/* Colour: the register without which it does not draw; and command 61 is not its size. */
	u8 key;
	bool fixed_size;
};

/*
 * Solomon: the stored waveform of display mode 2. Some vendors refresh fully with it,
 * and the model grants that only for the choice of sensor that their code makes.
 */
enum sim_mode_2 { MODE_2_FAST, MODE_2_FULL, MODE_2_FULL_WITHOUT_SENSOR };

struct sim_glass {
	const char *name;
	const struct sim_chip *chip;
	int width, height;
	/* INK_RED, INK_YELLOW, INK_ORANGE for seven colours, FOUR_INKS, SIX_INKS, or 0. */
	int pigment;
	/* How long the waveforms take. */
	int full_ms, fast_ms, quick_ms;
	/* With a grey waveform, the ink for (second plane << 1 | first plane). */
	const u8 *grays;
	bool blank_otp;
	bool reversed_sources, reversed_gates;
	int first_source;
	enum sim_mode_2 mode_2;
	/* UltraChip: what the OTP puts in the CDI register, if not the chip's default. */
	u8 otp_cdi;
	/* UltraChip: the made-up temperature of the stored fast waveform, if not 6e. */
	u8 fast_key;
	/* BUSY is known to stay asserted after power-off. */
	bool busy_after_off;
	/* Solomon: the made-up temperature of the stored grey waveform, if it has one. */
	u8 gray_key;
	/* Its board does not switch the supply with the reset line, as many HATs do. */
	bool plain_reset;
	/* IT8951: the name of its waveform. */
	const char *waveform;

	/* A glass with several chips has no @chip, but a part for each; the last has no width. */
	const struct sim_glass *parts;
	/* Each has a chip select of its own. */
	bool selects;
	/* In a part: its place; its number on a shared chip select; 1 + its supplying chip. */
	int left, top, address, supplied_by;
	/* The gates take the first row, the last, the second, and so on. */
	bool interleaved;
	/* The board ignores D/C, and takes the first byte of a selection as the command. */
	bool no_dc;
};

const struct sim_glass *sim_find_glass(const char *name);

/* What a table does to a pixel. */
struct sim_drive {
	int ink;
	bool flashes;
	u32 hash;
};

struct sim_drive sim_decode(enum sim_table_format format, const u8 *table, int index);

/* One refresh, as a protocol describes it. */
struct sim_refresh {
	const char *source;
	int ms;
	/* The ink for each value of (second plane << 1 | first plane), or each pixel code. */
	u8 inks[8];
	bool differential;
	bool gray;
	/* Both planes must be written, whatever @inks says. */
	bool needs_both;
	/* For a differential one: which plane is the old picture, and its bit for white. */
	int old_plane, white_bit;
	int border;
	int celsius;
	bool window;
	/* In RAM coordinates; the ends are exclusive. */
	int x1, y1, x2, y2;
	/* Glass column x shows RAM column x0 + x * dx, and likewise for rows. */
	int x0, dx, y0, dy;
	/* Of a 1-bit plane; or with @codes, of the one plane, which has a code for each pixel. */
	int row_bytes;
	bool codes;
};

/* What a black/white refresh does to the planes. Sources differ, even for one chip. */
enum sim_planes { PLANES_AS_USUAL, PLANES_COPIED, PLANES_SWAPPED, PLANES_LEFT };

/* Set through panel_set(). */
struct sim_options {
	int celsius, low_supply, three_line, wire_log, step_log, supply_follows_reset;
	/* Faults. */
	int stuck, stick_in_refresh, power_cut_frees, absent, busy_wire_loose, busy_inverted;
	int blank_otp, late_us, slowness, flash_asleep, refresh_ms, busy_glitch, stick_in_off;
	int dropout_at_ms, dropout_ms;
	/* IT8951: 1 or 2 for MISO stuck low or high; a width to tell instead; its VCOM in mV. */
	int miso_stuck, told_width, vcom;
	/* IT8951, as GxEPD2 has it: HRDY covers a refresh, and loads need no address. */
	int hrdy_in_refresh, address_preset;
	/* IT8951, as ESPHome found on some firmware: command 0037 is ignored. */
	int drops_0037;
	/* Readings of unclear datasheets that some vendor code depends on. */
	int registers_survive_reset, planes_restart, busy_after_off, planes_after;
};

struct sim_ite {
	s64 ready_at;
	int word, preamble, arguments[7], answer[20], answers;
	int packed, address, one_bit, levels, vcom_set;
	bool loading, cleared;
	int loaded;
};

/* One chip, and the glass that it drives. */
struct sim {
	struct sim_panel *panel;
	int index;
	const struct sim_glass *glass;
	const struct sim_chip *chip;
	struct sim_options options;
	s64 now;

	bool supplied, in_reset, asleep, boosting, refreshing, told_reset, told_booster;
	/* BUSY is asserted although the chip is idle. */
	bool busy_parked;
	/* The level that the host last read on BUSY since its last command, or -1. */
	int busy_seen;
	s64 reset_at, active_at, busy_from, busy_until;

	int opcode, count, frame_bytes, reads;
	bool selected, for_another, ignoring, opcode_in_frame, told_overflow;
	u32 shift, wire_hash;
	int shift_bits;
	u8 wire_head[12];

	u8 regs[256][SIM_REG_BYTES];
	int reg_len[256];
	u8 *ram[2];
	bool *written[2];
	int ram_bytes, ram_used, x, y, bank;
	bool partial_mode, area_mode;
	/* Solomon: the waveform in its register, if any, and its temperature register. */
	const char *loaded;
	int celsius_register;
	bool celsius_forced;
	struct sim_ite ite;

	u8 *pixels, *next_pixels;
	int border, next_border;

	int refreshes, violations, power_cuts;
	s64 bytes, busy_us;
};

struct sim_panel {
	const struct sim_glass *glass;
	struct sim *chips[SIM_MAX_CHIPS + 1];
	/* A bit for each chip that options are set on. */
	int only;
	u8 *pixels;
	char log[SIM_LOG_BYTES];
	int log_len;
	bool mid_line;
	/* Optional: lets the rest of the machine run while a refresh is painted. */
	void (*between_rows)(void);
};

#define for_each_chip(sim, panel) \
	for (struct sim *sim = (panel)->chips[0]; sim; sim = (panel)->chips[sim->index + 1])

/* A whole panel, in panel_size() bytes of zeroes. Masks have a bit for each chip. */
int panel_size(const struct sim_glass *glass);
void panel_init(struct sim_panel *panel, const struct sim_glass *glass);
bool panel_set(struct sim_panel *panel, const char *option, int value);
void panel_advance(struct sim_panel *panel, s64 now);
void panel_select(struct sim_panel *panel, int mask);
void panel_clock(struct sim_panel *panel, u32 hz, bool reading);
void panel_write(struct sim_panel *panel, int dc_mask, const u8 *bytes, int count);
u8 panel_read(struct sim_panel *panel);
bool panel_busy_pin(const struct sim_panel *panel, int mask);
s64 panel_next_change(const struct sim_panel *panel);

/* What the tests see. */
const u8 *panel_pixels(struct sim_panel *panel);
void panel_restore(struct sim_panel *panel);
int panel_report(const struct sim_panel *panel, char *text, int size);
int panel_take_log(struct sim_panel *panel, char *text, int size);

/* A chip's pins. Time is in microseconds and never goes back. */
void sim_init(struct sim *sim);
void sim_advance(struct sim *sim, s64 now);
void sim_supply(struct sim *sim, bool on);
void sim_reset_pin(struct sim *sim, bool level);
void sim_deselect(struct sim *sim);
void sim_clock(struct sim *sim, u32 hz, bool reading);
void sim_write(struct sim *sim, bool dc, u8 byte);
u8 sim_read(struct sim *sim);
bool sim_busy_pin(const struct sim *sim);
void sim_host_reads_busy(struct sim *sim);
s64 sim_next_change(const struct sim *sim);
void sim_flush_log(struct sim *sim);

/* For the protocols. */
__printf(2, 3) void sim_log(struct sim *sim, const char *format, ...);
void sim_violation(struct sim *sim, const char *rule, const char *what);
void sim_end_command(struct sim *sim);
void sim_step(struct sim *sim, const char *name);
void sim_go_busy(struct sim *sim, int us);
void sim_clear_registers(struct sim *sim);
void sim_lose_ram(struct sim *sim);
void sim_store(struct sim *sim, int plane, int offset, u8 byte);
void sim_overflow(struct sim *sim);
void sim_trade_planes(struct sim *sim, int old_plane, enum sim_planes usual);
void sim_use_tables(struct sim *sim, struct sim_refresh *refresh, const struct sim_drive *drives);
bool sim_otp_is_blank(struct sim *sim);
void sim_end_row(struct sim *sim);
void sim_start_waveform(struct sim *sim, int ms);
void sim_refresh(struct sim *sim, const struct sim_refresh *refresh);

static inline bool sim_listed(const char *opcodes, int opcode)
{
	return opcode && strchr(opcodes, opcode);
}

static inline u32 sim_hash(u32 hash, u8 byte)
{
	return (hash ^ byte) * 16777619;
}

#endif
