// SPDX-License-Identifier: GPL-2.0-only
/* The UC8171 (IL0324) and its panel. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller uc8171 = {
	UC81XX("uc8171"),
	.quirks = QUIRK_LONG_INTERVAL,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	UC81XX_LIMITS(240, 416, true, UC_SIZE(3)),
};

/* GxEPD2's GDEW0371W7 */
const struct epaper_panel gdew0371w7 = {
	.name = "gdew0371w7", .compatible = "gooddisplay,gdew0371w7",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8171,
	.width = 240, .height = 416, .diagonal = 370,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x01, 0x07, 0x07, 0x3f, 0x3f), CMD(0x06, 0x17, 0x17, 0x1d),
		       CMD(0x61, 0xf0, 0x01, 0xa0), CMD(0x82, 0x1c), CMD(0x50, 0x29, 0x07),
		       CMD(0x00, 0x1f), BARE(0x04)),
	.full = { .ms = 2954, .planes = CHANGE_WHITE },
};
