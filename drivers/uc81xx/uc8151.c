// SPDX-License-Identifier: GPL-2.0-only
/* The UC8151 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller uc8151 = {
	UC81XX("uc8151"),
	.quirks = QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.vcom = { 100000, 50000, 0x00, 0x3a },
	.revision_len = 1,
	UC81XX_LIMITS(160, 296, true, UC_SIZE(3), UC81XX_FIRST_LINES(3)),
};

/* Waveshare's epd2in13d */
static const struct epaper_command epd2in13d_full[] = {
	TABLE(0x20, 44,
	      0x00, 0x08, 0x00, 0x00, 0x00, 0x02, 0x60, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x00, 0x14, 0x00, 0x00, 0x00, 0x01, 0x00, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x21, 42,
	      0x40, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x40, 0x14, 0x00, 0x00, 0x00, 0x01, 0xa0, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x22, 42,
	      0x40, 0x17, 0x00, 0x00, 0x00, 0x02, 0x90, 0x0f, 0x0f, 0x00, 0x00, 0x03,
	      0x40, 0x0a, 0x01, 0x00, 0x00, 0x01, 0xa0, 0x0e, 0x0e, 0x00, 0x00, 0x02),
	TABLE(0x23, 42,
	      0x80, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x80, 0x14, 0x00, 0x00, 0x00, 0x01, 0x50, 0x12, 0x12, 0x00, 0x00, 0x01),
	TABLE(0x24, 42,
	      0x80, 0x08, 0x00, 0x00, 0x00, 0x02, 0x90, 0x28, 0x28, 0x00, 0x00, 0x01,
	      0x80, 0x14, 0x00, 0x00, 0x00, 0x01, 0x50, 0x12, 0x12, 0x00, 0x00, 0x01),
};

/* Waveshare's epd2in13d and epd2in9d, the flexible panels */
static const struct epaper_command flexible_fast[] = {
	TABLE(0x20, 44, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x21, 42, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x22, 42, 0x80, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x23, 42, 0x40, 0x19, 0x01, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x00, 0x19, 0x01, 0x00, 0x00, 0x01),
};

const struct epaper_panel waveshare_2in13d = {
	.name = "waveshare-2in13d", .compatible = "waveshare,epd2in13d",
	.twins = "gooddisplay,gdew0213i5f",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x03), CMD(0x06, 0x17, 0x17, 0x17),
		       BARE(0x04), CMD(0x00, 0xbf, 0x0d), CMD(0x30, 0x3a),
		       CMD(0x61, 0x68, 0x00, 0xd4)),
	.full = {
		.ms = 2057,
		.setup = SCRIPT(CMD(0x82, 0x00), CMD(0x50, 0x97)),
		.tables = USE(epd2in13d_full),
		.planes = { EPAPER_ZEROES, EPAPER_WHITE },
	},
	.fast = {
		.ms = 284,
		.setup = SCRIPT(CMD(0x82, 0x03), CMD(0x50, 0x47)),
		.tables = USE(flexible_fast),
		.planes = CHANGE_BLACK,
	},
};

/* Waveshare's epd2in9d */
const struct epaper_panel waveshare_2in9d = {
	.name = "waveshare-2in9d", .compatible = "waveshare,epd2in9d",
	.twins = "gooddisplay,gdew029i6fd?",
	.pins = WAVESHARE_HAT, .evidence = "B2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.clean_after = 20,
	.full = {
		.ms = 3548,
		.setup = SCRIPT(BARE(0x04), CMD(0x00, 0x1f), CMD(0x61, 0x80, 0x01, 0x28),
				CMD(0x50, 0x97)),
		.planes = { EPAPER_ZEROES, EPAPER_WHITE },
	},
	.fast = {
		.ms = 381,
		.setup = SCRIPT(CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x03),
				CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0xbf),
				CMD(0x30, 0x3a), CMD(0x61, 0x80, 0x01, 0x28), CMD(0x82, 0x12),
				CMD(0x50, 0x97)),
		.tables = USE(flexible_fast),
		.planes = CHANGE_WHITE,
	},
};

/* Waveshare's epd1in54c; GxEPD and epd-waveshare send the same to the red GDEW0154Z17. */
static const struct epaper_command epd1in54c_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x0f, 0x0d), CMD(0x61, 0x98, 0x00, 0x98),
	CMD(0x50, 0x77),
};

/* The WF0154T8 datasheet gives 15 s at most. */
const struct epaper_panel wf0154t8 = {
	.name = "wf0154t8", .compatible = "weifeng,wf0154t8",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 153,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.clean_after = 5,
	.window = true,
	.init = USE(epd1in54c_init),
	.full = { .ms = 15000, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_1in54c = {
	.name = "waveshare-1in54c", .compatible = "waveshare,epd1in54c",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 153,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd1in54c_init),
	.full = { .ms = 15000, .planes = ACCENT_LOW },
};

/* Waveshare's epd2in13bc */
static const struct epaper_command epd2in13bc_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x8f), CMD(0x50, 0xf0),
	CMD(0x61, 0x68, 0x00, 0xd4),
};

const struct epaper_panel waveshare_2in13bc = {
	.name = "waveshare-2in13bc", .compatible = "waveshare,epd2in13bc",
	.twins = "gooddisplay,gdew0213z16",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd2in13bc_init),
	.full = { .ms = 14897, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_2in13c = {
	.name = "waveshare-2in13c", .compatible = "waveshare,epd2in13c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd2in13bc_init),
	.full = { .ms = 14897, .planes = ACCENT_LOW },
};

/* Waveshare's epd2in13b_V3 */
const struct epaper_panel waveshare_2in13b_v3 = {
	.name = "waveshare-2in13b-v3", .compatible = "waveshare,epd2in13b-v3",
	.twins = "gooddisplay,gdew0213z19?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f, 0x89), CMD(0x61, 0x68, 0x00, 0xd4),
		       CMD(0x50, 0x77)),
	.full = { .ms = 16788, .planes = ACCENT_LOW },
};

/* Waveshare's epd2in9bc */
static const struct epaper_command epd2in9bc_init[] = {
	CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x8f), CMD(0x50, 0x77),
	CMD(0x61, 0x80, 0x01, 0x28),
};

const struct epaper_panel waveshare_2in9bc = {
	.name = "waveshare-2in9bc", .compatible = "waveshare,epd2in9bc",
	.twins = "gooddisplay,gdew029z10",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd2in9bc_init),
	.full = { .ms = 14845, .planes = ACCENT_LOW },
};

const struct epaper_panel waveshare_2in9c = {
	.name = "waveshare-2in9c", .compatible = "waveshare,epd2in9c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd2in9bc_init),
	.full = { .ms = 14845, .planes = ACCENT_LOW },
};

/* Waveshare's epd2in9b_V3 */
const struct epaper_panel waveshare_2in9b_v3 = {
	.name = "waveshare-2in9b-v3", .compatible = "waveshare,epd2in9b-v3",
	.twins = "gooddisplay,gdeh029z13?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(BARE(0x04), CMD(0x00, 0x0f, 0x89), CMD(0x61, 0x80, 0x01, 0x28),
		       CMD(0x50, 0x77)),
	.full = { .ms = 17812, .planes = ACCENT_LOW },
};

/* Black and white, with all else from the OTP: the DES panels and Adafruit's UC8151D class. */
static const struct epaper_command stored_mono_init[] = {
	BARE(0x04), CMD(0x00, 0x1f), CMD(0x50, 0x97),
};

/* Waveshare's epd1in54_DES */
const struct epaper_panel waveshare_1in54_des = {
	.name = "waveshare-1in54-des", .compatible = "waveshare,epd1in54-des",
	.twins = "gooddisplay,gdew0154m10?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 154,
	.max_celsius = 50,
	.init = USE(stored_mono_init),
	.full = { .ms = 3665, .planes = CHANGE_WHITE },
};

/* Waveshare's epd2in13_DES */
const struct epaper_panel waveshare_2in13_des = {
	.name = "waveshare-2in13-des", .compatible = "waveshare,epd2in13-des",
	.twins = "gooddisplay,gdew0213m21?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.max_celsius = 50,
	.init = USE(stored_mono_init),
	.full = { .ms = 3286, .planes = CHANGE_WHITE },
};

/* Waveshare's epd2in9_DES */
const struct epaper_panel waveshare_2in9_des = {
	.name = "waveshare-2in9-des", .compatible = "waveshare,epd2in9-des",
	.twins = "gooddisplay,gdew029m06?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.init = USE(stored_mono_init),
	.full = { .ms = 3527, .planes = CHANGE_WHITE },
};

/* Adafruit's IL0373 class */
#define ADAFRUIT_IL0373_INIT(width, height)							\
	CMD(0x01, 0x03, 0x00, 0x2b, 0x2b, 0x09), CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04),	\
	CMD(0x00, 0xcf), CMD(0x50, 0x37), CMD(0x30, 0x29), CMD(0x61, width, WORD(height)),	\
	CMD(0x82, 0x0a)

/* Adafruit's IL0373 class */
const struct epaper_panel adafruit_1in54_il0373_red = {
	.name = "adafruit-1in54-il0373-red", .compatible = "adafruit,eink-1in54-il0373-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8151,
	.width = 152, .height = 152, .diagonal = 154,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_IL0373_INIT(152, 152)),
	.full = { .ms = 15000, .planes = ACCENT_LOW },
};

/* Adafruit's IL0373_213_Flex_Mono class */
const struct epaper_panel adafruit_2in13_il0373_flex = {
	.name = "adafruit-2in13-il0373-flex", .compatible = "adafruit,eink-2in13-il0373-flex",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(CMD(0x06, 0x17, 0x17, 0x17), BARE(0x04), CMD(0x00, 0x1f, 0x0d),
		       CMD(0x50, 0x97)),
	.full = { .ms = 2057, .planes = { EPAPER_ONES, EPAPER_WHITE } },
};

/* Adafruit's IL0373 class */
const struct epaper_panel adafruit_2in13_il0373_red = {
	.name = "adafruit-2in13-il0373-red", .compatible = "adafruit,eink-2in13-il0373-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_IL0373_INIT(104, 212)),
	.full = { .ms = 14897, .planes = ACCENT_LOW },
};

/* Adafruit's IL0373 class */
const struct epaper_panel adafruit_2in9_il0373_red = {
	.name = "adafruit-2in9-il0373-red", .compatible = "adafruit,eink-2in9-il0373-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_IL0373_INIT(128, 296)),
	.full = { .ms = 14845, .planes = ACCENT_LOW },
};

/* Adafruit's UC8151D class */
const struct epaper_panel adafruit_2in9_uc8151d_flex = {
	.name = "adafruit-2in9-uc8151d-flex", .compatible = "adafruit,eink-2in9-uc8151d-flex",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = USE(stored_mono_init),
	.full = { .ms = 3548, .planes = { EPAPER_ZEROES, EPAPER_WHITE } },
};

/* GxEPD2's GDEW0213T5D */
const struct epaper_panel gdew0213t5d = {
	.name = "gdew0213t5d", .compatible = "gooddisplay,gdew0213t5d",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8151,
	.width = 104, .height = 212, .diagonal = 213,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x82, 0x08), CMD(0x00, 0x1f), CMD(0x61, 0x68, 0x00, 0xd4),
		       CMD(0x50, 0x97), BARE(0x04)),
	.full = { .ms = 4616, .planes = CHANGE_WHITE },
};

/* GxEPD2's GDEW026M01 */
const struct epaper_panel gdew026m01 = {
	.name = "gdew026m01", .compatible = "gooddisplay,gdew026m01",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8151,
	.width = 152, .height = 296, .diagonal = 260,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x06, 0x17, 0x17, 0x1f), CMD(0x01, 0x03, 0x00, 0x2b, 0x2b),
		       CMD(0x30, 0x3c), CMD(0x61, 0x98, 0x01, 0x28), CMD(0x82, 0x12),
		       CMD(0x00, 0x1f), CMD(0x50, 0x97), BARE(0x04)),
	.full = { .ms = 3308, .planes = CHANGE_WHITE },
};

/* GxEPD2's GDEW029T5D */
const struct epaper_panel gdew029t5d = {
	.name = "gdew029t5d", .compatible = "gooddisplay,gdew029t5d",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8151,
	.width = 128, .height = 296, .diagonal = 290,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x82, 0x08), CMD(0x00, 0x1f), CMD(0x61, 0x80, 0x01, 0x28),
		       CMD(0x50, 0x97), BARE(0x04)),
	.full = { .ms = 3251, .planes = CHANGE_WHITE },
};
