// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1685 and its panel. No table size was found, so a waveform file may write nothing.
 * include/panel.h names the sources.
 */

#include "records.h"

static const struct epaper_controller ssd1685 = {
	.name = "ssd1685",
	.family = &ssd16xx_family,
	.busy_high = true,
	.pixel_bits = 1,
	.max_hz = 10 * HZ_PER_MHZ,
	.registers = (const struct epaper_register[]) { {} },
	SSD16XX_LIMITS(200, 384),
};

/* GxEPD2's GDEY029T71H */
const struct epaper_panel gdey029t71h = {
	.name = "gdey029t71h", .compatible = "gooddisplay,gdey029t71h",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &ssd1685,
	.width = 168, .height = 384, .diagonal = 290,
	.max_celsius = 50,
	.clean_after = 20,
	.ram_x = 8,
	.init = SCRIPT(CMD(0x01, 0x7f, 0x01, 0x00), CMD(0x3c, 0x05), CMD(0x21, 0x40, 0x00)),
	.full = { .ms = 3155, .planes = BOTH_PLANES, .update = 0xf7 },
	.quick = {
		.ms = 1698,
		.setup = SCRIPT(CMD(0x1a, 0x6e, 0x00)),
		.planes = BOTH_PLANES,
		.load = 0x91,
		.update = 0xc7,
	},
	.fast = {
		.ms = 353,
		.setup = SCRIPT(CMD(0x21, 0x00, 0x00), CMD(0x1a, 0x6e, 0x00)),
		.planes = CHANGE,
		.update = 0xdc,
	},
};
