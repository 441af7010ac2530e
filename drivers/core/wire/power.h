/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POWER_H
#define EPAPER_POWER_H

#include <linux/completion.h>

struct device;

/**
 * struct epaper_power - the panel's supply and its reset line
 * @reset: the reset line
 * @reset_done: its pulse is over
 * @enable: the power line, or NULL
 * @supply: the supply, or NULL
 * @supplied: @enable and @supply are on
 */
struct epaper_power {
	struct gpio_desc *reset;
	struct completion reset_done;
	struct gpio_desc *enable;
	struct regulator *supply;
	bool supplied;
};

int epaper_power_init(struct epaper_power *power, struct device *dev);
int epaper_power_on(struct epaper_power *power);
void epaper_power_reset(struct epaper_power *power);
void epaper_power_off(struct epaper_power *power);

#endif
