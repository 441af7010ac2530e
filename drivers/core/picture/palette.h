/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include "image.h"

#define EPAPER_MAX_CUTS		7

/* The words from one plane of a rule's result to the next. */
#define EPAPER_INK_WORDS	256

/**
 * struct epaper_cut - a plane through the colour cube
 * @red: weight of red
 * @green: weight of green
 * @blue: weight of blue
 * @base: the level at threshold 0
 * @slope: how much the level rises with the threshold, in quarters
 * @stripes: it has no weights, and every other column of the glass passes
 *
 * A pixel passes if its weighted sum reaches the level. The threshold, 1 to 255,
 * is the user's or the dither pattern's. Sum and level must stay less than 2^15
 * apart, and the weights of red and blue within -128 to 128 taken together.
 */
struct epaper_cut {
	s16 red, green, blue;
	int base, slope;
	bool stripes;
};

/**
 * struct epaper_levels - the levels of all cuts along eight pixels, as a rule wants them
 * @lanes: see lanes.h
 */
struct epaper_levels {
	u64 lanes[2 * EPAPER_MAX_CUTS];
};

/**
 * struct epaper_rule - how colours become inks
 * @cuts: the questions to ask of each pixel
 * @num_cuts: how many
 * @planes: how many planes its inks need
 * @apply: turns @count times 32 XRGB8888 pixels into as many words of each plane
 */
struct epaper_rule {
	const struct epaper_cut *cuts;
	unsigned int num_cuts;
	unsigned int planes;
	void (*apply)(const struct epaper_levels *levels, const u8 *pixels, u32 *inks,
		      unsigned int count);
};

const struct epaper_rule *epaper_palette_rule(enum epaper_palette palette, bool dither);
void epaper_levels_add(struct epaper_levels *levels, const struct epaper_rule *rule,
		       unsigned int pixel, int threshold, bool on_stripe);
u32 epaper_palette_color(enum epaper_palette palette, unsigned int ink);
unsigned int epaper_dither_threshold(unsigned int x, unsigned int y);

#endif
