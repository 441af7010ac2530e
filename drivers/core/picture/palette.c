// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which ink a colour gets. Every rule leaves the palette's own colours alone,
 * whatever the threshold, so text and pictures dithered elsewhere stay sharp.
 */

#include "lanes.h"

/* ITU-R BT.601 luma, times 128. */
#define LUMA		.red = 38, .green = 75, .blue = 15

/* Levels for a cut whose weights are @scale times the quantity that it tests. */
#define AT(level)	.base = (level)
#define RISING(scale)	.slope = (scale) * 4
#define FALLING(scale)	.base = (scale) * 256, .slope = (scale) * -4

static __always_inline void pick_accent(const u64 *passed, u64 *planes)
{
	planes[1] = passed[1] & passed[2];
	planes[0] = passed[0] | planes[1];
}

/*
 * The accent takes the low thresholds and white the high ones, so both get
 * their share. White's share is the luma without the light that the accent adds.
 */
static __always_inline void pick_accent_mix(const u64 *passed, u64 *planes)
{
	planes[1] = passed[1] & passed[2];
	planes[0] = (passed[0] & (passed[3] | passed[4])) | planes[1];
}

/* Warm colours are red or yellow; whatever is not warm is black or white. */
static __always_inline void four_planes(u64 light, u64 red, u64 yellow, u64 *planes)
{
	planes[0] = (light & ~yellow) | red;
	planes[1] = red | yellow;
}

static __always_inline void pick_four(const u64 *passed, u64 *planes)
{
	four_planes(passed[0], passed[1] & passed[2], passed[1] & passed[3] & ~passed[2], planes);
}

static __always_inline void pick_four_mix(const u64 *passed, u64 *planes)
{
	u64 warm = passed[1] & ~passed[3];

	four_planes(passed[0], warm & ~passed[2], warm & passed[2], planes);
}

static __always_inline void pick_gray(const u64 *passed, u64 *planes)
{
	planes[0] = passed[1];
	planes[1] = passed[0] & ~passed[2];
}

static __always_inline void seven_planes(u64 white, u64 green, u64 blue, u64 red, u64 yellow,
					 u64 orange, u64 *planes)
{
	planes[0] = white | blue | yellow;
	planes[1] = green | blue | orange;
	planes[2] = red | yellow | orange;
}

/* By hue; whatever has no clear hue is black or white. */
static __always_inline void pick_hue(const u64 *passed, bool has_orange, u64 *planes)
{
	u64 r_over_g = passed[1], r_over_b = passed[2], g_over_r = passed[3];
	u64 g_over_b = passed[4], b_over_r = passed[5], b_over_g = passed[6];
	u64 blue = (b_over_g & ~r_over_b) | (b_over_r & ~g_over_b);
	u64 green = g_over_r & g_over_b;
	u64 warm = r_over_b & g_over_b & ~g_over_r;
	u64 red = r_over_g & r_over_b & ~g_over_b;
	u64 orange = warm & r_over_g;

	seven_planes(passed[0] & ~(blue | green | warm | red), green, blue,
		     has_orange ? red : red | orange, warm & ~r_over_g, has_orange ? orange : 0,
		     planes);
}

static __always_inline void pick_six(const u64 *passed, u64 *planes)
{
	pick_hue(passed, false, planes);
}

static __always_inline void pick_seven(const u64 *passed, u64 *planes)
{
	pick_hue(passed, true, planes);
}

/* Each channel on its own. Cyan and magenta have no ink: they are half blue. */
static __always_inline void mix_channels(const u64 *passed, u64 some_g, u64 much_g, u64 *planes)
{
	u64 r = passed[0], g = passed[1], b = passed[2];
	u64 mixed = b & (r ^ g), as_blue = mixed & passed[3];
	u64 warm = r & ~b;

	seven_planes(r & g & b, ~r & g & ~as_blue, (b & ~r & ~g) | as_blue,
		     (warm & ~some_g) | (mixed & r & ~as_blue), warm & much_g,
		     warm & some_g & ~much_g, planes);
}

static __always_inline void pick_six_mix(const u64 *passed, u64 *planes)
{
	mix_channels(passed, passed[1], passed[1], planes);
}

static __always_inline void pick_seven_mix(const u64 *passed, u64 *planes)
{
	mix_channels(passed, passed[4], passed[5], planes);
}

#define INK_RULE(name, pick, num_planes, ...)							\
	static const struct epaper_cut name##_cuts[EPAPER_MAX_CUTS] = { __VA_ARGS__ };		\
	static void apply_##name(const struct epaper_levels *levels, const u8 *pixels,		\
				 u32 *inks, unsigned int count)					\
	{											\
		apply_cuts(name##_cuts, COUNT_CUTS(__VA_ARGS__), pick, num_planes, levels,	\
			   pixels, inks, count);						\
	}											\
	static const struct epaper_rule name##_rule = {						\
		name##_cuts, COUNT_CUTS(__VA_ARGS__), num_planes, apply_##name			\
	}
#define COUNT_CUTS(...) (sizeof((struct epaper_cut[]){ __VA_ARGS__ }) / sizeof(struct epaper_cut))

static const struct epaper_cut mono_cut = { LUMA, RISING(128) };

static void apply_mono(const struct epaper_levels *levels, const u8 *pixels, u32 *inks,
		       unsigned int count)
{
	apply_one_cut(&mono_cut, levels, pixels, inks, count);
}

static const struct epaper_rule mono_rule = { &mono_cut, 1, 1, apply_mono };

/* Dark red and orange-red pass; brown, orange, pink and skin do not. */
INK_RULE(red, pick_accent, 2,
	 { LUMA, RISING(128) }, { 2, -3, 0, AT(144) }, { 2, 0, -3, AT(144) });

INK_RULE(red_mix, pick_accent_mix, 2,
	 { LUMA, FALLING(128) }, { 1, -1, 0, RISING(1) }, { 1, 0, -1, RISING(1) },
	 { 0, 113, 15, FALLING(128) }, { 0, 75, 53, FALLING(128) });

INK_RULE(yellow, pick_accent, 2,
	 { LUMA, RISING(128) }, { 2, 0, -3, AT(144) }, { 0, 2, -3, AT(144) });

INK_RULE(yellow_mix, pick_accent_mix, 2,
	 { LUMA, FALLING(128) }, { 1, 0, -1, RISING(1) }, { 0, 1, -1, RISING(1) },
	 { -37, 37, 64, FALLING(64) }, { 19, -19, 64, FALLING(64) });

/* The greys stand for the levels 128 and 192, as in the vendor's library. */
INK_RULE(gray, pick_gray, 2,
	 { LUMA, AT(64 * 128) }, { LUMA, AT(160 * 128) }, { LUMA, AT(224 * 128) });

INK_RULE(gray_mix, pick_gray, 2,
	 { LUMA, 0, 256 }, { LUMA, 128 * 128, 128 }, { LUMA, 192 * 128, 126 });

/* Luma times 241, so that a grey is 4096 from the next, and the threshold moves it within that. */
static const struct epaper_cut gray16_cut = { 72, 141, 28, 0x8000 - 4096, 16 * 4 };

static void apply_gray16(const struct epaper_levels *levels, const u8 *pixels, u32 *inks,
			 unsigned int count)
{
	apply_steps(&gray16_cut, levels, pixels, inks, count);
}

static const struct epaper_rule gray16_rule = { &gray16_cut, 1, 4, apply_gray16 };

INK_RULE(four, pick_four, 2,
	 { LUMA, RISING(128) }, { 2, 0, -3, AT(144) }, { 2, -3, 0, AT(144) },
	 { 0, 2, -3, AT(144) });

#define EACH_CHANNEL { 1, 0, 0, RISING(1) }, { 0, 1, 0, RISING(1) }, { 0, 0, 1, RISING(1) }

INK_RULE(four_mix, pick_four_mix, 2, { LUMA, RISING(128) }, EACH_CHANNEL);

#define HUES	{ LUMA, RISING(128) },								\
		{ 1, -1, 0, AT(72) }, { 1, 0, -1, AT(72) }, { -1, 1, 0, AT(72) },		\
		{ 0, 1, -1, AT(72) }, { -1, 0, 1, AT(72) }, { 0, -1, 1, AT(72) }

INK_RULE(six, pick_six, 3, HUES);
INK_RULE(six_mix, pick_six_mix, 3, EACH_CHANNEL, { .stripes = true });
INK_RULE(seven, pick_seven, 3, HUES);

/* Orange is red with green at 128, so green has two steps where red is on. */
INK_RULE(seven_mix, pick_seven_mix, 3,
	 EACH_CHANNEL, { .stripes = true }, { 0, 2, 0, RISING(1) }, { 0, 2, 0, 256, 4 });

const struct epaper_rule *epaper_palette_rule(enum epaper_palette palette, bool dither)
{
	static const struct epaper_rule * const rules[][2] = {
		[EPAPER_MONO] = { &mono_rule, &mono_rule },
		[EPAPER_RED] = { &red_rule, &red_mix_rule },
		[EPAPER_YELLOW] = { &yellow_rule, &yellow_mix_rule },
		[EPAPER_GRAY] = { &gray_rule, &gray_mix_rule },
		[EPAPER_SEVEN] = { &seven_rule, &seven_mix_rule },
		[EPAPER_FOUR] = { &four_rule, &four_mix_rule },
		[EPAPER_SIX] = { &six_rule, &six_mix_rule },
		[EPAPER_GRAY16] = { &gray16_rule, &gray16_rule },
	};

	return rules[palette][dither];
}

/*
 * Fills in pixel 0 to 7 of @levels, which starts as all zeroes. @threshold is the user's or
 * the dither pattern's, and @on_stripe says that the pixel lies in an even column of the glass.
 */
void epaper_levels_add(struct epaper_levels *levels, const struct epaper_rule *rule,
		       unsigned int pixel, int threshold, bool on_stripe)
{
	for (unsigned int i = 0; i < rule->num_cuts; i++) {
		const struct epaper_cut *cut = &rule->cuts[i];
		int level = cut->stripes ? !on_stripe : cut->base + cut->slope * threshold / 4;

		if (rule->planes == 1)
			set_pair_level(levels, pixel, level);
		else
			set_quad_level(levels, i, pixel, level);
	}
}

/* The colour, as 0xRRGGBB, that always gives an ink. */
u32 epaper_palette_color(enum epaper_palette palette, unsigned int ink)
{
	static const u32 colors[][8] = {
		[EPAPER_MONO] = { 0, 0xffffff },
		[EPAPER_RED] = { 0, 0xffffff, [EPAPER_INK_ACCENT] = 0xff0000 },
		[EPAPER_YELLOW] = { 0, 0xffffff, [EPAPER_INK_ACCENT] = 0xffff00 },
		[EPAPER_GRAY] = { 0, 0xffffff, 0x808080, 0xc0c0c0 },
		[EPAPER_SEVEN] = { 0, 0xffffff, 0x00ff00, 0x0000ff, 0xff0000, 0xffff00, 0xff8000 },
		[EPAPER_FOUR] = { 0, 0xffffff, 0xffff00, 0xff0000 },
		[EPAPER_SIX] = { 0, 0xffffff, 0x00ff00, 0x0000ff, 0xff0000, 0xffff00 },
	};

	if (palette == EPAPER_GRAY16)
		return EPAPER_GRAY16_LEVEL(ink) * 0x111111;
	return colors[palette][ink];
}

/* The 8x8 Bayer pattern at a place on the glass: 2 to 254. */
unsigned int epaper_dither_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}
