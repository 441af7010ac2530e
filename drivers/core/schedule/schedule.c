// SPDX-License-Identifier: GPL-2.0-only
/* What the display may ask of the schedule. The worker does the rest. */

#include <linux/sysfs.h>
#include <linux/vmalloc.h>

#include "../picture/image.h"
#include "worker.h"

/* The worker never holds the lock while it waits for the panel. */
void epaper_schedule_lock(struct epaper_schedule *sched)
{
	mutex_lock(&sched->lock);
}

void epaper_schedule_unlock(struct epaper_schedule *sched)
{
	mutex_unlock(&sched->lock);
}

/* The image to draw in. Report each change with epaper_schedule_frame(). */
struct epaper_image *epaper_schedule_wanted(struct epaper_schedule *sched)
{
	lockdep_assert_held(&sched->lock);
	return &sched->wanted;
}

/* The picture on the glass, or NULL if that is not known. */
const struct epaper_image *epaper_schedule_shown(const struct epaper_schedule *sched)
{
	return sched->history.known ? &sched->shown : NULL;
}

/* False while the glass keeps an unknown picture from before probe. */
bool epaper_schedule_has_picture(const struct epaper_schedule *sched)
{
	return sched->history.drawn;
}

/* A new @border is driven at the next full refresh. */
void epaper_schedule_configure(struct epaper_schedule *sched, const struct epaper_limits *limits,
			       enum epaper_border border)
{
	sched->limits = *limits;
	sched->border = border;
	epaper_worker_wake(sched);
}

/* Reports what a frame changed in the wanted image, and the kind of refresh that it asks for. */
void epaper_schedule_frame(struct epaper_schedule *sched, const struct epaper_delta *delta,
			   enum epaper_author author, enum epaper_mode mode)
{
	if (epaper_note_frame(&sched->limits, &sched->history, &sched->request, delta, author, mode,
			      epaper_now_ms()))
		epaper_worker_announce(sched);
}

const struct epaper_history *epaper_schedule_history(const struct epaper_schedule *sched)
{
	return &sched->history;
}

/* Takes the picture on the glass, its age and its wear from an earlier boot, or gives -EBUSY. */
int epaper_schedule_restore(struct epaper_schedule *sched, const u32 *words,
			    const struct epaper_history *past)
{
	struct epaper_history *history = &sched->history;

	if (history->drawn || sched->phase == EPAPER_STOPPED)
		return -EBUSY;
	memcpy(sched->shown.words, words, epaper_image_size(&sched->shown));
	memcpy(sched->wanted.words, words, epaper_image_size(&sched->wanted));
	history->partials = past->partials;
	history->full_owed = past->full_owed;
	history->full_at = past->full_at;
	history->border = past->border;
	history->debt = past->debt;
	history->debt_at = past->debt_at;
	epaper_note_restored(history, epaper_now_ms());
	epaper_worker_wake(sched);
	return 0;
}

/* Asks for a full refresh now; on a healthy panel, whatever the budget says. */
void epaper_schedule_force(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	sched->history.drawn = true;
	sched->request.redraw = true;
	sched->request.hurry = true;
	sched->request.now = true;
	sched->history.hold_until = 0;
	epaper_worker_announce(sched);
}

/* Keeps frames off the glass for @ms, or until a sync, so that they share one refresh. */
void epaper_schedule_expect_frame(struct epaper_schedule *sched, unsigned int ms)
{
	guard(mutex)(&sched->lock);
	sched->history.hold_until = epaper_now_ms() + ms;
	epaper_worker_wake(sched);
}

static bool is_answered(struct epaper_schedule *sched, u64 asked, bool soon)
{
	/* Without the lock, a torn read on 32-bit costs one more turn of the caller's loop. */
	return data_race(sched->answered >= asked || (soon && sched->over_budget >= asked));
}

/**
 * epaper_schedule_sync() - wait until the wanted image is on the glass
 * @sched: the schedule
 * @soon: give -EAGAIN in place of a wait for the budget
 *
 * Return: 0, the error of the attempt, -ERESTARTSYS, or -ENODEV once stopped.
 */
int epaper_schedule_sync(struct epaper_schedule *sched, bool soon)
{
	int ret = 0;
	u64 asked;

	guard(mutex)(&sched->lock);
	if (sched->phase == EPAPER_STOPPED)
		return -ENODEV;
	asked = ++sched->asked;
	sched->history.hold_until = 0;
	sched->request.hurry = true;
	epaper_worker_wake(sched);

	while (!ret && !is_answered(sched, asked, soon)) {
		mutex_unlock(&sched->lock);
		ret = wait_event_interruptible(sched->answer_wait, is_answered(sched, asked, soon));
		mutex_lock(&sched->lock);
	}
	if (ret || sched->succeeded >= asked)
		return ret;
	return sched->answered < asked ? -EAGAIN : sched->error ?: -ENODEV;
}

void epaper_schedule_status(struct epaper_schedule *sched, struct epaper_status *status)
{
	guard(mutex)(&sched->lock);
	*status = sched->status;
	status->retry_ms = max(sched->next_try_at - epaper_now_ms(), 0LL);
	status->budget_ms = max(epaper_budget_at(&sched->limits, &sched->history) -
				epaper_now_ms(), 0LL);
}

/* Prints how long the latest waits for BUSY took. */
void epaper_schedule_show_steps(struct epaper_schedule *sched, struct seq_file *file)
{
	epaper_cycle_show_steps(&sched->cycle, file);
}

/* Takes over a reference to the sysfs file that shows the state, or NULL, to wake poll() on it. */
void epaper_schedule_notify(struct epaper_schedule *sched, struct kernfs_node *node)
{
	guard(mutex)(&sched->lock);
	sysfs_put(sched->state_node);
	sched->state_node = node;
}

/* Lets the worker act, after probe or resume. */
void epaper_schedule_run(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	if (sched->phase == EPAPER_HELD)
		sched->phase = EPAPER_RUNNING;
	epaper_worker_wake(sched);
}

/* Shows the last frame and powers down, for suspend. */
void epaper_schedule_hold(struct epaper_schedule *sched)
{
	epaper_worker_wind_down(sched, EPAPER_HELD, false);
}

/* Shows the last frame, or white if @clear, and powers down. Nothing touches the panel again. */
void epaper_schedule_stop(struct epaper_schedule *sched, bool clear)
{
	epaper_worker_wind_down(sched, EPAPER_STOPPED, clear);
}

/* Notes that another kernel may have drawn on the glass. */
void epaper_schedule_forget_glass(struct epaper_schedule *sched)
{
	guard(mutex)(&sched->lock);
	sched->history.known = false;
}

/* The panel's record, with what the controller said of its glass. */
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
 * epaper_schedule_create() - claim the wires and set up a schedule that is not running yet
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
	mutex_init(&sched->winding_down);
	sched->limits = epaper_default_limits(panel);
	epaper_readings_init(sched);
	sched->history.checked = panel->controller->family->identify;
	ret = epaper_cycle_init(&sched->cycle, spi, panel, tuning) ?:
	      alloc_image(sched, &sched->wanted) ?:
	      alloc_image(sched, &sched->snapshot) ?:
	      alloc_image(sched, &sched->shown) ?: epaper_worker_init(sched);
	return ret ? ERR_PTR(ret) : sched;
}
