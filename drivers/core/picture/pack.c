// SPDX-License-Identifier: GPL-2.0-only
/* Rows of an image, as the wire carries them. */

#include <linux/bits.h>
#include <linux/math.h>

#include "pack.h"

/* @codes has the controller's code, of 2 or 4 @bits, for each ink that @image can hold. */
void epaper_packing_init(struct epaper_packing *packing, const struct epaper_image *image,
			 const u8 *codes, unsigned int bits)
{
	packing->bits = bits;
	for (unsigned int left = 0; left < BIT(image->planes); left++)
		for (unsigned int right = 0; right < BIT(image->planes); right++)
			packing->pairs[left << 4 | right] = codes[left] << bits | codes[right];
}

/* The bits of the eight pixels from @x on, in one row of a plane. */
static u8 eight_at(const u32 *row, unsigned int stride, unsigned int x)
{
	unsigned int word = x / EPAPER_WORD_PIXELS, skip = x % EPAPER_WORD_PIXELS;
	u32 bits = row[word] << skip;

	if (skip > EPAPER_WORD_PIXELS - 8 && word + 1 < stride)
		bits |= row[word + 1] >> (EPAPER_WORD_PIXELS - skip);
	return bits >> (EPAPER_WORD_PIXELS - 8);
}

/* Moves each of eight bits to the bottom of a nibble. */
static u32 spread(u32 bits)
{
	bits = (bits | bits << 12) & 0x000f000f;
	bits = (bits | bits << 6) & 0x03030303;
	return (bits | bits << 3) & 0x11111111;
}

static size_t pack_bits(unsigned int ones, const struct epaper_image *image, unsigned int x1,
			unsigned int x2, unsigned int y, u8 *out)
{
	const u32 *lows = epaper_image_row(image, 0, y), *highs = epaper_image_row(image, 1, y);
	size_t len = 0;

	for (unsigned int x = round_down(x1, 8); x < x2; x += 8) {
		u8 low = eight_at(lows, image->stride, x);
		u8 high = image->planes > 1 ? eight_at(highs, image->stride, x) : 0;

		out[len++] = (ones & BIT(0) ? ~high & ~low : 0) |
			     (ones & BIT(1) ? ~high & low : 0) |
			     (ones & BIT(2) ? high & ~low : 0) | (ones & BIT(3) ? high & low : 0);
	}
	return len;
}

static size_t pack_codes(const struct epaper_packing *packing, const struct epaper_image *image,
			 unsigned int x1, unsigned int x2, unsigned int y, u8 *out)
{
	const u32 *row = epaper_image_row(image, 0, y);
	const size_t plane_words = image->height * image->stride;
	const size_t len = DIV_ROUND_UP((x2 - x1) * packing->bits, 8);
	const u8 *pairs = packing->pairs, *end = out + len;

	for (unsigned int x = x1; x < x2; x += 8) {
		u32 inks = 0;

		for (unsigned int plane = 0; plane < image->planes; plane++)
			inks |= spread(eight_at(row + plane * plane_words,
						image->stride, x)) << plane;
		if (packing->bits == 4)
			for (int shift = 24; shift >= 0 && out < end; shift -= 8)
				*out++ = pairs[inks >> shift & 0xff];
		else
			for (int shift = 16; shift >= 0 && out < end; shift -= 16)
				*out++ = pairs[inks >> 8 >> shift & 0xff] << 4 |
					 pairs[inks >> shift & 0xff];
	}
	return len;
}

/*
 * Packs the pixels @x1 to @x2 - 1 of row @y into whole bytes, and returns how many. At one
 * bit a pixel, @x1 moves left to the start of its byte. @x2 may lie in the row's padding.
 */
size_t epaper_pack_row(const struct epaper_packing *packing, const struct epaper_image *image,
		       unsigned int x1, unsigned int x2, unsigned int y, u8 *out)
{
	if (packing->bits == 1)
		return pack_bits(packing->ones, image, x1, x2, y, out);
	return pack_codes(packing, image, x1, x2, y, out);
}
