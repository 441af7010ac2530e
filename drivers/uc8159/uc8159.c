// SPDX-License-Identifier: GPL-2.0-only
/*
 * The UC8159 and its panels. All keep their waveforms in a flash chip beside it.
 * include/panel.h names the sources.
 */

#include "records.h"

/* Power, booster, the tables for VCOM, each pixel code and XON, frame rate and VCOM. */
static const struct epaper_register registers[] = {
	{ 0x01, 4 }, { 0x06, 3 }, { 0x20, 220, 220 }, { 0x21, 260, 260 }, { 0x22, 260, 260 },
	{ 0x23, 260 }, { 0x24, 260 }, { 0x25, 260 }, { 0x26, 260 }, { 0x27, 260 }, { 0x28, 260 },
	{ 0x29, 200 }, { 0x30, 1 }, { 0x82, 1 }, {}
};

/* Panel setting, off delay, power on, sensor, border, gate timing, size, saving, flash mode. */
static const struct epaper_register commands[] = {
	{ 0x00, 2 }, { 0x03, 1 }, { 0x04, 1, .bare = true, .early = true }, { 0x41, 1 },
	{ 0x50, 1 }, { 0x60, 1 }, UC_SIZE(4), { 0xe3, 1 }, { 0xe5, 1 }, {}
};

/* From the UC8159c datasheet. */
static const struct epaper_controller uc8159 = {
	.name = "uc8159",
	.family = &uc8159_family,
	.max_hz = 10 * HZ_PER_MHZ,
	.pixel_bits = 4,
	.registers = registers,
	.limits = {
		640, 480, commands,
		/* Opcode 0x65 connects the bus to the flash: only to wake it, or to leave it. */
		.sequences = { SCRIPT(CMD(0x65, 0x01), BARE(0xab), CMD(0x65, 0x00)),
			       SCRIPT(CMD(0x65, 0x00)) },
		.palettes = EPAPER_UP_TO_THREE_INKS | BIT(EPAPER_SEVEN),
	},
	.vcom = { 0, 50000, 0x02, 0x50 },
	.revision_len = 2,
	/* Waveshare expects BUSY to stay asserted on seven-colour glass; GxEPD2 does not. */
	.busy_after_off = true,
};

/*
 * Waveshare's epd7in5, after waking the flash (0x65, 0xab) as GxEPD2 does: other software lets
 * it sleep.
 */
const struct epaper_panel waveshare_7in5_v1 = {
	.name = "waveshare-7in5-v1", .compatible = "waveshare,epd7in5-v1",
	.twins = "gooddisplay,gdew075t8",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x65, 0x01), BARE(0xab), CMD(0x65, 0x00), CMD(0x01, 0x37, 0x00),
		       CMD(0x00, 0xcf, 0x08), CMD(0x06, 0xc7, 0xcc, 0x28), BARE(0x04),
		       CMD(0x30, 0x3c), CMD(0x41, 0x00), CMD(0x50, 0x77), CMD(0x60, 0x22),
		       CMD(0x61, 0x02, 0x80, 0x01, 0x80), CMD(0x82, 0x1e), CMD(0xe5, 0x03)),
	.full = { .ms = 4273 },
};

/* Waveshare's epd7in5bc and epd5in83bc, which serve both red and yellow glass. */
#define THREE_COLOR_INIT(width, height)							\
	CMD(0x01, 0x37, 0x00), CMD(0x00, 0xcf, 0x08), CMD(0x30, 0x3a), CMD(0x82, 0x28),	\
	CMD(0x06, 0xc7, 0xcc, 0x15), CMD(0x50, 0x77), CMD(0x60, 0x22), CMD(0x65, 0x00),	\
	CMD(0x61, WORD(width), WORD(height)), CMD(0xe5, 0x03)

/* Waveshare's epd7in5bc */
const struct epaper_panel waveshare_7in5bc = {
	.name = "waveshare-7in5bc", .compatible = "waveshare,epd7in5bc",
	.twins = "gooddisplay,gdew075z09",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(THREE_COLOR_INIT(640, 384)),
	.full = { .ms = 31095 },
};

const struct epaper_panel waveshare_7in5c = {
	.name = "waveshare-7in5c", .compatible = "waveshare,epd7in5c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8159,
	.width = 640, .height = 384, .diagonal = 749,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = SCRIPT(THREE_COLOR_INIT(640, 384)),
	.full = { .ms = 31095 },
};

/* Waveshare's epd5in83 */
const struct epaper_panel waveshare_5in83_v1 = {
	.name = "waveshare-5in83-v1", .compatible = "waveshare,epd5in83-v1",
	.twins = "gooddisplay,gdew0583t7",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.max_celsius = 50,
	.init = SCRIPT(CMD(0x01, 0x37, 0x00), CMD(0x00, 0xcf, 0x08), CMD(0x06, 0xc7, 0xcc, 0x28),
		       BARE(0x04), CMD(0x30, 0x3c), CMD(0x41, 0x00), CMD(0x50, 0x77),
		       CMD(0x60, 0x22), CMD(0x61, 0x02, 0x58, 0x01, 0xc0), CMD(0x82, 0x1e),
		       CMD(0xe5, 0x03)),
	.full = { .ms = 14599 },
};

/* Waveshare's epd5in83bc */
const struct epaper_panel waveshare_5in83bc = {
	.name = "waveshare-5in83bc", .compatible = "waveshare,epd5in83bc",
	.twins = "gooddisplay,gdew0583z21",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.palette = EPAPER_RED,
	.max_celsius = 40,
	.init = SCRIPT(THREE_COLOR_INIT(600, 448)),
	.full = { .ms = 29165 },
};

const struct epaper_panel waveshare_5in83c = {
	.name = "waveshare-5in83c", .compatible = "waveshare,epd5in83c",
	.pins = WAVESHARE_HAT, .evidence = "B1",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 583,
	.palette = EPAPER_YELLOW,
	.max_celsius = 40,
	.init = SCRIPT(THREE_COLOR_INIT(600, 448)),
	.full = { .ms = 29165 },
};

/*
 * Waveshare's epd4in01f. Nobody published a measurement, so this allows as long as the slowest
 * here.
 */
const struct epaper_panel waveshare_4in01f = {
	.name = "waveshare-4in01f", .compatible = "waveshare,epd4in01f",
	.pins = WAVESHARE_HAT, .evidence = "A1",
	.controller = &uc8159,
	.width = 640, .height = 400, .diagonal = 401,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(CMD(0x00, 0x2f, 0x00), CMD(0x01, 0x37, 0x00, 0x05, 0x05), CMD(0x03, 0x00),
		       CMD(0x06, 0xc7, 0xc7, 0x1d), CMD(0x41, 0x00), CMD(0x50, 0x37),
		       CMD(0x60, 0x22), CMD(0x61, 0x02, 0x80, 0x01, 0x90), CMD(0xe3, 0xaa)),
	.full = { .ms = 31095 },
};

/* Waveshare's epd5in65f. Pimoroni allows 32 s for this glass. */
const struct epaper_panel waveshare_5in65f = {
	.name = "waveshare-5in65f", .compatible = "waveshare,epd5in65f",
	.twins = "gooddisplay,gdep0565d90?",
	.pins = WAVESHARE_HAT, .evidence = "A2",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 565,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.init = SCRIPT(CMD(0x00, 0xef, 0x08), CMD(0x01, 0x37, 0x00, 0x23, 0x23), CMD(0x03, 0x00),
		       CMD(0x06, 0xc7, 0xc7, 0x1d), CMD(0x30, 0x3c), CMD(0x41, 0x00),
		       CMD(0x50, 0x37), CMD(0x60, 0x22), CMD(0x61, 0x02, 0x58, 0x01, 0xc0),
		       CMD(0xe3, 0xaa)),
	.full = { .ms = 11354, .slowest_ms = 32000 },
};

/* Pimoroni's inky_uc8159. The top bits of the panel setting give the size again. */
#define INKY_INIT(width, height, setting)							\
	CMD(0x61, WORD(width), WORD(height)), CMD(0x00, setting, 0x08),				\
	CMD(0x01, 0x37, 0x00, 0x23, 0x23), CMD(0x30, 0x3c), CMD(0x41, 0x00), CMD(0x50, 0x37),	\
	CMD(0x60, 0x22), CMD(0x65, 0x00), CMD(0xe3, 0xaa), CMD(0x03, 0x00)

/* Pimoroni's inky_uc8159 */
const struct epaper_panel inky_impression_4in0 = {
	.name = "inky-impression-4in0", .compatible = "pimoroni,inky-impression-4in0",
	.pins = INKY(3000000), .evidence = "A1",
	.controller = &uc8159,
	.width = 640, .height = 400, .diagonal = 401,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT(640, 400, 0xaf)),
	.full = { .ms = 31095 },
};

/* Pimoroni's inky_uc8159 */
const struct epaper_panel inky_impression_5in7 = {
	.name = "inky-impression-5in7", .compatible = "pimoroni,inky-impression-5in7",
	.pins = INKY(3000000), .evidence = "A1",
	.controller = &uc8159,
	.width = 600, .height = 448, .diagonal = 565,
	.palette = EPAPER_SEVEN,
	.max_celsius = 35,
	.reset_ms = 100,
	.init = SCRIPT(INKY_INIT(600, 448, 0xef)),
	.full = { .ms = 11354, .slowest_ms = 32000 },
};
