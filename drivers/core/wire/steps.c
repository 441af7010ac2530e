// SPDX-License-Identifier: GPL-2.0-only
/* A record of how long BUSY really lasted. */

#include <linux/cleanup.h>
#include <linux/seq_file.h>

#include "steps.h"

/**
 * epaper_steps_add() - record a wait
 * @steps: the record
 * @step: the wait; its texts must be constants
 */
void epaper_steps_add(struct epaper_steps *steps, const struct epaper_step *step)
{
	spin_lock(&steps->lock);
	steps->ring[steps->next] = *step;
	steps->next = (steps->next + 1) % EPAPER_STEPS_KEPT;
	spin_unlock(&steps->lock);
}

/**
 * epaper_steps_show() - print the waits, oldest first
 * @steps: the record
 * @file: where
 */
void epaper_steps_show(struct epaper_steps *steps, struct seq_file *file)
{
	seq_printf(file, "%-14s %8s %8s\n", "step", "ms", "usual ms");

	spin_lock(&steps->lock);
	for (unsigned int i = 0; i < EPAPER_STEPS_KEPT; i++) {
		const struct epaper_step *step =
			&steps->ring[(steps->next + i) % EPAPER_STEPS_KEPT];

		if (step->name)
			seq_printf(file, "%-14s %8u %8u%s%s\n", step->name, step->ms,
				   step->usual_ms, *step->remark ? "  " : "", step->remark);
	}
	spin_unlock(&steps->lock);
}
