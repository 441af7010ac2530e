/* SPDX-License-Identifier: GPL-2.0-only */
/* The display part's state, which no other part sees, and what its files offer each other. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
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
 * @splash: Plymouth may draw; likewise
 * @clear_on_shutdown: leave the glass white at power-off and reboot
 */
struct epaper_settings {
	struct epaper_limits limits;
	unsigned int dither;
	unsigned int threshold;
	unsigned int invert;
	unsigned int border;
	unsigned int console;
	unsigned int splash;
	unsigned int clear_on_shutdown;
};

/**
 * struct epaper_fbdev - the fbdev emulation, adapted
 * @helper: set once fbdev exists; valid only inside drm_dev_enter()
 * @plain_ops: the emulation's own operations
 * @ops: ours
 * @funcs: the helper's functions with our fb_dirty
 * @program_drew: the damage under way is not the console's alone
 * @programs: how many have the node open
 * @touched: one has drawn in the buffer
 * @cursor: where the console's cursor was last drawn
 * @drawing: the commit under way carries something that was drawn
 * @panning: it carries a pan that counts as drawing
 * @waiting: something was drawn that no commit could carry yet
 * @author: who drew it
 */
struct epaper_fbdev {
	struct drm_fb_helper *helper;
	const struct fb_ops *plain_ops;
	struct fb_ops ops;
	struct drm_fb_helper_funcs funcs;
	atomic_t program_drew;
	atomic_t programs;
	bool touched;
	struct drm_rect cursor;
	bool drawing;
	bool panning;
	bool waiting;
	enum epaper_author author;
};

/**
 * struct epaper_vblank - a clock at the mode's rate; the glass has none
 * @timer: runs only while someone listens
 * @enabled: someone does
 * @period_ns: the frames start at its multiples
 * @flipped_at: the start of the frame in which the latest flip was completed
 */
struct epaper_vblank {
	struct hrtimer timer;
	bool enabled;
	u32 period_ns;
	ktime_t flipped_at;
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
 * @name: the record's, or that of the twin that the device tree names; likewise
 * @schedule: it goes with the device, so likewise
 * @has_fast: a copy of that fact from @panel, for atomic checks
 * @board: constant after probe
 * @vblank: see &struct epaper_vblank
 * @fbdev: see &struct epaper_fbdev
 * @lock: covers all below, and @fbdev from &epaper_fbdev.drawing on.
 *	It is taken before the schedule's.
 * @settings: see &struct epaper_settings
 * @converter: prepared for @settings
 * @origin: where the wanted image came from
 * @replays: commits under way that only repeat the plane's framebuffer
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
	const char *name;
	struct epaper_schedule *schedule;
	bool has_fast;
	struct epaper_board board;
	struct epaper_vblank vblank;
	struct epaper_fbdev fbdev;

	struct mutex lock; /* see above */
	struct epaper_settings settings;
	struct epaper_converter *converter;
	enum epaper_origin origin;
	atomic_t replays;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

static inline struct epaper *info_to_epaper(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_epaper(helper->dev);
}

/* board.c */
int epaper_board_read(struct epaper_board *board, struct device *dev,
		      const struct epaper_panel *panel);

/* vblank.c */
int epaper_vblank_init(struct epaper *epaper);
int epaper_vblank_enable(struct drm_crtc *crtc);
void epaper_vblank_disable(struct drm_crtc *crtc);
bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void epaper_vblank_complete(struct epaper *epaper, struct drm_crtc_state *state, bool flipped);
int epaper_vblank_wait(struct epaper *epaper);

/* connector.c */
int epaper_connector_init(struct epaper *epaper);
enum epaper_mode epaper_connector_wish(struct epaper *epaper, struct epaper_commit *state);

/* kms.c */
int epaper_kms_init(struct epaper *epaper);
int epaper_kms_flush(struct epaper *epaper);
void epaper_kms_reconvert(struct epaper *epaper);

/* fbdev.c */
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void epaper_fbdev_setup(struct epaper *epaper);
void epaper_fbdev_flush(struct epaper *epaper);
bool epaper_fbdev_is_held_back(struct epaper *epaper);
void epaper_fbdev_retry(struct epaper *epaper);
bool epaper_fbdev_invert_page(struct epaper *epaper);
void epaper_fbdev_redraw_console(struct epaper *epaper);

/* console.c */
void epaper_console_adapt(struct fb_info *info, struct fb_ops *ops);
int epaper_console_admit(struct epaper *epaper);

/* glass.c */
extern struct bin_attribute epaper_glass_attr;

/* settings.c */
extern const struct attribute_group epaper_settings_group;
void epaper_settings_init(struct epaper *epaper);

/* sysfs.c */
int epaper_sysfs_init(struct epaper *epaper);

/* sensors.c */
int epaper_sensors_init(struct epaper *epaper);

#endif
