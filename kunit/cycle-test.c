// SPDX-License-Identifier: GPL-2.0-only
/* The controller's way to sleep, with a family and a bus that only count. */

#include <kunit/test.h>

#include "../drivers/core/controller/cycle.h"

static bool boosting;
static unsigned int power_offs, sleeps;

#define epaper_bus_is_boosting(...)		boosting
#define epaper_bus_set_boosting(bus, on)	((void)(bus), boosting = (on))
#define epaper_bus_error(...)			0
#define epaper_bus_outcome(...)			(&no_outcome)
#define epaper_bus_create(spi, needs)		((void)(spi), (void)(needs), NULL)
#define epaper_bus_asleep			ignore
#define epaper_bus_begin			ignore
#define epaper_bus_discount_refresh		ignore
#define epaper_bus_power_off			ignore
#define epaper_bus_reset			ignore
#define epaper_bus_select			ignore
#define epaper_play				ignore

static const struct epaper_outcome no_outcome;

static void ignore(struct epaper_bus *bus, ...)
{
}

#include "../drivers/core/controller/cycle.c"

static void count_power_off(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	power_offs++;
}

static void count_sleep(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	sleeps++;
}

/* The worker takes one step each time that its timer runs out, until none is left. */
static void rests_whether_or_not_the_booster_is_on(struct kunit *test)
{
	const struct epaper_family family = { .power_off = count_power_off, .sleep = count_sleep };

	for (unsigned int i = 0; i < 4; i++) {
		const struct epaper_controller chip = { .family = &family, .remembers = i / 2 };
		const struct epaper_panel panel = { .controller = &chip };
		struct epaper_cycle cycle = { .panel = &panel, .power = EPAPER_AWAKE };

		boosting = i % 2;
		power_offs = 0;
		sleeps = 0;
		epaper_cycle_stand_by(&cycle);
		KUNIT_EXPECT_EQ(test, cycle.power, EPAPER_STANDBY);
		epaper_cycle_rest(&cycle);
		KUNIT_EXPECT_FALSE(test, epaper_cycle_can_rest(&cycle));
		KUNIT_EXPECT_TRUE(test, epaper_cycle_knows_old(&cycle));
		KUNIT_EXPECT_EQ(test, power_offs, i % 2);
		KUNIT_EXPECT_EQ(test, sleeps, !chip.remembers);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(rests_whether_or_not_the_booster_is_on),
	{}
};

static struct kunit_suite suite = { .name = "epaper-cycle", .test_cases = cases };
kunit_test_suite(suite);
