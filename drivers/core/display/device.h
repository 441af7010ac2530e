/* SPDX-License-Identifier: GPL-2.0-only */
/* The display part's state, which no other part sees, and what its files offer each other. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/fb.h>
#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "../compat.h"
#include "../picture/convert.h"
#include "../schedule/schedule.h"

/**
 * struct epaper_board - what the device tree says besides the wires
 * @transform: from rotation, flips and the panel's own mirroring
 * @tuning: for the schedule
 */
struct epaper_board {
	struct epaper_transform transform;
	struct epaper_tuning tuning;
};

/**
 * struct epaper_settings - the values in sysfs
 * @limits: those for the policy
 * @dither: 1 for ordered dithering
 * @threshold: see &struct epaper_look
 * @invert: see &struct epaper_look
 * @border: an &enum epaper_border
 * @console: the console may draw; also read without the lock
 * @clear_on_shutdown: leave the glass white at power-off and reboot
 */
struct epaper_settings {
	struct epaper_limits limits;
	unsigned int dither;
	unsigned int threshold;
	unsigned int invert;
	unsigned int border;
	unsigned int console;
	unsigned int clear_on_shutdown;
};

/**
 * struct epaper_fbdev - the fbdev emulation, adapted
 * @helper: set once fbdev exists; valid only inside drm_dev_enter()
 * @plain_ops: the emulation's own operations
 * @ops: ours
 * @funcs: the helper's functions with our fb_dirty
 * @program_drew: the damage under way is not the console's alone
 * @cursor: where the console's cursor was last drawn
 * @drawing: the commit under way carries something that was drawn
 * @waiting: something was drawn that no commit could carry yet
 * @author: who drew it
 */
struct epaper_fbdev {
	struct drm_fb_helper *helper;
	const struct fb_ops *plain_ops;
	struct fb_ops ops;
	struct drm_fb_helper_funcs funcs;
	atomic_t program_drew;
	struct drm_rect cursor;
	bool drawing;
	bool waiting;
	enum epaper_author author;
};

/* What the wanted image was converted from, and is still in step with. */
enum epaper_origin {
	EPAPER_FROM_NOTHING,
	EPAPER_FROM_CLIENT,
	EPAPER_FROM_FBDEV,
};

/**
 * struct epaper - one panel; it outlives the device for as long as it is open
 * @drm: the DRM device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: its only mode
 * @refresh_mode: the connector's "refresh mode" property
 * @panel: the record; it lies in a family's module, so not for use after unplug
 * @schedule: it goes with the device, so likewise
 * @has_fast: a copy of that fact from @panel, for atomic checks
 * @board: constant after probe
 * @fbdev: see &struct epaper_fbdev
 * @lock: covers all below, and @fbdev from &epaper_fbdev.drawing on.
 *	It is taken before the schedule's.
 * @settings: see &struct epaper_settings
 * @converter: prepared for @settings
 * @origin: where the wanted image came from
 */
struct epaper {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct drm_property *refresh_mode;

	const struct epaper_panel *panel;
	struct epaper_schedule *schedule;
	bool has_fast;
	struct epaper_board board;
	struct epaper_fbdev fbdev;

	struct mutex lock; /* see above */
	struct epaper_settings settings;
	struct epaper_converter *converter;
	enum epaper_origin origin;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

/* board.c */
int epaper_board_read(struct epaper_board *board, struct device *dev,
		      const struct epaper_panel *panel);

/* kms.c */
int epaper_kms_init(struct epaper *epaper);
int epaper_kms_flush(struct epaper *epaper);
void epaper_kms_reconvert(struct epaper *epaper);

/* fbdev.c */
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_setup(struct epaper *epaper);
void epaper_fbdev_flush(struct epaper *epaper);
void epaper_fbdev_redraw_console(struct epaper *epaper);

/* sysfs.c */
int epaper_sysfs_init(struct epaper *epaper);

/* sensors.c */
int epaper_sensors_init(struct epaper *epaper);

#endif
