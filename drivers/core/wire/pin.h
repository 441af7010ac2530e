/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PIN_H
#define EPAPER_PIN_H

#include <linux/gpio/consumer.h>

#define EPAPER_MAX_LINES	4

/**
 * struct epaper_lines - one signal, which a split panel may have several lines of
 * @each: the lines
 * @count: how many; 0 if an optional signal is absent
 */
struct epaper_lines {
	struct gpio_desc *each[EPAPER_MAX_LINES];
	unsigned int count;
};

int epaper_lines_get(struct epaper_lines *lines, struct device *dev, const char *name,
		     enum gpiod_flags flags, unsigned int least, unsigned int most);
void epaper_lines_set(const struct epaper_lines *lines, unsigned int mask);

static inline void epaper_lines_set_all(const struct epaper_lines *lines, bool asserted)
{
	epaper_lines_set(lines, asserted ? ~0U : 0);
}

#endif
