// SPDX-License-Identifier: GPL-2.0-only
/* Whether, when and how to refresh. No device, lock or clock is used here. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "policy.h"

/* fbdev reports a mapping's changes every 50 ms, so no shorter pause ends its frames. */
#define SETTLE_FBDEV_MS		80U
/* Drawing that never pauses is shown after this long, or after two pauses' time. */
#define SETTLE_LIMIT_MS		1000U

/* A change no larger than a cursor, undone or repeated this soon, is a blink. */
#define BLINK_SIDE		EPAPER_SIGNED_WIDTH
#define BLINK_MS		2500

/* Cleaning waits for a pause in typing, but only for so many times clean_after. */
#define TYPING_PAUSE_MS		3000
#define TYPING_STRETCH		10

/* Cleaning may take so much of the budget at once; after that it keeps to the pace. */
#define CLEANING_BURST		3U
/* A screen that has not changed for this long gets the cleaning that was put off. */
#define QUIET_MS		30000

#define BACKOFF_FIRST_MS	1000U
#define BACKOFF_LIMIT_MS	60000U

/*
 * A failure that drove the glass wears it, so each pause is four times the last.
 * A sync may skip the first few. Either way, no day holds more than ten tries.
 */
#define SPOILT_FIRST_MS		10000
#define SPOILT_LIMIT_MS		(6 * 60 * 60 * 1000)
#define SPOILT_EAGER_TRIES	6U

#define ONE_REFRESH		1000000ULL

static u64 debt_ceiling(const struct epaper_limits *limits)
{
	return limits->burst * ONE_REFRESH;
}

/* When one more refresh leaves a debt of no more than @burst. */
static s64 repaid_at(const struct epaper_limits *limits, const struct epaper_history *history,
		     unsigned int burst)
{
	u64 owed = min(history->debt, debt_ceiling(limits)) + ONE_REFRESH;

	if (!limits->interval_s || owed <= burst * ONE_REFRESH)
		return 0;
	return history->debt_at +
	       DIV_ROUND_UP_ULL((owed - burst * ONE_REFRESH) * limits->interval_s,
				ONE_REFRESH / MSEC_PER_SEC);
}

/**
 * epaper_budget_at() - tell when the budget allows a full or window refresh
 * @limits: the settings
 * @history: the past
 *
 * Return: the earliest time, which may have passed.
 */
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

/* With a fast refresh to fall back on, cleaning never makes a frame wait. */
static bool should_clean(const struct epaper_limits *limits, const struct epaper_history *history,
			 const struct epaper_request *request, bool fast, s64 now)
{
	bool typing = request->author == EPAPER_BY_CONSOLE &&
		      now < history->refreshed_at + TYPING_PAUSE_MS;

	if (fast && now < cleaning_allowed_at(limits, history))
		return false;
	return history->full_owed ||
	       history->partials >= limits->clean_after * (typing ? TYPING_STRETCH : 1);
}

static enum epaper_action cheapest(const struct epaper_limits *limits,
				   const struct epaper_history *history,
				   const struct epaper_request *request,
				   const struct epaper_options *options, s64 now)
{
	unsigned int mode = limits->mode;
	bool fast;

	if (mode != EPAPER_MODE_GRAY && request->wish != EPAPER_MODE_AUTO)
		mode = request->wish;
	fast = options->fast && (options->fast_is_vendors || mode == EPAPER_MODE_FAST);

	if (!history->known || request->redraw || mode == EPAPER_MODE_FULL ||
	    mode == EPAPER_MODE_GRAY || should_clean(limits, history, request, fast, now))
		return EPAPER_FULL;
	if (options->pictorial && mode == EPAPER_MODE_AUTO &&
	    now >= cleaning_allowed_at(limits, history))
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

static s64 calm_at(const struct epaper_limits *limits, const struct epaper_history *history)
{
	return history->refreshed_at ? history->refreshed_at + limits->min_interval_ms : 0;
}

/* When the first blink ends, so that a cursor does not hold back one that has stopped. */
static s64 blink_over_at(const struct epaper_history *history)
{
	s64 at = EPAPER_NEVER;

	for (unsigned int slot = 0; slot < EPAPER_RECENT_CHANGES; slot++)
		if (history->recent[slot].held_back)
			at = min(at, history->recent[slot].until);
	return at == EPAPER_NEVER ? 0 : at;
}

/* When the picture is redrawn although nobody asks: it is old, or its cleaning was put off. */
static s64 stale_at(const struct epaper_limits *limits, const struct epaper_history *history)
{
	s64 at = EPAPER_NEVER;

	if (!history->known)
		return at;
	if (limits->max_age_s)
		at = max(history->full_at + (s64)limits->max_age_s * MSEC_PER_SEC,
			 epaper_budget_at(limits, history));
	if (history->full_owed || history->partials > limits->clean_after)
		at = min(at, max(history->refreshed_at + QUIET_MS,
				 cleaning_allowed_at(limits, history)));
	return max(at, calm_at(limits, history));
}

static s64 spared_until(const struct epaper_history *history, const struct epaper_request *request,
			const struct epaper_options *options)
{
	if (!options->tried || request->now ||
	    (request->hurry && history->spoilt < SPOILT_EAGER_TRIES))
		return 0;
	return history->spoilt_until;
}

static s64 affordable_at(const struct epaper_limits *limits, const struct epaper_history *history,
			 const struct epaper_request *request, enum epaper_action action)
{
	if (action < EPAPER_WINDOW || request->last || (request->now && !history->spoilt))
		return 0;
	return epaper_budget_at(limits, history);
}

/**
 * epaper_decide() - choose the next step
 * @limits: the settings
 * @history: the past
 * @request: what is asked for
 * @options: what the panel can do about it
 * @now: the time
 *
 * Return: the decision. EPAPER_NOTHING means that the glass is right.
 */
struct epaper_decision epaper_decide(const struct epaper_limits *limits,
				     const struct epaper_history *history,
				     const struct epaper_request *request,
				     const struct epaper_options *options, s64 now)
{
	bool needed = history->drawn && (options->changed || !history->known || request->redraw);
	s64 stale = stale_at(limits, history);
	s64 at = request->hurry ? 0 : history->retry_at;
	s64 spared = spared_until(history, request, options), affordable;
	enum epaper_action action;

	if (now >= stale)
		action = EPAPER_FULL;
	else if (needed)
		action = cheapest(limits, history, request, options, now);
	else if (!history->checked)
		action = EPAPER_CHECK;
	else
		return (struct epaper_decision) { EPAPER_NOTHING, stale };

	affordable = affordable_at(limits, history, request, action);
	if (now < max(spared, affordable))
		return (struct epaper_decision) {
			EPAPER_WAIT, max(spared, affordable),
			.budget = affordable > spared, .given_up = now < spared,
		};

	if (needed && !request->last)
		at = max(at, calm_at(limits, history));
	if (needed && !request->hurry) {
		if (request->fresh)
			at = max(at, settled_at(limits, request));
		else if (history->known && !request->redraw)
			at = max(at, min(blink_over_at(history), stale));
	}
	return (struct epaper_decision) { now < at ? EPAPER_WAIT : action, at };
}

static bool is_blink(struct epaper_history *history, const struct epaper_delta *delta, s64 now)
{
	unsigned int slot;
	bool repeated;

	if (drm_rect_width(&delta->area) > BLINK_SIDE || drm_rect_height(&delta->area) > BLINK_SIDE)
		return false;

	for (slot = 0; slot < EPAPER_RECENT_CHANGES - 1; slot++)
		if (history->recent[slot].signature == delta->signature)
			break;
	repeated = history->recent[slot].signature == delta->signature &&
		   now < history->recent[slot].until;

	memmove(&history->recent[1], &history->recent[0], slot * sizeof(history->recent[0]));
	history->recent[0].signature = delta->signature;
	history->recent[0].until = now + BLINK_MS;
	history->recent[0].held_back = repeated;
	return repeated;
}

/**
 * epaper_note_frame() - record that something was drawn
 * @history: the past
 * @request: what is asked for
 * @delta: what the frame changed, perhaps nothing
 * @author: who drew it
 * @now: the time
 */
void epaper_note_frame(struct epaper_history *history, struct epaper_request *request,
		       const struct epaper_delta *delta, enum epaper_author author, s64 now)
{
	if (!drm_rect_visible(&delta->area) && history->drawn) {
		/* A piece of a frame that happens to be unchanged: more may follow. */
		if (author == EPAPER_BY_FBDEV)
			request->last_at = now;
		return;
	}
	/* The console reports no blinks, and a typed and erased letter is none. */
	if (author != EPAPER_BY_CONSOLE && is_blink(history, delta, now))
		return;
	/* A redraw that still waits must not hold this frame up. */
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

/**
 * epaper_note_served() - record that all that was asked for is on the glass, or on its way
 * @history: the past
 * @request: what was asked for
 */
void epaper_note_served(struct epaper_history *history, struct epaper_request *request)
{
	*request = (struct epaper_request) {};
	for (unsigned int slot = 0; slot < EPAPER_RECENT_CHANGES; slot++)
		history->recent[slot].held_back = false;
}

/**
 * epaper_note_wear() - charge a full or window refresh to the budget
 * @limits: the settings
 * @history: the past
 * @now: when the glass was last driven, even if that ended in an error
 */
void epaper_note_wear(const struct epaper_limits *limits, struct epaper_history *history, s64 now)
{
	u64 debt = min(history->debt, debt_ceiling(limits));
	u64 repaid = debt;

	if (limits->interval_s)
		repaid = div_u64((now - history->debt_at) * (ONE_REFRESH / MSEC_PER_SEC),
				 limits->interval_s);
	history->debt = debt - min(debt, repaid) + ONE_REFRESH;
	history->debt_at = now;
}

/**
 * epaper_note_success() - record that an action ended well
 * @history: the past
 * @action: EPAPER_CHECK or a refresh
 * @now: the time
 */
void epaper_note_success(struct epaper_history *history, enum epaper_action action, s64 now)
{
	history->checked = true;
	history->backoff_ms = 0;
	history->retry_at = 0;
	if (action == EPAPER_CHECK)
		return;

	history->known = true;
	history->spoilt = 0;
	history->spoilt_until = 0;
	history->refreshed_at = now;
	if (action == EPAPER_FULL) {
		history->partials = 0;
		history->full_owed = false;
		history->full_at = now;
	} else {
		history->partials++;
	}
}

/**
 * epaper_note_miss() - record that a refresh did not put its picture on the glass
 * @history: the past
 * @driven: a waveform ran all the same, or may have
 * @now: the time
 */
void epaper_note_miss(struct epaper_history *history, bool driven, s64 now)
{
	s64 pause = (s64)SPOILT_FIRST_MS << 2 * min(history->spoilt, SPOILT_EAGER_TRIES);

	history->spoilt_until = 0;
	if (!driven)
		return;
	history->known = false;
	history->refreshed_at = now;
	history->spoilt++;
	history->spoilt_until = now + min_t(s64, pause, SPOILT_LIMIT_MS);
}

/**
 * epaper_note_failure() - record that the controller failed, with or without harm to the picture
 * @history: the past
 * @now: the time
 */
void epaper_note_failure(struct epaper_history *history, s64 now)
{
	history->checked = false;
	history->backoff_ms = clamp(history->backoff_ms * 2, BACKOFF_FIRST_MS, BACKOFF_LIMIT_MS);
	history->retry_at = now + history->backoff_ms;
}
