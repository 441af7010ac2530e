/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel's state, and what the files of the core offer each other. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "compat.h"
#include "convert.h"
#include "family.h"
#include "policy.h"
#include "waveform-file.h"

/**
 * struct epaper_board - what the device tree says besides the wires
 * @transform: from rotation, flips and the panel's own mirroring
 * @vcom: the VCOM code, or -1
 * @thermal_zone: name of the zone that gives the temperature, or NULL
 * @file: the waveform file, empty if there is none
 */
struct epaper_board {
	struct epaper_transform transform;
	int vcom;
	const char *thermal_zone;
	struct epaper_waveform_file file;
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

enum epaper_state {
	EPAPER_STATE_IDLE,
	EPAPER_STATE_WAITING,
	EPAPER_STATE_REFRESHING,
	EPAPER_STATE_ERROR,
};

enum epaper_phase {
	/* In probe and suspend: requests are kept for later. */
	EPAPER_HELD,
	EPAPER_RUNNING,
	EPAPER_STOPPED,
};

/**
 * struct epaper_scheduler - when the panel is talked to
 * @queue: runs all work that talks to the panel, one item at a time
 * @work: takes one step of the policy
 * @timer: queues @work when a wait is over
 * @phase: whether @work may act
 * @history: see &struct epaper_history
 * @request: see &struct epaper_request
 * @state: as in sysfs
 * @state_node: that file, to wake poll(); or NULL
 * @error: the last failure, or 0 once the panel works again
 * @message: that failure in words
 * @asked: counts waits for the glass
 * @answered: the waits up to this one are over
 * @succeeded: and those up to this one ended well
 * @answer_wait: woken when @answered moves
 * @rest_at: when the booster, left on for another fast refresh, goes off
 * @told_budget: the log has explained the budget
 * @full_refreshes: as in sysfs
 * @partial_refreshes: as in sysfs
 */
struct epaper_scheduler {
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	enum epaper_phase phase;
	struct epaper_history history;
	struct epaper_request request;
	enum epaper_state state;
	struct kernfs_node *state_node;
	int error;
	char message[EPAPER_ERROR_LEN];
	u64 asked;
	u64 answered;
	u64 succeeded;
	wait_queue_head_t answer_wait;
	s64 rest_at;
	bool told_budget;
	unsigned int full_refreshes;
	unsigned int partial_refreshes;
};

/**
 * struct epaper_cycle - the controller's state; only the scheduler's queue uses it
 * @bus: the wires
 * @awake: the controller is set up as in @setup
 * @setup: its registers
 * @has_celsius: the host's sensor gave a temperature
 * @celsius: that temperature
 * @out_of_range: it lies outside the panel's rating
 */
struct epaper_cycle {
	struct epaper_bus bus;
	bool awake;
	struct epaper_setup setup;
	bool has_celsius;
	int celsius;
	bool out_of_range;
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

/**
 * struct epaper_sensors - readings from the controller
 * @work: takes them, between refreshes
 * @done: completed when it has
 * @readings: the latest
 * @valid: there are some
 * @fresh_until: when they are too old, in jiffies
 */
struct epaper_sensors {
	struct work_struct work;
	struct completion done;
	struct epaper_readings readings;
	bool valid;
	unsigned long fresh_until;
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
 * @has_fast: a copy of that fact from @panel, for atomic checks
 * @board: constant after probe
 * @cycle: see &struct epaper_cycle
 * @snapshot: the picture being sent; only the scheduler's queue uses it
 * @shown: the picture on the glass; likewise
 * @fbdev: see &struct epaper_fbdev
 * @lock: covers all below, and @fbdev from &epaper_fbdev.drawing on.
 *	It is never held while waiting for the panel.
 * @settings: see &struct epaper_settings
 * @converter: prepared for @settings
 * @wanted: the newest picture
 * @origin: where that came from
 * @scheduler: see &struct epaper_scheduler
 * @sensors: see &struct epaper_sensors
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
	bool has_fast;
	struct epaper_board board;
	struct epaper_cycle cycle;
	struct epaper_image snapshot;
	struct epaper_image shown;
	struct epaper_fbdev fbdev;

	struct mutex lock; /* see above */
	struct epaper_settings settings;
	struct epaper_converter *converter;
	struct epaper_image wanted;
	enum epaper_origin origin;
	struct epaper_scheduler scheduler;
	struct epaper_sensors sensors;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

/* board.c */
int epaper_board_read(struct epaper_board *board, struct device *dev,
		      const struct epaper_panel *panel);

/* cycle.c */
void epaper_cycle_sense(struct epaper *epaper);
void epaper_cycle_refresh(struct epaper *epaper, enum epaper_action action,
			  const struct epaper_settings *settings, const struct drm_rect *area);
void epaper_cycle_check(struct epaper *epaper);
void epaper_cycle_read(struct epaper *epaper, struct epaper_readings *readings);
void epaper_cycle_rest(struct epaper *epaper);
void epaper_cycle_recover(struct epaper *epaper);

/* refresh.c */
int epaper_refresh_init(struct epaper *epaper);
void epaper_refresh_run(struct epaper *epaper);
void epaper_refresh_hold(struct epaper *epaper);
void epaper_refresh_stop(struct epaper *epaper, bool clear);
void epaper_refresh_frame(struct epaper *epaper, const struct epaper_delta *delta,
			  enum epaper_author author, enum epaper_mode wish);
void epaper_refresh_reconsider(struct epaper *epaper);
void epaper_refresh_force(struct epaper *epaper);
int epaper_refresh_sync(struct epaper *epaper);
s64 epaper_refresh_budget_ms(struct epaper *epaper);
void epaper_refresh_conclude(struct epaper *epaper, enum epaper_action action);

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
