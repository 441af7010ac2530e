/* SPDX-License-Identifier: GPL-2.0-only */
/* Panels and controllers as data: what a family driver gives the core. */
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
 */
struct epaper_command {
	u8 opcode;
	u16 len;
	const u8 *data;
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

/* A command; a table filled up with zeroes to @size; a command without parameters. */
#define CMD(op, ...)		{ op, sizeof((u8[]){ __VA_ARGS__ }), (const u8[]){ __VA_ARGS__ } }
#define TABLE(op, size, ...)	{ op, size, (const u8[size]) { __VA_ARGS__ } }
#define BARE(op)		{ op }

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
 * @planes: what the first and second RAM plane are sent
 * @load: SSD16xx: the update sequence that loads a stored waveform first, or 0
 * @update: SSD16xx: the update sequence that refreshes
 * @spares_accent: a fast waveform that leaves accent pixels alone while others change
 * @unofficial: its vendor does not recommend it, or it is reported faulty; for mode=fast only
 */
struct epaper_waveform {
	unsigned int ms;
	unsigned int slowest_ms;
	struct epaper_script setup;
	struct epaper_script tables;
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
	u8 min;
	u8 max;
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
 * @byte_select: it takes one byte for each chip select
 * @busy_after_off: BUSY may stay asserted once the booster is off
 * @two_banks: it has one plane, in two banks that trade places at each refresh
 * @forgetful: it must be reset between any two refreshes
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
	bool byte_select;
	bool busy_after_off;
	bool two_banks;
	bool forgetful;
};

/**
 * struct epaper_pins - how a board is wired to a Raspberry Pi; only its overlay uses this
 * @reset: the GPIO of RST
 * @dc: that of D/C
 * @busy: that of BUSY
 * @power: that of PWR, or 0 if there is none
 * @hz: the clock that the board's maker uses
 */
struct epaper_pins {
	u8 reset;
	u8 dc;
	u8 busy;
	u8 power;
	u32 hz;
};

/* From Waveshare's epdconfig.py. Bare glass gets these too: it usually sits on a Driver HAT. */
#define WAVESHARE_HAT	{ .reset = 17, .dc = 25, .busy = 24, .power = 18, .hz = 4000000 }

/**
 * struct epaper_panel - a glass on a controller
 * @name: as in its overlay's name
 * @compatible: in the device tree
 * @pins: those of the board that it is sold on
 * @evidence: a grade, which docs/panels.md explains
 * @controller: the chip
 * @width: sources, in pixels
 * @height: gates, in pixels
 * @diagonal: in hundredths of an inch
 * @palette: its inks; four greys are @gray instead
 * @max_celsius: the top of its rated range, which starts at 0
 * @clean_after: partial refreshes that it takes before a full one
 * @window: @full can refresh a part of the glass
 * @mirror_x: RAM columns run from right to left
 * @mirror_y: RAM rows run from bottom to top
 * @ram_x: the first RAM column that is on the glass, a multiple of 8
 * @ram_y: the first such row
 * @init: registers to set for every waveform
 * @full: the normal, flashing refresh
 * @quick: a shorter flashing one, for mode=fast
 * @fast: a black/white refresh without a flash
 * @gray: a flashing refresh with four greys
 */
struct epaper_panel {
	const char *name;
	const char *compatible;
	struct epaper_pins pins;
	char evidence[3];
	const struct epaper_controller *controller;
	u16 width;
	u16 height;
	u16 diagonal;
	enum epaper_palette palette;
	u8 max_celsius;
	u8 clean_after;
	bool window;
	bool mirror_x;
	bool mirror_y;
	u16 ram_x;
	u16 ram_y;
	struct epaper_script init;
	struct epaper_waveform full;
	struct epaper_waveform quick;
	struct epaper_waveform fast;
	struct epaper_waveform gray;
};

#endif
