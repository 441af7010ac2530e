/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POWER_H
#define EPAPER_POWER_H

#include <linux/completion.h>

#include "bus.h"
#include "pin.h"

/**
 * struct epaper_power - the panel's supply and its reset line
 * @reset: the reset lines
 * @reset_us: the length of their pulse
 * @reset_done: the pulse is over
 * @enable: the power line, if any
 * @supply: the supply, or NULL
 * @supplied: @enable and @supply are on
 */
struct epaper_power {
	struct epaper_lines reset;
	unsigned int reset_us;
	struct completion reset_done;
	struct epaper_lines enable;
	struct regulator *supply;
	bool supplied;
};

int epaper_power_init(struct epaper_power *power, struct device *dev,
		      const struct epaper_bus_needs *needs);
int epaper_power_on(struct epaper_power *power);
void epaper_power_reset(struct epaper_power *power);
void epaper_power_off(struct epaper_power *power);

#endif
