// SPDX-License-Identifier: GPL-2.0-only
/*
 * Spectra 6 panels, whose controllers no source names. Their times are psiegl's, from
 * pull request 387 of Waveshare's library, and the slowest are Pimoroni's timeouts.
 * include/panel.h names the sources.
 */

#include "records.h"

static const struct epaper_controller eink_6color = {
	MULTICOLOR("eink-6color", 4),
	EINK_LIMITS(800, 600, BIT(EPAPER_SIX) | BIT(EPAPER_SEVEN), UC_SIZE(4), { 0x74, 9 },
		    { 0xa4, 9 }, { 0xa5, 3 }, { 0xb1, 1 }, { 0xb7, 1 }),
};

#define LEFT	BIT(0)
#define RIGHT	BIT(1)

/* The 13.3" glass. Each half takes these rows, although command 0x61 says 1200x800. */
static const struct epaper_split halves = {
	.count = 2,
	.parts = {
		{ "left", 0, 0, 600, 1600 },
		{ "right", 600, 0, 600, 1600 },
	},
};

/*
 * Waveshare's epd3in6e, epd4in0e, and Pimoroni's inky_e640 and inky_e673, but for their last
 * command.
 */
#define SPECTRA_INIT(width, height)								\
	CMD(0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18), CMD(0x01, 0x3f), CMD(0x00, 0x5f, 0x69),	\
	CMD(0x05, 0x40, 0x1f, 0x1f, 0x2c), CMD(0x08, 0x6f, 0x1f, 0x1f, 0x22),			\
	CMD(0x06, 0x6f, 0x1f, 0x17, 0x17), CMD(0x03, 0x00, 0x54, 0x00, 0x44),			\
	CMD(0x60, 0x02, 0x00), CMD(0x30, 0x08), CMD(0x50, 0x3f),				\
	CMD(0x61, WORD(width), WORD(height)), CMD(0xe3, 0x2f)

/*
 * An owner's finding, which no vendor has published: psiegl measured that the highest frame
 * rate about halves a refresh of the 4" and the 7.3" glass. Its effect on colour and on wear
 * is not known. The 13.3" glass does not take that rate.
 */
#define HIGHEST_FRAME_RATE	CMD(0x30, 0x07)

/* Waveshare's epd3in6e */
const struct epaper_panel waveshare_3in6e = {
	.name = "waveshare-3in6e", .compatible = "waveshare,epd3in6e",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &eink_6color,
	.width = 400, .height = 600, .diagonal = 360,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.init = SCRIPT(SPECTRA_INIT(400, 600), CMD(0x84, 0x01)),
	.full = {
		.ms = 19100,
		.slowest_ms = 40000,
		.boosted = SCRIPT(PAUSE(200), CMD(0x06, 0x6f, 0x1f, 0x17, 0x27), PAUSE(200)),
	},
};

/* Waveshare's epd4in0e */
const struct epaper_panel waveshare_4in0e = {
	.name = "waveshare-4in0e", .compatible = "waveshare,epd4in0e",
	.twins = "gooddisplay,gdep040e01?",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &eink_6color,
	.width = 400, .height = 600, .diagonal = 400,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.init = SCRIPT(SPECTRA_INIT(400, 600), CMD(0x84, 0x01)),
	.full = {
		.ms = 19100,
		.slowest_ms = 40000,
		.boosted = SCRIPT(PAUSE(200), CMD(0x06, 0x6f, 0x1f, 0x17, 0x27), PAUSE(200)),
	},
	.quick = {
		.ms = 9819,
		.slowest_ms = 40000,
		.setup = SCRIPT(HIGHEST_FRAME_RATE),
		.boosted = SCRIPT(PAUSE(200), CMD(0x06, 0x6f, 0x1f, 0x17, 0x27), PAUSE(200)),
		.unofficial = true,
	},
};

/* Pimoroni's inky_e640 */
const struct epaper_panel inky_spectra_4in0 = {
	.name = "inky-spectra-4in0", .compatible = "pimoroni,inky-spectra-4in0",
	.pins = INKY(1000000, .pull_up = true), .evidence = "A1",
	.controller = &eink_6color,
	.width = 400, .height = 600, .diagonal = 400,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.reset_ms = 30,
	.init = SCRIPT(SPECTRA_INIT(400, 600), CMD(0x82, 0x01)),
	.full = {
		.ms = 19100,
		.slowest_ms = 40000,
		.boosted = SCRIPT(PAUSE(300), CMD(0x06, 0x6f, 0x1f, 0x17, 0x47), PAUSE(300)),
	},
	.quick = {
		.ms = 9819,
		.slowest_ms = 40000,
		.setup = SCRIPT(HIGHEST_FRAME_RATE),
		.boosted = SCRIPT(PAUSE(300), CMD(0x06, 0x6f, 0x1f, 0x17, 0x47), PAUSE(300)),
		.unofficial = true,
	},
};

/* Waveshare's epd7in3e */
const struct epaper_panel waveshare_7in3e = {
	.name = "waveshare-7in3e", .compatible = "waveshare,epd7in3e",
	.twins = "gooddisplay,gdep073e01?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &eink_6color,
	.width = 800, .height = 480, .diagonal = 730,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18), CMD(0x01, 0x3f),
		       CMD(0x00, 0x5f, 0x69), CMD(0x03, 0x00, 0x54, 0x00, 0x44),
		       CMD(0x05, 0x40, 0x1f, 0x1f, 0x2c), CMD(0x06, 0x6f, 0x1f, 0x17, 0x49),
		       CMD(0x08, 0x6f, 0x1f, 0x1f, 0x22), CMD(0x30, 0x03), CMD(0x50, 0x3f),
		       CMD(0x60, 0x02, 0x00), CMD(0x61, 0x03, 0x20, 0x01, 0xe0), CMD(0x84, 0x01),
		       CMD(0xe3, 0x2f)),
	.full = { .ms = 12900, .slowest_ms = 32000, .setup = SCRIPT(BARE(0x04)) },
	.quick = {
		.ms = 6746,
		.slowest_ms = 32000,
		.setup = SCRIPT(HIGHEST_FRAME_RATE, BARE(0x04)),
		.unofficial = true,
	},
};

/* Pimoroni's inky_e673 */
const struct epaper_panel inky_spectra_7in3 = {
	.name = "inky-spectra-7in3", .compatible = "pimoroni,inky-spectra-7in3",
	.pins = INKY(1000000, .pull_up = true), .evidence = "A1",
	.controller = &eink_6color,
	.width = 800, .height = 480, .diagonal = 730,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.reset_ms = 30,
	.closing = SCRIPT(CMD(0x00, 0x4f, 0x6e)),
	.init = SCRIPT(SPECTRA_INIT(800, 480), CMD(0x82, 0x01)),
	.full = {
		.ms = 12900,
		.slowest_ms = 32000,
		.boosted = SCRIPT(PAUSE(300), CMD(0x06, 0x6f, 0x1f, 0x17, 0x49), PAUSE(300)),
	},
	.quick = {
		.ms = 6746,
		.slowest_ms = 32000,
		.setup = SCRIPT(HIGHEST_FRAME_RATE),
		.boosted = SCRIPT(PAUSE(300), CMD(0x06, 0x6f, 0x1f, 0x17, 0x49), PAUSE(300)),
		.unofficial = true,
	},
};

/* Waveshare's epd13in3E */
const struct epaper_panel waveshare_13in3e = {
	.name = "waveshare-13in3e", .compatible = "waveshare,epd13in3e",
	.pins = WAVESHARE_TWO_SELECTS, .evidence = "A1",
	.controller = &eink_6color,
	.split = &halves,
	.width = 1200, .height = 1600, .diagonal = 1330,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.reset_ms = 30,
	.init = SCRIPT(CMD_TO(LEFT, 0x74, 0xc0, 0x1c, 0x1c, 0xcc, 0xcc, 0xcc, 0x15, 0x15, 0x55),
		       CMD(0xf0, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10), CMD(0x00, 0xdf, 0x69),
		       CMD(0x50, 0xf7), CMD(0x60, 0x03, 0x03), CMD(0x86, 0x10), CMD(0xe3, 0x22),
		       CMD(0xe0, 0x01), CMD(0x61, 0x04, 0xb0, 0x03, 0x20),
		       CMD_TO(LEFT, 0x01, 0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38),
		       CMD_TO(LEFT, 0xb6, 0x07), CMD_TO(LEFT, 0x06, 0xe8, 0x28),
		       CMD_TO(LEFT, 0xb7, 0x01), CMD_TO(LEFT, 0x05, 0xe8, 0x28),
		       CMD_TO(LEFT, 0xb0, 0x01), CMD_TO(LEFT, 0xb1, 0x02)),
	.full = { .ms = 19700, .slowest_ms = 40000, .boosted = SCRIPT(PAUSE(50)) },
};

/*
 * Pimoroni's inky_el133uf1. It was made for the AC waveform glass, and serves the earlier
 * one too.
 */
const struct epaper_panel inky_spectra_13in3 = {
	.name = "inky-spectra-13in3", .compatible = "pimoroni,inky-spectra-13in3",
	.pins = INKY(10000000, .select = { 26, 16 }, .pull_up = true), .evidence = "B1",
	.controller = &eink_6color,
	.split = &halves,
	.width = 1200, .height = 1600, .diagonal = 1330,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.reset_ms = 30,
	.init = SCRIPT(CMD_TO(LEFT, 0x74, 0x00, 0x0c, 0x0c, 0xd9, 0xdd, 0xdd, 0x15, 0x15, 0x55),
		       CMD(0xf0, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10), CMD(0x00, 0xdf, 0x6b),
		       CMD_TO(LEFT, 0xa5, 0x44, 0x54, 0x00), CMD(0x30, 0x08), CMD(0x50, 0x37),
		       CMD(0x60, 0x03, 0x03), CMD_TO(LEFT, 0x03, 0x00, 0xc0, 0x03, 0xa8),
		       CMD_TO(RIGHT, 0x03, 0x00, 0xc0, 0x03, 0x9a), CMD(0x86, 0x10),
		       CMD(0xe3, 0x22), CMD(0xe0, 0x01), CMD(0x61, 0x04, 0xb0, 0x03, 0x20),
		       CMD_TO(LEFT, 0xa4, 0x03, 0x00, 0x01, 0x03, 0x00, 0x03, 0x00, 0x00, 0x00),
		       CMD_TO(LEFT, 0x01, 0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38),
		       CMD_TO(LEFT, 0xb6, 0x07), CMD_TO(LEFT, 0x06, 0xe0, 0x20),
		       CMD_TO(LEFT, 0xb7, 0x01), CMD_TO(LEFT, 0x05, 0xe0, 0x20),
		       CMD_TO(LEFT, 0xb0, 0x01), CMD_TO(LEFT, 0xb1, 0x02)),
	.full = { .ms = 19700, .slowest_ms = 40000, .boosted = SCRIPT(PAUSE(300)) },
};

/* Seeed_GFX's T133A01 */
const struct epaper_panel t133a01 = {
	.name = "t133a01", .compatible = "seeed,t133a01",
	.pins = WAVESHARE_TWO_SELECTS, .evidence = "D",
	.controller = &eink_6color,
	.split = &halves,
	.width = 1200, .height = 1600, .diagonal = 1330,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.reset_ms = 20,
	.init = SCRIPT(CMD_TO(LEFT, 0x74, 0x00, 0x0c, 0x0c, 0xd9, 0xdd, 0xdd, 0x15, 0x15, 0x55),
		       CMD(0xf0, 0x49, 0x55, 0x13, 0x5d, 0x05, 0x10), CMD(0x00, 0xdf, 0x69),
		       CMD_TO(LEFT, 0xa5, 0x44, 0x54, 0x00), CMD(0x50, 0x37),
		       CMD(0x60, 0x03, 0x03), CMD(0x86, 0x10), CMD(0xe3, 0x22),
		       CMD(0x61, 0x04, 0xb0, 0x03, 0x20),
		       CMD_TO(LEFT, 0x01, 0x0f, 0x00, 0x28, 0x2c, 0x28, 0x38),
		       CMD_TO(LEFT, 0xb6, 0x07), CMD_TO(LEFT, 0x06, 0xe0, 0x20),
		       CMD_TO(LEFT, 0xb7, 0x01), CMD_TO(LEFT, 0x05, 0xe0, 0x20),
		       CMD_TO(LEFT, 0xb0, 0x01), CMD_TO(LEFT, 0xb1, 0x02), CMD(0xe0, 0x01)),
	.full = { .ms = 19700, .slowest_ms = 40000, .boosted = SCRIPT(PAUSE(30)), .update = 0x01 },
};

/* The 8.1" glass has a ribbon for each half. */
static const struct epaper_split ribbons = {
	.count = 2,
	.parts = {
		{ "left", 0, 0, 512, 576 },
		{ "right", 512, 0, 512, 576 },
	},
};

/* bb_epaper's EP81_SPECTRA_1024x576. No time is published; these are of other Spectra glass. */
const struct epaper_panel spectra_8in1 = {
	.name = "spectra-8in1", .compatible = "eink,spectra-8in1",
	.pins = WAVESHARE_TWO_SELECTS, .evidence = "D",
	.controller = &eink_6color,
	.split = &ribbons,
	.width = 1024, .height = 576, .diagonal = 810,
	.palette = EPAPER_SIX,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0xaa, 0x49, 0x55, 0x20, 0x08, 0x09, 0x18), CMD(0x01, 0x3f),
		       AWAITED(0x00, EPAPER_BYTES(0x5f, 0x69)), CMD(0x05, 0x40, 0x1f, 0x1f, 0x2c),
		       CMD(0x08, 0x6f, 0x1f, 0x1f, 0x22), CMD(0x06, 0x6f, 0x1f, 0x16, 0x16),
		       CMD(0x03, 0x00, 0x54, 0x00, 0x44), CMD(0x60, 0x02, 0x00), CMD(0x30, 0x08),
		       AWAITED(0x61, EPAPER_BYTES(WORD(512), WORD(576))), CMD(0x50, 0x3f),
		       CMD(0xe3, 0x2f), CMD(0x82, 0x01), CMD(0xe0, 0x01),
		       CMD(0x06, 0x6f, 0x1f, 0x16, 0x25)),
	.full = { .ms = 12900, .slowest_ms = 40000 },
};
