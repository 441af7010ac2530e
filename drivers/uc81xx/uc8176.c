// SPDX-License-Identifier: GPL-2.0-only
/* The UC8176 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller uc8176 = {
	UC81XX("uc8176"),
	.quirks = QUIRK_WIDE_WINDOW | QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.vcom = { 100000, 50000, 0x00, 0x3a },
	.revision_len = 1,
	UC81XX_LIMITS(400, 300, true, UC_SIZE(4), UC81XX_FIRST_LINES(4)),
};

/* Waveshare's epd4in2 */
static const struct epaper_command epd4in2_full[] = {
	TABLE(0x20, 44,
	      0x00, 0x08, 0x08, 0x00, 0x00, 0x02, 0x00, 0x0f, 0x0f, 0x00, 0x00, 0x01,
	      0x00, 0x08, 0x08, 0x00, 0x00, 0x02),
	TABLE(0x21, 42,
	      0x50, 0x08, 0x08, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x01,
	      0xa0, 0x08, 0x08, 0x00, 0x00, 0x02),
	TABLE(0x22, 42,
	      0x50, 0x08, 0x08, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x01,
	      0xa0, 0x08, 0x08, 0x00, 0x00, 0x02),
	TABLE(0x23, 42,
	      0x20, 0x08, 0x08, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x01,
	      0x10, 0x08, 0x08, 0x00, 0x00, 0x02),
	TABLE(0x24, 42,
	      0xa0, 0x08, 0x08, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x01,
	      0x50, 0x08, 0x08, 0x00, 0x00, 0x02),
};

static const struct epaper_command epd4in2_fast[] = {
	TABLE(0x20, 44, 0x00, 0x01, 0x20, 0x01, 0x00, 0x01),
	TABLE(0x21, 42, 0x00, 0x01, 0x20, 0x01, 0x00, 0x01),
	TABLE(0x22, 42, 0x20, 0x01, 0x20, 0x01, 0x00, 0x01),
	TABLE(0x23, 42, 0x10, 0x01, 0x20, 0x01, 0x00, 0x01),
	TABLE(0x24, 42, 0x00, 0x01, 0x20, 0x01, 0x00, 0x01),
};

static const struct epaper_command epd4in2_gray[] = {
	TABLE(0x20, 42,
	      0x00, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x60, 0x14, 0x14, 0x00, 0x00, 0x01,
	      0x00, 0x14, 0x00, 0x00, 0x00, 0x01, 0x00, 0x13, 0x0a, 0x01, 0x00, 0x01),
	WAVESHARE_GRAY_TABLES,
};

const struct epaper_panel waveshare_4in2_v1 = {
	.name = "waveshare-4in2-v1", .compatible = "waveshare,epd4in2-v1",
	.twins = "gooddisplay,gdew042t2",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x06, 0x17, 0x17, 0x17), CMD(0x30, 0x3c),
		       CMD(0x61, 0x01, 0x90, 0x01, 0x2c), CMD(0x82, 0x12)),
	.full = {
		.ms = 1546,
		.setup = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b), BARE(0x04), CMD(0x00, 0xbf),
				CMD(0x50, 0x97)),
		.tables = USE(epd4in2_full),
		.planes = { EPAPER_ONES, EPAPER_WHITE },
	},
	/* The vendor's example advises against this waveform. */
	.fast = {
		.ms = 564,
		.setup = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b), BARE(0x04), CMD(0x00, 0xbf),
				CMD(0x50, 0x07)),
		.tables = USE(epd4in2_fast),
		.planes = CHANGE_BLACK,
		.unofficial = true,
	},
	.gray = {
		.ms = 2200,
		.setup = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x13), BARE(0x04),
				CMD(0x00, 0x3f), CMD(0x50, 0x97)),
		.tables = USE(epd4in2_gray),
		.planes = { EPAPER_LIGHT | EPAPER_WHITE, EPAPER_DARK | EPAPER_WHITE },
	},
};

/* Waveshare's epd4in2bc, plus the polarity (0x50) that its pixel data implies. */
static const struct epaper_command epd4in2bc_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x0f), CMD(0x50, 0x77),
};

const struct epaper_panel waveshare_4in2bc = {
	.name = "waveshare-4in2bc", .compatible = "waveshare,epd4in2bc",
	.twins = "gooddisplay,gdew042z15",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd4in2bc_init),
	.full = { .ms = 15772, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_4in2c = {
	.name = "waveshare-4in2c", .compatible = "waveshare,epd4in2c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd4in2bc_init),
	.full = { .ms = 15772, .planes = ACCENT_LOW },
};

/* Waveshare's epd4in2b_V2_old, plus the polarity (0x50) that its pixel data implies. */
const struct epaper_panel waveshare_4in2b_v2_old = {
	.name = "waveshare-4in2b-v2-old", .compatible = "waveshare,epd4in2b-v2-old",
	.twins = "gooddisplay,gdeq042z21",
	.pins = WAVESHARE_HAT, .evidence = "B2",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f), CMD(0x50, 0x77)),
	.full = { .ms = 15172, .planes = ACCENT_LOW },
};

/* The UltraChip branch of epd4in2b_V2, plus the polarity (0x50) that its pixel data implies. */
const struct epaper_panel waveshare_4in2b_v2_uc = {
	.name = "waveshare-4in2b-v2-uc", .compatible = "waveshare,epd4in2b-v2-uc",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f), CMD(0x50, 0x57)),
	.full = { .ms = 15172, .planes = ACCENT_HIGH },
};

/* GxEPD2's GDEW042M01 */
const struct epaper_panel gdew042m01 = {
	.name = "gdew042m01", .compatible = "gooddisplay,gdew042m01",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b), CMD(0x06, 0x17, 0x17, 0x17),
		       CMD(0x30, 0x3a), CMD(0x61, 0x01, 0x90, 0x01, 0x2c), CMD(0x82, 0x1a),
		       CMD(0x00, 0x1f, 0x0d), CMD(0x50, 0x97), BARE(0x04)),
	.full = { .ms = 4653, .planes = CHANGE_WHITE },
};

/* Adafruit's IL0398 class */
const struct epaper_panel adafruit_4in2_il0398_red = {
	.name = "adafruit-4in2-il0398-red", .compatible = "adafruit,eink-4in2-il0398-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8176,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.fixed_border = true,
	.init = SCRIPT(CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x0f),
		       CMD(0x61, 0x01, 0x90, 0x01, 0x2c)),
	.full = { .ms = 15772, .planes = ACCENT_LOW },
};
