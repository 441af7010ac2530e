// SPDX-License-Identifier: GPL-2.0-only
/* A seeded fuzz run of the waveform file parser. KASAN watches each input's ends. */

#include <linux/crc32.h>
#include <linux/prandom.h>
#include <linux/unaligned.h>

#include "../drivers/core/controller/waveform-file.h"
#include "../drivers/include/family.h"
#include "fixture.h"

static unsigned int fuzz_runs = 20000;
module_param(fuzz_runs, uint, 0444);
MODULE_PARM_DESC(fuzz_runs, "How many waveform files of each version to try");

static struct drm_rect scanned(const struct epaper_panel *panel,
			       const struct epaper_command *command)
{
	return DRM_RECT_INIT(0, 0, 0, command->opcode == 0x01 ? command->data[0] : 0);
}

static const struct epaper_family family = { .scanned = scanned };

static const struct epaper_controller controller = {
	.name = "chip",
	.family = &family,
	.pixel_bits = 1,
	.registers = EPAPER_REGISTERS({ 0x20, 4, 3 }, { 0x82, 1 }),
	.limits = {
		136, 200, EPAPER_REGISTERS({ 0x01, 1 }, { 0x04, 1, .bare = true, .early = true }),
		{ SCRIPT(CMD(0x05, 0x01), BARE(0x03), CMD(0x05, 0x00)) },
		.palettes = EPAPER_UP_TO_THREE_INKS, .load_steps = 0xfb, .offset = true,
		.fast = true,
	},
};

static const struct epaper_panel panel = { .controller = &controller, .fast.ms = 1 };

#define HEADER_SIZE	24

/* These lack their checksum, and their size is still to be filled in. */
static const u8 version_1[] = {
	'E', 'P', 'A', 'P', 'E', 'R', 'W', 'F', 1, 0, 0, 0,
	'c', 'h', 'i', 'p', 0, 0, 0, 0, 0, 0, 0, 0,
	0, 2, 0xe8, 0x03, 0x20, 3, 0, 1, 2, 3, 0x82, 1, 0, 5,
	1, 1, 0x2c, 0x01, 0x20, 4, 0, 6, 7, 8, 9,
};

static const u8 version_2[] = {
	'E', 'P', 'A', 'P', 'E', 'R', 'W', 'F', 2, 0, 0, 0,
	'c', 'h', 'i', 'p', 0, 0, 0, 0, 0, 0, 0, 0,
	122, 0, 180, 0, 8, 0, 0, 0, 0, 0, 213, 0, 10, 0, EPAPER_RED, 50, 20, 0, 1, 0, 0, 0,
	/* init: the one allowed sequence, a pause, the gates and power on */
	6, 5, 0, 0, 1, 0, 1, 3, 0, 0, 0, 0, 5, 0, 0, 1, 0, 0,
	0, 1, 0xe8, 0x03, 1, 0, 0, 1, 0, 180, 4, 0, 1, 0, 0,
	/* closing; full, with a table; quick; fast; gray */
	0,
	0xe8, 0x03, 0, 0, 14, 8, 0xb1, 0xc7, 0, 0, 0, 1, 0x20, 0, 0, 4, 0, 6, 7, 8, 9, 0,
	0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
	0x2c, 0x01, 0, 0, 2, 34, 0, 0xff, 0, 1, 1, 0x82, 0, 0, 1, 0, 5, 0, 0,
	0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
};

struct input {
	const u8 *data;
	size_t size;
};

static void seal(u8 *data, size_t size)
{
	put_unaligned_le16(size, data + 10);
	put_unaligned_le32(~crc32_le(~0, data, size - 4), data + size - 4);
}

static struct epaper_waveform_file *parse_seed(struct kunit *test, const u8 *seed, size_t size)
{
	struct epaper_waveform_file *file = test_alloc(test, sizeof(*file));
	u8 *data = test_alloc(test, size + 4);
	char why[EPAPER_FILE_WHY_LEN] = "";

	memcpy(data, seed, size);
	seal(data, size + 4);
	KUNIT_ASSERT_EQ_MSG(test, epaper_waveform_file_parse(file, &panel, data, size + 4, why), 0,
			    "%s", why);
	return file;
}

static void reads_version_1(struct kunit *test)
{
	struct epaper_waveform_file *file = parse_seed(test, version_1, sizeof(version_1));

	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FULL].ms, 1000);
	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FULL].script.count, 2);
	KUNIT_EXPECT_EQ(test, file->sections[EPAPER_SECTION_FAST].script.commands[0].data[3], 9);
	KUNIT_EXPECT_NULL(test, file->panel.controller);
}

static void reads_version_2(struct kunit *test)
{
	const struct epaper_panel *glass = &parse_seed(test, version_2, sizeof(version_2))->panel;

	KUNIT_EXPECT_TRUE(test, glass->width == 122 && glass->ram_x == 8 && glass->mirror_x);
	KUNIT_ASSERT_EQ(test, glass->init.count, 6);
	KUNIT_EXPECT_EQ(test, glass->init.commands[3].pause_ms, 1000);
	KUNIT_EXPECT_TRUE(test, glass->init.commands[5].awaited);
	KUNIT_EXPECT_EQ(test, glass->full.tables.commands[0].data[3], 9);
	KUNIT_EXPECT_TRUE(test, glass->fast.ms == 300 && glass->fast.unofficial);
}

static void check_inside(struct kunit *test, const struct epaper_command *command,
			 const struct input *input)
{
	KUNIT_ASSERT_TRUE(test, command->data > input->data &&
			  command->data + command->len <= input->data + input->size - 4);
}

static void check_section(struct kunit *test, const struct epaper_file_section *section,
			  const struct input *input)
{
	KUNIT_ASSERT_EQ(test, epaper_script_has(&section->script, 0x20), !!section->ms);
	epaper_for_each_command(command, section->script) {
		KUNIT_ASSERT_TRUE(test, command->opcode == 0x20 || command->opcode == 0x82);
		KUNIT_ASSERT_TRUE(test, command->opcode == 0x82 ? command->len == 1 :
				  command->len == 3 || command->len == 4);
		check_inside(test, command, input);
	}
}

/* Follows the script as a flash chip would, which opcode 5 connects and disconnects. */
static void check_script(struct kunit *test, const struct epaper_script *script, bool early,
			 const struct input *input)
{
	unsigned int paused_ms = 0;
	bool to_flash = false;

	epaper_for_each_command(command, *script) {
		u16 opcode = command->opcode;

		paused_ms += command->pause_ms;
		if (opcode != EPAPER_PAUSE)
			check_inside(test, command, input);
		if (opcode == 0x05)
			to_flash = command->data[0];
		else if (to_flash)
			KUNIT_ASSERT_TRUE(test, opcode == 0x03 && !command->len);
		else if (opcode == 0x01)
			KUNIT_ASSERT_TRUE(test, command->len == 1 && command->data[0] <= 200);
		else
			KUNIT_ASSERT_TRUE(test, opcode == 0x20 || opcode == 0x82 ||
					  opcode == EPAPER_PAUSE || (opcode == 0x04 && early));
		KUNIT_ASSERT_TRUE(test, command->len <= 4);
	}
	KUNIT_ASSERT_TRUE(test, !to_flash && paused_ms <= 3000);
}

static void check_panel(struct kunit *test, const struct epaper_panel *glass,
			const struct input *input)
{
	const struct epaper_waveform *kinds[] = {
		&glass->full, &glass->quick, &glass->fast, &glass->gray,
	};

	KUNIT_ASSERT_TRUE(test, glass->width >= 64 && glass->ram_x + glass->width <= 136);
	KUNIT_ASSERT_TRUE(test, glass->height >= 64 && glass->ram_y + glass->height <= 200);
	KUNIT_ASSERT_TRUE(test, glass->ram_x % 8 == 0 && glass->ram_width <= 136);
	KUNIT_ASSERT_TRUE(test, glass->palette <= (glass->gray.ms ? EPAPER_MONO : EPAPER_YELLOW));
	KUNIT_ASSERT_TRUE(test, glass->full.ms && !glass->window && glass->reset_ms <= 1000);
	check_script(test, &glass->init, true, input);
	check_script(test, &glass->closing, false, input);
	for (int i = 0; i < ARRAY_SIZE(kinds); i++) {
		KUNIT_ASSERT_TRUE(test, kinds[i]->ms <= 60000 && !(kinds[i]->load & 0x04));
		check_script(test, &kinds[i]->setup, true, input);
		check_script(test, &kinds[i]->tables, false, input);
		check_script(test, &kinds[i]->boosted, false, input);
	}
}

static struct input mutant(struct rnd_state *dice, unsigned int run, const u8 *seed,
			   size_t seed_size)
{
	size_t size = run % 2 ? seed_size + 4 : 1 + prandom_u32_state(dice) % (2 * seed_size);
	u8 *data = kmalloc(size, GFP_KERNEL | __GFP_NOFAIL);

	for (size_t i = 0; i < size; i++)
		data[i] = seed[i < seed_size ? i : HEADER_SIZE + i % (seed_size - HEADER_SIZE)];
	for (int edits = run % 5; edits; edits--) {
		u32 random = prandom_u32_state(dice);

		data[(random >> 16) % size] = random & 0x100 ? random : random % 6;
	}
	/* Most get a valid checksum, or the parser would never look further. */
	if (size >= 16 && run % 16)
		seal(data, size);
	return (struct input) { data, size };
}

static void fuzz(struct kunit *test, const u8 *seed, size_t seed_size)
{
	struct epaper_waveform_file *file = test_alloc(test, sizeof(*file));
	const size_t results = offsetof(struct epaper_waveform_file, steps);
	unsigned int accepted = 0;
	struct rnd_state dice;

	prandom_seed_state(&dice, 2026);
	for (unsigned int run = 0; run < fuzz_runs; run++) {
		struct input input = mutant(&dice, run, seed, seed_size);
		char why[EPAPER_FILE_WHY_LEN] = "";

		if (epaper_waveform_file_parse(file, &panel, input.data, input.size, why)) {
			KUNIT_ASSERT_TRUE(test, why[0]);
			KUNIT_ASSERT_TRUE(test, !memchr_inv(file, 0, results));
		} else {
			accepted++;
			for (int i = 0; i < EPAPER_SECTIONS; i++)
				check_section(test, &file->sections[i], &input);
			if (file->panel.controller)
				check_panel(test, &file->panel, &input);
		}
		kfree(input.data);
	}
	KUNIT_EXPECT_TRUE(test, accepted > fuzz_runs / 20 && accepted < fuzz_runs / 2);
}

static void mutants_of_version_1_are_sound_or_refused_whole(struct kunit *test)
{
	fuzz(test, version_1, sizeof(version_1));
}

static void mutants_of_version_2_are_sound_or_refused_whole(struct kunit *test)
{
	fuzz(test, version_2, sizeof(version_2));
}

/* No mutant is long enough for this. */
static void steps_are_counted_across_scripts(struct kunit *test)
{
	static const u8 pause[] = { 0, 1, 0, 0 };
	const size_t init_at = HEADER_SIZE + 22, closing_at = init_at + 33;
	struct epaper_waveform_file *file = test_alloc(test, sizeof(*file));
	u8 *data = test_alloc(test, EPAPER_FILE_MAX_SIZE);
	char why[EPAPER_FILE_WHY_LEN];

	/* The seed has eight steps. */
	for (int count = EPAPER_FILE_MAX_STEPS - 9; count < EPAPER_FILE_MAX_STEPS - 6; count++) {
		size_t size = sizeof(version_2) + count * sizeof(pause) + 4;
		u8 *next = data + closing_at;

		memcpy(data, version_2, closing_at);
		*next++ = count;
		for (int i = 0; i < count; i++, next += sizeof(pause))
			memcpy(next, pause, sizeof(pause));
		memcpy(next, version_2 + closing_at + 1, sizeof(version_2) - closing_at - 1);
		seal(data, size);
		KUNIT_EXPECT_EQ(test, epaper_waveform_file_parse(file, &panel, data, size, why),
				count + 8 > EPAPER_FILE_MAX_STEPS ? -EINVAL : 0);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(reads_version_1),
	KUNIT_CASE(reads_version_2),
	KUNIT_CASE(steps_are_counted_across_scripts),
	KUNIT_CASE_SLOW(mutants_of_version_1_are_sound_or_refused_whole),
	KUNIT_CASE_SLOW(mutants_of_version_2_are_sound_or_refused_whole),
	{}
};

static struct kunit_suite suite = { .name = "epaper-waveform-file", .test_cases = cases };
kunit_test_suite(suite);
