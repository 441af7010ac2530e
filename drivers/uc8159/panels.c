// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels on the UC8159. All keep their waveforms in a flash chip beside it.
 *
 * Unless a comment says otherwise, register values and tables are those of the
 * named driver in Waveshare's e-Paper library (MIT), and durations are the
 * measurements noted in GxEPD2 for that glass or its nearest relative.
 * docs/panels.md lists where a record differs from the vendor's code, and why.
 */

#include "uc8159.h"

/* epd7in5, after waking the flash (0x65, 0xab) as GxEPD2 does: other software lets it sleep. */
const struct epaper_panel waveshare_7in5_v1 = {
	.name = "waveshare-7in5-v1",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x65, 0x01), BARE(0xab), CMD(0x65, 0x00), CMD(0x01, 0x37, 0x00),
		       CMD(0x00, 0xcf, 0x08), CMD(0x06, 0xc7, 0xcc, 0x28), BARE(0x04),
		       CMD(0x30, 0x3c), CMD(0x41, 0x00), CMD(0x50, 0x77), CMD(0x60, 0x22),
		       CMD(0x61, 0x02, 0x80, 0x01, 0x80), CMD(0x82, 0x1e), CMD(0xe5, 0x03)),
	.full = { .ms = 4273 },
};

/* epd7in5bc */
static const struct epaper_command epd7in5bc_init[] = {
	CMD(0x01, 0x37, 0x00), CMD(0x00, 0xcf, 0x08), CMD(0x30, 0x3a), CMD(0x82, 0x28),
	CMD(0x06, 0xc7, 0xcc, 0x15), CMD(0x50, 0x77), CMD(0x60, 0x22), CMD(0x65, 0x00),
	CMD(0x61, 0x02, 0x80, 0x01, 0x80), CMD(0xe5, 0x03),
};

const struct epaper_panel waveshare_7in5bc = {
	.name = "waveshare-7in5bc",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd7in5bc_init),
	.full = { .ms = 31095 },
};

const struct epaper_panel waveshare_7in5c = {
	.name = "waveshare-7in5c",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd7in5bc_init),
	.full = { .ms = 31095 },
};

/* epd5in83 */
const struct epaper_panel waveshare_5in83_v1 = {
	.name = "waveshare-5in83-v1",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x01, 0x37, 0x00), CMD(0x00, 0xcf, 0x08), CMD(0x06, 0xc7, 0xcc, 0x28),
		       BARE(0x04), CMD(0x30, 0x3c), CMD(0x41, 0x00), CMD(0x50, 0x77),
		       CMD(0x60, 0x22), CMD(0x61, 0x02, 0x58, 0x01, 0xc0), CMD(0x82, 0x1e),
		       CMD(0xe5, 0x03)),
	.full = { .ms = 14599 },
};

/* epd5in83bc */
static const struct epaper_command epd5in83bc_init[] = {
	CMD(0x01, 0x37, 0x00), CMD(0x00, 0xcf, 0x08), CMD(0x30, 0x3a), CMD(0x82, 0x28),
	CMD(0x06, 0xc7, 0xcc, 0x15), CMD(0x50, 0x77), CMD(0x60, 0x22), CMD(0x65, 0x00),
	CMD(0x61, 0x02, 0x58, 0x01, 0xc0), CMD(0xe5, 0x03),
};

const struct epaper_panel waveshare_5in83bc = {
	.name = "waveshare-5in83bc",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = USE(epd5in83bc_init),
	.full = { .ms = 29165 },
};

const struct epaper_panel waveshare_5in83c = {
	.name = "waveshare-5in83c",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = USE(epd5in83bc_init),
	.full = { .ms = 29165 },
};

/* epd4in01f. Nobody published a measurement, so this allows as long as the slowest here. */
const struct epaper_panel waveshare_4in01f = {
	.name = "waveshare-4in01f",
	.controller = &uc8159,
	.width = 640, .height = 400, .diagonal = 401,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(CMD(0x00, 0x2f, 0x00), CMD(0x01, 0x37, 0x00, 0x05, 0x05), CMD(0x03, 0x00),
		       CMD(0x06, 0xc7, 0xc7, 0x1d), CMD(0x41, 0x00), CMD(0x50, 0x37),
		       CMD(0x60, 0x22), CMD(0x61, 0x02, 0x80, 0x01, 0x90), CMD(0xe3, 0xaa)),
	.full = { .ms = 31095 },
};

/* epd5in65f */
const struct epaper_panel waveshare_5in65f = {
	.name = "waveshare-5in65f",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 565,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(CMD(0x00, 0xef, 0x08), CMD(0x01, 0x37, 0x00, 0x23, 0x23), CMD(0x03, 0x00),
		       CMD(0x06, 0xc7, 0xc7, 0x1d), CMD(0x30, 0x3c), CMD(0x41, 0x00),
		       CMD(0x50, 0x37), CMD(0x60, 0x22), CMD(0x61, 0x02, 0x58, 0x01, 0xc0),
		       CMD(0xe3, 0xaa)),
	.full = { .ms = 11354 },
};
