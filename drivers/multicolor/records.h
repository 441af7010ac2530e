/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_MULTICOLOR_RECORDS_H
#define EPAPER_MULTICOLOR_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"

extern const struct epaper_family multicolor_family;

/*
 * No datasheet of these is public. The clock is the fastest that a vendor uses,
 * Pimoroni's; a waveform file may write nothing, and the border is the vendor's.
 */
#define MULTICOLOR(chip, bits)								\
	.name = chip, .family = &multicolor_family, .max_hz = 10 * HZ_PER_MHZ,		\
	.pixel_bits = (bits), .registers = (const struct epaper_register[]) { {} },	\
	.fixed_border = true, .fragile = true

#define PANEL EPAPER_DECLARE
#include "panels.def"
#undef PANEL

#endif
