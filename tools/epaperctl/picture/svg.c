// SPDX-License-Identifier: GPL-2.0-only
/* The size at which an SVG is drawn, and the parts of one that the decoder would leave out. */

#include <math.h>
#include <string.h>

#include "source.h"

/* A drawing is made at least this large, and then reduced, so that QR codes can be found in it. */
#define DRAWING_SIDE	600
#define DRAWING_PIXELS	16e6

/* Cairo, which draws SVG, takes no longer side. */
#define LONGEST_SIDE	32767.0

/* What follows the name of an attribute or a style whose value is no percentage. */
#define LENGTH		"\\s*[=:][\\s\"']*\\+?[\\d.]++(?!%)"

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

/* A page may have an SVG icon in it, and is no drawing for that. */
bool is_web_page(const GByteArray *markup)
{
	g_autofree char *root = find_markup(markup, "<(?i:html|svg)\\b");

	return root && !g_ascii_strcasecmp(root, "<html");
}

/* The decoder scales a drawing only if it has a viewBox, or two sides that are not percentages. */
bool can_be_scaled(const GByteArray *file)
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

void size_drawing(GdkPixbufLoader *loader, int width, int height, struct source *source)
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

/* The decoder reads no other file, and would leave a gap without a word. */
void refuse_links(const struct source *source, const GByteArray *file)
{
	g_autofree char *link =
		find_markup(file, "<(?:\\w+:)?(?:image|feImage|use)\\s(?>[^>]*?\\bhref\\s*=\\s*[\"']\\s*)(?!data:|#)\\K[^\"']{1,200}");

	if (link)
		die(EXIT_BAD_PICTURE,
		    "%s links to '%s', and links are not followed; embed that picture in the SVG",
		    source->name, g_strescape(link, NULL));
}

/* In a <switch>, plain text usually stands in for it. */
void warn_of_html(const struct source *source, const GByteArray *file)
{
	g_autofree char *html =
		find_markup(file, "<switch\\b.*?(?:</switch|$)(*SKIP)(*FAIL)|<foreignObject\\b");

	if (html)
		fprintf(stderr,
			"epaperctl: warning: the HTML in %s (<foreignObject>) is not drawn; use <text>, or a PNG\n",
			source->name);
}
