/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_SOURCE_H
#define EPAPER_SOURCE_H

#include <linux/iosys-map.h>

/**
 * struct epaper_source - a program's picture
 * @map: the start of its first row, at any alignment
 * @pitch: bytes from one row to the next
 * @format: DRM_FORMAT_XRGB8888, ARGB8888, RGB565, R8 or R1
 * @left: pixels to skip in each row
 */
struct epaper_source {
	struct iosys_map map;
	unsigned int pitch;
	u32 format;
	unsigned int left;
};

const u8 *epaper_source_in_place(const struct epaper_source *source);
void epaper_source_read(const struct epaper_source *source, int x, int y, unsigned int count,
			__le32 *to);

#endif
