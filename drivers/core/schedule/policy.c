// SPDX-License-Identifier: GPL-2.0-only
/* Whether, when and how to refresh. No device, lock or clock is used here. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "policy.h"

/* fbdev reports a mapping's changes every 50 ms, so no shorter pause ends its frames. */
#define SETTLE_FBDEV_MS		80U
/* Drawing that never pauses is shown after this long, or after twice the pause. */
#define SETTLE_LIMIT_MS		1000U

/* Only a change as small as a cursor can be a blink. */
#define BLINK_SIDE		EPAPER_SIGNED_WIDTH

/* Typing, and frames that ask for no flash, put cleaning off, up to so many times clean_after. */
#define TYPING_PAUSE_MS		3000
#define CLEANING_STRETCH	10

/* Cleaning may take this many refreshes from the budget in a row, then one each interval_s. */
#define CLEANING_BURST		3U
/* A screen that has not changed for this long gets the cleaning that was put off. */
#define QUIET_MS		30000
/* A large change that follows a refresh sooner than this is scrolling or animation. */
#define STILL_MS		10000

/* How long after a boot a new picture is expected, which makes a redraw needless. */
#define FIRST_FRAME_MS		(5 * 60 * 1000)

#define BACKOFF_FIRST_MS	1000U
#define BACKOFF_LIMIT_MS	60000U

/*
 * A refresh that fails still wears the glass, so each pause before the same picture is
 * four times the last. A sync may skip the first few. No day holds over twelve tries.
 */
#define REPEAT_FIRST_MS		10000
#define REPEAT_LIMIT_MS		(6 * 60 * 60 * 1000)
#define REPEAT_EAGER_TRIES	6U

#define ONE_REFRESH		1000000ULL

/* The datasheets ask for 180 s between refreshes, and for one a day. */
struct epaper_limits epaper_default_limits(const struct epaper_panel *panel)
{
	return (struct epaper_limits) {
		.interval_s = 180, .burst = 20, .max_age_s = 24 * 60 * 60,
		.clean_after = panel->clean_after, .clean_above = 25,
		.settle_ms = 10, .blink_ms = 2500,
	};
}

static u64 capped_debt(const struct epaper_limits *limits, const struct epaper_history *history)
{
	return min(history->debt, limits->burst * ONE_REFRESH);
}

/*
 * When one more refresh leaves a debt of no more than @burst. A board without a clock earns
 * nothing while it is off, so the first refresh of a boot is always allowed.
 */
static s64 repaid_at(const struct epaper_limits *limits, const struct epaper_history *history,
		     unsigned int burst)
{
	u64 owed = capped_debt(limits, history) + ONE_REFRESH;

	if (!limits->interval_s || history->restored || owed <= burst * ONE_REFRESH)
		return 0;
	return history->debt_at +
	       DIV_ROUND_UP_ULL((owed - burst * ONE_REFRESH) * limits->interval_s,
				ONE_REFRESH / MSEC_PER_SEC);
}

/* When the budget allows a full or window refresh; that time may have passed. */
s64 epaper_budget_at(const struct epaper_limits *limits, const struct epaper_history *history)
{
	return repaid_at(limits, history, limits->burst);
}

static s64 cleaning_allowed_at(const struct epaper_limits *limits,
			       const struct epaper_history *history)
{
	s64 paced = min(repaid_at(limits, history, CLEANING_BURST),
			history->full_at + (s64)limits->interval_s * MSEC_PER_SEC);

	return max(epaper_budget_at(limits, history), history->full_owed ? 0 : paced);
}

static bool fast_is_allowed(const struct epaper_limits *limits,
			    const struct epaper_request *request,
			    const struct epaper_options *options)
{
	if (limits->mode == EPAPER_MODE_GRAY)
		return false;
	return request->mode == EPAPER_MODE_FAST || limits->mode == EPAPER_MODE_FAST ||
	       (limits->mode == EPAPER_MODE_AUTO && options->fast_is_vendors);
}

/*
 * Only a full refresh removes greys. So that the next frame need not wait for one, greys
 * leave a refresh in the budget, and until they can the picture is shown in black and white.
 */
static s64 grays_allowed_at(const struct epaper_limits *limits,
			    const struct epaper_history *history,
			    const struct epaper_request *request,
			    const struct epaper_options *options)
{
	if (!options->grays || !options->has_fast || !fast_is_allowed(limits, request, options) ||
	    !history->known || request->redraw || request->last)
		return 0;
	return repaid_at(limits, history, max(limits->burst - 1, 1U));
}

static bool has_too_many_ghosts(const struct epaper_limits *limits,
				const struct epaper_history *history,
				const struct epaper_request *request, bool fast, s64 now)
{
	bool typing = request->author == EPAPER_BY_CONSOLE &&
		      now < history->refreshed_at + TYPING_PAUSE_MS;
	bool patient = typing || (fast && request->mode == EPAPER_MODE_PARTIAL);

	return history->full_owed ||
	       history->partials >= limits->clean_after * (patient ? CLEANING_STRETCH : 1);
}

/* Whether the frame is a whole new picture, and nobody has said how to refresh it. */
static bool is_new_picture(const struct epaper_limits *limits, const struct epaper_history *history,
			   const struct epaper_request *request,
			   const struct epaper_options *options)
{
	bool was_still = !history->refreshed_at ||
			 request->first_at >= history->refreshed_at + STILL_MS;

	if (limits->mode != EPAPER_MODE_AUTO || request->mode != EPAPER_MODE_AUTO ||
	    limits->clean_above == 100)
		return false;
	return options->pictorial ||
	       (options->new_picture && was_still && request->author != EPAPER_BY_CONSOLE);
}

static enum epaper_action cheapest(const struct epaper_limits *limits,
				   const struct epaper_history *history,
				   const struct epaper_request *request,
				   const struct epaper_options *options, s64 now)
{
	bool fast = options->fast && fast_is_allowed(limits, request, options);
	bool may_clean = now >= cleaning_allowed_at(limits, history);

	if (!history->known || request->redraw || options->grays ||
	    limits->mode == EPAPER_MODE_GRAY ||
	    (limits->mode == EPAPER_MODE_FULL && request->mode != EPAPER_MODE_FAST))
		return EPAPER_FULL;
	/* With a fast refresh to fall back on, cleaning never makes a frame wait. */
	if (request->clean && (!fast || now >= epaper_budget_at(limits, history)))
		return EPAPER_FULL;
	if ((may_clean || !fast) && has_too_many_ghosts(limits, history, request, fast, now))
		return EPAPER_FULL;
	if (may_clean && is_new_picture(limits, history, request, options))
		return EPAPER_FULL;
	if (fast)
		return EPAPER_FAST;
	/* A window takes as long as a full refresh, so a large one gains nothing. */
	if (options->window && options->changed <= options->total / 2)
		return EPAPER_WINDOW;
	return EPAPER_FULL;
}

static s64 settled_at(const struct epaper_limits *limits, const struct epaper_request *request)
{
	unsigned int pause = limits->settle_ms;

	if (request->author == EPAPER_BY_FBDEV)
		pause = max(pause, SETTLE_FBDEV_MS);
	return min(request->last_at + pause, request->first_at + max(2 * pause, SETTLE_LIMIT_MS));
}

static s64 interval_over_at(const struct epaper_limits *limits,
			    const struct epaper_history *history)
{
	return history->refreshed_at ? history->refreshed_at + limits->min_interval_ms : 0;
}

/* When the first blink ends, so that a cursor does not hold back a blink that has stopped. */
static s64 blink_over_at(const struct epaper_limits *limits, const struct epaper_history *history)
{
	s64 at = EPAPER_NEVER;

	for (unsigned int slot = 0; slot < EPAPER_RECENT_CHANGES; slot++)
		if (history->recent[slot].held_back)
			at = min(at, history->recent[slot].at + limits->blink_ms);
	return at == EPAPER_NEVER ? 0 : at;
}

/* When the picture is redrawn although nobody asks: it is old, or its cleaning was put off. */
static s64 stale_at(const struct epaper_limits *limits, const struct epaper_history *history,
		    const struct epaper_request *request, bool owes_full)
{
	s64 at = EPAPER_NEVER, budget_at = epaper_budget_at(limits, history);

	if (!history->known)
		return at;
	if (limits->max_age_s)
		at = max(history->full_at + (s64)limits->max_age_s * MSEC_PER_SEC, budget_at);
	if (owes_full || history->full_owed || history->partials > limits->clean_after)
		at = min(at, max(history->refreshed_at + QUIET_MS,
				 owes_full ? budget_at : cleaning_allowed_at(limits, history)));
	return max3(at, interval_over_at(limits, history),
		    request->last ? 0 : history->redraw_from);
}

/* When a panel whose last refresh failed may be driven again. */
static s64 retry_allowed_at(const struct epaper_history *history,
			    const struct epaper_request *request,
			    const struct epaper_options *options)
{
	/* Another failure would hold up suspend or power-off for minutes. */
	if (request->last && history->failed_refreshes)
		return EPAPER_NEVER;
	if (!options->tried || request->now ||
	    (request->hurry && history->failed_refreshes < REPEAT_EAGER_TRIES))
		return 0;
	return history->same_picture_at;
}

static s64 affordable_at(const struct epaper_limits *limits, const struct epaper_history *history,
			 const struct epaper_request *request, enum epaper_action action)
{
	if (action < EPAPER_WINDOW || request->last || (request->now && !history->failed_refreshes))
		return 0;
	return epaper_budget_at(limits, history);
}

/* These modes come with a whole frame, which is neither waited for nor taken for a blink. */
static bool is_whole_frame(enum epaper_mode mode)
{
	return mode == EPAPER_MODE_GRAY || mode == EPAPER_MODE_CLEAN || mode == EPAPER_MODE_PARTIAL;
}

/* When drawing has paused for long enough to show the wanted image. */
static s64 frame_complete_at(const struct epaper_limits *limits,
			     const struct epaper_history *history,
			     const struct epaper_request *request, s64 stale)
{
	if (request->hurry || is_whole_frame(request->mode))
		return 0;
	if (request->fresh)
		return settled_at(limits, request);
	return history->known && !request->redraw ? min(blink_over_at(limits, history), stale) : 0;
}

/**
 * epaper_decide() - choose the next step
 * @limits: the settings
 * @history: the past
 * @request: what is asked for
 * @options: what the panel can do about it
 * @now: the time
 *
 * Return: the decision. EPAPER_NOTHING means that the glass shows the picture.
 */
struct epaper_decision epaper_decide(const struct epaper_limits *limits,
				     const struct epaper_history *history,
				     const struct epaper_request *request,
				     const struct epaper_options *options, s64 now)
{
	bool unclean = request->clean && (options->changed || options->new_border ||
					  history->partials || history->full_owed);
	bool affordable = request->last || now >= epaper_budget_at(limits, history);
	bool needed = history->drawn && (options->changed || !history->known || request->redraw ||
					 (unclean && affordable));
	s64 grays_at = grays_allowed_at(limits, history, request, options);
	s64 stale = stale_at(limits, history, request, unclean && !affordable);
	struct epaper_decision next = { .without_grays = now < grays_at };
	s64 retry_at = retry_allowed_at(history, request, options), budget_at;

	if (next.without_grays) {
		needed = !options->only_grays;
		stale = grays_at;
	}
	if (now >= stale)
		next.action = EPAPER_FULL;
	else if (needed && next.without_grays)
		next.action = options->fast ? EPAPER_FAST : EPAPER_FULL;
	else if (needed)
		next.action = cheapest(limits, history, request, options, now);
	else
		next.action = history->checked ? EPAPER_NOTHING : EPAPER_CHECK;
	next.owes_full = unclean && next.action != EPAPER_FULL;
	if (next.action == EPAPER_NOTHING) {
		next.at = stale;
		return next;
	}

	budget_at = affordable_at(limits, history, request, next.action);
	if (now < max(retry_at, budget_at))
		return (struct epaper_decision) {
			EPAPER_WAIT, max(retry_at, budget_at),
			.budget = budget_at > retry_at, .given_up = now < retry_at,
		};

	next.at = request->hurry ? 0 : history->retry_at;
	if (needed && !request->last)
		next.at = max3(max(next.at, history->hold_until), interval_over_at(limits, history),
			       frame_complete_at(limits, history, request, stale));
	if (now < next.at)
		next.action = EPAPER_WAIT;
	return next;
}

static bool is_blink(const struct epaper_limits *limits, struct epaper_history *history,
		     const struct epaper_delta *delta, s64 now)
{
	unsigned int slot;
	bool repeated;

	if (drm_rect_width(&delta->area) > BLINK_SIDE || drm_rect_height(&delta->area) > BLINK_SIDE)
		return false;

	for (slot = 0; slot < EPAPER_RECENT_CHANGES - 1; slot++)
		if (history->recent[slot].signature == delta->signature)
			break;
	repeated = history->recent[slot].signature == delta->signature &&
		   history->recent[slot].at && now < history->recent[slot].at + limits->blink_ms;

	memmove(&history->recent[1], &history->recent[0], slot * sizeof(history->recent[0]));
	history->recent[0].signature = delta->signature;
	history->recent[0].at = now;
	history->recent[0].held_back = repeated;
	return repeated;
}

static void note_change(struct epaper_history *history, struct epaper_request *request,
			enum epaper_author author, s64 now)
{
	/* A redraw that still waits for the budget must not hold this frame up. */
	if (request->redraw && !request->now && history->known) {
		request->redraw = false;
		history->full_owed = true;
	}
	if (!request->fresh)
		request->first_at = now;
	history->drawn = true;
	request->fresh = true;
	request->author = author;
	request->last_at = now;
}

/* Records a frame, whose @delta may be empty. Returns true if there may be work to do. */
bool epaper_note_frame(const struct epaper_limits *limits, struct epaper_history *history,
		       struct epaper_request *request, const struct epaper_delta *delta,
		       enum epaper_author author, enum epaper_mode mode, s64 now)
{
	bool changed = drm_rect_visible(&delta->area) || !history->drawn;
	bool clean = mode == EPAPER_MODE_CLEAN || mode == EPAPER_MODE_GRAY;
	bool expected = history->redraw_from;

	history->redraw_from = 0;
	/* The console reports no blinks, and a typed and erased letter is none. */
	if (changed && (author == EPAPER_BY_CONSOLE || is_whole_frame(mode) ||
			!is_blink(limits, history, delta, now)))
		note_change(history, request, author, now);
	/* A piece of an fbdev frame that happens to be unchanged: more may follow. */
	else if (!changed && author == EPAPER_BY_FBDEV)
		request->last_at = now;

	request->clean |= clean;
	if (mode == EPAPER_MODE_FULL)
		request->redraw = true;
	else if (changed || clean)
		request->mode = mode;
	return changed || clean || expected || mode == EPAPER_MODE_FULL;
}

/* Records that @decision is being carried out, which answers all of the request. */
void epaper_note_served(struct epaper_history *history, struct epaper_request *request,
			const struct epaper_decision *decision)
{
	history->full_owed |= decision->owes_full;
	*request = (struct epaper_request) {};
	for (unsigned int slot = 0; slot < EPAPER_RECENT_CHANGES; slot++)
		history->recent[slot].held_back = false;
}

/* Charges a full or window refresh to the budget, even one that failed. */
void epaper_note_wear(const struct epaper_limits *limits, struct epaper_history *history, s64 now)
{
	u64 debt = capped_debt(limits, history), repaid = debt;

	if (limits->interval_s)
		repaid = div_u64((now - history->debt_at) * (ONE_REFRESH / MSEC_PER_SEC),
				 limits->interval_s);
	history->debt = debt - min(debt, repaid) + ONE_REFRESH;
	history->debt_at = now;
	history->restored = false;
}

/* Records that a check or a refresh ended well. */
void epaper_note_success(struct epaper_history *history, enum epaper_action action, s64 now)
{
	history->checked = true;
	history->backoff_ms = 0;
	history->retry_at = 0;
	if (action == EPAPER_CHECK)
		return;

	history->known = true;
	history->failed_refreshes = 0;
	history->same_picture_at = 0;
	history->refreshed_at = now;
	if (action == EPAPER_FULL) {
		history->partials = 0;
		history->full_owed = false;
		history->full_at = now;
	} else {
		history->partials++;
	}
}

/* Records a refresh that did not show its picture; if @driven, a waveform ran or may have. */
void epaper_note_miss(struct epaper_history *history, bool driven, s64 now)
{
	s64 pause = (s64)REPEAT_FIRST_MS << 2 * min(history->failed_refreshes, REPEAT_EAGER_TRIES);

	history->same_picture_at = 0;
	if (!driven)
		return;
	history->known = false;
	history->refreshed_at = now;
	history->failed_refreshes++;
	history->same_picture_at = now + min_t(s64, pause, REPEAT_LIMIT_MS);
}

/* Records that the controller failed, with or without harm to the picture. */
void epaper_note_failure(struct epaper_history *history, s64 now)
{
	history->checked = false;
	history->backoff_ms = clamp(history->backoff_ms * 2, BACKOFF_FIRST_MS, BACKOFF_LIMIT_MS);
	history->retry_at = now + history->backoff_ms;
}

/* Records that the picture, its age and its wear were taken over from an earlier boot. */
void epaper_note_restored(struct epaper_history *history, s64 now)
{
	history->drawn = true;
	history->known = true;
	history->restored = true;
	history->redraw_from = now + FIRST_FRAME_MS;
}
