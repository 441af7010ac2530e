// SPDX-License-Identifier: GPL-2.0-only
/* Claiming and setting the lines of a signal. */

#include <linux/device.h>

#include "pin.h"

/**
 * epaper_lines_get() - claim a signal's lines, and say which signal if that fails
 * @lines: the result, all zeroes
 * @dev: the device
 * @name: the property, without "-gpios"
 * @flags: the lines' direction and level
 * @least: how many there must be
 * @most: how many there may be
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_lines_get(struct epaper_lines *lines, struct device *dev, const char *name,
		     enum gpiod_flags flags, unsigned int least, unsigned int most)
{
	int ret = 0;

	while (lines->count < most) {
		struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, lines->count, flags);

		ret = PTR_ERR_OR_ZERO(gpio);
		if (ret)
			break;
		lines->each[lines->count++] = gpio;
	}
	if (!ret || (ret == -ENOENT && lines->count >= least))
		return 0;
	/* A pin that does not exist looks just like one whose driver is still to come. */
	if (ret == -EPROBE_DEFER)
		dev_warn_ratelimited(dev, "waiting for %s-gpios: there is no such pin yet\n", name);
	if (ret == -ENOENT && least > 1)
		return dev_err_probe(dev, ret, "%s-gpios needs %u lines, one a controller\n", name,
				     least);
	return dev_err_probe(dev, ret, "%s-gpios is %s\n", name,
			     ret == -ENOENT ? "missing" :
			     ret == -EBUSY ? "taken: something else uses that pin" : "not usable");
}

/**
 * epaper_lines_set() - assert some of a signal's lines, and release the others
 * @lines: the lines
 * @mask: a bit for each
 */
void epaper_lines_set(const struct epaper_lines *lines, unsigned int mask)
{
	for (unsigned int i = 0; i < lines->count; i++)
		gpiod_set_value_cansleep(lines->each[i], mask >> i & 1);
}
