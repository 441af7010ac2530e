/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_SSD16XX_H
#define EPAPER_SSD16XX_H

#include "../core/panel.h"

/* The usual values of &epaper_waveform.planes. */
#define ONE_PLANE	{ EPAPER_WHITE }
#define BOTH_PLANES	{ EPAPER_WHITE, EPAPER_WHITE }
#define CHANGE		{ EPAPER_WHITE, EPAPER_OLD | EPAPER_WHITE }
#define GRAYS		{ EPAPER_DARK | EPAPER_WHITE, EPAPER_LIGHT | EPAPER_WHITE }
#define GRAYS_INVERTED	{ EPAPER_BLACK | EPAPER_LIGHT, EPAPER_BLACK | EPAPER_DARK }
#define WITH_RED	{ EPAPER_NOT_BLACK, EPAPER_ACCENT }

extern const struct epaper_controller il3895, ssd1608, ssd1675, ssd1677, ssd1680, ssd1681, ssd1683;

#define PANEL(record, ...) extern const struct epaper_panel record;
#include "panels.def"
#undef PANEL

#endif
