// SPDX-License-Identifier: GPL-2.0-only
/* What the controller can be asked: through hwmon and debugfs. */

#include <linux/cleanup.h>
#include <linux/hwmon.h>
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>

#include "device.h"

/* Each reading runs the booster for a moment, so they are reused for a while. */
#define FRESH_MS	10000
#define PATIENCE_MS	3000

static bool is_running(struct epaper *epaper)
{
	guard(mutex)(&epaper->lock);
	return epaper->scheduler.phase == EPAPER_RUNNING;
}

static void sensors_work(struct work_struct *work)
{
	struct epaper *epaper = container_of(work, struct epaper, sensors.work);
	struct epaper_sensors *sensors = &epaper->sensors;
	struct epaper_readings readings = {};
	bool valid = false;

	if (is_running(epaper)) {
		epaper_cycle_read(epaper, &readings);
		valid = !epaper->cycle.bus.error;
		epaper_refresh_conclude(epaper, EPAPER_CHECK);
	}

	guard(mutex)(&epaper->lock);
	sensors->readings = readings;
	sensors->valid = valid;
	sensors->fresh_until = jiffies + msecs_to_jiffies(FRESH_MS);
	complete_all(&sensors->done);
}

/* Returns true if new readings are on their way. */
static bool ask_if_stale(struct epaper *epaper)
{
	struct epaper_sensors *sensors = &epaper->sensors;

	guard(mutex)(&epaper->lock);
	/* A panel that failed is left to the scheduler, which backs off. */
	if (epaper->scheduler.error) {
		sensors->valid = false;
		return false;
	}
	if (epaper->scheduler.phase != EPAPER_RUNNING ||
	    (sensors->valid && time_in_range(jiffies, sensors->fresh_until -
					     msecs_to_jiffies(FRESH_MS), sensors->fresh_until)))
		return false;
	reinit_completion(&sensors->done);
	queue_work(epaper->scheduler.queue, &sensors->work);
	return true;
}

/* A refresh is never disturbed: during a long one, the last readings must do. */
static int get_readings(struct epaper *epaper, struct epaper_readings *readings)
{
	struct epaper_sensors *sensors = &epaper->sensors;
	long left = 1;

	if (ask_if_stale(epaper))
		left = wait_for_completion_interruptible_timeout(&sensors->done,
								 msecs_to_jiffies(PATIENCE_MS));
	if (left < 0)
		return left;

	guard(mutex)(&epaper->lock);
	if (!sensors->valid)
		return left ? -ENODATA : -EBUSY;
	*readings = sensors->readings;
	return 0;
}

static umode_t hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				int channel)
{
	return 0444;
}

static int hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		      long *value)
{
	struct epaper_readings readings;
	int ret = get_readings(dev_get_drvdata(dev), &readings);

	if (!ret)
		*value = type == hwmon_temp ? readings.millicelsius : readings.low_supply;
	return ret;
}

static const struct hwmon_ops hwmon_ops = {
	.is_visible = hwmon_is_visible,
	.read = hwmon_read,
};

static const struct hwmon_channel_info * const hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT),
	HWMON_CHANNEL_INFO(in, HWMON_I_MIN_ALARM),
	NULL
};

static const struct hwmon_chip_info hwmon_description = {
	.ops = &hwmon_ops,
	.info = hwmon_channels,
};

static int show_id(struct seq_file *file, bool user_id)
{
	struct drm_debugfs_entry *entry = file->private;
	struct epaper *epaper = to_epaper(entry->dev);
	struct epaper_readings readings;
	int idx, ret;

	if (!drm_dev_enter(entry->dev, &idx))
		return -ENODEV;
	ret = get_readings(epaper, &readings);
	if (!ret && user_id)
		seq_printf(file, "%*ph\n", epaper->panel->controller->user_id_len,
			   readings.user_id);
	else if (!ret)
		seq_printf(file, "%*ph\n", epaper->panel->controller->revision_len,
			   readings.revision);
	drm_dev_exit(idx);
	return ret;
}

static int revision_show(struct seq_file *file, void *unused)
{
	return show_id(file, false);
}

static int user_id_show(struct seq_file *file, void *unused)
{
	return show_id(file, true);
}

/**
 * epaper_sensors_init() - publish the readings, if wiring and controller allow them
 * @epaper: the panel, with its scheduler
 *
 * Return: 0 or a negative error code.
 */
int epaper_sensors_init(struct epaper *epaper)
{
	const struct epaper_controller *controller = epaper->panel->controller;

	if (!epaper_bus_can_read(&epaper->cycle.bus) || !controller->revision_len)
		return 0;

	INIT_WORK(&epaper->sensors.work, sensors_work);
	init_completion(&epaper->sensors.done);

	drm_debugfs_add_file(&epaper->drm, "revision", revision_show, NULL);
	if (controller->user_id_len)
		drm_debugfs_add_file(&epaper->drm, "user_id", user_id_show, NULL);

	if (!IS_REACHABLE(CONFIG_HWMON))
		return 0;
	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(epaper->drm.dev, "epaper",
								    epaper, &hwmon_description,
								    NULL));
}
