// SPDX-License-Identifier: GPL-2.0-only
/* A picture that shows at a glance whether size, orientation and inks are right. */

#include "picture.h"

/* The picture is laid out on a grid of this many cells each way. */
#define CELLS	16

static uint32_t pattern_pixel(int x, int y, int width, int height, const struct palette *palette)
{
	int column = x * CELLS / width, row = y * CELLS / height;
	bool left = column >= 1 && column < 7, right = column >= 8 && column < 15;

	if (!x || !y || x == width - 1 || y == height - 1)
		return 0;
	/* An F at the top left, which no turn or mirror leaves as it is. */
	if (left && row >= 1 && row < 8)
		return column == 1 || row == 1 || (row == 4 && column < 5) ? 0 : 0xffffff;
	if (right && row >= 1 && row < 8)
		return palette->inks[(x * CELLS - 8 * width) * palette->count / (7 * width)];
	/* Single pixels and lines, and a ramp. */
	if (row >= 9 && row < 11 && (left || right))
		return (left ? x + y : x) % 2 * 0xffffff;
	if (row >= 12 && row < 15 && column >= 1 && column < 15)
		return 0x010101 * CLAMP((x * CELLS - width) * 255 / (14 * width), 0, 255);
	return 0xffffff;
}

struct picture test_pattern(int width, int height, const struct palette *palette)
{
	struct picture picture = blank_picture(width, height);

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			picture.pixels[y * width + x] = pattern_pixel(x, y, width, height, palette);
	reduce_to_inks(&picture, palette, DITHER_DIFFUSION);
	return picture;
}
