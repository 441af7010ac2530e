// SPDX-License-Identifier: GPL-2.0-only
/*
 * Three-colour panels on SSD16xx controllers. All store their waveforms.
 *
 * Unless a comment says otherwise, register values and tables are those of the
 * named driver in Waveshare's e-Paper library (MIT), and durations are the
 * measurements noted in GxEPD2 for that glass or its nearest relative.
 * docs/panels.md lists where a record differs from the vendor's code, and why.
 */

#include "ssd16xx.h"

/*
 * The MDE0154A152152RBW datasheet, with rows counted up as OpenEPaperLink and
 * bb_epaper do, whose border value this is. No duration is published; this is
 * that of other red glass.
 */
const struct epaper_panel mde0154a = {
	.name = "mde0154a",
	.controller = &ssd1675,
	.width = 152, .height = 152, .diagonal = 150,
	.palette = EPAPER_RED,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x74, 0x54), CMD(0x7e, 0x3b), CMD(0x2b, 0x04, 0x63),
		       CMD(0x0c, 0x8e, 0x8c, 0x86, 0x3f), CMD(0x01, 0x97, 0x00, 0x00),
		       CMD(0x3a, 0x0f), CMD(0x3b, 0x0c), CMD(0x3c, 0x01)),
	.full = { .ms = 15000, .planes = WITH_RED, .load = 0xb1, .update = 0xc7 },
};

/* epd1in54b_V2. It scans the gates backwards (0x01), which the mirror undoes. */
const struct epaper_panel waveshare_1in54b_v2 = {
	.name = "waveshare-1in54b-v2",
	.controller = &ssd1681,
	.width = 200, .height = 200, .diagonal = 150,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.mirror_y = true,
	.init = SCRIPT(CMD(0x01, 0xc7, 0x00, 0x01), CMD(0x3c, 0x05)),
	.full = { .ms = 13608, .planes = WITH_RED, .update = 0xf7 },
};

/* epd2in13b_V4. Here and below the vendor relies on 0xff, the sequence after a reset. */
const struct epaper_panel waveshare_2in13b_v4 = {
	.name = "waveshare-2in13b-v4",
	.controller = &ssd1680,
	.width = 122, .height = 250, .diagonal = 213,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x01, 0xf9, 0x00, 0x00), CMD(0x3c, 0x05), CMD(0x21, 0x80, 0x80)),
	.full = { .ms = 14589, .planes = { EPAPER_NOT_BLACK, EPAPER_NOT_ACCENT }, .update = 0xff },
};

/* epd2in15b */
const struct epaper_panel waveshare_2in15b = {
	.name = "waveshare-2in15b",
	.controller = &ssd1680,
	.width = 160, .height = 296, .diagonal = 215,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x3c, 0x05)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xff },
};

/* epd2in66b */
const struct epaper_panel waveshare_2in66b = {
	.name = "waveshare-2in66b",
	.controller = &ssd1680,
	.width = 152, .height = 296, .diagonal = 266,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x21, 0x00, 0x80), CMD(0x3c, 0x05)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xff },
};

/* epd2in7b_V2 */
const struct epaper_panel waveshare_2in7b_v2 = {
	.name = "waveshare-2in7b-v2",
	.controller = &ssd1680,
	.width = 176, .height = 264, .diagonal = 270,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x01, 0x27, 0x01, 0x00), CMD(0x3c, 0x05)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xff },
};

/* epd2in9b_V4. A made-up temperature (0x1a) picks the quick stored waveform. */
const struct epaper_panel waveshare_2in9b_v4 = {
	.name = "waveshare-2in9b-v4",
	.controller = &ssd1680,
	.width = 128, .height = 296, .diagonal = 290,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.clean_after = 10,
	.init = SCRIPT(CMD(0x01, 0x27, 0x01, 0x00), CMD(0x3c, 0x05), CMD(0x21, 0x00, 0x80)),
	.full = { .ms = 16882, .planes = WITH_RED, .update = 0xf7 },
	.quick = {
		.ms = 14589,
		.setup = SCRIPT(CMD(0x1a, 0x5a, 0x00)),
		.planes = WITH_RED,
		.load = 0x91,
		.update = 0xc7,
	},
	.fast = { .ms = 1462, .planes = CHANGE, .update = 0xfc },
};

/* The Solomon half of epd4in2b_V2 */
const struct epaper_panel waveshare_4in2b_v2_ssd = {
	.name = "waveshare-4in2b-v2-ssd",
	.controller = &ssd1683,
	.width = 400, .height = 300, .diagonal = 417,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(CMD(0x3c, 0x05)),
	.full = { .ms = 22780, .planes = WITH_RED, .update = 0xf7 },
};

/* epd7in5b_HD. It scans 688 gates backwards, of which the glass has 528. */
const struct epaper_panel waveshare_7in5b_hd = {
	.name = "waveshare-7in5b-hd",
	.controller = &ssd1677,
	.width = 880, .height = 528, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.mirror_y = true,
	.ram_y = 160,
	.init = SCRIPT(CMD(0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x40), CMD(0x01, 0xaf, 0x02, 0x01),
		       CMD(0x3c, 0x01)),
	.full = { .ms = 22780, .planes = WITH_RED, .load = 0xb1, .update = 0xc7 },
};

/* epd13in3b */
const struct epaper_panel waveshare_13in3b = {
	.name = "waveshare-13in3b",
	.controller = &ssd1677,
	.width = 960, .height = 680, .diagonal = 1330,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.clean_after = 10,
	.init = SCRIPT(CMD(0x0c, 0xae, 0xc7, 0xc3, 0xc0, 0x80), CMD(0x01, 0xa7, 0x02, 0x00),
		       CMD(0x3c, 0x01)),
	.full = { .ms = 20476, .planes = WITH_RED, .update = 0xf7 },
	.fast = {
		.ms = 1462,
		.setup = SCRIPT(CMD(0x3c, 0x80)),
		.planes = { EPAPER_NOT_BLACK, EPAPER_OLD | EPAPER_NOT_BLACK },
		.update = 0xff,
		.spares_accent = true,
	},
};
