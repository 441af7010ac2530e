// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 7.3" seven-colour glass, whose controller no source names.
 * include/panel.h names the sources.
 */

#include "records.h"

static const struct epaper_controller eink_7color = {
	MULTICOLOR("eink-7color", 4),
	EINK_LIMITS(800, 480, BIT(EPAPER_SIX) | BIT(EPAPER_SEVEN), { 0x13, 2 }, UC_SIZE(4)),
};

/* The three sources differ only in two bytes of the booster, and in the frame rate. */
#define SEVEN_COLOR_INIT(booster_3, booster_4, frame_rate)				\
	CMD(0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18),					\
	CMD(0x01, 0x3f, 0x00, 0x32, 0x2a, 0x0e, 0x2a), CMD(0x00, 0x5f, 0x69),		\
	CMD(0x03, 0x00, 0x54, 0x00, 0x44), CMD(0x05, 0x40, 0x1f, 0x1f, 0x2c),		\
	CMD(0x06, 0x6f, 0x1f, booster_3, booster_4), CMD(0x08, 0x6f, 0x1f, 0x1f, 0x22),	\
	CMD(0x13, 0x00, 0x04), CMD(0x30, frame_rate), CMD(0x41, 0x00), CMD(0x50, 0x3f),	\
	CMD(0x60, 0x02, 0x00), CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x82, 0x1e),	\
	CMD(0x84, 0x00), CMD(0x86, 0x00), CMD(0xe3, 0x2f), CMD(0xe0, 0x00), CMD(0xe6, 0x00)

/* Waveshare's epd7in3f */
const struct epaper_panel waveshare_7in3f = {
	.name = "waveshare-7in3f", .compatible = "waveshare,epd7in3f",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &eink_7color,
	.width = 800, .height = 480, .diagonal = 730,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(SEVEN_COLOR_INIT(0x1f, 0x22, 0x3c)),
	.full = { .ms = 38858 },
};

/* Pimoroni's inky_ac073tc1a */
const struct epaper_panel inky_impression_7in3 = {
	.name = "inky-impression-7in3", .compatible = "pimoroni,inky-impression-7in3",
	.pins = INKY(5000000), .evidence = "A1",
	.controller = &eink_7color,
	.width = 800, .height = 480, .diagonal = 730,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.reset_ms = 100,
	.init = SCRIPT(SEVEN_COLOR_INIT(0x16, 0x25, 0x02)),
	.full = { .ms = 38858 },
};

/* GxEPD2's GDEY073D46 */
const struct epaper_panel gdey073d46 = {
	.name = "gdey073d46", .compatible = "gooddisplay,gdey073d46",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &eink_7color,
	.width = 800, .height = 480, .diagonal = 730,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(SEVEN_COLOR_INIT(0x16, 0x25, 0x02), BARE(0x04)),
	.full = { .ms = 38858 },
};
