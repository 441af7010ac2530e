/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_MULTICOLOR_RECORDS_H
#define EPAPER_MULTICOLOR_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"
#include "panels.def"

extern const struct epaper_family multicolor_family;

/*
 * No datasheet of these is public. The clock is the fastest that a vendor uses,
 * Pimoroni's; no table can be uploaded, and the border is the vendor's.
 * Nothing says that the booster has settled when BUSY ends, so where a vendor
 * sleeps between power-on and the refresh, its record has the same pause.
 */
#define MULTICOLOR(chip, bits)								\
	.name = chip, .family = &multicolor_family, .max_hz = 10 * HZ_PER_MHZ,		\
	.pixel_bits = (bits), .registers = (const struct epaper_register[]) { {} },	\
	.fixed_border = true, .fragile = true

/* The largest glass known, and only such commands as vendors send each time that they start one. */
#define MULTICOLOR_LIMITS(sources, gates, inks, ...) .limits = {			\
	sources, gates,									\
	EPAPER_REGISTERS({ 0x00, 2 }, { 0x01, 6 }, { 0x03, 4 }, { 0x06, 7 },		\
			 { 0x04, 1, .bare = true, .early = true }, { 0x30, 1 }, { 0x41, 1 },	\
			 { 0x50, 1 }, { 0x60, 2 }, { 0x66, 6 }, { 0x82, 1 },		\
			 { 0xb0, 1 }, { 0xb6, 1 }, { 0xe0, 1 }, { 0xe3, 1 }, { 0xe6, 1 },	\
			 __VA_ARGS__),							\
	.palettes = inks								\
}

/* For E Ink's own glass. */
#define EINK_LIMITS(sources, gates, inks, ...)						\
	MULTICOLOR_LIMITS(sources, gates, inks, { 0x05, 4 }, { 0x08, 4 }, { 0x84, 1 },	\
			  { 0x86, 1 }, { 0xaa, 6 }, { 0xf0, 6 }, __VA_ARGS__)

/* For the JD796xx, and the controllers that are started in the same way. */
#define JD796XX_LIMITS(sources, gates, ...)						\
	MULTICOLOR_LIMITS(sources, gates, BIT(EPAPER_MONO) | BIT(EPAPER_FOUR), { 0x4d, 1 },	\
			  UC_SIZE(4), { 0x62, 8 }, { 0x65, 4, 4 }, { 0xa5, 1, .bare = true },	\
			  { 0xb4, 1 }, { 0xb5, 1 }, { 0xe7, 1 }, { 0xe9, 1 }, ##__VA_ARGS__)

/*
 * The quick waveform of four-colour glass. No vendor's code gives its time; this is an
 * owner's, for the GDEY0213F52. A low guess costs nothing, as BUSY is awaited too, whereas
 * a high one is waited out in full.
 */
#define FOUR_COLOR_QUICK_MS	11000

FOR_EACH_PANEL(EPAPER_DECLARE)

#endif
