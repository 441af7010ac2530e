// SPDX-License-Identifier: GPL-2.0-only
/* The scheduler: a worker that asks the policy what to do, and does it. */

#include <linux/cleanup.h>
#include <linux/sysfs.h>
#include <linux/timekeeping.h>

#include <drm/drm_print.h>

#include "device.h"

/* How long the booster waits for another fast refresh. */
#define LINGER_MS	1500

static s64 now_ms(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

static void set_state(struct epaper_scheduler *scheduler, enum epaper_state state)
{
	/* A panel that failed counts as failed until it has worked again. */
	if (scheduler->error)
		state = EPAPER_STATE_ERROR;
	if (scheduler->state == state)
		return;
	scheduler->state = state;
	if (scheduler->state_node)
		sysfs_notify_dirent(scheduler->state_node);
}

static void answer(struct epaper_scheduler *scheduler, u64 asked, bool success)
{
	if (success)
		scheduler->succeeded = asked;
	scheduler->answered = asked;
	wake_up_all(&scheduler->answer_wait);
}

/**
 * epaper_refresh_reconsider() - ask the policy again; the lock must be held
 * @epaper: the panel
 */
void epaper_refresh_reconsider(struct epaper *epaper)
{
	lockdep_assert_held(&epaper->lock);
	if (epaper->scheduler.phase == EPAPER_RUNNING)
		queue_work(epaper->scheduler.queue, &epaper->scheduler.work);
}

static enum hrtimer_restart wait_is_over(struct hrtimer *timer)
{
	struct epaper_scheduler *scheduler = container_of(timer, typeof(*scheduler), timer);

	queue_work(scheduler->queue, &scheduler->work);
	return HRTIMER_NORESTART;
}

static void note_failure(struct epaper *epaper, enum epaper_action action)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	struct epaper_bus *bus = &epaper->cycle.bus;

	guard(mutex)(&epaper->lock);
	if (strcmp(scheduler->message, bus->message))
		dev_err_ratelimited(epaper->drm.dev, "%s\n", bus->message);
	strscpy(scheduler->message, bus->message);
	scheduler->error = bus->error;
	epaper_note_failure(&scheduler->history, action, now_ms());
}

/**
 * epaper_refresh_conclude() - deal with the bus's error, if it has one
 * @epaper: the panel
 * @action: what was tried; EPAPER_CHECK if that did not touch the glass
 *
 * For work on the scheduler's queue, without the lock.
 */
void epaper_refresh_conclude(struct epaper *epaper, enum epaper_action action)
{
	if (!epaper->cycle.bus.error)
		return;
	note_failure(epaper, action);
	epaper_cycle_recover(epaper);

	guard(mutex)(&epaper->lock);
	set_state(&epaper->scheduler, EPAPER_STATE_ERROR);
	epaper_refresh_reconsider(epaper);
}

static void note_success(struct epaper *epaper, enum epaper_action action)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;

	if (scheduler->error)
		dev_info_ratelimited(epaper->drm.dev, "the panel answers again\n");
	scheduler->error = 0;
	scheduler->message[0] = '\0';
	epaper_note_success(&scheduler->history, action, now_ms());
	if (action == EPAPER_CHECK)
		return;

	swap(epaper->shown.words, epaper->snapshot.words);
	scheduler->rest_at = now_ms() + LINGER_MS;
	if (action == EPAPER_FULL)
		scheduler->full_refreshes++;
	else
		scheduler->partial_refreshes++;
}

static struct epaper_decision decide(struct epaper *epaper, struct drm_rect *area)
{
	const struct epaper_panel *panel = epaper->panel;
	struct epaper_options options = {
		.total = panel->width * panel->height,
		.window = panel->window,
		.fast = panel->fast.ms && !epaper->cycle.out_of_range &&
			epaper_image_same_colors(&epaper->wanted, &epaper->shown) &&
			(panel->fast.spares_accent || epaper_image_is_mono(&epaper->shown)),
		.fast_is_vendors = !panel->fast.unofficial,
	};

	*area = epaper_image_diff(&epaper->wanted, &epaper->shown);
	options.changed = drm_rect_width(area) * drm_rect_height(area);
	return epaper_decide(&epaper->settings.limits, &epaper->scheduler.history,
			     &epaper->scheduler.request, &options, now_ms());
}

/* Called with the lock, which it drops while the panel works. */
static void act(struct epaper *epaper, enum epaper_action action, const struct drm_rect *area)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	struct epaper_settings settings = epaper->settings;
	struct epaper_bus *bus = &epaper->cycle.bus;
	u64 asked = scheduler->asked;
	bool failed, driven;

	if (action == EPAPER_FAST && scheduler->request.wish == EPAPER_MODE_FAST)
		settings.limits.mode = EPAPER_MODE_FAST;
	epaper_note_served(&scheduler->history, &scheduler->request);
	if (action != EPAPER_CHECK) {
		memcpy(epaper->snapshot.words, epaper->wanted.words,
		       epaper_image_size(&epaper->wanted));
		set_state(scheduler, EPAPER_STATE_REFRESHING);
	}
	mutex_unlock(&epaper->lock);

	bus->driven = false;
	if (action == EPAPER_CHECK)
		epaper_cycle_check(epaper);
	else
		epaper_cycle_refresh(epaper, action, &settings, area);
	failed = bus->error;
	driven = bus->driven;
	epaper_refresh_conclude(epaper, action);

	mutex_lock(&epaper->lock);
	if (driven && action != EPAPER_FAST)
		epaper_note_wear(&epaper->settings.limits, &scheduler->history, now_ms());
	if (!failed)
		note_success(epaper, action);
	answer(scheduler, asked, !failed);
}

/* Called with the lock. Returns true if the booster has lingered long enough. */
static bool wait(struct epaper *epaper, const struct epaper_decision *decision)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	bool lingering = epaper->cycle.awake && now_ms() < scheduler->rest_at;
	s64 at = lingering ? min(decision->at, scheduler->rest_at) : decision->at;

	if (decision->action == EPAPER_NOTHING) {
		epaper_note_served(&scheduler->history, &scheduler->request);
		set_state(scheduler, EPAPER_STATE_IDLE);
		answer(scheduler, scheduler->asked, true);
	} else {
		set_state(scheduler, EPAPER_STATE_WAITING);
	}

	if (decision->budget && !scheduler->told_budget) {
		scheduler->told_budget = true;
		drm_info(&epaper->drm,
			 "to spare the glass, refreshes now come %u s apart; change interval_s or burst in /sys/bus/spi/devices/%s/epaper\n",
			 epaper->settings.limits.interval_s, dev_name(epaper->drm.dev));
	}

	/* An hrtimer, since the timer wheel would be an hour late on a day. */
	if (at == EPAPER_NEVER)
		hrtimer_cancel(&scheduler->timer);
	else
		hrtimer_start(&scheduler->timer, ms_to_ktime(at), HRTIMER_MODE_ABS);
	return !lingering;
}

static void rest(struct epaper *epaper)
{
	epaper_cycle_rest(epaper);
	epaper_refresh_conclude(epaper, EPAPER_CHECK);
}

static void refresh_work(struct work_struct *work)
{
	struct epaper *epaper = container_of(work, struct epaper, scheduler.work);
	struct epaper_decision decision;
	struct drm_rect area;
	bool rest_now = false;

	epaper_cycle_sense(epaper);

	mutex_lock(&epaper->lock);
	if (epaper->scheduler.phase == EPAPER_RUNNING) {
		decision = decide(epaper, &area);
		if (decision.action >= EPAPER_CHECK) {
			act(epaper, decision.action, &area);
			decision = decide(epaper, &area);
		}
		/* One action at a time, so that other work on the queue gets its turn. */
		if (decision.action >= EPAPER_CHECK)
			epaper_refresh_reconsider(epaper);
		else
			rest_now = wait(epaper, &decision);
	}
	mutex_unlock(&epaper->lock);

	if (rest_now)
		rest(epaper);
}

static void announce(struct epaper *epaper)
{
	if (epaper->scheduler.state == EPAPER_STATE_IDLE)
		set_state(&epaper->scheduler, EPAPER_STATE_WAITING);
	epaper_refresh_reconsider(epaper);
}

/**
 * epaper_refresh_frame() - report a frame; the lock must be held
 * @epaper: the panel
 * @delta: what it changed in the wanted image
 * @author: who drew it
 * @wish: the kind of refresh that it asks for
 */
void epaper_refresh_frame(struct epaper *epaper, const struct epaper_delta *delta,
			  enum epaper_author author, enum epaper_mode wish)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	bool news = drm_rect_visible(&delta->area) || !scheduler->history.drawn;

	epaper_note_frame(&scheduler->history, &scheduler->request, delta, author, now_ms());
	if (wish == EPAPER_MODE_FULL)
		scheduler->request.redraw = true;
	else if (news)
		scheduler->request.wish = wish;
	else
		return;
	announce(epaper);
}

/**
 * epaper_refresh_force() - ask for a full refresh now, outside the budget
 * @epaper: the panel
 */
void epaper_refresh_force(struct epaper *epaper)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;

	guard(mutex)(&epaper->lock);
	scheduler->history.drawn = true;
	scheduler->request.redraw = true;
	scheduler->request.hurry = true;
	scheduler->request.now = true;
	announce(epaper);
}

static bool is_answered(struct epaper *epaper, u64 asked)
{
	/* A torn read on 32-bit costs one more turn of the loop in the caller. */
	return data_race(epaper->scheduler.answered >= asked);
}

/**
 * epaper_refresh_sync() - wait until the wanted image is on the glass
 * @epaper: the panel
 *
 * Return: 0, the error of the attempt, -ERESTARTSYS, or -ENODEV once stopped.
 */
int epaper_refresh_sync(struct epaper *epaper)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	int ret = 0;
	u64 asked;

	guard(mutex)(&epaper->lock);
	if (scheduler->phase == EPAPER_STOPPED)
		return -ENODEV;
	asked = ++scheduler->asked;
	scheduler->request.hurry = true;
	epaper_refresh_reconsider(epaper);

	while (!ret && scheduler->answered < asked) {
		mutex_unlock(&epaper->lock);
		ret = wait_event_interruptible(scheduler->answer_wait, is_answered(epaper, asked));
		mutex_lock(&epaper->lock);
	}
	if (ret || scheduler->succeeded >= asked)
		return ret;
	return scheduler->error ?: -ENODEV;
}

/**
 * epaper_refresh_budget_ms() - tell how long a full refresh would wait for the budget
 * @epaper: the panel
 *
 * Return: milliseconds, or 0.
 */
s64 epaper_refresh_budget_ms(struct epaper *epaper)
{
	guard(mutex)(&epaper->lock);
	return max(epaper_budget_at(&epaper->settings.limits, &epaper->scheduler.history) -
		   now_ms(), 0LL);
}

/**
 * epaper_refresh_run() - let the scheduler act, after probe or resume
 * @epaper: the panel
 */
void epaper_refresh_run(struct epaper *epaper)
{
	guard(mutex)(&epaper->lock);
	if (epaper->scheduler.phase == EPAPER_HELD)
		epaper->scheduler.phase = EPAPER_RUNNING;
	epaper_refresh_reconsider(epaper);
}

/*
 * Lets a running refresh end, makes at most one more, and cuts the power. With
 * the queue drained and the phase changed, the caller is the only one to talk.
 */
static void wind_down(struct epaper *epaper, enum epaper_phase phase, bool clear)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	struct epaper_decision decision;
	enum epaper_phase was;
	struct drm_rect area;

	scoped_guard(mutex, &epaper->lock) {
		was = scheduler->phase;
		if (was != EPAPER_STOPPED)
			scheduler->phase = phase;
	}
	hrtimer_cancel(&scheduler->timer);
	flush_workqueue(scheduler->queue);
	/* A refresh that was running may have ended by setting the timer. */
	hrtimer_cancel(&scheduler->timer);
	flush_workqueue(scheduler->queue);
	if (was != EPAPER_RUNNING)
		return;

	mutex_lock(&epaper->lock);
	if (clear) {
		epaper_image_clear(&epaper->wanted);
		scheduler->history.drawn = true;
		scheduler->request.redraw = true;
		epaper->settings.border = EPAPER_BORDER_WHITE;
	}
	scheduler->request.hurry = true;
	scheduler->request.now = true;
	decision = decide(epaper, &area);
	if (decision.action > EPAPER_CHECK)
		act(epaper, decision.action, &area);
	else if (decision.action == EPAPER_NOTHING)
		answer(scheduler, scheduler->asked, true);
	scheduler->request.now = false;
	mutex_unlock(&epaper->lock);

	rest(epaper);
	epaper_power_off(&epaper->cycle.bus);
}

/**
 * epaper_refresh_hold() - show the last frame and power down, for suspend
 * @epaper: the panel
 */
void epaper_refresh_hold(struct epaper *epaper)
{
	wind_down(epaper, EPAPER_HELD, false);
}

/**
 * epaper_refresh_stop() - show the last frame and power down, for good
 * @epaper: the panel
 * @clear: show white instead
 *
 * A second call does not touch the panel.
 */
void epaper_refresh_stop(struct epaper *epaper, bool clear)
{
	wind_down(epaper, EPAPER_STOPPED, clear);

	guard(mutex)(&epaper->lock);
	answer(&epaper->scheduler, epaper->scheduler.asked, false);
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
}

/**
 * epaper_refresh_init() - set up the scheduler, held
 * @epaper: the panel
 *
 * Return: 0 or -ENOMEM.
 */
int epaper_refresh_init(struct epaper *epaper)
{
	struct epaper_scheduler *scheduler = &epaper->scheduler;
	struct device *dev = epaper->drm.dev;

	INIT_WORK(&scheduler->work, refresh_work);
	init_waitqueue_head(&scheduler->answer_wait);
	epaper_timer_setup(&scheduler->timer, wait_is_over, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);

	/* High priority, so that CPU load does not keep the booster on for long. */
	scheduler->queue = alloc_ordered_workqueue("epaper-%s", WQ_HIGHPRI, dev_name(dev));
	if (!scheduler->queue)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, destroy_queue, scheduler->queue);
}
