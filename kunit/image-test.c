// SPDX-License-Identifier: GPL-2.0-only
/* Images: literal bytes for the wire, and comparing. */

#include "../drivers/core/picture/pack.h"
#include "../drivers/include/panel.h"
#include "fixture.h"

#define EXPECT_BYTES(len, out, ...) do {				\
	static const u8 expected[] = { __VA_ARGS__ };			\
									\
	KUNIT_ASSERT_EQ(test, len, sizeof(expected));			\
	KUNIT_EXPECT_MEMEQ(test, out, expected, sizeof(expected));	\
} while (0)

static size_t pack(const struct epaper_packing *packing, const struct epaper_image *image,
		   const struct drm_rect *area, u8 *out)
{
	size_t len = 0;

	for (int y = area->y1; y < area->y2; y++)
		len += epaper_pack_row(packing, image, area->x1, area->x2, y, out + len);
	return len;
}

static size_t pack_plane(const struct epaper_image *image, const struct drm_rect *area,
			 unsigned int ones, u8 *out)
{
	return pack(&(struct epaper_packing) { 1, ones }, image, area, out);
}

static size_t pack_all(const struct epaper_image *image, const u8 *codes, unsigned int bits,
		       u8 *out)
{
	struct drm_rect all = epaper_image_rect(image);
	struct epaper_packing packing;

	epaper_packing_init(&packing, image, codes, bits);
	return pack(&packing, image, &all, out);
}

/* Twelve pixels by two: black, accent and white, then a black pixel at the bottom right. */
static struct epaper_image sample(struct kunit *test)
{
	struct epaper_image image = white_image(test, 12, 2, EPAPER_RED);

	set_ink(&image, 0, 0, EPAPER_INK_BLACK);
	set_ink(&image, 1, 0, EPAPER_INK_ACCENT);
	set_ink(&image, 11, 1, EPAPER_INK_BLACK);
	return image;
}

static void planes_are_padded_with_white(struct kunit *test)
{
	struct epaper_image image = sample(test);
	struct drm_rect all = epaper_image_rect(&image), corner = { 9, 1, 12, 2 };
	u8 out[4];

	EXPECT_BYTES(pack_plane(&image, &all, EPAPER_NOT_BLACK, out), out,
		     0x7f, 0xff, 0xff, 0xef);
	EXPECT_BYTES(pack_plane(&image, &all, EPAPER_ACCENT, out), out,
		     0x40, 0x00, 0x00, 0x00);
	EXPECT_BYTES(pack_plane(&image, &corner, EPAPER_BLACK, out), out, 0x10);
}

static void codes_are_packed_left_pixel_first(struct kunit *test)
{
	struct epaper_image image = sample(test);
	u8 out[12];

	EXPECT_BYTES(pack_all(&image, (u8[]){ 0, 3, 0, 4 }, 4, out), out,
		     0x04, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x33, 0x30);
	EXPECT_BYTES(pack_all(&image, (u8[]){ 0, 3, 3, 3 }, 2, out), out,
		     0x3f, 0xff, 0xff, 0xff, 0xff, 0xfc);
}

static void codes_start_at_any_pixel(struct kunit *test)
{
	struct epaper_image image = white_image(test, 64, 1, EPAPER_FOUR);
	struct epaper_packing packing;
	u8 out[3];

	set_ink(&image, 28, 0, EPAPER_INK_BLACK);
	set_ink(&image, 33, 0, EPAPER_INK_ACCENT);
	set_ink(&image, 39, 0, EPAPER_INK_SECOND_ACCENT);
	epaper_packing_init(&packing, &image, (u8[]){ 0, 1, 2, 3 }, 2);
	EXPECT_BYTES(epaper_pack_row(&packing, &image, 28, 40, 0, out), out, 0x15, 0x75, 0x56);
}

static void greys_are_found_only_inside_an_area(struct kunit *test)
{
	struct epaper_image image = white_image(test, 100, 3, EPAPER_GRAY16);

	set_ink(&image, 40, 1, 8);
	KUNIT_EXPECT_FALSE(test, epaper_image_is_mono_in(&image, &DRM_RECT_INIT(40, 1, 1, 1)));
	KUNIT_EXPECT_FALSE(test, epaper_image_is_mono_in(&image, &DRM_RECT_INIT(0, 0, 100, 3)));
	KUNIT_EXPECT_TRUE(test, epaper_image_is_mono_in(&image, &DRM_RECT_INIT(0, 0, 40, 3)));
	KUNIT_EXPECT_TRUE(test, epaper_image_is_mono_in(&image, &DRM_RECT_INIT(41, 0, 59, 3)));
}

static void inverting_spares_the_accent_and_the_padding(struct kunit *test)
{
	struct epaper_image image = sample(test);
	struct drm_rect all = epaper_image_rect(&image);
	u8 out[4];

	epaper_image_invert(&image, EPAPER_RED);
	EXPECT_BYTES(pack_plane(&image, &all, EPAPER_WHITE, out), out,
		     0x80, 0x0f, 0x00, 0x1f);
	KUNIT_EXPECT_EQ(test, ink_at(&image, 1, 0), EPAPER_INK_ACCENT);
}

static void difference_is_exact_across_planes(struct kunit *test)
{
	struct epaper_image a = white_image(test, 70, 9, EPAPER_RED);
	struct epaper_image b = white_image(test, 70, 9, EPAPER_RED);
	struct drm_rect box = epaper_image_diff(&a, &b), expected = { 31, 2, 65, 8 };

	KUNIT_EXPECT_FALSE(test, drm_rect_visible(&box));
	set_ink(&b, 64, 2, EPAPER_INK_BLACK);
	KUNIT_EXPECT_TRUE(test, epaper_image_is_mono(&b) && epaper_image_same_colors(&a, &b));
	set_ink(&b, 31, 7, EPAPER_INK_ACCENT);
	KUNIT_EXPECT_FALSE(test, epaper_image_is_mono(&b) || epaper_image_same_colors(&a, &b));
	box = epaper_image_diff(&a, &b);
	KUNIT_EXPECT_TRUE(test, drm_rect_equals(&box, &expected));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(planes_are_padded_with_white),
	KUNIT_CASE(codes_are_packed_left_pixel_first),
	KUNIT_CASE(codes_start_at_any_pixel),
	KUNIT_CASE(greys_are_found_only_inside_an_area),
	KUNIT_CASE(inverting_spares_the_accent_and_the_padding),
	KUNIT_CASE(difference_is_exact_across_planes),
	{}
};

static struct kunit_suite suite = { .name = "epaper-image", .test_cases = cases };
kunit_test_suite(suite);
