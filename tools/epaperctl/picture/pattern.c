// SPDX-License-Identifier: GPL-2.0-only
/* A picture that shows at a glance whether offset, orientation and inks are right. */

#include <string.h>

#include "picture.h"

/* Glass of one size differs by this many columns, so that such a shift takes a row of teeth off. */
#define TOOTH		8
#define FRAME		2
#define MARGIN		(TOOTH + FRAME + 2)

/* Its own letters, so that the first picture needs no font. A row is five bits. */
#define GLYPH		5

static const char letters[] = "ABCDEFGHIKLNORTUWY";
static const uint8_t glyphs[][GLYPH] = {
	{ 14, 17, 31, 17, 17 }, { 30, 17, 30, 17, 30 }, { 15, 16, 16, 16, 15 },
	{ 30, 17, 17, 17, 30 }, { 31, 16, 30, 16, 31 }, { 31, 16, 30, 16, 16 },
	{ 15, 16, 19, 17, 15 }, { 17, 17, 31, 17, 17 }, { 14, 4, 4, 4, 14 },
	{ 17, 18, 28, 18, 17 }, { 16, 16, 16, 16, 31 }, { 17, 25, 21, 19, 17 },
	{ 14, 17, 17, 17, 14 }, { 30, 17, 30, 18, 17 }, { 31, 4, 4, 4, 4 },
	{ 17, 17, 17, 17, 14 }, { 17, 17, 21, 21, 10 }, { 17, 10, 4, 4, 4 },
};

static const struct bar {
	const char *name;
	uint32_t ink, lettering;
} bars[] = {
	{ "BLACK", BLACK, WHITE }, { "WHITE", WHITE, BLACK }, { "RED", RED, WHITE },
	{ "YELLOW", YELLOW, BLACK }, { "GREEN", GREEN, WHITE }, { "BLUE", BLUE, WHITE },
	{ "ORANGE", ORANGE, BLACK }, { "DARK", 0x808080, WHITE }, { "LIGHT", 0xc0c0c0, BLACK },
};

struct box {
	int x, y, width, height;
};

static void fill(struct picture *picture, struct box box, uint32_t color)
{
	for (int y = MAX(box.y, 0); y < MIN(box.y + box.height, picture->height); y++)
		for (int x = MAX(box.x, 0); x < MIN(box.x + box.width, picture->width); x++)
			picture->pixels[y * picture->width + x] = color;
}

static struct box inset(struct box box, int by)
{
	return (struct box) { box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by };
}

/* From the top left corner of @box, in dots of @dot pixels each way. */
static void write_word(struct picture *picture, const char *word, struct box box, int dot,
		       uint32_t color)
{
	for (; *word; word++, box.x += (GLYPH + 1) * dot) {
		const uint8_t *rows = glyphs[strchr(letters, *word) - letters];

		for (int i = 0; i < GLYPH * GLYPH; i++) {
			int x = i % GLYPH, y = i / GLYPH;
			struct box square = { box.x + x * dot, box.y + y * dot, dot, dot };

			if (rows[y] >> (GLYPH - 1 - x) & 1)
				fill(picture, square, color);
		}
	}
}

/* A bar of each ink with its name on it, so that exchanged inks contradict their names. */
static void draw_bars(struct picture *picture, struct box box, const struct palette *palette)
{
	int count = 0, longest = 1, dot;

	for (const struct bar *bar = bars; bar < bars + G_N_ELEMENTS(bars); bar++) {
		if (is_ink(palette, bar->ink)) {
			count++;
			longest = MAX(longest, (int)strlen(bar->name));
		}
	}
	box.height /= count;
	dot = MAX(1, MIN((box.width - 2) / (longest * (GLYPH + 1)), box.height / (GLYPH + 3)));
	for (const struct bar *bar = bars; bar < bars + G_N_ELEMENTS(bars); bar++) {
		int word_width = ((int)strlen(bar->name) * (GLYPH + 1) - 1) * dot;

		if (!is_ink(palette, bar->ink))
			continue;
		fill(picture, box, BLACK);
		fill(picture, inset(box, 1), bar->ink);
		write_word(picture, bar->name,
			   (struct box) { box.x + (box.width - word_width) / 2,
					  box.y + (box.height - GLYPH * dot) / 2 },
			   dot, bar->lettering);
		box.y += box.height;
	}
}

/* Above: single pixels on the left, single lines on the right. Below: black to white. */
static void draw_fine_detail(struct picture *picture, struct box box)
{
	for (int y = 0; y < box.height; y++)
		for (int x = 0; x < box.width; x++)
			fill(picture, (struct box) { box.x + x, box.y + y, 1, 1 },
			     y >= box.height / 2 ? 0x010101 * (x * 256 / box.width) :
			     (x < box.width / 2 ? x + y : x) % 2 * WHITE);
}

/* Teeth whose tips touch all four edges, on a frame. */
static void draw_edges(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int across = MIN(x, picture->width - 1 - x);
			int down = MIN(y, picture->height - 1 - y);
			int depth = MIN(across, down), along = MAX(across, down);
			int from_tip = ABS((along + TOOTH) % (2 * TOOTH) - TOOTH);

			if (depth < TOOTH + FRAME)
				picture->pixels[y * picture->width + x] =
					from_tip <= depth ? BLACK : WHITE;
		}
	}
}

struct picture test_pattern(int width, int height, const struct palette *palette)
{
	struct picture picture = blank_picture(width, height);
	struct box inside = inset((struct box) { 0, 0, width, height }, MARGIN);
	int upper = inside.height * 3 / 4, left = inside.width / 4;
	struct box lower = { MARGIN, MARGIN + upper + 2, inside.width, inside.height - upper - 2 };

	/* The ramp alone is dithered: nothing of it may spill into the rest. */
	draw_fine_detail(&picture, lower);
	reduce_to_inks(&picture, palette, DITHER_DIFFUSION);
	/* No turn or mirror leaves an F at the top left as it is. */
	write_word(&picture, "F", inside, MIN(left - 2, upper) / GLYPH, BLACK);
	draw_bars(&picture, (struct box) { inside.x + left, inside.y, inside.width - left, upper },
		  palette);
	draw_edges(&picture);
	return picture;
}
