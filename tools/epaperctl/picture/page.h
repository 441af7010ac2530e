/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * --dither auto reads a picture as a page: flat fills, marks that lie on them (letters and lines),
 * and photographs. In this order:
 *
 *   areas.c        finds the areas of one colour;
 *   shading.c      drops those that are only the shading of a picture;
 *   letters.c      tells those that are thick letters from those that are fills;
 *   photographs.c  gives each other pixel the fill that it lies on, or calls it a photograph;
 *   marks.c        decides which of those pixels are part of a letter or a line;
 *   clean.c        gives fills and marks their inks.
 *
 * Photographs are left to error diffusion.
 */
#ifndef PAGE_H
#define PAGE_H

#include <math.h>

#include "picture.h"

/* Colours this close are one colour. */
#define NOISE		3

/* JPEG and scaling leave ripples of about this height. */
#define RIPPLE		24

/* So many pixels of exactly one colour are no accident, whatever their edge is like. */
#define LARGE_AREA	4096

/* A line or an edge with less contrast than this is not drawn. */
#define VISIBLE		40

enum kind {
	PHOTOGRAPH,
	FILL,
	/* Near a fill, and given the fill's ink: a soft edge, a shadow, JPEG's ripples. */
	FRINGE,
	MARK,
};

/* Inclusive. */
struct box {
	int left, top, right, bottom;
};

/* Connected pixels of one colour: a fill, or the inside of a thick letter. */
struct area {
	uint32_t color;
	struct box box;
	/* Its pixels; and at least how many of them have exactly its colour. */
	int count, votes;
	/* The side of the largest square that fits inside; 0 for the area that stands for none. */
	int thickness;
	/* The length of its straight sides. */
	int straight;
	bool is_letter;
};

/* Pixels are numbered row by row, and each array has one entry a pixel. */
struct page {
	int width, height;
	uint32_t *pixels;
	uint8_t *kinds;
	/* Whether the pixel belongs to an object that shading.c took for a picture. */
	uint8_t *shaded;
	/* The pixel's place in @areas. The first of those stands for none. */
	int *labels;
	GArray *areas;
	/* The pixel of the fill that this pixel lies on; -1 in a photograph. */
	int *grounds;
	/* Room for a flood fill. */
	int *queue;
};

#define for_each_in(page, box, at)								\
	for (int row_ = (box).top; row_ <= (box).bottom; row_++)				\
		for (int at = row_ * (page)->width + (box).left,				\
		     last_ = at + (box).right - (box).left; at <= last_; at++)

static inline struct box box_at(const struct page *page, int at)
{
	int x = at % page->width, y = at / page->width;

	return (struct box) { x, y, x, y };
}

/* Larger by @margin on each side, as far as the page goes. */
static inline struct box widen(const struct page *page, struct box box, int margin)
{
	return (struct box) {
		MAX(box.left - margin, 0), MAX(box.top - margin, 0),
		MIN(box.right + margin, page->width - 1), MIN(box.bottom + margin, page->height - 1)
	};
}

static inline struct box around(const struct page *page, int at, int radius)
{
	return widen(page, box_at(page, at), radius);
}

static inline void enclose(struct box *box, struct box other)
{
	*box = (struct box) {
		MIN(box->left, other.left), MIN(box->top, other.top),
		MAX(box->right, other.right), MAX(box->bottom, other.bottom)
	};
}

static inline int longer_side(struct box box)
{
	return MAX(box.right - box.left, box.bottom - box.top) + 1;
}

static inline int shorter_side(struct box box)
{
	return MIN(box.right - box.left, box.bottom - box.top) + 1;
}

static inline struct area *area_at(const struct page *page, int at)
{
	return &g_array_index(page->areas, struct area, page->labels[at]);
}

/* From 0 to 255. Half of a letter's pixel has half of the letter's contrast. */
static inline int contrast_of(uint32_t a, uint32_t b)
{
	int red = channel_of(a, 0) - channel_of(b, 0), green = channel_of(a, 1) - channel_of(b, 1);
	int blue = channel_of(a, 2) - channel_of(b, 2);

	return sqrtf(red * red + 2 * green * green + blue * blue) / 2;
}

/* How far @color is from being a blend of the two others. */
static inline int contrast_with_both(uint32_t color, uint32_t one, uint32_t other)
{
	uint32_t blend = 0;

	for (int i = 0; i < 3; i++)
		blend = blend << 8 | CLAMP(channel_of(color, i),
					   MIN(channel_of(one, i), channel_of(other, i)),
					   MAX(channel_of(one, i), channel_of(other, i)));
	return contrast_of(color, blend);
}

/* WHITE or BLACK for a colour that is meant as a white or a black page; else the colour itself. */
static inline uint32_t as_paper(uint32_t color)
{
	if (color_gap(color, WHITE) < 28)
		return WHITE;
	return luma_of(color) < 64 && chroma_of(color) < 48 ? BLACK : color;
}

/* areas.c */
bool find_fills(struct page *page);

/* shading.c */
void drop_shading(struct page *page);

/* letters.c */
void find_letters(struct page *page);

/* photographs.c */
void dilate(const struct page *page, uint8_t *flags, int radius);
void find_photographs(struct page *page);

/* marks.c */
void find_marks(struct page *page);
int gather(const struct page *page, int start, uint8_t *pending);

#endif
