// SPDX-License-Identifier: GPL-2.0-only
/* What can be measured: the temperature, the controller's supply and IDs, and BUSY's times. */

#include <linux/thermal.h>
#include <linux/units.h>

#include "../compat.h"
#include "cycle.h"

static int is_device(struct device *dev, const void *wanted)
{
	return dev == wanted;
}

/*
 * The search by name takes no reference, so the zone's driver could free the zone at once.
 * The search in the class does take one. It is not kept, since removing a zone waits for it.
 */
static int read_zone(const struct epaper_tuning *tuning, int *millicelsius)
{
	struct thermal_zone_device *zone = thermal_zone_get_zone_by_name(tuning->thermal_zone);
	struct device *held __free(put_device) = NULL;

	if (IS_ERR(zone))
		return PTR_ERR(zone);
	held = class_find_device(tuning->thermal_class, NULL, thermal_zone_device(zone), is_device);
	return held ? thermal_zone_get_temp(zone, millicelsius) : -ENODEV;
}

/* Reads the host's temperature sensor, if the device tree names one. */
void epaper_cycle_sense(struct epaper_cycle *cycle)
{
	bool was_out = cycle->out_of_range;
	int millicelsius;

	if (!cycle->tuning->thermal_zone)
		return;

	cycle->has_celsius = !read_zone(cycle->tuning, &millicelsius);
	if (!cycle->has_celsius) {
		cycle->out_of_range = false;
		dev_warn_once(cycle->dev,
			      "thermal-zone gives no temperature; the panel's own sensor is used\n");
		return;
	}

	cycle->celsius = DIV_ROUND_CLOSEST(millicelsius, MILLIDEGREE_PER_DEGREE);
	cycle->out_of_range = cycle->celsius < 0 || cycle->celsius > cycle->panel->max_celsius;
	if (cycle->out_of_range && !was_out)
		dev_warn_ratelimited(cycle->dev,
				     "%d C is outside the panel's rated 0 to %u C; no fast refresh until it is back\n",
				     cycle->celsius, cycle->panel->max_celsius);
}

bool epaper_cycle_can_read(const struct epaper_cycle *cycle)
{
	/* Packets are answered on MISO, which such a controller always needs. */
	if (cycle->panel->controller->packets)
		return true;
	return epaper_bus_can_read(cycle->bus) && !cycle->panel->split &&
	       cycle->panel->controller->revision_len;
}

void epaper_cycle_read(struct epaper_cycle *cycle, struct epaper_readings *readings)
{
	const struct epaper_controller *controller = cycle->panel->controller;
	struct epaper_setup setup = epaper_basic_setup(cycle);
	bool knew_old = epaper_cycle_knows_old(cycle);

	/* Waking takes a reset, which would lose an old picture that only the controller has. */
	if (controller->remembers && knew_old)
		controller->family->resume(cycle->bus, &setup);
	else
		epaper_cycle_wake(cycle, &setup);
	controller->family->read(cycle->bus, cycle->panel, readings);
	epaper_cycle_rest(cycle);
	/* Standby would pass for having that picture. */
	if (!knew_old)
		epaper_cycle_power_off(cycle);
}

/* Unlike the rest of this part, any thread may call this. */
void epaper_cycle_show_steps(const struct epaper_cycle *cycle, struct seq_file *file)
{
	epaper_bus_show_steps(cycle->bus, file);
}
