/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of the extras, and what their files offer each other. */
#ifndef EPAPER_EXTRAS_H
#define EPAPER_EXTRAS_H

#include <linux/fb.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <drm/drm_drv.h>

#include "../display/hooks.h"

/* The values of the writable files in sysfs; docs/settings.md explains each. */
struct epaper_settings {
	struct epaper_limits limits;
	unsigned int dither;
	unsigned int threshold;
	unsigned int invert;
	unsigned int border;
	unsigned int console;
	unsigned int splash;
	unsigned int clear_on_shutdown;
	unsigned int remember;
};

struct epaper_fbdev {
	struct drm_fb_helper *helper;		/* see epaper_fbdev_enter() */
	const struct fb_ops *stock_ops;		/* the emulation's own */
	struct fb_ops ops;			/* a copy, with some replaced */
	struct drm_fb_helper_funcs funcs;	/* a copy, with fb_dirty replaced */
	atomic_t programs;			/* how many have the node open */
	bool touched;				/* a program has drawn somewhere in the buffer */
	struct drm_rect page;			/* the visible part of the buffer */
	struct drm_rect cursor;			/* where the console's cursor was last drawn */
};

/* The order in which frames were drawn, as values of &epaper_label.serial. */
struct epaper_frames {
	spinlock_t lock;		/* also for &epaper_fbdev.page; the console cannot sleep */
	u64 latest;			/* the highest serial given out */
	u64 accepted;			/* the frame in the wanted image */
	u64 refused;			/* a program's last fbdev frame that no commit took */
	struct epaper_label fbdev;	/* for what was last drawn on the fbdev node */
	bool shows_page;		/* the wanted image is the visible fbdev page */
	bool grays;			/* the accepted frame asked for four greys */
};

struct epaper_extras {
	struct epaper *epaper;
	/* Changed under the console's lock and the schedule's. */
	struct epaper_settings settings;
	struct epaper_fbdev fbdev;
	struct epaper_frames frames;
	/* A bit for each value of "refresh mode" that the panel can do. */
	unsigned int refresh_modes;
	/* Under the schedule's lock: what a stop has saved, or else what was written so far. */
	struct epaper_memory *memory;
	bool stopped;
};

static inline struct epaper_extras *extras_of(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_epaper(helper->dev)->extras;
}

/* Returns the emulation, which stays alive until drm_dev_exit(), or NULL. */
static inline struct drm_fb_helper *epaper_fbdev_enter(struct epaper_extras *extras, int *idx)
{
	/* Pairs with epaper_extras_setup_clients(), since sysfs is open during probe. */
	struct drm_fb_helper *helper = smp_load_acquire(&extras->fbdev.helper);

	return helper && drm_dev_enter(&extras->epaper->drm, idx) ? helper : NULL;
}

static inline void epaper_fbdev_damage(struct fb_info *info, const struct drm_rect *rect)
{
	if (drm_rect_visible(rect))
		drm_fb_helper_damage_area(info, rect->x1, rect->y1, drm_rect_width(rect),
					  drm_rect_height(rect));
}

/* Whether a write to sysfs is @word, with nothing hidden behind a zero byte. */
static inline bool epaper_is_word(const char *buf, size_t len, const char *word)
{
	return strlen(buf) == len && sysfs_streq(buf, word);
}

int epaper_frames_init(struct epaper_extras *extras);
void epaper_frames_note(struct epaper_extras *extras, enum epaper_author author);
int epaper_frames_commit_fbdev(struct drm_fb_helper *helper, struct drm_clip_rect *clip);
void epaper_frames_repeat(struct epaper_extras *extras);
bool epaper_frames_held_back(struct epaper_extras *extras);

bool epaper_fbdev_invert_page(struct epaper_extras *extras);
void epaper_fbdev_redraw_console(struct epaper_extras *extras);
void epaper_console_adapt(struct fb_info *info, struct fb_ops *ops);
int epaper_settings_init(struct epaper_extras *extras);

extern struct device_attribute epaper_stop_attr;
extern struct bin_attribute epaper_memory_attr;
void epaper_memory_free(struct drm_device *drm, void *unused);

#endif
