/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_UC81XX_H
#define EPAPER_UC81XX_H

#include "../core/panel.h"

extern const struct epaper_controller il0376f, il91874, uc8151, uc8175, uc8176, uc8179, uc8253,
				      uc8276;

#define PANEL(record, ...) extern const struct epaper_panel record;
#include "panels.def"
#undef PANEL

#endif
