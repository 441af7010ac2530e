// SPDX-License-Identifier: GPL-2.0-only
/* WebP, HEIC, AVIF, SVG, GIF, BMP and the rest, through gdk-pixbuf's loaders. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

#define MAX_FILE_MB	512

/* gdk-pixbuf chooses its decoder once it has this much. */
#define SNIFF_BYTES	4096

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

static void G_GNUC_NORETURN refuse_unknown(const struct source *source)
{
	die(EXIT_BAD_PICTURE,
	    "%s is no picture in a known format (PNG, JPEG, WebP, HEIC, AVIF, SVG, GIF, BMP)",
	    source->name);
}

/* Judges by the start of the file, so that a film among photographs does not fill the memory. */
static bool may_be_picture(const GByteArray *start)
{
	g_autoptr(GdkPixbufLoader) loader = NULL;
	g_autoptr(GError) error = NULL;

	if (is_markup(start) || recognise(start))
		return true;
	loader = gdk_pixbuf_loader_new();
	if (gdk_pixbuf_loader_write(loader, start->data, SNIFF_BYTES, &error))
		gdk_pixbuf_loader_close(loader, NULL);
	return !g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE);
}

static GByteArray *read_all(const struct source *source)
{
	GByteArray *file = g_byte_array_new();
	static uint8_t piece[1 << 16];
	size_t len;

	while ((len = fread(piece, 1, sizeof(piece), source->stream))) {
		if (file->len == sizeof(piece) && !may_be_picture(file))
			refuse_unknown(source);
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
	if (source->is_drawing) {
		size_drawing(loader, width, height, source);
		return;
	}
	source_has_size(source, width, height);
	/* The decoder's own planes, and the picture that it makes of them. */
	need_memory(6.0 * width * height);
}

static size_t color_table_bytes(uint8_t flags)
{
	return flags & 0x80 ? 6 << (flags & 7) : 0;
}

/* Ends a GIF after its first frame. Each further frame would cost more time than the one before. */
static void drop_later_frames(GByteArray *file)
{
	const uint8_t *data = file->data;
	size_t at = file->len > 13 ? 13 + color_table_bytes(data[10]) : file->len;
	bool was_frame = false;

	while (!was_frame && at + 10 < file->len && (data[at] == ',' || data[at] == '!')) {
		was_frame = data[at] == ',';
		at += was_frame ? 11 + color_table_bytes(data[at + 9]) : 2;
		/* Blocks that each start with their length, up to an empty one. */
		while (at < file->len && data[at])
			at += data[at] + 1;
		at++;
	}
	if (was_frame && at < file->len) {
		file->data[at] = ';';
		g_byte_array_set_size(file, at + 1);
	}
}

static void G_GNUC_NORETURN refuse(const struct source *source, const GError *error)
{
	if (g_error_matches(error, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_UNKNOWN_TYPE))
		refuse_unknown(source);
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

static void count_rows(GdkPixbufLoader *loader, int x, int y, int width, int height, int *rows)
{
	*rows = MAX(*rows, y + height);
}

void decode_other(struct source *source)
{
	g_autoptr(GByteArray) file = read_all(source);
	const struct format *format = recognise(file);
	g_autoptr(GdkPixbufLoader) loader = loader_for(source, format);
	struct reducer reducer;
	GError *error = NULL;
	GdkPixbuf *whole;
	int rows = 0;

	if (is_markup(file) && is_web_page(file))
		die(EXIT_BAD_PICTURE, "%s is a web page, and no picture", source->name);
	source->is_drawing = format && !strcmp(format->name, "SVG");
	source->fills_window = source->is_drawing && !can_be_scaled(file);
	g_signal_connect(loader, "size-prepared", G_CALLBACK(size_is_known), source);
	g_signal_connect(loader, "area-updated", G_CALLBACK(count_rows), &rows);
	if (starts(file, 0, "GIF8"))
		drop_later_frames(file);
	/* Without this the decoder keeps back the last row. */
	if (starts(file, 0, "P1"))
		g_byte_array_append(file, (const uint8_t *)"\n", 1);
	errno = 0;
	if (!gdk_pixbuf_loader_write(loader, file->data, file->len, &error) ||
	    !gdk_pixbuf_loader_close(loader, &error) || !gdk_pixbuf_loader_get_pixbuf(loader) ||
	    is_cut_short(file))
		refuse(source, error);
	/* The decoder of PBM, PGM and PPM would leave the missing rows as the memory was. */
	if (starts(file, 0, "P") && rows < source->height)
		refuse(source, NULL);
	if (source->is_drawing) {
		refuse_links(source, file);
		warn_of_html(source, file);
	}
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
