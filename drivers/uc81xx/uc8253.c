// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UC8253 and its panels.
 *
 * Unless a comment says otherwise, register values and tables are those of the
 * named driver in Waveshare's e-Paper library (MIT), and durations are the
 * measurements noted in GxEPD2 for that glass or its nearest relative.
 * docs/panels.md lists where a record differs from the vendor's code, and why.
 */

#include "records.h"

/* Its planes trade places after each refresh, and a reset puts them back. */
static const struct epaper_controller uc8253 = {
	UC81XX("uc8253"),
	.quirks = QUIRK_NO_WINDOW,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.forgetful = true,
};

/* epd3in52, as for its first refresh after a reset. Its durations are frames at 50 Hz. */
static const struct epaper_command epd3in52_full[] = {
	TABLE(0x20, 56, 0x01, 0x0f, 0x0f, 0x0f, 0x01, 0x01, 0x01),
	TABLE(0x21, 42, 0x01, 0x4f, 0x8f, 0x0f, 0x01, 0x01, 0x01),
	TABLE(0x22, 56, 0x01, 0x0f, 0x8f, 0x0f, 0x01, 0x01, 0x01),
	TABLE(0x23, 42, 0x01, 0x4f, 0x8f, 0x4f, 0x01, 0x01, 0x01),
	TABLE(0x24, 42, 0x01, 0x0f, 0x8f, 0x4f, 0x01, 0x01, 0x01),
};

static const struct epaper_command epd3in52_fast[] = {
	TABLE(0x20, 56, 0x01, 0x0f, 0x01, 0x00, 0x00, 0x01, 0x01),
	TABLE(0x21, 42, 0x01, 0x0f, 0x01, 0x00, 0x00, 0x01, 0x01),
	TABLE(0x22, 56, 0x01, 0x8f, 0x01, 0x00, 0x00, 0x01, 0x01),
	TABLE(0x23, 42, 0x01, 0x4f, 0x01, 0x00, 0x00, 0x01, 0x01),
	TABLE(0x24, 42, 0x01, 0x0f, 0x01, 0x00, 0x00, 0x01, 0x01),
};

const struct epaper_panel waveshare_3in52 = {
	.name = "waveshare-3in52", .compatible = "waveshare,epd3in52",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8253,
	.width = 240, .height = 360, .diagonal = 352,
	.max_celsius = 50,
	.clean_after = 5,
	.init = SCRIPT(CMD(0x00, 0xff, 0x01), CMD(0x01, 0x03, 0x10, 0x3f, 0x3f, 0x03),
		       CMD(0x06, 0x37, 0x3d, 0x3d), CMD(0x60, 0x22), CMD(0x82, 0x07),
		       CMD(0x30, 0x09), CMD(0xe3, 0x88), CMD(0x61, 0xf0, 0x01, 0x68),
		       CMD(0x50, 0x17)),
	.full = { .ms = 920, .tables = USE(epd3in52_full), .planes = CHANGE_WHITE },
	/* The vendor's example advises against this one. */
	.fast = {
		.ms = 320,
		.tables = USE(epd3in52_fast),
		.planes = CHANGE_WHITE,
		.unofficial = true,
	},
};
