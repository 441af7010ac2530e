/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_STEPS_H
#define EPAPER_STEPS_H

#include <linux/spinlock.h>

#define EPAPER_STEPS_KEPT	24

struct seq_file;

/**
 * struct epaper_step - one wait for BUSY
 * @name: what the controller did
 * @usual_ms: how long that usually takes
 * @ms: how long it took
 * @remark: how BUSY misbehaved, or an empty text
 */
struct epaper_step {
	const char *name;
	unsigned int usual_ms;
	unsigned int ms;
	const char *remark;
};

/**
 * struct epaper_steps - the latest waits, for reports from real glass
 * @lock: covers the rest
 * @ring: the waits
 * @next: the oldest, which the next one replaces
 */
struct epaper_steps {
	spinlock_t lock; /* see above */
	struct epaper_step ring[EPAPER_STEPS_KEPT];
	unsigned int next;
};

void epaper_steps_add(struct epaper_steps *steps, const struct epaper_step *step);
void epaper_steps_show(struct epaper_steps *steps, struct seq_file *file);

#endif
