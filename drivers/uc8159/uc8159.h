/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_UC8159_H
#define EPAPER_UC8159_H

#include "../core/panel.h"

extern const struct epaper_controller uc8159;

#define PANEL(record, ...) extern const struct epaper_panel record;
#include "panels.def"
#undef PANEL

#endif
