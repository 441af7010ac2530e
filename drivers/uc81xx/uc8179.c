// SPDX-License-Identifier: GPL-2.0-only
/* The UC8179 and its panels. include/panel.h names the sources. */

#include "records.h"

const struct epaper_controller uc8179 = {
	UC81XX("uc8179"),
	.quirks = QUIRK_WIDE_WINDOW | QUIRK_LONG_INTERVAL | QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.vcom = { 100000, 50000, 0x00, 0x4f },
	.revision_len = 7,
	UC81XX_LIMITS(800, 600, true, UC_SIZE(4), UC81XX_FIRST_LINES(4)),
};

/* Waveshare's epd5in83_V2. On the UC8179 a made-up temperature (0xe5) picks a stored waveform. */
const struct epaper_panel waveshare_5in83_v2 = {
	.name = "waveshare-5in83-v2", .compatible = "waveshare,epd5in83-v2",
	.twins = "gooddisplay,gdeq0583t31?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0x00, 0x1f)),
	.full = {
		.ms = 4108,
		.setup = SCRIPT(BARE(0x04), CMD(0x50, 0x21, 0x07)),
		.planes = { EPAPER_WHITE, EPAPER_WHITE },
	},
	.quick = {
		.ms = 1157,
		.setup = SCRIPT(CMD(0x50, 0x29, 0x07), CMD(0xe0, 0x02), CMD(0xe5, 0x5a)),
		.planes = { EPAPER_WHITE, EPAPER_WHITE },
	},
	.fast = {
		.ms = 491,
		.setup = SCRIPT(CMD(0xe0, 0x02), CMD(0xe5, 0x6e), BARE(0x04),
				CMD(0x50, 0xa9, 0x07)),
		.planes = CHANGE_WHITE,
	},
	.gray = {
		.ms = 4108,
		.setup = SCRIPT(CMD(0x06, 0x27, 0x27, 0x18, 0x17), CMD(0x50, 0x21, 0x07),
				CMD(0xe0, 0x02), CMD(0xe5, 0x5f)),
		.planes = { EPAPER_DARK | EPAPER_WHITE, EPAPER_LIGHT | EPAPER_WHITE },
	},
};

/* Waveshare's epd7in5_V2 and epd7in5b_V2 */
static const struct epaper_command stored_fast_setup[] = {
	CMD(0x00, 0x1f), BARE(0x04), CMD(0xe0, 0x02), CMD(0xe5, 0x6e), CMD(0x50, 0xa9, 0x07),
};

/*
 * Waveshare's epd7in5_V2, with the power saving (0xe3) that GxEPD2 found dithered pictures to
 * need.
 */
const struct epaper_panel waveshare_7in5_v2 = {
	.name = "waveshare-7in5-v2", .compatible = "waveshare,epd7in5-v2",
	.twins = "gooddisplay,gdey075t7?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.max_celsius = 50,
	.clean_after = 20,
	.init = SCRIPT(CMD(0xe3, 0x22)),
	.full = {
		.ms = 4108,
		.setup = SCRIPT(CMD(0x06, 0x17, 0x17, 0x28, 0x17),
				CMD(0x01, 0x07, 0x07, 0x28, 0x17), BARE(0x04), CMD(0x00, 0x1f),
				CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x15, 0x00),
				CMD(0x50, 0x10, 0x07), CMD(0x60, 0x22)),
		.planes = { EPAPER_WHITE, EPAPER_BLACK },
	},
	.quick = {
		.ms = 1171,
		.setup = SCRIPT(CMD(0x00, 0x1f), CMD(0x50, 0x10, 0x07), BARE(0x04),
				CMD(0x06, 0x27, 0x27, 0x18, 0x17), CMD(0xe0, 0x02),
				CMD(0xe5, 0x5a)),
		.planes = { EPAPER_WHITE, EPAPER_BLACK },
	},
	.fast = {
		/* GxEPD2 notes the longer time for early batches. */
		.ms = 435, .slowest_ms = 1580,
		.setup = USE(stored_fast_setup),
		.planes = CHANGE_WHITE,
	},
	.gray = {
		.ms = 4108,
		.setup = SCRIPT(CMD(0x00, 0x1f), CMD(0x50, 0x10, 0x07), BARE(0x04),
				CMD(0x06, 0x27, 0x27, 0x18, 0x17), CMD(0xe0, 0x02),
				CMD(0xe5, 0x5f)),
		.planes = { EPAPER_BLACK | EPAPER_LIGHT, EPAPER_BLACK | EPAPER_DARK },
	},
};

/* Waveshare's epd7in5_V2_old */
static const struct epaper_command epd7in5_v2_old_full[] = {
	TABLE(0x20, 42,
	      0x00, 0x0f, 0x0f, 0x00, 0x00, 0x01, 0x00, 0x0f, 0x01, 0x0f, 0x01, 0x02,
	      0x00, 0x0f, 0x0f, 0x00, 0x00, 0x01),
	TABLE(0x21, 42,
	      0x10, 0x0f, 0x0f, 0x00, 0x00, 0x01, 0x84, 0x0f, 0x01, 0x0f, 0x01, 0x02,
	      0x20, 0x0f, 0x0f, 0x00, 0x00, 0x01),
	TABLE(0x22, 42,
	      0x10, 0x0f, 0x0f, 0x00, 0x00, 0x01, 0x84, 0x0f, 0x01, 0x0f, 0x01, 0x02,
	      0x20, 0x0f, 0x0f, 0x00, 0x00, 0x01),
	TABLE(0x23, 42,
	      0x80, 0x0f, 0x0f, 0x00, 0x00, 0x01, 0x84, 0x0f, 0x01, 0x0f, 0x01, 0x02,
	      0x40, 0x0f, 0x0f, 0x00, 0x00, 0x01),
	TABLE(0x24, 42,
	      0x80, 0x0f, 0x0f, 0x00, 0x00, 0x01, 0x84, 0x0f, 0x01, 0x0f, 0x01, 0x02,
	      0x40, 0x0f, 0x0f, 0x00, 0x00, 0x01),
};

static const struct epaper_command epd7in5_v2_old_quick[] = {
	TABLE(0x20, 42,
	      0x00, 0x32, 0x32, 0x00, 0x00, 0x01, 0x00, 0x0a, 0x0a, 0x00, 0x00, 0x00,
	      0x00, 0x28),
	TABLE(0x21, 42,
	      0x60, 0x32, 0x32, 0x00, 0x00, 0x01, 0x60, 0x0a, 0x0a, 0x00, 0x00, 0x00,
	      0x80, 0x28),
	TABLE(0x22, 42,
	      0x60, 0x32, 0x32, 0x00, 0x00, 0x01, 0x60, 0x0a, 0x0a, 0x00, 0x00, 0x00,
	      0x80, 0x28),
	TABLE(0x23, 42,
	      0x90, 0x32, 0x32, 0x00, 0x00, 0x01, 0x60, 0x0a, 0x0a, 0x00, 0x00, 0x00,
	      0x40, 0x28),
	TABLE(0x24, 42,
	      0x90, 0x32, 0x32, 0x00, 0x00, 0x01, 0x60, 0x0a, 0x0a, 0x00, 0x00, 0x00,
	      0x40, 0x28),
};

static const struct epaper_command epd7in5_v2_old_fast[] = {
	TABLE(0x20, 42, 0x00, 0x14, 0x02, 0x00, 0x00, 0x01),
	TABLE(0x21, 42, 0x20, 0x14, 0x02, 0x00, 0x00, 0x01),
	TABLE(0x22, 42, 0x80, 0x14, 0x02, 0x00, 0x00, 0x01),
	TABLE(0x23, 42, 0x40, 0x14, 0x02, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x00, 0x14, 0x02, 0x00, 0x00, 0x01),
};

#define EPD7IN5_V2_OLD_QUICK_SETUP								\
	CMD(0x00, 0x3f), CMD(0x06, 0x17, 0x17, 0x28, 0x18), CMD(0x60, 0x22),			\
	CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x65, 0x00, 0x00, 0x00, 0x00), BARE(0x04),	\
	CMD(0x52, 0x02), CMD(0x30, 0x06), CMD(0x01, 0x17, 0x07, 0x3f, 0x3f, 0x0d),		\
	CMD(0x2a, 0x00, 0x00), CMD(0x82, 0x1c)

const struct epaper_panel waveshare_7in5_v2_old = {
	.name = "waveshare-7in5-v2-old", .compatible = "waveshare,epd7in5-v2-old",
	.twins = "gooddisplay,gdew075t7",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.max_celsius = 50,
	.clean_after = 20,
	.full = {
		.ms = 4108,
		.setup = SCRIPT(CMD(0x01, 0x17, 0x17, 0x3f, 0x3f, 0x11), CMD(0x82, 0x24),
				CMD(0x06, 0x27, 0x27, 0x2f, 0x17), CMD(0x30, 0x06), BARE(0x04),
				CMD(0x00, 0x3f), CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x15, 0x00),
				CMD(0x50, 0x10, 0x07), CMD(0x60, 0x22),
				CMD(0x65, 0x00, 0x00, 0x00, 0x00)),
		.tables = USE(epd7in5_v2_old_full),
		.planes = { EPAPER_WHITE, EPAPER_BLACK },
	},
	.quick = {
		.ms = 2000,
		.setup = SCRIPT(EPD7IN5_V2_OLD_QUICK_SETUP, CMD(0x50, 0x22, 0x07)),
		.tables = USE(epd7in5_v2_old_quick),
		.planes = { EPAPER_WHITE, EPAPER_BLACK },
	},
	.fast = {
		.ms = 500, .slowest_ms = 1584,
		.setup = SCRIPT(EPD7IN5_V2_OLD_QUICK_SETUP, CMD(0x50, 0xa9, 0x07)),
		.tables = USE(epd7in5_v2_old_fast),
		.planes = CHANGE_WHITE,
	},
};

/* Waveshare's epd5in83b_V2 */
const struct epaper_panel waveshare_5in83b_v2 = {
	.name = "waveshare-5in83b-v2", .compatible = "waveshare,epd5in83b-v2",
	.twins = "gooddisplay,gdew0583z83?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x01, 0x07, 0x07, 0x3f, 0x3f), BARE(0x04), CMD(0x00, 0x0f),
		       CMD(0x61, 0x02, 0x88, 0x01, 0xe0), CMD(0x15, 0x00), CMD(0x50, 0x11, 0x07),
		       CMD(0x60, 0x22)),
	.full = { .ms = 22103, .planes = ACCENT_HIGH },
};

/* Waveshare's epd7in5b_V2_old */
const struct epaper_panel waveshare_7in5b_v2_old = {
	.name = "waveshare-7in5b-v2-old", .compatible = "waveshare,epd7in5b-v2-old",
	.twins = "gooddisplay,gdew075z08",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x01, 0x07, 0x07, 0x3f, 0x3f), BARE(0x04), CMD(0x00, 0x0f),
		       CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x15, 0x00), CMD(0x50, 0x11, 0x07),
		       CMD(0x60, 0x22), CMD(0x65, 0x00, 0x00, 0x00, 0x00)),
	.full = { .ms = 17133, .planes = ACCENT_HIGH },
};

/* Waveshare's epd7in5b_V2. A made-up temperature (0xe5) picks a stored waveform. */
const struct epaper_panel waveshare_7in5b_v2 = {
	.name = "waveshare-7in5b-v2", .compatible = "waveshare,epd7in5b-v2",
	.twins = "gooddisplay,gdey075z08?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.clean_after = 10,
	.full = {
		.ms = 26332,
		.setup = SCRIPT(CMD(0x01, 0x07, 0x07, 0x3f, 0x3f),
				CMD(0x06, 0x17, 0x17, 0x28, 0x17), BARE(0x04), CMD(0x00, 0x0f),
				CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x15, 0x00),
				CMD(0x50, 0x11, 0x07), CMD(0x60, 0x22)),
		.planes = ACCENT_HIGH,
	},
	.quick = {
		.ms = 16840,
		.setup = SCRIPT(CMD(0x00, 0x0f), BARE(0x04), CMD(0x06, 0x27, 0x27, 0x18, 0x17),
				CMD(0xe0, 0x02), CMD(0xe5, 0x5a), CMD(0x50, 0x11, 0x07)),
		.planes = ACCENT_HIGH,
	},
	/* GxEPD2 reports this waveform as faulty, and the vendor's example leaves it out. */
	.fast = {
		.ms = 1584,
		.setup = USE(stored_fast_setup),
		.planes = CHANGE_WHITE,
		.unofficial = true,
	},
};

/* GxEPD2's GDEW0583T8 */
const struct epaper_panel gdew0583t8 = {
	.name = "gdew0583t8", .compatible = "gooddisplay,gdew0583t8",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x82, 0x26), CMD(0x01, 0x07, 0x07, 0x3f, 0x3f),
		       CMD(0x61, 0x02, 0x88, 0x01, 0xe0), CMD(0x15, 0x00), CMD(0x50, 0x29, 0x07),
		       CMD(0x60, 0x22), CMD(0x00, 0x1f), BARE(0x04)),
	.full = { .ms = 4108, .planes = CHANGE_WHITE },
};

/* GxEPD2's GDEQ0583Z31 */
const struct epaper_panel gdeq0583z31 = {
	.name = "gdeq0583z31", .compatible = "gooddisplay,gdeq0583z31",
	.pins = WAVESHARE_HAT, .evidence = "G",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x00, 0x0f), CMD(0x50, 0x11, 0x07), BARE(0x04)),
	.full = { .ms = 28681, .planes = ACCENT_HIGH },
};

/* Adafruit's UC8179 class, by the parameters of its commands 0x00 and 0x50. */
#define ADAFRUIT_INIT(width, setting, interval)						\
	CMD(0x01, 0x07, 0x07, 0x3f, 0x3f), BARE(0x04), CMD(0x00, setting),		\
	CMD(0x61, WORD(width), WORD(480)), CMD(0x15, 0x00), CMD(0x50, interval, 0x07),	\
	CMD(0x60, 0x22)

/* Adafruit's UC8179 class */
const struct epaper_panel adafruit_5in83_uc8179 = {
	.name = "adafruit-5in83-uc8179", .compatible = "adafruit,eink-5in83-uc8179",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(648, 0x1f, 0x10)),
	.full = { .ms = 4108, .planes = { EPAPER_ZEROES, EPAPER_BLACK } },
};

/*
 * Adafruit_EPD's ThinkInk_583_Tricolor_AABMFGNR, which differs from the red 7.5" only in
 * width. The gates are scanned as by the UC8179 class of CircuitPython_EPD.
 */
const struct epaper_panel adafruit_5in83_uc8179_red = {
	.name = "adafruit-5in83-uc8179-red", .compatible = "adafruit,eink-5in83-uc8179-red",
	.pins = ADAFRUIT_BONNET, .evidence = "D",
	.controller = &uc8179,
	.width = 648, .height = 480, .diagonal = 583,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(648, 0x0f, 0x90)),
	.full = { .ms = 22103, .planes = { EPAPER_BLACK, EPAPER_ACCENT } },
};

/* Adafruit's UC8179 class */
const struct epaper_panel adafruit_7in5_uc8179 = {
	.name = "adafruit-7in5-uc8179", .compatible = "adafruit,eink-7in5-uc8179",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.max_celsius = 50,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(800, 0x1f, 0x10)),
	.full = { .ms = 4108, .planes = { EPAPER_ZEROES, EPAPER_BLACK } },
};

/* Adafruit's UC8179 class */
const struct epaper_panel adafruit_7in5_uc8179_red = {
	.name = "adafruit-7in5-uc8179-red", .compatible = "adafruit,eink-7in5-uc8179-red",
	.pins = ADAFRUIT_BONNET, .evidence = "A1",
	.controller = &uc8179,
	.width = 800, .height = 480, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.reset_ms = 100,
	.init = SCRIPT(ADAFRUIT_INIT(800, 0x0f, 0x90)),
	.full = { .ms = 26332, .planes = { EPAPER_BLACK, EPAPER_ACCENT } },
};
