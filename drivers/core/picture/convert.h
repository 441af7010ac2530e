/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CONVERT_H
#define EPAPER_CONVERT_H

#include "image.h"
#include "palette.h"
#include "source.h"

/* The widest change that a signature covers whole. */
#define EPAPER_SIGNED_WIDTH	64

/* The most words of a row that are copied, or turned, at a time. */
#define EPAPER_RUN_WORDS	(EPAPER_INK_WORDS / EPAPER_WORD_PIXELS)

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
 * @transform: how sources lie on the image
 * @palette: the inks in use: those of @look, or four greys for one frame
 * @rule: how colours become those inks
 * @levels: for each row of the dither pattern, as it lies on the source
 * @pixels: a run of XRGB8888, for sources that cannot be read in place
 * @inks: the planes of one row, or of 32 runs that are to be turned
 * @pairs: the same, two words at a time
 */
struct epaper_converter {
	struct epaper_look look;
	struct epaper_transform transform;
	enum epaper_palette palette;
	const struct epaper_rule *rule;
	struct epaper_levels levels[8];
	__le32 pixels[EPAPER_RUN_WORDS * EPAPER_WORD_PIXELS];
	union {
		u32 inks[EPAPER_MAX_PLANES][EPAPER_INK_WORDS];
		u64 pairs[EPAPER_MAX_PLANES][EPAPER_WORD_PIXELS][EPAPER_RUN_WORDS / 2];
	};
};

void epaper_converter_init(struct epaper_converter *converter, const struct epaper_look *look,
			   const struct epaper_transform *transform,
			   const struct epaper_image *image);
bool epaper_converter_use_grays(struct epaper_converter *converter, bool grays,
				struct epaper_image *image, struct epaper_delta *delta);
void epaper_convert(struct epaper_converter *converter, const struct epaper_source *source,
		    const struct drm_rect *damage, struct epaper_image *image,
		    struct epaper_delta *delta);
unsigned int epaper_ink_as_seen(const struct epaper_transform *transform,
				const struct epaper_image *image, unsigned int x, unsigned int y);

#endif
