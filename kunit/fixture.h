/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_KUNIT_FIXTURE_H
#define EPAPER_KUNIT_FIXTURE_H

#include <kunit/test.h>

#include "../drivers/core/picture/image.h"

static inline void *test_alloc(struct kunit *test, size_t size)
{
	void *memory = kunit_kzalloc(test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, memory);
	return memory;
}

static inline struct epaper_image white_image(struct kunit *test, unsigned int width,
					      unsigned int height, enum epaper_palette palette)
{
	struct epaper_image image;

	epaper_image_init(&image, width, height, palette);
	image.words = test_alloc(test, epaper_image_size(&image));
	epaper_image_clear(&image);
	return image;
}

static inline unsigned int ink_at(const struct epaper_image *image, unsigned int x, unsigned int y)
{
	unsigned int ink = 0;

	for (unsigned int plane = 0; plane < image->planes; plane++)
		ink |= (epaper_image_row(image, plane, y)[x / 32] >> (31 - x % 32) & 1) << plane;
	return ink;
}

static inline void set_ink(struct epaper_image *image, unsigned int x, unsigned int y,
			   unsigned int ink)
{
	for (unsigned int plane = 0; plane < image->planes; plane++) {
		u32 *word = &epaper_image_row(image, plane, y)[x / 32];

		*word = (*word & ~BIT(31 - x % 32)) | (ink >> plane & 1) << (31 - x % 32);
	}
}

#endif
