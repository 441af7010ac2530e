// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which ink a colour gets. Every rule leaves the palette's own colours alone,
 * whatever the threshold, so text and pictures dithered elsewhere stay sharp.
 */

#include "palette.h"

/* ITU-R BT.601 luma, times 128. */
#define LUMA		.red = 38, .green = 75, .blue = 15

/* Levels for a cut whose weights are @scale times the quantity that it tests. */
#define AT(level)	.base = (level)
#define RISING(scale)	.slope = (scale) * 4
#define FALLING(scale)	.base = (scale) * 256, .slope = (scale) * -4

static void pick_accent(const u32 *passed, u32 *planes)
{
	planes[1] = passed[1] & passed[2];
	planes[0] = passed[0] | planes[1];
}

/*
 * The accent takes the low thresholds and white the high ones, so both get
 * their share. White's share is the luma without the light that the accent adds.
 */
static void pick_accent_mix(const u32 *passed, u32 *planes)
{
	planes[1] = passed[1] & passed[2];
	planes[0] = (passed[0] & (passed[3] | passed[4])) | planes[1];
}

static void pick_gray(const u32 *passed, u32 *planes)
{
	planes[0] = passed[1];
	planes[1] = passed[0] & ~passed[2];
}

static void seven_planes(u32 white, u32 green, u32 blue, u32 red, u32 yellow, u32 orange,
			 u32 *planes)
{
	planes[0] = white | blue | yellow;
	planes[1] = green | blue | orange;
	planes[2] = red | yellow | orange;
}

/* By hue; whatever has no clear hue is black or white. */
static void pick_seven(const u32 *passed, u32 *planes)
{
	u32 r_over_g = passed[1], r_over_b = passed[2], g_over_r = passed[3];
	u32 g_over_b = passed[4], b_over_r = passed[5], b_over_g = passed[6];
	u32 blue = (b_over_g & ~r_over_b) | (b_over_r & ~g_over_b);
	u32 green = g_over_r & g_over_b;
	u32 warm = r_over_b & g_over_b & ~g_over_r;
	u32 red = r_over_g & r_over_b & ~g_over_b;

	seven_planes(passed[0] & ~(blue | green | warm | red), green, blue, red,
		     warm & ~r_over_g, warm & r_over_g, planes);
}

/* Each channel on its own. Cyan and magenta have no ink: they are half blue. */
static void pick_seven_mix(const u32 *passed, u32 *planes)
{
	u32 r = passed[0], g = passed[1], b = passed[2], some_g = passed[3], much_g = passed[4];
	u32 mixed = b & (r ^ g), as_blue = mixed & 0xaaaaaaaa;
	u32 warm = r & ~b;

	seven_planes(r & g & b, ~r & g & ~as_blue, (b & ~r & ~g) | as_blue,
		     (warm & ~some_g) | (mixed & r & ~as_blue), warm & much_g,
		     warm & some_g & ~much_g, planes);
}

static const struct epaper_rule mono_rule = {
	.cuts = { { LUMA, RISING(128) } },
	.num_cuts = 1,
};

/* Dark red and orange-red pass; brown, orange, pink and skin do not. */
static const struct epaper_rule red_rule = {
	.cuts = { { LUMA, RISING(128) }, { 2, -3, 0, AT(144) }, { 2, 0, -3, AT(144) } },
	.num_cuts = 3,
	.pick = pick_accent,
};

static const struct epaper_rule red_mix_rule = {
	.cuts = {
		{ LUMA, FALLING(128) }, { 1, -1, 0, RISING(1) }, { 1, 0, -1, RISING(1) },
		{ 0, 113, 15, FALLING(128) }, { 0, 75, 53, FALLING(128) },
	},
	.num_cuts = 5,
	.pick = pick_accent_mix,
};

static const struct epaper_rule yellow_rule = {
	.cuts = { { LUMA, RISING(128) }, { 2, 0, -3, AT(144) }, { 0, 2, -3, AT(144) } },
	.num_cuts = 3,
	.pick = pick_accent,
};

static const struct epaper_rule yellow_mix_rule = {
	.cuts = {
		{ LUMA, FALLING(128) }, { 1, 0, -1, RISING(1) }, { 0, 1, -1, RISING(1) },
		{ -37, 37, 64, FALLING(64) }, { 19, -19, 64, FALLING(64) },
	},
	.num_cuts = 5,
	.pick = pick_accent_mix,
};

/* The greys stand for the levels 128 and 192, as in the vendor's library. */
static const struct epaper_rule gray_rule = {
	.cuts = { { LUMA, AT(64 * 128) }, { LUMA, AT(160 * 128) }, { LUMA, AT(224 * 128) } },
	.num_cuts = 3,
	.pick = pick_gray,
};

static const struct epaper_rule gray_mix_rule = {
	.cuts = { { LUMA, 0, 256 }, { LUMA, 128 * 128, 128 }, { LUMA, 192 * 128, 126 } },
	.num_cuts = 3,
	.pick = pick_gray,
};

static const struct epaper_rule seven_rule = {
	.cuts = {
		{ LUMA, RISING(128) },
		{ 1, -1, 0, AT(72) }, { 1, 0, -1, AT(72) }, { -1, 1, 0, AT(72) },
		{ 0, 1, -1, AT(72) }, { -1, 0, 1, AT(72) }, { 0, -1, 1, AT(72) },
	},
	.num_cuts = 7,
	.pick = pick_seven,
};

/* Orange is red with green at 128, so green has two steps where red is on. */
static const struct epaper_rule seven_mix_rule = {
	.cuts = {
		{ 1, 0, 0, RISING(1) }, { 0, 1, 0, RISING(1) }, { 0, 0, 1, RISING(1) },
		{ 0, 2, 0, RISING(1) }, { 0, 2, 0, 256, 4 },
	},
	.num_cuts = 5,
	.pick = pick_seven_mix,
};

/**
 * epaper_palette_rule() - look up how to convert into a palette
 * @palette: the inks
 * @dither: whether to mix them
 *
 * Return: the rule.
 */
const struct epaper_rule *epaper_palette_rule(enum epaper_palette palette, bool dither)
{
	static const struct epaper_rule * const rules[][2] = {
		[EPAPER_MONO] = { &mono_rule, &mono_rule },
		[EPAPER_RED] = { &red_rule, &red_mix_rule },
		[EPAPER_YELLOW] = { &yellow_rule, &yellow_mix_rule },
		[EPAPER_GRAY] = { &gray_rule, &gray_mix_rule },
		[EPAPER_SEVEN] = { &seven_rule, &seven_mix_rule },
	};

	return rules[palette][dither];
}

/**
 * epaper_dither_threshold() - look up the 8x8 Bayer pattern
 * @x: column on the glass
 * @y: row on the glass
 *
 * Return: the threshold there, 2 to 254.
 */
unsigned int epaper_dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}
