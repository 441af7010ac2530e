// SPDX-License-Identifier: GPL-2.0-only
/* Pictures from files: decoded, turned upright, scaled and laid on white. */

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "epaperctl.h"

#define MAX_MEGAPIXELS	128
#define MAX_FILE_MB	512

/* JPEG decodes at up to an eighth of its size for free; twice the panel's keeps detail. */
#define OVERSAMPLING	2

struct loading {
	const char *name;
	/* The longer side of the panel, or 0 if the picture must keep its size. */
	int needed;
};

static bool has_format(GdkPixbufLoader *loader, const char *name)
{
	GdkPixbufFormat *format = gdk_pixbuf_loader_get_format(loader);
	g_autofree char *found = format ? gdk_pixbuf_format_get_name(format) : NULL;

	return !g_strcmp0(found, name);
}

/* Called as soon as the header is read, before any memory is spent on pixels. */
static void size_is_known(GdkPixbufLoader *loader, int width, int height, struct loading *loading)
{
	int shrink = 1;

	if ((int64_t)width * height > MAX_MEGAPIXELS * 1000000LL)
		die(EXIT_BAD_PICTURE, "%s: %dx%d is over the limit of %d megapixels",
		    loading->name, width, height, MAX_MEGAPIXELS);

	while (loading->needed && shrink < 8 &&
	       MIN(width, height) / (2 * shrink) >= OVERSAMPLING * loading->needed)
		shrink *= 2;
	if (shrink > 1 && has_format(loader, "jpeg"))
		gdk_pixbuf_loader_set_size(loader, (width + shrink - 1) / shrink,
					   (height + shrink - 1) / shrink);
}

/*
 * The decoders accept a file that stops early, and leave the rest grey or
 * black. So follow each format far enough to know that its end is there.
 */
static bool jpeg_is_whole(const guint8 *data, size_t size)
{
	for (size_t at = 2; at + 1 < size;) {
		guint8 marker = data[at + 1];

		if (data[at] != 0xff || marker == 0x00 || marker == 0xff || (marker & 0xf8) == 0xd0)
			at++;
		else if (marker != 0xd9)
			at += at + 3 < size ? 2U + (data[at + 2] << 8 | data[at + 3]) : size;
		else
			return true;
	}
	return false;
}

static bool is_whole(GdkPixbufLoader *loader, const GByteArray *file)
{
	guint32 claimed;

	if (has_format(loader, "jpeg"))
		return jpeg_is_whole(file->data, file->len);
	if (has_format(loader, "png"))
		return memmem(file->data, file->len, "IEND\xae\x42\x60\x82", 8);
	if (!has_format(loader, "bmp"))
		return true;
	memcpy(&claimed, file->data + 2, sizeof(claimed));
	return file->len >= GUINT32_FROM_LE(claimed);
}

static void G_GNUC_NORETURN refuse(const char *name, const GError *error)
{
	if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE))
		die(EXIT_BAD_PICTURE, "%s is no picture in a known format (PNG, JPEG, GIF, BMP)",
		    name);
	die(EXIT_BAD_PICTURE, "%s is damaged: %s", name, error ? error->message : "it stops early");
}

static GdkPixbuf *decode(FILE *stream, struct loading *loading)
{
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new();
	g_autoptr(GByteArray) file = g_byte_array_new();
	static guint8 piece[1 << 16];
	GError *error = NULL;
	size_t len;

	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_is_known), loading);
	while ((len = fread(piece, 1, sizeof(piece), stream))) {
		g_byte_array_append(file, piece, len);
		if (file->len > MAX_FILE_MB << 20)
			die(EXIT_BAD_PICTURE, "%s is over the limit of %d MiB", loading->name,
			    MAX_FILE_MB);
		if (!gdk_pixbuf_loader_write(loader, piece, len, &error))
			refuse(loading->name, error);
	}
	if (ferror(stream))
		die(EXIT_BAD_PICTURE, "%s: %m", loading->name);
	if (!file->len)
		die(EXIT_BAD_PICTURE, "%s is empty", loading->name);
	if (!gdk_pixbuf_loader_close(loader, &error) || !gdk_pixbuf_loader_get_pixbuf(loader) ||
	    !is_whole(loader, file))
		refuse(loading->name, error);
	return gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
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
			die(EXIT_TROUBLE, "out of memory");
		g_object_unref(source);
		source = smaller;
	}
	return source;
}

static void place(GdkPixbuf *source, GdkPixbuf *canvas, enum placement placement)
{
	int width = gdk_pixbuf_get_width(canvas), height = gdk_pixbuf_get_height(canvas);
	double across = (double)width / gdk_pixbuf_get_width(source);
	double down = (double)height / gdk_pixbuf_get_height(source);
	double scale = placement == PLACE_FIT ? MIN(across, down) :
		       placement == PLACE_FILL ? MAX(across, down) : 1;
	int scaled_width = CLAMP(round(gdk_pixbuf_get_width(source) * scale), 1, 1 << 30);
	int scaled_height = CLAMP(round(gdk_pixbuf_get_height(source) * scale), 1, 1 << 30);
	int left = (width - scaled_width) / 2, top = (height - scaled_height) / 2;

	source = shrink_towards(source, scaled_width, scaled_height);
	gdk_pixbuf_composite(source, canvas, MAX(left, 0), MAX(top, 0), MIN(width, scaled_width),
			     MIN(height, scaled_height), left, top,
			     (double)scaled_width / gdk_pixbuf_get_width(source),
			     (double)scaled_height / gdk_pixbuf_get_height(source),
			     scale == 1 ? GDK_INTERP_NEAREST : GDK_INTERP_BILINEAR, 255);
	g_object_unref(source);
}

static guchar *pixel_of(GdkPixbuf *pixbuf, int index)
{
	int width = gdk_pixbuf_get_width(pixbuf);

	return gdk_pixbuf_get_pixels(pixbuf) + index / width * gdk_pixbuf_get_rowstride(pixbuf) +
	       index % width * 3;
}

struct picture load_picture(const char *file, int width, int height, enum placement placement)
{
	g_autoptr(GdkPixbuf) canvas = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, width, height);
	struct picture picture = blank_picture(width, height);
	bool piped = !strcmp(file, "-");
	struct loading loading = {
		.name = piped ? "standard input" : file,
		.needed = placement == PLACE_CENTER ? 0 : MAX(width, height),
	};
	FILE *stream = piped ? stdin : fopen(file, "rb");
	GdkPixbuf *source;

	if (!stream)
		die(EXIT_BAD_PICTURE, "%s: %m", file);
	source = decode(stream, &loading);
	fclose(stream);
	if (!source || !canvas)
		die(EXIT_TROUBLE, "out of memory");

	gdk_pixbuf_fill(canvas, 0xffffffff);
	place(source, canvas, placement);
	for (int i = 0; i < width * height; i++) {
		const guchar *rgb = pixel_of(canvas, i);

		picture.pixels[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}
	return picture;
}

void save_png(const struct picture *picture, const char *file)
{
	g_autoptr(GdkPixbuf) canvas = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, picture->width,
						     picture->height);
	GError *error = NULL;

	for (int i = 0; i < picture->width * picture->height; i++)
		for (int channel = 0; channel < 3; channel++)
			pixel_of(canvas, i)[channel] = picture->pixels[i] >> (16 - 8 * channel);
	if (!gdk_pixbuf_save(canvas, strcmp(file, "-") ? file : "/dev/stdout", "png", &error, NULL))
		die(EXIT_TROUBLE, "%s", error->message);
}
