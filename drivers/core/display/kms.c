// SPDX-License-Identifier: GPL-2.0-only
/* The KMS pipeline. A commit converts its damage and returns; it never waits for the panel. */

#include <linux/cleanup.h>
#include <linux/dma-direction.h>
#include <linux/math.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "hooks.h"

/* Clips may overlap, so any beyond this many are merged into one. */
#define MAX_CLIPS	16

/* The glass has no refresh rate, but programs divide by the one in the mode. */
#define NOMINAL_HZ	60

/* Room for a compositor that spreads one framebuffer over several outputs. */
#define MAX_FB_SIZE	4096

static int plane_check(struct drm_plane *plane, struct epaper_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	epaper_extras_label(to_epaper(plane->dev), new);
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
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16;
	struct epaper_source source = {
		.map = to_drm_shadow_plane_state(new)->data[0],
		.pitch = new->fb->pitches[0],
		.format = new->fb->format->format,
		.left = left,
	};
	bool grays = epaper_label_of(new)->refresh == EPAPER_MODE_GRAY;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip, rest = {};
	unsigned int clips = 0;

	whole |= epaper_converter_use_grays(epaper->converter, grays, wanted, delta);
	if (whole)
		rest = screen;
	iosys_map_incr(&source.map, (size_t)top * source.pitch);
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

static void plane_update(struct drm_plane *plane, struct epaper_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct epaper_label *label = epaper_label_of(new);
	struct epaper *epaper = to_epaper(plane->dev);
	struct epaper_delta delta = {};
	int idx, ret;

	/* With the plane off, the glass keeps its picture. */
	if (!new->visible || !drm_dev_enter(plane->dev, &idx))
		return;

	ret = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	epaper_schedule_lock(epaper->schedule);
	if (epaper_extras_accept(epaper, old, new)) {
		if (!ret) {
			convert_damage(epaper, old, new, epaper->convert_whole || !old->visible,
				       &delta);
			epaper_schedule_frame(epaper->schedule, &delta, label->author,
					      label->refresh);
		}
		/* The next frame makes up for damage that could not be read. */
		epaper->convert_whole = ret;
		WRITE_ONCE(epaper->read_error, ret);
	}
	epaper_schedule_unlock(epaper->schedule);

	if (ret)
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: error %d\n", ret);
	else
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
	drm_dev_exit(idx);
}

/* A frame's label holds for one commit, so it is not copied. */
static struct drm_plane_state *plane_duplicate_state(struct drm_plane *plane)
{
	struct epaper_plane_state *state = kzalloc(sizeof(*state), GFP_KERNEL);

	if (!state)
		return NULL;
	__drm_gem_duplicate_shadow_plane_state(plane, &state->shadow);
	return &state->shadow.base;
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = plane_check,
	.atomic_update = plane_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	/* The first state is never committed, so it needs no label. */
	.reset = drm_gem_reset_shadow_plane,
	.atomic_duplicate_state = plane_duplicate_state,
	.atomic_destroy_state = drm_gem_destroy_shadow_plane_state,
};

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	/* Any timings will do, as long as an int holds the clock in Hz and a frame's clocks. */
	if (mode->clock > INT_MAX / 1000)
		return MODE_CLOCK_HIGH;
	if ((u64)mode->htotal * mode->vtotal * (mode->vscan ?: 1) > INT_MAX)
		return MODE_BAD;
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_epaper(crtc->dev)->mode);
}

static int crtc_check(struct drm_crtc *crtc, struct epaper_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* The emulated blanks keep their rate, whatever timings the client asks for. */
	if (new->enable) {
		drm_mode_copy(&new->adjusted_mode, &to_epaper(crtc->dev)->mode);
		drm_mode_set_crtcinfo(&new->adjusted_mode, 0);
	}
	return 0;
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
	EPAPER_FIRST_STATE(crtc),
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = epaper_vblank_enable,
	.disable_vblank = epaper_vblank_disable,
	.get_vblank_timestamp = epaper_vblank_timestamp,
};

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_epaper(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	EPAPER_FIRST_STATE(connector),
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	EPAPER_EXTRAS_CONNECTOR_FUNCS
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
	bool flipped = new && new->fb &&
		       (old->fb != new->fb || !drm_rect_equals(&old->src, &new->src));

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	if (crtc)
		epaper_vblank_complete(epaper, crtc, flipped);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

/*
 * Waits until all that was drawn is in the wanted image. Returns 0, -ETIMEDOUT if a
 * commit still waits for its fence, or the error that kept a frame from being read.
 */
int epaper_kms_flush(struct epaper *epaper)
{
	struct drm_crtc_commit *commit;
	int ret = 0;

	epaper_extras_flush(epaper);

	drm_modeset_lock(&epaper->crtc.mutex, NULL);
	commit = epaper->crtc.state->commit;
	if (commit)
		drm_crtc_commit_get(commit);
	drm_modeset_unlock(&epaper->crtc.mutex);

	if (commit) {
		ret = drm_crtc_commit_wait(commit);
		drm_crtc_commit_put(commit);
	}
	return ret ?: READ_ONCE(epaper->read_error);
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
	/* Alpha is ignored, which is what both of these modes come to on a black background. */
	return drm_plane_create_blend_mode_property(&epaper->plane, BIT(DRM_MODE_BLEND_PIXEL_NONE) |
						    BIT(DRM_MODE_BLEND_PREMULTI));
}

static int init_output(struct epaper *epaper)
{
	struct drm_connector *connector = &epaper->connector;
	struct drm_encoder *encoder = &epaper->encoder;
	struct drm_device *drm = &epaper->drm;
	struct drm_crtc *crtc = &epaper->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(drm, crtc, &epaper->plane, NULL, &crtc_funcs, NULL) ?:
	      drmm_encoder_init(drm, encoder, NULL, DRM_MODE_ENCODER_NONE, NULL) ?:
	      drm_connector_init(drm, connector, &connector_funcs, DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_crtc_helper_add(crtc, &crtc_helper_funcs);
	drm_connector_helper_add(connector, &connector_helper_funcs);
	encoder->possible_crtcs = drm_crtc_mask(crtc);
	return drm_connector_attach_encoder(connector, encoder);
}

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

	ret = init_plane(epaper) ?: init_output(epaper) ?: epaper_vblank_init(epaper);
	if (ret)
		return ret;

	/* drm_mode_config_reset() does not report a lack of memory. */
	drm_mode_config_reset(&epaper->drm);
	return epaper->plane.state && epaper->crtc.state && epaper->connector.state ? 0 : -ENOMEM;
}
