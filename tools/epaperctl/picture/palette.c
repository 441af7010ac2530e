// SPDX-License-Identifier: GPL-2.0-only
/* The inks of each kind of glass. The driver passes their exact colours through. */

#include <string.h>

#include "picture.h"

/* A colour whose channels are closer than this has no hue that an ink could stand for. */
#define LEAST_CHROMA	56

/* Text and fills take one coloured ink only from this chroma on; slate grey stays black. */
#define VIVID_CHROMA	90

/* L* and a* from Waveshare's datasheet for the 1.54" (B) V2. It has no b*: that is assumed. */
static const uint32_t three_seen[] = { 0x252022, 0x9e9e9e, 0x7c2115 };

/* The 3.97" glass and the 7.3" Spectra 6, as OpenDisplay's epaper-dithering photographed them. */
static const uint32_t four_seen[] = { 0x0a070e, 0xadb2ae, 0x55180e, 0xac8000 };
static const uint32_t six_seen[] = { 0x1a0d23, 0xb9cacd, 0x285239, 0x00458b, 0x790900, 0xcab800 };

/* From Pimoroni's inky: the 4" and 5.7" glass, and the 7.3". */
static const uint32_t seven_seen[] = {
	0x393039, 0xffffff, 0x3a5b46, 0x3d3b5e, 0x9c484b, 0xd0be47, 0xb16a49,
};

static const uint32_t large_seven_seen[] = {
	0x000000, 0xd9f2ff, 0x037c4c, 0x1b2ec6, 0xf55022, 0xffff44, 0xef792c,
};

#define SEVEN_COLORS "7color", "black white green blue red yellow orange", 7,	\
		     { BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE }

static const struct palette palettes[] = {
	{ "bw", "black white", 2, { BLACK, WHITE } },
	{ "bwr", "black white red", 3, { BLACK, WHITE, RED }, three_seen },
	{ "bwy", "black white yellow", 3, { BLACK, WHITE, YELLOW } },
	{ "bwry", "black white red yellow", 4, { BLACK, WHITE, RED, YELLOW }, four_seen },
	{ "6color", "black white green blue red yellow", 6,
	  { BLACK, WHITE, GREEN, BLUE, RED, YELLOW }, six_seen, .lifted = true },
	{ SEVEN_COLORS, seven_seen },
	{ "gray", "", 4, { BLACK, WHITE, 0x808080, 0xc0c0c0 } },
	{ "gray16", "black white gray16", 16,
	  { BLACK, WHITE, 0x111111, 0x222222, 0x333333, 0x444444, 0x555555, 0x666666, 0x777777,
	    0x888888, 0x999999, 0xaaaaaa, 0xbbbbbb, 0xcccccc, 0xdddddd, 0xeeeeee } },
};

static const struct palette large_seven = { SEVEN_COLORS, large_seven_seen };

/* @controller is as in the catalogue, or NULL. Returns NULL for an unknown palette. */
const struct palette *find_palette(const char *name_or_colors, const char *controller)
{
	for (size_t i = 0; *name_or_colors && i < G_N_ELEMENTS(palettes); i++) {
		const struct palette *palette = &palettes[i];

		if (strcmp(palette->name, name_or_colors) &&
		    strcmp(palette->colors, name_or_colors))
			continue;
		return palette->count == 7 && !g_strcmp0(controller, "eink-7color") ? &large_seven :
										      palette;
	}
	return NULL;
}

bool is_gray(const struct palette *palette)
{
	return !chroma_of(palette->inks[palette->count - 1]);
}

bool is_ink(const struct palette *palette, uint32_t color)
{
	for (int i = 0; i < palette->count; i++)
		if (palette->inks[i] == color)
			return true;
	return false;
}

/* Without the hues that no ink has, which would else go to whatever ink is least far. */
static void drop_missing_hues(const struct palette *palette, float *rgb)
{
	float red = MAX(0, rgb[0] - MAX(rgb[1], rgb[2]));
	float yellow = MAX(0, MIN(rgb[0], rgb[1]) - rgb[2]);
	float rest = 0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2];

	if (is_ink(palette, BLUE))
		return;
	red *= is_ink(palette, RED);
	yellow *= is_ink(palette, YELLOW);
	rest = CLAMP(rest - 0.299f * red - 0.886f * yellow, 0, 255 - red - yellow);
	rgb[0] = rest + red + yellow;
	rgb[1] = rest + yellow;
	rgb[2] = rest;
}

/* For a pixel that stands alone, so by the colours that programs mean and not by the glass's. */
uint32_t nearest_ink(const struct palette *palette, uint32_t color)
{
	float rgb[] = { channel_of(color, 0), channel_of(color, 1), channel_of(color, 2) };
	int count = is_gray(palette) || chroma_of(color) >= LEAST_CHROMA ? palette->count : 2;
	float best = G_MAXFLOAT;
	int found = 0;

	drop_missing_hues(count == 2 ? &palettes[0] : palette, rgb);
	for (int i = 0; i < count; i++) {
		float distance = 0;

		for (int channel = 0; channel < 3; channel++) {
			float gap = rgb[channel] - channel_of(palette->inks[i], channel);

			distance += gap * gap;
		}
		if (distance < best) {
			best = distance;
			found = i;
		}
	}
	return palette->inks[found];
}

/* On the glass, only white, yellow and light grey are. */
bool is_light(uint32_t ink)
{
	return luma_of(ink) > 160;
}

/* The coloured ink of @color's hue; or @otherwise, if the colour or the glass has no such hue. */
static uint32_t ink_of_hue(const struct palette *palette, uint32_t color, uint32_t otherwise)
{
	int chroma = chroma_of(color), least = 255 - color_gap(color, WHITE);
	uint32_t vivid = 0, ink;

	if (chroma < VIVID_CHROMA || is_gray(palette))
		return otherwise;
	for (int i = 0; i < 3; i++)
		vivid = vivid << 8 | 255 * (channel_of(color, i) - least) / chroma;
	/* Azure, as in most links and charts, is nearer to white than to any ink. */
	if (channel_of(vivid, 2) == 255)
		return is_ink(palette, BLUE) ? BLUE : otherwise;
	vivid &= ~BLUE;
	if (channel_of(vivid, 0) < 192)
		return is_ink(palette, GREEN) ? GREEN : otherwise;
	ink = nearest_ink(palette, vivid);
	return chroma_of(ink) ? ink : otherwise;
}

/* The one ink for a fill of @color, which must be @light or dark for the sake of its text. */
uint32_t ground_ink(const struct palette *palette, uint32_t color, bool light)
{
	uint32_t plain = light ? WHITE : BLACK;
	uint32_t ink = is_gray(palette) ? nearest_ink(palette, color) :
					  ink_of_hue(palette, color, plain);

	return is_light(ink) == light ? ink : plain;
}

/* The ink for text of @color on the ink @ground. In the picture the text is @light or darker. */
uint32_t mark_ink(const struct palette *palette, uint32_t color, bool light, uint32_t ground)
{
	bool neutral = ground == BLACK || ground == WHITE;
	uint32_t plain, ink;

	if (neutral)
		light = ground == BLACK;
	plain = light ? WHITE : BLACK;
	ink = ink_of_hue(palette, color, plain);
	/* Pure red on black is dim on the glass, but it is what the owner asked for. */
	if (ink != ground && color_gap(color, ink) < (neutral ? VIVID_CHROMA : 1))
		return ink;
	return is_light(ink) == light && is_light(ground) != light ? ink : plain;
}

void paint_as_seen(struct picture *picture, const struct palette *palette)
{
	for (int i = 0; palette->seen && i < picture->width * picture->height; i++) {
		int ink = 0;

		while (ink + 1 < palette->count && palette->inks[ink] != picture->pixels[i])
			ink++;
		picture->pixels[i] = palette->seen[ink];
	}
}
