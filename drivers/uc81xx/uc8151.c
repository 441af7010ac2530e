// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UC8151 and its panels.
 *
 * Unless a comment says otherwise, register values and tables are those of the
 * named driver in Waveshare's e-Paper library (MIT), and durations are the
 * measurements noted in GxEPD2 for that glass or its nearest relative.
 * docs/panels.md lists where a record differs from the vendor's code, and why.
 */

#include "records.h"

static const struct epaper_controller uc8151 = {
	UC81XX("uc8151"),
	.quirks = QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.vcom = { 100000, 50000, 0x00, 0x3a },
	.revision_len = 1,
};

/* epd2in13d; epd2in9d has the same fast tables. */
static const struct epaper_command epd2in13d_full[] = {
	TABLE(0x20, 44,
	      0x00, 0x08, 0x00, 0x00, 0x00, 0x02, 0x60, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x00, 0x14, 0x00, 0x00, 0x00, 0x01, 0x00, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x21, 42,
	      0x40, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x40, 0x14, 0x00, 0x00, 0x00, 0x01, 0xa0, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x22, 42,
	      0x40, 0x17, 0x00, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x03,
	      0x40, 0x0a, 0x01, 0x00, 0x00, 0x01, 0xa0, 0x0e, 0x0e, 0x00, 0x00, 0x02),
	TABLE(0x23, 42,
	      0x80, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x80, 0x14, 0x00, 0x00, 0x00, 0x01, 0x50, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x24, 42,
	      0x80, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x80, 0x14, 0x00, 0x00, 0x00, 0x01, 0x50, 0x12, 0x12, 0x00, 0x00, 0x01),
};

static const struct epaper_command epd2in13d_fast[] = {
	TABLE(0x20, 44, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x21, 42, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x22, 42, 0x80, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x23, 42, 0x40, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
};

const struct epaper_panel waveshare_2in13d = {
	.name = "waveshare-2in13d", .compatible = "waveshare,epd2in13d",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x03), CMD(0x06, 0x17, 0x17, 0x17),
		       BARE(0x04), CMD(0x00, 0xbf, 0x0d), CMD(0x30, 0x3a),
		       CMD(0x61, 0x68, 0x00, 0xd4)),
	.full = {
		.ms = 2057,
		.setup = SCRIPT(CMD(0x82, 0x00), CMD(0x50, 0x97)),
		.tables = USE(epd2in13d_full),
		.planes = { EPAPER_ZEROES, EPAPER_WHITE },
	},
	.fast = {
		.ms = 284,
		.setup = SCRIPT(CMD(0x82, 0x03), CMD(0x50, 0x47)),
		.tables = USE(epd2in13d_fast),
		.planes = CHANGE_BLACK,
	},
};

/* epd2in9d */
const struct epaper_panel waveshare_2in9d = {
	.name = "waveshare-2in9d", .compatible = "waveshare,epd2in9d",
	.pins = WAVESHARE_HAT, .evidence = "B2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.clean_after = 20,
	.full = {
		.ms = 3548,
		.setup = SCRIPT(BARE(0x04), CMD(0x00, 0x1f), CMD(0x61, 0x80, 0x01, 0x28),
				CMD(0x50, 0x97)),
		.planes = { EPAPER_ZEROES, EPAPER_WHITE },
	},
	.fast = {
		.ms = 381,
		.setup = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x03),
				CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0xbf),
				CMD(0x30, 0x3a), CMD(0x61, 0x80, 0x01, 0x28), CMD(0x82, 0x12),
				CMD(0x50, 0x97)),
		.tables = USE(epd2in13d_fast),
		.planes = CHANGE_WHITE,
	},
};

/* epd1in54c; GxEPD and epd-waveshare send the same to the red GDEW0154Z17. */
static const struct epaper_command epd1in54c_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x0f, 0x0d), CMD(0x61, 0x98, 0x00, 0x98),
	CMD(0x50, 0x77),
};

/* The WF0154T8 datasheet gives 15 s at most. */
const struct epaper_panel wf0154t8 = {
	.name = "wf0154t8", .compatible = "weifeng,wf0154t8",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 153,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.clean_after = 5,
	.window = true,
	.init = USE(epd1in54c_init),
	.full = { .ms = 15000, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_1in54c = {
	.name = "waveshare-1in54c", .compatible = "waveshare,epd1in54c",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 153,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd1in54c_init),
	.full = { .ms = 15000, .planes = ACCENT_LOW },
};

/* epd2in13bc */
static const struct epaper_command epd2in13bc_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x8f), CMD(0x50, 0xf0),
	CMD(0x61, 0x68, 0x00, 0xd4),
};

const struct epaper_panel waveshare_2in13bc = {
	.name = "waveshare-2in13bc", .compatible = "waveshare,epd2in13bc",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd2in13bc_init),
	.full = { .ms = 14897, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_2in13c = {
	.name = "waveshare-2in13c", .compatible = "waveshare,epd2in13c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd2in13bc_init),
	.full = { .ms = 14897, .planes = ACCENT_LOW },
};

/* epd2in13b_V3 */
const struct epaper_panel waveshare_2in13b_v3 = {
	.name = "waveshare-2in13b-v3", .compatible = "waveshare,epd2in13b-v3",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f, 0x89), CMD(0x61, 0x68, 0x00, 0xd4),
		       CMD(0x50, 0x77)),
	.full = { .ms = 16788, .planes = ACCENT_LOW },
};

/* epd2in9bc */
static const struct epaper_command epd2in9bc_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x8f), CMD(0x50, 0x77),
	CMD(0x61, 0x80, 0x01, 0x28),
};

const struct epaper_panel waveshare_2in9bc = {
	.name = "waveshare-2in9bc", .compatible = "waveshare,epd2in9bc",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd2in9bc_init),
	.full = { .ms = 14845, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_2in9c = {
	.name = "waveshare-2in9c", .compatible = "waveshare,epd2in9c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd2in9bc_init),
	.full = { .ms = 14845, .planes = ACCENT_LOW },
};

/* epd2in9b_V3 */
const struct epaper_panel waveshare_2in9b_v3 = {
	.name = "waveshare-2in9b-v3", .compatible = "waveshare,epd2in9b-v3",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f, 0x89), CMD(0x61, 0x80, 0x01, 0x28),
		       CMD(0x50, 0x77)),
	.full = { .ms = 17812, .planes = ACCENT_LOW },
};
