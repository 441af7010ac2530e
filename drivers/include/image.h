/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_IMAGE_H
#define EPAPER_IMAGE_H

#include <linux/types.h>

#include <drm/drm_rect.h>

#include "ink.h"

#define EPAPER_MAX_WIDTH	2048
#define EPAPER_MAX_PLANES	4
#define EPAPER_WORD_PIXELS	32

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

static inline struct drm_rect epaper_image_rect(const struct epaper_image *image)
{
	return DRM_RECT_INIT(0, 0, image->width, image->height);
}

#endif
