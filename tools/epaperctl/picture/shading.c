// SPDX-License-Identifier: GPL-2.0-only
/*
 * A photograph with few colours, such as a GIF, is all flat patches with sharp edges, and so is
 * much artwork. Such patches are shading, and must not be taken for fills and letters.
 *
 * The page and its cards and bars have straight sides. Whatever else hangs together is one
 * object: a letter, a chart or a picture. Only a picture has faint, ragged steps all over.
 */

#include "page.h"

/* A side of this many pixels is straight by design. */
#define STRAIGHT	16

/* JPEG's ripples lie within one block's width of a step of this height. */
#define STRONG_STEP	64
#define RIPPLE_REACH	7

/* An object is a picture if, beyond a few, one in so many pixels of its inside is a corner. */
#define FEW_CORNERS	16
#define SHADED		64

/* Whether @at's area ends towards @across, and does so for STRAIGHT pixels of steps @along. */
static bool starts_side(const struct page *page, int at, int along, int across)
{
	const int *label = page->labels + at;

	for (int i = 0; i < STRAIGHT; i++)
		if (label[i * along] != *label || (across && label[i * along + across] == *label))
			return false;
	return true;
}

static void measure_sides(struct page *page)
{
	const int width = page->width, height = page->height;

	for (int y = 0, at = 0; y < height; y++) {
		for (int x = 0; x < width; x++, at++) {
			int sides = 0;

			if (!page->labels[at])
				continue;
			if (x + STRAIGHT <= width)
				sides += starts_side(page, at, 1, y ? -width : 0) +
					 starts_side(page, at, 1, y < height - 1 ? width : 0);
			if (y + STRAIGHT <= height)
				sides += starts_side(page, at, width, x ? -1 : 0) +
					 starts_side(page, at, width, x < width - 1 ? 1 : 0);
			area_at(page, at)->straight += sides;
		}
	}
}

static bool is_ruled(const struct area *area)
{
	return area->straight >= longer_side(area->box) + shorter_side(area->box);
}

/* Flags the @corners of all steps in light, and the pixels that JPEG may have @rippled. */
static void find_steps(const struct page *page, uint8_t *corners, uint8_t *rippled)
{
	const int width = page->width;

	for (int y = 1; y < page->height; y++) {
		for (int at = y * width + 1; at < (y + 1) * width; at++) {
			const uint32_t *here = page->pixels + at, *above = here - width;

			if (here[0] == here[-1] && here[0] == above[0] && here[0] == above[-1])
				continue;
			rippled[at] = color_gap(here[0], here[-1]) >= STRONG_STEP ||
				      color_gap(here[0], above[0]) >= STRONG_STEP;
			corners[at] = ABS(luma_of(here[0]) - luma_of(here[-1]) -
					  luma_of(above[0]) + luma_of(above[-1])) >= NOISE;
		}
	}
	dilate(page, rippled, RIPPLE_REACH);
}

/* Takes the areas that are only shading off the page. */
void drop_shading(struct page *page)
{
	int total = page->width * page->height;
	g_autofree uint8_t *pending = allocate(total, 1), *outside = allocate(total, 1);
	g_autofree uint8_t *corners = allocate(total, 1), *rippled = allocate(total, 1);

	measure_sides(page);
	find_steps(page, corners, rippled);
	for (int at = 0; at < total; at++) {
		outside[at] = is_ruled(area_at(page, at));
		pending[at] = !outside[at];
	}
	/* An object's own outline may be faint and round. */
	dilate(page, outside, 3);
	for (int start = 0; start < total; start++) {
		int count = pending[start] ? gather(page, start, pending) : 0;
		int inside = 0, ragged = 0;

		for (int i = 0; i < count; i++) {
			int at = page->queue[i];

			if (outside[at] || rippled[at])
				continue;
			inside++;
			ragged += corners[at];
		}
		for (int i = 0; i < count && ragged > FEW_CORNERS + inside / SHADED; i++) {
			page->labels[page->queue[i]] = 0;
			page->shaded[page->queue[i]] = true;
		}
	}
}
