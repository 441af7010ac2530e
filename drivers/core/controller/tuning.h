/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_TUNING_H
#define EPAPER_TUNING_H

#include "waveform-file.h"

/**
 * struct epaper_tuning - how the device tree departs from a panel's record
 * @vcom: the VCOM code, or -1
 * @thermal_zone: name of the zone that gives the temperature, or NULL
 * @thermal_class: the device class of thermal zones, which the kernel does not export
 * @file: the waveform file, empty if there is none
 */
struct epaper_tuning {
	int vcom;
	const char *thermal_zone;
	const struct class *thermal_class;
	struct epaper_waveform_file file;
};

#endif
