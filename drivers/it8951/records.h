/* SPDX-License-Identifier: GPL-2.0-only */
/* What the records of this family's controllers and panels are made of. */
#ifndef EPAPER_IT8951_RECORDS_H
#define EPAPER_IT8951_RECORDS_H

#include <linux/units.h>

#include "../include/panel.h"
#include "panels.def"

extern const struct epaper_family it8951_family;

FOR_EACH_PANEL(EPAPER_DECLARE)

#endif
