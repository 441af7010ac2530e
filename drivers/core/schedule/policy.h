/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_POLICY_H
#define EPAPER_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

#include "../../include/panel.h"
#include "../picture/convert.h"

/* All times are milliseconds on a clock that runs on through suspend. */
#define EPAPER_NEVER		S64_MAX
#define EPAPER_RECENT_CHANGES	4

/* The values of the "refresh mode" property. The mode setting takes the first four. */
enum epaper_mode {
	EPAPER_MODE_AUTO,
	EPAPER_MODE_FULL,
	EPAPER_MODE_FAST,
	EPAPER_MODE_GRAY,
	/* A full refresh unless the glass is clean and right; put off if the budget is spent. */
	EPAPER_MODE_CLEAN,
	/* No flash, however much changes, but only by a waveform that the settings allow. */
	EPAPER_MODE_PARTIAL,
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
 * @interval_s: the budget earns one flashing refresh in this time; 0 for no budget
 * @burst: the most flashing refreshes that the budget holds
 * @clean_after: partial refreshes before a full one
 * @max_age_s: when an unchanged picture is redrawn, or 0 for never
 * @settle_ms: the pause in drawing that ends a frame
 * @min_interval_ms: the least time from the end of a refresh to the next
 * @clean_above: the percentage of changed pixels above which a frame is a new picture
 * @blink_ms: a small change that is undone or repeated this soon is a blink
 */
struct epaper_limits {
	unsigned int mode;
	unsigned int interval_s;
	unsigned int burst;
	unsigned int clean_after;
	unsigned int max_age_s;
	unsigned int settle_ms;
	unsigned int min_interval_ms;
	unsigned int clean_above;
	unsigned int blink_ms;
};

/**
 * struct epaper_request - what was asked for since the last refresh began
 * @fresh: a frame came that is no blink
 * @author: who drew the latest such frame
 * @first_at: when the first one came
 * @last_at: when the latest came
 * @mode: the kind of refresh that the latest frame asked for
 * @redraw: refresh fully even if the picture is the same
 * @clean: one of the frames asked for a clean picture
 * @hurry: someone waits for the glass, so the frame is complete
 * @now: try at once, and on a healthy panel whatever the budget says
 * @last: the power is about to go, so the budget cannot be waited for
 */
struct epaper_request {
	bool fresh;
	enum epaper_author author;
	s64 first_at;
	s64 last_at;
	enum epaper_mode mode;
	bool redraw;
	bool clean;
	bool hurry;
	bool now;
	bool last;
};

/**
 * struct epaper_history - what has happened to the panel; starts as all zeroes
 * @drawn: there is a picture to show
 * @known: the glass shows the shown image
 * @checked: the last exchange with the controller ended well
 * @partials: partial refreshes since the last full one
 * @full_owed: a full refresh was asked for and put off
 * @full_at: when the last full refresh ended
 * @border: the border setting at that refresh
 * @refreshed_at: when the last refresh of any kind ended, or 0
 * @debt: refreshes owed to the budget at @debt_at, in millionths
 * @debt_at: see @debt
 * @restored: the glass is known from an earlier boot, and has not flashed since
 * @redraw_from: an old picture is not redrawn before this, since a new one is expected
 * @hold_until: a program has announced that another frame follows before this
 * @backoff_ms: the pause after the last failure
 * @retry_at: when that pause ends
 * @failed_refreshes: attempts that drove the glass and failed, since the last good one
 * @same_picture_at: the picture of the last such attempt is not tried again before this
 * @recent: the latest small changes, newest first
 * @recent.signature: see &struct epaper_delta
 * @recent.at: when the change came, or 0
 * @recent.held_back: it is a blink that no refresh has shown yet
 */
struct epaper_history {
	bool drawn;
	bool known;
	bool checked;
	unsigned int partials;
	bool full_owed;
	s64 full_at;
	enum epaper_border border;
	s64 refreshed_at;
	u64 debt;
	s64 debt_at;
	bool restored;
	s64 redraw_from;
	s64 hold_until;
	unsigned int backoff_ms;
	s64 retry_at;
	unsigned int failed_refreshes;
	s64 same_picture_at;
	struct {
		u32 signature;
		s64 at;
		bool held_back;
	} recent[EPAPER_RECENT_CHANGES];
};

/**
 * struct epaper_options - how the wanted image could be reached from the shown one
 * @changed: pixels in the box around their differences
 * @total: pixels on the panel
 * @window: the panel can refresh a window
 * @has_fast: it has a flash-free waveform, and the temperature allows that
 * @fast: the waveform also suits both images, once any of @grays are dropped
 * @fast_is_vendors: the vendor published the waveform for this glass
 * @new_picture: over clean_above percent of the pixels change
 * @pictorial: most of a 16-grey glass gets new greys, which a full refresh draws best
 * @grays: the wanted image is not on the glass, and needs the four-grey waveform
 * @only_grays: the glass shows the wanted image in black and white
 * @new_border: the border setting has changed since the last full refresh
 * @tried: the last attempt, which failed, was at this very picture
 */
struct epaper_options {
	unsigned int changed;
	unsigned int total;
	bool window;
	bool has_fast;
	bool fast;
	bool fast_is_vendors;
	bool new_picture;
	bool pictorial;
	bool grays;
	bool only_grays;
	bool new_border;
	bool tried;
};

/**
 * struct epaper_decision - what to do
 * @action: what to do now
 * @at: when to ask again, for EPAPER_NOTHING and EPAPER_WAIT
 * @budget: the wait is for the budget
 * @given_up: the wait is a long one after a failure, so a sync should fail at once
 * @without_grays: show the picture in black and white for now
 * @owes_full: the cleaning that was asked for is put off
 */
struct epaper_decision {
	enum epaper_action action;
	s64 at;
	bool budget;
	bool given_up;
	bool without_grays;
	bool owes_full;
};

struct epaper_limits epaper_default_limits(const struct epaper_panel *panel);
struct epaper_decision epaper_decide(const struct epaper_limits *limits,
				     const struct epaper_history *history,
				     const struct epaper_request *request,
				     const struct epaper_options *options, s64 now);
s64 epaper_budget_at(const struct epaper_limits *limits, const struct epaper_history *history);

bool epaper_note_frame(const struct epaper_limits *limits, struct epaper_history *history,
		       struct epaper_request *request, const struct epaper_delta *delta,
		       enum epaper_author author, enum epaper_mode mode, s64 now);
void epaper_note_served(struct epaper_history *history, struct epaper_request *request,
			const struct epaper_decision *decision);
void epaper_note_wear(const struct epaper_limits *limits, struct epaper_history *history, s64 now);
void epaper_note_success(struct epaper_history *history, enum epaper_action action, s64 now);
void epaper_note_miss(struct epaper_history *history, bool driven, s64 now);
void epaper_note_failure(struct epaper_history *history, s64 now);
void epaper_note_restored(struct epaper_history *history, s64 now);

#endif
