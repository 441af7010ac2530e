// SPDX-License-Identifier: GPL-2.0-only
/* WebP, HEIC, AVIF, SVG, GIF, BMP and the rest, through gdk-pixbuf's loaders. */

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

#define MAX_FILE_MB	512

/* A drawing is made at least this large, and then reduced, so that QR codes can be found in it. */
#define DRAWING_SIDE	600
#define DRAWING_PIXELS	16e6

struct format {
	const char *name, *loader, *package;
	void (*take_metadata)(struct source *source, const uint8_t *file, size_t size);
};

static bool starts(const GByteArray *file, size_t at, const char *text)
{
	return file->len >= at + strlen(text) && !memcmp(file->data + at, text, strlen(text));
}

static bool has_early(const GByteArray *file, size_t within, const char *text)
{
	return memmem(file->data, MIN(file->len, within), text, strlen(text));
}

static bool is_markup(const GByteArray *file)
{
	size_t at = starts(file, 0, "\xef\xbb\xbf") ? 3 : 0;

	while (at < file->len && g_ascii_isspace(file->data[at]))
		at++;
	return starts(file, at, "<");
}

/* Returns NULL for the formats that come with gdk-pixbuf itself. */
static const struct format *recognise(const GByteArray *file)
{
	static const struct format webp = {
		"WebP", "webp", "webp-pixbuf-loader", take_webp_metadata
	};
	static const struct format heic = {
		"HEIC", "heif/avif", "heif-gdk-pixbuf", take_heif_metadata
	};
	static const struct format avif = {
		"AVIF", "avif", "libavif-gdk-pixbuf", take_heif_metadata
	};
	static const struct format svg = { "SVG", "svg", "librsvg2-common" };

	if (starts(file, 0, "RIFF") && starts(file, 8, "WEBP"))
		return &webp;
	if (starts(file, 4, "ftyp") && has_early(file, 48, "avi"))
		return &avif;
	if (starts(file, 4, "ftyp") && (has_early(file, 48, "hei") || has_early(file, 48, "mif1")))
		return &heic;
	return is_markup(file) && has_early(file, file->len, "<svg") ? &svg : NULL;
}

static GByteArray *read_all(const struct source *source)
{
	GByteArray *file = g_byte_array_new();
	static uint8_t piece[1 << 16];
	size_t len;

	while ((len = fread(piece, 1, sizeof(piece), source->stream))) {
		g_byte_array_append(file, piece, len);
		if (file->len > MAX_FILE_MB << 20)
			die(EXIT_BAD_PICTURE, "%s is over the limit of %d MiB", source->name,
			    MAX_FILE_MB);
	}
	if (ferror(source->stream))
		die(EXIT_BAD_PICTURE, "%s: %m", source->name);
	return file;
}

static void size_is_known(GdkPixbufLoader *loader, int width, int height, struct source *source)
{
	double scale, times;

	if (!source->is_drawing) {
		source_has_size(source, width, height);
		/* The decoder's own planes, and the picture that it makes of them. */
		need_memory(6.0 * width * height);
		return;
	}
	source->width = width;
	source->height = height;
	scale = scale_for(source->layout, width, height, is_transposed(source));
	width = CLAMP(round(width * scale), 1, 1 << 30);
	height = CLAMP(round(height * scale), 1, 1 << 30);
	source_has_size(source, width, height);
	times = MIN(ceil((double)DRAWING_SIDE / MIN(width, height)),
		    floor(sqrt(DRAWING_PIXELS / width / height)));
	if (source->layout->placement != PLACE_CENTER)
		gdk_pixbuf_loader_set_size(loader, width * MAX(times, 1), height * MAX(times, 1));
}

static void G_GNUC_NORETURN refuse(const struct source *source, const GError *error)
{
	if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE))
		die(EXIT_BAD_PICTURE,
		    "%s is no picture in a known format (PNG, JPEG, WebP, HEIC, AVIF, SVG, GIF, BMP)",
		    source->name);
	if (errno == ENOMEM ||
	    g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY))
		die_for_memory();
	refuse_damaged(source, error ? error->message : "it stops early");
}

/* These decoders accept a file that stops early, but it says how long it is. */
static bool is_cut_short(const GByteArray *file)
{
	bool bmp = starts(file, 0, "BM");
	guint32 claimed;

	if (file->len < 8 || !(bmp || starts(file, 0, "RIFF")))
		return false;
	memcpy(&claimed, file->data + (bmp ? 2 : 4), sizeof(claimed));
	return file->len - (bmp ? 0 : 8) < GUINT32_FROM_LE(claimed);
}

static GdkPixbufLoader *loader_for(const struct source *source, const struct format *format)
{
	GdkPixbufLoader *loader;

	if (!format)
		return gdk_pixbuf_loader_new();
	loader = gdk_pixbuf_loader_new_with_type(format->loader, NULL);
	if (!loader && errno == ENOMEM)
		die_for_memory();
	if (!loader)
		die(EXIT_BAD_PICTURE, "%s is %s, whose decoder is missing: sudo apt install %s",
		    source->name, format->name, format->package);
	return loader;
}

/* What the loader itself found, as TIFF's does. */
static void take_options(struct source *source, GdkPixbuf *pixbuf)
{
	const char *profile = gdk_pixbuf_get_option(pixbuf, "icc-profile");
	guchar *data;
	gsize size;

	source->orientation = CLAMP(atoi(gdk_pixbuf_get_option(pixbuf, "orientation") ?: ""), 0, 8);
	if (profile) {
		data = g_base64_decode(profile, &size);
		source->profile = g_bytes_new_take(data, size);
	}
}

void decode_other(struct source *source)
{
	g_autoptr(GByteArray) file = read_all(source);
	const struct format *format = recognise(file);
	g_autoptr(GdkPixbufLoader) loader = loader_for(source, format);
	struct reducer reducer;
	GError *error = NULL;
	GdkPixbuf *whole;

	source->is_drawing = format && !strcmp(format->name, "SVG");
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_is_known), source);
	errno = 0;
	if (!gdk_pixbuf_loader_write(loader, file->data, file->len, &error) ||
	    !gdk_pixbuf_loader_close(loader, &error) || !gdk_pixbuf_loader_get_pixbuf(loader) ||
	    is_cut_short(file))
		refuse(source, error);
	whole = gdk_pixbuf_loader_get_pixbuf(loader);
	source_has_size(source, gdk_pixbuf_get_width(whole), gdk_pixbuf_get_height(whole));
	if (!format)
		take_options(source, whole);
	else if (format->take_metadata)
		format->take_metadata(source, file->data, file->len);

	reducer = start_reducing(source->layout, source->width, source->height);
	for (int y = 0; y < source->height; y++)
		reduce_row(&reducer, pixbuf_row(whole, y), gdk_pixbuf_get_n_channels(whole),
			   source->width, y, 0, 1);
	source->pixels = finish_reducing(&reducer);
}
