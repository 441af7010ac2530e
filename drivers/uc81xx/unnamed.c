// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels that take the UC81xx's commands, on a controller that no source names.
 * include/panel.h names the sources.
 */

#include "records.h"

static const struct epaper_controller unnamed = {
	UC81XX("uc81xx"),
	.quirks = QUIRK_NO_WINDOW,
	.pixel_bits = 1,
	UC81XX_NO_REGISTERS,
	UC81XX_LIMITS(768, 480, false, UC_SIZE(4), { 0xf8, 2 }),
};

/* Waveshare's epd4in37b */
const struct epaper_panel waveshare_4in37b = {
	.name = "waveshare-4in37b", .compatible = "waveshare,epd4in37b",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &unnamed,
	.width = 176, .height = 480, .diagonal = 437,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.fixed_border = true,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f)),
	.full = { .ms = 17812, .planes = ACCENT_HIGH },
};

/* Waveshare's epd5in84 */
const struct epaper_panel waveshare_5in84 = {
	.name = "waveshare-5in84", .compatible = "waveshare,epd5in84",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &unnamed,
	.width = 768, .height = 256, .diagonal = 584,
	.max_celsius = 50,
	.fixed_border = true,
	.init = SCRIPT(CMD(0x61, 0x03, 0x00, 0x01, 0x00), CMD(0x00, 0xdf), CMD(0xf8, 0x60, 0xa5),
		       CMD(0xf8, 0x89, 0xa5), CMD(0xf8, 0x76, 0x1f), CMD(0xf8, 0x7e, 0x31),
		       CMD(0xf8, 0xb8, 0x80), CMD(0xf8, 0x92, 0x00), CMD(0xf8, 0x87, 0x01),
		       CMD(0xf8, 0x88, 0x06), CMD(0xf8, 0xa8, 0x30), CMD(0xf8, 0xe8, 0x88),
		       BARE(0x04)),
	.full = { .ms = 4108, .planes = CHANGE_WHITE },
};

/* bb_epaper's EP583_648x480. The time is that of other 5.83" glass. */
const struct epaper_panel depg0583bn = {
	.name = "depg0583bn", .compatible = "dke,depg0583bn",
	.pins = WAVESHARE_HAT, .evidence = "D",
	.controller = &unnamed,
	.width = 648, .height = 480, .diagonal = 583,
	.max_celsius = 50,
	.fixed_border = true,
	.init = SCRIPT(CMD(0x00, 0x9f), CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x2b), BARE(0x04),
		       CMD(0x06, 0x17, 0x17, 0x17), CMD(0x03, 0x00), CMD(0x41, 0x00),
		       CMD(0x60, 0x22), CMD(0x50, 0xd7), CMD(0x30, 0x3a),
		       CMD(0x61, 0x02, 0x88, 0x01, 0xe0), CMD(0x82, 0x12)),
	.full = { .ms = 4108, .planes = CHANGE_WHITE },
};
