// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading uploaded waveform tables. On all these chips level 1 pushes towards
 * black, 2 towards white and 3 towards the accent. The last push decides.
 */

#include "sim.h"

/* Fewer frames than this are a nudge, and no visible flash. */
#define FLASH_FRAMES	3

struct tally {
	struct sim_drive drive;
	int frames[4];
};

static void push(struct tally *tally, int level, int frames, int repeats)
{
	static const int inks[] = { INK_KEEP, INK_BLACK, INK_WHITE, INK_RED };

	if (!frames || !repeats)
		return;
	tally->drive.hash = sim_hash(sim_hash(tally->drive.hash, level + 1), frames);
	tally->frames[level] += frames * repeats;
	if (level)
		tally->drive.ink = inks[level];
}

/* Four phases, with their levels in one byte. */
static void push_four(struct tally *tally, u8 levels, const u8 *frames, int repeats)
{
	for (int phase = 0; phase < 4; phase++)
		push(tally, levels >> (6 - 2 * phase) & 3, frames[phase], repeats);
}

/* Group count, four bytes of level and frames, and a count for each pair of them. */
static void seven_byte_groups(struct tally *tally, const u8 *table)
{
	for (const u8 *group = table; group < table + 42; group += 7)
		for (int phase = 0; phase < 4; phase++)
			push(tally, group[1 + phase] >> 6, group[1 + phase] & 0x3f,
			     group[0] * group[5 + phase / 2]);
}

/* Five rows of levels, then the timing of each group. Counts start at once. */
static void solomon_rows(struct tally *tally, const u8 *table, int index, int groups, int size)
{
	for (int group = 0; group < groups; group++) {
		const u8 *timing = table + 5 * groups + group * size;
		const u8 frames[] = {
			timing[0], timing[1], timing[size == 7 ? 3 : 2], timing[size == 7 ? 4 : 3]
		};

		push_four(tally, table[index * groups + group], frames, timing[size - 1] + 1);
	}
}

/*
 * UltraChip keeps each table in a register of its own, and @index is unused.
 * Solomon keeps all in one, and @index is (second plane << 1 | first plane).
 */
struct sim_drive sim_decode(enum sim_table_format format, const u8 *table, int index)
{
	/* The SSD1683 orders its tables as UltraChip does: VCOM, WW, BW, WB, BB. */
	static const int ssd1683_order[] = { 4, 2, 3, 1 };
	struct tally tally = { .drive.ink = INK_KEEP };

	switch (format) {
	case TABLE_UC_SIX:
		for (const u8 *group = table; group < table + 42; group += 6)
			push_four(&tally, group[0], group + 1, group[5]);
		break;
	case TABLE_UC_SEVEN:
		seven_byte_groups(&tally, table);
		break;
	case TABLE_UC8159:
		for (const u8 *group = table; group < table + 260; group += 13)
			for (int phase = 0; phase < 8; phase++)
				push(&tally, group[1 + phase / 2] >> (phase % 2 ? 0 : 4) & 3,
				     group[5 + phase], group[0]);
		break;
	case TABLE_SSD1608:
		for (int phase = 0; phase < 20; phase++)
			push(&tally, table[phase] >> 2 * index & 3,
			     table[20 + phase / 2] >> phase % 2 * 4 & 15, 1);
		break;
	case TABLE_IL3895:
		for (int phase = 0; phase < 10; phase++)
			push(&tally, table[phase] >> 2 * index & 3, table[16 + phase] & 31, 1);
		break;
	case TABLE_SSD1675:
		solomon_rows(&tally, table, index, 7, 5);
		break;
	case TABLE_SSD1677:
		solomon_rows(&tally, table, index, 10, 5);
		break;
	case TABLE_SSD1680:
		solomon_rows(&tally, table, index, 12, 7);
		break;
	case TABLE_SSD1683:
		seven_byte_groups(&tally, table + 42 * ssd1683_order[index]);
		break;
	case TABLE_IL0376:
		break;
	}
	tally.drive.flashes = tally.frames[1] >= FLASH_FRAMES && tally.frames[2] >= FLASH_FRAMES;
	return tally.drive;
}
