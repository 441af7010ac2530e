// SPDX-License-Identifier: GPL-2.0-only
/* The device's epaper directory, with its status and action files. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "device.h"

#define HOUR_S	(60 * 60)

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", epaper->name);
}
static DEVICE_ATTR_RO(panel);

static ssize_t colors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const colors[] = {
		[EPAPER_MONO] = "",
		[EPAPER_RED] = " red",
		[EPAPER_YELLOW] = " yellow",
		[EPAPER_SEVEN] = " green blue red yellow orange",
		[EPAPER_FOUR] = " red yellow",
		[EPAPER_SIX] = " green blue red yellow",
		[EPAPER_GRAY16] = " gray16",
	};
	struct epaper *epaper = dev_get_drvdata(dev);

	return sysfs_emit(buf, "black white%s\n", colors[epaper->panel->palette]);
}
static DEVICE_ATTR_RO(colors);

static ssize_t refresh_kinds_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	const struct epaper_panel *panel = epaper->panel;

	return sysfs_emit(buf, "full%s%s%s\n", panel->window ? " window" : "",
			  panel->fast.ms ? " fast" : panel->quick.ms ? " quick" : "",
			  panel->gray.ms ? " gray" : "");
}
static DEVICE_ATTR_RO(refresh_kinds);

static ssize_t vcom_microvolt_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	return sysfs_emit(buf, "-%u\n", epaper->panel->vcom_uv);
}
static DEVICE_ATTR_RO(vcom_microvolt);

static struct epaper_status status_of(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	struct epaper_status status;

	epaper_schedule_status(epaper->schedule, &status);
	return status;
}

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const states[] = { "idle", "waiting", "refreshing", "error" };
	struct epaper *epaper = dev_get_drvdata(dev);
	enum epaper_state state;
	bool held_back;

	/* Else this could read idle just after a write to the fbdev node. */
	epaper_fbdev_flush(epaper);
	held_back = epaper_fbdev_is_held_back(epaper);
	state = status_of(dev).state;
	if (held_back && state == EPAPER_STATE_IDLE)
		state = EPAPER_STATE_WAITING;
	return sysfs_emit(buf, "%s\n", states[state]);
}
static DEVICE_ATTR_RO(state);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_status status = status_of(dev);
	unsigned int seconds = DIV_ROUND_UP_ULL(status.retry_ms, MSEC_PER_SEC);
	unsigned int unit = seconds > 2 * HOUR_S ? HOUR_S : seconds > 120 ? 60 : 1;

	if (!status.message[0])
		return sysfs_emit(buf, "\n");
	if (!seconds)
		return sysfs_emit(buf, "%s; trying again now\n", status.message);
	return sysfs_emit(buf, "%s; next try in %u %s\n", status.message,
			  DIV_ROUND_UP(seconds, unit), unit == 1 ? "s" : unit == 60 ? "min" : "h");
}
static DEVICE_ATTR_RO(error);

static ssize_t next_refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lld\n", status_of(dev).budget_ms);
}
static DEVICE_ATTR_RO(next_refresh_ms);

static ssize_t full_refreshes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", status_of(dev).full_refreshes);
}
static DEVICE_ATTR_RO(full_refreshes);

static ssize_t partial_refreshes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", status_of(dev).partial_refreshes);
}
static DEVICE_ATTR_RO(partial_refreshes);

static bool is_one(const char *buf, size_t len)
{
	return strlen(buf) == len && sysfs_streq(buf, "1");
}

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	if (!is_one(buf, len))
		return -EINVAL;
	return epaper_kms_flush(epaper) ?: epaper_schedule_sync(epaper->schedule) ?: len;
}
static DEVICE_ATTR_WO(sync);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	if (!is_one(buf, len))
		return -EINVAL;
	epaper_kms_flush(epaper);
	epaper_schedule_force(epaper->schedule);
	return len;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *attrs[] = {
	&dev_attr_panel.attr,
	&dev_attr_colors.attr,
	&dev_attr_refresh_kinds.attr,
	&dev_attr_vcom_microvolt.attr,
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_next_refresh_ms.attr,
	&dev_attr_full_refreshes.attr,
	&dev_attr_partial_refreshes.attr,
	&dev_attr_sync.attr,
	&dev_attr_refresh.attr,
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct epaper *epaper = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_vcom_microvolt.attr && !epaper->panel->vcom_uv ? 0 : attr->mode;
}

static struct bin_attribute *bin_attrs[] = { &epaper_glass_attr, NULL };

static const struct attribute_group group = {
	.name = "epaper",
	.attrs = attrs,
	.is_visible = is_visible,
	/* How much of this is const differs between kernels. */
	.bin_attrs = (void *)bin_attrs,
};

static void stop_notifying(void *schedule)
{
	epaper_schedule_notify(schedule, NULL);
}

/**
 * epaper_sysfs_init() - set the defaults and create the files
 * @epaper: the panel, with its pipeline and schedule
 *
 * These are no &device_driver.dev_groups: the driver core removes those before
 * remove() runs, and would wait for ever for a sync that only remove() can end.
 *
 * Return: 0 or a negative error code.
 */
int epaper_sysfs_init(struct epaper *epaper)
{
	struct device *dev = epaper->drm.dev;
	struct kernfs_node *directory;
	int ret;

	epaper_settings_init(epaper);
	ret = devm_device_add_group(dev, &group) ?:
	      sysfs_merge_group(&dev->kobj, &epaper_settings_group);
	if (ret)
		return ret;

	/* Found once, so that notifying takes no sysfs lock under ours. */
	directory = sysfs_get_dirent(dev->kobj.sd, group.name);
	epaper_schedule_notify(epaper->schedule, sysfs_get_dirent(directory, "state"));
	sysfs_put(directory);
	return devm_add_action_or_reset(dev, stop_notifying, epaper->schedule);
}
