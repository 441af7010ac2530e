/* SPDX-License-Identifier: GPL-2.0-only */
/* The schedule part's state, which no other part sees. */
#ifndef EPAPER_WORKER_H
#define EPAPER_WORKER_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../controller/cycle.h"
#include "schedule.h"

enum epaper_phase {
	/* In probe and suspend: requests are kept for later. */
	EPAPER_HELD,
	EPAPER_RUNNING,
	EPAPER_STOPPED,
};

/**
 * struct epaper_sensors - readings from the controller
 * @work: takes them, between refreshes
 * @done: completed when @work ends
 * @readings: the latest
 * @valid: there are some
 * @taken_at: when they were taken
 */
struct epaper_sensors {
	struct work_struct work;
	struct completion done;
	struct epaper_readings readings;
	bool valid;
	s64 taken_at;
};

/**
 * struct epaper_schedule - when the panel is talked to
 * @queue: runs all work that talks to the panel, one item at a time
 * @work: takes one step of the policy
 * @timer: queues @work when a wait is over
 * @cycle: the controller; only @queue uses it
 * @snapshot: the picture being sent; likewise
 * @shown: the picture on the glass; likewise
 * @sensed_at: when the host's sensor was last read; likewise
 * @winding_down: held while the last frame is shown and the power is cut
 * @lock: covers all below. It is never held while waiting for the panel.
 * @wanted: the newest picture
 * @limits: see &struct epaper_limits
 * @border: the setting
 * @phase: whether @work may act
 * @history: see &struct epaper_history
 * @request: see &struct epaper_request
 * @status: see &struct epaper_status
 * @state_node: told of each change of state; or NULL
 * @error: the last failure, or 0 once the panel works again
 * @asked: numbers the syncs
 * @answered: the syncs up to this number are over
 * @succeeded: the syncs up to this number ended well
 * @over_budget: the syncs up to this number have had to wait for the budget
 * @answer_wait: woken when @answered or @over_budget moves
 * @next_try_at: while there is an error, when the panel is tried again
 * @driven_at: when the last refresh ended
 * @told_budget: the log has explained the budget
 * @sensors: see &struct epaper_sensors
 */
struct epaper_schedule {
	struct workqueue_struct *queue;
	struct work_struct work;
	struct hrtimer timer;
	struct epaper_cycle cycle;
	struct epaper_image snapshot;
	struct epaper_image shown;
	s64 sensed_at;

	struct mutex winding_down; /* see above */
	struct mutex lock; /* see above */
	struct epaper_image wanted;
	struct epaper_limits limits;
	enum epaper_border border;
	enum epaper_phase phase;
	struct epaper_history history;
	struct epaper_request request;
	struct epaper_status status;
	struct kernfs_node *state_node;
	int error;
	u64 asked;
	u64 answered;
	u64 succeeded;
	u64 over_budget;
	wait_queue_head_t answer_wait;
	s64 next_try_at;
	s64 driven_at;
	bool told_budget;
	struct epaper_sensors sensors;
};

int epaper_worker_init(struct epaper_schedule *sched);
void epaper_worker_wake(struct epaper_schedule *sched);
void epaper_worker_announce(struct epaper_schedule *sched);
int epaper_worker_conclude(struct epaper_schedule *sched);
void epaper_worker_wind_down(struct epaper_schedule *sched, enum epaper_phase phase, bool clear);

void epaper_readings_init(struct epaper_schedule *sched);

#endif
