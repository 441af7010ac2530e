/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_IMAGE_H
#define EPAPER_IMAGE_H

#include <linux/types.h>

#include <drm/drm_rect.h>

#define EPAPER_MAX_WIDTH	1024
#define EPAPER_MAX_PLANES	3
#define EPAPER_WORD_PIXELS	32

/**
 * enum epaper_palette - the inks that a picture is made of
 * @EPAPER_MONO: black and white
 * @EPAPER_RED: black, white and red
 * @EPAPER_YELLOW: black, white and yellow
 * @EPAPER_GRAY: black, white and two greys
 * @EPAPER_SEVEN: black, white, green, blue, red, yellow and orange
 */
enum epaper_palette {
	EPAPER_MONO,
	EPAPER_RED,
	EPAPER_YELLOW,
	EPAPER_GRAY,
	EPAPER_SEVEN,
};

/* Black and white are the same in every palette; the other numbers are reused. */
enum epaper_ink {
	EPAPER_INK_BLACK = 0,
	EPAPER_INK_WHITE = 1,
	/* EPAPER_RED and EPAPER_YELLOW */
	EPAPER_INK_ACCENT = 3,
	/* EPAPER_GRAY */
	EPAPER_INK_DARK = 2,
	EPAPER_INK_LIGHT = 3,
	/* EPAPER_SEVEN */
	EPAPER_INK_GREEN = 2,
	EPAPER_INK_BLUE = 3,
	EPAPER_INK_RED = 4,
	EPAPER_INK_YELLOW = 5,
	EPAPER_INK_ORANGE = 6,
};

/**
 * struct epaper_image - a picture in the controller's orientation
 * @words: the planes, one after the other. Plane N holds bit N of each pixel's
 *	ink, leftmost pixel in the top bit. Pixels beyond @width are white.
 * @width: in pixels
 * @height: in pixels
 * @stride: words in a row
 * @planes: 1 to EPAPER_MAX_PLANES
 */
struct epaper_image {
	u32 *words;
	unsigned int width;
	unsigned int height;
	unsigned int stride;
	unsigned int planes;
};

static inline u32 *epaper_image_row(const struct epaper_image *image, unsigned int plane,
				    unsigned int y)
{
	return image->words + (plane * image->height + y) * image->stride;
}

static inline size_t epaper_image_size(const struct epaper_image *image)
{
	return image->planes * image->height * image->stride * sizeof(u32);
}

static inline struct drm_rect epaper_image_rect(const struct epaper_image *image)
{
	return DRM_RECT_INIT(0, 0, image->width, image->height);
}

void epaper_rect_add(struct drm_rect *box, const struct drm_rect *rect);
void epaper_rect_add_bits(struct drm_rect *box, unsigned int word, unsigned int y, u32 bits);

void epaper_image_init(struct epaper_image *image, unsigned int width, unsigned int height,
		       enum epaper_palette palette);
void epaper_image_clear(struct epaper_image *image);
void epaper_image_invert(struct epaper_image *image, enum epaper_palette palette);
void epaper_image_drop_grays(struct epaper_image *image);
bool epaper_image_is_mono(const struct epaper_image *image);
bool epaper_image_same_colors(const struct epaper_image *a, const struct epaper_image *b);
struct drm_rect epaper_image_diff(const struct epaper_image *a, const struct epaper_image *b);
size_t epaper_image_pack_bits(const struct epaper_image *image, const struct drm_rect *area,
			      unsigned int ones, u8 *out);
size_t epaper_image_pack_codes(const struct epaper_image *image, const u8 *codes,
			       unsigned int bits, u8 *out);

#endif
