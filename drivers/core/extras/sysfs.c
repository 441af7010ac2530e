// SPDX-License-Identifier: GPL-2.0-only
/* The device's directory "epaper" in sysfs, with its status and action files. */

#include <linux/of_device.h>
#include <linux/sysfs.h>

#include <drm/drm_managed.h>

#include "extras.h"

#define HOUR_S	(60 * 60)

static const struct epaper_panel *panel_of(struct device *dev)
{
	return ((struct epaper *)dev_get_drvdata(dev))->panel;
}

/* A twin goes by its part number, which is its compatible without the vendor. */
static const char *name_of(struct device *dev)
{
	const struct of_device_id *id = of_match_device(dev->driver->of_match_table, dev);

	if (!id || !strcmp(id->compatible, panel_of(dev)->compatible))
		return panel_of(dev)->name;
	return strchr(id->compatible, ',') + 1;
}

static struct epaper_status status_of(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	struct epaper_status status;

	epaper_schedule_status(epaper->schedule, &status);
	if (status.state == EPAPER_STATE_ERROR)
		return status;

	status.retry_ms = 0;
	if (READ_ONCE(epaper->read_error)) {
		status.state = EPAPER_STATE_ERROR;
		status.retry_ms = -1;
		strscpy(status.message, "cannot read the framebuffer; draw again");
	} else if (status.state == EPAPER_STATE_IDLE && epaper_frames_held_back(epaper->extras)) {
		status.state = EPAPER_STATE_WAITING;
	}
	return status;
}

static const char *state_of(struct device *dev)
{
	static const char * const states[] = { "idle", "waiting", "refreshing", "error" };

	/* Else the state could be idle just after a write to the fbdev node. */
	epaper_extras_flush(dev_get_drvdata(dev));
	return states[status_of(dev).state];
}

static const char * const colors[] = {
	[EPAPER_MONO] = "",
	[EPAPER_RED] = " red",
	[EPAPER_YELLOW] = " yellow",
	[EPAPER_SEVEN] = " green blue red yellow orange",
	[EPAPER_FOUR] = " red yellow",
	[EPAPER_SIX] = " green blue red yellow",
	[EPAPER_GRAY16] = " gray16",
};

#define STATUS_FILE(name, ...)									\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{												\
	return sysfs_emit(buf, __VA_ARGS__);							\
}												\
static DEVICE_ATTR_RO(name)

STATUS_FILE(panel, "%s\n", name_of(dev));
STATUS_FILE(colors, "black white%s\n", colors[panel_of(dev)->palette]);
STATUS_FILE(refresh_kinds, "full%s%s%s\n", panel_of(dev)->window ? " window" : "",
	    panel_of(dev)->fast.ms ? " fast" : panel_of(dev)->quick.ms ? " quick" : "",
	    panel_of(dev)->gray.ms ? " gray" : "");
STATUS_FILE(vcom_microvolt, "-%u\n", panel_of(dev)->vcom_uv);
STATUS_FILE(state, "%s\n", state_of(dev));
STATUS_FILE(next_try_ms, "%lld\n", status_of(dev).retry_ms);
STATUS_FILE(next_refresh_ms, "%lld\n", status_of(dev).budget_ms);
STATUS_FILE(full_refreshes, "%u\n", status_of(dev).full_refreshes);
STATUS_FILE(partial_refreshes, "%u\n", status_of(dev).partial_refreshes);
STATUS_FILE(last_full_ms, "%u\n", status_of(dev).last_full_ms);
STATUS_FILE(usual_full_ms, "%u\n", status_of(dev).usual_full_ms);

static ssize_t error_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct epaper_status status = status_of(dev);
	unsigned int seconds = DIV_ROUND_UP_ULL(status.retry_ms, MSEC_PER_SEC);
	unsigned int unit = seconds > 2 * HOUR_S ? HOUR_S : seconds > 120 ? 60 : 1;

	if (!status.message[0] || status.retry_ms < 0)
		return sysfs_emit(buf, "%s\n", status.message);
	if (!seconds)
		return sysfs_emit(buf, "%s; trying again now\n", status.message);
	return sysfs_emit(buf, "%s; next try in %u %s\n", status.message,
			  DIV_ROUND_UP(seconds, unit), unit == 1 ? "s" : unit == 60 ? "min" : "h");
}
static DEVICE_ATTR_RO(error);

/* What the panel shows, as a PPM picture. */
static ssize_t glass_read(struct file *file, struct kobject *kobj,
			  EPAPER_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct epaper *epaper = dev_get_drvdata(kobj_to_dev(kobj));
	enum epaper_palette palette = epaper->panel->gray.ms ? EPAPER_GRAY : epaper->panel->palette;
	unsigned int width = epaper->mode.hdisplay, height = epaper->mode.vdisplay;
	const struct epaper_image *shown;
	char header[24];
	unsigned int skip = scnprintf(header, sizeof(header), "P6\n%u %u\n255\n", width, height);
	loff_t end = min_t(loff_t, offset + count, skip + 3 * width * height);

	guard(epaper_schedule)(epaper->schedule);
	shown = epaper_schedule_shown(epaper->schedule);
	if (!shown)
		return -ENODATA;
	if (offset >= end)
		return 0;

	for (unsigned int at = offset; at < end; at++) {
		unsigned int pixel = (at - skip) / 3, channel = (at - skip) % 3, ink;

		if (at < skip) {
			*buf++ = header[at];
			continue;
		}
		ink = epaper_ink_as_seen(&epaper->board.transform, shown, pixel % width,
					 pixel / width);
		*buf++ = epaper_palette_color(palette, ink) >> (16 - 8 * channel);
	}
	return end - offset;
}

/* The picture may be private, so udev opens the file to the video group only. */
static BIN_ATTR(glass, 0400, glass_read, NULL, 0);

static ssize_t sync_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	bool soon = epaper_is_word(buf, len, "soon");
	int ret;

	if (!soon && !epaper_is_word(buf, len, "1"))
		return -EINVAL;
	if (READ_ONCE(epaper->read_error))
		epaper_frames_repeat(epaper->extras);
	ret = epaper_kms_flush(epaper);
	if (!ret && epaper_frames_held_back(epaper->extras))
		ret = -EBUSY;
	return ret ?: epaper_schedule_sync(epaper->schedule, soon) ?: len;
}
static DEVICE_ATTR_WO(sync);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	if (!epaper_is_word(buf, len, "1"))
		return -EINVAL;
	epaper_kms_flush(epaper);
	epaper_schedule_force(epaper->schedule);
	return len;
}
static DEVICE_ATTR_WO(refresh);

static ssize_t hold_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	unsigned int ms;

	if (strlen(buf) != len || kstrtouint(buf, 10, &ms) || ms > 10 * MSEC_PER_SEC)
		return -EINVAL;
	epaper_schedule_expect_frame(epaper->schedule, ms);
	return len;
}
static DEVICE_ATTR_WO(hold_ms);

static struct attribute *attrs[] = {
	&dev_attr_panel.attr,
	&dev_attr_colors.attr,
	&dev_attr_refresh_kinds.attr,
	&dev_attr_vcom_microvolt.attr,
	&dev_attr_state.attr,
	&dev_attr_error.attr,
	&dev_attr_next_try_ms.attr,
	&dev_attr_next_refresh_ms.attr,
	&dev_attr_full_refreshes.attr,
	&dev_attr_partial_refreshes.attr,
	&dev_attr_last_full_ms.attr,
	&dev_attr_usual_full_ms.attr,
	&dev_attr_sync.attr,
	&dev_attr_refresh.attr,
	&dev_attr_hold_ms.attr,
	&epaper_stop_attr.attr,
	NULL
};

static umode_t is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool has_vcom = panel_of(kobj_to_dev(kobj))->vcom_uv;

	return attr != &dev_attr_vcom_microvolt.attr || has_vcom ? attr->mode : 0;
}

static struct bin_attribute *bin_attrs[] = { &bin_attr_glass, &epaper_memory_attr, NULL };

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

/*
 * The files are no &device_driver.dev_groups: the driver core removes those before
 * remove() runs, and would wait for ever for a sync that only remove() can end.
 */
int epaper_extras_init(struct epaper *epaper)
{
	struct device *dev = epaper->drm.dev;
	struct kernfs_node *directory;
	int ret;

	epaper->extras = drmm_kzalloc(&epaper->drm, sizeof(*epaper->extras), GFP_KERNEL);
	if (!epaper->extras)
		return -ENOMEM;
	epaper->extras->epaper = epaper;

	ret = drmm_add_action(&epaper->drm, epaper_memory_free, NULL) ?:
	      epaper_frames_init(epaper->extras) ?: devm_device_add_group(dev, &group) ?:
	      epaper_settings_init(epaper->extras);
	if (ret)
		return ret;

	/* Found once, so that notifying takes no sysfs lock under the schedule's. */
	directory = sysfs_get_dirent(dev->kobj.sd, group.name);
	epaper_schedule_notify(epaper->schedule, sysfs_get_dirent(directory, "state"));
	sysfs_put(directory);
	return devm_add_action_or_reset(dev, stop_notifying, epaper->schedule);
}
