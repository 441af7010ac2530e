// SPDX-License-Identifier: GPL-2.0-only
/* The KMS pipeline. A commit converts its damage and returns; it never meets the panel. */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/math.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_crtc_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "device.h"

/* Clips may overlap, so their number must not multiply the work. */
#define MAX_CLIPS	16

/* Programs divide by the rate, and the glass has none. */
#define NOMINAL_HZ	60

/* Room for a compositor that spreads one framebuffer over several outputs. */
#define MAX_FB_SIZE	4096

static int plane_check(struct drm_plane *plane, struct epaper_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);
	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static void convert_damage(struct epaper *epaper, const struct drm_plane_state *old,
			   struct drm_plane_state *new, bool whole, struct epaper_delta *delta)
{
	struct epaper_image *wanted = epaper_schedule_wanted(epaper->schedule);
	struct drm_rect screen = DRM_RECT_INIT(0, 0, epaper->mode.hdisplay, epaper->mode.vdisplay);
	struct epaper_source source = {
		.map = to_drm_shadow_plane_state(new)->data[0],
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
	};
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16;
	struct drm_rect clip, rest = whole ? screen : (struct drm_rect) {};
	struct drm_atomic_helper_damage_iter iter;
	unsigned int clips = 0;

	iosys_map_incr(&source.map, (size_t)top * source.pitch);
	source.left = left;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	while (!whole && drm_atomic_helper_damage_iter_next(&iter, &clip)) {
		drm_rect_translate(&clip, -left, -top);
		if (!drm_rect_intersect(&clip, &screen))
			continue;
		if (++clips > MAX_CLIPS)
			epaper_rect_add(&rest, &clip);
		else
			epaper_convert(epaper->converter, &source, &clip, wanted, delta);
	}
	if (drm_rect_visible(&rest))
		epaper_convert(epaper->converter, &source, &rest, wanted, delta);
}

static bool is_flip(const struct drm_plane_state *old, const struct drm_plane_state *new)
{
	return old->fb != new->fb || old->src_x != new->src_x || old->src_y != new->src_y;
}

static void take_frame(struct epaper *epaper, struct epaper_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &epaper->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &epaper->plane);
	bool is_fbdev = epaper->drm.fb_helper && new->fb == epaper->drm.fb_helper->fb;
	enum epaper_origin origin = EPAPER_FROM_CLIENT;
	enum epaper_author author = EPAPER_BY_CLIENT;
	struct epaper_delta delta = {};
	bool drawn;

	guard(mutex)(&epaper->lock);
	/* A frame that waited comes with a modeset, whose damage is the whole plane. */
	drawn = epaper->fbdev.drawing || epaper->fbdev.panning || epaper->fbdev.waiting;
	if (is_fbdev || !atomic_read(&epaper->replays))
		epaper->fbdev.waiting = false;

	if (is_fbdev) {
		/* Falling back to the fbdev buffer is not drawing, nor is the console's pan. */
		if (!drawn && (epaper->origin != EPAPER_FROM_FBDEV ||
			       (old->fb && is_flip(old, new)))) {
			epaper->origin = EPAPER_FROM_NOTHING;
			return;
		}
		origin = EPAPER_FROM_FBDEV;
		author = epaper->fbdev.author;
	}

	guard(epaper_schedule)(epaper->schedule);
	convert_damage(epaper, old, new, origin != epaper->origin, &delta);
	epaper->origin = origin;

	epaper_schedule_frame(epaper->schedule, &delta, author,
			      epaper_connector_wish(epaper, state));
}

static void plane_update(struct drm_plane *plane, struct epaper_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	int idx, ret;

	if (!new->visible || !drm_dev_enter(plane->dev, &idx))
		return;

	ret = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: error %d\n", ret);
	} else {
		take_frame(to_epaper(plane->dev), state);
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
	}
	drm_dev_exit(idx);
}

/* The picture stays, so there is nothing to do. */
static void plane_disable(struct drm_plane *plane, struct epaper_commit *state)
{
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
	.atomic_disable = plane_disable,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_epaper(crtc->dev)->mode);
}

static int crtc_check(struct drm_crtc *crtc, struct epaper_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* A client may ask for other timings, but the blanks keep theirs. */
	if (new->enable) {
		drm_mode_copy(&new->adjusted_mode, &to_epaper(crtc->dev)->mode);
		drm_mode_set_crtcinfo(&new->adjusted_mode, 0);
	}
	return drm_crtc_helper_atomic_check(crtc, state);
}

static void crtc_enable(struct drm_crtc *crtc, struct epaper_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void crtc_disable(struct drm_crtc *crtc, struct epaper_commit *state)
{
	drm_crtc_vblank_off(crtc);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_check,
	.atomic_enable = crtc_enable,
	.atomic_disable = crtc_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = epaper_vblank_enable,
	.disable_vblank = epaper_vblank_disable,
	.get_vblank_timestamp = epaper_vblank_timestamp,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* As drm_atomic_helper_commit_tail_rpm(), but not every commit waits for a blank. */
static void commit_tail(struct epaper_commit *state)
{
	struct drm_device *drm = state->dev;
	struct epaper *epaper = to_epaper(drm);
	struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, &epaper->crtc);
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &epaper->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &epaper->plane);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	if (crtc)
		epaper_vblank_complete(epaper, crtc, new && is_flip(old, new));
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

/**
 * epaper_kms_flush() - wait until all that was drawn is in the wanted image
 * @epaper: the panel
 *
 * Return: 0, -ETIMEDOUT if a commit still waits for its fence, or -EBUSY if a
 * KMS client keeps a frame on the fbdev node from being shown.
 */
int epaper_kms_flush(struct epaper *epaper)
{
	struct drm_crtc_commit *commit;
	int ret = 0;

	epaper_fbdev_flush(epaper);

	drm_modeset_lock(&epaper->crtc.mutex, NULL);
	commit = epaper->crtc.state->commit;
	if (commit)
		drm_crtc_commit_get(commit);
	drm_modeset_unlock(&epaper->crtc.mutex);

	if (commit) {
		ret = drm_crtc_commit_wait(commit);
		drm_crtc_commit_put(commit);
	}
	/* Only now, since that commit may have replaced the frame. */
	return ret ?: epaper_fbdev_is_held_back(epaper) ? -EBUSY : 0;
}

/**
 * epaper_kms_reconvert() - convert the framebuffer on the plane again, whole
 * @epaper: the panel
 */
void epaper_kms_reconvert(struct epaper *epaper)
{
	struct drm_framebuffer *fb;

	drm_modeset_lock(&epaper->plane.mutex, NULL);
	fb = epaper->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&epaper->plane.mutex);

	if (fb) {
		atomic_inc(&epaper->replays);
		drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
		atomic_dec(&epaper->replays);
		drm_framebuffer_put(fb);
	}
}

static void init_mode(struct epaper *epaper)
{
	const struct epaper_panel *panel = epaper->panel;
	unsigned int width = panel->width, height = panel->height;
	/* The pixels are square, and a hundredth of an inch is 0.254 mm. */
	unsigned int pitch_nm = panel->diagonal * 254000 /
				int_sqrt(width * width + height * height);

	if (epaper->board.transform.transpose)
		swap(width, height);
	epaper->mode = (struct drm_display_mode) {
		DRM_MODE_INIT(NOMINAL_HZ, width, height,
			      DIV_ROUND_CLOSEST(width * pitch_nm, 1000000),
			      DIV_ROUND_CLOSEST(height * pitch_nm, 1000000)),
	};
}

static int init_plane(struct epaper *epaper)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8,
		DRM_FORMAT_R1,
	};
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	ret = drm_universal_plane_init(&epaper->drm, &epaper->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&epaper->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&epaper->plane);
	return 0;
}

static int init_crtc(struct epaper *epaper)
{
	drm_crtc_helper_add(&epaper->crtc, &crtc_helper_funcs);
	return drm_crtc_init_with_planes(&epaper->drm, &epaper->crtc, &epaper->plane, NULL,
					 &crtc_funcs, NULL);
}

static int init_encoder(struct epaper *epaper)
{
	epaper->encoder.possible_crtcs = drm_crtc_mask(&epaper->crtc);
	return drm_encoder_init(&epaper->drm, &epaper->encoder, &encoder_funcs,
				DRM_MODE_ENCODER_NONE, NULL);
}

/**
 * epaper_kms_init() - create the pipeline
 * @epaper: the panel
 *
 * Return: 0 or a negative error code.
 */
int epaper_kms_init(struct epaper *epaper)
{
	struct drm_mode_config *config = &epaper->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&epaper->drm);
	if (ret)
		return ret;

	init_mode(epaper);
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FB_SIZE;
	config->max_height = MAX_FB_SIZE;
	config->preferred_depth = 24;
	config->funcs = &mode_config_funcs;
	config->helper_private = &mode_config_helper_funcs;

	ret = init_plane(epaper) ?: init_crtc(epaper) ?: init_encoder(epaper) ?:
	      epaper_connector_init(epaper) ?: epaper_vblank_init(epaper);
	if (ret)
		return ret;

	/* The reset hooks have no way to report that they ran out of memory. */
	drm_mode_config_reset(&epaper->drm);
	return epaper->plane.state && epaper->crtc.state && epaper->connector.state ? 0 : -ENOMEM;
}
