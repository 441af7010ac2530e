// SPDX-License-Identifier: GPL-2.0-only
/* The JD796xx controllers and their four-colour panels. include/panel.h names the sources. */

#include "records.h"

/* "jd796xx" stands for the chips of this series that no source names. */
static const struct epaper_controller jd79660 = {
	MULTICOLOR("jd79660", 2),
	JD796XX_LIMITS(200, 200),
};

static const struct epaper_controller jd79661 = {
	MULTICOLOR("jd79661", 2),
	JD796XX_LIMITS(128, 250),
};

static const struct epaper_controller jd79665 = {
	MULTICOLOR("jd79665", 2),
	JD796XX_LIMITS(800, 480, { 0xe5, 1 }),
};

static const struct epaper_controller jd79667 = {
	MULTICOLOR("jd79667", 2),
	JD796XX_LIMITS(184, 384),
};

static const struct epaper_controller jd79668 = {
	MULTICOLOR("jd79668", 2),
	JD796XX_LIMITS(400, 300, { 0xae, 1 }, { 0xbd, 1 }, { 0xbe, 1 }),
};

static const struct epaper_controller jd796xx = {
	MULTICOLOR("jd796xx", 2),
	JD796XX_LIMITS(240, 416, { 0xa8, 1 }, { 0xc3, 1 }, { 0xc9, 1 }, { 0xda, 1 }, { 0xdc, 1 },
		       { 0xdd, 1 }, { 0xde, 1 }, { 0xe8, 1 }, { 0xef, 6 }, { 0xfd, 1 },
		       { 0xff, 1 }),
};

static const struct epaper_split halves = {
	.count = 2,
	.parts = {
		{ "left", 0, 0, 680, 480 },
		{ "right", 680, 0, 680, 480 },
	},
};

/* Waveshare, Adafruit and GxEPD2 all send this to the smaller JD79661 and JD79667 panels. */
#define JD7966X_INIT(setting, width, height)							\
	CMD(0x4d, 0x78), CMD(0x00, setting, 0x29), CMD(0x01, 0x07, 0x00),			\
	CMD(0x03, 0x10, 0x54, 0x44), CMD(0x06, 0x05, 0x00, 0x3f, 0x0a, 0x25, 0x12, 0x1a),	\
	CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02), CMD(0x61, WORD(width), WORD(height)),		\
	CMD(0xe7, 0x1c), CMD(0xe3, 0x22), CMD(0xb4, 0xd0), CMD(0xb5, 0x03), CMD(0xe9, 0x01),	\
	CMD(0x30, 0x08), BARE(0x04)

/* Waveshare's epd4in2g and Pimoroni's inky_jd79668 */
#define JD79668_INIT										\
	CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x29),							\
	CMD(0x06, 0x0d, 0x12, 0x24, 0x25, 0x12, 0x29, 0x10), CMD(0x30, 0x08), CMD(0x50, 0x37),	\
	CMD(0x61, 0x01, 0x90, 0x01, 0x2c), CMD(0xae, 0xcf), CMD(0xb0, 0x13), CMD(0xbd, 0x07),	\
	CMD(0xbe, 0xfe), CMD(0xe9, 0x01)

/* Waveshare's epd1in54g */
const struct epaper_panel waveshare_1in54g = {
	.name = "waveshare-1in54g", .compatible = "waveshare,epd1in54g",
	.twins = "gooddisplay,gdem0154f51h",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &jd79660,
	.width = 200, .height = 200, .diagonal = 154,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x29),
		       CMD(0x06, 0x0d, 0x12, 0x30, 0x20, 0x19, 0x2a, 0x22), CMD(0x50, 0x37),
		       CMD(0x61, 0x00, 0xc8, 0x00, 0xc8), CMD(0xe9, 0x01), CMD(0x30, 0x08),
		       BARE(0x04)),
	.full = { .ms = 21428 },
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x5d),
				AWAITED(0xa5, EPAPER_BYTES(0x00)), PAUSE(100)),
	},
};

/* Waveshare's epd2in13g */
const struct epaper_panel waveshare_2in13g = {
	.name = "waveshare-2in13g", .compatible = "waveshare,epd2in13g",
	.twins = "gooddisplay,gdey0213f51",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &jd79661,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.ram_width = 128,
	.init = SCRIPT(JD7966X_INIT(0x0f, 128, 250)),
	.full = { .ms = 21428 },
};

/* Pimoroni's inky_jd79661 */
const struct epaper_panel inky_phat_jd79661 = {
	.name = "inky-phat-jd79661", .compatible = "pimoroni,inky-phat-jd79661",
	.pins = INKY(1000000, .pull_up = true), .evidence = "A1",
	.controller = &jd79661,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.reset_ms = 30,
	.ram_width = 128,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x29), CMD(0x01, 0x07, 0x00),
		       CMD(0x03, 0x10, 0x54, 0x44),
		       CMD(0x06, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21), CMD(0x50, 0x37),
		       CMD(0x60, 0x02, 0x02), CMD(0x61, 0x00, 0x80, 0x00, 0xfa), CMD(0xe7, 0x1c),
		       CMD(0xe3, 0x22), CMD(0xb6, 0x6f), CMD(0xb4, 0xd0), CMD(0xe9, 0x01),
		       CMD(0x30, 0x08)),
	.full = { .ms = 21428, .boosted = SCRIPT(PAUSE(300)) },
};

/* Adafruit's JD79661 class */
const struct epaper_panel adafruit_2in13_jd79661 = {
	.name = "adafruit-2in13-jd79661", .compatible = "adafruit,eink-2in13-jd79661",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &jd79661,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.reset_ms = 100,
	.ram_width = 128,
	.init = SCRIPT(JD7966X_INIT(0x8f, 128, 250)),
	.full = { .ms = 21428 },
};

/* Waveshare's epd2in13g_V2 */
const struct epaper_panel waveshare_2in13g_v2 = {
	.name = "waveshare-2in13g-v2", .compatible = "waveshare,epd2in13g-v2",
	.twins = "gooddisplay,gdey0213f52?",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd796xx,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.ram_width = 124,
	.init = SCRIPT(CMD(0x61, 0x00, 0x7c, 0x00, 0xfa), CMD(0xe9, 0x01)),
	.full = {
		.ms = 21428,
		.setup = SCRIPT(BARE(0x04)),
	},
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x5a), AWAITED(0xa5), BARE(0x04)),
	},
};

/* Waveshare's epd2in15g */
const struct epaper_panel waveshare_2in15g = {
	.name = "waveshare-2in15g", .compatible = "waveshare,epd2in15g",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd79667,
	.width = 160, .height = 296, .diagonal = 215,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x29), CMD(0x01, 0x07, 0x00),
		       CMD(0x03, 0x10, 0x54, 0x44),
		       CMD(0x06, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21), CMD(0x30, 0x02),
		       CMD(0x41, 0x00), CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02),
		       CMD(0x61, 0x00, 0xa0, 0x01, 0x28), CMD(0x65, 0x00, 0x00, 0x00, 0x00),
		       CMD(0xe7, 0x1c), CMD(0xe3, 0x22), CMD(0xe0, 0x00), CMD(0xb4, 0xd0),
		       CMD(0xb5, 0x03), CMD(0xe9, 0x01), BARE(0x04)),
	.full = { .ms = 21428 },
};

/* Waveshare's epd2in66g */
const struct epaper_panel waveshare_2in66g = {
	.name = "waveshare-2in66g", .compatible = "waveshare,epd2in66g",
	.twins = "gooddisplay,gdey0266f51h",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &jd79667,
	.width = 184, .height = 360, .diagonal = 266,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(JD7966X_INIT(0x0f, 184, 360)),
	.full = { .ms = 26028 },
};

/*
 * bb_epaper's EP266YR2_184x360. Its command 0x03 has a decimal 54, where every other source
 * has 0x54.
 */
const struct epaper_panel gdey0266f52h = {
	.name = "gdey0266f52h", .compatible = "gooddisplay,gdey0266f52h",
	.pins = WAVESHARE_HAT, .evidence = "D",
	.controller = &jd796xx,
	.width = 184, .height = 360, .diagonal = 266,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x09),
		       CMD(0x01, 0x07, 0x00, 0x22, 0x78, 0x0a, 0x22), CMD(0x03, 0x10, 0x54, 0x44),
		       CMD(0x06, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21), CMD(0x30, 0x08),
		       CMD(0x41, 0x00), CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02),
		       CMD(0x61, 0x00, 0xb8, 0x01, 0x68), CMD(0x65, 0x00, 0x00, 0x00, 0x00),
		       CMD(0xe7, 0x1c), CMD(0xe3, 0x22), CMD(0xe0, 0x00), CMD(0xb4, 0xd0),
		       CMD(0xb5, 0x03), CMD(0xe9, 0x01)),
	.full = { .ms = 21428, .setup = SCRIPT(BARE(0x04)) },
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x68), AWAITED(0xa5), BARE(0x04)),
	},
};

/* Waveshare's epd2in9g. The quick waveform's made-up temperature is from the C version. */
const struct epaper_panel waveshare_2in9g = {
	.name = "waveshare-2in9g", .compatible = "waveshare,epd2in9g",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd79667,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x0f, 0x29), CMD(0x01, 0x07, 0x00),
		       CMD(0x03, 0x10, 0x54, 0x44),
		       CMD(0x06, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21), CMD(0x41, 0x00),
		       CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02), CMD(0x61, 0x00, 0x80, 0x01, 0x28),
		       CMD(0x65, 0x00, 0x00, 0x00, 0x00), CMD(0xe7, 0x1c), CMD(0xe3, 0x22),
		       CMD(0xb4, 0xd0), CMD(0xb5, 0x03), CMD(0xe9, 0x01), CMD(0x30, 0x08)),
	.full = {
		.ms = 21428,
		.setup = SCRIPT(BARE(0x04), PAUSE(600)),
	},
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x5a), AWAITED(0xa5), BARE(0x04)),
	},
};

/* GxEPD2's GDEY029F51H */
const struct epaper_panel gdey029f51h = {
	.name = "gdey029f51h", .compatible = "gooddisplay,gdey029f51h",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &jd79667,
	.width = 168, .height = 384, .diagonal = 290,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(JD7966X_INIT(0x0f, 168, 384)),
	.full = { .ms = 21428 },
};

/* Waveshare's epd3in5g */
const struct epaper_panel waveshare_3in5g = {
	.name = "waveshare-3in5g", .compatible = "waveshare,epd3in5g",
	.twins = "gooddisplay,gdem035f51",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &jd79667,
	.width = 184, .height = 384, .diagonal = 350,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x66, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10), CMD(0x4d, 0x78),
		       CMD(0x00, 0x0f, 0x29), CMD(0x01, 0x07, 0x00), CMD(0x03, 0x10, 0x54, 0x44),
		       CMD(0x06, 0x0f, 0x0a, 0x2f, 0x25, 0x22, 0x2e, 0x21), CMD(0x50, 0x37),
		       CMD(0x60, 0x02, 0x02), CMD(0x61, 0x00, 0xb8, 0x01, 0x80), CMD(0xe7, 0x1c),
		       CMD(0xe3, 0x22), CMD(0xb6, 0x6f), CMD(0xb4, 0xd0), CMD(0xe9, 0x01),
		       CMD(0x30, 0x08), BARE(0x04)),
	.full = { .ms = 21428 },
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x5c),
				AWAITED(0xa5, EPAPER_BYTES(0x00)), PAUSE(100)),
	},
};

/* Adafruit's JD79667 class */
const struct epaper_panel adafruit_3in52_jd79667 = {
	.name = "adafruit-3in52-jd79667", .compatible = "adafruit,eink-3in52-jd79667",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &jd79667,
	.width = 180, .height = 384, .diagonal = 352,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.reset_ms = 40,
	.init = SCRIPT(JD7966X_INIT(0x0f, 180, 384)),
	.full = { .ms = 21428 },
};

/* Waveshare's epd3in7g */
const struct epaper_panel waveshare_3in7g = {
	.name = "waveshare-3in7g", .compatible = "waveshare,epd3in7g",
	.twins = "gooddisplay,gdem037f51?",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd796xx,
	.width = 240, .height = 416, .diagonal = 370,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x00, 0x0f, 0x29), CMD(0x01, 0x07, 0x00, 0x22, 0x78, 0x0a, 0x22),
		       CMD(0x03, 0x10, 0x54, 0x44), CMD(0x06, 0xc0, 0xc0, 0xc0), CMD(0x30, 0x08),
		       CMD(0x41, 0x00), CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02),
		       CMD(0x61, 0x00, 0xf0, 0x01, 0xa0), CMD(0x65, 0x00, 0x00, 0x00, 0x00),
		       CMD(0xe7, 0x1c), CMD(0xe3, 0x22), CMD(0xff, 0xa5),
		       CMD(0xef, 0x01, 0x1e, 0x0a, 0x1b, 0x0b, 0x17), CMD(0xc3, 0xfd),
		       CMD(0xdc, 0x01), CMD(0xdd, 0x08), CMD(0xde, 0x41), CMD(0xfd, 0x01),
		       CMD(0xe8, 0x03), CMD(0xda, 0x07), CMD(0xc9, 0x00), CMD(0xa8, 0x0f),
		       CMD(0xff, 0xe3), CMD(0xe9, 0x01), BARE(0x04), CMD(0xff, 0xa5),
		       CMD(0xef, 0x03, 0x1e, 0x0a, 0x1b, 0x0e, 0x15), CMD(0xdc, 0x01),
		       CMD(0xdd, 0x08), CMD(0xde, 0x41), CMD(0xff, 0xe3)),
	.full = { .ms = 21428 },
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 21428,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe6, 0x5b),
				AWAITED(0xa5, EPAPER_BYTES(0x00)), PAUSE(100)),
	},
};

/* Waveshare's epd4in2g */
const struct epaper_panel waveshare_4in2g = {
	.name = "waveshare-4in2g", .compatible = "waveshare,epd4in2g",
	.twins = "gooddisplay,gdem042f52?",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd79668,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(JD79668_INIT, BARE(0x04)),
	.full = { .ms = 27677 },
};

/* Pimoroni's inky_jd79668 */
const struct epaper_panel inky_what_jd79668 = {
	.name = "inky-what-jd79668", .compatible = "pimoroni,inky-what-jd79668",
	.pins = INKY(1000000, .pull_up = true), .evidence = "A1",
	.controller = &jd79668,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.reset_ms = 30,
	.init = SCRIPT(JD79668_INIT),
	.full = { .ms = 27677, .boosted = SCRIPT(PAUSE(300)) },
};

/* Waveshare's epd5in83g. The quick waveform is from the C version. */
const struct epaper_panel waveshare_5in83g = {
	.name = "waveshare-5in83g", .compatible = "waveshare,epd5in83g",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &jd79665,
	.width = 648, .height = 480, .diagonal = 583,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x2f, 0x29), CMD(0xe3, 0x88), CMD(0x50, 0x37),
		       CMD(0x61, 0x02, 0x88, 0x01, 0xe0), CMD(0x65, 0x00, 0x10, 0x00, 0x00),
		       CMD(0xe9, 0x01)),
	.full = {
		.ms = 20918,
		.setup = SCRIPT(CMD(0x30, 0x08), BARE(0x04)),
	},
	.quick = {
		.ms = FOUR_COLOR_QUICK_MS, .slowest_ms = 20918,
		.setup = SCRIPT(BARE(0x04), CMD(0xe0, 0x02), CMD(0xe6, 0x68), AWAITED(0xa5)),
	},
};

/* Waveshare's epd7in5h */
const struct epaper_panel waveshare_7in5h = {
	.name = "waveshare-7in5h", .compatible = "waveshare,epd7in5h",
	.twins = "gooddisplay,gdem075f52",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &jd79665,
	.width = 800, .height = 480, .diagonal = 749,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x00, 0x0f, 0x29), CMD(0x06, 0x0f, 0x8b, 0x93, 0xa1), CMD(0x41, 0x00),
		       CMD(0x50, 0x37), CMD(0x60, 0x02, 0x02), CMD(0x61, 0x03, 0x20, 0x01, 0xe0),
		       CMD(0x62, 0x98, 0x98, 0x98, 0x75, 0xca, 0xb2, 0x98, 0x7e),
		       CMD(0x65, 0x00, 0x00, 0x00, 0x00), CMD(0xe7, 0x1c), CMD(0xe3, 0x00),
		       CMD(0xe9, 0x01), CMD(0x30, 0x08), BARE(0x04)),
	.full = { .ms = 20918 },
};

/* Waveshare's epd10in85g */
const struct epaper_panel waveshare_10in85g = {
	.name = "waveshare-10in85g", .compatible = "waveshare,epd10in85g",
	.pins = WAVESHARE_TWO_SELECTS, .evidence = "A1",
	.controller = &jd79665,
	.split = &halves,
	.width = 1360, .height = 480, .diagonal = 1085,
	.palette = EPAPER_FOUR,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x4d, 0x78), CMD(0x00, 0x2f, 0x29),
		       CMD(0x06, 0x0d, 0x12, 0x30, 0x20, 0x19, 0x3d, 0x0c), CMD(0x50, 0x37),
		       CMD(0x61, 0x02, 0xa8, 0x01, 0xe0), CMD(0x65, 0x00, 0x00, 0x00, 0x00),
		       CMD(0xe0, 0x01), CMD(0xe3, 0x08), CMD(0xe5, 0x08), CMD(0xe9, 0x01),
		       BARE(0x04)),
	.full = { .ms = 20918 },
};
