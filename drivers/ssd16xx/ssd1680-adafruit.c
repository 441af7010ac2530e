// SPDX-License-Identifier: GPL-2.0-only
/* Adafruit's panels on the SSD1680. include/panel.h names the sources. */

#include "records.h"

/* Adafruit's SSD1680 classes */
#define ADAFRUIT_INIT(gates)								\
	GATES(gates), CMD(0x2c, 0x36), CMD(0x03, 0x17), CMD(0x04, 0x41, 0x00, 0x32),	\
	CMD(0x3c, 0x05)

/* Adafruit's SSD1680 class */
const struct epaper_panel adafruit_2in13_ssd1680 = {
	.name = "adafruit-2in13-ssd1680", .compatible = "adafruit,eink-2in13-ssd1680",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(250)),
	.full = { .ms = 4012, .planes = WITHOUT_RED, .update = 0xf4 },
};

/* Adafruit's SSD1680_Legacy class: glass from before 2024, or with an FPC-7528B ribbon. */
const struct epaper_panel adafruit_2in13_ssd1680_legacy = {
	.name = "adafruit-2in13-ssd1680-legacy", .compatible = "adafruit,eink-2in13-ssd1680-legacy",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.max_celsius = 50,
	.reset_ms = 100,
	.ram_x = 8,
	.init = SCRIPT(ADAFRUIT_INIT(250)),
	.full = { .ms = 4012, .planes = WITHOUT_RED, .update = 0xf4 },
};

/* Adafruit's SSD1680 class */
const struct epaper_panel adafruit_2in13_ssd1680_red = {
	.name = "adafruit-2in13-ssd1680-red", .compatible = "adafruit,eink-2in13-ssd1680-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(250)),
	.full = { .ms = 14589, .planes = WITH_RED, .update = 0xf4 },
};

/* Adafruit_EPD's ThinkInk_213_Tricolor_RW */
const struct epaper_panel adafruit_2in13_ssd1680_red_rw = {
	.name = "adafruit-2in13-ssd1680-red-rw", .compatible = "adafruit,eink-2in13-ssd1680-red-rw",
	.pins = ADAFRUIT_BONNET, .evidence = "D",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.ram_x = 8,
	.init = SCRIPT(ADAFRUIT_INIT(250)),
	.full = { .ms = 14589, .planes = WITH_RED, .update = 0xf4 },
};

/* Adafruit's SSD1680B class */
const struct epaper_panel adafruit_2in13_ssd1680b = {
	.name = "adafruit-2in13-ssd1680b", .compatible = "adafruit,eink-2in13-ssd1680b",
	.pins = ADAFRUIT_BONNET, .evidence = "B1",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(250)),
	.full = { .ms = 4012, .planes = WITHOUT_RED, .update = 0xf7 },
};

/* Adafruit's SSD1680 class */
const struct epaper_panel adafruit_2in9_ssd1680_red = {
	.name = "adafruit-2in9-ssd1680-red", .compatible = "adafruit,eink-2in9-ssd1680-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &ssd1680,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(296)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xf4 },
};

/* Adafruit_EPD's ThinkInk_266_Grayscale4_MFGN, in black and white */
const struct epaper_panel adafruit_2in66_ssd1680 = {
	.name = "adafruit-2in66-ssd1680", .compatible = "adafruit,eink-2in66-ssd1680",
	.pins = ADAFRUIT_BONNET, .evidence = "D",
	.controller = &ssd1680,
	.width = 152, .height = 296, .diagonal = 266,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(CENTERED_INIT(296)),
	.full = { .ms = 3854, .planes = WITHOUT_RED, .update = 0xf4 },
};

/* Adafruit_EPD's ThinkInk_266_Tricolor_MFGNR */
const struct epaper_panel adafruit_2in66_ssd1680_red = {
	.name = "adafruit-2in66-ssd1680-red", .compatible = "adafruit,eink-2in66-ssd1680-red",
	.pins = ADAFRUIT_BONNET, .evidence = "D",
	.controller = &ssd1680,
	.width = 152, .height = 296, .diagonal = 266,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(296)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xf4 },
};

/* Adafruit_EPD's ThinkInk_290_Grayscale4_EAAMFGN, in black and white */
static const struct epaper_command adafruit_2in9_full[] = {
	TABLE(0x32, 153,
	      0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40, 0x00, 0x00, 0x00,
	      0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00, 0x00,
	      0x80, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x40, 0x00, 0x00, 0x00,
	      0x10, 0x66, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x14, 0x08, 0x00, 0x00, 0x00, 0x00, 0x01, 0x0a, 0x0a, 0x00, 0x0a, 0x0a,
	      0x00, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x14, 0x08, 0x00, 0x01,
	      0x00, 0x00, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x01, 0x00, 0x00,
	      0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
	      0x44, 0x44, 0x44, 0x44, 0x44, 0x44),
};

const struct epaper_panel adafruit_2in9_ssd1680 = {
	.name = "adafruit-2in9-ssd1680", .compatible = "adafruit,eink-2in9-ssd1680",
	.pins = ADAFRUIT_BONNET, .evidence = "D",
	.controller = &ssd1680,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(CENTERED_INIT(296), CMD(0x3f, 0x22), CMD(0x03, 0x17),
		       CMD(0x04, 0x41, 0x00, 0x32), CMD(0x2c, 0x36)),
	.full = {
		.ms = 4012,
		.tables = USE(adafruit_2in9_full),
		.planes = WITHOUT_RED,
		.update = 0xc7,
	},
};
