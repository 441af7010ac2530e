/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture on its way from a file. */
#ifndef SOURCE_H
#define SOURCE_H

#include <stdio.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

#include "picture.h"

struct source {
	const char *name;
	FILE *stream;
	const struct layout *layout;
	/* Its size in the file. */
	int width, height;
	/* As in EXIF, 1 to 8; or 0. */
	int orientation;
	/* An ICC profile, or NULL. */
	GBytes *profile;
	bool is_drawing;
	/* A drawing that has no size of its own. */
	bool fills_window;
	/* RGB on white: reduced, and without what cannot reach the panel. */
	GdkPixbuf *pixels;
};

/* Averages blocks of pixels as they are decoded, in any order. */
struct reducer {
	int left, top, width, height, factor;
	int across, down;
	/* Red, green and blue of each block; with a factor of 1, as bytes. */
	uint16_t *sums;
};

/* reduce.c */
double scale_for(const struct layout *layout, int width, int height, bool transposed);
bool is_transposed(const struct source *source);
int turn_for(const struct source *source);
void source_has_size(struct source *source, int width, int height);
int spare_factor(const struct layout *layout, int width, int height);
struct reducer start_reducing(const struct layout *layout, int width, int height);
void reduce_row(struct reducer *reducer, const uint8_t *row, int channels, int count, int y,
		int first_x, int step);
GdkPixbuf *finish_reducing(struct reducer *reducer);
void refuse_damaged(const struct source *source, const char *why) G_GNUC_NORETURN;

/* jpeg.c, png.c and other-formats.c */
void decode_jpeg(struct source *source);
void decode_png(struct source *source);
void decode_other(struct source *source);

/* svg.c */
bool is_web_page(const GByteArray *markup);
bool can_be_scaled(const GByteArray *file);
void size_drawing(GdkPixbufLoader *loader, int width, int height, struct source *source);
void refuse_links(const struct source *source, const GByteArray *file);
void warn_of_html(const struct source *source, const GByteArray *file);

/* metadata.c */
void take_exif(struct source *source, const uint8_t *data, size_t size);
void take_webp_metadata(struct source *source, const uint8_t *file, size_t size);
void take_heif_metadata(struct source *source, const uint8_t *file, size_t size);

/* tone.c */
void convert_to_srgb(const struct source *source);
void adjust_tone(GdkPixbuf *pixels, const struct tone *tone);

/* qr.c */
void redraw_codes(GdkPixbuf *source, struct picture *canvas, double across, double down, int left,
		  int top, bool may_grow);

static inline uint8_t *pixbuf_row(GdkPixbuf *pixbuf, int y)
{
	return gdk_pixbuf_get_pixels(pixbuf) + (size_t)y * gdk_pixbuf_get_rowstride(pixbuf);
}

#endif
