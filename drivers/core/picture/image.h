/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core does with images; a family only passes them on. */
#ifndef EPAPER_PICTURE_IMAGE_H
#define EPAPER_PICTURE_IMAGE_H

#include "../../include/image.h"

static inline u32 *epaper_image_row(const struct epaper_image *image, unsigned int plane,
				    unsigned int y)
{
	return image->words + (plane * image->height + y) * image->stride;
}

static inline size_t epaper_image_size(const struct epaper_image *image)
{
	return image->planes * image->height * image->stride * sizeof(u32);
}

/* In a palette without colours, plane 0 tells light from dark in every pixel. */
static inline bool epaper_palette_is_gray(enum epaper_palette palette)
{
	return palette == EPAPER_MONO || palette == EPAPER_GRAY || palette == EPAPER_GRAY16;
}

void epaper_rect_add(struct drm_rect *box, const struct drm_rect *rect);
void epaper_rect_add_bits(struct drm_rect *box, unsigned int word, unsigned int y, u32 bits);

void epaper_image_init(struct epaper_image *image, unsigned int width, unsigned int height,
		       enum epaper_palette palette);
void epaper_image_clear(struct epaper_image *image);
void epaper_image_invert(struct epaper_image *image, enum epaper_palette palette);
void epaper_image_drop_grays(struct epaper_image *image);
bool epaper_image_is_mono(const struct epaper_image *image);
bool epaper_image_is_mono_in(const struct epaper_image *image, const struct drm_rect *area);
bool epaper_image_same_colors(const struct epaper_image *a, const struct epaper_image *b);
bool epaper_image_same_planes(const struct epaper_image *a, const struct epaper_image *b,
			      unsigned int planes);
bool epaper_image_differs_in_over(const struct epaper_image *a, const struct epaper_image *b,
				  unsigned int pixels);
struct drm_rect epaper_image_diff(const struct epaper_image *a, const struct epaper_image *b);
bool epaper_image_next_change(const struct epaper_image *a, const struct epaper_image *b,
			      struct drm_rect *band);

#endif
