// SPDX-License-Identifier: GPL-2.0-only
/* Walks the panel records of the family modules, which must be loaded. */

#include <linux/spi/spi.h>

#include "../drivers/include/family.h"
#include "fixture.h"

static const struct family_case {
	const char *driver;
	/* Opcodes that program the OTP, and those that only the family's code may send. */
	const char *forbidden;
	u8 border_opcode;
} families[] = {
	{ "epaper-uc81xx", "\xa0\xa1\x02\x07\x10\x12\x13\x17\x90\x91", 0x50 },
	{ "epaper-uc8159", "\xa0\xa1\x02\x07\x10\x12\x13\x90\x91", 0x50 },
	{ "epaper-ssd16xx", "\x08\x2a\x30\x36\x39\x10\x11\x12\x20\x22\x24\x26\x44\x45", 0x3c },
	{ "epaper-multicolor", "\x02\x07\x10\x12\x83", 0x50 },
	{ "epaper-it8951", "" },
};

KUNIT_ARRAY_PARAM_DESC(family, families, driver);

#define EXPECT(condition) KUNIT_EXPECT_TRUE_MSG(test, condition, "in %s", panel->name)

static void check_script(struct kunit *test, const struct epaper_panel *panel,
			 const struct epaper_script *script)
{
	const struct family_case *family = test->param_value;

	epaper_for_each_command(command, *script) {
		const struct epaper_register *known = panel->controller->registers;

		/* On the EK79686 the window's opcodes are plain registers. */
		if (strcmp(panel->controller->name, "ek79686") || command->opcode >> 1 != 0x48)
			EXPECT(!command->opcode || !strchr(family->forbidden, command->opcode));
		EXPECT(command->len <= panel->width * panel->height / 8);
		if (!command->opcode || command->opcode == family->border_opcode)
			EXPECT(command->len == 1 || command->len == 2);
		for (; known->max_len; known++)
			if (known->opcode == command->opcode)
				EXPECT(command->len && command->len <= known->max_len);
	}
}

static void check_waveform(struct kunit *test, const struct epaper_panel *panel,
			   const struct epaper_waveform *waveform)
{
	bool is_fast = waveform == &panel->fast;

	check_script(test, panel, &waveform->setup);
	check_script(test, panel, &waveform->tables);
	check_script(test, panel, &waveform->boosted);
	if (!waveform->ms) {
		EXPECT(!memchr_inv(waveform, 0, sizeof(*waveform)));
		return;
	}
	EXPECT(waveform->ms >= 100 && waveform->ms <= (is_fast ? 2000 : 40000));
	EXPECT(waveform->planes[0] || panel->controller->pixel_bits > 1);
	EXPECT(is_fast || !waveform->unofficial);
}

static void check_panel(struct kunit *test, const struct epaper_panel *panel)
{
	const struct family_case *family = test->param_value;

	EXPECT(panel->width >= 16 && panel->width <= EPAPER_MAX_WIDTH && panel->height >= 2);
	EXPECT(panel->controller->pixel_bits == 1 || (panel->ram_width ?: panel->width) % 4 == 0);
	EXPECT(!panel->window || panel->width % 8 == 0);
	EXPECT(panel->ram_x % 8 == 0 && panel->max_celsius >= 35);
	EXPECT(panel->diagonal >= 100 || panel->controller->family->identify);
	EXPECT(panel->ram_width <= round_up(panel->width, EPAPER_WORD_PIXELS));
	EXPECT(panel->palette != EPAPER_GRAY && (!panel->gray.ms || panel->palette == EPAPER_MONO));
	EXPECT(panel->full.ms);
	EXPECT(!panel->clean_after == !(panel->window || panel->fast.ms));
	EXPECT(panel->fixed_border || panel->controller->fixed_border ||
	       epaper_script_has(&panel->init, family->border_opcode) ||
	       epaper_script_has(&panel->full.setup, family->border_opcode));

	check_script(test, panel, &panel->init);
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
