// SPDX-License-Identifier: GPL-2.0-only
/*
 * Labels each commit with who drew its frame, when, and which refresh they ask for.
 *
 * DRM puts the fbdev buffer back on the plane whenever a client leaves, and commits again at
 * resume. Neither is drawing, and neither may replace the picture. So the fbdev buffer is shown
 * only by the commits made here, and no frame is shown after one that was drawn later.
 */

#include <drm/drm_client.h>

#include "extras.h"

static bool is_fbdev(struct epaper *epaper, const struct drm_framebuffer *fb)
{
	return epaper->drm.fb_helper && fb == epaper->drm.fb_helper->fb;
}

/* Notes drawing on the fbdev node. Call this before reporting the damage. */
void epaper_frames_note(struct epaper_extras *extras, enum epaper_author author)
{
	struct epaper_frames *frames = &extras->frames;

	scoped_guard(spinlock_irqsave, &frames->lock) {
		/* A program's waiting frame stays the program's if the console adds to it. */
		if (author == EPAPER_BY_FBDEV || frames->fbdev.serial <= frames->accepted)
			frames->fbdev.author = author;
		frames->fbdev.serial = ++frames->latest;
	}
}

void epaper_extras_label(struct epaper *epaper, struct drm_plane_state *new)
{
	struct epaper_label *label = epaper_label_of(new);
	struct drm_fb_helper *helper;
	int idx;

	/* Our own commits have their label, and the one at resume keeps the oldest serial, 0. */
	if (label->serial || new->state->duplicated)
		return;

	/* Writes to the fbdev mapping are reported up to 50 ms late, but came before this frame. */
	helper = epaper_fbdev_enter(epaper->extras, &idx);
	if (helper) {
		flush_delayed_work(&helper->info->deferred_work);
		drm_dev_exit(idx);
	}
	scoped_guard(spinlock_irqsave, &epaper->extras->frames.lock)
		label->serial = ++epaper->extras->frames.latest;
}

bool epaper_extras_accept(struct epaper *epaper, struct drm_plane_state *old,
			  struct drm_plane_state *new)
{
	const struct epaper_label *label = epaper_label_of(new);
	struct epaper_frames *frames = &epaper->extras->frames;
	bool by_fbdev = label->author != EPAPER_BY_CLIENT, newest;

	if (is_fbdev(epaper, new->fb) && !by_fbdev) {
		/* Nothing was drawn, but a client may ask for a refresh of the present picture. */
		if (label->refresh && epaper_schedule_has_picture(epaper->schedule))
			epaper_schedule_frame(epaper->schedule, &(struct epaper_delta) {},
					      label->author, label->refresh);
		return false;
	}

	spin_lock_irq(&frames->lock);
	newest = label->serial >= frames->accepted;
	if (newest) {
		epaper->convert_whole |= by_fbdev ? !frames->shows_page : is_fbdev(epaper, old->fb);
		frames->accepted = label->serial;
		frames->shows_page = by_fbdev;
		frames->grays = label->refresh == EPAPER_MODE_GRAY;
	}
	spin_unlock_irq(&frames->lock);
	return newest;
}

static int commit_locked(struct epaper *epaper, struct epaper_commit *commit,
			 const struct epaper_label *label, const struct drm_mode_rect *damage)
{
	struct drm_plane_state *plane = drm_atomic_get_plane_state(commit, &epaper->plane);
	struct epaper_extras *extras = epaper->extras;
	bool by_fbdev = label->author != EPAPER_BY_CLIENT;
	struct drm_property_blob *clips = NULL;

	if (IS_ERR(plane))
		return PTR_ERR(plane);
	if (!epaper->crtc.state->active || !plane->fb || is_fbdev(epaper, plane->fb) != by_fbdev)
		return -EBUSY;

	if (damage)
		clips = drm_property_create_blob(&epaper->drm, sizeof(*damage), damage);
	if (IS_ERR(clips))
		return PTR_ERR(clips);
	plane->fb_damage_clips = clips;
	*epaper_label_of(plane) = *label;
	if (by_fbdev) {
		spin_lock_irq(&extras->frames.lock);
		plane->src_x = extras->fbdev.page.x1 << 16;
		plane->src_y = extras->fbdev.page.y1 << 16;
		spin_unlock_irq(&extras->frames.lock);
	}
	return drm_atomic_commit(commit);
}

/* As drm_atomic_helper_dirtyfb(), with a label. -EBUSY: the author's buffer is not on display. */
static int commit_frame(struct epaper *epaper, const struct epaper_label *label,
			const struct drm_mode_rect *damage)
{
	struct drm_device *drm = &epaper->drm;
	struct drm_modeset_acquire_ctx ctx;
	struct epaper_commit *commit;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	commit = epaper_commit_alloc(drm);
	ret = -ENOMEM;
	if (commit) {
		commit->acquire_ctx = &ctx;
		ret = commit_locked(epaper, commit, label, damage);
		epaper_commit_put(commit);
	}
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);
	return ret;
}

/* The emulation's fb_dirty hook. A frame that is refused waits for epaper_extras_master_drop(). */
int epaper_frames_commit_fbdev(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct drm_mode_rect damage = { clip->x1, clip->y1, clip->x2, clip->y2 };
	struct epaper *epaper = to_epaper(helper->dev);
	struct epaper_frames *frames = &epaper->extras->frames;
	struct epaper_label label;
	int idx, ret;

	if (clip->x1 >= clip->x2 || clip->y1 >= clip->y2 || !drm_dev_enter(helper->dev, &idx))
		return 0;
	scoped_guard(spinlock_irqsave, &frames->lock)
		label = frames->fbdev;

	/* Only a console would switch the pipeline on, and the node may have none. */
	ret = commit_frame(epaper, &label, &damage);
	if (ret == -EBUSY)
		ret = drm_client_modeset_commit(&helper->client) ?:
		      commit_frame(epaper, &label, &damage);
	drm_dev_exit(idx);

	if (ret && label.author == EPAPER_BY_FBDEV) {
		scoped_guard(spinlock_irqsave, &frames->lock)
			frames->refused = label.serial;
	}
	return ret == -EBUSY ? 0 : ret;
}

void epaper_extras_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct epaper_extras *extras = to_epaper(drm)->extras;
	struct drm_fb_helper *helper;
	struct drm_rect waiting = {};
	int idx;

	helper = epaper_fbdev_enter(extras, &idx);
	if (!helper)
		return;
	scoped_guard(spinlock_irqsave, &extras->frames.lock)
		if (extras->frames.fbdev.serial > extras->frames.accepted)
			waiting = extras->fbdev.page;
	epaper_fbdev_damage(helper->info, &waiting);
	drm_dev_exit(idx);
}

/* Whether a program's frame on the fbdev node waits for a KMS client to leave. */
bool epaper_frames_held_back(struct epaper_extras *extras)
{
	bool held_back;

	scoped_guard(spinlock_irqsave, &extras->frames.lock)
		held_back = extras->frames.refused > extras->frames.accepted;
	return held_back;
}

/* Converts the latest frame again, if its buffer is still on display. This is not drawing. */
void epaper_frames_repeat(struct epaper_extras *extras)
{
	struct epaper_frames *frames = &extras->frames;
	struct epaper_label label = {};
	int idx;

	scoped_guard(spinlock_irqsave, &frames->lock) {
		label.author = frames->shows_page ? frames->fbdev.author : EPAPER_BY_CLIENT;
		label.refresh = frames->grays ? EPAPER_MODE_GRAY : EPAPER_MODE_AUTO;
		label.serial = frames->accepted;
	}
	if (drm_dev_enter(&extras->epaper->drm, &idx)) {
		commit_frame(extras->epaper, &label, NULL);
		drm_dev_exit(idx);
	}
}

/* "refresh mode" is the connector's only property of ours. Its value goes in the frame's label. */
int epaper_extras_set_property(struct drm_connector *connector, struct drm_connector_state *state,
			       struct drm_property *property, u64 value)
{
	struct epaper *epaper = to_epaper(connector->dev);
	struct drm_plane_state *plane;

	if (value == EPAPER_MODE_AUTO)
		return 0;
	if (!(epaper->extras->refresh_modes & BIT(value)))
		return -EOPNOTSUPP;
	plane = drm_atomic_get_plane_state(state->state, &epaper->plane);
	if (!IS_ERR(plane))
		epaper_label_of(plane)->refresh = value;
	return PTR_ERR_OR_ZERO(plane);
}

/* Always auto, so that a compositor which writes back what it read repeats no request. */
int epaper_extras_get_property(struct drm_connector *connector,
			       const struct drm_connector_state *state,
			       struct drm_property *property, u64 *value)
{
	*value = EPAPER_MODE_AUTO;
	return 0;
}

int epaper_frames_init(struct epaper_extras *extras)
{
	static const struct drm_prop_enum_list modes[] = {
		{ EPAPER_MODE_AUTO, "auto" },
		{ EPAPER_MODE_FULL, "full" },
		{ EPAPER_MODE_FAST, "fast" },
		{ EPAPER_MODE_GRAY, "gray" },
		{ EPAPER_MODE_CLEAN, "clean" },
		{ EPAPER_MODE_PARTIAL, "partial" },
	};
	struct epaper *epaper = extras->epaper;
	struct drm_property *property;

	spin_lock_init(&extras->frames.lock);
	/* Above the 0 of a commit without a label. */
	extras->frames.latest = 1;
	extras->frames.accepted = 1;
	extras->refresh_modes = epaper->panel->fast.ms ? ~0U : ~(u32)BIT(EPAPER_MODE_FAST);
	if (!epaper->panel->gray.ms)
		extras->refresh_modes &= ~BIT(EPAPER_MODE_GRAY);

	property = drm_property_create_enum(&epaper->drm, DRM_MODE_PROP_ATOMIC, "refresh mode",
					    modes, ARRAY_SIZE(modes));
	if (!property)
		return -ENOMEM;
	drm_object_attach_property(&epaper->connector.base, property, EPAPER_MODE_AUTO);
	return 0;
}
