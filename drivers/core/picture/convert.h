/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CONVERT_H
#define EPAPER_CONVERT_H

#include <linux/iosys-map.h>

#include "image.h"
#include "palette.h"

#define EPAPER_SIGNED_WIDTH	64

/**
 * struct epaper_transform - from a program's picture to the controller's RAM
 * @transpose: first, swap rows and columns
 * @flip_x: then reverse each RAM row
 * @flip_y: and reverse the order of the rows
 */
struct epaper_transform {
	bool transpose;
	bool flip_x;
	bool flip_y;
};

/**
 * struct epaper_look - the settings that decide each pixel's ink
 * @palette: the inks
 * @threshold: the darkest grey that is white, 1 to 255; unused when dithering
 * @dither: mix inks in an ordered pattern
 * @invert: swap black and white afterwards
 */
struct epaper_look {
	enum epaper_palette palette;
	unsigned int threshold;
	bool dither;
	bool invert;
};

/**
 * struct epaper_source - a program's picture
 * @map: its top left pixel, at any alignment
 * @pitch: bytes from one row to the next
 * @format: DRM_FORMAT_XRGB8888 or DRM_FORMAT_RGB565
 */
struct epaper_source {
	struct iosys_map map;
	unsigned int pitch;
	u32 format;
};

/**
 * struct epaper_delta - what a frame changed; starts as all zeroes
 * @area: bounding box in RAM coordinates, empty if nothing changed
 * @signature: a hash of which bits flipped, so a change and its undoing match.
 *	It covers all of a change only up to a width of EPAPER_SIGNED_WIDTH.
 */
struct epaper_delta {
	struct drm_rect area;
	u32 signature;
};

/**
 * struct epaper_converter - a prepared look, and room to work in
 * @look: the settings
 * @rule: the rule for them
 * @bias: for each cut and row of the pattern, the levels of four pixel pairs
 * @pixels: a row of XRGB8888, for sources that cannot be read in place
 * @passed: the pixels of a row that passed each cut
 * @inks: the row's planes
 */
struct epaper_converter {
	struct epaper_look look;
	const struct epaper_rule *rule;
	u64 bias[EPAPER_MAX_CUTS][8][4];
	__le32 pixels[EPAPER_MAX_WIDTH];
	u32 passed[EPAPER_MAX_CUTS][EPAPER_ROW_WORDS];
	u32 inks[EPAPER_MAX_PLANES][EPAPER_ROW_WORDS];
};

void epaper_converter_init(struct epaper_converter *converter, const struct epaper_look *look);
void epaper_convert(struct epaper_converter *converter, const struct epaper_transform *transform,
		    const struct epaper_source *source, const struct drm_rect *damage,
		    struct epaper_image *image, struct epaper_delta *delta);

#endif
