// SPDX-License-Identifier: GPL-2.0-only
/*
 * Emulated vertical blanks, so that a program which draws once a blank does not spin.
 * They are computed from the time, so counts and timestamps stay right with the timer off.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "device.h"

static ktime_t frame_start(const struct epaper_vblank *vblank)
{
	ktime_t now = ktime_get();
	u32 into_frame;

	div_u64_rem(now, vblank->period_ns, &into_frame);
	return now - into_frame;
}

ktime_t epaper_vblank_next(const struct epaper_vblank *vblank)
{
	return frame_start(vblank) + vblank->period_ns;
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct epaper *epaper = container_of(timer, struct epaper, vblank.timer);

	if (READ_ONCE(epaper->vblank.enabled)) {
		/* Not by HRTIMER_RESTART, since another CPU may be restarting the timer. */
		hrtimer_start(timer, epaper_vblank_next(&epaper->vblank), HRTIMER_MODE_ABS);
		drm_crtc_handle_vblank(&epaper->crtc);
	}
	return HRTIMER_NORESTART;
}

int epaper_vblank_enable(struct drm_crtc *crtc)
{
	struct epaper_vblank *vblank = &to_epaper(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, true);
	hrtimer_start(&vblank->timer, epaper_vblank_next(vblank), HRTIMER_MODE_ABS);
	return 0;
}

/* The caller holds locks that tick() takes, so a running tick() cannot be waited for. */
void epaper_vblank_disable(struct drm_crtc *crtc)
{
	struct epaper_vblank *vblank = &to_epaper(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = frame_start(&to_epaper(crtc->dev)->vblank);
	return true;
}

/*
 * Completes a commit. One with an event or a fence completes at the next blank. Any other
 * waits only if it is the second flip within a frame. So a loop of flips is paced, yet a
 * program that clears and then draws gets both commits into one refresh.
 */
void epaper_vblank_complete(struct epaper *epaper, struct drm_crtc_state *state, bool flipped)
{
	struct drm_pending_vblank_event *event = state->event;
	struct epaper_vblank *vblank = &epaper->vblank;
	ktime_t frame;
	bool paced;

	if (!event)
		return;
	state->event = NULL;

	spin_lock_irq(&epaper->drm.event_lock);
	frame = frame_start(vblank);
	paced = event->base.file_priv || event->base.fence ||
		(flipped && vblank->flipped_at >= frame);
	if (flipped)
		vblank->flipped_at = frame + (paced ? vblank->period_ns : 0);

	if (paced && !drm_crtc_vblank_get(&epaper->crtc))
		drm_crtc_arm_vblank_event(&epaper->crtc, event);
	else
		drm_crtc_send_vblank_event(&epaper->crtc, event);
	spin_unlock_irq(&epaper->drm.event_lock);
}

static void stop_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int epaper_vblank_init(struct epaper *epaper)
{
	const struct drm_display_mode *mode = &epaper->mode;
	struct epaper_vblank *vblank = &epaper->vblank;

	/* Exactly DRM's own figure, since DRM counts missed frames from their timestamps. */
	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	epaper_timer_setup(&vblank->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	epaper->drm.vblank_disable_immediate = true;
	return drm_vblank_init(&epaper->drm, 1) ?:
	       drmm_add_action_or_reset(&epaper->drm, stop_timer, &vblank->timer);
}
