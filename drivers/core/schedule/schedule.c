// SPDX-License-Identifier: GPL-2.0-only
/* What the display may ask of the schedule. The worker does the rest. */

#include <linux/sysfs.h>
#include <linux/vmalloc.h>

#include "../picture/image.h"
#include "readings.h"
#include "worker.h"

/**
 * epaper_schedule_lock() - keep the worker from looking; it never holds this for long
 * @sched: the schedule
 */
void epaper_schedule_lock(struct epaper_schedule *sched)
{
	mutex_lock(&sched->lock);
}

/**
 * epaper_schedule_unlock() - let the worker look again
 * @sched: the schedule
 */
void epaper_schedule_unlock(struct epaper_schedule *sched)
{
	mutex_unlock(&sched->lock);
}

/**
 * epaper_schedule_wanted() - give the image to draw in; the lock must be held
 * @sched: the schedule
 *
 * Return: the image. Report each change with epaper_schedule_frame().
 */
struct epaper_image *epaper_schedule_wanted(struct epaper_schedule *sched)
{
	lockdep_assert_held(&sched->lock);
	return &sched->wanted;
}

/**
 * epaper_schedule_shown() - give the picture on the glass; the lock must be held
 * @sched: the schedule
 *
 * Return: the image, or NULL if it is not known.
 */
const struct epaper_image *epaper_schedule_shown(const struct epaper_schedule *sched)
{
	return sched->history.known ? &sched->shown : NULL;
}

/**
 * epaper_schedule_has_picture() - tell whether anything was drawn; the lock must be held
 * @sched: the schedule
 *
 * Return: false while the glass keeps what it showed before probe.
 */
bool epaper_schedule_has_picture(const struct epaper_schedule *sched)
{
	return sched->history.drawn;
}

/**
 * epaper_schedule_configure() - change the settings; the lock must be held
 * @sched: the schedule
 * @limits: for the policy
 * @border: for the next full refresh
 */
void epaper_schedule_configure(struct epaper_schedule *sched, const struct epaper_limits *limits,
			       enum epaper_border border)
{
	sched->limits = *limits;
	sched->border = border;
	epaper_worker_wake(sched);
}

/**
 * epaper_schedule_frame() - report a frame; the lock must be held
 * @sched: the schedule
 * @delta: what it changed in the wanted image
 * @author: who drew it
 * @wish: the kind of refresh that it asks for
 */
void epaper_schedule_frame(struct epaper_schedule *sched, const struct epaper_delta *delta,
			   enum epaper_author author, enum epaper_mode wish)
{
	bool news = drm_rect_visible(&delta->area) || !sched->history.drawn;

	epaper_note_frame(&sched->history, &sched->request, delta, author, epaper_now_ms());
	if (wish == EPAPER_MODE_FULL)
		sched->request.redraw = true;
	else if (news)
		sched->request.wish = wish;
	else
		return;
	epaper_worker_announce(sched);
}

/**
 * epaper_schedule_force() - ask for a full refresh now; on a healthy panel, outside the budget
 * @sched: the schedule
 */
void epaper_schedule_force(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	sched->history.drawn = true;
	sched->request.redraw = true;
	sched->request.hurry = true;
	sched->request.now = true;
	epaper_worker_announce(sched);
}

static bool is_answered(struct epaper_schedule *sched, u64 asked)
{
	/* A torn read on 32-bit costs one more turn of the loop in the caller. */
	return data_race(sched->answered >= asked);
}

/**
 * epaper_schedule_sync() - wait until the wanted image is on the glass
 * @sched: the schedule
 *
 * Return: 0, the error of the attempt, -ERESTARTSYS, or -ENODEV once stopped.
 */
int epaper_schedule_sync(struct epaper_schedule *sched)
{
	int ret = 0;
	u64 asked;

	guard(mutex)(&sched->lock);
	if (sched->phase == EPAPER_STOPPED)
		return -ENODEV;
	asked = ++sched->asked;
	sched->request.hurry = true;
	epaper_worker_wake(sched);

	while (!ret && sched->answered < asked) {
		mutex_unlock(&sched->lock);
		ret = wait_event_interruptible(sched->answer_wait, is_answered(sched, asked));
		mutex_lock(&sched->lock);
	}
	if (ret || sched->succeeded >= asked)
		return ret;
	return sched->error ?: -ENODEV;
}

/**
 * epaper_schedule_status() - tell how things stand
 * @sched: the schedule
 * @status: the result
 */
void epaper_schedule_status(struct epaper_schedule *sched, struct epaper_status *status)
{
	guard(mutex)(&sched->lock);
	*status = sched->status;
	status->retry_ms = max(sched->next_try_at - epaper_now_ms(), 0LL);
	status->budget_ms = max(epaper_budget_at(&sched->limits, &sched->history) -
				epaper_now_ms(), 0LL);
}

/**
 * epaper_schedule_show_steps() - print how long the latest waits for BUSY took
 * @sched: the schedule
 * @file: where
 */
void epaper_schedule_show_steps(struct epaper_schedule *sched, struct seq_file *file)
{
	epaper_bus_show_steps(sched->cycle.bus, file);
}

/**
 * epaper_schedule_notify() - name the sysfs file that shows the state, to wake poll() on it
 * @sched: the schedule
 * @node: a reference, which the schedule keeps until the next call; or NULL
 */
void epaper_schedule_notify(struct epaper_schedule *sched, struct kernfs_node *node)
{
	guard(mutex)(&sched->lock);
	sysfs_put(sched->state_node);
	sched->state_node = node;
}

/**
 * epaper_schedule_run() - let the worker act, after probe or resume
 * @sched: the schedule
 */
void epaper_schedule_run(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	if (sched->phase == EPAPER_HELD)
		sched->phase = EPAPER_RUNNING;
	epaper_worker_wake(sched);
}

/**
 * epaper_schedule_hold() - show the last frame and power down, for suspend
 * @sched: the schedule
 */
void epaper_schedule_hold(struct epaper_schedule *sched)
{
	epaper_worker_wind_down(sched, EPAPER_HELD, false);
}

/**
 * epaper_schedule_stop() - show the last frame and power down, for good
 * @sched: the schedule
 * @clear: show white instead
 *
 * A second call does not touch the panel.
 */
void epaper_schedule_stop(struct epaper_schedule *sched, bool clear)
{
	epaper_worker_wind_down(sched, EPAPER_STOPPED, clear);
	epaper_worker_give_up(sched);
}

/**
 * epaper_schedule_forget_glass() - note that someone else may have drawn on the glass
 * @sched: the schedule
 */
void epaper_schedule_forget_glass(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	sched->history.known = false;
}

/**
 * epaper_schedule_panel() - give the panel's record, with what the controller said of its glass
 * @sched: the schedule
 *
 * Return: the record, which lasts as long as the schedule.
 */
const struct epaper_panel *epaper_schedule_panel(const struct epaper_schedule *sched)
{
	return sched->cycle.panel;
}

static void free_words(void *words)
{
	vfree(words);
}

static int alloc_image(struct epaper_schedule *sched, struct epaper_image *image)
{
	const struct epaper_panel *panel = sched->cycle.panel;

	epaper_image_init(image, panel->width, panel->height,
			  panel->gray.ms ? EPAPER_GRAY : panel->palette);
	/* Not kmalloc(), which would round up to a power of two. */
	image->words = __vmalloc(epaper_image_size(image), GFP_KERNEL | __GFP_NOWARN);
	if (!image->words)
		return -ENOMEM;
	epaper_image_clear(image);
	return devm_add_action_or_reset(sched->cycle.dev, free_words, image->words);
}

/**
 * epaper_schedule_create() - claim the wires and set up a schedule, held
 * @spi: the device, which manages the schedule
 * @panel: its panel
 * @tuning: must outlive the schedule
 *
 * Return: the schedule, or an error pointer after logging the cause.
 */
struct epaper_schedule *epaper_schedule_create(struct spi_device *spi,
					       const struct epaper_panel *panel,
					       const struct epaper_tuning *tuning)
{
	struct epaper_schedule *sched = devm_kzalloc(&spi->dev, sizeof(*sched), GFP_KERNEL);
	int ret;

	if (!sched)
		return ERR_PTR(-ENOMEM);
	mutex_init(&sched->lock);
	epaper_readings_init(sched);
	sched->history.checked = panel->controller->family->identify;
	ret = epaper_cycle_init(&sched->cycle, spi, panel, tuning) ?:
	      alloc_image(sched, &sched->wanted) ?:
	      alloc_image(sched, &sched->snapshot) ?:
	      alloc_image(sched, &sched->shown) ?: epaper_worker_init(sched);
	return ret ? ERR_PTR(ret) : sched;
}
