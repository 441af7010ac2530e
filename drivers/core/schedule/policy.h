/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#include "../picture/convert.h"

/* All times are milliseconds on a clock that runs on through suspend. */
#define EPAPER_NEVER		S64_MAX
#define EPAPER_RECENT_CHANGES	4

enum epaper_mode {
	EPAPER_MODE_AUTO,
	EPAPER_MODE_FULL,
	EPAPER_MODE_FAST,
	EPAPER_MODE_GRAY,
};

/* Who drew a frame. */
enum epaper_author {
	EPAPER_BY_CLIENT,
	EPAPER_BY_FBDEV,
	EPAPER_BY_CONSOLE,
};

enum epaper_action {
	EPAPER_NOTHING,
	EPAPER_WAIT,
	/* Nothing to draw, but the controller is not known to answer and be asleep. */
	EPAPER_CHECK,
	EPAPER_FAST,
	EPAPER_WINDOW,
	EPAPER_FULL,
};

/**
 * struct epaper_limits - the settings that the policy obeys
 * @mode: an &enum epaper_mode
 * @interval_s: the budget's long-run pace, or 0 for no budget
 * @burst: how many refreshes may come sooner than that
 * @clean_after: partial refreshes before a full one
 * @max_age_s: when an unchanged picture is redrawn, or 0 for never
 * @settle_ms: the pause in drawing that ends a frame
 * @min_interval_ms: the least time from the end of a refresh to the next
 */
struct epaper_limits {
	unsigned int mode;
	unsigned int interval_s;
	unsigned int burst;
	unsigned int clean_after;
	unsigned int max_age_s;
	unsigned int settle_ms;
	unsigned int min_interval_ms;
};

/**
 * struct epaper_request - what was asked for since the last refresh began
 * @fresh: something was drawn that is no blink
 * @author: who drew it
 * @first_at: when the first such frame came
 * @last_at: when the latest came
 * @wish: the kind that a KMS client chose
 * @redraw: refresh fully even if the picture is the same
 * @hurry: someone waits for the glass, so no more pieces are coming
 * @now: try at once, and on a healthy panel whatever the budget says
 * @last: the power is about to go, so the budget cannot be waited for
 */
struct epaper_request {
	bool fresh;
	enum epaper_author author;
	s64 first_at;
	s64 last_at;
	enum epaper_mode wish;
	bool redraw;
	bool hurry;
	bool now;
	bool last;
};

/**
 * struct epaper_history - what has happened to the panel; starts as all zeroes
 * @drawn: there is a picture to show
 * @known: the glass shows the shown image
 * @checked: the last dealings with the controller ended well
 * @partials: partial refreshes since the last full one
 * @full_owed: a full one was asked for, and later frames went ahead of it
 * @full_at: when that one ended
 * @refreshed_at: when the last refresh of any kind ended, or 0
 * @debt: refreshes owed to the budget at @debt_at, in millionths
 * @debt_at: see @debt
 * @backoff_ms: the pause after the last failure
 * @retry_at: when that pause ends
 * @spoilt: attempts that drove the glass and failed, since the last good one
 * @spoilt_until: the picture of the last attempt is not tried again before this
 * @recent: the latest small changes, newest first
 * @recent.signature: see &struct epaper_delta
 * @recent.until: a repeat before this time is a blink
 * @recent.held_back: it blinked since the last refresh began
 */
struct epaper_history {
	bool drawn;
	bool known;
	bool checked;
	unsigned int partials;
	bool full_owed;
	s64 full_at;
	s64 refreshed_at;
	u64 debt;
	s64 debt_at;
	unsigned int backoff_ms;
	s64 retry_at;
	unsigned int spoilt;
	s64 spoilt_until;
	struct {
		u32 signature;
		s64 until;
		bool held_back;
	} recent[EPAPER_RECENT_CHANGES];
};

/**
 * struct epaper_options - how the wanted image could be reached from the shown one
 * @changed: pixels in the box around their differences
 * @total: pixels on the panel
 * @window: the panel can refresh a window
 * @fast: a flash-free waveform suits both images and the temperature
 * @fast_is_vendors: and the vendor published it for this glass
 * @pictorial: most of the glass gets new greys, which a full refresh draws best
 * @tried: the last attempt, which failed, was at this very picture
 */
struct epaper_options {
	unsigned int changed;
	unsigned int total;
	bool window;
	bool fast;
	bool fast_is_vendors;
	bool pictorial;
	bool tried;
};

/**
 * struct epaper_decision - what to do
 * @action: now
 * @at: when to ask again, for EPAPER_NOTHING and EPAPER_WAIT
 * @budget: the wait is for the budget
 * @given_up: it is a long one after a failure, so nobody should sit it out
 */
struct epaper_decision {
	enum epaper_action action;
	s64 at;
	bool budget;
	bool given_up;
};

struct epaper_decision epaper_decide(const struct epaper_limits *limits,
				     const struct epaper_history *history,
				     const struct epaper_request *request,
				     const struct epaper_options *options, s64 now);
s64 epaper_budget_at(const struct epaper_limits *limits, const struct epaper_history *history);

void epaper_note_frame(struct epaper_history *history, struct epaper_request *request,
		       const struct epaper_delta *delta, enum epaper_author author, s64 now);
void epaper_note_served(struct epaper_history *history, struct epaper_request *request);
void epaper_note_wear(const struct epaper_limits *limits, struct epaper_history *history, s64 now);
void epaper_note_success(struct epaper_history *history, enum epaper_action action, s64 now);
void epaper_note_miss(struct epaper_history *history, bool driven, s64 now);
void epaper_note_failure(struct epaper_history *history, s64 now);

#endif
