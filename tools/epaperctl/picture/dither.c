// SPDX-License-Identifier: GPL-2.0-only
/*
 * Colours into dots of ink. What is diffused is each ink's missing share, and a
 * pixel gets only an ink of its own mix, so no error can pile up or smear.
 */

#include <string.h>

#include "mixer.h"

/* How much the eye minds an error in hue, and one in the shares alone, beside one in light. */
#define CHROMA_WEIGHT	0.1f
#define SHARE_WEIGHT	0.01f

#define MARGIN		2

struct vector {
	float at[LANES];
};

/* Each ink as a vector; and the ink whose pull and bias give the most is the one to take. */
struct space {
	struct vector inks[MAX_INKS], pulls[MAX_INKS];
	float biases[MAX_INKS];
};

struct tap {
	int ahead, below;
	float share;
};

static const struct tap floyd_steinberg[] = {
	{ 1, 0, 7 / 16.0f }, { -1, 1, 3 / 16.0f }, { 0, 1, 5 / 16.0f }, { 1, 1, 1 / 16.0f }, {}
};

static const struct tap atkinson[] = {
	{ 1, 0, .125f }, { 2, 0, .125f }, { -1, 1, .125f }, { 0, 1, .125f }, { 1, 1, .125f },
	{ 0, 2, .125f }, {}
};

static float luminance(struct light light)
{
	return 0.2126f * light.rgb[0] + 0.7152f * light.rgb[1] + 0.0722f * light.rgb[2];
}

static float likeness(struct light a, struct light b)
{
	float sum = luminance(a) * luminance(b);

	for (int i = 0; i < 3; i++)
		sum += CHROMA_WEIGHT * (a.rgb[i] - luminance(a)) * (b.rgb[i] - luminance(b));
	return sum;
}

/* Greys lie along one axis. Colours have an axis each, and distances as they look. */
static void span_space(const struct palette *palette, struct space *space)
{
	memset(space, 0, sizeof(*space));
	for (int ink = 0; ink < palette->count; ink++) {
		struct light light = ink_light(palette, ink);

		if (is_gray(palette)) {
			space->inks[ink].at[0] = light.rgb[0];
			space->pulls[ink].at[0] = light.rgb[0];
			space->biases[ink] = -light.rgb[0] * light.rgb[0] / 2;
			continue;
		}
		space->inks[ink].at[ink] = 1;
		for (int other = 0; other < palette->count; other++)
			space->pulls[ink].at[other] = likeness(light, ink_light(palette, other)) +
						      SHARE_WEIGHT * (other == ink);
		space->biases[ink] = -space->pulls[ink].at[ink] / 2;
	}
}

static inline void add(struct vector *restrict to, const struct vector *restrict from, float times)
{
	for (int i = 0; i < LANES; i++)
		to->at[i] += times * from->at[i];
}

/* Adds the mix to what is @owed, and takes the best of its inks away again. */
static int choose(const struct space *space, const struct mix *mix, struct vector *owed)
{
	float best = -G_MAXFLOAT;
	int chosen = 0;

	for (int i = 0; i < mix->count; i++)
		add(owed, &space->inks[mix->inks[i]], mix->shares[i]);
	for (int i = 0; i < mix->count; i++) {
		int ink = mix->inks[i];
		float score = space->biases[ink];

		for (int lane = 0; lane < LANES; lane++)
			score += space->pulls[ink].at[lane] * owed->at[lane];
		chosen = score > best ? ink : chosen;
		best = MAX(best, score);
	}
	add(owed, &space->inks[chosen], -1);
	return chosen;
}

/* To and fro. Pixels that are inks already take no error, so text stays sharp. */
static void diffuse(struct picture *picture, const struct palette *palette, const struct tap *taps)
{
	const int width = picture->width, stride = width + 2 * MARGIN;
	g_autofree struct vector *errors = allocate(3 * stride, sizeof(*errors));
	g_autofree struct mixer *mixer = mixer_new(palette);
	struct space space;
	struct mix mix;

	span_space(palette, &space);
	for (int y = 0; y < picture->height; y++) {
		uint32_t *pixels = picture->pixels + y * width;
		int step = y % 2 ? -1 : 1;
		struct vector *rows[3];

		for (int i = 0; i < 3; i++)
			rows[i] = errors + (y + i) % 3 * stride + MARGIN;
		memset(rows[2] - MARGIN, 0, stride * sizeof(*errors));
		for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
			struct vector owed = rows[0][x];

			if (is_ink(palette, pixels[x]))
				continue;
			mixer_mix(mixer, pixels[x], &mix);
			pixels[x] = palette->inks[choose(&space, &mix, &owed)];
			for (const struct tap *tap = taps; tap->share; tap++)
				add(&rows[tap->below][x + tap->ahead * step], &owed, tap->share);
		}
	}
}

static void order(struct picture *picture, const struct palette *palette)
{
	g_autofree struct mixer *mixer = mixer_new(palette);
	struct mix mix;

	for (int i = 0; i < picture->width * picture->height; i++) {
		if (is_ink(palette, picture->pixels[i]))
			continue;
		mixer_mix(mixer, picture->pixels[i], &mix);
		picture->pixels[i] =
			palette->inks[ink_in_pattern(&mix, i % picture->width, i / picture->width)];
	}
}

static bool is_all_inks(const struct picture *picture, const struct palette *palette)
{
	uint32_t last = WHITE;

	for (int i = 0; i < picture->width * picture->height; last = picture->pixels[i++])
		if (picture->pixels[i] != last && !is_ink(palette, picture->pixels[i]))
			return false;
	return true;
}

void reduce_to_inks(struct picture *picture, const struct palette *palette, enum dither dither)
{
	if (is_all_inks(picture, palette))
		return;
	switch (dither) {
	case DITHER_AUTO:
		keep_drawings_clean(picture, palette);
		diffuse(picture, palette, floyd_steinberg);
		break;
	case DITHER_DIFFUSION:
	case DITHER_ATKINSON:
		diffuse(picture, palette, dither == DITHER_ATKINSON ? atkinson : floyd_steinberg);
		break;
	case DITHER_ORDERED:
		order(picture, palette);
		break;
	case DITHER_NONE:
		for (int i = 0; i < picture->width * picture->height; i++)
			picture->pixels[i] = nearest_ink(palette, picture->pixels[i]);
		break;
	}
}
