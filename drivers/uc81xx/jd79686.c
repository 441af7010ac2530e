// SPDX-License-Identifier: GPL-2.0-only
/* The JD79686 and its panel. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller jd79686 = {
	UC81XX("jd79686"),
	.quirks = QUIRK_WIDE_WINDOW,
	.pixel_bits = 1,
	UC81XX_NO_REGISTERS,
	UC81XX_LIMITS(680, 480, true, UC_SIZE(4), { 0x4d, 1 }, { 0x62, 4 }, { 0xa6, 1 },
		      { 0xae, 1 }, { 0xb4, 1 }, { 0xb6, 1 }, { 0xb7, 1 }, { 0xe8, 1 }, { 0xf7, 1 }),
};

static const struct epaper_split halves = {
	.count = 2,
	.parts = {
		{ "left", 0, 0, 680, 480 },
		{ "right", 680, 0, 680, 480 },
	},
};

/* Waveshare's epd10in85 */
const struct epaper_panel waveshare_10in85 = {
	.name = "waveshare-10in85", .compatible = "waveshare,epd10in85",
	.twins = "gooddisplay,gdem1085t51",
	.pins = WAVESHARE_TWO_SELECTS, .evidence = "A2",
	.controller = &jd79686,
	.split = &halves,
	.width = 1360, .height = 480, .diagonal = 1085,
	.max_celsius = 50,
	.clean_after = 5,
	.init = SCRIPT(CMD(0x4d, 0x55), CMD(0xa6, 0x38), CMD(0xb4, 0x5d), CMD(0xb6, 0x80),
		       CMD(0xb7, 0x00), CMD(0xf7, 0x02), CMD(0xae, 0xa0), CMD(0xe0, 0x01),
		       CMD(0x00, 0x9f, 0x0d), CMD(0x06, 0x57, 0x24, 0x28, 0x32, 0x08, 0x48),
		       CMD(0x61, 0x02, 0xa8, 0x01, 0xe0), CMD(0x62, 0x00, 0x00, 0x00, 0x00),
		       CMD(0x60, 0x31), CMD(0x50, 0x97), CMD(0xe8, 0x01)),
	.full = { .ms = 3472, .planes = { EPAPER_ONES, EPAPER_WHITE } },
	.fast = {
		.ms = 613,
		.setup = SCRIPT(CMD(0x82, 0x12), CMD(0xe0, 0x03), CMD(0xe5, 0x64)),
		.planes = CHANGE_WHITE,
	},
};
