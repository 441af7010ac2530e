// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and its reset line. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "pin.h"
#include "power.h"

/* Many HATs switch their supply with the reset line, so a longer pulse cuts it. */
#define RESET_PULSE_US		2000

/* Solomon parts need 10 ms after power or reset; Waveshare's library allows 20. */
#define SETTLE_US		20000

/* Time for the board's capacitors to empty, so that the next start is a cold one. */
#define DISCHARGE_MS		200

static void settle(void)
{
	usleep_range(SETTLE_US, SETTLE_US + 100);
}

static void pulse(struct gpio_desc *reset)
{
	gpiod_set_value_cansleep(reset, 1);
	usleep_range(RESET_PULSE_US, RESET_PULSE_US + 100);
	gpiod_set_value_cansleep(reset, 0);
}

static int reset_thread(void *data)
{
	struct epaper_power *power = data;

	sched_set_fifo(current);
	pulse(power->reset);
	kthread_complete_and_exit(&power->reset_done, 0);
}

/**
 * epaper_power_reset() - pulse the reset line, and let the controller settle
 * @power: a supply that is on
 *
 * A real-time thread makes both edges, so that CPU load cannot stretch the pulse.
 */
void epaper_power_reset(struct epaper_power *power)
{
	if (IS_ERR(kthread_run(reset_thread, power, "epaper-reset")))
		pulse(power->reset);
	else
		wait_for_completion(&power->reset_done);
	settle();
}

/**
 * epaper_power_on() - switch the supply on, unless it is
 * @power: the supply
 *
 * Return: 0 or the regulator's error.
 */
int epaper_power_on(struct epaper_power *power)
{
	int ret;

	if (power->supplied)
		return 0;
	ret = power->supply ? regulator_enable(power->supply) : 0;
	if (ret)
		return ret;
	gpiod_set_value_cansleep(power->enable, 1);
	power->supplied = true;
	settle();
	return 0;
}

/**
 * epaper_power_off() - cut the supply, where there is a way to
 * @power: the supply
 */
void epaper_power_off(struct epaper_power *power)
{
	if (!power->supplied)
		return;
	power->supplied = false;
	gpiod_set_value_cansleep(power->enable, 0);
	if (power->supply)
		regulator_disable(power->supply);
	if (power->enable || power->supply)
		msleep(DISCHARGE_MS);
}

/**
 * epaper_power_init() - claim the reset line, the power line and the supply
 * @power: the supply
 * @dev: the device
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_power_init(struct epaper_power *power, struct device *dev)
{
	init_completion(&power->reset_done);

	power->reset = epaper_get_gpio(dev, "reset", GPIOD_OUT_LOW, false);
	if (IS_ERR(power->reset))
		return PTR_ERR(power->reset);

	power->enable = epaper_get_gpio(dev, "enable", GPIOD_OUT_LOW, true);
	if (IS_ERR(power->enable))
		return PTR_ERR(power->enable);

	if (!device_property_present(dev, "power-supply"))
		return 0;
	power->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get power-supply\n");
	return 0;
}
