/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_SSD16XX_RECORDS_H
#define EPAPER_SSD16XX_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"

extern const struct epaper_family ssd16xx_family;

/* X addresses count pixels, in two bytes, and not bytes. */
#define QUIRK_PIXEL_X		BIT(0)
/* Y addresses take one byte, and not two. */
#define QUIRK_SHORT_Y		BIT(1)
/* It has no soft reset, sensor or stored waveform, and another border register. */
#define QUIRK_EARLY		BIT(2)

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

#define PANEL EPAPER_DECLARE
#include "panels.def"
#undef PANEL

#endif
