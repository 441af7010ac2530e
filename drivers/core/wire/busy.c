// SPDX-License-Identifier: GPL-2.0-only
/* Waiting on BUSY, by interrupt and with a deadline. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>

#include "busy.h"

#define POLL_MS		10
#define REREAD_MS	100

static irqreturn_t busy_edge(int irq, void *data)
{
	struct epaper_busy *busy = data;

	atomic64_set(&busy->edge_at, ktime_get());
	/* Orders the time before the count, for atomic_read_acquire() in the waits. */
	atomic_fetch_inc_release(&busy->edges);
	wake_up(&busy->edge_wait);
	return IRQ_HANDLED;
}

/**
 * epaper_busy_mark() - forget earlier pulses; call this before sending a command
 * @busy: the line
 */
void epaper_busy_mark(struct epaper_busy *busy)
{
	/* The last pulse's interrupt may still be running in its thread. */
	if (busy->irq)
		synchronize_irq(busy->irq);
	busy->marked_at = ktime_get();
	busy->marked_edges = atomic_read(&busy->edges);
}

static int edges_since_mark(struct epaper_busy *busy)
{
	return atomic_read_acquire(&busy->edges) - busy->marked_edges;
}

/**
 * epaper_busy_await() - wait for a level
 * @busy: the line
 * @asserted: the level; a whole pulse since the mark counts as asserted
 * @limit_ms: how long to wait
 *
 * A read that fails does not end the wait, since the controller may be at work.
 *
 * Return: 1 if it came, 0 if not, or the error of the last read.
 */
int epaper_busy_await(struct epaper_busy *busy, bool asserted, unsigned int limit_ms)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(limit_ms) + 1;

	for (;;) {
		long left = deadline - jiffies;
		/* Edges are counted before the line is read, so none is lost. */
		int edges = edges_since_mark(busy);
		int level = gpiod_get_value_cansleep(busy->line);

		if (level == asserted || (asserted && edges >= 2))
			return 1;
		if (left <= 0)
			return min(level, 0);
		if (level < 0)
			left = min_t(long, left, msecs_to_jiffies(REREAD_MS));
		else if (!busy->irq)
			left = min_t(long, left, msecs_to_jiffies(POLL_MS));
		wait_event_idle_timeout(busy->edge_wait, edges_since_mark(busy) != edges, left);
	}
}

/**
 * epaper_busy_moved() - tell whether there was an edge since the mark
 * @busy: the line
 *
 * Return: true if its interrupt saw one.
 */
bool epaper_busy_moved(struct epaper_busy *busy)
{
	return edges_since_mark(busy);
}

/**
 * epaper_busy_may_have_missed() - tell whether a pulse could have passed unseen
 * @busy: the line
 * @pulse_ms: the length of that pulse
 *
 * Return: true if the line is polled, and this thread lost the CPU for that long.
 */
bool epaper_busy_may_have_missed(struct epaper_busy *busy, unsigned int pulse_ms)
{
	return !busy->irq && ktime_ms_delta(ktime_get(), busy->marked_at) > pulse_ms;
}

/**
 * epaper_busy_pulse_ms() - measure a wait that has just ended
 * @busy: the line
 *
 * Return: the time from the mark to its end.
 */
unsigned int epaper_busy_pulse_ms(struct epaper_busy *busy)
{
	/* This thread may wake late; the interrupt knows when the pulse really ended. */
	ktime_t ended = edges_since_mark(busy) == 2 ? atomic64_read(&busy->edge_at) : ktime_get();

	return ktime_ms_delta(ended, busy->marked_at);
}

/**
 * epaper_busy_watch() - take BUSY interrupts only while the controller is awake
 * @busy: the line
 * @watch: whether to take them
 *
 * The line floats when the panel has no power, and must not wake the host then.
 */
void epaper_busy_watch(struct epaper_busy *busy, bool watch)
{
	if (!busy->irq || busy->watching == watch)
		return;
	busy->watching = watch;
	if (watch)
		enable_irq(busy->irq);
	else
		disable_irq(busy->irq);
}

/**
 * epaper_busy_init() - claim a BUSY line's interrupt
 * @busy: the line
 * @dev: the device
 * @line: its GPIO
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_busy_init(struct epaper_busy *busy, struct device *dev, struct gpio_desc *line)
{
	int irq, ret;

	init_waitqueue_head(&busy->edge_wait);
	busy->line = line;

	irq = gpiod_to_irq(busy->line);
	ret = irq < 0 ? irq :
	      devm_request_any_context_irq(dev, irq, busy_edge, IRQF_TRIGGER_RISING |
					   IRQF_TRIGGER_FALLING | IRQF_NO_AUTOEN,
					   dev_name(dev), busy);
	if (ret == -EPROBE_DEFER || ret == -ENOMEM)
		return dev_err_probe(dev, ret, "cannot get the interrupt of busy-gpios\n");
	if (ret < 0)
		dev_info(dev, "BUSY has no interrupt, so it is polled during a refresh\n");
	else
		busy->irq = irq;
	return 0;
}
