/* SPDX-License-Identifier: GPL-2.0-only */
/* From a file or a message to a picture in a panel's inks. Nothing here knows of a device. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#include "../die.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define RED		0xff0000
#define YELLOW		0xffff00
#define GREEN		0x00ff00
#define BLUE		0x0000ff
#define ORANGE		0xff8000
#define MAX_INKS	16
#define TURN_AUTO	(-1)

/* Colours are 0xRRGGBB. */
struct palette {
	const char *name;
	/* What the driver's colors file says for it. */
	const char *colors;
	int count;
	/* The colours that the driver takes for each ink: black, white, then the others. */
	uint32_t inks[MAX_INKS];
	/* How those look on the glass, or NULL if nobody has published that. */
	const uint32_t *seen;
	/* Its white is dim, so midtones get the light that they would have on paper. */
	bool lifted;
};

struct picture {
	int width, height;
	uint32_t *pixels;
};

enum placement { PLACE_FIT, PLACE_FILL, PLACE_CENTER };
enum dither { DITHER_AUTO, DITHER_DIFFUSION, DITHER_ATKINSON, DITHER_ORDERED, DITHER_NONE };

struct layout {
	int width, height;
	enum placement placement;
	/* Clockwise, in degrees; or TURN_AUTO. */
	int turn;
};

/* Factors; 1 changes nothing. */
struct tone {
	double brightness, contrast, saturation;
};

static inline int channel_of(uint32_t color, int channel)
{
	return color >> (16 - 8 * channel) & 255;
}

static inline int luma_of(uint32_t color)
{
	return (77 * channel_of(color, 0) + 150 * channel_of(color, 1) +
		29 * channel_of(color, 2)) >> 8;
}

/* The largest difference in any channel. */
static inline int color_gap(uint32_t a, uint32_t b)
{
	int gap = 0;

	for (int channel = 0; channel < 3; channel++)
		gap = MAX(gap, ABS(channel_of(a, channel) - channel_of(b, channel)));
	return gap;
}

static inline int chroma_of(uint32_t color)
{
	return color_gap(color, (color << 8 | color >> 16) & WHITE);
}

/* canvas.c */
struct picture blank_picture(int width, int height);
void orient_picture(struct picture *picture, int exif_orientation);
void turn_picture(struct picture *picture, int degrees);
void save_png(const struct picture *picture, const char *file);

/* load.c */
struct picture load_picture(const char *file, const struct layout *layout, const struct tone *tone);

/* text.c */
struct picture draw_text(const char *text, const struct layout *layout, bool smooth);

/* palette.c */
const struct palette *find_palette(const char *name_or_colors, const char *controller);
bool is_gray(const struct palette *palette);
bool is_ink(const struct palette *palette, uint32_t color);
uint32_t nearest_ink(const struct palette *palette, uint32_t color);
bool is_light(uint32_t ink);
uint32_t ground_ink(const struct palette *palette, uint32_t color, bool light);
uint32_t mark_ink(const struct palette *palette, uint32_t color, bool light, uint32_t ground);
void paint_as_seen(struct picture *picture, const struct palette *palette);

/* clean.c */
void keep_drawings_clean(struct picture *picture, const struct palette *palette);

/* dither.c */
void reduce_to_inks(struct picture *picture, const struct palette *palette, enum dither dither);

/* pattern.c */
struct picture test_pattern(int width, int height, const struct palette *palette);

#endif
