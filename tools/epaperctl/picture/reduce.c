// SPDX-License-Identifier: GPL-2.0-only
/* How much of a large picture the panel needs, and keeping only that while it is decoded. */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

#define MAX_MEGAPIXELS	128

/* Enough to keep detail, and to find the modules of the largest QR code. */
#define OVERSAMPLING	1.5
#define LEAST_SIDE	600

/* Beyond this, memory matters more than oversampling. */
#define MOST_PIXELS	8e6

/* The sum of a block must fit 16 bits. */
#define MOST_FACTOR	16

void refuse_damaged(const struct source *source, const char *why)
{
	die(EXIT_BAD_PICTURE, "%s is damaged: %s", source->name, why);
}

/* Call this as soon as the header is read, before any memory is spent on pixels. */
void source_has_size(struct source *source, int width, int height)
{
	if ((int64_t)width * height > MAX_MEGAPIXELS * 1000000LL)
		die(EXIT_BAD_PICTURE, "%s: %dx%d is over the limit of %d megapixels", source->name,
		    width, height, MAX_MEGAPIXELS);
	source->width = width;
	source->height = height;
}

/* In degrees. */
int turn_for(const struct source *source)
{
	const struct layout *layout = source->layout;
	int wider = (source->width - source->height) * (source->orientation > 4 ? -1 : 1);

	if (layout->turn != TURN_AUTO)
		return layout->turn;
	return (int64_t)wider * (layout->width - layout->height) < 0 ? 90 : 0;
}

/* Whether the file's rows become the panel's columns. */
bool is_transposed(const struct source *source)
{
	return (source->orientation > 4) != (turn_for(source) % 180 != 0);
}

double scale_for(const struct layout *layout, int width, int height, bool transposed)
{
	double across = (double)(transposed ? layout->height : layout->width) / width;
	double down = (double)(transposed ? layout->width : layout->height) / height;

	return layout->placement == PLACE_FIT ? MIN(across, down) :
	       layout->placement == PLACE_FILL ? MAX(across, down) : 1;
}

/* A file may give its orientation after its pixels, so this allows for both. */
static double largest_scale(const struct layout *layout, int width, int height)
{
	return MAX(scale_for(layout, width, height, false), scale_for(layout, width, height, true));
}

/* By how much a picture can be reduced with no loss on the panel. */
int spare_factor(const struct layout *layout, int width, int height)
{
	double scale = largest_scale(layout, width, height);
	double spare = MIN(1 / (OVERSAMPLING * scale), MIN(width, height) / LEAST_SIDE);
	double needed = MIN(1 / scale, ceil(sqrt((double)width * height / MOST_PIXELS)));

	return CLAMP(MAX(spare, needed), 1, MOST_FACTOR);
}

/* How much to leave out at each end of a side. */
static int margin_of(const struct layout *layout, int side, int other_side)
{
	double longer = MAX(layout->width, layout->height);
	double kept = layout->placement == PLACE_CENTER ? longer :
		      other_side * longer / MIN(layout->width, layout->height);

	return layout->placement == PLACE_FIT ? 0 : MAX(0, (side - ceil(kept)) / 2);
}

struct reducer start_reducing(const struct layout *layout, int width, int height)
{
	struct reducer reducer = {
		margin_of(layout, width, height), margin_of(layout, height, width)
	};

	reducer.width = width - 2 * reducer.left;
	reducer.height = height - 2 * reducer.top;
	reducer.factor = spare_factor(layout, reducer.width, reducer.height);
	reducer.across = (reducer.width + reducer.factor - 1) / reducer.factor;
	reducer.down = (reducer.height + reducer.factor - 1) / reducer.factor;
	reducer.sums = allocate((size_t)reducer.across * reducer.down,
				reducer.factor > 1 ? 3 * sizeof(*reducer.sums) : 3);
	return reducer;
}

static inline int on_white(int level, int alpha)
{
	return alpha == 255 ? level : 255 - ((255 - level) * alpha + 127) / 255;
}

/* With nothing to average, the pixels are stored as they will be needed. */
static void copy_row(struct reducer *reducer, const uint8_t *row, int channels, int count, int x,
		     int y, int step)
{
	uint8_t *to = (uint8_t *)reducer->sums + (size_t)y * reducer->width * 3;
	const int width = reducer->width;

	if (channels == 3 && step == 1) {
		memcpy(to, row - 3 * x, 3 * width);
		return;
	}
	for (; count && x < width; count--, x += step, row += channels) {
		int alpha = channels == 4 ? row[3] : 255;

		if (x < 0)
			continue;
		to[3 * x] = on_white(row[0], alpha);
		to[3 * x + 1] = on_white(row[1], alpha);
		to[3 * x + 2] = on_white(row[2], alpha);
	}
}

/* Takes @count RGB or RGBA pixels, which lie @step apart from @first_x on. */
void reduce_row(struct reducer *reducer, const uint8_t *row, int channels, int count, int y,
		int first_x, int step)
{
	int x = first_x - reducer->left, block_end = reducer->factor;
	uint16_t *sum;

	y -= reducer->top;
	if (y < 0 || y >= reducer->height)
		return;
	if (reducer->factor == 1) {
		copy_row(reducer, row, channels, count, x, y, step);
		return;
	}
	sum = reducer->sums + (size_t)(y / reducer->factor) * reducer->across * 3;
	for (; count && x < reducer->width; count--, x += step, row += channels) {
		int alpha = channels == 4 ? row[3] : 255;

		for (; x >= block_end; block_end += reducer->factor)
			sum += 3;
		for (int i = 0; x >= 0 && i < 3; i++)
			sum[i] += on_white(row[i], alpha);
	}
}

static void free_pixels(guchar *pixels, void *unused)
{
	free(pixels);
}

GdkPixbuf *finish_reducing(struct reducer *reducer)
{
	const int factor = reducer->factor;
	const uint16_t *sum = reducer->sums;
	uint8_t *pixels = (uint8_t *)reducer->sums, *to = pixels;

	for (int y = 0; factor > 1 && y < reducer->height; y += factor) {
		for (int x = 0; x < reducer->width; x += factor) {
			int count = MIN(factor, reducer->width - x) *
				    MIN(factor, reducer->height - y);

			for (int i = 0; i < 3; i++, sum++)
				*to++ = (*sum + count / 2) / count;
		}
	}
	pixels = realloc(pixels, (size_t)3 * reducer->across * reducer->down) ?: pixels;
	return gdk_pixbuf_new_from_data(pixels, GDK_COLORSPACE_RGB, FALSE, 8, reducer->across,
					reducer->down, 3 * reducer->across, free_pixels, NULL);
}
