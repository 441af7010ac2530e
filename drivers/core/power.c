// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supply and its reset line. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>

#include "bus.h"
#include "compat.h"

/* Many HATs switch their supply with the reset line, so a longer pulse cuts it. */
#define RESET_PULSE_US		2000

/* Solomon parts need 10 ms after power or reset; Waveshare's library allows 20. */
#define SETTLE_US		20000

/* Time for the board's capacitors to empty, so that the next start is a cold one. */
#define DISCHARGE_MS		200

static enum hrtimer_restart reset_edge(struct hrtimer *timer)
{
	struct epaper_bus *bus = container_of(timer, struct epaper_bus, reset_timer);

	bus->reset_asserted = !bus->reset_asserted;
	gpiod_set_value(bus->reset, bus->reset_asserted);
	if (bus->reset_asserted) {
		hrtimer_set_expires(timer, ktime_add_us(ktime_get(), RESET_PULSE_US));
		return HRTIMER_RESTART;
	}
	complete(&bus->reset_done);
	return HRTIMER_NORESTART;
}

static void pulse_sleeping_line(struct gpio_desc *reset)
{
	gpiod_set_value_cansleep(reset, 1);
	usleep_range(RESET_PULSE_US, RESET_PULSE_US + 100);
	gpiod_set_value_cansleep(reset, 0);
}

static int reset_thread(void *data)
{
	struct epaper_bus *bus = data;

	sched_set_fifo(current);
	pulse_sleeping_line(bus->reset);
	kthread_complete_and_exit(&bus->reset_done, 0);
}

/* A timer or a real-time thread makes both edges, so that CPU load cannot stretch the pulse. */
static void pulse_reset(struct epaper_bus *bus)
{
	if (!gpiod_cansleep(bus->reset)) {
		hrtimer_start(&bus->reset_timer, 0, HRTIMER_MODE_REL);
	} else if (IS_ERR(kthread_run(reset_thread, bus, "epaper-reset"))) {
		pulse_sleeping_line(bus->reset);
		return;
	}
	wait_for_completion(&bus->reset_done);
	hrtimer_cancel(&bus->reset_timer);
}

static void settle(void)
{
	usleep_range(SETTLE_US, SETTLE_US + 1000);
}

/**
 * epaper_power_reset() - supply the controller, reset it and wait until it is idle
 * @bus: the bus
 *
 * This is the only way out of deep sleep, and it switches the booster off.
 */
void epaper_power_reset(struct epaper_bus *bus)
{
	if (!bus->supplied) {
		int ret = bus->supply ? regulator_enable(bus->supply) : 0;

		if (ret) {
			epaper_bus_fail(bus, -EIO,
					"power: power-supply failed with error %d; check its regulator",
					ret);
			return;
		}
		gpiod_set_value_cansleep(bus->enable, 1);
		bus->supplied = true;
		settle();
	}
	epaper_busy_watch(bus, true);
	pulse_reset(bus);
	bus->boosting = false;
	settle();
	epaper_busy_await_reset(bus);
}

/**
 * epaper_power_off() - cut the supply, where there is a way to
 * @bus: the bus
 */
void epaper_power_off(struct epaper_bus *bus)
{
	epaper_busy_watch(bus, false);
	if (!bus->supplied)
		return;
	bus->supplied = false;
	/* A high input would feed the controller through its protection diode. */
	gpiod_set_value_cansleep(bus->dbi.dc, 0);
	gpiod_set_value_cansleep(bus->enable, 0);
	if (bus->supply)
		regulator_disable(bus->supply);
	if (bus->enable || bus->supply)
		msleep(DISCHARGE_MS);
}

/**
 * epaper_power_init() - claim the reset line, the power line and the supply
 * @bus: the bus
 * @dev: the device
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_power_init(struct epaper_bus *bus, struct device *dev)
{
	init_completion(&bus->reset_done);
	epaper_timer_setup(&bus->reset_timer, reset_edge, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	bus->reset = epaper_get_gpio(dev, "reset", GPIOD_OUT_LOW, false);
	if (IS_ERR(bus->reset))
		return PTR_ERR(bus->reset);

	bus->enable = epaper_get_gpio(dev, "enable", GPIOD_OUT_LOW, true);
	if (IS_ERR(bus->enable))
		return PTR_ERR(bus->enable);

	if (!device_property_present(dev, "power-supply"))
		return 0;
	bus->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(bus->supply))
		return dev_err_probe(dev, PTR_ERR(bus->supply), "cannot get power-supply\n");
	return 0;
}
