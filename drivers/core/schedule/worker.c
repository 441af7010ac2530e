// SPDX-License-Identifier: GPL-2.0-only
/* The worker: it asks the policy what to do, and does it. */

#include <linux/cleanup.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../picture/image.h"
#include "worker.h"

/* After a fast refresh, the time until the booster goes off, and until deep sleep. */
#define STANDBY_MS	1500
#define SLEEP_MS	29000

/* While the temperature keeps a frame waiting, it is read again at most this often. */
#define SENSE_MS	10000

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

/* Makes the worker ask the policy again. */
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

/* Ends work on the queue that did not touch the glass. Takes the lock; returns the work's error. */
int epaper_worker_conclude(struct epaper_schedule *sched)
{
	struct epaper_outcome outcome = epaper_cycle_conclude(&sched->cycle);

	guard(mutex)(&sched->lock);
	if (outcome.error)
		note_failure(sched, &outcome);
	return outcome.error;
}

static void note_shown(struct epaper_schedule *sched, const struct epaper_job *job,
		       const struct epaper_outcome *outcome)
{
	swap(sched->shown.words, sched->snapshot.words);
	if (job->fast || job->window) {
		sched->status.partial_refreshes++;
		return;
	}
	sched->history.border = job->border;
	sched->status.full_refreshes++;
	sched->status.last_full_ms = outcome->ms;
	sched->status.usual_full_ms = outcome->usual_ms;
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

static bool has_four_grays(const struct epaper_schedule *sched, const struct epaper_image *image)
{
	return sched->cycle.panel->gray.ms && !epaper_image_is_mono(image);
}

static bool fast_suits_images(const struct epaper_schedule *sched)
{
	const struct epaper_panel *panel = sched->cycle.panel;

	if (panel->palette == EPAPER_GRAY16)
		return true;
	if (panel->gray.ms)
		return epaper_image_is_mono(&sched->shown);
	return epaper_image_same_colors(&sched->wanted, &sched->shown) &&
	       (panel->fast.spares_accent || epaper_image_is_mono(&sched->shown));
}

static struct epaper_decision decide(struct epaper_schedule *sched, struct drm_rect *area)
{
	const struct epaper_image *wanted = &sched->wanted, *shown = &sched->shown;
	const struct epaper_panel *panel = sched->cycle.panel;
	bool knows_old = epaper_cycle_knows_old(&sched->cycle);
	struct epaper_options options = {
		.total = panel->width * panel->height,
		.window = panel->window && knows_old,
		.has_fast = panel->fast.ms && knows_old && !sched->cycle.out_of_range,
		.fast_is_vendors = !panel->fast.unofficial,
		.new_border = sched->border != sched->history.border,
		.tried = sched->history.same_picture_at &&
			 epaper_image_same_planes(wanted, &sched->snapshot, wanted->planes),
	};
	unsigned int many = options.total * sched->limits.clean_above / 100;

	*area = epaper_image_diff(wanted, shown);
	options.changed = drm_rect_width(area) * drm_rect_height(area);
	options.fast = options.has_fast && fast_suits_images(sched);
	options.grays = options.changed && has_four_grays(sched, wanted);
	options.only_grays = options.grays && options.fast &&
			     epaper_image_same_planes(wanted, shown, 1);
	options.new_picture = options.changed > many &&
			      epaper_image_differs_in_over(wanted, shown, many);
	options.pictorial = options.fast && options.changed > options.total / 2 &&
			    panel->palette == EPAPER_GRAY16 &&
			    !epaper_image_is_mono_in(wanted, area);
	return epaper_decide(&sched->limits, &sched->history,
			     &sched->request, &options, epaper_now_ms());
}

/* As decide(), but reads the host's sensor if a refresh is due. The lock is dropped for that. */
static struct epaper_decision sense_and_decide(struct epaper_schedule *sched, struct drm_rect *area)
{
	struct epaper_decision decision = decide(sched, area);
	bool may_be_back_in_range = decision.budget && sched->cycle.out_of_range &&
				    epaper_now_ms() >= sched->sensed_at + SENSE_MS;

	if (!sched->cycle.tuning->thermal_zone ||
	    (decision.action <= EPAPER_CHECK && !may_be_back_in_range))
		return decision;
	mutex_unlock(&sched->lock);
	epaper_cycle_sense(&sched->cycle);
	sched->sensed_at = epaper_now_ms();
	mutex_lock(&sched->lock);
	return decide(sched, area);
}

/* Takes a snapshot of the wanted image, so that drawing can go on during the refresh. */
static struct epaper_job prepare_job(struct epaper_schedule *sched,
				     const struct epaper_decision *decision,
				     const struct drm_rect *area)
{
	bool fast = decision->action == EPAPER_FAST;

	memcpy(sched->snapshot.words, sched->wanted.words, epaper_image_size(&sched->wanted));
	if (decision->without_grays)
		epaper_image_drop_grays(&sched->snapshot);
	set_state(sched, EPAPER_STATE_REFRESHING);
	return (struct epaper_job) {
		.fast = fast,
		.window = decision->action == EPAPER_WINDOW,
		.gray = sched->limits.mode == EPAPER_MODE_GRAY ||
			has_four_grays(sched, &sched->snapshot),
		.unofficial = sched->limits.mode == EPAPER_MODE_FAST ||
			      (fast && sched->request.mode == EPAPER_MODE_FAST),
		.border = sched->border,
		.old = &sched->shown,
		.new = &sched->snapshot,
		.area = *area,
	};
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
static void act(struct epaper_schedule *sched, const struct epaper_decision *decision,
		const struct drm_rect *area)
{
	const struct epaper_request request = sched->request;
	bool check = decision->action == EPAPER_CHECK;
	struct epaper_outcome outcome;
	struct epaper_job job = {};
	u64 asked = sched->asked;

	if (!check)
		job = prepare_job(sched, decision, area);
	epaper_note_served(&sched->history, &sched->request, decision);
	mutex_unlock(&sched->lock);

	if (check)
		epaper_cycle_check(&sched->cycle);
	else
		refresh(sched, &job);
	outcome = epaper_cycle_conclude(&sched->cycle);

	mutex_lock(&sched->lock);
	if (outcome.finished) {
		note_shown(sched, &job, &outcome);
	} else if (!check) {
		/* The picture may be unchanged, so nothing else would bring about another try. */
		sched->request.redraw |= request.redraw;
		sched->request.clean |= request.clean;
	}
	answer(sched, asked, note_outcome(sched, decision->action, &outcome));
}

/* When an idle controller takes its next step towards deep sleep. */
static s64 rest_at(const struct epaper_schedule *sched)
{
	if (!epaper_cycle_can_rest(&sched->cycle))
		return EPAPER_NEVER;
	return sched->driven_at + (sched->cycle.power == EPAPER_STANDBY ? SLEEP_MS : STANDBY_MS);
}

static void note_budget_wait(struct epaper_schedule *sched)
{
	sched->over_budget = sched->asked;
	wake_up_all(&sched->answer_wait);
	if (!sched->told_budget)
		dev_info(sched->cycle.dev,
			 "to spare the glass, refreshes now come %u s apart; change interval_s or burst in /sys/bus/spi/devices/%s/epaper\n",
			 sched->limits.interval_s, dev_name(sched->cycle.dev));
	sched->told_budget = true;
}

/* Called with the lock. Sets the timer; returns true if the next step towards sleep is due. */
static bool wait(struct epaper_schedule *sched, const struct epaper_decision *decision)
{
	s64 at = min(decision->at, rest_at(sched));

	if (decision->action == EPAPER_NOTHING) {
		epaper_note_served(&sched->history, &sched->request, decision);
		set_state(sched, EPAPER_STATE_IDLE);
		answer(sched, sched->asked, true);
	} else {
		set_state(sched, EPAPER_STATE_WAITING);
	}
	if (decision->given_up) {
		sched->request.hurry = false;
		answer(sched, sched->asked, false);
	}
	if (decision->budget)
		note_budget_wait(sched);
	sched->next_try_at = decision->at;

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

	mutex_lock(&sched->lock);
	if (sched->phase == EPAPER_RUNNING) {
		decision = sense_and_decide(sched, &area);
		if (decision.action >= EPAPER_CHECK) {
			act(sched, &decision, &area);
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
		if (sched->cycle.power == EPAPER_STANDBY)
			epaper_cycle_rest(&sched->cycle);
		else
			epaper_cycle_stand_by(&sched->cycle);
		epaper_worker_conclude(sched);
	}
}

/* As epaper_worker_wake(), and the state stops reading idle at once. */
void epaper_worker_announce(struct epaper_schedule *sched)
{
	if (sched->status.state == EPAPER_STATE_IDLE)
		set_state(sched, EPAPER_STATE_WAITING);
	epaper_worker_wake(sched);
}

static void show_last_frame(struct epaper_schedule *sched, bool clear)
{
	struct epaper_decision decision;
	struct drm_rect area;

	/* Before the page is cleared, since a frame can land while the sensor is read. */
	if (clear)
		epaper_cycle_sense(&sched->cycle);
	guard(mutex)(&sched->lock);
	if (clear) {
		epaper_image_clear(&sched->wanted);
		sched->history.drawn = true;
		sched->request.redraw = true;
		sched->border = EPAPER_BORDER_WHITE;
	}
	sched->request.hurry = true;
	sched->request.last = true;
	decision = clear ? decide(sched, &area) : sense_and_decide(sched, &area);
	if (decision.action > EPAPER_CHECK)
		act(sched, &decision, &area);
	else if (decision.action == EPAPER_NOTHING)
		answer(sched, sched->asked, true);
	sched->request.last = false;
}

/*
 * Lets a running refresh end, makes at most one more, and cuts the power. With the phase
 * changed and the queue drained, the caller is the only one to talk to the controller.
 */
void epaper_worker_wind_down(struct epaper_schedule *sched, enum epaper_phase phase, bool clear)
{
	enum epaper_phase was;

	guard(mutex)(&sched->winding_down);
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

	if (was == EPAPER_RUNNING) {
		show_last_frame(sched, clear);
		epaper_cycle_rest(&sched->cycle);
		epaper_worker_conclude(sched);
		epaper_cycle_power_off(&sched->cycle);
	}
	guard(mutex)(&sched->lock);
	if (phase == EPAPER_STOPPED)
		answer(sched, sched->asked, false);
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
}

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
