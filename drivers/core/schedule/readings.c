// SPDX-License-Identifier: GPL-2.0-only
/* Queues the controller's readings between refreshes, and keeps the latest. */

#include "worker.h"

/* Each reading runs the booster for a moment, so they are reused for a while. */
#define FRESH_MS	10000
#define PATIENCE_MS	3000

static bool is_running(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	return sched->phase == EPAPER_RUNNING;
}

static void sensors_work(struct work_struct *work)
{
	struct epaper_schedule *sched = container_of(work, struct epaper_schedule, sensors.work);
	struct epaper_sensors *sensors = &sched->sensors;
	struct epaper_readings readings = {};
	bool valid = false;

	if (is_running(sched)) {
		epaper_cycle_read(&sched->cycle, &readings);
		valid = !epaper_worker_conclude(sched);
	}

	guard(mutex)(&sched->lock);
	sensors->readings = readings;
	sensors->valid = valid;
	sensors->taken_at = epaper_now_ms();
	complete_all(&sensors->done);
}

/* Returns true if new readings are on their way. */
static bool ask_if_stale(struct epaper_schedule *sched)
{
	struct epaper_sensors *sensors = &sched->sensors;

	guard(mutex)(&sched->lock);
	/* A panel that failed is left to the worker, which backs off. */
	if (sched->error) {
		sensors->valid = false;
		return false;
	}
	if (sched->phase != EPAPER_RUNNING ||
	    (sensors->valid && epaper_now_ms() <= sensors->taken_at + FRESH_MS))
		return false;
	reinit_completion(&sensors->done);
	queue_work(sched->queue, &sensors->work);
	return true;
}

/*
 * A refresh is never disturbed: during a long one, the last readings are given.
 * Returns 0, -EBUSY or -ENODATA if there are none, or -ERESTARTSYS.
 */
int epaper_schedule_read(struct epaper_schedule *sched, struct epaper_readings *readings)
{
	struct epaper_sensors *sensors = &sched->sensors;
	long left = 1;

	if (ask_if_stale(sched))
		left = wait_for_completion_interruptible_timeout(&sensors->done,
								 msecs_to_jiffies(PATIENCE_MS));
	if (left < 0)
		return left;

	guard(mutex)(&sched->lock);
	if (!sensors->valid)
		return left ? -ENODATA : -EBUSY;
	*readings = sensors->readings;
	return 0;
}

/* Whether wiring and controller allow readings. */
bool epaper_schedule_can_read(const struct epaper_schedule *sched)
{
	return epaper_cycle_can_read(&sched->cycle);
}

void epaper_readings_init(struct epaper_schedule *sched)
{
	INIT_WORK(&sched->sensors.work, sensors_work);
	init_completion(&sched->sensors.done);
}
