// SPDX-License-Identifier: GPL-2.0-only
/* Reading a program's pixels, in any of the formats, as XRGB8888. */

#include <linux/minmax.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "source.h"

static __always_inline u32 expand_rgb565(u32 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 green = (pixel & 0x07e0) << 5;

	/* Repeating the top bits makes full scale 255. */
	return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x0300);
}

static unsigned int bits_of(u32 format)
{
	return format == DRM_FORMAT_R1 ? 1 : format == DRM_FORMAT_R8 ? 8 :
	       format == DRM_FORMAT_RGB565 ? 16 : 32;
}

static __always_inline __le32 load_pixel(const u8 *row, long x, unsigned int bits)
{
	switch (bits) {
	case 1:
		return cpu_to_le32(row[x >> 3] & 0x80 >> (x & 7) ? 0xffffff : 0);
	case 8:
		return cpu_to_le32(row[x] * 0x010101);
	case 16:
		return cpu_to_le32(expand_rgb565(get_unaligned_le16(row + 2 * x)));
	default:
		return cpu_to_le32(get_unaligned_le32(row + 4 * x));
	}
}

static __always_inline void read_run(const u8 *row, long x, unsigned int bits,
				     __le32 *to, const __le32 *end)
{
	for (; to < end; x++)
		*to++ = load_pixel(row, x, bits);
}

static void read_iomem(const struct epaper_source *source, size_t row, long x,
		       __le32 *to, const __le32 *end)
{
	unsigned int bits = bits_of(source->format);
	u8 raw[4];

	for (; to < end; x++) {
		iosys_map_memcpy_from(raw, &source->map, row + x * bits / 8, max(bits / 8, 1U));
		*to++ = load_pixel(raw, bits == 1 ? x & 7 : 0, bits);
	}
}

/* The top left pixel if the picture is XRGB8888 in plain memory, or else NULL. */
const u8 *epaper_source_in_place(const struct epaper_source *source)
{
	if (source->map.is_iomem || bits_of(source->format) != 32)
		return NULL;
	return source->map.vaddr + 4 * source->left;
}

/* Copies @count pixels of row @y, from column @x on, as XRGB8888. */
void epaper_source_read(const struct epaper_source *source, int x, int y, unsigned int count,
			__le32 *to)
{
	size_t offset = (size_t)y * source->pitch;
	const u8 *row = source->map.vaddr + offset;
	const __le32 *end = to + count;

	x += source->left;
	if (source->map.is_iomem)
		read_iomem(source, offset, x, to, end);
	else if (source->format == DRM_FORMAT_R1)
		read_run(row, x, 1, to, end);
	else if (source->format == DRM_FORMAT_R8)
		read_run(row, x, 8, to, end);
	else if (source->format == DRM_FORMAT_RGB565)
		read_run(row, x, 16, to, end);
	else
		read_run(row, x, 32, to, end);
}
