// SPDX-License-Identifier: GPL-2.0-only
/* Walks the panel records of the family modules, which must be loaded. */

#include <linux/spi/spi.h>

#include "../drivers/core/controller/waveform-file.h"
#include "../drivers/include/family.h"
#include "fixture.h"

static const struct family_case {
	const char *driver;
	u8 border_opcode;
} families[] = {
	{ "epaper-uc81xx", 0x50 }, { "epaper-uc8159", 0x50 }, { "epaper-ssd16xx", 0x3c },
	{ "epaper-multicolor", 0x50 }, { "epaper-it8951" },
};

KUNIT_ARRAY_PARAM_DESC(family, families, driver);

#define EXPECT(condition) KUNIT_EXPECT_TRUE_MSG(test, condition, "in %s", panel->name)

static void check_waveform(struct kunit *test, const struct epaper_panel *panel,
			   const struct epaper_waveform *waveform)
{
	bool is_fast = waveform == &panel->fast;

	if (!waveform->ms) {
		EXPECT(!memchr_inv(waveform, 0, sizeof(*waveform)));
		return;
	}
	EXPECT(waveform->ms >= 100 && waveform->ms <= (is_fast ? 2000 : 40000));
	EXPECT(waveform->planes[0] || panel->controller->pixel_bits > 1);
	EXPECT(is_fast || waveform == &panel->quick || !waveform->unofficial);
}

static void check_panel(struct kunit *test, const struct epaper_panel *panel)
{
	const struct family_case *family = test->param_value;
	char why[EPAPER_FILE_WHY_LEN] = "";

	/* A record is held to what a waveform file is. An IT8951 tells its glass itself. */
	if (!panel->controller->family->identify) {
		KUNIT_ASSERT_TRUE_MSG(test, panel->controller->limits.commands,
				      "%s has no limits", panel->controller->name);
		KUNIT_EXPECT_EQ_MSG(test, epaper_check_limits(panel, why), 0, "%s: %s", panel->name,
				    why);
	}
	EXPECT(max(panel->width, panel->controller->limits.sources) <= EPAPER_MAX_WIDTH);
	EXPECT(panel->max_celsius >= 35);
	EXPECT(panel->diagonal >= 100 || panel->controller->family->identify);
	EXPECT(!panel->clean_after == !(panel->window || panel->fast.ms));
	EXPECT(panel->fixed_border || panel->controller->fixed_border ||
	       epaper_script_has(&panel->init, family->border_opcode) ||
	       epaper_script_has(&panel->full.setup, family->border_opcode));

	check_waveform(test, panel, &panel->full);
	check_waveform(test, panel, &panel->quick);
	check_waveform(test, panel, &panel->fast);
	check_waveform(test, panel, &panel->gray);
}

static void records_are_sound(struct kunit *test)
{
	const struct family_case *family = test->param_value;
	struct device_driver *driver = driver_find(family->driver, &spi_bus_type);
	const struct of_device_id *of_id;
	const struct spi_device_id *id;

	KUNIT_ASSERT_NOT_NULL(test, driver);
	of_id = driver->of_match_table;
	id = to_spi_driver(driver)->id_table;
	KUNIT_ASSERT_NOT_NULL(test, of_id->data);

	for (; of_id->data; of_id++, id++) {
		/* The modalias is the compatible without its vendor. */
		KUNIT_EXPECT_STREQ(test, strchr(of_id->compatible, ',') + 1, id->name);
		KUNIT_EXPECT_LT(test, strlen(id->name), SPI_NAME_SIZE);
		KUNIT_EXPECT_PTR_EQ(test, of_id->data, (const void *)id->driver_data);
		check_panel(test, of_id->data);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(records_are_sound, family_gen_params),
	{}
};

static struct kunit_suite suite = { .name = "epaper-panels", .test_cases = cases };
kunit_test_suite(suite);
