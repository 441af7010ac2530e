// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and its reset line. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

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

static void pulse(const struct epaper_power *power)
{
	epaper_lines_set_all(&power->reset, true);
	usleep_range(power->reset_us, power->reset_us + 100);
	epaper_lines_set_all(&power->reset, false);
}

static int reset_thread(void *data)
{
	struct epaper_power *power = data;

	sched_set_fifo(current);
	pulse(power);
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
		pulse(power);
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
	epaper_lines_set_all(&power->enable, true);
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
	epaper_lines_set_all(&power->enable, false);
	if (power->supply)
		regulator_disable(power->supply);
	if (power->enable.count || power->supply)
		msleep(DISCHARGE_MS);
}

/**
 * epaper_power_init() - claim the reset line, the power line and the supply
 * @power: the supply
 * @dev: the device
 * @needs: what is attached
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_power_init(struct epaper_power *power, struct device *dev,
		      const struct epaper_bus_needs *needs)
{
	int ret;

	init_completion(&power->reset_done);
	power->reset_us = needs->reset_ms ? needs->reset_ms * USEC_PER_MSEC : RESET_PULSE_US;

	ret = epaper_lines_get(&power->reset, dev, "reset", GPIOD_OUT_LOW, 1, needs->controllers) ?:
	      epaper_lines_get(&power->enable, dev, "enable", GPIOD_OUT_LOW, 0, 1);
	if (ret || !device_property_present(dev, "power-supply"))
		return ret;
	power->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get power-supply\n");
	return 0;
}
