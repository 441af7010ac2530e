// SPDX-License-Identifier: GPL-2.0-only
/* The EK79686 and its panel. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller ek79686 = {
	UC81XX("ek79686"),
	.quirks = QUIRK_NO_WINDOW,
	.pixel_bits = 1,
	UC81XX_NO_REGISTERS,
	UC81XX_LIMITS(176, 264, false, { 0x4d, 1 }, { 0x83, 1 }, { 0x84, 1 }, { 0x86, 1 },
		      { 0x87, 1 }, { 0x88, 1 }, { 0x90, 1 }, { 0x91, 1 }, { 0xa8, 1 }, { 0xa9, 1 },
		      { 0xaa, 1 }, { 0xab, 1 }, { 0xb1, 1 }, { 0xb9, 1 }),
};

/* Adafruit's EK79686 class */
const struct epaper_panel adafruit_2in7_ek79686_red = {
	.name = "adafruit-2in7-ek79686-red", .compatible = "adafruit,eink-2in7-ek79686-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ek79686,
	.width = 176, .height = 264, .diagonal = 270,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.fixed_border = true,
	.init = SCRIPT(CMD(0x00, 0x0f), CMD(0x4d, 0xaa), CMD(0x87, 0x28), CMD(0x84, 0x00),
		       CMD(0x83, 0x05), CMD(0xa8, 0xdf), CMD(0xa9, 0x05), CMD(0xb1, 0xe8),
		       CMD(0xab, 0xa1), CMD(0xb9, 0x10), CMD(0x88, 0x80), CMD(0x90, 0x02),
		       CMD(0x86, 0x15), CMD(0x91, 0x8d), CMD(0xaa, 0x0f), BARE(0x04)),
	.full = { .ms = 15524, .planes = ACCENT_HIGH },
};
