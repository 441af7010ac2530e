/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_PACK_H
#define EPAPER_PACK_H

#include "image.h"

/**
 * struct epaper_packing - how a controller takes pixels; the leftmost is in the top bits
 * @bits: bits a pixel: 1, 2 or 4
 * @ones: at one bit: bit N is set if ink N, of up to four, is sent as 1
 * @pairs: at more bits: the codes of two pixels, by their inks in the index's two halves
 */
struct epaper_packing {
	unsigned int bits;
	unsigned int ones;
	u8 pairs[256];
};

void epaper_packing_init(struct epaper_packing *packing, const struct epaper_image *image,
			 const u8 *codes, unsigned int bits);
size_t epaper_pack_row(const struct epaper_packing *packing, const struct epaper_image *image,
		       unsigned int x1, unsigned int x2, unsigned int y, u8 *out);

#endif
