// SPDX-License-Identifier: GPL-2.0-only
/* Colours are looked up in a grid whose points are worked out when they are first needed. */

#include "mixer.h"

#define GRID_STEP	16
#define GRID_SIDE	(256 / GRID_STEP + 1)
#define GRID_POINTS	(GRID_SIDE * GRID_SIDE * GRID_SIDE)

/* Less than this is rounding, and would only let a stray dot in. */
#define LEAST_SHARE	1e-4f

struct mixer {
	const struct palette *palette;
	bool gray;
	float linear[256];
	/* How far each level lies towards the next point, in linear light. */
	float fraction[256];
	bool known[GRID_POINTS];
	float shares[GRID_POINTS][LANES];
};

static int level_of(int index)
{
	return MIN(index * GRID_STEP, 255);
}

/* Returns memory for g_free(). */
struct mixer *mixer_new(const struct palette *palette)
{
	struct mixer *mixer = allocate(1, sizeof(*mixer));

	mixer->palette = palette;
	mixer->gray = is_gray(palette);
	for (int level = 0; level < 256; level++) {
		float below = linear_level(level_of(level / GRID_STEP));
		float above = linear_level(level_of(level / GRID_STEP + 1));

		mixer->linear[level] = linear_level(level);
		mixer->fraction[level] = (mixer->linear[level] - below) / (above - below);
	}
	return mixer;
}

static const float *point_at(struct mixer *mixer, int point)
{
	if (!mixer->known[point])
		best_shares(mixer->palette, level_of(point / GRID_SIDE / GRID_SIDE) << 16 |
			    level_of(point / GRID_SIDE % GRID_SIDE) << 8 |
			    level_of(point % GRID_SIDE), mixer->shares[point]);
	mixer->known[point] = true;
	return mixer->shares[point];
}

/* The greys just below and just above. The inks after black and white are in rising order. */
static void mix_grays(const struct mixer *mixer, uint32_t color, struct mix *mix)
{
	const struct palette *palette = mixer->palette;
	float light = 0.2126f * mixer->linear[channel_of(color, 0)] +
		      0.7152f * mixer->linear[channel_of(color, 1)] +
		      0.0722f * mixer->linear[channel_of(color, 2)];
	int below = 0, above = 2;
	float low, high;

	while (above < palette->count && mixer->linear[palette->inks[above] & 255] < light)
		below = above++;
	above = above == palette->count ? 1 : above;
	low = mixer->linear[palette->inks[below] & 255];
	high = mixer->linear[palette->inks[above] & 255];
	mix->count = 2;
	mix->inks[0] = below;
	mix->inks[1] = above;
	mix->shares[1] = (light - low) / (high - low);
	mix->shares[0] = 1 - mix->shares[1];
}

/* Between four points along a cell's edges, so that a grey is mixed from greys alone. */
static void mix_colors(struct mixer *mixer, uint32_t color, struct mix *mix)
{
	static const int strides[] = { GRID_SIDE * GRID_SIDE, GRID_SIDE, 1 };
	float fractions[3], shares[LANES] = {}, left = 1;
	int point = 0, order[3];

	for (int i = 0; i < 3; i++) {
		point += channel_of(color, i) / GRID_STEP * strides[i];
		fractions[i] = mixer->fraction[channel_of(color, i)];
	}
	order[(fractions[1] > fractions[0]) + (fractions[2] > fractions[0])] = 0;
	order[(fractions[0] >= fractions[1]) + (fractions[2] > fractions[1])] = 1;
	order[(fractions[0] >= fractions[2]) + (fractions[1] >= fractions[2])] = 2;

	for (int step = 0; step < 4; step++) {
		float next = step < 3 ? fractions[order[step]] : 0;
		const float *known = point_at(mixer, point);

		for (int ink = 0; ink < LANES; ink++)
			shares[ink] += (left - next) * known[ink];
		left = next;
		point += step < 3 ? strides[order[step]] : 0;
	}
	mix->count = 0;
	for (int ink = 0; ink < mixer->palette->count; ink++) {
		mix->inks[mix->count] = ink;
		mix->shares[mix->count] = shares[ink];
		mix->count += shares[ink] > LEAST_SHARE;
	}
}

void mixer_mix(struct mixer *mixer, uint32_t color, struct mix *mix)
{
	if (mixer->gray)
		mix_grays(mixer, color, mix);
	else
		mix_colors(mixer, color, mix);
}

/* The ink that the 8x8 Bayer pattern of a mix has at this place on the glass. */
int ink_in_pattern(const struct mix *mix, unsigned int x, unsigned int y)
{
	unsigned int rank = 0;
	int turn = 0;
	float left;

	if (mix->count == 1)
		return mix->inks[0];
	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	left = (rank + 0.5f) / 64;
	while (turn + 1 < mix->count && (left -= mix->shares[turn]) > 0)
		turn++;
	return mix->inks[turn];
}
