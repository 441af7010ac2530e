/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PALETTE_H
#define EPAPER_PALETTE_H

#include "image.h"

#define EPAPER_MAX_CUTS		7
#define EPAPER_ROW_WORDS	(EPAPER_MAX_WIDTH / EPAPER_WORD_PIXELS)

/**
 * struct epaper_cut - a plane through the colour cube
 * @red: weight of red
 * @green: weight of green
 * @blue: weight of blue
 * @base: the level at threshold 0
 * @slope: how much the level rises with the threshold, in quarters
 *
 * A pixel passes if its weighted sum reaches the level. The threshold, 1 to 255,
 * is the user's or the dither pattern's. Sum and level must stay less than 2^15
 * apart, and the weights of red and blue within -128 to 128 taken together.
 */
struct epaper_cut {
	s16 red, green, blue;
	int base, slope;
};

/**
 * struct epaper_rule - how colours become inks
 * @cuts: the questions to ask of each pixel
 * @num_cuts: how many
 * @pick: given which of 32 pixels passed each cut, gives their ink planes.
 *	NULL if the one cut is the one plane.
 */
struct epaper_rule {
	struct epaper_cut cuts[EPAPER_MAX_CUTS];
	unsigned int num_cuts;
	void (*pick)(const u32 *passed, u32 *planes);
};

const struct epaper_rule *epaper_palette_rule(enum epaper_palette palette, bool dither);
unsigned int epaper_dither_threshold(unsigned int x, unsigned int y);

#endif
