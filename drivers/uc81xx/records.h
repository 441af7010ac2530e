/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_UC81XX_RECORDS_H
#define EPAPER_UC81XX_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"
#include "panels.def"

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
/* There is no deep sleep, so the host turns the supplies down before power-off. */
#define QUIRK_NO_SLEEP		BIT(4)
/* The controller accepts a temperature from the host. */
#define QUIRK_TAKES_CELSIUS	BIT(5)
/* Each refresh swaps the two RAM planes, and a reset swaps them back. */
#define QUIRK_RESTARTS		BIT(6)

/* The old picture in the first plane and the new in the second, with white or black as 1. */
#define CHANGE_WHITE	{ EPAPER_OLD | EPAPER_WHITE, EPAPER_WHITE }
#define CHANGE_BLACK	{ EPAPER_OLD | EPAPER_BLACK, EPAPER_BLACK }

/* Black as 0 in the first plane; red or yellow as 0 (low) or 1 (high) in the second. */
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

/*
 * The RAM's size, whether there is a window command, and the controller's own commands. All take
 * those for the panel setting, supplies, booster, power on, dual SPI, frame rate, sensor, border,
 * end voltage, gate timing, VCOM, cascade, power saving and a given temperature.
 */
#define UC81XX_LIMITS(sources, gates, has_window, ...) .limits = {			\
	sources, gates,									\
	EPAPER_REGISTERS({ 0x00, 2 }, { 0x01, 5 }, { 0x03, 1 }, { 0x06, 6 },		\
			 { 0x04, 1, .bare = true, .early = true }, { 0x15, 1 }, { 0x30, 1 },	\
			 { 0x41, 1 }, { 0x50, 2, .early = true }, { 0x52, 1 }, { 0x60, 1 },	\
			 { 0x82, 1 }, { 0xe0, 1 }, { 0xe3, 1 }, { 0xe5, 1 }, ##__VA_ARGS__),	\
	.palettes = EPAPER_UP_TO_THREE_INKS, .window = has_window, .fast = has_window	\
}

/* The first source and gate, in as many bytes as the size. On the UC8159 this opens its flash. */
#define UC81XX_FIRST_LINES(len)	{ 0x65, len, len }

/* Clocks, VCOM scales and revision lengths are from each controller's datasheet. */
#define UC81XX(chip)	.name = chip, .family = &uc81xx_family, .max_hz = 10 * HZ_PER_MHZ

/* The tables for four greys, all but that of VCOM, which epd2in7 and epd4in2 share. */
#define WAVESHARE_GRAY_TABLES								\
	TABLE(0x21, 42,									\
	      0x40, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x90, 0x14, 0x14, 0x00, 0x00, 0x01,	\
	      0x10, 0x14, 0x0a, 0x00, 0x00, 0x01, 0xa0, 0x13, 0x01, 0x00, 0x00, 0x01),	\
	TABLE(0x22, 42,									\
	      0x40, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x90, 0x14, 0x14, 0x00, 0x00, 0x01,	\
	      0x00, 0x14, 0x0a, 0x00, 0x00, 0x01, 0x99, 0x0c, 0x01, 0x03, 0x04, 0x01),	\
	TABLE(0x23, 42,									\
	      0x40, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x90, 0x14, 0x14, 0x00, 0x00, 0x01,	\
	      0x00, 0x14, 0x0a, 0x00, 0x00, 0x01, 0x99, 0x0b, 0x04, 0x04, 0x01, 0x01),	\
	TABLE(0x24, 42,									\
	      0x80, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x90, 0x14, 0x14, 0x00, 0x00, 0x01,	\
	      0x20, 0x14, 0x0a, 0x00, 0x00, 0x01, 0x50, 0x13, 0x01, 0x00, 0x00, 0x01),	\
	TABLE(0x25, 42,									\
	      0x40, 0x0a, 0x00, 0x00, 0x00, 0x01, 0x90, 0x14, 0x14, 0x00, 0x00, 0x01,	\
	      0x10, 0x14, 0x0a, 0x00, 0x00, 0x01, 0xa0, 0x13, 0x01, 0x00, 0x00, 0x01)

FOR_EACH_PANEL(EPAPER_DECLARE)

#endif
