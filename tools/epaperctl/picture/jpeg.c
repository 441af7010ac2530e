// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, decoded at no more than the size that is needed. */

#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>
/* This needs the one above. */
#include <jerror.h>

#include "source.h"

static void on_error(j_common_ptr jpeg)
{
	const struct source *source = jpeg->client_data;
	char why[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		die_for_memory();
	if (jpeg->err->msg_code == JERR_NO_SOI)
		die(EXIT_BAD_PICTURE, "%s is no picture in a known format", source->name);
	jpeg->err->format_message(jpeg, why);
	refuse_damaged(source, why);
}

/* libjpeg would go on, and leave the rest grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
		refuse_damaged(jpeg->client_data, "it stops early");
}

static void take_metadata(struct source *source, j_decompress_ptr jpeg)
{
	unsigned int size;
	JOCTET *profile;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
		if (marker->marker == JPEG_APP0 + 1 && !source->orientation)
			take_exif(source, marker->data, marker->data_length);
	if (jpeg_read_icc_profile(jpeg, &profile, &size))
		source->profile = g_bytes_new_with_free_func(profile, size, free, profile);
}

/* A progressive file's coefficients are all held, at 2 bytes each, whatever size comes out. */
static void check_memory(j_decompress_ptr jpeg)
{
	double blocks = 0;

	for (int i = 0; i < jpeg->num_components; i++)
		blocks += (double)jpeg->comp_info[i].width_in_blocks *
			  jpeg->comp_info[i].height_in_blocks;
	if (jpeg_has_multiple_scans(jpeg))
		need_memory(blocks * sizeof(JBLOCK));
}

/* Such files hold the inverse of each ink, as Adobe's programs write them. */
static void cmyk_to_rgb(uint8_t *row, int count)
{
	for (int x = 0; x < count; x++) {
		int light = row[4 * x + 3];

		for (int i = 0; i < 3; i++)
			row[3 * x + i] = row[4 * x + i] * light / 255;
	}
}

void decode_jpeg(struct source *source)
{
	struct jpeg_error_mgr errors;
	struct jpeg_decompress_struct jpeg = {
		.err = jpeg_std_error(&errors), .client_data = source,
	};
	g_autofree uint8_t *row = NULL;
	struct reducer reducer;
	unsigned int spare;

	errors.error_exit = on_error;
	errors.emit_message = on_message;
	jpeg_create_decompress(&jpeg);
	jpeg_stdio_src(&jpeg, source->stream);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 2, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	source_has_size(source, jpeg.image_width, jpeg.image_height);
	take_metadata(source, &jpeg);
	check_memory(&jpeg);

	spare = spare_factor(source->layout, source->width, source->height);
	while (jpeg.scale_denom < 8 && 2 * jpeg.scale_denom <= spare)
		jpeg.scale_denom *= 2;
	jpeg.out_color_space = jpeg.num_components == 4 ? JCS_CMYK : JCS_RGB;
	jpeg_start_decompress(&jpeg);

	reducer = start_reducing(source->layout, jpeg.output_width, jpeg.output_height);
	row = allocate(jpeg.output_width, 4);
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		if (jpeg.out_color_space == JCS_CMYK)
			cmyk_to_rgb(row, jpeg.output_width);
		reduce_row(&reducer, row, 3, jpeg.output_width, y, 0, 1);
	}
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);
	source->pixels = finish_reducing(&reducer);
}
