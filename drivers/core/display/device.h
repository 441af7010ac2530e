/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of a panel's DRM device, and what the files of display/ offer each other. */
#ifndef EPAPER_DEVICE_H
#define EPAPER_DEVICE_H

#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_gem_atomic_helper.h>

#include "../compat.h"
#include "../picture/convert.h"
#include "../schedule/schedule.h"

/* What the device tree says besides the wires. */
struct epaper_board {
	struct epaper_transform transform;
	struct epaper_tuning tuning;
};

/* A clock at the mode's rate, since the glass has none. */
struct epaper_vblank {
	struct hrtimer timer;
	bool enabled;		/* DRM wants to hear of each blank, so the timer runs */
	u32 period_ns;		/* frames start at multiples of this */
	ktime_t flipped_at;	/* the start of the frame in which the latest flip completed */
};

/**
 * struct epaper_label - the label that travels with one commit; all zeroes without the extras
 * @author: who drew the frame
 * @refresh: the kind of refresh that the author asks for
 * @serial: a frame that was drawn later has a higher number
 */
struct epaper_label {
	enum epaper_author author;
	enum epaper_mode refresh;
	u64 serial;
};

struct epaper_plane_state {
	struct drm_shadow_plane_state shadow;
	struct epaper_label label;
};

/* One panel. Open files keep this alive after the SPI device has gone. */
struct epaper {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct epaper_vblank vblank;
	struct epaper_board board;
	struct epaper_extras *extras;

	/* These two go with the SPI device: use them inside drm_dev_enter(), or from sysfs. */
	const struct epaper_panel *panel;
	struct epaper_schedule *schedule;

	/* The schedule's lock covers the rest. */
	struct epaper_converter *converter;
	/* The wanted image is no longer the previous framebuffer, so damage clips will not do. */
	bool convert_whole;
	/* Why the latest frame could not be read, or 0. */
	int read_error;
};

static inline struct epaper *to_epaper(struct drm_device *drm)
{
	return container_of(drm, struct epaper, drm);
}

static inline struct epaper_label *epaper_label_of(struct drm_plane_state *state)
{
	return &container_of(state, struct epaper_plane_state, shadow.base)->label;
}

int epaper_board_read(struct epaper_board *board, struct device *dev,
		      const struct epaper_panel *panel);
int epaper_sensors_init(struct epaper *epaper);
int epaper_kms_init(struct epaper *epaper);
int epaper_kms_flush(struct epaper *epaper);

int epaper_vblank_init(struct epaper *epaper);
int epaper_vblank_enable(struct drm_crtc *crtc);
void epaper_vblank_disable(struct drm_crtc *crtc);
bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void epaper_vblank_complete(struct epaper *epaper, struct drm_crtc_state *state, bool flipped);
ktime_t epaper_vblank_next(const struct epaper_vblank *vblank);

#endif
