// SPDX-License-Identifier: GPL-2.0-only
/* The controller's readings in hwmon and debugfs, and how long its latest steps took. */

#include <linux/hwmon.h>
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>
#include <drm/drm_drv.h>

#include "device.h"

static umode_t hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
				int channel)
{
	const struct epaper *epaper = data;

	/* The IT8951 has no supply check. */
	return type == hwmon_in && epaper->panel->controller->packets ? 0 : 0444;
}

static int hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		      long *value)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	struct epaper_readings readings;
	int ret = epaper_schedule_read(epaper->schedule, &readings);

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

static int id_show(struct seq_file *file, void *unused)
{
	struct drm_debugfs_entry *entry = file->private;
	struct epaper *epaper = to_epaper(entry->dev);
	struct epaper_readings readings;
	int idx, ret;

	if (!drm_dev_enter(entry->dev, &idx))
		return -ENODEV;
	ret = epaper_schedule_read(epaper->schedule, &readings);
	if (!ret && !strcmp(entry->file.name, "user_id"))
		seq_printf(file, "%*ph\n", epaper->panel->controller->user_id_len,
			   readings.user_id);
	else if (!ret)
		seq_printf(file, "%*ph\n", epaper->panel->controller->revision_len,
			   readings.revision);
	drm_dev_exit(idx);
	return ret;
}

static int steps_show(struct seq_file *file, void *unused)
{
	struct drm_debugfs_entry *entry = file->private;
	int idx;

	if (!drm_dev_enter(entry->dev, &idx))
		return -ENODEV;
	epaper_schedule_show_steps(to_epaper(entry->dev)->schedule, file);
	drm_dev_exit(idx);
	return 0;
}

int epaper_sensors_init(struct epaper *epaper)
{
	drm_debugfs_add_file(&epaper->drm, "steps", steps_show, NULL);
	if (!epaper_schedule_can_read(epaper->schedule))
		return 0;

	if (epaper->panel->controller->revision_len)
		drm_debugfs_add_file(&epaper->drm, "revision", id_show, NULL);
	if (epaper->panel->controller->user_id_len)
		drm_debugfs_add_file(&epaper->drm, "user_id", id_show, NULL);

	if (!IS_REACHABLE(CONFIG_HWMON))
		return 0;
	return PTR_ERR_OR_ZERO(devm_hwmon_device_register_with_info(epaper->drm.dev, "epaper",
								    epaper, &hwmon_description,
								    NULL));
}
