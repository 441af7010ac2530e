// SPDX-License-Identifier: GPL-2.0-only
/* Damage rectangles into ink planes. Sources are always read along their rows. */

#include <linux/bitrev.h>
#include <linux/hash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "convert.h"

#define ROW_WORDS	(EPAPER_MAX_WIDTH / EPAPER_WORD_PIXELS)
#define RUN_PIXELS	(EPAPER_RUN_WORDS * EPAPER_WORD_PIXELS)

/* The most words that a change of EPAPER_SIGNED_WIDTH can touch. */
#define SIGNED_WORDS	(EPAPER_SIGNED_WIDTH / EPAPER_WORD_PIXELS + 1)

static int flip(bool flipped, int size, int place)
{
	return flipped ? size - 1 - place : place;
}

static void set_palette(struct epaper_converter *converter, enum epaper_palette palette,
			const struct epaper_image *image)
{
	const struct epaper_transform *transform = &converter->transform;
	const struct epaper_look *look = &converter->look;

	converter->palette = palette;
	converter->rule = epaper_palette_rule(palette, look->dither);
	memset(converter->levels, 0, sizeof(converter->levels));

	/* The pattern is tied to the glass, and sources are read in their own order. */
	for (int row = 0; row < 8; row++) {
		for (int pixel = 0; pixel < 8; pixel++) {
			bool turned = transform->transpose;
			int x = turned ? row : flip(transform->flip_x, 8, pixel);
			int y = turned ? flip(transform->flip_y, image->height, pixel) : row;

			epaper_levels_add(&converter->levels[row], converter->rule, pixel,
					  look->dither ? epaper_dither_threshold(x, y) :
							 look->threshold, !(x & 1));
		}
	}
}

/* Prepares to convert into @image, or another of its size. */
void epaper_converter_init(struct epaper_converter *converter, const struct epaper_look *look,
			   const struct epaper_transform *transform,
			   const struct epaper_image *image)
{
	memset(converter, 0, sizeof(*converter));
	converter->look = *look;
	converter->transform = *transform;
	set_palette(converter, look->palette, image);
}

/*
 * Chooses four greys for the next frame, or else the look's own inks, which takes the greys
 * of an earlier frame out of @image. Returns true if the frame must be converted whole.
 */
bool epaper_converter_use_grays(struct epaper_converter *converter, bool grays,
				struct epaper_image *image, struct epaper_delta *delta)
{
	enum epaper_palette palette = grays ? EPAPER_GRAY : converter->look.palette;
	bool switched = palette != converter->palette;

	if (switched)
		set_palette(converter, palette, image);
	if (palette != EPAPER_MONO || epaper_image_is_mono(image))
		return switched;
	epaper_image_drop_grays(image);
	delta->area = epaper_image_rect(image);
	return true;
}

/* What stays the same for all rows of one rectangle. */
struct reading {
	const struct epaper_source *source;
	/* The source's pixels if they need no copying, or NULL. */
	const u8 *in_place;
	/* The source's width, and how far right its rows are moved to line up with words. */
	unsigned int width, shift;
};

static void invert(const struct epaper_converter *converter, u32 *inks, unsigned int count)
{
	unsigned int planes = epaper_palette_is_gray(converter->palette) ?
			      1 : converter->rule->planes;

	for (; count; count--, inks++) {
		u32 colored = 0;

		for (unsigned int plane = 1; plane < planes; plane++)
			colored |= inks[plane * EPAPER_INK_WORDS];
		*inks ^= ~colored;
	}
}

/* Copies the pixels @x1 to @x2 - 1, a run at a time. @inks takes the word of @x1. */
static void classify_copy(struct epaper_converter *converter, const struct reading *reading, int y,
			  const struct epaper_levels *levels, unsigned int x1, unsigned int x2,
			  u32 *inks)
{
	for (; x1 < x2; inks += EPAPER_RUN_WORDS) {
		unsigned int start = round_down(x1, EPAPER_WORD_PIXELS);
		unsigned int end = min(x2, start + RUN_PIXELS);

		epaper_source_read(reading->source, x1 - reading->shift, y, end - x1,
				   converter->pixels + x1 - start);
		converter->rule->apply(levels, (u8 *)converter->pixels, inks,
				       DIV_ROUND_UP(end - start, EPAPER_WORD_PIXELS));
		x1 = end;
	}
}

/* Finds the inks of the pixels @x1 to @x2 - 1 of a shifted source row. @inks takes @x1's word. */
static __always_inline void classify(struct epaper_converter *converter,
				     const struct reading *reading, int y,
				     const struct epaper_levels *levels, unsigned int x1,
				     unsigned int x2, u32 *inks)
{
	unsigned int first = x1 / EPAPER_WORD_PIXELS, end = DIV_ROUND_UP(x2, EPAPER_WORD_PIXELS);
	/* A short word at either end of the row is never read in place. */
	unsigned int from = reading->shift && !first ? 1 : first;
	unsigned int to = min(end, (reading->shift + reading->width) / EPAPER_WORD_PIXELS);

	if (reading->in_place && from < to) {
		const u8 *row = reading->in_place + (size_t)y * reading->source->pitch;

		converter->rule->apply(levels, row + 4 * (32 * from - reading->shift),
				       inks + from - first, to - from);
		if (first < from)
			classify_copy(converter, reading, y, levels, x1, EPAPER_WORD_PIXELS, inks);
		if (to < end)
			classify_copy(converter, reading, y, levels, to * EPAPER_WORD_PIXELS, x2,
				      inks + to - first);
	} else {
		classify_copy(converter, reading, y, levels, x1, x2, inks);
	}
	if (converter->look.invert)
		invert(converter, inks, end - first);
}

/* What one rectangle changed: the outermost pixels of each row, and the rows. */
struct changes {
	u32 columns[ROW_WORDS];
	unsigned int top, bottom;
	u32 signature;
};

/* Stores the pixels @x1 to @x2 - 1 of one plane's row @y, and notes what changed. Alters @inks. */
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

/* As store_row(), for the pixels @mask of one word in @count rows from @y on, going by @step. */
static void store_column(const u32 *inks, u32 *to, int stride, unsigned int word, u32 mask, int y,
			 int step, unsigned int count, struct changes *changes)
{
	unsigned int top = changes->top, bottom = changes->bottom;
	u32 columns = 0, signature = 0;

	for (; count; count--, inks += EPAPER_RUN_WORDS, to += step * stride, y += step) {
		u32 flipped = (*inks ^ *to) & mask;

		if (!flipped)
			continue;
		*to ^= flipped;
		columns |= flipped;
		top = min_t(unsigned int, top, y);
		bottom = max_t(unsigned int, bottom, y);
		signature += hash_64((u64)flipped << 32 | y << 8 | word, 32);
	}
	changes->columns[word] |= columns;
	changes->top = top;
	changes->bottom = bottom;
	changes->signature += signature;
}

static void add_changes(struct epaper_delta *delta, const struct changes *changes,
			const struct drm_rect *area)
{
	unsigned int end = DIV_ROUND_UP(area->x2, EPAPER_WORD_PIXELS);

	for (unsigned int word = area->x1 / EPAPER_WORD_PIXELS; word < end; word++) {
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

static void mirror(u32 *inks, unsigned int count)
{
	for (u32 *left = inks, *right = inks + count - 1; left <= right; left++, right--) {
		u32 word = *left;

		*left = bitrev32(*right);
		*right = bitrev32(word);
	}
}

static void convert_rows(struct epaper_converter *converter, const struct epaper_source *source,
			 const struct drm_rect *area, struct epaper_image *image,
			 struct changes *changes)
{
	const bool mirrored = converter->transform.flip_x;
	const unsigned int x1 = area->x1, x2 = area->x2, planes = converter->rule->planes;
	const unsigned int first = x1 / EPAPER_WORD_PIXELS;
	const unsigned int padded = image->stride * EPAPER_WORD_PIXELS;
	const unsigned int from = mirrored ? padded - x2 : x1, to = mirrored ? padded - x1 : x2;
	const struct reading reading = {
		source, epaper_source_in_place(source), image->width,
		mirrored ? padded - image->width : 0,
	};

	for (unsigned int y = area->y1; y < area->y2; y++) {
		classify(converter, &reading, flip(converter->transform.flip_y, image->height, y),
			 &converter->levels[y % 8], from, to, converter->inks[0] + first);
		for (unsigned int plane = 0; plane < planes; plane++) {
			if (mirrored)
				mirror(converter->inks[plane] + first,
				       DIV_ROUND_UP(x2, EPAPER_WORD_PIXELS) - first);
			store_row(converter->inks[plane], epaper_image_row(image, plane, y), x1, x2,
				  y, changes);
		}
	}
}

/* Transposes two squares of 32 by 32 bits, one in each half of a column of @rows. */
static void transpose(u64 (*rows)[EPAPER_RUN_WORDS / 2], unsigned int column)
{
	u64 mask = 0x0000ffff0000ffffULL;

	for (unsigned int size = 16; size; size /= 2, mask ^= mask << size) {
		for (unsigned int row = 0; row < 32; row = (row + size + 1) & ~size) {
			u64 upper = rows[row][column], lower = rows[row + size][column];
			u64 traded = (upper ^ lower >> size) & mask;

			rows[row][column] = upper ^ traded;
			rows[row + size][column] = lower ^ traded << size;
		}
	}
}

/* @block has the source's columns as x, within one run, and RAM's as y, within one word. */
static void convert_block(struct epaper_converter *converter, const struct reading *reading,
			  const struct drm_rect *block, struct epaper_image *image,
			  struct changes *changes)
{
	const struct epaper_transform *transform = &converter->transform;
	unsigned int word = block->y1 / EPAPER_WORD_PIXELS, start = round_down(block->x1, 32);
	u32 mask = ~0U >> block->y1 % 32 & ~0U << (31 - (block->y2 - 1) % 32);

	for (unsigned int x = block->y1; x < block->y2; x++)
		classify(converter, reading, flip(transform->flip_x, image->width, x),
			 &converter->levels[x % 8], block->x1, block->x2,
			 converter->inks[0] + x % 32 * EPAPER_RUN_WORDS);

	for (unsigned int plane = 0; plane < converter->rule->planes; plane++) {
		for (int x = block->x1; x < block->x2; x = round_up(x + 1, 32)) {
			unsigned int square = (x - start) / 32;
			int y = flip(transform->flip_y, image->height, x);

			if (square % 2 == 0)
				transpose(converter->pairs[plane], square / 2);
			store_column(&converter->inks[plane][x % 32 * EPAPER_RUN_WORDS + square],
				     epaper_image_row(image, plane, y) + word, image->stride, word,
				     mask, y, transform->flip_y ? -1 : 1,
				     min(block->x2, round_up(x + 1, 32)) - x, changes);
		}
	}
}

/* Turning the bits afterwards is cheaper than walking down the source's columns. */
static void convert_turned(struct epaper_converter *converter, const struct epaper_source *source,
			   const struct drm_rect *damage, const struct drm_rect *area,
			   struct epaper_image *image, struct changes *changes)
{
	const struct reading reading = { source, epaper_source_in_place(source), image->height };
	struct drm_rect block;

	for (block.y1 = area->x1; block.y1 < area->x2; block.y1 = block.y2) {
		block.y2 = min(area->x2, round_up(block.y1 + 1, EPAPER_WORD_PIXELS));
		for (block.x1 = damage->x1; block.x1 < damage->x2; block.x1 = block.x2) {
			block.x2 = min(damage->x2, round_down(block.x1, 32) + RUN_PIXELS);
			convert_block(converter, &reading, &block, image, changes);
		}
	}
}

/**
 * epaper_convert() - convert one damage rectangle
 * @converter: a converter that was prepared for @image
 * @source: a picture that covers the whole image
 * @damage: the part to convert, in the source's coordinates, not empty and inside it
 * @image: changes within the damage, and nowhere else. Planes that the look's
 *	palette does not need must be all zeroes, and stay so.
 * @delta: what changed is added here
 */
void epaper_convert(struct epaper_converter *converter, const struct epaper_source *source,
		    const struct drm_rect *damage, struct epaper_image *image,
		    struct epaper_delta *delta)
{
	struct drm_rect area = to_ram(&converter->transform, image, *damage);
	struct changes changes = { .top = UINT_MAX };

	if (converter->transform.transpose)
		convert_turned(converter, source, damage, &area, image, &changes);
	else
		convert_rows(converter, source, &area, image, &changes);
	add_changes(delta, &changes, &area);
}

/* The ink of the pixel that programs see at @x, @y. */
unsigned int epaper_ink_as_seen(const struct epaper_transform *transform,
				const struct epaper_image *image, unsigned int x, unsigned int y)
{
	unsigned int ink = 0;

	if (transform->transpose)
		swap(x, y);
	x = flip(transform->flip_x, image->width, x);
	y = flip(transform->flip_y, image->height, y);
	for (unsigned int plane = 0; plane < image->planes; plane++)
		ink |= (epaper_image_row(image, plane, y)[x / 32] >> (31 - x % 32) & 1) << plane;
	return ink;
}
