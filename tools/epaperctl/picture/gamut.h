/* SPDX-License-Identifier: GPL-2.0-only */
/* Which inks, in which shares, look most like a colour. */
#ifndef GAMUT_H
#define GAMUT_H

#include "picture.h"

/* The most inks of a palette that is not grey, rounded up to what vector units like. */
#define LANES	8

/* Linear light, with the glass's white as 1. */
struct light {
	float rgb[3];
};

float linear_level(int level);
struct light ink_light(const struct palette *palette, int ink);
void best_shares(const struct palette *palette, uint32_t color, float *shares);

#endif
