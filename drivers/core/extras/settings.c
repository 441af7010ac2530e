// SPDX-License-Identifier: GPL-2.0-only
/* The writable settings in sysfs, and what a change of each sets off. */

#include <linux/console.h>
#include <linux/device.h>
#include <linux/sysfs.h>

#include "extras.h"

#define DAY_S	(24 * 60 * 60)

struct setting {
	struct device_attribute attr;
	size_t offset;			/* of the value in struct epaper_settings */
	const char * const *words;	/* the names of the values, or NULL for a number */
	unsigned int min, max;
	/* Optional: whether the panel can do a value, and what follows a change, with no lock. */
	bool (*supported)(const struct epaper_panel *panel, unsigned int value);
	void (*changed)(struct epaper_extras *extras);
};

static unsigned int *value_of(struct epaper *epaper, const struct setting *setting)
{
	return (void *)&epaper->extras->settings + setting->offset;
}

static void report_whole_change(struct epaper *epaper, enum epaper_mode refresh)
{
	struct epaper_delta delta = { epaper_image_rect(epaper_schedule_wanted(epaper->schedule)) };

	if (epaper_schedule_has_picture(epaper->schedule))
		epaper_schedule_frame(epaper->schedule, &delta, EPAPER_BY_CLIENT, refresh);
}

/*
 * The program's framebuffer may be gone, so invert and mode are also applied straight to the
 * wanted image. Returns true if the look changed.
 */
static bool update_look(struct epaper *epaper)
{
	const struct epaper_settings *settings = &epaper->extras->settings;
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
		bool page_stays = epaper_fbdev_invert_page(epaper->extras) &&
				  READ_ONCE(epaper->extras->frames.shows_page);

		if (!page_stays && epaper_schedule_has_picture(epaper->schedule))
			epaper_image_invert(wanted, look.palette);
	}
	epaper->convert_whole = true;
	report_whole_change(epaper, EPAPER_MODE_AUTO);
	return true;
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
	const struct epaper_settings *all = &epaper->extras->settings;
	int value = parse(setting, buf, len);
	bool new_look, same;

	if (value < 0)
		return value;
	if (setting->supported && !setting->supported(epaper->panel, value))
		return -EOPNOTSUPP;

	/* Else invert could take a page that a program has just drawn in for a blank one. */
	epaper_extras_flush(epaper);

	/* The console draws by these settings, so it must not draw while they change. */
	console_lock();
	epaper_schedule_lock(epaper->schedule);
	same = *value_of(epaper, setting) == value;
	WRITE_ONCE(*value_of(epaper, setting), value);
	epaper_schedule_configure(epaper->schedule, &all->limits, all->border);
	new_look = update_look(epaper);
	epaper_schedule_unlock(epaper->schedule);
	console_unlock();

	if (new_look)
		epaper_frames_repeat(epaper->extras);
	if (!same && setting->changed)
		setting->changed(epaper->extras);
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
	if (border > EPAPER_BORDER_FLOATING)
		return panel->palette == EPAPER_SEVEN;
	return !panel->controller->plain_border &&
	       (border == EPAPER_BORDER_BLACK || panel->palette != EPAPER_MONO);
}

static void border_changed(struct epaper_extras *extras)
{
	guard(epaper_schedule)(extras->epaper->schedule);
	report_whole_change(extras->epaper, EPAPER_MODE_FULL);
}

/* Only user space can move the console between displays; udev has epaperctl do so. */
static void console_switched(struct epaper_extras *extras)
{
	epaper_fbdev_redraw_console(extras);
	kobject_uevent_env(&extras->epaper->drm.dev->kobj, KOBJ_CHANGE,
			   (char *[]){ "EPAPER_SETTING=console", NULL });
}

static const char * const modes[] = { "auto", "full", "fast", "gray" };
static const char * const dithers[] = { "none", "ordered" };
static const char * const shutdowns[] = { "keep", "clear" };
static const char * const borders[] = {
	"white", "black", "red", "floating", "green", "blue", "yellow", "orange",
};

#define SETTING(name, field, ...) {					\
	.attr = __ATTR(name, 0644, setting_show, setting_store),	\
	.offset = offsetof(struct epaper_settings, field),		\
	__VA_ARGS__							\
}

static struct setting files[] = {
	SETTING(mode, limits.mode, .words = modes, .max = 3, .supported = mode_supported),
	SETTING(dither, dither, .words = dithers, .max = 1),
	SETTING(threshold, threshold, .min = 1, .max = 255),
	SETTING(invert, invert, .max = 1, .changed = epaper_fbdev_redraw_console),
	SETTING(border, border, .words = borders, .max = 7, .supported = border_supported,
		.changed = border_changed),
	SETTING(next_border, border, .words = borders, .max = 7, .supported = border_supported),
	SETTING(console, console, .max = 1, .changed = console_switched),
	SETTING(splash, splash, .max = 1),
	SETTING(interval_s, limits.interval_s, .max = DAY_S),
	SETTING(burst, limits.burst, .min = 1, .max = 1000),
	SETTING(clean_after, limits.clean_after, .max = 10000),
	SETTING(clean_above, limits.clean_above, .max = 100),
	SETTING(max_age_s, limits.max_age_s, .max = 366 * DAY_S),
	SETTING(settle_ms, limits.settle_ms, .max = 60 * MSEC_PER_SEC),
	SETTING(blink_ms, limits.blink_ms, .max = 60 * MSEC_PER_SEC),
	SETTING(min_interval_ms, limits.min_interval_ms, .max = DAY_S * MSEC_PER_SEC),
	SETTING(on_shutdown, clear_on_shutdown, .words = shutdowns, .max = 1),
	SETTING(remember, remember, .max = 1),
};

bool epaper_extras_clear_on_shutdown(struct epaper *epaper)
{
	return READ_ONCE(epaper->extras->settings.clear_on_shutdown);
}

/* Adds the files to the directory "epaper", and they go when it does. */
int epaper_settings_init(struct epaper_extras *extras)
{
	struct epaper *epaper = extras->epaper;
	int ret = 0;

	extras->settings.limits = epaper_default_limits(epaper->panel);
	extras->settings.threshold = epaper->converter->look.threshold;
	for (size_t i = 0; !ret && i < ARRAY_SIZE(files); i++)
		ret = sysfs_add_file_to_group(&epaper->drm.dev->kobj, &files[i].attr.attr,
					      "epaper");
	return ret;
}
