// SPDX-License-Identifier: GPL-2.0-only
/* The SSD1608 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller ssd1608 = {
	SSD16XX("ssd1608", 4, 30, 30),
	.quirks = QUIRK_EARLY,
	.two_banks = true,
	SSD16XX_LIMITS(240, 320),
};

/*
 * Waveshare's epd1in54. Adafruit's SSD1608 class and Pimoroni's inky_ssd1608 have the same
 * table.
 */
const struct epaper_command ssd1608_full_table[] = {
	TABLE(0x32, 30,
	      0x02, 0x02, 0x01, 0x11, 0x12, 0x12, 0x22, 0x22, 0x66, 0x69,
	      0x69, 0x59, 0x58, 0x99, 0x99, 0x88, 0x00, 0x00, 0x00, 0x00,
	      0xf8, 0xb4, 0x13, 0x51, 0x35, 0x51, 0x51, 0x19, 0x01),
};

/* Waveshare's epd1in54 and epd2in9 */
static const struct epaper_command ssd1608_fast_table[] = {
	TABLE(0x32, 30,
	      0x10, 0x18, 0x18, 0x08, 0x18, 0x18, 0x08, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x13, 0x14, 0x44, 0x12),
};

const struct epaper_panel waveshare_1in54_v1 = {
	.name = "waveshare-1in54-v1", .compatible = "waveshare,epd1in54-v1",
	.twins = "gooddisplay,gdep015oc1",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &ssd1608,
	.width = 200, .height = 200, .diagonal = 154,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x01, 0xc7, 0x00, 0x00), CMD(0x0c, 0xd7, 0xd6, 0x9d), CMD(0x2c, 0xa8),
		       CMD(0x3a, 0x1a), CMD(0x3b, 0x08)),
	.full = {
		.ms = 1113,
		.setup = SCRIPT(CMD(0x3c, 0x01)),
		.tables = USE(ssd1608_full_table),
		.planes = ONE_PLANE,
		.update = 0xc4,
	},
	.fast = {
		.ms = 291,
		.tables = USE(ssd1608_fast_table),
		.planes = ONE_PLANE,
		.update = 0xc4,
	},
};

/* Waveshare's epd2in9 */
static const struct epaper_command epd2in9_full[] = {
	TABLE(0x32, 30,
	      0x50, 0xaa, 0x55, 0xaa, 0x11, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0xff, 0xff, 0x1f),
};

const struct epaper_panel waveshare_2in9_v1 = {
	.name = "waveshare-2in9-v1", .compatible = "waveshare,epd2in9-v1",
	.twins = "gooddisplay,gdeh029a1",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &ssd1608,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x01, 0x27, 0x01, 0x00), CMD(0x0c, 0xd7, 0xd6, 0x9d), CMD(0x2c, 0xa8),
		       CMD(0x3a, 0x1a), CMD(0x3b, 0x08)),
	.full = {
		.ms = 1575,
		.setup = SCRIPT(CMD(0x3c, 0x01)),
		.tables = USE(epd2in9_full),
		.planes = ONE_PLANE,
		.update = 0xc4,
	},
	.fast = {
		.ms = 412,
		.tables = USE(ssd1608_fast_table),
		.planes = ONE_PLANE,
		.update = 0xc4,
	},
};

/* Adafruit's SSD1608 class */
const struct epaper_panel adafruit_1in54_ssd1608 = {
	.name = "adafruit-1in54-ssd1608", .compatible = "adafruit,eink-1in54-ssd1608",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ssd1608,
	.width = 200, .height = 200, .diagonal = 154,
	.max_celsius = 50,
	.reset_ms = 100,
	.fixed_border = true,
	.init = SCRIPT(CMD(0x01, 0xc7, 0x00, 0x00), CMD(0x3a, 0x1b), CMD(0x3b, 0x0b),
		       CMD(0x2c, 0x70)),
	.full = {
		.ms = 1113,
		.tables = USE(ssd1608_full_table),
		.planes = ONE_PLANE,
		.update = 0xc7,
	},
};
