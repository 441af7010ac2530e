// SPDX-License-Identifier: GPL-2.0-only
/* A picture's colours, before any ink is chosen: its profile, and the user's adjustments. */

#include <math.h>
#include <stdlib.h>

#include <lcms2.h>

#include "source.h"

/* Many files carry a profile for sRGB itself, whose rounding would spoil exact inks. */
static bool changes_nothing(cmsHTRANSFORM transform)
{
	static const uint8_t probes[] = {
		200, 60, 60, 60, 200, 60, 60, 60, 200, 128, 128, 128, 40, 40, 40, 255, 128, 0,
	};
	uint8_t results[sizeof(probes)];

	cmsDoTransform(transform, probes, results, sizeof(probes) / 3);
	for (size_t i = 0; i < sizeof(probes); i++)
		if (abs(results[i] - probes[i]) > 3)
			return false;
	return true;
}

static void transform_gray(cmsHPROFILE from, cmsHPROFILE to, GdkPixbuf *pixels)
{
	cmsHTRANSFORM transform = cmsCreateTransform(from, TYPE_GRAY_8, to, TYPE_RGB_8,
						     INTENT_RELATIVE_COLORIMETRIC, 0);
	uint8_t levels[256], colors[256][3];

	if (!transform)
		return;
	for (int level = 0; level < 256; level++)
		levels[level] = level;
	cmsDoTransform(transform, levels, colors, 256);
	cmsDeleteTransform(transform);
	for (int y = 0; y < gdk_pixbuf_get_height(pixels); y++) {
		uint8_t *row = pixbuf_row(pixels, y);

		for (int i = 0; i < 3 * gdk_pixbuf_get_width(pixels); i++)
			row[i] = colors[row[i]][1];
	}
}

static void transform_rgb(cmsHPROFILE from, cmsHPROFILE to, GdkPixbuf *pixels)
{
	cmsHTRANSFORM transform = cmsCreateTransform(from, TYPE_RGB_8, to, TYPE_RGB_8,
						     INTENT_RELATIVE_COLORIMETRIC,
						     cmsFLAGS_BLACKPOINTCOMPENSATION);
	int rows = transform && !changes_nothing(transform) ? gdk_pixbuf_get_height(pixels) : 0;

	for (int y = 0; y < rows; y++)
		cmsDoTransform(transform, pixbuf_row(pixels, y), pixbuf_row(pixels, y),
			       gdk_pixbuf_get_width(pixels));
	if (transform)
		cmsDeleteTransform(transform);
}

/* A profile that cannot be used is ignored, as browsers do. */
void convert_to_srgb(const struct source *source)
{
	cmsHPROFILE from, to;

	from = source->profile ? cmsOpenProfileFromMem(g_bytes_get_data(source->profile, NULL),
						       g_bytes_get_size(source->profile)) : NULL;
	if (!from)
		return;
	to = cmsCreate_sRGBProfile();
	if (cmsGetColorSpace(from) == cmsSigGrayData)
		transform_gray(from, to, source->pixels);
	else
		transform_rgb(from, to, source->pixels);
	cmsCloseProfile(to);
	cmsCloseProfile(from);
}

/* Contrast turns about the middle grey, and saturation about each pixel's own grey. */
void adjust_tone(GdkPixbuf *pixels, const struct tone *tone)
{
	if (tone->brightness == 1 && tone->contrast == 1 && tone->saturation == 1)
		return;
	for (int y = 0; y < gdk_pixbuf_get_height(pixels); y++) {
		uint8_t *rgb = pixbuf_row(pixels, y);

		for (int x = gdk_pixbuf_get_width(pixels); x; x--, rgb += 3) {
			float gray = 0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2];

			for (int i = 0; i < 3; i++) {
				float level = (gray + (rgb[i] - gray) * tone->saturation) *
					      tone->brightness;

				level = 128 + (level - 128) * tone->contrast;
				rgb[i] = CLAMP(level + 0.5f, 0, 255);
			}
		}
	}
}
