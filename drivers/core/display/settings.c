// SPDX-License-Identifier: GPL-2.0-only
/* The writable settings in sysfs, and what a change of each sets off. */

#include <linux/cleanup.h>
#include <linux/console.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "device.h"

#define DAY_S	(24 * 60 * 60)

/**
 * struct setting - a writable file
 * @attr: the file
 * @offset: of its value in &struct epaper_settings
 * @words: the names of its values, or NULL for a number
 * @min: the lowest value
 * @max: the highest
 * @supported: optional; whether the panel can do a value
 * @changed: optional; called without the lock after a change
 */
struct setting {
	struct device_attribute attr;
	size_t offset;
	const char * const *words;
	unsigned int min, max;
	bool (*supported)(const struct epaper_panel *panel, unsigned int value);
	void (*changed)(struct epaper *epaper);
};

static unsigned int *value_of(struct epaper *epaper, const struct setting *setting)
{
	return (void *)&epaper->settings + setting->offset;
}

static void report_whole_change(struct epaper *epaper, enum epaper_mode wish)
{
	struct epaper_delta delta = { epaper_image_rect(epaper_schedule_wanted(epaper->schedule)) };

	if (epaper_schedule_has_picture(epaper->schedule))
		epaper_schedule_frame(epaper->schedule, &delta, EPAPER_BY_CLIENT, wish);
}

/*
 * The picture's source may be gone, so whatever can be done to the wanted image
 * itself is done to it. Returns true if the look changed.
 */
static bool update_look(struct epaper *epaper)
{
	const struct epaper_settings *settings = &epaper->settings;
	struct epaper_image *wanted = epaper_schedule_wanted(epaper->schedule);
	const struct epaper_look old = epaper->converter->look;
	const struct epaper_look look = {
		.palette = settings->limits.mode == EPAPER_MODE_GRAY ? EPAPER_GRAY :
								       epaper->panel->palette,
		.threshold = settings->threshold,
		.dither = settings->dither,
		.invert = settings->invert,
	};

	if (look.palette == old.palette && look.threshold == old.threshold &&
	    look.dither == old.dither && look.invert == old.invert)
		return false;

	epaper_converter_init(epaper->converter, &look, &epaper->board.transform, wanted);
	if (old.palette == EPAPER_GRAY && look.palette != EPAPER_GRAY)
		epaper_image_drop_grays(wanted);
	if (old.invert != look.invert) {
		bool page_stays = epaper_fbdev_invert_page(epaper) &&
				  epaper->origin == EPAPER_FROM_FBDEV;

		if (!page_stays && epaper_schedule_has_picture(epaper->schedule))
			epaper_image_invert(wanted, look.palette);
	}
	report_whole_change(epaper, EPAPER_MODE_AUTO);
	return true;
}

/* Returns true if the look changed. */
static bool apply_settings(struct epaper *epaper)
{
	guard(epaper_schedule)(epaper->schedule);
	epaper_schedule_configure(epaper->schedule, &epaper->settings.limits,
				  epaper->settings.border);
	return update_look(epaper);
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	unsigned int value = READ_ONCE(*value_of(dev_get_drvdata(dev), setting));

	if (setting->words)
		return sysfs_emit(buf, "%s\n", setting->words[value]);
	return sysfs_emit(buf, "%u\n", value);
}

static int parse(const struct setting *setting, const char *buf, size_t len)
{
	unsigned int value;

	if (strlen(buf) != len)
		return -EINVAL;
	if (setting->words)
		return __sysfs_match_string(setting->words, setting->max + 1, buf);
	if (kstrtouint(buf, 10, &value) || value < setting->min || value > setting->max)
		return -EINVAL;
	return value;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t len)
{
	const struct setting *setting = container_of(attr, struct setting, attr);
	struct epaper *epaper = dev_get_drvdata(dev);
	int value = parse(setting, buf, len);
	bool new_look, same;

	if (value < 0)
		return value;
	if (setting->supported && !setting->supported(epaper->panel, value))
		return -EOPNOTSUPP;

	/* What a program drew in its mapping must be known as its own first. */
	epaper_fbdev_flush(epaper);

	/* The console draws by these settings, so it stands still while they change. */
	console_lock();
	scoped_guard(mutex, &epaper->lock) {
		same = *value_of(epaper, setting) == value;
		WRITE_ONCE(*value_of(epaper, setting), value);
		new_look = apply_settings(epaper);
	}
	console_unlock();
	if (same)
		return len;
	if (new_look)
		epaper_kms_reconvert(epaper);
	if (setting->changed)
		setting->changed(epaper);
	return len;
}

static bool mode_supported(const struct epaper_panel *panel, unsigned int mode)
{
	if (mode == EPAPER_MODE_FAST)
		return panel->fast.ms || panel->quick.ms;
	return mode != EPAPER_MODE_GRAY || panel->gray.ms;
}

static bool border_supported(const struct epaper_panel *panel, unsigned int border)
{
	if (panel->fixed_border || panel->controller->fixed_border)
		return border == EPAPER_BORDER_WHITE;
	if (border == EPAPER_BORDER_WHITE || border == EPAPER_BORDER_FLOATING)
		return true;
	return !panel->controller->plain_border &&
	       (border == EPAPER_BORDER_BLACK || panel->palette != EPAPER_MONO);
}

static void border_changed(struct epaper *epaper)
{
	guard(epaper_schedule)(epaper->schedule);
	report_whole_change(epaper, EPAPER_MODE_FULL);
}

static void console_changed(struct epaper *epaper)
{
	if (READ_ONCE(epaper->settings.console))
		epaper_fbdev_redraw_console(epaper);
}

/* Only user space can move the console between displays; udev has epaperctl do it. */
static void console_switched(struct epaper *epaper)
{
	console_changed(epaper);
	kobject_uevent_env(&epaper->drm.dev->kobj, KOBJ_CHANGE,
			   (char *[]){ "EPAPER_SETTING=console", NULL });
}

static const char * const modes[] = { "auto", "full", "fast", "gray" };
static const char * const dithers[] = { "none", "ordered" };
static const char * const borders[] = { "white", "black", "red", "floating" };
static const char * const shutdowns[] = { "keep", "clear" };

#define SETTING(name, field, ...)					\
	struct setting setting_##name = {				\
		.attr = __ATTR(name, 0644, setting_show, setting_store),	\
		.offset = offsetof(struct epaper_settings, field),	\
		__VA_ARGS__						\
	}

static SETTING(mode, limits.mode, .words = modes, .max = 3, .supported = mode_supported);
static SETTING(dither, dither, .words = dithers, .max = 1);
static SETTING(threshold, threshold, .min = 1, .max = 255);
static SETTING(invert, invert, .max = 1, .changed = console_changed);
static SETTING(border, border, .words = borders, .max = 3, .supported = border_supported,
	       .changed = border_changed);
static SETTING(console, console, .max = 1, .changed = console_switched);
static SETTING(splash, splash, .max = 1);
static SETTING(interval_s, limits.interval_s, .max = DAY_S);
static SETTING(burst, limits.burst, .min = 1, .max = 1000);
static SETTING(clean_after, limits.clean_after, .max = 10000);
static SETTING(max_age_s, limits.max_age_s, .max = 366 * DAY_S);
static SETTING(settle_ms, limits.settle_ms, .max = 60 * MSEC_PER_SEC);
static SETTING(min_interval_ms, limits.min_interval_ms, .max = DAY_S * MSEC_PER_SEC);
static SETTING(on_shutdown, clear_on_shutdown, .words = shutdowns, .max = 1);

static struct attribute *attrs[] = {
	&setting_mode.attr.attr,
	&setting_dither.attr.attr,
	&setting_threshold.attr.attr,
	&setting_invert.attr.attr,
	&setting_border.attr.attr,
	&setting_console.attr.attr,
	&setting_splash.attr.attr,
	&setting_interval_s.attr.attr,
	&setting_burst.attr.attr,
	&setting_clean_after.attr.attr,
	&setting_max_age_s.attr.attr,
	&setting_settle_ms.attr.attr,
	&setting_min_interval_ms.attr.attr,
	&setting_on_shutdown.attr.attr,
	NULL
};

const struct attribute_group epaper_settings_group = {
	.name = "epaper",
	.attrs = attrs,
};

/**
 * epaper_settings_init() - set the defaults
 * @epaper: the panel, with its schedule
 */
void epaper_settings_init(struct epaper *epaper)
{
	/* The datasheets ask for 180 s between refreshes, and for one a day. */
	epaper->settings = (struct epaper_settings) {
		.limits.interval_s = 180,
		.limits.burst = 20,
		.limits.clean_after = epaper->panel->clean_after,
		.limits.max_age_s = DAY_S,
		.limits.settle_ms = 10,
		.threshold = 128,
	};
	apply_settings(epaper);
}
