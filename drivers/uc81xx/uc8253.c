// SPDX-License-Identifier: GPL-2.0-only
/* The UC8253 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller uc8253 = {
	UC81XX("uc8253"),
	.quirks = QUIRK_RESTARTS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	UC81XX_LIMITS(240, 480, true, UC_SIZE(3), UC81XX_FIRST_LINES(3)),
};

/*
 * Waveshare's epd3in52, as for its first refresh after a reset. Its durations are frames at 50
 * Hz.
 */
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
	/* The vendor's example advises against this waveform. */
	.fast = {
		.ms = 320,
		.tables = USE(epd3in52_fast),
		.planes = CHANGE_WHITE,
		.unofficial = true,
	},
};

/* Waveshare's epd3in52b. The booster and the refresh are those of the C version. */
const struct epaper_panel waveshare_3in52b = {
	.name = "waveshare-3in52b", .compatible = "waveshare,epd3in52b",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8253,
	.width = 240, .height = 360, .diagonal = 352,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.fixed_border = true,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x03, 0x0d), CMD(0x61, 0xf0, 0x01, 0x68),
		       CMD(0x06, 0x2f, 0x2f, 0x2e)),
	.full = { .ms = 17812, .planes = { EPAPER_BLACK, EPAPER_ACCENT } },
};

/* Adafruit's UC8253_Mono class */
const struct epaper_panel adafruit_3in7_uc8253 = {
	.name = "adafruit-3in7-uc8253", .compatible = "adafruit,eink-3in7-uc8253",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8253,
	.width = 240, .height = 416, .diagonal = 370,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(BARE(0x04), CMD(0x50, 0x97), CMD(0x00, 0xdf, 0x8d)),
	.full = { .ms = 2950, .planes = { EPAPER_ZEROES, EPAPER_WHITE } },
};

/* Adafruit's UC8253_Tricolor class */
const struct epaper_panel adafruit_3in7_uc8253_red = {
	.name = "adafruit-3in7-uc8253-red", .compatible = "adafruit,eink-3in7-uc8253-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8253,
	.width = 240, .height = 416, .diagonal = 370,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.fixed_border = true,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0xcf, 0x8d)),
	.full = { .ms = 17812, .planes = ACCENT_HIGH },
};

/* GxEPD2's GDEQ031T10 */
const struct epaper_panel gdeq031t10 = {
	.name = "gdeq031t10", .compatible = "gooddisplay,gdeq031t10",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8253,
	.width = 240, .height = 320, .diagonal = 310,
	.max_celsius = 50,
	.clean_after = 5,
	.init = SCRIPT(CMD(0x00, 0x1f, 0x0d), CMD(0x50, 0x97)),
	.full = { .ms = 3082, .planes = CHANGE_WHITE },
	.quick = {
		.ms = 1015,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe5, 0x5a)),
		.planes = CHANGE_WHITE,
	},
	.fast = {
		.ms = 650,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe5, 0x79), CMD(0x50, 0xd7)),
		.planes = CHANGE_WHITE,
	},
};

/* GxEPD2's GDEY037T03 */
const struct epaper_panel gdey037t03 = {
	.name = "gdey037t03", .compatible = "gooddisplay,gdey037t03",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8253,
	.width = 240, .height = 416, .diagonal = 370,
	.max_celsius = 50,
	.clean_after = 5,
	.init = SCRIPT(CMD(0x00, 0x1f, 0x0d), CMD(0x50, 0x97)),
	.full = { .ms = 2950, .planes = CHANGE_WHITE },
	.quick = {
		.ms = 1486,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe5, 0x5a)),
		.planes = CHANGE_WHITE,
	},
	.fast = {
		.ms = 343,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe5, 0x6e), CMD(0x50, 0xd7)),
		.planes = CHANGE_WHITE,
	},
};
