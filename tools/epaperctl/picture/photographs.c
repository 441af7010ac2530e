// SPDX-License-Identifier: GPL-2.0-only
/* Which fill each pixel lies on. What lies on none is a photograph. */

#include <string.h>

#include "page.h"

/* Whatever holds a square of this radius with nothing flat in it is a photograph. */
#define PHOTO_RADIUS	4

/* Gives each pixel of a fringe the nearest fill. What no fill reaches is a photograph. */
static void spread_grounds(struct page *page)
{
	int total = page->width * page->height, count = 0;

	for (int at = 0; at < total; at++)
		page->grounds[at] = page->kinds[at] == FILL ? at : -1;
	for (int at = 0; at < total; at++) {
		struct box box;

		if (page->kinds[at] != FRINGE)
			continue;
		box = around(page, at, 1);
		for_each_in(page, box, other)
			if (page->kinds[other] == FILL)
				page->grounds[at] = other;
		if (page->grounds[at] >= 0)
			page->queue[count++] = at;
	}
	for (int next = 0; next < count; next++) {
		struct box box = around(page, page->queue[next], 1);

		for_each_in(page, box, at) {
			if (page->kinds[at] != FRINGE || page->grounds[at] >= 0)
				continue;
			page->grounds[at] = page->grounds[page->queue[next]];
			page->queue[count++] = at;
		}
	}
}

/* Sets each flag that is within @radius of a set one: across the page, and then down. */
void dilate(const struct page *page, uint8_t *flags, int radius)
{
	const int width = page->width, height = page->height;
	g_autofree int *ends = allocate(width, sizeof(*ends));

	for (uint8_t *row = flags; row < flags + width * height; row += width) {
		for (int x = 0, until = -1; x < width + radius; x++) {
			if (x < width && row[x])
				until = x + 2 * radius;
			if (x >= radius)
				row[x - radius] = x <= until;
		}
	}
	for (int y = 0; y < height + radius; y++) {
		for (int x = 0; x < width && y < height; x++)
			if (flags[y * width + x])
				ends[x] = y + 2 * radius + 1;
		for (int x = 0; x < width && y >= radius; x++)
			flags[(y - radius) * width + x] = y < ends[x];
	}
}

/* Between small letters the ground shows in specks, too small to be areas. */
static bool shows_ground(const struct page *page, int at)
{
	struct box span = box_at(page, at);

	if (page->shaded[at] ||
	    color_gap(page->pixels[at], page->pixels[page->grounds[at]]) >= RIPPLE)
		return false;
	enclose(&span, box_at(page, page->grounds[at]));
	return longer_side(span) <= 2 * PHOTO_RADIUS;
}

void find_photographs(struct page *page)
{
	int total = MAX(page->width * page->height, 1);
	g_autofree uint8_t *flags = allocate(total, 1);

	spread_grounds(page);
	for (int at = 0; at < total; at++)
		flags[at] = area_at(page, at)->thickness || shows_ground(page, at);
	dilate(page, flags, PHOTO_RADIUS);
	if (!memchr(flags, false, total))
		return;
	for (int at = 0; at < total; at++)
		flags[at] = !flags[at];
	dilate(page, flags, PHOTO_RADIUS + 1);
	for (int at = 0; at < total; at++)
		if (flags[at] && page->kinds[at] != FILL)
			page->kinds[at] = PHOTOGRAPH;
	spread_grounds(page);
	for (int at = 0; at < total; at++)
		if (page->grounds[at] < 0)
			page->kinds[at] = PHOTOGRAPH;
}
