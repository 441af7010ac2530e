// SPDX-License-Identifier: GPL-2.0-only
/* Damage rectangles into ink planes, a RAM row at a time. */

#include <linux/hash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include <drm/drm_fourcc.h>

#include "convert.h"

/*
 * Cuts are tested on two XRGB8888 pixels at once, one in each half of a u64.
 * Multiplying a pixel's red and blue, and its green, leaves the weighted sum in
 * bits 31:16 of its half. The bias adds 2^15 - level there, so that bit 31 is
 * the answer. Bits 15:0 collect unwanted products, which may be negative; the
 * bias starts them at 2^15 too, so that they neither borrow nor carry.
 */
#define PAIR_RED_BLUE	0x00ff00ff00ff00ffULL
#define PAIR_GREEN	0x0000ff000000ff00ULL
#define PAIR_ANSWERS	0x8000000080000000ULL

/* The most words that a change of EPAPER_SIGNED_WIDTH can touch. */
#define SIGNED_WORDS	(EPAPER_SIGNED_WIDTH / EPAPER_WORD_PIXELS + 1)

static u32 pixel_bias(const struct epaper_cut *cut, const struct epaper_look *look,
		      unsigned int x, unsigned int y)
{
	int threshold = look->dither ? epaper_dither_threshold(x, y) : look->threshold;
	int level = cut->base + cut->slope * threshold / 4;

	return (u32)(0x8000 - level) << 16 | 0x8000;
}

/**
 * epaper_converter_init() - prepare for a look
 * @converter: the converter
 * @look: the settings
 */
void epaper_converter_init(struct epaper_converter *converter, const struct epaper_look *look)
{
	const struct epaper_rule *rule = epaper_palette_rule(look->palette, look->dither);

	memset(converter, 0, sizeof(*converter));
	converter->look = *look;
	converter->rule = rule;
	for (unsigned int i = 0; i < rule->num_cuts; i++)
		for (unsigned int y = 0; y < 8; y++)
			for (unsigned int x = 0; x < 8; x++)
				converter->bias[i][y][x / 2] |=
					(u64)pixel_bias(&rule->cuts[i], look, x, y) << x % 2 * 32;
}

/* Shifts the answers for a pair of pixels in from the top of each half of @bits. */
static __always_inline u64 test_pair(u64 bits, u64 pair, u64 red_blue, u64 green, u64 bias)
{
	u64 sum = (pair & PAIR_GREEN) * green + bias;

	/* Left to reorder these, the compiler needs nine steps and not six. */
	OPTIMIZER_HIDE_VAR(sum);
	sum = ((pair & PAIR_RED_BLUE) * red_blue + sum) & PAIR_ANSWERS;
	OPTIMIZER_HIDE_VAR(bits);
	return sum | bits >> 2;
}

static __always_inline u64 test_eight(u64 bits, const u8 *pixels, u64 red_blue, u64 green,
				      const u64 *bias)
{
	u64 first = get_unaligned_le64(pixels), second = get_unaligned_le64(pixels + 8);
	u64 third = get_unaligned_le64(pixels + 16), fourth = get_unaligned_le64(pixels + 24);

	/* Loading any further ahead would spill registers. */
	barrier();
	bits = test_pair(bits, fourth, red_blue, green, bias[3]);
	bits = test_pair(bits, third, red_blue, green, bias[2]);
	bits = test_pair(bits, second, red_blue, green, bias[1]);
	return test_pair(bits, first, red_blue, green, bias[0]);
}

static void test_cut(const struct epaper_cut *cut, const u64 *row_bias, const u8 *pixels,
		     u32 *passed, const u32 *end)
{
	const u64 bias[] = { row_bias[0], row_bias[1], row_bias[2], row_bias[3] };
	u64 red_blue = cut->red + cut->blue * 0x10000LL;
	u64 green = cut->green * 0x100LL;

	for (; passed < end; pixels += 4 * EPAPER_WORD_PIXELS) {
		u64 bits = test_eight(0, pixels + 96, red_blue, green, bias);

		bits = test_eight(bits, pixels + 64, red_blue, green, bias);
		bits = test_eight(bits, pixels + 32, red_blue, green, bias);
		bits = test_eight(bits, pixels, red_blue, green, bias);
		/* Even pixels are in the low half, odd ones in the high half. */
		*passed++ = bits | bits >> 33;
	}
}

/* Tests the words @first to @end - 1 of row @y; @pixels starts at word @first. */
static void test_cuts(struct epaper_converter *converter, const void *pixels, unsigned int y,
		      unsigned int first, unsigned int end)
{
	const struct epaper_rule *rule = converter->rule;

	for (unsigned int i = 0; i < rule->num_cuts; i++) {
		u32 *passed = rule->pick ? converter->passed[i] : converter->inks[0];

		test_cut(&rule->cuts[i], converter->bias[i][y % 8], pixels, passed + first,
			 passed + end);
	}
}

static __always_inline __le32 expand_rgb565(u32 pixel)
{
	u32 red_blue = (pixel & 0xf800) << 8 | (pixel & 0x001f) << 3;
	u32 green = (pixel & 0x07e0) << 5;

	/* Repeating the top bits makes full scale 255. */
	return cpu_to_le32(red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x0300));
}

static __always_inline __le32 load_pixel(const void *from, u32 format)
{
	if (format == DRM_FORMAT_RGB565)
		return expand_rgb565(get_unaligned_le16(from));
	return cpu_to_le32(get_unaligned_le32(from));
}

/* Copies @count pixels that lie @step bytes apart, as XRGB8888. */
static void gather(const struct epaper_source *source, long offset, long step,
		   unsigned int count, __le32 *to)
{
	const __le32 *end = to + count;
	u8 raw[4];

	if (source->map.is_iomem) {
		for (; to < end; offset += step) {
			iosys_map_memcpy_from(raw, &source->map, offset,
					      source->format == DRM_FORMAT_RGB565 ? 2 : 4);
			*to++ = load_pixel(raw, source->format);
		}
	} else if (source->format == DRM_FORMAT_RGB565) {
		for (const u8 *from = source->map.vaddr + offset; to < end; from += step)
			*to++ = load_pixel(from, DRM_FORMAT_RGB565);
	} else {
		for (const u8 *from = source->map.vaddr + offset; to < end; from += step)
			*to++ = load_pixel(from, DRM_FORMAT_XRGB8888);
	}
}

static void pick_inks(struct epaper_converter *converter, unsigned int first, unsigned int end)
{
	const struct epaper_rule *rule = converter->rule;
	u32 passed[EPAPER_MAX_CUTS], planes[EPAPER_MAX_PLANES] = {};

	for (unsigned int word = first; word < end; word++) {
		for (unsigned int i = 0; i < rule->num_cuts; i++)
			passed[i] = converter->passed[i][word];
		rule->pick(passed, planes);
		for (unsigned int i = 0; i < EPAPER_MAX_PLANES; i++)
			converter->inks[i][word] = planes[i];
	}
}

static void invert_inks(struct epaper_converter *converter)
{
	struct epaper_image row = {
		.words = converter->inks[0],
		.width = EPAPER_MAX_WIDTH,
		.height = 1,
		.stride = EPAPER_ROW_WORDS,
		.planes = EPAPER_MAX_PLANES,
	};

	epaper_image_invert(&row, converter->look.palette);
}

/* What one rectangle changed: the outermost pixels of each row, and the rows. */
struct changes {
	u32 columns[EPAPER_ROW_WORDS];
	unsigned int top, bottom;
	u32 signature;
};

/* Stores the pixels @x1 to @x2 - 1 of one plane's row @y, and notes what changed. */
static void store_row(u32 *inks, u32 *row, int x1, int x2, unsigned int y,
		      struct changes *changes)
{
	unsigned int first = x1 / EPAPER_WORD_PIXELS, last = (x2 - 1) / EPAPER_WORD_PIXELS;
	u32 left = ~(~0U >> x1 % EPAPER_WORD_PIXELS);
	u32 right = ~0U >> 1 >> (x2 - 1) % EPAPER_WORD_PIXELS;
	u32 hash = 0;

	inks[first] ^= (inks[first] ^ row[first]) & left;
	inks[last] ^= (inks[last] ^ row[last]) & right;

	while (first <= last && inks[first] == row[first])
		first++;
	if (first > last)
		return;
	while (inks[last] == row[last])
		last--;
	changes->columns[first] |= inks[first] ^ row[first];
	changes->columns[last] |= inks[last] ^ row[last];
	changes->top = min(changes->top, y);
	changes->bottom = y;

	for (unsigned int word = first; word <= min(last, first + SIGNED_WORDS - 1); word++)
		hash = hash * GOLDEN_RATIO_32 + (inks[word] ^ row[word]);
	memcpy(row + first, inks + first, (last - first + 1) * sizeof(*row));
	/* A sum, so that the order of the damage clips does not matter. */
	changes->signature += hash_64((u64)hash << 32 | y << 8 | first, 32);
}

static void add_changes(struct epaper_delta *delta, const struct changes *changes)
{
	for (unsigned int word = 0; word < EPAPER_ROW_WORDS; word++) {
		if (changes->columns[word]) {
			epaper_rect_add_bits(&delta->area, word, changes->top,
					     changes->columns[word]);
			delta->area.y2 = max_t(int, delta->area.y2, changes->bottom + 1);
		}
	}
	delta->signature += changes->signature;
}

static struct drm_rect to_ram(const struct epaper_transform *transform,
			      const struct epaper_image *image, struct drm_rect rect)
{
	if (transform->transpose)
		rect = (struct drm_rect) { rect.y1, rect.x1, rect.y2, rect.x2 };
	drm_rect_rotate(&rect, image->width, image->height,
			DRM_MODE_ROTATE_0 | (transform->flip_x ? DRM_MODE_REFLECT_X : 0) |
			(transform->flip_y ? DRM_MODE_REFLECT_Y : 0));
	return rect;
}

/**
 * epaper_convert() - convert one damage rectangle
 * @converter: a prepared converter
 * @transform: how the source lies on the image
 * @source: a picture that covers the whole image
 * @damage: the part to convert, in the source's coordinates, not empty and inside it
 * @image: changes within the damage, and nowhere else
 * @delta: what changed is added here
 */
void epaper_convert(struct epaper_converter *converter, const struct epaper_transform *transform,
		    const struct epaper_source *source, const struct drm_rect *damage,
		    struct epaper_image *image, struct epaper_delta *delta)
{
	struct drm_rect area = to_ram(transform, image, *damage);
	unsigned int first = area.x1 / EPAPER_WORD_PIXELS;
	unsigned int end = DIV_ROUND_UP(area.x2, EPAPER_WORD_PIXELS);
	long step_x = source->format == DRM_FORMAT_RGB565 ? 2 : 4;
	long step_y = source->pitch, origin = 0;
	struct changes changes = { .top = UINT_MAX };
	unsigned int in_place = first;
	int copy_from;

	if (transform->transpose)
		swap(step_x, step_y);
	if (transform->flip_x) {
		origin += (image->width - 1) * step_x;
		step_x = -step_x;
	}
	if (transform->flip_y) {
		origin += (image->height - 1) * step_y;
		step_y = -step_y;
	}

	/* Words up to this one are read where they are; a last, short one never is. */
	if (source->format == DRM_FORMAT_XRGB8888 && step_x == 4 && !source->map.is_iomem)
		in_place = min(end, image->width / EPAPER_WORD_PIXELS);
	copy_from = max_t(int, area.x1, in_place * EPAPER_WORD_PIXELS);

	for (int y = area.y1; y < area.y2; y++) {
		long row = origin + y * step_y;

		if (first < in_place)
			test_cuts(converter,
				  source->map.vaddr + row + first * EPAPER_WORD_PIXELS * 4,
				  y, first, in_place);
		if (in_place < end) {
			gather(source, row + copy_from * step_x, step_x, area.x2 - copy_from,
			       converter->pixels + copy_from);
			test_cuts(converter, converter->pixels + in_place * EPAPER_WORD_PIXELS,
				  y, in_place, end);
		}
		if (converter->rule->pick)
			pick_inks(converter, first, end);
		if (converter->look.invert)
			invert_inks(converter);
		for (unsigned int plane = 0; plane < image->planes; plane++) {
			/* Storing keeps old pixels at the edges, so rules must start afresh. */
			store_row(converter->inks[plane], epaper_image_row(image, plane, y),
				  area.x1, area.x2, y, &changes);
			converter->inks[plane][first] = 0;
			converter->inks[plane][end - 1] = 0;
		}
	}
	add_changes(delta, &changes);
}
