/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Panels and controllers as data: what a family driver gives the core.
 *
 * A "record" is one struct epaper_panel. The comment above it names the source of
 * its register values and tables: a driver in Waveshare's e-Paper, Pimoroni's
 * inky or Adafruit's CircuitPython_EPD (all MIT), in Adafruit_EPD or Seeed_GFX
 * (MIT and BSD), or in GxEPD2 or bb_epaper (GPL-3.0, so none of their waveform
 * tables is copied). Unless the comment says otherwise, durations are GxEPD2's
 * measurements of that glass or of its nearest relative.
 * docs/departures.md lists where a record differs from its source, and why.
 */
#ifndef EPAPER_PANEL_H
#define EPAPER_PANEL_H

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/types.h>

#include "ink.h"

struct epaper_family;

/* Beyond a byte, since some controller has a use for every opcode. */
#define EPAPER_PAUSE	0x100

/**
 * struct epaper_command - one step of a script: an opcode and its parameters, or a pause
 * @opcode: sent with D/C low; or EPAPER_PAUSE, which sends nothing
 * @len: number of parameters
 * @data: the parameters
 * @to: on a split panel, a bit for each controller that gets the command; 0 for all
 * @awaited: the controller is busy after this command, so wait for BUSY to end
 * @pause_ms: how long an EPAPER_PAUSE lasts
 */
struct epaper_command {
	u16 opcode;
	u16 len;
	const u8 *data;
	u8 to;
	bool awaited;
	u16 pause_ms;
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

/* A command for some controllers of a split panel; a command after which BUSY is awaited. */
#define CMD_TO(mask, op, ...)	{ op, EPAPER_BYTES(__VA_ARGS__), .to = (mask) }
#define AWAITED(...)		{ __VA_ARGS__, .awaited = true }

/* Two parameters from a 16-bit number, high byte first. */
#define WORD(number)		(number) / 256, (number) % 256

/* A fixed wait, where the vendor's code sleeps although BUSY has ended. */
#define PAUSE(ms)		{ EPAPER_PAUSE, .pause_ms = (ms) }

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
 * What to write to a RAM plane, as the set of inks whose pixels become a 1.
 * EPAPER_ZEROES fills the plane with 0s, whereas the value 0 leaves the plane
 * unwritten. With EPAPER_OLD the pixels come from the picture that is on the
 * glass, and not from the new one. The accent is the third ink: red or yellow.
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
 * @ms: how long the refresh usually takes; 0 if the panel lacks this kind
 * @slowest_ms: the longest that any source gives, if that is over twice @ms
 * @setup: registers to set after &epaper_panel.init
 * @tables: waveform tables to upload; none if the panel stores them
 * @boosted: multicolour: registers to set last, with the picture in and the booster on
 * @planes: what to write to the first and the second RAM plane
 * @load: SSD16xx: the update sequence that loads a stored waveform first, or 0
 * @update: SSD16xx: the update sequence that refreshes; multicolour: the refresh's parameter
 * @spares_accent: a fast waveform that leaves accent pixels alone while others change
 * @unofficial: the vendor did not publish or advises against this waveform, or it is
 *	reported faulty; only mode=fast may use it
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
	/* Only with EPAPER_SEVEN. */
	EPAPER_BORDER_GREEN,
	EPAPER_BORDER_BLUE,
	EPAPER_BORDER_YELLOW,
	EPAPER_BORDER_ORANGE,
};

/**
 * struct epaper_register - a register that a script may write
 * @opcode: its command
 * @max_len: its size; 0 ends a list
 * @needed: how many bytes must be written, so that no stale ones are left. A waveform of
 *	its own must write each of &epaper_controller.registers for which this is not 0.
 * @bare: the command may come without parameters
 * @early: only in &epaper_panel.init and &epaper_waveform.setup, where the family watches for it
 */
struct epaper_register {
	u8 opcode;
	u16 max_len;
	u16 needed;
	bool bare;
	bool early;
};

#define EPAPER_REGISTERS(...)	(const struct epaper_register[]) { __VA_ARGS__, {} }

/* UltraChip's command for the size, in as many bytes as all vendors send to a controller. */
#define UC_SIZE(len)		{ 0x61, len, len }

/**
 * struct epaper_chip_limits - what a panel on this controller may ask for, in a record or in a file
 * @sources: columns of RAM; where that is not published, of the widest glass known to work
 * @gates: rows of RAM, likewise
 * @commands: what a script may send besides &epaper_controller.registers. Never list one
 *	that programs the OTP or a flash, or that the family's code must be alone in sending.
 * @sequences: further commands, which are safe only in exactly this order and with these bytes
 * @palettes: a bit for each &enum epaper_palette that the family has pixel codes or planes for
 * @load_steps: the bits that &epaper_waveform.load may have
 * @offset: the picture can start anywhere in RAM
 * @window: it can refresh a part of the glass
 * @fast: it can load a part of its RAM, as a fast refresh does
 */
struct epaper_chip_limits {
	u16 sources;
	u16 gates;
	const struct epaper_register *commands;
	struct epaper_script sequences[2];
	u8 palettes;
	u8 load_steps;
	bool offset;
	bool window;
	bool fast;
};

#define EPAPER_UP_TO_THREE_INKS	(BIT(EPAPER_MONO) | BIT(EPAPER_RED) | BIT(EPAPER_YELLOW))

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
 * @family: the code that drives the chip
 * @busy_high: BUSY is high while the chip is busy; the overlays are made to match
 * @quirks: how the chip differs from its family; the family defines the bits
 * @max_hz: its fastest write clock
 * @pixel_bits: the most bits a pixel that one of its RAM planes takes
 * @registers: its tables and voltages, which are all that a version 1 waveform file may write
 * @limits: what else a record or a version 2 file may ask for
 * @vcom: its VCOM scale
 * @revision_len: length of the revision that can be read from the chip, or 0
 * @user_id_len: length of the user ID that can be read from the chip, or 0
 * @plain_border: its border is white or floating, never black or red
 * @fixed_border: no way to change its border is published
 * @byte_select: chip select must be released after every byte
 * @busy_after_off: BUSY may stay asserted once the booster is off
 * @two_banks: the chip has one plane in two RAM banks, which each refresh swaps
 * @remembers: the chip keeps the old picture by itself, and loses it at a reset
 * @fragile: a power-off in mid-refresh can hang the chip, so the usual time of a
 *	refresh is waited out even if BUSY ends earlier
 * @packets: the chip has no D/C line, and takes packets: see epaper_bus_send_packet()
 */
struct epaper_controller {
	const char *name;
	const struct epaper_family *family;
	bool busy_high;
	unsigned int quirks;
	unsigned int max_hz;
	unsigned int pixel_bits;
	const struct epaper_register *registers;
	struct epaper_chip_limits limits;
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
 * @address: if the controllers share a chip select, the commands that pick this one
 */
struct epaper_part {
	const char *name;
	u16 x, y, width, height;
	struct epaper_script address;
};

/**
 * struct epaper_split - how several controllers share a glass
 * @count: how many
 * @one_select: all listen on one chip select; otherwise each has a line in select-gpios
 * @boosters: a bit for each controller whose booster also supplies others; 0 if
 *	each supplies itself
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
 * @dc: the GPIOs of D/C
 * @busy: the GPIOs of BUSY
 * @power: the GPIO of PWR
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

/* From Pimoroni's and Adafruit's libraries. GPIO 17, a Waveshare HAT's RST, is BUSY here. */
#define INKY(clock, ...)	{ { 27 }, { 22 }, { 17 }, .hz = (clock), __VA_ARGS__ }
#define ADAFRUIT_BONNET		INKY(1000000)

/**
 * struct epaper_panel - a glass on a controller
 * @name: as in its overlay's name
 * @compatible: in the device tree
 * @twins: further compatibles for the same glass, such as its part number, with
 *	spaces between them; "?" follows one whose sameness is only inferred
 * @pins: the wiring of the board that the glass is sold on
 * @evidence: a grade, which docs/panels.md explains
 * @controller: the chip
 * @split: NULL unless several controllers share the glass
 * @width: in pixels, as the controller sees the glass: its source lines
 * @height: likewise: its gate lines
 * @diagonal: in hundredths of an inch
 * @palette: its inks; glass with four greys is EPAPER_MONO, and has @gray
 * @max_celsius: the top of its rated range, which starts at 0
 * @reset_ms: the vendor's reset pulse; 0 for a short one, which boards need whose
 *	RST line also cuts the supply
 * @clean_after: how many partial refreshes the glass bears before it needs a full one
 * @window: @full can refresh a part of the glass
 * @mirror_x: RAM columns run from right to left
 * @mirror_y: RAM rows run from bottom to top
 * @interleaved: RAM takes the first row, the last, the second, and so on
 * @fixed_border: no way to change the border is known, so it stays as the vendor has it
 * @ram_x: the first RAM column that is on the glass, a multiple of 8
 * @ram_y: the first such row
 * @ram_width: the length that rows are padded to, in pixels; 0 for no padding
 * @vcom_uv: the VCOM voltage without its sign, if the controller reports it
 * @init: registers to set for every waveform
 * @closing: multicolour: registers to set once the booster is off
 * @full: the normal, flashing refresh
 * @quick: a shorter flashing refresh, for mode=fast
 * @fast: a refresh without a flash; black and white only, except on the IT8951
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

/* For FOR_EACH_PANEL() in a family's panels.def, which make catalogue writes. */
#define EPAPER_DECLARE(record, ...)	extern const struct epaper_panel record;

#endif
