// SPDX-License-Identifier: GPL-2.0-only
/* WebP, HEIC, AVIF, SVG, GIF, BMP and the rest, through gdk-pixbuf's loaders. */

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

#define MAX_FILE_MB	512

/* gdk-pixbuf chooses its decoder once it has this much. */
#define SNIFF_BYTES	4096

/* A drawing is made at least this large, and then reduced, so that QR codes can be found in it. */
#define DRAWING_SIDE	600
#define DRAWING_PIXELS	16e6

/* Cairo, which draws SVG, takes no longer side. */
#define LONGEST_SIDE	32767.0

/* What follows the name of an attribute or a style whose value is no percentage. */
#define LENGTH		"\\s*[=:][\\s\"']*\\+?[\\d.]++(?!%)"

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

/* Returns the first match outside comments, or NULL. */
static char *find_markup(const GByteArray *file, const char *pattern)
{
	g_autofree char *whole = g_strconcat("<!--.*?(?:-->|$)(*SKIP)(*FAIL)|", pattern, NULL);
	g_autoptr(GRegex) regex = g_regex_new(whole, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;

	if (!g_regex_match_full(regex, (const char *)file->data, file->len, 0, 0, &match, NULL))
		return NULL;
	return g_match_info_fetch(match, 0);
}

static bool is_web_page(const GByteArray *file)
{
	g_autofree char *root = is_markup(file) ? find_markup(file, "<(?i:html|svg)\\b") : NULL;

	return root && !g_ascii_strcasecmp(root, "<html");
}

/* The decoder scales a drawing only if it has a viewBox, or two sides that are not percentages. */
static bool can_be_scaled(const GByteArray *file)
{
	g_autofree char *root = find_markup(file, "<svg\\b[^>]*");

	return !root || strstr(root, "viewBox") ||
	       (g_regex_match_simple("(?<![\\w-])width" LENGTH, root, G_REGEX_RAW, 0) &&
		g_regex_match_simple("(?<![\\w-])height" LENGTH, root, G_REGEX_RAW, 0));
}

/* As in a browser whose window is the panel, or larger if @width by @height would not fit. */
static void size_window(GdkPixbufLoader *loader, int width, int height, struct source *source)
{
	const struct layout *layout = source->layout;
	bool turned = layout->turn == 90 || layout->turn == 270;
	double across = turned ? layout->height : layout->width;
	double down = turned ? layout->width : layout->height;
	double times = MAX(1, MAX(width / across, height / down));

	if (layout->placement == PLACE_CENTER)
		times = 1;
	source_has_size(source, MIN(round(across * times), LONGEST_SIDE),
			MIN(round(down * times), LONGEST_SIDE));
	gdk_pixbuf_loader_set_size(loader, source->width, source->height);
}

static void size_drawing(GdkPixbufLoader *loader, int width, int height, struct source *source)
{
	double scale, across, down, times;

	if (width < 1 || height < 1)
		die(EXIT_BAD_PICTURE,
		    "%s has no size: give its <svg> a width and a height, or a viewBox of at least 1 by 1",
		    source->name);
	if (source->fills_window) {
		size_window(loader, width, height, source);
		return;
	}
	source->width = width;
	source->height = height;
	if (source->layout->placement == PLACE_CENTER) {
		source_has_size(source, width, height);
		if (MAX(width, height) > LONGEST_SIDE)
			die(EXIT_BAD_PICTURE, "%s: %dx%d is too long to draw unscaled; use --fit",
			    source->name, width, height);
		return;
	}
	scale = scale_for(source->layout, width, height, is_transposed(source));
	across = width * scale;
	down = height * scale;
	times = MIN(LONGEST_SIDE / MAX(across, down), sqrt(DRAWING_PIXELS / across / down));
	if (times >= 1)
		times = MIN(floor(times), ceil(DRAWING_SIDE / MIN(across, down)));
	/* A short side that was rounded down would shorten the long one by much more. */
	gdk_pixbuf_loader_set_size(loader, MAX(ceil(across * times - 0.01), 1),
				   MAX(ceil(down * times - 0.01), 1));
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

/* The decoder reads no other file, and would leave a gap without a word. */
static void refuse_links(const struct source *source, const GByteArray *file)
{
	g_autofree char *link =
		find_markup(file, "<(?:\\w+:)?(?:image|feImage|use)\\s(?>[^>]*?\\bhref\\s*=\\s*[\"']\\s*)(?!data:|#)\\K[^\"']{1,200}");

	if (link)
		die(EXIT_BAD_PICTURE,
		    "%s links to '%s', and links are not followed; embed that picture in the SVG",
		    source->name, g_strescape(link, NULL));
}

/* In a <switch>, plain text usually stands in for it. */
static void warn_of_html(const struct source *source, const GByteArray *file)
{
	g_autofree char *html =
		find_markup(file, "<switch\\b.*?(?:</switch|$)(*SKIP)(*FAIL)|<foreignObject\\b");

	if (html)
		fprintf(stderr,
			"epaperctl: warning: the HTML in %s (<foreignObject>) is not drawn; use <text>, or a PNG\n",
			source->name);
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

	if (is_web_page(file))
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
