// SPDX-License-Identifier: GPL-2.0-only
/* Conversion: literal cases, and random rectangles against a per-pixel reference. */

#include <linux/prandom.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "../drivers/core/picture/convert.h"
#include "fixture.h"

static const struct epaper_transform upright;

static const u8 bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 }, { 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 }, { 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 }, { 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 }, { 63, 31, 55, 23, 61, 29, 53, 21 },
};

static unsigned int reference_seven(int r, int g, int b, bool white)
{
	bool red_over_blue = r - b >= 72, green_over_blue = g - b >= 72;

	if ((b - g >= 72 && !red_over_blue) || (b - r >= 72 && !green_over_blue))
		return EPAPER_INK_BLUE;
	if (g - r >= 72 && green_over_blue)
		return EPAPER_INK_GREEN;
	if (red_over_blue && green_over_blue)
		return r - g >= 72 ? EPAPER_INK_ORANGE : EPAPER_INK_YELLOW;
	return red_over_blue && r - g >= 72 ? EPAPER_INK_RED : white;
}

static unsigned int reference_seven_mix(int r, int g, int b, int level, unsigned int x)
{
	if (r >= level && b < level)
		return 2 * g - 256 >= level ? EPAPER_INK_YELLOW :
		       2 * g >= level ? EPAPER_INK_ORANGE : EPAPER_INK_RED;
	if (b < level)
		return g >= level ? EPAPER_INK_GREEN : EPAPER_INK_BLACK;
	if (r >= level && g >= level)
		return EPAPER_INK_WHITE;
	if (x % 2 == 0 || (r < level && g < level))
		return EPAPER_INK_BLUE;
	return r >= level ? EPAPER_INK_RED : EPAPER_INK_GREEN;
}

static unsigned int reference_six(int r, int g, int b, int level, bool dither, unsigned int x)
{
	unsigned int ink = dither ? reference_seven_mix(r, g, b, level, x) :
			   reference_seven(r, g, b, 38 * r + 75 * g + 15 * b >= 128 * level);

	if (dither && r >= level && b < level)
		return g >= level ? EPAPER_INK_YELLOW : EPAPER_INK_RED;
	return ink == EPAPER_INK_ORANGE ? EPAPER_INK_RED : ink;
}

static unsigned int reference_gray16(int r, int g, int b, int level)
{
	unsigned int step = (72 * r + 141 * g + 28 * b + 16 * (256 - level)) / 4096;

	return step < 8 ? 2 * step : 2 * (15 - step) + 1;
}

static unsigned int reference_gray(int luma, int level, bool dither)
{
	if (luma < (dither ? 64 * level : 64 * 128))
		return EPAPER_INK_BLACK;
	if (luma < (dither ? 128 * 128 + 32 * level : 160 * 128))
		return EPAPER_INK_DARK;
	return luma < (dither ? 192 * 128 + 63 * level / 2 : 224 * 128) ? EPAPER_INK_LIGHT :
									  EPAPER_INK_WHITE;
}

static unsigned int reference_ink(const struct epaper_look *look, u32 pixel, unsigned int x,
				  unsigned int y)
{
	int level = look->dither ? 4 * bayer[y % 8][x % 8] + 2 : look->threshold;
	int r = pixel >> 16 & 255, g = pixel >> 8 & 255, b = pixel & 255;
	int luma = 38 * r + 75 * g + 15 * b, accent;

	switch (look->palette) {
	case EPAPER_RED:
		accent = r - max(g, b);
		if (look->dither ? accent >= level : 2 * r - 3 * max(g, b) >= 144)
			return EPAPER_INK_ACCENT;
		if (look->dither)
			return luma - 38 * max(accent, 0) >= 128 * (256 - level);
		break;
	case EPAPER_YELLOW:
		accent = min(r, g) - b;
		if (look->dither ? accent >= level : 2 * min(r, g) - 3 * b >= 144)
			return EPAPER_INK_ACCENT;
		if (look->dither)
			return luma >= 128 * (256 - level) &&
			       64 * b + max(37 * (g - r), 19 * (r - g)) >= 64 * (256 - level);
		break;
	case EPAPER_GRAY:
		return reference_gray(luma, level, look->dither);
	case EPAPER_SEVEN:
		return look->dither ? reference_seven_mix(r, g, b, level, x) :
				      reference_seven(r, g, b, luma >= 128 * level);
	case EPAPER_FOUR:
		if (look->dither && r >= level && b < level)
			return g >= level ? EPAPER_INK_SECOND_ACCENT : EPAPER_INK_ACCENT;
		if (!look->dither && 2 * r - 3 * max(g, b) >= 144)
			return EPAPER_INK_ACCENT;
		if (!look->dither && 2 * min(r, g) - 3 * b >= 144)
			return EPAPER_INK_SECOND_ACCENT;
		break;
	case EPAPER_SIX:
		return reference_six(r, g, b, level, look->dither, x);
	case EPAPER_GRAY16:
		return reference_gray16(r, g, b, level);
	case EPAPER_MONO:
		break;
	}
	return luma >= 128 * level;
}

static u32 reference_pixel(const struct epaper_source *source, const u8 *memory, int x, int y)
{
	u32 pixel, r, g, b;

	x += source->left;
	if (source->format == DRM_FORMAT_R1)
		return (memory[y * source->pitch + x / 8] >> (7 - x % 8) & 1) * 0xffffff;
	if (source->format == DRM_FORMAT_R8)
		return memory[y * source->pitch + x] * 0x010101;
	if (source->format != DRM_FORMAT_RGB565)
		return get_unaligned_le32(memory + y * source->pitch + 4 * x);
	pixel = get_unaligned_le16(memory + y * source->pitch + 2 * x);
	r = pixel >> 11;
	g = pixel >> 5 & 63;
	b = pixel & 31;
	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | (b << 3 | b >> 2);
}

static void reference_convert(const struct epaper_look *look,
			      const struct epaper_transform *transform,
			      const struct epaper_source *source, const u8 *memory,
			      const struct drm_rect *damage, struct epaper_image *image)
{
	for (int y = damage->y1; y < damage->y2; y++) {
		for (int x = damage->x1; x < damage->x2; x++) {
			int column = transform->transpose ? y : x;
			int row = transform->transpose ? x : y;
			unsigned int ink;

			column = transform->flip_x ? image->width - 1 - column : column;
			row = transform->flip_y ? image->height - 1 - row : row;
			ink = reference_ink(look, reference_pixel(source, memory, x, y), column,
					    row);
			if (look->invert && (ink < 2 || epaper_palette_is_gray(look->palette)))
				ink ^= 1;
			set_ink(image, column, row, ink);
		}
	}
}

static unsigned int below(struct rnd_state *dice, unsigned int limit)
{
	return prandom_u32_state(dice) % limit;
}

/* The source ends where its allocation does, so that KASAN sees any read beyond it. */
static void try_random_case(struct kunit *test, struct rnd_state *dice,
			    struct epaper_converter *converter, const struct epaper_look *look,
			    unsigned int variant)
{
	static const u32 formats[][2] = {
		{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_ARGB8888, 32 }, { DRM_FORMAT_RGB565, 16 },
		{ DRM_FORMAT_R8, 8 }, { DRM_FORMAT_R1, 1 },
	};
	struct epaper_transform transform = { variant & 1, variant & 2, variant & 4 };
	const u32 *format = formats[variant & 8 ? 1 + below(dice, 4) : 0];
	/* Long in one direction, so that runs and squares have seams. */
	unsigned int tall = below(dice, 2), offset = below(dice, 8);
	unsigned int width = 1 + below(dice, tall ? 40 : 340);
	unsigned int height = 1 + below(dice, tall ? 340 : 12);
	enum epaper_palette palette = look->palette ?: below(dice, 2) * EPAPER_GRAY;
	struct epaper_image image = white_image(test, width, height, palette);
	struct epaper_image expected = white_image(test, width, height, palette);
	struct epaper_source source = { .format = format[0], .left = below(dice, 11) };
	size_t size;
	u8 *memory;

	epaper_converter_init(converter, look, &transform, &image);
	if (transform.transpose)
		swap(width, height);
	size = DIV_ROUND_UP((source.left + width) * format[1], 8);
	source.pitch = size + below(dice, 9);
	size += (height - 1) * source.pitch;
	memory = test_alloc(test, offset + size) + offset;
	iosys_map_set_vaddr(&source.map, memory);
	source.map.is_iomem = !below(dice, 8);

	for (int turn = 0; turn < 3; turn++) {
		struct drm_rect damage = { below(dice, width), below(dice, height) }, changed;
		struct epaper_delta delta = {};

		damage.x2 = turn ? damage.x1 + 1 + below(dice, width - damage.x1) : width;
		damage.y2 = damage.y1 + 1 + below(dice, height - damage.y1);
		prandom_bytes_state(dice, memory, size);
		reference_convert(&converter->look, &transform, &source, memory, &damage,
				  &expected);
		changed = epaper_image_diff(&image, &expected);

		epaper_convert(converter, &source, &damage, &image, &delta);
		KUNIT_ASSERT_MEMEQ_MSG(test, image.words, expected.words, epaper_image_size(&image),
				       "variant %u, damage " DRM_RECT_FMT, variant,
				       DRM_RECT_ARG(&damage));
		KUNIT_ASSERT_TRUE(test, drm_rect_equals(&delta.area, &changed));
	}
	kunit_kfree(test, memory - offset);
	kunit_kfree(test, expected.words);
	kunit_kfree(test, image.words);
}

static const struct palette_case {
	const char *name;
	enum epaper_palette palette;
	/* Colours that are inks, and others, each with the ink that it must get. */
	struct { u32 pixel; unsigned int ink; } pure[8], near[12];
} palette_cases[] = {
	{ "mono", EPAPER_MONO, { { 0xffffff, 1 } },
	  { { 0x808080, 1 }, { 0x7f7f7f, 0 }, { 0xff0000, 0 }, { 0x00ff00, 1 },
	    { 0xff000000, 0 } } },
	{ "red", EPAPER_RED, { { 0xffffff, 1 }, { 0xff0000, 3 } },
	  { { 0x8b0000, 3 }, { 0xff4500, 3 }, { 0xb22222, 3 }, { 0xe0ac69, 1 }, { 0x8d5524, 0 },
	    { 0xffff00, 1 }, { 0xffa500, 1 }, { 0xffc0cb, 1 }, { 0x999999, 1 }, { 0x555555, 0 },
	    { 0xff00ff, 0 } } },
	{ "yellow", EPAPER_YELLOW, { { 0xffffff, 1 }, { 0xffff00, 3 } },
	  { { 0xffd700, 3 }, { 0xffa500, 3 }, { 0xe0ac69, 1 }, { 0xff0000, 0 }, { 0x00ff00, 1 } } },
	{ "gray", EPAPER_GRAY, { { 0xffffff, 1 }, { 0x808080, 2 }, { 0xc0c0c0, 3 } },
	  { { 0x3f3f3f, 0 }, { 0x555555, 2 }, { 0xaaaaaa, 3 }, { 0xe0e0e0, 1 } } },
	{ "seven", EPAPER_SEVEN,
	  { { 0xffffff, 1 }, { 0x00ff00, 2 }, { 0x0000ff, 3 }, { 0xff0000, 4 }, { 0xffff00, 5 },
	    { 0xff8000, 6 } },
	  { { 0x008000, 2 }, { 0x000080, 3 }, { 0x8b0000, 4 }, { 0xffd700, 5 }, { 0xffa500, 6 },
	    { 0x847e7e, 0 }, { 0xc8c0b8, 1 } } },
	{ "four", EPAPER_FOUR, { { 0xffffff, 1 }, { 0xffff00, 2 }, { 0xff0000, 3 } },
	  { { 0x8b0000, 3 }, { 0xffd700, 2 }, { 0x00ff00, 1 }, { 0x0000ff, 0 }, { 0x999999, 1 } } },
	{ "six", EPAPER_SIX,
	  { { 0xffffff, 1 }, { 0x00ff00, 2 }, { 0x0000ff, 3 }, { 0xff0000, 4 }, { 0xffff00, 5 } },
	  { { 0x008000, 2 }, { 0x000080, 3 }, { 0xff4500, 4 }, { 0xffd700, 5 }, { 0xc8c0b8, 1 } } },
	{ "gray16", EPAPER_GRAY16,
	  { { 0xffffff, 1 }, { 0x111111, 2 }, { 0x777777, 14 }, { 0x888888, 15 }, { 0xeeeeee, 3 } },
	  { { 0x080808, 0 }, { 0x0a0a0a, 2 }, { 0xf8f8f8, 1 }, { 0xff0000, 8 } } },
};

KUNIT_ARRAY_PARAM_DESC(palette, palette_cases, name);

static void random_rectangles_match_the_reference(struct kunit *test)
{
	struct epaper_converter *converter = test_alloc(test, sizeof(*converter));
	const struct palette_case *param = test->param_value;
	struct rnd_state dice;

	prandom_seed_state(&dice, 2026);
	/* Bits 0 to 3 choose the transform and format, 4 dithering and 5 inversion. */
	for (unsigned int variant = 0; variant < 4 * 64; variant++) {
		struct epaper_look look = {
			param->palette, 1 + below(&dice, 255), variant & 16, variant & 32
		};

		try_random_case(test, &dice, converter, &look, variant);
	}
}

/* Converts a flat area, and expects one ink all over it. */
static void expect_flat(struct kunit *test, const struct epaper_look *look, u32 pixel,
			unsigned int ink)
{
	struct epaper_converter *converter = test_alloc(test, sizeof(*converter));
	struct epaper_image image = white_image(test, 8, 8, look->palette);
	struct drm_rect all = epaper_image_rect(&image);
	__le32 pixels[8];
	struct epaper_source source = { IOSYS_MAP_INIT_VADDR(pixels), 0, DRM_FORMAT_XRGB8888 };

	for (int i = 0; i < 8; i++)
		pixels[i] = cpu_to_le32(pixel);
	epaper_converter_init(converter, look, &upright, &image);
	epaper_convert(converter, &source, &all, &image, &(struct epaper_delta) {});
	for (int i = 0; i < 64; i++)
		KUNIT_ASSERT_EQ_MSG(test, ink_at(&image, i % 8, i / 8), ink, "colour %06x", pixel);
	kunit_kfree(test, converter);
}

static void inks_are_exact_under_any_setting(struct kunit *test)
{
	const struct palette_case *param = test->param_value;

	for (int i = 0; i < ARRAY_SIZE(param->pure); i++) {
		for (unsigned int threshold = 0; threshold < 256;
		     threshold += threshold ? 127 : 1) {
			struct epaper_look look = { param->palette, threshold, !threshold };

			expect_flat(test, &look, param->pure[i].pixel, param->pure[i].ink);
		}
	}
}

static void colours_get_the_natural_ink(struct kunit *test)
{
	const struct palette_case *param = test->param_value;
	struct epaper_look look = { param->palette, 128 };

	for (int i = 0; i < ARRAY_SIZE(param->near); i++)
		expect_flat(test, &look, param->near[i].pixel, param->near[i].ink);
}

static void a_change_and_its_undoing_have_one_signature(struct kunit *test)
{
	struct epaper_converter *converter = test_alloc(test, sizeof(*converter));
	struct epaper_image image = white_image(test, 40, 40, EPAPER_MONO);
	u32 *pixels = test_alloc(test, 40 * 4);
	struct epaper_source source = { IOSYS_MAP_INIT_VADDR(pixels), 0, DRM_FORMAT_XRGB8888 };
	const struct drm_rect spots[] = { { 30, 1, 35, 3 }, { 30, 1, 35, 3 }, { 31, 1, 36, 3 } };

	for (int turned = 0; turned < 2; turned++) {
		struct epaper_delta deltas[3] = {};

		epaper_image_clear(&image);
		epaper_converter_init(converter, &(struct epaper_look) { EPAPER_MONO, 128 },
				      &(struct epaper_transform) { turned }, &image);
		for (int i = 0; i < 3; i++) {
			memset(pixels, i == 1 ? 0xff : 0, 40 * 4);
			epaper_convert(converter, &source, &spots[i], &image, &deltas[i]);
		}
		KUNIT_EXPECT_EQ(test, deltas[0].signature, deltas[1].signature);
		KUNIT_EXPECT_NE(test, deltas[0].signature, deltas[2].signature);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(inks_are_exact_under_any_setting, palette_gen_params),
	KUNIT_CASE_PARAM(colours_get_the_natural_ink, palette_gen_params),
	KUNIT_CASE_PARAM(random_rectangles_match_the_reference, palette_gen_params),
	KUNIT_CASE(a_change_and_its_undoing_have_one_signature),
	{}
};

static struct kunit_suite suite = { .name = "epaper-convert", .test_cases = cases };
kunit_test_suite(suite);
