/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_BUSY_H
#define EPAPER_BUSY_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/wait.h>

struct device;
struct gpio_desc;

/**
 * struct epaper_busy - a BUSY line
 * @line: the line
 * @irq: its interrupt, or 0 to poll
 * @watching: @irq is enabled
 * @edges: counts its interrupts
 * @edge_at: the time of the latest, as a ktime_t
 * @edge_wait: woken by each
 * @marked_at: the time of the mark
 * @marked_edges: @edges at that time
 */
struct epaper_busy {
	struct gpio_desc *line;
	int irq;
	bool watching;
	atomic_t edges;
	atomic64_t edge_at;
	wait_queue_head_t edge_wait;
	ktime_t marked_at;
	int marked_edges;
};

int epaper_busy_init(struct epaper_busy *busy, struct device *dev, struct gpio_desc *line);
void epaper_busy_watch(struct epaper_busy *busy, bool watch);
void epaper_busy_mark(struct epaper_busy *busy);
int epaper_busy_await(struct epaper_busy *busy, bool asserted, unsigned int limit_ms);
bool epaper_busy_moved(struct epaper_busy *busy);
bool epaper_busy_may_have_missed(struct epaper_busy *busy, unsigned int pulse_ms);
unsigned int epaper_busy_pulse_ms(struct epaper_busy *busy);

#endif
