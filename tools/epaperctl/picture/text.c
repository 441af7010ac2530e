// SPDX-License-Identifier: GPL-2.0-only
/* A message, wrapped and as large as fits. */

#include <stdio.h>
#include <string.h>

#include <pango/pangocairo.h>

#include "picture.h"

#define SMALLEST_PIXELS	7

/* Below this size it is better to break a long word than to shrink all the others. */
#define READABLE_PIXELS	14

static bool fits(PangoLayout *text, int pixels, int width, int height)
{
	PangoFontDescription *font = pango_font_description_from_string("sans");
	PangoRectangle ink, lines;

	pango_font_description_set_absolute_size(font, pixels * PANGO_SCALE);
	pango_layout_set_font_description(text, font);
	pango_font_description_free(font);
	pango_layout_get_pixel_extents(text, &ink, &lines);
	/* A full line that is centred between two pixels rounds outwards at both ends. */
	return MAX(ink.width, lines.width) <= width + 2 && MAX(ink.height, lines.height) <= height;
}

/*
 * Leaves the largest size set, and returns it; or 0 if none fits. No size is tried that is more
 * than twice one that fits, since Pango's lengths overflow on a long text in large letters.
 */
static int fit(PangoLayout *text, PangoWrapMode wrap, int width, int height)
{
	int good = SMALLEST_PIXELS, bad = height + 1;

	pango_layout_set_wrap(text, wrap);
	if (!fits(text, good, width, height))
		return 0;
	while (bad - good > 1) {
		int tried = MIN((good + bad) / 2, 2 * good);

		*(fits(text, tried, width, height) ? &good : &bad) = tried;
	}
	fits(text, good, width, height);
	return good;
}

/* Pango's time grows faster than the text, so it gets more only while all so far has fitted. */
static bool set_text(PangoLayout *text, const char *message, int width, int height)
{
	size_t len = strlen(message);

	pango_layout_set_wrap(text, PANGO_WRAP_WORD_CHAR);
	for (size_t part = 256; part < len; part *= 2) {
		pango_layout_set_text(text, message,
				      g_utf8_find_prev_char(message, message + part) - message);
		if (!fits(text, SMALLEST_PIXELS, width, height))
			return false;
	}
	pango_layout_set_text(text, message, -1);
	return true;
}

/* Spaces at the end of a line would push it off centre. */
static char *without_trailing_spaces(const char *message)
{
	GString *text = g_string_new(NULL);
	size_t line_end = 0, text_end = 0;

	for (const char *at = message; *at; at = g_utf8_next_char(at)) {
		bool ends_line = *at == '\n' || *at == '\r';

		if (ends_line)
			g_string_truncate(text, line_end);
		g_string_append_unichar(text, g_utf8_get_char(at));
		if (!g_unichar_isspace(g_utf8_get_char(at)))
			text_end = text->len;
		if (ends_line || text_end == text->len)
			line_end = text->len;
	}
	return g_string_free(g_string_truncate(text, text_end), FALSE);
}

static PangoLayout *make_layout(cairo_t *cairo, bool smooth)
{
	cairo_font_options_t *options = cairo_font_options_create();
	PangoLayout *text = pango_cairo_create_layout(cairo);

	/* Without greys, hinting keeps the stems even. */
	cairo_font_options_set_antialias(options,
					 smooth ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
	cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_FULL);
	pango_cairo_context_set_font_options(pango_layout_get_context(text), options);
	cairo_font_options_destroy(options);
	pango_layout_set_alignment(text, PANGO_ALIGN_CENTER);
	return text;
}

/* Returns the size of the letters, or 0 if the message does not fit. */
static int draw_on(struct picture *page, const char *message, bool smooth, bool *lacks_glyphs)
{
	cairo_surface_t *surface =
		cairo_image_surface_create_for_data((uint8_t *)page->pixels, CAIRO_FORMAT_RGB24,
						    page->width, page->height, 4 * page->width);
	int margin = MIN(page->width, page->height) / 32 + 1, pixels = 0;
	int width = page->width - 2 * margin, height = page->height - 2 * margin;
	cairo_t *cairo = cairo_create(surface);
	g_autoptr(PangoLayout) text = make_layout(cairo, smooth);
	PangoRectangle ink;

	pango_layout_set_width(text, MAX(width, 1) * PANGO_SCALE);
	if (set_text(text, message, width, height)) {
		pixels = fit(text, PANGO_WRAP_WORD, width, height);
		if (pixels < READABLE_PIXELS)
			pixels = fit(text, PANGO_WRAP_WORD_CHAR, width, height);
	}
	*lacks_glyphs = pango_layout_get_unknown_glyphs_count(text);
	pango_layout_get_pixel_extents(text, &ink, NULL);
	cairo_move_to(cairo, (page->width - ink.width) / 2 - ink.x,
		      (page->height - ink.height) / 2 - ink.y);
	pango_cairo_show_layout(cairo, text);
	cairo_destroy(cairo);
	cairo_surface_destroy(surface);
	for (int i = 0; i < page->width * page->height; i++)
		page->pixels[i] &= WHITE;
	return pixels;
}

struct picture draw_text(const char *text, const struct layout *layout, bool smooth)
{
	/* Lines are better long than many. */
	int turn = layout->turn == TURN_AUTO ? 90 * (layout->height > layout->width) : layout->turn;
	struct picture page = blank_picture(turn % 180 ? layout->height : layout->width,
					    turn % 180 ? layout->width : layout->height);
	g_autofree char *message = NULL;
	bool lacks_glyphs;

	if (!g_utf8_validate(text, -1, NULL))
		die(EXIT_BAD_PICTURE, "the text is not UTF-8");
	message = without_trailing_spaces(text);
	if (!draw_on(&page, message, smooth, &lacks_glyphs))
		die(EXIT_BAD_PICTURE, "the text is too long for %dx%d pixels", page.width,
		    page.height);
	if (lacks_glyphs)
		fputs("epaperctl: no installed font has some of these characters; fonts-noto-core and fonts-noto-cjk cover most scripts\n",
		      stderr);
	turn_picture(&page, turn);
	return page;
}
