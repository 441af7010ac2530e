// SPDX-License-Identifier: GPL-2.0-only
/* The worker: it asks the policy what to do, and does it. */

#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../picture/image.h"
#include "worker.h"

/* How long the booster waits for another fast refresh, and how long deep sleep does. */
#define DOZE_MS		1500
#define SLEEP_MS	29000

static void set_state(struct epaper_schedule *sched, enum epaper_state state)
{
	/* A panel that failed counts as failed until it has worked again. */
	if (sched->error)
		state = EPAPER_STATE_ERROR;
	if (sched->status.state == state)
		return;
	sched->status.state = state;
	if (sched->state_node)
		sysfs_notify_dirent(sched->state_node);
}

static void answer(struct epaper_schedule *sched, u64 asked, bool success)
{
	if (success)
		sched->succeeded = asked;
	sched->answered = asked;
	wake_up_all(&sched->answer_wait);
}

/**
 * epaper_worker_wake() - ask the policy again; the lock must be held
 * @sched: the schedule
 */
void epaper_worker_wake(struct epaper_schedule *sched)
{
	lockdep_assert_held(&sched->lock);
	if (sched->phase == EPAPER_RUNNING)
		queue_work(sched->queue, &sched->work);
}

static enum hrtimer_restart wait_is_over(struct hrtimer *timer)
{
	struct epaper_schedule *sched = container_of(timer, typeof(*sched), timer);

	queue_work(sched->queue, &sched->work);
	return HRTIMER_NORESTART;
}

static void note_failure(struct epaper_schedule *sched, const struct epaper_outcome *outcome)
{
	if (strcmp(sched->status.message, outcome->message))
		dev_err_ratelimited(sched->cycle.dev, "%s\n", outcome->message);
	strscpy(sched->status.message, outcome->message);
	sched->error = outcome->error;
	epaper_note_failure(&sched->history, epaper_now_ms());
	sched->next_try_at = sched->history.retry_at;
	set_state(sched, EPAPER_STATE_ERROR);
	epaper_worker_wake(sched);
}

/* Returns the outcome so far, and makes the panel safe if it holds an error. */
static struct epaper_outcome take_outcome(struct epaper_schedule *sched)
{
	struct epaper_outcome outcome = *epaper_bus_outcome(sched->cycle.bus);

	if (outcome.error)
		epaper_cycle_recover(&sched->cycle);
	epaper_bus_begin(sched->cycle.bus);
	return outcome;
}

/**
 * epaper_worker_conclude() - deal with the outcome of work that did not touch the glass
 * @sched: the schedule
 *
 * For work on the worker's queue, without the lock.
 */
void epaper_worker_conclude(struct epaper_schedule *sched)
{
	struct epaper_outcome outcome = take_outcome(sched);

	guard(mutex)(&sched->lock);
	if (outcome.error)
		note_failure(sched, &outcome);
}

static void note_shown(struct epaper_schedule *sched, enum epaper_action action)
{
	swap(sched->shown.words, sched->snapshot.words);
	if (action == EPAPER_FULL)
		sched->status.full_refreshes++;
	else
		sched->status.partial_refreshes++;
}

/* Returns true if the action reached its goal; trouble after a finished waveform does not count. */
static bool note_outcome(struct epaper_schedule *sched, enum epaper_action action,
			 const struct epaper_outcome *outcome)
{
	bool reached = outcome->finished || !outcome->error;

	if (outcome->driven && action != EPAPER_FAST)
		epaper_note_wear(&sched->limits, &sched->history, epaper_now_ms());
	if (reached)
		epaper_note_success(&sched->history, action, epaper_now_ms());
	if (outcome->finished)
		note_shown(sched, action);
	else if (action != EPAPER_CHECK)
		epaper_note_miss(&sched->history, outcome->driven, epaper_now_ms());

	if (outcome->error) {
		note_failure(sched, outcome);
	} else if (sched->error) {
		dev_info_ratelimited(sched->cycle.dev, "the panel answers again\n");
		sched->error = 0;
		sched->status.message[0] = '\0';
	}
	return reached;
}

static bool is_same(const struct epaper_image *a, const struct epaper_image *b)
{
	return !memcmp(a->words, b->words, epaper_image_size(a));
}

static bool can_go_fast(const struct epaper_schedule *sched)
{
	const struct epaper_panel *panel = sched->cycle.panel;

	if (!panel->fast.ms || sched->cycle.out_of_range || !epaper_cycle_knows_old(&sched->cycle))
		return false;
	return panel->palette == EPAPER_GRAY16 ||
	       (epaper_image_same_colors(&sched->wanted, &sched->shown) &&
		(panel->fast.spares_accent || epaper_image_is_mono(&sched->shown)));
}

static struct epaper_decision decide(struct epaper_schedule *sched, struct drm_rect *area)
{
	const struct epaper_panel *panel = sched->cycle.panel;
	struct epaper_options options = {
		.total = panel->width * panel->height,
		.window = panel->window && epaper_cycle_knows_old(&sched->cycle),
		.fast = can_go_fast(sched),
		.fast_is_vendors = !panel->fast.unofficial,
		.tried = sched->history.spoilt_until && is_same(&sched->wanted, &sched->snapshot),
	};

	*area = epaper_image_diff(&sched->wanted, &sched->shown);
	options.changed = drm_rect_width(area) * drm_rect_height(area);
	options.pictorial = options.fast && options.changed > options.total / 2 &&
			    panel->palette == EPAPER_GRAY16 &&
			    !epaper_image_is_mono_in(&sched->wanted, area);
	return epaper_decide(&sched->limits, &sched->history,
			     &sched->request, &options, epaper_now_ms());
}

static void refresh(struct epaper_schedule *sched, const struct epaper_job *job)
{
	bool hurried;

	epaper_cycle_refresh(&sched->cycle, job);
	scoped_guard(mutex, &sched->lock) {
		sched->driven_at = epaper_now_ms();
		hurried = sched->request.fresh;
	}
	epaper_cycle_catch_up(&sched->cycle, job, hurried);
}

/* Called with the lock, which it drops while the panel works. */
static void act(struct epaper_schedule *sched, enum epaper_action action,
		const struct drm_rect *area)
{
	struct epaper_job job = {
		.action = action,
		.mode = sched->limits.mode,
		.border = sched->border,
		.old = &sched->shown,
		.new = &sched->snapshot,
		.area = *area,
	};
	u64 asked = sched->asked;
	bool redraw = sched->request.redraw;
	struct epaper_outcome outcome;

	if (action == EPAPER_FAST && sched->request.wish == EPAPER_MODE_FAST)
		job.mode = EPAPER_MODE_FAST;
	epaper_note_served(&sched->history, &sched->request);
	if (action != EPAPER_CHECK) {
		memcpy(sched->snapshot.words, sched->wanted.words,
		       epaper_image_size(&sched->wanted));
		set_state(sched, EPAPER_STATE_REFRESHING);
	}
	mutex_unlock(&sched->lock);

	if (action == EPAPER_CHECK)
		epaper_cycle_check(&sched->cycle);
	else
		refresh(sched, &job);
	outcome = take_outcome(sched);

	mutex_lock(&sched->lock);
	/* The same picture was asked for, so nothing else would bring about another try. */
	if (redraw && !outcome.finished)
		sched->request.redraw = true;
	answer(sched, asked, note_outcome(sched, action, &outcome));
}

/* When an idle controller takes its next step towards deep sleep. */
static s64 rest_at(const struct epaper_schedule *sched)
{
	if (!epaper_cycle_can_rest(&sched->cycle))
		return EPAPER_NEVER;
	return sched->driven_at + (sched->cycle.dozing ? SLEEP_MS : DOZE_MS);
}

/* Called with the lock. Returns true if it is time for that step. */
static bool wait(struct epaper_schedule *sched, const struct epaper_decision *decision)
{
	s64 at = min(decision->at, rest_at(sched));

	if (decision->action == EPAPER_NOTHING) {
		epaper_note_served(&sched->history, &sched->request);
		set_state(sched, EPAPER_STATE_IDLE);
		answer(sched, sched->asked, true);
	} else {
		set_state(sched, EPAPER_STATE_WAITING);
	}
	if (decision->given_up) {
		sched->request.hurry = false;
		answer(sched, sched->asked, false);
	}
	sched->next_try_at = decision->at;

	if (decision->budget && !sched->told_budget) {
		sched->told_budget = true;
		dev_info(sched->cycle.dev,
			 "to spare the glass, refreshes now come %u s apart; change interval_s or burst in /sys/bus/spi/devices/%s/epaper\n",
			 sched->limits.interval_s, dev_name(sched->cycle.dev));
	}

	/* An hrtimer, since the timer wheel would be an hour late on a day. */
	if (at == EPAPER_NEVER)
		hrtimer_cancel(&sched->timer);
	else
		hrtimer_start(&sched->timer, ms_to_ktime(at), HRTIMER_MODE_ABS);
	return epaper_now_ms() >= rest_at(sched);
}

static void refresh_work(struct work_struct *work)
{
	struct epaper_schedule *sched = container_of(work, struct epaper_schedule, work);
	struct epaper_decision decision;
	struct drm_rect area;
	bool rest_now = false;

	epaper_cycle_sense(&sched->cycle);

	mutex_lock(&sched->lock);
	if (sched->phase == EPAPER_RUNNING) {
		decision = decide(sched, &area);
		if (decision.action >= EPAPER_CHECK) {
			act(sched, decision.action, &area);
			decision = decide(sched, &area);
		}
		/* One action at a time, so that other work on the queue gets its turn. */
		if (decision.action >= EPAPER_CHECK)
			epaper_worker_wake(sched);
		else
			rest_now = wait(sched, &decision);
	}
	mutex_unlock(&sched->lock);

	/* The timer has run out already, and brings the worker back to set it anew. */
	if (rest_now) {
		if (sched->cycle.dozing)
			epaper_cycle_rest(&sched->cycle);
		else
			epaper_cycle_doze(&sched->cycle);
		epaper_worker_conclude(sched);
	}
}

/**
 * epaper_worker_announce() - say that there is work; the lock must be held
 * @sched: the schedule
 */
void epaper_worker_announce(struct epaper_schedule *sched)
{
	if (sched->status.state == EPAPER_STATE_IDLE)
		set_state(sched, EPAPER_STATE_WAITING);
	epaper_worker_wake(sched);
}

/**
 * epaper_worker_wind_down() - let a running refresh end, make at most one more, and cut the power
 * @sched: the schedule
 * @phase: EPAPER_HELD or EPAPER_STOPPED
 * @clear: that last refresh shows white
 *
 * With the queue drained and the phase changed, the caller is the only one to talk.
 */
void epaper_worker_wind_down(struct epaper_schedule *sched, enum epaper_phase phase, bool clear)
{
	struct epaper_decision decision;
	enum epaper_phase was;
	struct drm_rect area;

	scoped_guard(mutex, &sched->lock) {
		was = sched->phase;
		if (was != EPAPER_STOPPED)
			sched->phase = phase;
	}
	hrtimer_cancel(&sched->timer);
	flush_workqueue(sched->queue);
	/* A refresh that was running may have ended by setting the timer. */
	hrtimer_cancel(&sched->timer);
	flush_workqueue(sched->queue);
	if (was != EPAPER_RUNNING)
		return;

	mutex_lock(&sched->lock);
	if (clear) {
		epaper_image_clear(&sched->wanted);
		sched->history.drawn = true;
		sched->request.redraw = true;
		sched->border = EPAPER_BORDER_WHITE;
	}
	sched->request.hurry = true;
	sched->request.last = true;
	decision = decide(sched, &area);
	if (decision.action > EPAPER_CHECK)
		act(sched, decision.action, &area);
	else if (decision.action == EPAPER_NOTHING)
		answer(sched, sched->asked, true);
	sched->request.last = false;
	mutex_unlock(&sched->lock);

	epaper_cycle_rest(&sched->cycle);
	epaper_worker_conclude(sched);
	epaper_cycle_power_off(&sched->cycle);
}

/**
 * epaper_worker_give_up() - end all waits for the glass, once the worker has stopped
 * @sched: the schedule
 */
void epaper_worker_give_up(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	answer(sched, sched->asked, false);
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
}

/**
 * epaper_worker_init() - set up the worker, held
 * @sched: the schedule
 *
 * Return: 0 or -ENOMEM.
 */
int epaper_worker_init(struct epaper_schedule *sched)
{
	struct device *dev = sched->cycle.dev;

	INIT_WORK(&sched->work, refresh_work);
	init_waitqueue_head(&sched->answer_wait);
	epaper_timer_setup(&sched->timer, wait_is_over, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);

	/* High priority, so that CPU load does not keep the booster on for long. */
	sched->queue = alloc_ordered_workqueue("epaper-%s", WQ_HIGHPRI, dev_name(dev));
	if (!sched->queue)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, destroy_queue, sched->queue);
}
