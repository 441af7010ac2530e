// SPDX-License-Identifier: GPL-2.0-only
/*
 * --dither auto. A ground is a flat area with sharp edges; what is thin and lies
 * on one is text or a line. Those get solid inks, which diffusion then leaves alone.
 */

#include <stdlib.h>
#include <string.h>

#include "picture.h"

/* A ground grows from a square of this radius, flat within FLAT, while it stays within NOISE. */
#define SEED_RADIUS	2
#define FLAT		1
#define NOISE		3
#define LEAST_PIXELS	100

/* Its edge is sharp where the colour moves this far within STROKE_RADIUS; a sky's does not. */
#define SHARP		8
#define LEAST_SHARP_PERCENT	70

/* A ground this near to an ink is that ink. */
#define NEAR_INK	28

/* Whatever holds a square of this radius is a photograph. */
#define STROKE_RADIUS	3

/* A stroke must stand out this far, and a pixel must be this much of it. */
#define LEAST_CONTRAST	48
#define COVERED_PERCENT	42

#define RIM_RADIUS	2

enum kind { UNSEEN, GROWING, GROUND, HOLE, SOFT, THICK, RIM };

struct page {
	const struct picture *picture;
	uint8_t *kinds;
	int *queue;
};

#define for_each_around(page, x, y, radius, at)							\
	for (int row_ = MAX((y) - (radius), 0);							\
	     row_ <= MIN((y) + (radius), (page)->picture->height - 1); row_++)			\
		for (int at = row_ * (page)->picture->width + MAX((x) - (radius), 0),		\
		     last_ = row_ * (page)->picture->width +					\
			     MIN((x) + (radius), (page)->picture->width - 1); at <= last_; at++)

static bool is_seed(const struct page *page, int x, int y)
{
	const uint32_t *pixels = page->picture->pixels;

	for_each_around(page, x, y, SEED_RADIUS, at)
		if (color_gap(pixels[at], pixels[y * page->picture->width + x]) > FLAT)
			return false;
	return true;
}

static bool is_sharp(const struct picture *picture, int x, int y, int dx, int dy, uint32_t ground)
{
	for (int i = 0; i < STROKE_RADIUS; i++, x += dx, y += dy)
		if (x < 0 || y < 0 || x >= picture->width || y >= picture->height ||
		    color_gap(picture->pixels[y * picture->width + x], ground) >= SHARP)
			return true;
	return false;
}

/* From one exact colour straight to another, as between two pale cards. */
static bool is_step(const struct picture *picture, int x, int y, int dx, int dy, uint32_t ground)
{
	const uint32_t *here = picture->pixels + y * picture->width + x;
	int step = dy * picture->width + dx;

	if (dx ? x < 2 || x >= picture->width - 2 : y < 2 || y >= picture->height - 2)
		return false;
	return here[-2 * step] == ground && here[step] == here[2 * step];
}

/* Returns whether the area around @seed is a ground. */
static bool grow(struct page *page, int seed)
{
	static const int steps[][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
	const struct picture *picture = page->picture;
	const uint32_t color = picture->pixels[seed];
	int count = 1, edges = 0, sharp_edges = 0;
	bool is_ground;

	page->queue[0] = seed;
	page->kinds[seed] = GROWING;
	for (int next = 0; next < count; next++) {
		for (int i = 0; i < 4; i++) {
			int dx = steps[i][0], dy = steps[i][1];
			int x = page->queue[next] % picture->width + dx;
			int y = page->queue[next] / picture->width + dy;
			int at = y * picture->width + x;

			if (x < 0 || y < 0 || x >= picture->width || y >= picture->height)
				continue;
			if (color_gap(picture->pixels[at], color) > NOISE) {
				edges++;
				sharp_edges += is_sharp(picture, x, y, dx, dy, color) ||
					       is_step(picture, x, y, dx, dy, color);
			} else if (page->kinds[at] == UNSEEN) {
				page->kinds[at] = GROWING;
				page->queue[count++] = at;
			} else if (page->kinds[at] == SOFT) {
				edges++;
			}
		}
	}
	is_ground = count >= LEAST_PIXELS &&
		    100.0 * sharp_edges >= (double)LEAST_SHARP_PERCENT * edges;
	for (int i = 0; i < count; i++)
		page->kinds[page->queue[i]] = is_ground ? GROUND : SOFT;
	return is_ground;
}

static bool find_grounds(struct page *page)
{
	const struct picture *picture = page->picture;
	bool found = false;

	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			if (page->kinds[y * picture->width + x] == UNSEEN && is_seed(page, x, y))
				found |= grow(page, y * picture->width + x);
	return found;
}

/* The ground shows through the holes of letters. Those lie within a stroke's width of it. */
static void find_holes(struct page *page)
{
	const struct picture *picture = page->picture;
	const int count = picture->width * picture->height;
	const int steps[] = { 1, -1, picture->width, -picture->width };

	for (int at = 0; at < count; at++) {
		for (int i = 0; i < 4 * STROKE_RADIUS && page->kinds[at] != GROUND; i++) {
			int beyond = at + steps[i % 4] * (2 + i / 4);

			if (beyond >= 0 && beyond < count && page->kinds[beyond] == GROUND &&
			    color_gap(picture->pixels[at], picture->pixels[beyond]) < SHARP)
				page->kinds[at] = HOLE;
		}
	}
}

/* Sets each of @count marks, @step apart, that is within STROKE_RADIUS of a set one. */
static void spread_line(uint8_t *marks, int count, int step)
{
	for (int i = 0, last = -STROKE_RADIUS - 1; i < count + STROKE_RADIUS; i++) {
		if (i < count && marks[i * step])
			last = i;
		if (i >= STROKE_RADIUS)
			marks[(i - STROKE_RADIUS) * step] = i - last <= 2 * STROKE_RADIUS &&
							    last >= 0;
	}
}

static void spread(uint8_t *marks, int width, int height)
{
	for (int y = 0; y < height; y++)
		spread_line(marks + y * width, width, 1);
	for (int x = 0; x < width; x++)
		spread_line(marks + x, height, width);
}

/* What is far from every ground, and all around that. */
static void find_thick(struct page *page)
{
	int width = page->picture->width, height = page->picture->height;
	g_autofree uint8_t *marks = allocate(width, height);

	for (int at = 0; at < width * height; at++)
		marks[at] = page->kinds[at] == GROUND || page->kinds[at] == HOLE;
	spread(marks, width, height);
	for (int at = 0; at < width * height; at++)
		marks[at] = !marks[at];
	spread(marks, width, height);
	for (int at = 0; at < width * height; at++)
		if (marks[at])
			page->kinds[at] = THICK;
}

static bool has_many_grays(const struct palette *palette)
{
	return is_gray(palette) && palette->count > 4;
}

static uint32_t clean_ground(const struct palette *palette, uint32_t color)
{
	/* Greys go to white or black first, so that a page is never a light grey. */
	for (int ink = 0; ink < palette->count; ink++)
		if (color_gap(color, palette->inks[ink]) <
		    (ink < 2 || !is_gray(palette) ? NEAR_INK : 9))
			return palette->inks[ink];
	return color;
}

static uint32_t ground_near(const struct page *page, int x, int y)
{
	for (int radius = 1; radius <= STROKE_RADIUS; radius++)
		for_each_around(page, x, y, radius, at)
			if (page->kinds[at] == GROUND || page->kinds[at] == HOLE)
				return page->picture->pixels[at];
	return WHITE;
}

/* The stroke's colour: its hue from all the pixels around, since one may have coloured fringes. */
static uint32_t stroke_near(const struct page *page, int x, int y, uint32_t ground, int *contrast)
{
	int sums[3] = {}, largest = 1;
	uint32_t color = 0;

	*contrast = 0;
	for_each_around(page, x, y, 1, at)
		*contrast = MAX(*contrast, color_gap(page->picture->pixels[at], ground));
	for_each_around(page, x, y, 2, at)
		for (int i = 0; i < 3; i++)
			sums[i] += channel_of(page->picture->pixels[at], i) - channel_of(ground, i);
	for (int i = 0; i < 3; i++)
		largest = MAX(largest, ABS(sums[i]));
	for (int i = 0; i < 3; i++)
		color = color << 8 | CLAMP(channel_of(ground, i) + 255 * sums[i] / largest, 0, 255);
	return color;
}

static uint32_t clean_stroke(const struct page *page, const struct palette *palette, int x, int y)
{
	uint32_t pixel = page->picture->pixels[y * page->picture->width + x];
	uint32_t ground = ground_near(page, x, y), behind = clean_ground(palette, ground), ink;
	int contrast;

	/* Greys can keep the edges smooth. */
	if (has_many_grays(palette))
		return color_gap(pixel, ground) < SHARP ? behind : nearest_ink(palette, pixel);
	ink = nearest_ink(palette, stroke_near(page, x, y, ground, &contrast));
	if (contrast < LEAST_CONTRAST ||
	    100 * color_gap(pixel, ground) < COVERED_PERCENT * contrast)
		return behind;
	if (ink == behind || (is_gray(palette) && ink != BLACK && ink != WHITE))
		return luma_of(pixel) < luma_of(ground) ? BLACK : WHITE;
	return ink;
}

/* The soft edge between two grounds also takes an ink, but that of one of them. */
static bool is_stroke(const struct page *page, const struct palette *palette,
		      const uint32_t *cleaned, int pixel)
{
	int width = page->picture->width;

	if (page->kinds[pixel] == GROUND || page->kinds[pixel] == THICK ||
	    page->kinds[pixel] == RIM || !is_ink(palette, cleaned[pixel]))
		return false;
	for_each_around(page, pixel % width, pixel / width, STROKE_RADIUS, at)
		if (page->kinds[at] == GROUND && cleaned[at] == cleaned[pixel])
			return false;
	return true;
}

/* On a ground that will be dithered, a stroke gets a rim of the opposite ink. */
static void outline(struct page *page, const struct palette *palette, uint32_t *cleaned, int x,
		    int y)
{
	int ground = y * page->picture->width + x;

	for_each_around(page, x, y, RIM_RADIUS, at) {
		if (!is_stroke(page, palette, cleaned, at))
			continue;
		cleaned[ground] = luma_of(cleaned[at]) < luma_of(cleaned[ground]) ? WHITE : BLACK;
		page->kinds[ground] = RIM;
		return;
	}
}

void keep_drawings_clean(struct picture *picture, const struct palette *palette)
{
	int count = picture->width * picture->height;
	g_autofree uint8_t *kinds = allocate(count, 1);
	/* First the queue, then the result. */
	g_autofree uint32_t *cleaned = allocate(count, sizeof(*cleaned));
	struct page page = { picture, kinds, (int *)cleaned };

	if (!find_grounds(&page))
		return;
	find_holes(&page);
	find_thick(&page);
	for (int at = 0; at < count; at++) {
		uint32_t pixel = picture->pixels[at];

		if (kinds[at] == THICK || is_ink(palette, pixel))
			cleaned[at] = pixel;
		else if (kinds[at] == GROUND)
			cleaned[at] = clean_ground(palette, pixel);
		else
			cleaned[at] = clean_stroke(&page, palette, at % picture->width,
						   at / picture->width);
	}
	for (int at = 0; at < count && !has_many_grays(palette); at++)
		if (kinds[at] != THICK && !is_ink(palette, cleaned[at]))
			outline(&page, palette, cleaned, at % picture->width, at / picture->width);
	memcpy(picture->pixels, cleaned, count * sizeof(*cleaned));
}
