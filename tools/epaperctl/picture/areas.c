// SPDX-License-Identifier: GPL-2.0-only
/* The areas of one colour on a page. */

#include "page.h"

/* A flood fill, whose pixels are in the page's queue. */
struct flood {
	struct page *page;
	/* NOISE or RIPPLE: how far a pixel may be from the first. */
	int tolerance;
	/* For each pixel, the first pixel of the flood that took it; or 0. */
	int *taken;
	struct area area;
	int edges, sharp_edges, smooth_edges;
};

static bool is_seed(const struct page *page, int at, int tolerance)
{
	const uint32_t *pixel = page->pixels + at;

	for (int y = -1; y <= 1; y++)
		for (int x = -1; x <= 1; x++)
			if (color_gap(pixel[y * page->width + x], *pixel) > tolerance / 2)
				return false;
	return true;
}

/* A white or black page may also shade slowly, as under a card's shadow. */
static bool continues(const struct flood *flood, uint32_t last, uint32_t next)
{
	uint32_t seed = flood->page->pixels[flood->page->queue[0]];

	return color_gap(next, seed) <= flood->tolerance ||
	       (as_paper(next) == as_paper(seed) && color_gap(next, last) < NOISE);
}

static bool is_sharp(const struct flood *flood, const uint32_t *pixel, int step, int room)
{
	bool sharp = flood->tolerance == NOISE && color_gap(pixel[step], *pixel) > NOISE;

	for (int i = 1; i <= MIN(room, 3); i++)
		sharp |= color_gap(pixel[i * step], *pixel) >= 3 * flood->tolerance;
	return sharp;
}

/* Looks one @step on from @at, towards the page's border, which is @room steps away. */
static inline void step_from(struct flood *flood, int at, int step, int room)
{
	const uint32_t *pixel = flood->page->pixels + at;

	if (!room || flood->taken[at + step] == flood->taken[at])
		return;
	if (!flood->taken[at + step] &&
	    (pixel[step] == *pixel || continues(flood, *pixel, pixel[step]))) {
		flood->taken[at + step] = flood->taken[at];
		flood->page->queue[flood->area.count++] = at + step;
	} else {
		flood->edges++;
		flood->sharp_edges += is_sharp(flood, pixel, step, room);
		flood->smooth_edges += color_gap(pixel[step], *pixel) <= NOISE;
	}
}

static void run_flood(struct flood *flood, int seed)
{
	struct page *page = flood->page;
	struct area *area = &flood->area;

	*area = (struct area) { .box = box_at(page, seed), .count = 1, .thickness = 1 };
	page->queue[0] = seed;
	flood->taken[seed] = seed;
	for (int next = 0; next < area->count; next++) {
		int at = page->queue[next];
		struct box here = box_at(page, at);

		enclose(&area->box, here);
		/* Boyer and Moore's vote for the colour that most pixels have. */
		if (!area->votes)
			area->color = page->pixels[at];
		area->votes += page->pixels[at] == area->color ? 1 : -1;
		step_from(flood, at, -1, here.left);
		step_from(flood, at, 1, page->width - 1 - here.left);
		step_from(flood, at, -page->width, here.top);
		step_from(flood, at, page->width, page->height - 1 - here.top);
	}
}

static uint32_t mean_color(const struct page *page, int count)
{
	uint32_t color = 0;

	for (int channel = 0; channel < 3; channel++) {
		int64_t sum = count / 2;

		for (int i = 0; i < count; i++)
			sum += channel_of(page->pixels[page->queue[i]], channel);
		color = color << 8 | sum / count;
	}
	return color;
}

static void try_area(struct page *page, int seed, int tolerance)
{
	struct flood flood = { page, tolerance, page->grounds };
	struct area *area = &flood.area;
	bool sharp;

	run_flood(&flood, seed);
	/* A drawn area ends in a sharp edge, while a patch of sky fades into the next. */
	sharp = flood.sharp_edges >= 0.8 * flood.edges;
	if (tolerance == RIPPLE) {
		/* Ripples reach a few pixels from an edge, so a large uneven area is a sky. */
		if (!sharp || area->count > page->width * page->height / 8)
			return;
		/* The end of a gradient is sharp all round, but for the side where it goes on. */
		if (flood.smooth_edges > shorter_side(area->box) / 2)
			return;
		area->color = mean_color(page, area->count);
	} else if (area->votes < LARGE_AREA) {
		/* A small area with no colour of its own is a smooth spot in a photograph. */
		if (!sharp || (area->count < LARGE_AREA && area->votes < area->count / 8))
			return;
	}
	/* A burnt-out sky is flat, but its shading belongs to the photograph. */
	for (int i = 0; i < area->count; i++)
		if (sharp || color_gap(page->pixels[page->queue[i]], area->color) <= NOISE)
			page->labels[page->queue[i]] = page->areas->len;
	g_array_append_val(page->areas, *area);
}

/* A second search may swallow small areas of the first, such as the middle of a rippled letter. */
static void find_areas(struct page *page, int tolerance)
{
	for (int at = 0; at < page->width * page->height; at++)
		page->grounds[at] = area_at(page, at)->count >= LARGE_AREA ? -1 : 0;
	for (int y = 1; y < page->height - 1; y++)
		for (int at = y * page->width + 1; at < (y + 1) * page->width - 1; at++)
			if (!page->grounds[at] && !page->labels[at] && is_seed(page, at, tolerance))
				try_area(page, at, tolerance);
}

/* No camera gives so many pixels of exactly one colour with a sharp edge around them. */
static bool has_drawn_area(const struct page *page)
{
	for (guint label = 1; label < page->areas->len; label++) {
		const struct area *area = &g_array_index(page->areas, struct area, label);

		if (area->votes >= LARGE_AREA / 16 || area->count > page->width * page->height / 8)
			return true;
	}
	return false;
}

/* Sorts the pixels into fills, fringes and photographs. Returns whether there is any fill. */
bool find_fills(struct page *page)
{
	bool found = false;

	g_array_set_size(page->areas, 1);
	find_areas(page, NOISE);
	if (!has_drawn_area(page))
		return false;
	find_areas(page, RIPPLE);
	drop_shading(page);
	find_letters(page);
	for (int at = 0; at < page->width * page->height; at++) {
		const struct area *area = area_at(page, at);

		page->kinds[at] = area->thickness && !area->is_letter ? FILL : FRINGE;
		found |= page->kinds[at] == FILL;
	}
	if (found)
		find_photographs(page);
	return found;
}
