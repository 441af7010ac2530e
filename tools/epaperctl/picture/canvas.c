// SPDX-License-Identifier: GPL-2.0-only
/* Whole pictures: blank ones, turning them, and saving them. */

#include <stdlib.h>
#include <string.h>

#include "source.h"

struct picture blank_picture(int width, int height)
{
	struct picture picture = { width, height, allocate(width * height, sizeof(uint32_t)) };

	for (int x = 0; x < width; x++)
		picture.pixels[x] = WHITE;
	for (int y = 1; y < height; y++)
		memcpy(picture.pixels + y * width, picture.pixels, width * sizeof(uint32_t));
	return picture;
}

/* Makes a picture upright that was stored in one of EXIF's eight ways. */
void orient_picture(struct picture *picture, int exif_orientation)
{
	bool transposed = exif_orientation > 4;
	bool from_right = strchr("2378", '0' + exif_orientation);
	bool from_bottom = strchr("3467", '0' + exif_orientation);
	int width = picture->width, height = picture->height;
	struct picture upright;

	if (exif_orientation <= 1)
		return;
	upright = blank_picture(transposed ? height : width, transposed ? width : height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++)
			upright.pixels[transposed ? x * height + y : y * width + x] =
				picture->pixels[(from_bottom ? height - 1 - y : y) * width +
						(from_right ? width - 1 - x : x)];
	}
	free(picture->pixels);
	*picture = upright;
}

/* Clockwise. */
void turn_picture(struct picture *picture, int degrees)
{
	orient_picture(picture, degrees == 90 ? 6 : degrees == 180 ? 3 : degrees == 270 ? 8 : 1);
}

void save_png(const struct picture *picture, const char *file)
{
	g_autoptr(GdkPixbuf) canvas = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, picture->width,
						     picture->height);
	const uint32_t *pixel = picture->pixels;
	GError *error = NULL;

	if (!canvas)
		die_for_memory();
	for (int y = 0; y < picture->height; y++) {
		uint8_t *row = pixbuf_row(canvas, y);

		for (int x = 0; x < picture->width; x++, pixel++)
			for (int channel = 0; channel < 3; channel++)
				*row++ = channel_of(*pixel, channel);
	}
	/* Dithered pictures gain little from more effort. */
	if (!gdk_pixbuf_save(canvas, strcmp(file, "-") ? file : "/dev/stdout", "png", &error,
			     "compression", "1", NULL))
		die(EXIT_TROUBLE, "%s", error->message);
}
