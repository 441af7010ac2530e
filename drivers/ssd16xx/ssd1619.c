// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1619 and its panels. That the older Inky wHATs have it is inferred.
 * include/panel.h names the sources.
 */

#include "records.h"

static const struct epaper_controller ssd1619 = {
	SSD16XX("ssd1619", 20, 70, 70), SSD16XX_VCOM,
	SSD16XX_LIMITS(400, 300),
};

/* Pimoroni's inky. No time is published; this is that of similar glass. */
const struct epaper_panel inky_what_black = {
	.name = "inky-what-black", .compatible = "pimoroni,inky-what-black",
	.pins = INKY(488000), .evidence = "A1",
	.controller = &ssd1619,
	.width = 400, .height = 300, .diagonal = 417,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT(300)),
	.full = {
		.ms = 4000,
		.tables = USE(inky_black_table),
		.planes = WITHOUT_RED,
		.update = 0xc7,
	},
};

/* Pimoroni's inky */
const struct epaper_panel inky_what_red = {
	.name = "inky-what-red", .compatible = "pimoroni,inky-what-red",
	.pins = INKY(488000), .evidence = "A1",
	.controller = &ssd1619,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT_WITH_SOURCES(300, 0x30, 0xac, 0x22)),
	.full = { .ms = 15000, .tables = USE(inky_red_table), .planes = WITH_RED, .update = 0xc7 },
};

/* Pimoroni's inky */
const struct epaper_panel inky_what_red_ht = {
	.name = "inky-what-red-ht", .compatible = "pimoroni,inky-what-red-ht",
	.pins = INKY(488000), .evidence = "A1",
	.controller = &ssd1619,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT_WITH_SOURCES(300, 0x30, 0xac, 0x22)),
	.full = {
		.ms = 15000,
		.tables = USE(inky_red_ht_table),
		.planes = WITH_RED,
		.update = 0xc7,
	},
};

/* Pimoroni's inky */
const struct epaper_panel inky_what_yellow = {
	.name = "inky-what-yellow", .compatible = "pimoroni,inky-what-yellow",
	.pins = INKY(488000), .evidence = "A1",
	.controller = &ssd1619,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT_WITH_SOURCES(300, 0x07, 0xac, 0x32)),
	.full = {
		.ms = 15000,
		.tables = USE(inky_yellow_table),
		.planes = WITH_RED,
		.update = 0xc7,
	},
};
