/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_SSD16XX_RECORDS_H
#define EPAPER_SSD16XX_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"
#include "panels.def"

extern const struct epaper_family ssd16xx_family;
extern const struct epaper_controller ssd1680;

/* X addresses count pixels, in two bytes, and not bytes. */
#define QUIRK_PIXEL_X		BIT(0)
/* Y addresses take one byte, and not two. */
#define QUIRK_SHORT_Y		BIT(1)
/* An early chip: no soft reset, sensor or stored waveform, and other bits for the border. */
#define QUIRK_EARLY		BIT(2)
/* A border on the red table stays undriven unless bit 2 of its register is set. */
#define QUIRK_BORDER_RED_BIT	BIT(3)

/* Scan this many gates, from the first to the last. */
#define GATES(count)	CMD(0x01, ((count) - 1) % 256, ((count) - 1) / 256, 0x00)

/*
 * As &epaper_waveform.update: the vendor sends no update sequence, and so gets the one in
 * force after a reset. That sequence asks for display mode 2, which on most glass is the
 * refresh without a flash. Why it is a full one here is not known, so such a record gets
 * only what its vendor sends, and a border: not even the choice of the temperature sensor.
 */
#define AS_AFTER_RESET	0

/* The usual values of &epaper_waveform.planes. */
#define ONE_PLANE	{ EPAPER_WHITE }
#define BOTH_PLANES	{ EPAPER_WHITE, EPAPER_WHITE }
#define CHANGE		{ EPAPER_WHITE, EPAPER_OLD | EPAPER_WHITE }
#define GRAYS		{ EPAPER_DARK | EPAPER_WHITE, EPAPER_LIGHT | EPAPER_WHITE }
#define GRAYS_INVERTED	{ EPAPER_BLACK | EPAPER_LIGHT, EPAPER_BLACK | EPAPER_DARK }
#define WITHOUT_RED	{ EPAPER_WHITE, EPAPER_ZEROES }
#define WITH_RED	{ EPAPER_NOT_BLACK, EPAPER_ACCENT }

/* Gate and source voltages, booster, VCOM, the table, line timing and the table's end option. */
#define REGISTERS(...) (const struct epaper_register[]) {				\
	{ 0x03, 2 }, { 0x04, 3 }, { 0x0c, 5 }, { 0x2c, 1 }, { 0x32, __VA_ARGS__ },	\
	{ 0x3a, 1 }, { 0x3b, 1 }, { 0x3f, 1 }, {}					\
}

/* Clocks, table sizes, VCOM scales and ID lengths are from each controller's datasheet. */
#define SSD16XX(chip, mhz, max_table, min_table)					\
	.name = chip, .family = &ssd16xx_family, .busy_high = true, .pixel_bits = 1,	\
	.max_hz = (mhz) * HZ_PER_MHZ, .registers = REGISTERS(max_table, min_table)
#define SSD16XX_VCOM	.vcom = { 0, 25000, 0x08, 0x78 }
#define SSD16XX_IDS	.revision_len = 11, .user_id_len = 10

/*
 * The RAM's size, and the commands for the gate count, booster, sensor, temperature, RAM
 * options, VCOM, display options, border and the analogue and digital blocks. Loading a
 * waveform may take any step of an update sequence but the refresh itself.
 */
#define SSD16XX_LIMITS(sources, gates) .limits = {					\
	sources, gates,									\
	EPAPER_REGISTERS({ 0x01, 3, 2 }, { 0x0c, 5 }, { 0x18, 1 }, { 0x1a, 2 }, { 0x21, 2 },	\
			 { 0x2b, 2 }, { 0x2c, 1 }, { 0x37, 10 }, { 0x3c, 1 }, { 0x74, 1 },	\
			 { 0x7e, 1 }),							\
	.palettes = EPAPER_UP_TO_THREE_INKS, .load_steps = 0xfb, .offset = true, .fast = true	\
}

/* SSD1680 glass that is wired to the sources 8 to 167; command 0x21 selects that range. */
#define CENTERED_INIT(gates)	\
	GATES(gates), CMD(0x3c, 0x05), CMD(0x21, 0x00, 0x80)

/* Waveform tables that serve more than one controller. */
extern const struct epaper_command ssd1608_full_table[1];
extern const struct epaper_command inky_black_table[1], inky_red_table[1];
extern const struct epaper_command inky_red_ht_table[1], inky_yellow_table[1];

/*
 * Pimoroni's inky_ssd1608 and inky_ssd1683, which differ only in the number of gates. Pimoroni
 * found that without the pause after the soft reset the black plane is lost.
 */
#define INKY_SSD16XX_INIT(gates)							\
	PAUSE(1000), GATES(gates), CMD(0x3a, 0x1b), CMD(0x3b, 0x0b), CMD(0x2c, 0x70),	\
	CMD(0x3c, 0x01)

/* Pimoroni's inky, for the first pHATs and wHATs. */
#define INKY_INIT(gates)								\
	CMD(0x74, 0x54), CMD(0x7e, 0x3b), GATES(gates), CMD(0x03, 0x17),		\
	CMD(0x04, 0x41, 0xac, 0x32), CMD(0x3a, 0x07), CMD(0x3b, 0x04), CMD(0x2c, 0x3c),	\
	CMD(0x3c, 0x31)

/* The same with other source voltages, which Pimoroni sends last. */
#define INKY_INIT_WITH_SOURCES(gates, ...)							\
	CMD(0x74, 0x54), CMD(0x7e, 0x3b), GATES(gates), CMD(0x03, 0x17), CMD(0x3a, 0x07),	\
	CMD(0x3b, 0x04), CMD(0x2c, 0x3c), CMD(0x3c, 0x31), CMD(0x04, __VA_ARGS__)

FOR_EACH_PANEL(EPAPER_DECLARE)

#endif
