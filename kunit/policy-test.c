// SPDX-License-Identifier: GPL-2.0-only
/* The refresh policy, as a table of situations and as short stories. */

#include <kunit/test.h>

#include "../drivers/core/schedule/policy.h"

#define NOW		1000000LL
#define DAY_MS		86400000LL

/* A settled frame on a healthy panel, unless a case says otherwise. */
#define SHOWN		.drawn = true, .known = true, .checked = true, .full_at = NOW - 60000
#define SPENT		.debt = 20000000, .debt_at = NOW - 1000
#define SMALL		.changed = 100, .total = 10000
#define WINDOW		SMALL, .window = true
#define FAST		WINDOW, .has_fast = true, .fast = true, .fast_is_vendors = true
#define JUST_DRAWN	.fresh = true, .first_at = NOW - 5, .last_at = NOW - 5
#define BLINKING	.recent[0] = { 1, NOW - 2491, true }
#define TYPED		{ .author = EPAPER_BY_CONSOLE }
#define ONE_LEFT	.debt = 19000000, .debt_at = NOW - 1000
#define NEW_PICTURE	FAST, .new_picture = true
#define DRAWN		.fresh = true, .first_at = NOW - 50, .last_at = NOW - 50
#define CLEAN		{ JUST_DRAWN, .mode = EPAPER_MODE_CLEAN, .clean = true }
#define PARTIAL		{ JUST_DRAWN, .mode = EPAPER_MODE_PARTIAL }
#define GRAYS		SMALL, .grays = true, .has_fast = true, .fast_is_vendors = true
#define FAILED		.drawn = true, .failed_refreshes = 1, .same_picture_at = NOW + 5000
#define OVERDUE		true, true, true, .full_at = NOW - 2 * DAY_MS, .redraw_from = NOW + 7

static const struct situation {
	const char *name;
	struct epaper_history history;
	struct epaper_request request;
	struct epaper_options options;
	enum epaper_action action;
	s64 at;
	enum epaper_mode mode;
} situations[] = {
	{ "after probe", {}, {}, {}, EPAPER_CHECK },
	{ "nothing drawn", { .checked = true }, {}, {}, EPAPER_NOTHING, EPAPER_NEVER },
	{ "first frame", { .drawn = true }, {}, { FAST }, EPAPER_FULL },
	{ "first frame is white", { .drawn = true }, {}, {}, EPAPER_FULL },
	{ "same picture", { SHOWN }, {}, {}, EPAPER_NOTHING, NOW - 60000 + DAY_MS },
	{ "plain panel", { SHOWN }, {}, { SMALL }, EPAPER_FULL },
	{ "small change", { SHOWN }, {}, { WINDOW }, EPAPER_WINDOW },
	{ "large change", { SHOWN }, {}, { 5001, 10000, true }, EPAPER_FULL },
	{ "vendor's fast", { SHOWN }, {}, { FAST }, EPAPER_FAST },
	{ "unofficial fast", { SHOWN }, {}, { WINDOW, .fast = true }, EPAPER_WINDOW },
	{ "unofficial fast by mode", { SHOWN }, {}, { WINDOW, .fast = true }, EPAPER_FAST,
	  .mode = EPAPER_MODE_FAST },
	{ "unofficial fast by request", { SHOWN }, { .mode = EPAPER_MODE_FAST },
	  { WINDOW, .fast = true }, EPAPER_FAST },
	{ "mode full", { SHOWN }, {}, { FAST }, EPAPER_FULL, .mode = EPAPER_MODE_FULL },
	{ "mode gray beats a request", { SHOWN }, { .mode = EPAPER_MODE_FAST }, { FAST },
	  EPAPER_FULL, .mode = EPAPER_MODE_GRAY },
	{ "ghosts", { SHOWN, .partials = 5 }, {}, { FAST }, EPAPER_FULL },
	{ "ghosts while typing", { SHOWN, .partials = 49, .refreshed_at = NOW - 500 }, TYPED,
	  { FAST }, EPAPER_FAST },
	{ "ghosts after a pause", { SHOWN, .partials = 5 }, TYPED, { FAST }, EPAPER_FULL },
	{ "ghosts after long typing", { SHOWN, .partials = 50, .refreshed_at = NOW - 500 }, TYPED,
	  { FAST }, EPAPER_FULL },
	{ "ghosts, budget spent", { SHOWN, SPENT, .partials = 999 }, {}, { FAST }, EPAPER_FAST },
	{ "ghosts, cleaned too lately", { SHOWN, .debt = 3000000, .debt_at = NOW, .partials = 5 },
	  {}, { FAST }, EPAPER_FAST },
	{ "ghosts of windows", { SHOWN, .debt = 3000000, .debt_at = NOW, .partials = 5 }, {},
	  { WINDOW }, EPAPER_FULL },
	{ "cleaning overdue", { SHOWN, .partials = 6, .refreshed_at = NOW - 1000 }, {}, {},
	  EPAPER_NOTHING, NOW + 29000 },
	{ "cleaning overdue, and quiet", { SHOWN, .partials = 6 }, {}, {}, EPAPER_FULL },
	{ "settling", { SHOWN }, { JUST_DRAWN }, { FAST }, EPAPER_WAIT, NOW + 5 },
	{ "fbdev settling", { SHOWN }, { JUST_DRAWN, .author = EPAPER_BY_FBDEV }, { FAST },
	  EPAPER_WAIT, NOW + 75 },
	{ "never settling", { SHOWN }, { true, .first_at = NOW - 1000, .last_at = NOW }, { FAST },
	  EPAPER_FAST },
	{ "sync skips settling", { SHOWN }, { JUST_DRAWN, .hurry = true }, { FAST }, EPAPER_FAST },
	{ "blinking", { SHOWN, BLINKING }, {}, { FAST }, EPAPER_WAIT, NOW + 9 },
	{ "news beside a blink", { SHOWN, BLINKING }, { true }, { FAST }, EPAPER_FAST },
	{ "one of two blinks is over", { SHOWN, BLINKING, .recent[1] = { 2, NOW - 2500, true } },
	  {}, { FAST }, EPAPER_FAST },
	{ "budget spent", { SHOWN, SPENT }, { .hurry = true }, { WINDOW }, EPAPER_WAIT,
	  NOW + 179000 },
	{ "fast needs no budget", { SHOWN, SPENT }, {}, { FAST }, EPAPER_FAST },
	{ "forced", { SHOWN, SPENT }, { .redraw = true, .now = true }, {}, EPAPER_FULL },
	{ "backing off", { .drawn = true, .retry_at = NOW + 7 }, {}, {}, EPAPER_WAIT, NOW + 7 },
	{ "sync skips backing off", { .drawn = true, .retry_at = NOW + 7 }, { .hurry = true }, {},
	  EPAPER_FULL },
	{ "a day old", { true, true, true, .full_at = NOW - DAY_MS }, {}, {}, EPAPER_FULL },
	{ "a day old, budget spent", { true, true, true, .full_at = NOW - DAY_MS, SPENT }, {}, {},
	  EPAPER_NOTHING, NOW + 179000 },

	{ "new picture", { SHOWN, .refreshed_at = NOW - 10050 }, { DRAWN }, { NEW_PICTURE },
	  EPAPER_FULL },
	{ "scrolling", { SHOWN, .refreshed_at = NOW - 10049 }, { DRAWN }, { NEW_PICTURE },
	  EPAPER_FAST },
	{ "animation that was slowed down", { SHOWN, .refreshed_at = NOW - 20000 },
	  { true, .first_at = NOW - 19000, .last_at = NOW }, { NEW_PICTURE }, EPAPER_FAST },
	{ "new picture, cleaned too lately", { SHOWN, .debt = 3000000, .debt_at = NOW }, { DRAWN },
	  { NEW_PICTURE }, EPAPER_FAST },
	{ "new picture, budget spent", { SHOWN, SPENT }, { DRAWN }, { NEW_PICTURE }, EPAPER_FAST },
	{ "new picture on the console", { SHOWN }, TYPED, { NEW_PICTURE }, EPAPER_FAST },
	{ "new picture under mode fast", { SHOWN }, { DRAWN }, { NEW_PICTURE }, EPAPER_FAST,
	  .mode = EPAPER_MODE_FAST },
	{ "new picture, fast", { SHOWN }, { .mode = EPAPER_MODE_FAST }, { NEW_PICTURE },
	  EPAPER_FAST },

	{ "partial", { SHOWN }, PARTIAL, { NEW_PICTURE, .pictorial = true }, EPAPER_FAST },
	{ "partial, unofficial", { SHOWN }, PARTIAL, { WINDOW, .fast = true }, EPAPER_WINDOW },
	{ "partial under mode full", { SHOWN }, PARTIAL, { FAST }, EPAPER_FULL,
	  .mode = EPAPER_MODE_FULL },
	{ "partial, ghosts", { SHOWN, .partials = 49, .refreshed_at = NOW - 5000 }, PARTIAL,
	  { FAST }, EPAPER_FAST },
	{ "partial for long", { SHOWN, .partials = 50, .refreshed_at = NOW - 5000 }, PARTIAL,
	  { FAST }, EPAPER_FULL },

	{ "clean", { SHOWN, ONE_LEFT }, CLEAN, { FAST }, EPAPER_FULL },
	{ "clean already", { SHOWN }, CLEAN, {}, EPAPER_NOTHING, NOW - 60000 + DAY_MS },
	{ "clean, ghosts", { SHOWN, .partials = 1 }, CLEAN, {}, EPAPER_FULL },
	{ "clean, new border", { SHOWN }, CLEAN, { .new_border = true }, EPAPER_FULL },
	{ "clean, budget spent", { SHOWN, SPENT }, CLEAN, { FAST }, EPAPER_FAST },
	{ "clean, ghosts, budget spent", { SHOWN, SPENT, .partials = 1 }, CLEAN, {}, EPAPER_NOTHING,
	  NOW + 179000 },
	{ "clean, unofficial, budget spent", { SHOWN, SPENT }, CLEAN, { WINDOW, .fast = true },
	  EPAPER_WAIT, NOW + 179000 },
	{ "full, budget spent", { SHOWN, SPENT }, { .redraw = true }, { FAST }, EPAPER_WAIT,
	  NOW + 179000 },
	{ "another frame is expected", { SHOWN, .hold_until = NOW + 7 }, CLEAN, { FAST },
	  EPAPER_WAIT, NOW + 7 },

	{ "greys", { SHOWN }, CLEAN, { GRAYS, .fast = true }, EPAPER_FULL },
	{ "greys keep a reserve", { SHOWN, ONE_LEFT }, CLEAN, { GRAYS, .fast = true },
	  EPAPER_FAST },
	{ "greys on greys use the reserve", { SHOWN, ONE_LEFT }, CLEAN, { GRAYS }, EPAPER_FULL },
	{ "greys come later", { SHOWN, ONE_LEFT }, {}, { GRAYS, .fast = true, .only_grays = true },
	  EPAPER_NOTHING, NOW + 179000 },
	{ "greys at power-off", { SHOWN, SPENT }, { .last = true },
	  { GRAYS, .fast = true, .only_grays = true }, EPAPER_FULL },

	{ "last frame", { SHOWN, SPENT }, { .hurry = true, .last = true }, { SMALL }, EPAPER_FULL },
	{ "last frame after a failure", { FAILED }, { .hurry = true, .last = true }, { SMALL },
	  EPAPER_WAIT },

	{ "restored, budget spent", { SHOWN, SPENT, .restored = true }, { DRAWN }, { NEW_PICTURE },
	  EPAPER_FULL },
	{ "restored and old", { OVERDUE }, {}, {}, EPAPER_NOTHING, NOW + 7 },
	{ "restored and old, at power-off", { OVERDUE }, { .last = true }, {}, EPAPER_FULL },
};

KUNIT_ARRAY_PARAM_DESC(situation, situations, name);

static void decides(struct kunit *test)
{
	const struct situation *situation = test->param_value;
	struct epaper_limits limits = { situation->mode, 180, 20, 5, 86400, 10, 0, 25, 2500 };
	struct epaper_decision decision = epaper_decide(&limits, &situation->history,
							&situation->request, &situation->options,
							NOW);

	KUNIT_EXPECT_EQ(test, decision.action, situation->action);
	if (situation->at)
		KUNIT_EXPECT_EQ(test, decision.at, situation->at);
}

static void budget_allows_a_burst_and_then_paces(struct kunit *test)
{
	struct epaper_limits limits = { .interval_s = 180, .burst = 3 };
	struct epaper_history history = {};

	for (int i = 0; i < 3; i++) {
		KUNIT_EXPECT_LE(test, epaper_budget_at(&limits, &history), NOW);
		epaper_note_wear(&limits, &history, NOW);
	}
	KUNIT_EXPECT_EQ(test, epaper_budget_at(&limits, &history), NOW + 180000);
	epaper_note_wear(&limits, &history, NOW + 180000);
	KUNIT_EXPECT_EQ(test, epaper_budget_at(&limits, &history), NOW + 360000);

	/* Neither forced refreshes nor a smaller burst make anyone wait over one interval. */
	for (int i = 0; i < 10; i++)
		epaper_note_wear(&limits, &history, NOW + 180000);
	limits.burst = 1;
	KUNIT_EXPECT_EQ(test, epaper_budget_at(&limits, &history), NOW + 360000);

	limits.burst = 3;
	epaper_note_wear(&limits, &history, NOW + 400 * DAY_MS);
	KUNIT_EXPECT_EQ(test, epaper_budget_at(&limits, &history), 0);
}

static bool is_news(struct epaper_history *history, int side, u32 signature,
		    enum epaper_author author, s64 now)
{
	struct epaper_delta delta = { { 0, 0, side, side }, signature };
	const struct epaper_limits limits = { .blink_ms = 2500 };
	struct epaper_request request = {};

	epaper_note_frame(&limits, history, &request, &delta, author, EPAPER_MODE_AUTO, now);
	return request.fresh;
}

static void only_a_small_quick_repeat_is_a_blink(struct kunit *test)
{
	struct epaper_history history = {};

	KUNIT_EXPECT_TRUE(test, is_news(&history, 16, 1, EPAPER_BY_CLIENT, NOW));
	KUNIT_EXPECT_TRUE(test, is_news(&history, 16, 2, EPAPER_BY_CLIENT, NOW + 100));
	KUNIT_EXPECT_FALSE(test, is_news(&history, 16, 1, EPAPER_BY_CLIENT, NOW + 500));
	KUNIT_EXPECT_FALSE(test, is_news(&history, 16, 2, EPAPER_BY_FBDEV, NOW + 600));
	KUNIT_EXPECT_TRUE(test, is_news(&history, 16, 1, EPAPER_BY_CONSOLE, NOW + 700));
	KUNIT_EXPECT_TRUE(test, is_news(&history, 65, 1, EPAPER_BY_CLIENT, NOW + 800));
	KUNIT_EXPECT_TRUE(test, is_news(&history, 16, 1, EPAPER_BY_CLIENT, NOW + 60000));
}

static void failures_back_off(struct kunit *test)
{
	static const int pauses[] = { 1000, 2000, 4000, 8000, 16000, 32000, 60000, 60000 };
	struct epaper_history history = { SHOWN };

	for (int i = 0; i < ARRAY_SIZE(pauses); i++) {
		epaper_note_miss(&history, false, NOW);
		epaper_note_failure(&history, NOW);
		KUNIT_EXPECT_EQ(test, history.retry_at, NOW + pauses[i]);
	}
	KUNIT_EXPECT_TRUE(test, history.known);
	epaper_note_miss(&history, true, NOW);
	KUNIT_EXPECT_FALSE(test, history.known);
}

/* Every minute for a week, with and without someone who waits for the glass. */
static void no_day_has_over_twelve_failed_tries(struct kunit *test)
{
	const struct epaper_options options = { .tried = true };
	const struct epaper_limits limits = { .burst = 1 };

	for (int hurry = 0; hurry < 2; hurry++) {
		struct epaper_history history = { .drawn = true };
		struct epaper_request request = { .hurry = hurry };
		s64 tries[48];
		int count = 0;

		for (s64 now = NOW; now < NOW + 7 * DAY_MS && count < 48; now += 60000) {
			if (epaper_decide(&limits, &history, &request, &options, now).action !=
			    EPAPER_FULL)
				continue;
			epaper_note_miss(&history, true, now);
			epaper_note_failure(&history, now);
			tries[count++] = now;
			KUNIT_EXPECT_TRUE(test, count <= 12 || now - tries[count - 13] > DAY_MS);
		}
		KUNIT_EXPECT_GE(test, count, 28);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(decides, situation_gen_params),
	KUNIT_CASE(budget_allows_a_burst_and_then_paces),
	KUNIT_CASE(only_a_small_quick_repeat_is_a_blink),
	KUNIT_CASE(failures_back_off),
	KUNIT_CASE(no_day_has_over_twelve_failed_tries),
	{}
};

static struct kunit_suite suite = { .name = "epaper-policy", .test_cases = cases };
kunit_test_suite(suite);
