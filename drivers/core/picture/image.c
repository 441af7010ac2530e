// SPDX-License-Identifier: GPL-2.0-only
/* Pictures as bit planes: changing them, and comparing two of the same layout. */

#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "image.h"

/* Across fewer unchanged rows than this, one window is about as cheap as two. */
#define BAND_GAP	16

/* Grows @box, which may be empty, to cover @rect. */
void epaper_rect_add(struct drm_rect *box, const struct drm_rect *rect)
{
	if (!drm_rect_visible(box)) {
		*box = *rect;
		return;
	}
	box->x1 = min(box->x1, rect->x1);
	box->y1 = min(box->y1, rect->y1);
	box->x2 = max(box->x2, rect->x2);
	box->y2 = max(box->y2, rect->y2);
}

/* Grows @box to cover the pixels @bits, not 0, of the word number @word in row @y. */
void epaper_rect_add_bits(struct drm_rect *box, unsigned int word, unsigned int y, u32 bits)
{
	int end = (word + 1) * EPAPER_WORD_PIXELS;
	struct drm_rect rect = { end - fls(bits), y, end - __ffs(bits), y + 1 };

	epaper_rect_add(box, &rect);
}

/* Lays out an image for the richest palette that it must hold; the caller provides the words. */
void epaper_image_init(struct epaper_image *image, unsigned int width, unsigned int height,
		       enum epaper_palette palette)
{
	static const u8 planes[] = {
		[EPAPER_MONO] = 1, [EPAPER_RED] = 2, [EPAPER_YELLOW] = 2, [EPAPER_GRAY] = 2,
		[EPAPER_FOUR] = 2, [EPAPER_SIX] = 3, [EPAPER_SEVEN] = 3, [EPAPER_GRAY16] = 4,
	};

	*image = (struct epaper_image) {
		.width = width,
		.height = height,
		.stride = DIV_ROUND_UP(width, EPAPER_WORD_PIXELS),
		.planes = planes[palette],
	};
}

static size_t plane_words(const struct epaper_image *image)
{
	return image->height * image->stride;
}

static u32 word_at(const struct epaper_image *image, unsigned int plane, unsigned int word,
		   unsigned int y)
{
	return plane < image->planes ? epaper_image_row(image, plane, y)[word] : 0;
}

/* Makes an image white. */
void epaper_image_clear(struct epaper_image *image)
{
	memset(image->words, 0, epaper_image_size(image));
	memset32(image->words, ~0U, plane_words(image));
}

/* Swaps black with white and dark grey with light grey; colours stay. */
void epaper_image_invert(struct epaper_image *image, enum epaper_palette palette)
{
	u32 last = ~0U << (image->stride * EPAPER_WORD_PIXELS - image->width);

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int i = 0; i < image->stride; i++) {
			u32 flip = i == image->stride - 1 ? last : ~0U;

			if (!epaper_palette_is_gray(palette))
				flip &= ~(word_at(image, 1, i, y) | word_at(image, 2, i, y));
			epaper_image_row(image, 0, y)[i] ^= flip;
		}
	}
}

/* In an image of four greys, turns dark grey into black and light grey into white. */
void epaper_image_drop_grays(struct epaper_image *image)
{
	memset32(epaper_image_row(image, 1, 0), 0, plane_words(image));
}

/* Whether an image holds only black and white. */
bool epaper_image_is_mono(const struct epaper_image *image)
{
	return !memchr_inv(epaper_image_row(image, 1, 0), 0,
			   (image->planes - 1) * plane_words(image) * sizeof(u32));
}

/* Whether @area, which is not empty, holds only black and white. */
bool epaper_image_is_mono_in(const struct epaper_image *image, const struct drm_rect *area)
{
	unsigned int first = area->x1 / EPAPER_WORD_PIXELS;
	unsigned int last = (area->x2 - 1) / EPAPER_WORD_PIXELS;
	u32 left = ~0U >> area->x1 % EPAPER_WORD_PIXELS;
	u32 right = ~0U << (EPAPER_WORD_PIXELS - 1 - (area->x2 - 1) % EPAPER_WORD_PIXELS);

	for (unsigned int plane = 1; plane < image->planes; plane++) {
		for (int y = area->y1; y < area->y2; y++) {
			const u32 *row = epaper_image_row(image, plane, y);

			for (unsigned int i = first; i <= last; i++)
				if (row[i] & (i == first ? left : ~0U) & (i == last ? right : ~0U))
					return false;
		}
	}
	return true;
}

/* Whether two images of up to three inks differ only in black and white. */
bool epaper_image_same_colors(const struct epaper_image *a, const struct epaper_image *b)
{
	return !memcmp(epaper_image_row(a, 1, 0), epaper_image_row(b, 1, 0),
		       (a->planes - 1) * plane_words(a) * sizeof(u32));
}

/* Whether the first @planes planes of two images are equal. */
bool epaper_image_same_planes(const struct epaper_image *a, const struct epaper_image *b,
			      unsigned int planes)
{
	return !memcmp(a->words, b->words, planes * plane_words(a) * sizeof(u32));
}

/* Whether more than @pixels pixels differ between two images. */
bool epaper_image_differs_in_over(const struct epaper_image *a, const struct epaper_image *b,
				  unsigned int pixels)
{
	const size_t words = plane_words(a), end = a->planes * words;
	unsigned int count = 0;

	for (size_t word = 0; word < words && count <= pixels; word++) {
		u32 differing = 0;

		for (size_t at = word; at < end; at += words)
			differing |= a->words[at] ^ b->words[at];
		if (differing)
			count += hweight32(differing);
	}
	return count > pixels;
}

static void add_row_changes(const struct epaper_image *a, const struct epaper_image *b,
			    unsigned int y, struct drm_rect *box)
{
	for (unsigned int plane = 0; plane < a->planes; plane++) {
		const u32 *row_a = epaper_image_row(a, plane, y);
		const u32 *row_b = epaper_image_row(b, plane, y);
		unsigned int first = 0, last = a->stride - 1;

		if (!memcmp(row_a, row_b, a->stride * sizeof(*row_a)))
			continue;
		while (row_a[first] == row_b[first])
			first++;
		while (row_a[last] == row_b[last])
			last--;
		epaper_rect_add_bits(box, first, y, row_a[first] ^ row_b[first]);
		epaper_rect_add_bits(box, last, y, row_a[last] ^ row_b[last]);
	}
}

/*
 * Moves @band, all zeroes at first, to the box around the next run of rows that differ.
 * Returns false once there is none.
 */
bool epaper_image_next_change(const struct epaper_image *a, const struct epaper_image *b,
			      struct drm_rect *band)
{
	int y = band->y2;

	*band = (struct drm_rect) {};
	for (; y < a->height && (!band->y2 || y < band->y2 + BAND_GAP); y++)
		add_row_changes(a, b, y, band);
	return band->y2;
}

/* The box around the differences between two images, which is empty if there are none. */
struct drm_rect epaper_image_diff(const struct epaper_image *a, const struct epaper_image *b)
{
	struct drm_rect box = {};

	for (unsigned int y = 0; y < a->height; y++)
		add_row_changes(a, b, y, &box);
	return box;
}
