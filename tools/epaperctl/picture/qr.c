// SPDX-License-Identifier: GPL-2.0-only
/*
 * Upright QR codes in a picture that is being scaled. At a few pixels a module
 * any filter makes modules uneven, so each code is drawn again on whole pixels.
 */

#include <math.h>
#include <string.h>

#include "source.h"

#define FINDER_MODULES	7
#define MOST_FINDERS	96
#define QUIET_MODULES	2

/* Anything that stands out this far from a code's ground is part of the picture. */
#define LEAST_CONTRAST	16

/* A picture in two tones. "Dark" is below @level, or for a light code on a dark page, above. */
struct bitmap {
	int width, height;
	const uint8_t *lumas;
	int level;
	bool inverse;
};

/* One of the three large squares: its middle, and the size of a module. */
struct finder {
	double x, y, module;
};

struct code {
	double left, top, across, down;
	int modules;
	/* The lumas of its two tones. */
	int ink, ground;
};

static uint8_t *lumas_of(GdkPixbuf *pixbuf)
{
	int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf);
	uint8_t *lumas = allocate(width, height), *to = lumas;

	for (int y = 0; y < height; y++) {
		const uint8_t *rgb = pixbuf_row(pixbuf, y);

		for (int x = 0; x < width; x++, rgb += 3)
			*to++ = (rgb[0] + 2 * rgb[1] + rgb[2]) / 4;
	}
	return lumas;
}

static int luma_at(const struct bitmap *bitmap, double x, double y)
{
	if (x < 0 || y < 0 || x >= bitmap->width || y >= bitmap->height)
		return bitmap->inverse ? 0 : 255;
	return bitmap->lumas[(size_t)y * bitmap->width + (size_t)x];
}

static bool is_dark(const struct bitmap *bitmap, double x, double y)
{
	return (luma_at(bitmap, x, y) < bitmap->level) != bitmap->inverse;
}

/* A line through a finder's middle is dark, light, dark, light and dark as 1:1:3:1:1. */
static bool has_finders_ratio(const int *runs)
{
	double module = (runs[0] + runs[1] + runs[2] + runs[3] + runs[4]) / (double)FINDER_MODULES;

	for (int i = 0; i < 5; i++)
		if (!runs[i] || fabs(runs[i] - (i == 2 ? 3 : 1) * module) > 0.3 * module + 0.6)
			return false;
	return true;
}

/* Checks a column likewise, and notes the middle. */
static bool check_column(const struct bitmap *bitmap, struct finder *finder)
{
	int runs[5] = {}, up = finder->y, down = up + 1, most = 4 * finder->module + 2;

	for (int i = 2; i >= 0; i--)
		for (; is_dark(bitmap, finder->x, up) == !(i % 2) && runs[i] <= most; up--)
			runs[i]++;
	for (int i = 2; i < 5; i++)
		for (; is_dark(bitmap, finder->x, down) == !(i % 2) && runs[i] <= most; down++)
			runs[i]++;
	finder->y = (up + 1 + down) / 2.0;
	return has_finders_ratio(runs) &&
	       fabs(down - up - 1 - FINDER_MODULES * finder->module) <= 0.5 * finder->module + 1;
}

/* The ring between a finder's two squares is light all round, which chance seldom gives. */
static bool has_ring(const struct bitmap *bitmap, const struct finder *finder)
{
	for (int y = -2; y <= 2; y++)
		for (int x = -2; x <= 2; x++)
			if (is_dark(bitmap, finder->x + x * finder->module,
				    finder->y + y * finder->module) != (ABS(x) < 2 && ABS(y) < 2))
				return false;
	return true;
}

static void consider(const struct bitmap *bitmap, struct finder finder, GArray *finders)
{
	if (finders->len == MOST_FINDERS || !check_column(bitmap, &finder) ||
	    !has_ring(bitmap, &finder))
		return;
	for (guint i = 0; i < finders->len; i++) {
		const struct finder *known = &g_array_index(finders, struct finder, i);

		if (fabs(known->x - finder.x) + fabs(known->y - finder.y) < 3 * finder.module)
			return;
	}
	g_array_append_val(finders, finder);
}

static GArray *find_finders(const struct bitmap *bitmap)
{
	GArray *finders = g_array_new(FALSE, FALSE, sizeof(struct finder));

	for (int y = 0; y < bitmap->height; y++) {
		const uint8_t *row = bitmap->lumas + (size_t)y * bitmap->width;
		int runs[5] = {}, start = 0;

		for (int x = 1; x <= bitmap->width; x++) {
			bool below = row[start] < bitmap->level;
			double length;

			if (x < bitmap->width &&
			    (below ? row[x] < bitmap->level : row[x] >= bitmap->level))
				continue;
			memmove(runs, runs + 1, 4 * sizeof(*runs));
			runs[4] = x - start;
			length = runs[0] + runs[1] + runs[2] + runs[3] + runs[4];
			if (below != bitmap->inverse && has_finders_ratio(runs))
				consider(bitmap, (struct finder) {
					x - length / 2, y, length / FINDER_MODULES
				}, finders);
			start = x;
		}
	}
	return finders;
}

/* Between the finders run two lines of alternating modules, which tell how many there are. */
static bool has_timing(const struct bitmap *bitmap, const struct finder *corner, double step_x,
		       double step_y, int modules)
{
	for (int i = 4; i <= modules - FINDER_MODULES - 4; i++)
		if (is_dark(bitmap, corner->x + i * step_x, corner->y + 3 * step_y) != i % 2 ||
		    is_dark(bitmap, corner->x + 3 * step_x, corner->y + i * step_y) != i % 2)
			return false;
	return true;
}

static bool make_code(const struct bitmap *bitmap, const struct finder *corner,
		      const struct finder *beside, const struct finder *below, struct code *code)
{
	double width = beside->x - corner->x, height = below->y - corner->y;

	if (fabs(beside->y - corner->y) > corner->module / 2 ||
	    fabs(below->x - corner->x) > corner->module / 2 || !width || !height)
		return false;
	for (code->modules = 21; code->modules <= 177; code->modules += 4) {
		double step_x = width / (code->modules - FINDER_MODULES);
		double step_y = height / (code->modules - FINDER_MODULES);

		code->across = fabs(step_x);
		code->down = fabs(step_y);
		code->left = MIN(corner->x, beside->x) - 3.5 * code->across;
		code->top = MIN(corner->y, below->y) - 3.5 * code->down;
		if (fabs(code->across / corner->module - 1) < 0.2 &&
		    fabs(code->down / code->across - 1) < 0.1 &&
		    has_timing(bitmap, corner, step_x, step_y, code->modules))
			return true;
	}
	return false;
}

static bool is_alone(const struct bitmap *bitmap, const struct code *code)
{
	double right = code->left + (code->modules + 1) * code->across;
	double bottom = code->top + (code->modules + 1) * code->down;

	for (int y = 0; y < bitmap->height; y++)
		for (int x = 0; x < bitmap->width; x++)
			if ((x < code->left - code->across || x > right ||
			     y < code->top - code->down || y > bottom) &&
			    ABS(luma_at(bitmap, x, y) - code->ground) >= LEAST_CONTRAST)
				return false;
	return true;
}

static void fill(struct picture *canvas, int left, int top, int side, uint32_t color)
{
	for (int y = MAX(top, 0); y < MIN(top + side, canvas->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + side, canvas->width); x++)
			canvas->pixels[y * canvas->width + x] = color;
}

/* @place is where scaling put the code. One that has the canvas to itself may fill it. */
static void draw_code(const struct bitmap *bitmap, const struct code *code, struct code place,
		      struct picture *canvas, bool alone)
{
	int modules = code->modules, room = MIN(canvas->width, canvas->height);
	int pixels = MAX(1, alone ? room / (modules + 2 * QUIET_MODULES) : place.across + 0.01);
	int side = pixels * modules, covered = MAX(ceil(place.across * modules), side) + 2;
	double x = alone ? canvas->width / 2.0 : place.left + place.across * modules / 2;
	double y = alone ? canvas->height / 2.0 : place.top + place.down * modules / 2;
	int left = round(x - side / 2.0), top = round(y - side / 2.0);
	uint32_t page = bitmap->inverse ? BLACK : WHITE;

	if (side > room)
		return;
	if (alone)
		fill(canvas, 0, 0, MAX(canvas->width, canvas->height), page);
	else
		fill(canvas, round(x - covered / 2.0), round(y - covered / 2.0), covered, page);
	for (int row = 0; row < modules; row++)
		for (int column = 0; column < modules; column++)
			if (is_dark(bitmap, code->left + (column + 0.5) * code->across,
				    code->top + (row + 0.5) * code->down))
				fill(canvas, left + column * pixels, top + row * pixels,
				     pixels, page ^ WHITE);
}

static bool is_known(const GArray *codes, const struct code *code)
{
	for (guint i = 0; i < codes->len; i++) {
		const struct code *known = &g_array_index(codes, struct code, i);

		if (fabs(known->left - code->left) + fabs(known->top - code->top) <
		    FINDER_MODULES * code->across)
			return true;
	}
	return false;
}

/* Adds those that show at @bitmap's level. */
static void find_codes(const struct bitmap *bitmap, GArray *codes)
{
	g_autoptr(GArray) finders = find_finders(bitmap);
	const struct finder *found = (struct finder *)finders->data;
	unsigned int count = finders->len;
	struct code code;

	for (unsigned int i = 0; i < count * count * count; i++) {
		const struct finder *corner = &found[i / count / count];

		if (!make_code(bitmap, corner, &found[i / count % count], &found[i % count],
			       &code) || is_known(codes, &code))
			continue;
		code.ink = luma_at(bitmap, corner->x, corner->y);
		code.ground = luma_at(bitmap, corner->x + 2 * corner->module, corner->y);
		g_array_append_val(codes, code);
	}
}

/* @source was scaled by @across and @down, and put on @canvas at @left and @top. */
void redraw_codes(GdkPixbuf *source, struct picture *canvas, double across, double down, int left,
		  int top, bool may_grow)
{
	static const int levels[] = { 128, 192, 64 };
	g_autoptr(GArray) codes = g_array_new(FALSE, FALSE, sizeof(struct code));
	g_autofree uint8_t *lumas = lumas_of(source);
	struct bitmap bitmap = {
		gdk_pixbuf_get_width(source), gdk_pixbuf_get_height(source), lumas
	};

	for (size_t i = 0; i < 2 * G_N_ELEMENTS(levels); i++) {
		bitmap.level = levels[i / 2];
		bitmap.inverse = i % 2;
		find_codes(&bitmap, codes);
	}
	for (guint i = 0; i < codes->len; i++) {
		const struct code *code = &g_array_index(codes, struct code, i);

		bitmap.level = (code->ink + code->ground + 1) / 2;
		bitmap.inverse = code->ink > code->ground;
		draw_code(&bitmap, code, (struct code) {
			left + code->left * across, top + code->top * down,
			code->across * across, code->down * down,
		}, canvas, may_grow && is_alone(&bitmap, code));
	}
}
