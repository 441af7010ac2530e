// SPDX-License-Identifier: GPL-2.0-only
/* The HX8717 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller hx8717 = {
	MULTICOLOR("hx8717", 2),
	JD796XX_LIMITS(400, 300, { 0xa2, 1 }),
};

/* Waveshare's epd5in79g: command 0xa2 says which controller listens, and 0 is both. */
static const struct epaper_split halves = {
	.count = 2,
	.one_select = true,
	.parts = {
		{ "left", 0, 0, 396, 272, SCRIPT(CMD(0xa2, 0x02)) },
		{ "right", 396, 0, 396, 272, SCRIPT(CMD(0xa2, 0x01)) },
	},
};

/* GxEPD2's GDEY0420F51 */
const struct epaper_panel gdey0420f51 = {
	.name = "gdey0420f51", .compatible = "gooddisplay,gdey0420f51",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &hx8717,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x00, 0x0f, 0x09), CMD(0x01, 0x07, 0x00, 0x22, 0x78, 0x0a, 0x22),
		       CMD(0x03, 0x10, 0x54, 0x44), CMD(0x06, 0x26, 0x26, 0x26), CMD(0x30, 0x02),
		       CMD(0x41, 0x00), CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02),
		       CMD(0x61, 0x01, 0x90, 0x01, 0x2c), CMD(0x65, 0x00, 0x00, 0x00, 0x00),
		       CMD(0x82, 0xad), CMD(0xe7, 0x1c), CMD(0xe3, 0x22), CMD(0xe0, 0x00),
		       CMD(0xe9, 0x01), BARE(0x04)),
	.full = { .ms = 27677 },
};

/* Waveshare's epd5in79g */
const struct epaper_panel waveshare_5in79g = {
	.name = "waveshare-5in79g", .compatible = "waveshare,epd5in79g",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &hx8717,
	.split = &halves,
	.width = 792, .height = 272, .diagonal = 579,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.interleaved = true,
	.init = SCRIPT(CMD(0xa2, 0x01), CMD(0x00, 0x03, 0x29), CMD(0xa2, 0x02),
		       CMD(0x00, 0x07, 0x29), CMD(0xa2, 0x00), CMD(0x50, 0x97),
		       CMD(0x61, 0x01, 0x8c, 0x01, 0x10), CMD(0x06, 0x38, 0x38, 0x38, 0x00),
		       CMD(0xe9, 0x01), CMD(0xe0, 0x01), BARE(0x04), PAUSE(200)),
	.full = {
		.ms = 20071,
		.boosted = SCRIPT(CMD(0xa2, 0x00)),
	},
};
