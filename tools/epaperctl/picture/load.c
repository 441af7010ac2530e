// SPDX-License-Identifier: GPL-2.0-only
/* Pictures from files: decoded, scaled, laid on white and turned upright. */

#include <math.h>
#include <string.h>

#include "source.h"

static void decode(struct source *source)
{
	int first = getc(source->stream);

	if (ferror(source->stream))
		die(EXIT_BAD_PICTURE, "%s: %m", source->name);
	if (first == EOF)
		die(EXIT_BAD_PICTURE, "%s is empty", source->name);
	ungetc(first, source->stream);
	if (first == 0xff)
		decode_jpeg(source);
	else if (first == 0x89)
		decode_png(source);
	else
		decode_other(source);
}

/* gdk-pixbuf's filters grow with the square of the reduction, so take large ones in steps. */
static GdkPixbuf *shrink_towards(GdkPixbuf *source, int width, int height)
{
	while (gdk_pixbuf_get_width(source) > 16 * width ||
	       gdk_pixbuf_get_height(source) > 16 * height) {
		int across = MAX(width, gdk_pixbuf_get_width(source) / 8);
		int down = MAX(height, gdk_pixbuf_get_height(source) / 8);
		GdkPixbuf *smaller = gdk_pixbuf_scale_simple(source, across, down,
							     GDK_INTERP_BILINEAR);

		if (!smaller)
			die_for_memory();
		g_object_unref(source);
		source = smaller;
	}
	return source;
}

/* Scales @pixels to @width by @height, with its top left corner at @left and @top. */
static void paste(GdkPixbuf *pixels, struct picture *canvas, int left, int top, int width,
		  int height)
{
	g_autoptr(GdkPixbuf) source = shrink_towards(g_object_ref(pixels), width, height);
	g_autoptr(GdkPixbuf) seen = NULL;
	int seen_width = MIN(canvas->width, width), seen_height = MIN(canvas->height, height);
	double across = (double)width / gdk_pixbuf_get_width(source);
	double down = (double)height / gdk_pixbuf_get_height(source);

	if (across == 1 && down == 1) {
		seen = gdk_pixbuf_new_subpixbuf(source, -MIN(left, 0), -MIN(top, 0), seen_width,
						seen_height);
	} else {
		seen = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, seen_width, seen_height);
		if (!seen)
			die_for_memory();
		gdk_pixbuf_scale(source, seen, 0, 0, seen_width, seen_height, MIN(left, 0),
				 MIN(top, 0), across, down, GDK_INTERP_BILINEAR);
	}
	for (int y = 0; y < seen_height; y++) {
		uint32_t *to = canvas->pixels + (MAX(top, 0) + y) * canvas->width + MAX(left, 0);
		const uint8_t *rgb = pixbuf_row(seen, y);

		for (int x = seen_width; x; x--, rgb += 3)
			*to++ = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}
}

/* The result lies as the file does; turning it afterwards is cheaper. */
static struct picture place(const struct source *source)
{
	const struct layout *layout = source->layout;
	bool transposed = is_transposed(source);
	struct picture canvas = blank_picture(transposed ? layout->height : layout->width,
					      transposed ? layout->width : layout->height);
	int old_width = gdk_pixbuf_get_width(source->pixels);
	int old_height = gdk_pixbuf_get_height(source->pixels);
	double scale = scale_for(layout, old_width, old_height, transposed);
	int width = CLAMP(round(old_width * scale), 1, 1 << 30);
	int height = CLAMP(round(old_height * scale), 1, 1 << 30);
	int left = (canvas.width - width) / 2, top = (canvas.height - height) / 2;

	paste(source->pixels, &canvas, left, top, width, height);
	if (scale != 1 || source->is_drawing)
		redraw_codes(source->pixels, &canvas, (double)width / old_width,
			     (double)height / old_height, left, top,
			     layout->placement != PLACE_CENTER);
	return canvas;
}

struct picture load_picture(const char *file, const struct layout *layout, const struct tone *tone)
{
	bool piped = !strcmp(file, "-");
	struct source source = {
		piped ? "standard input" : file, piped ? stdin : fopen(file, "rb"), layout,
	};
	struct picture picture;

	if (!source.stream)
		die(EXIT_BAD_PICTURE, "%s: %m", file);
	decode(&source);
	/* The program that writes to the pipe must not die of what follows the picture. */
	while (piped && getc(stdin) != EOF)
		;
	fclose(source.stream);

	convert_to_srgb(&source);
	adjust_tone(source.pixels, tone);
	picture = place(&source);
	g_object_unref(source.pixels);
	g_clear_pointer(&source.profile, g_bytes_unref);
	orient_picture(&picture, source.orientation);
	turn_picture(&picture, turn_for(&source));
	return picture;
}
