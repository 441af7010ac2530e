// SPDX-License-Identifier: GPL-2.0-only
/* The UC8175 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_register uc8175_registers[] = {
	{ 0x01, 4 }, { 0x06, 1 }, { 0x23, 42, 42 }, { 0x24, 42, 42 }, { 0x2a, 2 }, { 0x30, 1 },
	{ 0x82, 1 }, {}
};

static const struct epaper_controller uc8175 = {
	UC81XX("uc8175"),
	.quirks = QUIRK_LOW_WINDOW | QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	.registers = uc8175_registers,
	.vcom = { 100000, 50000, 0x00, 0x3a },
	UC81XX_LIMITS(80, 160, true, UC_SIZE(2), { 0xd2, 1 }),
};

/* Waveshare's epd1in02 */
static const struct epaper_command epd1in02_full[] = {
	TABLE(0x23, 42, 0x60, 0x5a, 0x5a, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x90, 0x5a, 0x5a, 0x00, 0x00, 0x01),
};

static const struct epaper_command epd1in02_fast[] = {
	TABLE(0x23, 42, 0x60, 0x01, 0x01, 0x00, 0x00, 0x01, 0x80, 0x1f, 0x00, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x90, 0x01, 0x01, 0x00, 0x00, 0x01, 0x40, 0x1f, 0x00, 0x00, 0x00, 0x01),
};

const struct epaper_panel waveshare_1in02 = {
	.name = "waveshare-1in02", .compatible = "waveshare,epd1in02",
	.twins = "gooddisplay,gdew0102t4",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8175,
	.width = 80, .height = 128, .diagonal = 102,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0xd2, 0x3f), CMD(0x00, 0x6f), CMD(0x01, 0x03, 0x00, 0x2b, 0x2b),
		       CMD(0x06, 0x3f), CMD(0x2a, 0x00, 0x00), CMD(0x30, 0x17), CMD(0x60, 0x22),
		       CMD(0x61, 0x50, 0x80), CMD(0x82, 0x12), CMD(0xe3, 0x33)),
	.full = {
		.ms = 3507,
		.setup = SCRIPT(CMD(0x50, 0x57)),
		.tables = USE(epd1in02_full),
		.planes = { EPAPER_ONES, EPAPER_WHITE },
	},
	.fast = {
		.ms = 1102,
		.setup = SCRIPT(CMD(0x50, 0xf2)),
		.tables = USE(epd1in02_fast),
		.planes = CHANGE_WHITE,
	},
};
