// SPDX-License-Identifier: GPL-2.0-only
/* Colours into inks. The driver passes these exact colours through, whatever its settings. */

#include <math.h>
#include <string.h>

#include "epaperctl.h"

#define BLACK	0x000000
#define WHITE	0xffffff

static const struct palette palettes[] = {
	{ "bw", "black white", 2, { BLACK, WHITE } },
	{ "bwr", "black white red", 3, { BLACK, WHITE, 0xff0000 } },
	{ "bwy", "black white yellow", 3, { BLACK, WHITE, 0xffff00 } },
	{ "gray", "", 4, { BLACK, WHITE, 0x808080, 0xc0c0c0 } },
	{ "7color", "black white green blue red yellow orange", 7,
	  { BLACK, WHITE, 0x00ff00, 0x0000ff, 0xff0000, 0xffff00, 0xff8000 } },
};

struct color {
	float r, g, b;
};

const struct palette *find_palette(const char *name_or_colors)
{
	for (size_t i = 0; *name_or_colors && i < G_N_ELEMENTS(palettes); i++)
		if (!strcmp(palettes[i].name, name_or_colors) ||
		    !strcmp(palettes[i].colors, name_or_colors))
			return &palettes[i];
	return NULL;
}

struct picture blank_picture(int width, int height)
{
	struct picture picture = { width, height, g_new(uint32_t, width * height) };

	for (int i = 0; i < width * height; i++)
		picture.pixels[i] = WHITE;
	return picture;
}

/* Dots mix as light does, so diffusion works in linear light. Lone pixels are judged as seen. */
static struct color unpack(uint32_t pixel, bool linear)
{
	static float light[256];
	int r = pixel >> 16, g = pixel >> 8 & 255, b = pixel & 255;

	if (!linear)
		return (struct color) { r / 255.0f, g / 255.0f, b / 255.0f };
	for (int level = light[255] ? 256 : 0; level < 256; level++)
		light[level] = level <= 10 ? level / 255.0 / 12.92 :
					     pow((level / 255.0 + 0.055) / 1.055, 2.4);
	return (struct color) { light[r], light[g], light[b] };
}

static float brightness(struct color color, bool linear)
{
	return linear ? 0.2126f * color.r + 0.7152f * color.g + 0.0722f * color.b :
			0.299f * color.r + 0.587f * color.g + 0.114f * color.b;
}

/*
 * The nearest colour that the inks can mix, with the same brightness. Without
 * this, the error of a missing hue would pile up and smear over its neighbours.
 */
static struct color mixable(struct color color, const struct palette *palette, bool linear)
{
	float accent = 0, rest;
	struct color ink;

	if (palette->count == MAX_INKS) {
		/* Cyan and magenta are not among the inks: blue must leave room, or be white. */
		float white = MIN(color.b, MIN(color.r, color.g));
		float total = MAX(color.r, color.g) + color.b - white;

		if (total <= 1)
			return color;
		rest = (1 - white) / (total - white);
		return (struct color) { white + (color.r - white) * rest,
					white + (color.g - white) * rest,
					white + (color.b - white) * rest };
	}

	ink = unpack(palette->inks[palette->count - 1], linear);
	if (palette->count == 3)
		accent = MAX(0, ink.g ? MIN(color.r, color.g) - color.b :
					color.r - MAX(color.g, color.b));
	rest = CLAMP(brightness(color, linear) - accent * brightness(ink, linear), 0, 1 - accent);
	return (struct color) { rest + accent * ink.r, rest + accent * ink.g,
				rest + accent * ink.b };
}

static int nearest(struct color color, const struct color *inks, int count)
{
	float best = INFINITY;
	int found = 0;

	for (int i = 0; i < count; i++) {
		float r = color.r - inks[i].r, g = color.g - inks[i].g, b = color.b - inks[i].b;
		float distance = r * r + g * g + b * b;

		if (distance < best) {
			best = distance;
			found = i;
		}
	}
	return found;
}

static void add(struct color *to, struct color from, float share)
{
	to->r += share * from.r;
	to->g += share * from.g;
	to->b += share * from.b;
}

/* Floyd-Steinberg, to and fro. Pixels that are inks already take no error, so text stays sharp. */
void reduce_to_inks(struct picture *picture, const struct palette *palette, bool dither)
{
	int width = picture->width;
	g_autofree struct color *errors = g_new0(struct color, 2 * (width + 2));
	struct color inks[MAX_INKS];

	for (int i = 0; i < palette->count; i++)
		inks[i] = unpack(palette->inks[i], dither);

	for (int y = 0; y < picture->height; y++) {
		struct color *here = errors + y % 2 * (width + 2) + 1;
		struct color *below = errors + (y + 1) % 2 * (width + 2) + 1;
		int step = y % 2 ? -1 : 1;

		memset(below - 1, 0, (width + 2) * sizeof(*below));
		for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
			uint32_t *pixel = &picture->pixels[y * width + x];
			struct color color = mixable(unpack(*pixel, dither), palette, dither);
			int ink = nearest(color, inks, palette->count);

			if (dither && *pixel != palette->inks[ink]) {
				add(&color, here[x], 1);
				ink = nearest(color, inks, palette->count);
				add(&color, inks[ink], -1);
				add(&here[x + step], color, 7 / 16.0f);
				add(&below[x - step], color, 3 / 16.0f);
				add(&below[x], color, 5 / 16.0f);
				add(&below[x + step], color, 1 / 16.0f);
			}
			*pixel = palette->inks[ink];
		}
	}
}
