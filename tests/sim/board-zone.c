// SPDX-License-Identifier: GPL-2.0-only
/* A thermal zone, "shed", that comes and goes with this module, as a sensor's driver does. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/thermal.h>

static struct thermal_zone_device *shed;
static unsigned int idle_references;

static unsigned int held_reads;
module_param(held_reads, uint, 0444);
MODULE_PARM_DESC(held_reads, "Readings during which the reader held a reference to the zone");

static unsigned int reading_ms;
module_param(reading_ms, uint, 0644);
MODULE_PARM_DESC(reading_ms, "How long a reading takes");

static unsigned int references(struct thermal_zone_device *zone)
{
	return kref_read(&thermal_zone_device(zone)->kobj.kref);
}

static int shed_temperature(struct thermal_zone_device *zone, int *millicelsius)
{
	held_reads += idle_references && references(zone) > idle_references;
	if (reading_ms)
		msleep(reading_ms);
	*millicelsius = 7000;
	return 0;
}

static int __init shed_init(void)
{
	static const struct thermal_zone_device_ops ops = { .get_temp = shed_temperature };
	static const struct thermal_zone_params params = { .no_hwmon = true };

	shed = thermal_tripless_zone_device_register("shed", NULL, &ops, &params);
	if (IS_ERR(shed))
		return PTR_ERR(shed);
	idle_references = references(shed);
	return 0;
}
module_init(shed_init);

static void __exit shed_exit(void)
{
	thermal_zone_device_unregister(shed);
}
module_exit(shed_exit);

MODULE_DESCRIPTION("A removable thermal zone for the e-paper tests");
MODULE_LICENSE("GPL");
