/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_READINGS_H
#define EPAPER_READINGS_H

struct epaper_schedule;

void epaper_readings_init(struct epaper_schedule *sched);

#endif
