// SPDX-License-Identifier: GPL-2.0-only
/* Which pixels belong to letters and lines, as a font's rasteriser decides without greys. */

#include "page.h"

/* A pixel is inked if it is covered this far; or less far, where it is a thin stroke's middle. */
#define COVERED		0.44f
#define RIDGE_COVERED	0.3f

/* Less contrast than this is noise. */
#define FAINTEST	10

/*
 * How far a pixel stands out from its ground. Where two fills meet, a blend of the two does not
 * stand out at all, and the pixel goes to the fill that it is more like.
 */
static int depth_of(const struct page *page, int at, int *ground)
{
	uint32_t pixel = page->pixels[at], own = page->pixels[*ground], other = own;
	struct box box = around(page, at, 2);
	int rival = *ground;

	for_each_in(page, box, near) {
		int fill = page->grounds[near];

		if (fill >= 0 && page->pixels[fill] != own && page->pixels[fill] != other &&
		    contrast_of(page->pixels[fill], own) > contrast_of(other, own)) {
			rival = fill;
			other = page->pixels[fill];
		}
	}
	if (contrast_of(pixel, other) < contrast_of(pixel, own))
		*ground = rival;
	return contrast_with_both(pixel, own, other);
}

static int deepest_around(const struct page *page, const uint8_t *depths, int at, int radius)
{
	struct box box = around(page, at, radius);
	int deepest = 0;

	for_each_in(page, box, near)
		deepest = MAX(deepest, depths[near]);
	return deepest;
}

/* A crisp line stays whole even where it crosses a much stronger one. */
static bool is_ridge(int before, int depth, int after, int deepest)
{
	return depth > before && depth >= after &&
	       (depth >= RIDGE_COVERED * deepest || depth > 2 * MAX(before, after));
}

static bool is_covered(const struct page *page, const uint8_t *depths, int at)
{
	struct box here = box_at(page, at), box = widen(page, here, 1);
	int depth = depths[at], deepest = deepest_around(page, depths, at, 1);

	return depth >= COVERED * deepest_around(page, depths, at, 2) ||
	       is_ridge(box.left < here.left ? depths[at - 1] : 0, depth,
			box.right > here.right ? depths[at + 1] : 0, deepest) ||
	       is_ridge(box.top < here.top ? depths[at - page->width] : 0, depth,
			box.bottom > here.bottom ? depths[at + page->width] : 0, deepest);
}

/* Moves the @pending pixels that are connected to @start into the queue, and counts them. */
int gather(const struct page *page, int start, uint8_t *pending)
{
	int count = 1;

	page->queue[0] = start;
	pending[start] = false;
	for (int next = 0; next < count; next++) {
		struct box box = around(page, page->queue[next], 1);

		for_each_in(page, box, at) {
			if (pending[at])
				page->queue[count++] = at;
			pending[at] = false;
		}
	}
	return count;
}

/* A faint line is judged by its whole length, so that it never comes out in pieces. */
static void drop_faint_lines(struct page *page, const uint8_t *depths)
{
	int total = page->width * page->height;
	g_autofree uint8_t *faint = allocate(total, 1);

	for (int at = 0; at < total; at++)
		faint[at] = page->kinds[at] == MARK && depths[at] < 2 * VISIBLE;
	for (int at = 0; at < total; at++) {
		int count = faint[at] ? gather(page, at, faint) : 0;
		int64_t excess = 0;

		for (int i = 0; i < count; i++)
			excess += depths[page->queue[i]] - VISIBLE;
		for (int i = 0; i < count && excess < 0; i++)
			page->kinds[page->queue[i]] = FRINGE;
	}
}

/* Turns the pixels of the fringes that belong to a letter or a line into marks. */
void find_marks(struct page *page)
{
	int total = page->width * page->height;
	g_autofree uint8_t *depths = allocate(total, 1);

	/* The new grounds wait in the queue, so that one pixel's choice cannot sway the next. */
	for (int at = 0; at < total; at++) {
		page->queue[at] = page->grounds[at];
		if (page->kinds[at] == FRINGE)
			depths[at] = depth_of(page, at, &page->queue[at]);
	}
	for (int at = 0; at < total; at++) {
		page->grounds[at] = page->queue[at];
		if (depths[at] >= FAINTEST && is_covered(page, depths, at))
			page->kinds[at] = MARK;
	}
	drop_faint_lines(page, depths);
}
