/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_UC81XX_RECORDS_H
#define EPAPER_UC81XX_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"

extern const struct epaper_family uc81xx_family;
extern const struct epaper_controller uc8179;

/* The window's columns take two bytes each, and not one. */
#define QUIRK_WIDE_WINDOW	BIT(0)
/* The window's rows take one byte each, and not two. */
#define QUIRK_LOW_WINDOW	BIT(1)
/* There is no window command. */
#define QUIRK_NO_WINDOW		BIT(2)
/* UC_DATA_INTERVAL has two parameters, and its border bits lie elsewhere. */
#define QUIRK_LONG_INTERVAL	BIT(3)
/* There is no deep sleep, and the supplies are parked by hand. */
#define QUIRK_NO_SLEEP		BIT(4)
/* The host can give it the temperature. */
#define QUIRK_TAKES_CELSIUS	BIT(5)
/* Its planes trade places after each refresh, and a reset puts them back. */
#define QUIRK_RESTARTS		BIT(6)

/* The two planes of a differential refresh, by which ink is a 1. */
#define CHANGE_WHITE	{ EPAPER_OLD | EPAPER_WHITE, EPAPER_WHITE }
#define CHANGE_BLACK	{ EPAPER_OLD | EPAPER_BLACK, EPAPER_BLACK }

/* The black plane and the accent plane, by the accent's bit. Black is 0. */
#define ACCENT_LOW	{ EPAPER_NOT_BLACK, EPAPER_NOT_ACCENT }
#define ACCENT_HIGH	{ EPAPER_NOT_BLACK, EPAPER_ACCENT }

/* Power, booster, the tables, their options, frame rate and VCOM. */
#define UC81XX_REGISTERS .registers = (const struct epaper_register[]) {		\
	{ 0x01, 5 }, { 0x06, 4 }, { 0x20, 60, 42 }, { 0x21, 60, 42 }, { 0x22, 60, 42 },	\
	{ 0x23, 60, 42 }, { 0x24, 60, 42 }, { 0x25, 42 }, { 0x2a, 2 }, { 0x30, 1 },	\
	{ 0x82, 1 }, {}									\
}

/* For a controller whose tables are not published. */
#define UC81XX_NO_REGISTERS .registers = (const struct epaper_register[]) { {} }

/* Clocks, VCOM scales and revision lengths are from each controller's datasheet. */
#define UC81XX(chip)	.name = chip, .family = &uc81xx_family, .max_hz = 10 * HZ_PER_MHZ

#define PANEL EPAPER_DECLARE
#include "panels.def"
#undef PANEL

#endif
