// SPDX-License-Identifier: GPL-2.0-only
/* The IL3895 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller il3895 = {
	SSD16XX("il3895", 4, 30, 30),
	.quirks = QUIRK_EARLY | QUIRK_SHORT_Y,
	.two_banks = true,
	SSD16XX_LIMITS(150, 250),
};

/* Waveshare's epd2in13 */
static const struct epaper_command epd2in13_full[] = {
	TABLE(0x32, 30,
	      0x22, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x11,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e, 0x1e,
	      0x01),
};

static const struct epaper_command epd2in13_fast[] = {
	TABLE(0x32, 30,
	      0x18, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x0f, 0x01),
};

const struct epaper_panel waveshare_2in13_v1 = {
	.name = "waveshare-2in13-v1", .compatible = "waveshare,epd2in13-v1",
	.twins = "gooddisplay,gde0213b1",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &il3895,
	.width = 122, .height = 250, .diagonal = 213,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x01, 0xf9, 0x00, 0x00), CMD(0x0c, 0xd7, 0xd6, 0x9d), CMD(0x2c, 0xa8),
		       CMD(0x3a, 0x1a), CMD(0x3b, 0x08), CMD(0x3c, 0x03)),
	.full = { .ms = 3884, .tables = USE(epd2in13_full), .planes = ONE_PLANE, .update = 0xc4 },
	.fast = { .ms = 268, .tables = USE(epd2in13_fast), .planes = ONE_PLANE, .update = 0xc4 },
};
