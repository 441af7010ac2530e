// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dots mix as light does, so the inks can show the convex hull of their colours.
 * This finds the point of it that is nearest in CIELAB, where a shift of hue
 * counts more than a loss of chroma. A picture's black and white are the glass's.
 */

#include <math.h>
#include <string.h>

#include "gamut.h"

#define HUE_WEIGHT	2.2f

/*
 * Of mixes that look the same, a grey takes the one without coloured ink, and a
 * colour the one whose dots stand out least. Both add to the squared distance.
 */
#define COLOR_PENALTY	3.0f
#define GRAIN_PENALTY	0.04f
#define GRAY_CHROMA	32

/* CIELAB is taken as flat around the last answer, this many times. */
#define ROUNDS		4

/* Within this of the colour that stands for an ink, that ink takes over. */
#define INK_REACH	56

struct point {
	float at[3];
};

float linear_level(int level)
{
	return level <= 10 ? level / 255.0 / 12.92 : pow((level / 255.0 + 0.055) / 1.055, 2.4);
}

struct light ink_light(const struct palette *palette, int ink)
{
	const uint32_t *looks = palette->seen && !is_gray(palette) ? palette->seen : palette->inks;
	struct light light;

	for (int i = 0; i < 3; i++)
		light.rgb[i] = linear_level(channel_of(looks[ink], i)) /
			       linear_level(channel_of(looks[1], i));
	return light;
}

static float dot(const float *a, const float *b)
{
	return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static struct point to_lab(struct light light)
{
	/* sRGB to XYZ, each over D65's. */
	static const float to_xyz[3][3] = {
		{ .4339f, .3762f, .1899f }, { .2126f, .7152f, .0722f }, { .0177f, .1095f, .8728f },
	};
	float f[3];

	for (int i = 0; i < 3; i++) {
		float value = dot(to_xyz[i], light.rgb);

		f[i] = value > 0.008856f ? cbrtf(value) : 7.787f * value + 16 / 116.0f;
	}
	return (struct point) { { 116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2]) } };
}

/* How far a colour is from the goal: in lightness, in chroma, and across its hue. */
static struct point miss_of(struct light light, const struct point *goal)
{
	struct point lab = to_lab(light);
	float hue = atan2f(goal->at[2], goal->at[1]), along = cosf(hue), across = sinf(hue);
	float a = lab.at[1] - goal->at[1], b = lab.at[2] - goal->at[2];

	return (struct point) {
		{ lab.at[0] - goal->at[0], a * along + b * across,
		  HUE_WEIGHT * (b * along - a * across) }
	};
}

/* Solves @count equations whose right sides are in the last column; false if they are singular. */
static bool solve(float (*rows)[4], int count)
{
	for (int i = 0; i < count; i++) {
		if (rows[i][i] < 1e-3f)
			return false;
		for (int other = 0; other < count; other++) {
			float factor = other == i ? 0 : rows[other][i] / rows[i][i];

			for (int column = 0; column < 4; column++)
				rows[other][column] -= factor * rows[i][column];
		}
	}
	for (int i = 0; i < count; i++)
		rows[i][3] /= rows[i][i];
	return true;
}

/* Mixes the inks of @set as near to the origin as may be. Returns the cost, if none is left out. */
static float mix_set(const struct point *misses, const float *penalties, unsigned int set,
		     float *shares)
{
	int first = g_bit_nth_lsf(set, -1), others[3], count = 0;
	struct point edges[3], miss = misses[first];
	float rows[3][4] = {}, penalty = 0;

	for (int ink = first + 1; set >> ink; ink++) {
		if (!(set >> ink & 1))
			continue;
		for (int i = 0; i < 3; i++)
			edges[count].at[i] = misses[ink].at[i] - miss.at[i];
		others[count++] = ink;
	}
	for (int i = 0; i < count; i++) {
		for (int j = 0; j < count; j++)
			rows[i][j] = dot(edges[i].at, edges[j].at);
		rows[i][3] = (penalties[first] - penalties[others[i]]) / 2 -
			     dot(edges[i].at, miss.at);
	}
	if (!solve(rows, count))
		return G_MAXFLOAT;

	shares[first] = 1;
	for (int i = 0; i < count; i++) {
		shares[others[i]] = rows[i][3];
		shares[first] -= rows[i][3];
		penalty += rows[i][3] * penalties[others[i]];
		if (rows[i][3] < 0)
			return G_MAXFLOAT;
		for (int j = 0; j < 3; j++)
			miss.at[j] += rows[i][3] * edges[i].at[j];
	}
	if (shares[first] < 0)
		return G_MAXFLOAT;
	return dot(miss.at, miss.at) + penalty + shares[first] * penalties[first];
}

/* No point of a hull in three dimensions needs more than four inks. */
static void mix_near(const struct light *inks, const float *penalties, int count,
		     struct light near, const struct point *goal, float *shares)
{
	struct point base = miss_of(near, goal), slopes[3], misses[LANES];
	const float step = 1e-3f;
	float best = G_MAXFLOAT;

	for (int channel = 0; channel < 3; channel++) {
		struct light moved = near;

		moved.rgb[channel] += step;
		slopes[channel] = miss_of(moved, goal);
	}
	for (int ink = 0; ink < count; ink++) {
		misses[ink] = base;
		for (int i = 0; i < 9; i++)
			misses[ink].at[i % 3] += (slopes[i / 3].at[i % 3] - base.at[i % 3]) / step *
						 (inks[ink].rgb[i / 3] - near.rgb[i / 3]);
	}
	for (unsigned int set = 1; set < 1U << count; set++) {
		float tried[LANES] = {};
		float cost = __builtin_popcount(set) > 4 ? G_MAXFLOAT :
			     mix_set(misses, penalties, set, tried);

		if (cost < best) {
			best = cost;
			memcpy(shares, tried, sizeof(tried));
		}
	}
}

static float colorfulness(uint32_t color)
{
	return MIN(1, (float)chroma_of(color) / GRAY_CHROMA);
}

static float grain_of(struct light ink, const struct point *goal, uint32_t color)
{
	float contrast = to_lab(ink).at[0] - goal->at[0];

	return GRAIN_PENALTY * contrast * contrast * colorfulness(color);
}

static void draw_to_inks(const struct palette *palette, uint32_t color, float *shares)
{
	for (int ink = 2; ink < palette->count; ink++) {
		float pull = 1 - (float)color_gap(color, palette->inks[ink]) / INK_REACH;

		for (int i = 0; pull > 0 && i < palette->count; i++)
			shares[i] += pull * ((i == ink) - shares[i]);
	}
}

/*
 * The factor for one channel of a colour's light. It falls to 1 at full brightness, so nothing
 * is clipped. Colours also lose half of the white's tint; greys keep it, to stay black and white.
 */
static float lift_of(const struct palette *palette, uint32_t color, int channel)
{
	float tint, white = 0, peak = 0;

	if (!palette->lifted)
		return 1;
	for (int i = 0; i < 3; i++) {
		white += linear_level(channel_of(palette->seen[1], i)) / 3;
		peak = MAX(peak, linear_level(channel_of(color, i)));
	}
	tint = linear_level(channel_of(palette->seen[1], channel)) / white;
	return powf(tint, -0.5f * colorfulness(color)) /
	       sqrtf(white * white + (1 - white * white) * peak * peak);
}

/* Fills in LANES shares. */
void best_shares(const struct palette *palette, uint32_t color, float *shares)
{
	struct light inks[LANES], near;
	float best = G_MAXFLOAT, penalties[LANES];
	struct point goal;

	for (int ink = 0; ink < palette->count; ink++)
		inks[ink] = ink_light(palette, ink);
	for (int i = 0; i < 3; i++)
		near.rgb[i] = inks[0].rgb[i] + lift_of(palette, color, i) *
			      linear_level(channel_of(color, i)) * (1 - inks[0].rgb[i]);
	goal = to_lab(near);
	for (int ink = 0; ink < palette->count; ink++)
		penalties[ink] = COLOR_PENALTY * (ink > 1) + grain_of(inks[ink], &goal, color);

	for (int round = 0; round < ROUNDS && best > 0.1f; round++) {
		float tried[LANES];
		struct light mixed = {};
		struct point miss;
		float cost = 0;

		mix_near(inks, penalties, palette->count, near, &goal, tried);
		for (int i = 0; i < 3 * palette->count; i++)
			mixed.rgb[i % 3] += tried[i / 3] * inks[i / 3].rgb[i % 3];
		miss = miss_of(mixed, &goal);
		for (int ink = 0; ink < palette->count; ink++)
			cost += tried[ink] * penalties[ink];
		cost += dot(miss.at, miss.at);
		if (cost < best) {
			best = cost;
			memcpy(shares, tried, sizeof(tried));
		}
		/* Half steps keep it from swinging between two faces. */
		for (int i = 0; i < 3; i++)
			near.rgb[i] += (mixed.rgb[i] - near.rgb[i]) * (round ? 0.5f : 1);
	}
	draw_to_inks(palette, color, shares);
}
