/* SPDX-License-Identifier: GPL-2.0-only */
/* The mix of inks for any pixel, quickly. */
#ifndef MIXER_H
#define MIXER_H

#include "gamut.h"

/* Those inks that have a share. */
struct mix {
	int count;
	int inks[LANES];
	float shares[LANES];
};

struct mixer;

struct mixer *mixer_new(const struct palette *palette);
void mixer_mix(struct mixer *mixer, uint32_t color, struct mix *mix);
int ink_in_pattern(const struct mix *mix, unsigned int x, unsigned int y);

#endif
