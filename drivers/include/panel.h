/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Panels and controllers as data: what a family driver gives the core.
 *
 * The comment on a record names the driver that its register values and tables
 * are from: in Waveshare's e-Paper library if it starts with "epd", or else in
 * Pimoroni's inky or Adafruit's CircuitPython_EPD (all MIT), or in GxEPD2, of
 * whose tables none is copied. Unless it says otherwise, durations are the
 * measurements noted in GxEPD2 for that glass or its nearest relative.
 * docs/departures.md lists where a record differs from that code, and why.
 */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/types.h>

#include "ink.h"

struct epaper_family;

/**
 * struct epaper_command - an opcode and its parameters
 * @opcode: sent with D/C low
 * @len: number of parameters
 * @data: the parameters
 * @to: on a split panel, a bit for each controller that gets it; 0 for all
 * @awaited: BUSY follows it
 */
struct epaper_command {
	u8 opcode;
	u16 len;
	const u8 *data;
	u8 to;
	bool awaited;
};

/**
 * struct epaper_script - commands to send in order
 * @commands: the commands
 * @count: how many
 */
struct epaper_script {
	const struct epaper_command *commands;
	unsigned int count;
};

#define EPAPER_BYTES(...)	sizeof((u8[]){ __VA_ARGS__ }), (const u8[]){ __VA_ARGS__ }

/* A command; a table filled up with zeroes to @size; a command without parameters. */
#define CMD(op, ...)		{ op, EPAPER_BYTES(__VA_ARGS__) }
#define TABLE(op, size, ...)	{ op, size, (const u8[size]) { __VA_ARGS__ } }
#define BARE(op)		{ op }

/* A command for some controllers of a split panel, and one that BUSY follows. */
#define CMD_TO(mask, op, ...)	{ op, EPAPER_BYTES(__VA_ARGS__), .to = (mask) }
#define AWAITED(...)		{ __VA_ARGS__, .awaited = true }

/* A script from a named array of commands, and one written in place. */
#define USE(array)		{ array, ARRAY_SIZE(array) }
#define SCRIPT(...)							\
	{ (const struct epaper_command[]){ __VA_ARGS__ },		\
	  sizeof((struct epaper_command[]){ __VA_ARGS__ }) / sizeof(struct epaper_command) }

#define epaper_for_each_command(command, script)			\
	for (const struct epaper_command *command = (script).commands;	\
	     command < (script).commands + (script).count; command++)

static inline bool epaper_script_has(const struct epaper_script *script, u8 opcode)
{
	epaper_for_each_command(command, *script)
		if (command->opcode == opcode)
			return true;
	return false;
}

/*
 * What a RAM plane is sent: the inks that are a 1 in it. EPAPER_ZEROES sends a
 * plane of 0s, where a plain 0 sends nothing. EPAPER_OLD takes the inks from
 * the picture on the glass.
 */
#define EPAPER_BLACK		BIT(EPAPER_INK_BLACK)
#define EPAPER_WHITE		BIT(EPAPER_INK_WHITE)
#define EPAPER_DARK		BIT(EPAPER_INK_DARK)
#define EPAPER_LIGHT		BIT(EPAPER_INK_LIGHT)
#define EPAPER_ACCENT		BIT(EPAPER_INK_ACCENT)
#define EPAPER_ONES		GENMASK(3, 0)
#define EPAPER_NOT_BLACK	(EPAPER_ONES & ~EPAPER_BLACK)
#define EPAPER_NOT_ACCENT	(EPAPER_ONES & ~EPAPER_ACCENT)
#define EPAPER_ZEROES		BIT(4)
#define EPAPER_OLD		BIT(5)

/**
 * struct epaper_waveform - one way to refresh a panel
 * @ms: how long it usually takes; 0 if the panel does not have it
 * @slowest_ms: the longest that any source gives, if that is over twice @ms
 * @setup: registers to set after the panel's own
 * @tables: waveform tables to upload; none if the panel stores them
 * @boosted: multicolour: registers to set last, with the picture in and the booster on
 * @planes: what the first and second RAM plane are sent
 * @load: SSD16xx: the update sequence that loads a stored waveform first, or 0
 * @update: SSD16xx: the update sequence that refreshes; multicolour: the refresh's parameter
 * @spares_accent: a fast waveform that leaves accent pixels alone while others change
 * @unofficial: its vendor does not recommend it, or it is reported faulty; for mode=fast only
 */
struct epaper_waveform {
	unsigned int ms;
	unsigned int slowest_ms;
	struct epaper_script setup;
	struct epaper_script tables;
	struct epaper_script boosted;
	u8 planes[2];
	u8 load;
	u8 update;
	bool spares_accent;
	bool unofficial;
};

enum epaper_border {
	EPAPER_BORDER_WHITE,
	EPAPER_BORDER_BLACK,
	EPAPER_BORDER_RED,
	EPAPER_BORDER_FLOATING,
};

/**
 * struct epaper_register - a register that a waveform file may write
 * @opcode: its command
 * @max_len: its size; 0 ends a list
 * @needed: how much of it a waveform must fill, lest it run on into what was
 *	there before; 0 if a waveform can do without it
 */
struct epaper_register {
	u8 opcode;
	u16 max_len;
	u16 needed;
};

/**
 * struct epaper_vcom_scale - how a controller's VCOM register counts
 * @zero_uv: size of the (negative) voltage at code 0
 * @step_uv: what each code adds; 0 if the scale is not known
 * @min: lowest valid code
 * @max: highest valid code
 */
struct epaper_vcom_scale {
	unsigned int zero_uv;
	unsigned int step_uv;
	u16 min;
	u16 max;
};

/**
 * struct epaper_controller - a controller chip
 * @name: as in waveform files
 * @family: the code that drives it
 * @busy_high: BUSY is high while it is busy; for its overlays
 * @quirks: how it differs from its family; the family defines the bits
 * @max_hz: its fastest write clock
 * @pixel_bits: the most bits a pixel that one of its RAM planes takes
 * @registers: what a waveform file may write
 * @vcom: its VCOM scale
 * @revision_len: bytes of revision that it gives; 0 if it cannot be read at all
 * @user_id_len: bytes of user ID that it gives
 * @plain_border: its border is white or floating, never black or red
 * @fixed_border: no way to change its border is published
 * @byte_select: it takes one byte for each chip select
 * @busy_after_off: BUSY may stay asserted once the booster is off
 * @two_banks: it has one plane, in two banks that trade places at each refresh
 * @remembers: it keeps the old picture itself, until it is reset
 * @fragile: a power-off in mid-refresh can hang it, so a BUSY that ends early is not believed
 * @packets: it has no D/C line, and takes packets: see epaper_bus_send_packet()
 */
struct epaper_controller {
	const char *name;
	const struct epaper_family *family;
	bool busy_high;
	unsigned int quirks;
	unsigned int max_hz;
	unsigned int pixel_bits;
	const struct epaper_register *registers;
	struct epaper_vcom_scale vcom;
	unsigned int revision_len;
	unsigned int user_id_len;
	bool plain_border;
	bool fixed_border;
	bool byte_select;
	bool busy_after_off;
	bool two_banks;
	bool remembers;
	bool fragile;
	bool packets;
};

#define EPAPER_MAX_PARTS	4

/**
 * struct epaper_part - one controller's share of a split panel
 * @name: for messages, as seen with rotation=0
 * @x: its first column
 * @y: its first row
 * @width: in pixels
 * @height: in pixels
 * @address: where the controllers share a chip select, what directs pixels to this one
 */
struct epaper_part {
	const char *name;
	u16 x, y, width, height;
	struct epaper_script address;
};

/**
 * struct epaper_split - how several controllers share a glass
 * @count: how many
 * @one_select: they listen on one chip select; or else each has one of select-gpios
 * @boosters: a bit for each that supplies the others too; 0 if each supplies itself
 * @parts: in the order of their lines
 */
struct epaper_split {
	unsigned int count;
	bool one_select;
	u8 boosters;
	struct epaper_part parts[EPAPER_MAX_PARTS];
};

/**
 * struct epaper_pins - how a board is wired to a Raspberry Pi; only its overlay uses this
 * @reset: the GPIOs of RST; in each list, 0 is no pin
 * @dc: those of D/C
 * @busy: those of BUSY
 * @power: that of PWR
 * @hz: the clock that the board's maker uses
 * @select: the chip selects of a split panel
 * @pull_up: BUSY needs the host's pull-up
 */
struct epaper_pins {
	u8 reset[2];
	u8 dc[2];
	u8 busy[EPAPER_MAX_PARTS];
	u8 power[1];
	u32 hz;
	u8 select[EPAPER_MAX_PARTS];
	bool pull_up;
};

/* From Waveshare's epdconfig.py. Bare glass gets these too: it usually sits on a Driver HAT. */
#define WAVESHARE_HAT		{ { 17 }, { 25 }, { 24 }, { 18 }, 4000000 }
#define WAVESHARE_TWO_SELECTS	{ { 17 }, { 25 }, { 24 }, { 18 }, 4000000, { 8, 7 } }

/* From Pimoroni's and Adafruit's libraries. GPIO 17 is the panel's output here. */
#define INKY(clock, ...)	{ { 27 }, { 22 }, { 17 }, .hz = (clock), __VA_ARGS__ }
#define ADAFRUIT_BONNET		INKY(1000000)

/**
 * struct epaper_panel - a glass on a controller
 * @name: as in its overlay's name
 * @compatible: in the device tree
 * @twins: compatibles of the same glass by its part number; "?" follows an inferred one
 * @pins: those of the board that it is sold on
 * @evidence: a grade, which docs/panels.md explains
 * @controller: the chip
 * @split: NULL unless there are several of it
 * @width: sources, in pixels
 * @height: gates, in pixels
 * @diagonal: in hundredths of an inch
 * @palette: its inks; four greys are @gray instead
 * @max_celsius: the top of its rated range, which starts at 0
 * @reset_ms: the vendor's reset pulse, on a board that does not cut its supply with that line
 * @clean_after: partial refreshes that it takes before a full one
 * @window: @full can refresh a part of the glass
 * @mirror_x: RAM columns run from right to left
 * @mirror_y: RAM rows run from bottom to top
 * @interleaved: RAM takes the first row, the last, the second, and so on
 * @fixed_border: its vendor leaves the border's register to the OTP
 * @ram_x: the first RAM column that is on the glass, a multiple of 8
 * @ram_y: the first such row
 * @ram_width: the pixels that a row is sent as, if more than @width
 * @vcom_uv: the size of its VCOM, if the controller tells it
 * @init: registers to set for every waveform
 * @closing: multicolour: registers to set once the booster is off
 * @full: the normal, flashing refresh
 * @quick: a shorter flashing one, for mode=fast
 * @fast: a refresh without a flash; in black and white, unless the controller remembers
 * @gray: a flashing refresh with four greys
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	const char *twins;
	struct epaper_pins pins;
	char evidence[3];
	const struct epaper_controller *controller;
	const struct epaper_split *split;
	u16 width;
	u16 height;
	u16 diagonal;
	enum epaper_palette palette;
	u8 max_celsius;
	u16 reset_ms;
	u8 clean_after;
	bool window;
	bool mirror_x;
	bool mirror_y;
	bool interleaved;
	bool fixed_border;
	u16 ram_x;
	u16 ram_y;
	u16 ram_width;
	unsigned int vcom_uv;
	struct epaper_script init;
	struct epaper_script closing;
	struct epaper_waveform full;
	struct epaper_waveform quick;
	struct epaper_waveform fast;
	struct epaper_waveform gray;
};

/* For a family's panels.def, which make catalogue writes from the records. */
#define EPAPER_DECLARE(record, ...)	extern const struct epaper_panel record;

#endif
