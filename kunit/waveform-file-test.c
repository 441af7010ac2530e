// SPDX-License-Identifier: GPL-2.0-only
/* A seeded fuzz run of the waveform file parser. KASAN watches each input's ends. */

#include <linux/crc32.h>
#include <linux/prandom.h>
#include <linux/unaligned.h>

#include "../drivers/core/schedule/waveform-file.h"
#include "fixture.h"

static unsigned int fuzz_runs = 20000;
module_param(fuzz_runs, uint, 0444);
MODULE_PARM_DESC(fuzz_runs, "How many waveform files to try");

static const struct epaper_controller controller = {
	.name = "chip",
	.registers = (const struct epaper_register[]) { { 0x20, 4, 3 }, { 0x82, 1 }, {} },
};

static const struct epaper_panel panel = { .controller = &controller, .fast.ms = 1 };

/* Without its checksum, and with its size still to be filled in. */
static const u8 seed_file[] = {
	'E', 'P', 'A', 'P', 'E', 'R', 'W', 'F', 1, 0, 0, 0,
	'c', 'h', 'i', 'p', 0, 0, 0, 0, 0, 0, 0, 0,
	0, 2, 0xe8, 0x03, 0x20, 3, 0, 1, 2, 3, 0x82, 1, 0, 5,
	1, 1, 0x2c, 0x01, 0x20, 4, 0, 6, 7, 8, 9,
};

static void seal(u8 *data, size_t size)
{
	put_unaligned_le16(size, data + 10);
	put_unaligned_le32(~crc32_le(~0, data, size - 4), data + size - 4);
}

static void reads_the_seed(struct kunit *test)
{
	struct epaper_waveform_file *file = test_alloc(test, sizeof(*file));
	u8 data[sizeof(seed_file) + 4];
	char why[EPAPER_FILE_WHY_LEN];

	memcpy(data, seed_file, sizeof(seed_file));
	seal(data, sizeof(data));
	KUNIT_ASSERT_EQ(test, epaper_waveform_file_parse(file, &panel, data, sizeof(data), why), 0);
	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FULL].ms, 1000);
	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FULL].script.count, 2);
	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FAST].commands[0].data[3], 9);
}

static void check_accepted(struct kunit *test, const struct epaper_file_section *section,
			   const u8 *data, size_t size)
{
	KUNIT_ASSERT_EQ(test, epaper_script_has(&section->script, 0x20), !!section->ms);
	epaper_for_each_command(command, section->script) {
		KUNIT_ASSERT_TRUE(test, command->opcode == 0x20 || command->opcode == 0x82);
		KUNIT_ASSERT_TRUE(test, command->opcode == 0x82 ? command->len == 1 :
				  command->len == 3 || command->len == 4);
		KUNIT_ASSERT_TRUE(test, command->data > data &&
				  command->data + command->len <= data + size - 4);
	}
}

static void mutants_are_sound_or_refused_whole(struct kunit *test)
{
	struct epaper_waveform_file *file = test_alloc(test, sizeof(*file));
	unsigned int accepted = 0;
	struct rnd_state dice;

	prandom_seed_state(&dice, 2026);
	for (unsigned int run = 0; run < fuzz_runs; run++) {
		size_t size = run % 2 ? sizeof(seed_file) + 4 : 1 + prandom_u32_state(&dice) % 80;
		char why[EPAPER_FILE_WHY_LEN] = "";
		u8 *data = test_alloc(test, size);

		for (size_t i = 0; i < size; i++)
			data[i] = seed_file[i < sizeof(seed_file) ? i : 24 + i % 25];
		for (int edits = run % 5; edits; edits--) {
			u32 random = prandom_u32_state(&dice);

			data[(random >> 16) % size] = random & 0x100 ? random : random % 6;
		}
		/* Most get a valid checksum, or the parser would never look further. */
		if (size >= 16 && run % 16)
			seal(data, size);

		if (epaper_waveform_file_parse(file, &panel, data, size, why)) {
			KUNIT_ASSERT_TRUE(test, why[0] && !memchr_inv(file, 0, sizeof(*file)));
		} else {
			accepted++;
			for (int i = 0; i < EPAPER_SECTIONS; i++)
				check_accepted(test, &file->sections[i], data, size);
		}
		kunit_kfree(test, data);
	}
	KUNIT_EXPECT_TRUE(test, accepted > fuzz_runs / 20 && accepted < fuzz_runs / 2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(reads_the_seed),
	KUNIT_CASE_SLOW(mutants_are_sound_or_refused_whole),
	{}
};

static struct kunit_suite suite = { .name = "epaper-waveform-file", .test_cases = cases };
kunit_test_suite(suite);
