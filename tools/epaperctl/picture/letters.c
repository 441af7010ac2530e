// SPDX-License-Identifier: GPL-2.0-only
/* Which areas are thick letters, which get a solid ink like thin ones, and not a pattern. */

#include "page.h"

/* An area thinner than this has no room for a pattern. */
#define THINNEST_FILL	6

/* A faint one may be thinner, since a solid ink would overstate it. */
#define THINNEST_FAINT_FILL	4

/* The stem and the height of a bold letter of some 250 pixels. */
#define THICKEST_LETTER	56
#define TALLEST_LETTER	300

/* The largest square that ends at a pixel is one more than the least of its three neighbours'. */
static void measure_thickness(struct page *page)
{
	int *squares = page->queue;

	for (int y = 0, at = 0; y < page->height; y++) {
		for (int x = 0; x < page->width; x++, at++) {
			struct area *area = area_at(page, at);
			int above = at - page->width, label = page->labels[at];

			squares[at] = 1;
			if (!area->thickness || !x || !y || page->labels[at - 1] != label ||
			    page->labels[above] != label || page->labels[above - 1] != label)
				continue;
			squares[at] = MIN(squares[at - 1], squares[above]);
			squares[at] = MIN(squares[at], squares[above - 1]) + 1;
			area->thickness = MAX(area->thickness, squares[at]);
		}
	}
}

/* A bent stroke: unlike a bar it leaves much of its box empty, unlike a wedge it does not taper. */
static bool has_letter_shape(const struct area *area)
{
	int length = longer_side(area->box), breadth = shorter_side(area->box);

	return area->thickness <= THICKEST_LETTER && length <= MIN(TALLEST_LETTER, 4 * breadth) &&
	       5 * area->thickness <= 2 * length && area->count >= area->thickness * length &&
	       area->count < 0.82 * length * breadth;
}

/* The largest area of another colour in @box, or NULL. */
static const struct area *ground_in(const struct page *page, struct box box, uint32_t color)
{
	const struct area *ground = NULL;

	for_each_in(page, box, at) {
		const struct area *area = area_at(page, at);

		if (area->thickness && (!ground || area->count > ground->count) &&
		    color_gap(area->color, color) > RIPPLE / 2)
			ground = area;
	}
	return ground;
}

/* The pixels in and around @area that are neither of its colour nor of @ground's. */
static int count_foreign(const struct page *page, const struct area *area, uint32_t ground)
{
	struct box box = widen(page, area->box, THINNEST_FILL);
	int foreign = 0;

	for_each_in(page, area->box, at)
		foreign += contrast_with_both(page->pixels[at], area->color, ground) >= VISIBLE;
	if (area->thickness < THINNEST_FILL)
		return foreign;
	for_each_in(page, box, at)
		foreign += area_at(page, at)->thickness >= THINNEST_FILL &&
			   contrast_of(page->pixels[at], area->color) >= VISIBLE &&
			   contrast_of(page->pixels[at], ground) >= VISIBLE;
	return foreign;
}

/* A letter stands alone on its ground. A badge has text on it, and a ring chart has more slices. */
static bool is_letter(const struct page *page, const struct area *area)
{
	bool thin = area->thickness < THINNEST_FILL;
	const struct area *ground;

	if (!thin && !has_letter_shape(area))
		return false;
	/* A chart's line is drawn as a letter is, whatever else its box holds. */
	if (thin && area->count < longer_side(area->box) * shorter_side(area->box) / 4)
		return true;
	ground = ground_in(page, widen(page, area->box, THINNEST_FILL), area->color);
	if (!ground || contrast_of(ground->color, area->color) < 1.5 * VISIBLE)
		return area->thickness < THINNEST_FAINT_FILL;
	if (!thin && longer_side(ground->box) <= longer_side(area->box))
		return false;
	return count_foreign(page, area, ground->color) <= area->count / 32;
}

/* An l or a full stop has the shape of a fill, but stands beside a letter of its own kind. */
void find_letters(struct page *page)
{
	int count = 0;

	measure_thickness(page);
	for (guint label = 1; label < page->areas->len; label++) {
		struct area *area = &g_array_index(page->areas, struct area, label);

		area->is_letter = is_letter(page, area);
		if (area->is_letter && area->thickness >= THINNEST_FAINT_FILL &&
		    longer_side(area->box) <= TALLEST_LETTER)
			page->queue[count++] = label;
	}
	while (count) {
		const struct area *letter = &g_array_index(page->areas, struct area,
							   page->queue[--count]);
		struct box reach = widen(page, letter->box, 4 * letter->thickness);

		for_each_in(page, reach, at) {
			struct area *other = area_at(page, at);

			if (other->is_letter || !other->thickness ||
			    color_gap(other->color, letter->color) > RIPPLE / 2 ||
			    other->thickness > 1.6 * letter->thickness ||
			    longer_side(other->box) > 16 * letter->thickness)
				continue;
			other->is_letter = true;
			page->queue[count++] = page->labels[at];
		}
	}
}
