// SPDX-License-Identifier: GPL-2.0-only
/* The SSD2683 and its panel. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller ssd2683 = {
	MULTICOLOR("ssd2683", 2),
	JD796XX_LIMITS(400, 300),
};

/*
 * Pimoroni's inky_ssd2683. No time is published: this is GxEPD2's for the SSD2677, and the
 * slowest is Pimoroni's timeout.
 */
const struct epaper_panel inky_what_ssd2683 = {
	.name = "inky-what-ssd2683", .compatible = "pimoroni,inky-what-ssd2683",
	.pins = INKY(1000000, .pull_up = true), .evidence = "D",
	.controller = &ssd2683,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.reset_ms = 30,
	.init = SCRIPT(CMD(0x00, 0x2f, 0x69), CMD(0x06, 0x0f, 0x8b, 0x9c, 0x96),
		       CMD(0x01, 0x07, 0xf0), CMD(0x50, 0x37), CMD(0x61, 0x01, 0x90, 0x01, 0x2c),
		       CMD(0x62, 0x64, 0x53), CMD(0x65, 0x00, 0x00, 0x00, 0x00), CMD(0x30, 0x08),
		       CMD(0xe9, 0x01), BARE(0x04), PAUSE(300)),
	.full = { .ms = 19255, .slowest_ms = 40000, .boosted = SCRIPT(PAUSE(300)) },
};
