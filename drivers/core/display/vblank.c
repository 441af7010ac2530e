// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vertical blanks, so that programs which draw at each do not spin. They follow
 * from the time alone, so counts and timestamps are right with the timer off.
 */

#include <linux/math64.h>
#include <linux/sched/signal.h>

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

static ktime_t next_frame(const struct epaper_vblank *vblank)
{
	return frame_start(vblank) + vblank->period_ns;
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct epaper *epaper = container_of(timer, struct epaper, vblank.timer);

	if (READ_ONCE(epaper->vblank.enabled)) {
		/* Not by HRTIMER_RESTART, since another CPU may be enabling it anew. */
		hrtimer_start(timer, next_frame(&epaper->vblank), HRTIMER_MODE_ABS);
		drm_crtc_handle_vblank(&epaper->crtc);
	}
	return HRTIMER_NORESTART;
}

/**
 * epaper_vblank_enable() - the &drm_crtc_funcs.enable_vblank hook
 * @crtc: the CRTC
 *
 * Return: 0.
 */
int epaper_vblank_enable(struct drm_crtc *crtc)
{
	struct epaper_vblank *vblank = &to_epaper(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, true);
	hrtimer_start(&vblank->timer, next_frame(vblank), HRTIMER_MODE_ABS);
	return 0;
}

/**
 * epaper_vblank_disable() - the &drm_crtc_funcs.disable_vblank hook
 * @crtc: the CRTC
 *
 * The caller holds locks that the timer takes, so this cannot wait for it.
 */
void epaper_vblank_disable(struct drm_crtc *crtc)
{
	struct epaper_vblank *vblank = &to_epaper(crtc->dev)->vblank;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

/**
 * epaper_vblank_timestamp() - the &drm_crtc_funcs.get_vblank_timestamp hook
 * @crtc: the CRTC
 * @max_error: unused
 * @time: the latest blank
 * @in_irq: unused
 *
 * Return: true.
 */
bool epaper_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = frame_start(&to_epaper(crtc->dev)->vblank);
	return true;
}

/**
 * epaper_vblank_complete() - complete a commit, now or at the next blank
 * @epaper: the panel
 * @state: its CRTC's new state
 * @flipped: the commit shows another framebuffer, or another part of one
 *
 * An event or a fence comes at the blank. A commit without one waits only if it
 * is a second flip within a frame: so a loop is paced, and yet a program that
 * clears and then draws gets both in before the pause that ends a frame.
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

/**
 * epaper_vblank_wait() - sleep until the next blank, even with the pipeline off
 * @epaper: the panel
 *
 * Return: 0 or -ERESTARTSYS.
 */
int epaper_vblank_wait(struct epaper *epaper)
{
	ktime_t until = next_frame(&epaper->vblank);

	set_current_state(TASK_INTERRUPTIBLE);
	return schedule_hrtimeout(&until, HRTIMER_MODE_ABS) && signal_pending(current) ?
	       -ERESTARTSYS : 0;
}

static void stop_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

/**
 * epaper_vblank_init() - set up the clock
 * @epaper: the panel, with its mode and CRTC
 *
 * Return: 0 or a negative error code.
 */
int epaper_vblank_init(struct epaper *epaper)
{
	const struct drm_display_mode *mode = &epaper->mode;
	struct epaper_vblank *vblank = &epaper->vblank;

	/* As DRM reckons it, which counts the frames that passed from their timestamps. */
	vblank->period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	epaper_timer_setup(&vblank->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	epaper->drm.vblank_disable_immediate = true;
	return drm_vblank_init(&epaper->drm, 1) ?:
	       drmm_add_action_or_reset(&epaper->drm, stop_timer, &vblank->timer);
}
