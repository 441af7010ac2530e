// SPDX-License-Identifier: GPL-2.0-only
/* Claiming a line. */

#include <linux/device.h>

#include "pin.h"

/**
 * epaper_get_gpio() - claim a line, and say which one if that fails
 * @dev: the device
 * @name: the property, without "-gpios"
 * @flags: the line's direction and level
 * @optional: give NULL if there is no such line
 *
 * Return: the line, NULL or an error pointer.
 */
struct gpio_desc *epaper_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
				  bool optional)
{
	struct gpio_desc *gpio = devm_gpiod_get(dev, name, flags);
	int ret = PTR_ERR_OR_ZERO(gpio);

	if (ret == -ENOENT && optional)
		return NULL;
	/* A pin that does not exist looks just like one whose driver is still to come. */
	if (ret == -EPROBE_DEFER)
		dev_warn_ratelimited(dev, "waiting for %s-gpios: there is no such pin yet\n", name);
	if (ret)
		dev_err_probe(dev, ret, "%s-gpios is %s\n", name,
			      ret == -ENOENT ? "missing" :
			      ret == -EBUSY ? "taken: something else uses that pin" : "not usable");
	return gpio;
}
