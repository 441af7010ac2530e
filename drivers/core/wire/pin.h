/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PIN_H
#define EPAPER_PIN_H

#include <linux/gpio/consumer.h>

struct gpio_desc *epaper_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
				  bool optional);

#endif
