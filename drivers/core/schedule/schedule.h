/* SPDX-License-Identifier: GPL-2.0-only */
/* The schedule part, as the display uses it: it takes pictures, and gets them onto the glass. */
#ifndef EPAPER_SCHEDULE_H
#define EPAPER_SCHEDULE_H

#include <linux/cleanup.h>
#include <linux/timekeeping.h>

#include "../../include/family.h"
#include "../controller/tuning.h"
#include "policy.h"

#define EPAPER_MESSAGE_LEN	256

struct epaper_schedule;
struct kernfs_node;
struct seq_file;

enum epaper_state {
	EPAPER_STATE_IDLE,
	EPAPER_STATE_WAITING,
	EPAPER_STATE_REFRESHING,
	EPAPER_STATE_ERROR,
};

/**
 * struct epaper_status - how things stand
 * @state: what the worker does
 * @message: the last failure in words, until the panel works again
 * @retry_ms: if there is such a failure, how long until the next try
 * @budget_ms: how long a full refresh would wait for the budget
 * @full_refreshes: how many there were
 * @partial_refreshes: likewise
 * @last_full_ms: how long the waveform of the last full refresh took, or 0
 * @usual_full_ms: how long that waveform usually takes
 */
struct epaper_status {
	enum epaper_state state;
	char message[EPAPER_MESSAGE_LEN];
	s64 retry_ms;
	s64 budget_ms;
	unsigned int full_refreshes;
	unsigned int partial_refreshes;
	unsigned int last_full_ms;
	unsigned int usual_full_ms;
};

static inline s64 epaper_now_ms(void)
{
	return ktime_to_ms(ktime_get_boottime());
}

struct epaper_schedule *epaper_schedule_create(struct spi_device *spi,
					       const struct epaper_panel *panel,
					       const struct epaper_tuning *tuning);
const struct epaper_panel *epaper_schedule_panel(const struct epaper_schedule *sched);
void epaper_schedule_run(struct epaper_schedule *sched);
void epaper_schedule_hold(struct epaper_schedule *sched);
void epaper_schedule_stop(struct epaper_schedule *sched, bool clear);
void epaper_schedule_forget_glass(struct epaper_schedule *sched);

void epaper_schedule_force(struct epaper_schedule *sched);
void epaper_schedule_expect_frame(struct epaper_schedule *sched, unsigned int ms);
int epaper_schedule_sync(struct epaper_schedule *sched, bool soon);
void epaper_schedule_status(struct epaper_schedule *sched, struct epaper_status *status);
void epaper_schedule_notify(struct epaper_schedule *sched, struct kernfs_node *node);
void epaper_schedule_show_steps(struct epaper_schedule *sched, struct seq_file *file);

bool epaper_schedule_can_read(const struct epaper_schedule *sched);
int epaper_schedule_read(struct epaper_schedule *sched, struct epaper_readings *readings);

void epaper_schedule_lock(struct epaper_schedule *sched);
void epaper_schedule_unlock(struct epaper_schedule *sched);
DEFINE_GUARD(epaper_schedule, struct epaper_schedule *, epaper_schedule_lock(_T),
	     epaper_schedule_unlock(_T))

/* Under that lock, so that the worker sees all of a change or none. */
struct epaper_image *epaper_schedule_wanted(struct epaper_schedule *sched);
const struct epaper_image *epaper_schedule_shown(const struct epaper_schedule *sched);
bool epaper_schedule_has_picture(const struct epaper_schedule *sched);
void epaper_schedule_frame(struct epaper_schedule *sched, const struct epaper_delta *delta,
			   enum epaper_author author, enum epaper_mode mode);
void epaper_schedule_configure(struct epaper_schedule *sched, const struct epaper_limits *limits,
			       enum epaper_border border);
const struct epaper_history *epaper_schedule_history(const struct epaper_schedule *sched);
int epaper_schedule_restore(struct epaper_schedule *sched, const u32 *words,
			    const struct epaper_history *past);

#endif
