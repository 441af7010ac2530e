// SPDX-License-Identifier: GPL-2.0-only
/* PNG, reduced row by row. */

#include <stdlib.h>
#include <string.h>

#include <png.h>

#include "source.h"

static void on_error(png_structp png, const char *why)
{
	const struct source *source = png_get_error_ptr(png);

	if (strcasestr(why, "memory"))
		die_for_memory();
	if (strstr(why, "Not a PNG"))
		die(EXIT_BAD_PICTURE, "%s is no picture in a known format", source->name);
	refuse_damaged(source, feof(source->stream) ? "it stops early" : why);
}

static void ignore_warning(png_structp png, const char *text)
{
}

static void take_metadata(struct source *source, png_structp png, png_infop info)
{
	png_uint_32 size;
	int compression;
	png_bytep data;
	char *name;

	if (png_get_eXIf_1(png, info, &size, &data))
		take_exif(source, data, size);
	if (png_get_iCCP(png, info, &name, &compression, &data, &size))
		source->profile = g_bytes_new(data, size);
}

/* An interlaced file is seven smaller pictures, each of which has some of the pixels. */
static void read_pixels(struct source *source, png_structp png, png_infop info)
{
	struct reducer reducer = start_reducing(source->layout, source->width, source->height);
	bool interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	g_autofree uint8_t *row = allocate(source->width, 4);

	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		int count = interlaced ? PNG_PASS_COLS(source->width, pass) : source->width;
		int rows = interlaced ? PNG_PASS_ROWS(source->height, pass) : source->height;

		for (int y = 0; count && y < rows; y++) {
			png_read_row(png, row, NULL);
			reduce_row(&reducer, row, png_get_channels(png, info), count,
				   interlaced ? PNG_ROW_FROM_PASS_ROW(y, pass) : y,
				   PNG_PASS_START_COL(pass),
				   interlaced ? PNG_PASS_COL_OFFSET(pass) : 1);
		}
	}
	source->pixels = finish_reducing(&reducer);
}

void decode_png(struct source *source)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, on_error,
						 ignore_warning);
	png_infop info = png_create_info_struct(png);

	if (!info)
		die_for_memory();
	png_init_io(png, source->stream);
	png_read_info(png, info);
	source_has_size(source, png_get_image_width(png, info), png_get_image_height(png, info));
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_read_update_info(png, info);
	read_pixels(source, png, info);
	png_read_end(png, info);
	take_metadata(source, png, info);
	png_destroy_read_struct(&png, &info, NULL);
}
