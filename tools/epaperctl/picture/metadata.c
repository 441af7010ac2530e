// SPDX-License-Identifier: GPL-2.0-only
/* Orientation and colour profiles, where the decoders do not pass them on. */

#include <string.h>

#include <lcms2.h>
#include <libexif/exif-data.h>

#include "source.h"

#define EXIF_HEADER	"Exif\0"

/* Colour primaries, as ITU-T H.273 numbers them. */
#define PRIMARIES_BT2020	9
#define PRIMARIES_DISPLAY_P3	12

/* Takes the data with its header or without. */
void take_exif(struct source *source, const uint8_t *data, size_t size)
{
	g_autoptr(GByteArray) whole = g_byte_array_new();
	ExifEntry *entry;
	ExifData *exif;

	if (size < sizeof(EXIF_HEADER) || memcmp(data, EXIF_HEADER, sizeof(EXIF_HEADER)))
		g_byte_array_append(whole, (const uint8_t *)EXIF_HEADER, sizeof(EXIF_HEADER));
	g_byte_array_append(whole, data, size);
	exif = exif_data_new_from_data(whole->data, whole->len);
	if (!exif)
		return;
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
		source->orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	if (source->orientation > 8)
		source->orientation = 0;
	exif_data_unref(exif);
}

static uint32_t number_at(const uint8_t *data, bool big_endian)
{
	uint32_t number;

	memcpy(&number, data, sizeof(number));
	return big_endian ? GUINT32_FROM_BE(number) : GUINT32_FROM_LE(number);
}

void take_webp_metadata(struct source *source, const uint8_t *file, size_t size)
{
	for (size_t at = 12, len; at + 8 <= size; at += 8 + len + len % 2) {
		len = number_at(file + at + 4, false);
		if (len > size - at - 8)
			return;
		if (!memcmp(file + at, "EXIF", 4))
			take_exif(source, file + at + 8, len);
		else if (!memcmp(file + at, "ICCP", 4))
			source->profile = g_bytes_new(file + at + 8, len);
	}
}

/* A profile with those primaries and sRGB's curve; NULL for any others. */
static GBytes *profile_of(int primaries)
{
	static const cmsCIExyYTRIPLE p3 = {
		{ .680, .320, 1 }, { .265, .690, 1 }, { .150, .060, 1 },
	};
	static const cmsCIExyYTRIPLE bt2020 = {
		{ .708, .292, 1 }, { .170, .797, 1 }, { .131, .046, 1 }
	};
	static const double srgb[] = { 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045 };
	static const cmsCIExyY d65 = { .3127, .3290, 1 };
	cmsUInt32Number size = 4096;
	cmsToneCurve *curve;
	cmsHPROFILE profile;
	uint8_t data[4096];

	if (primaries != PRIMARIES_DISPLAY_P3 && primaries != PRIMARIES_BT2020)
		return NULL;
	curve = cmsBuildParametricToneCurve(NULL, 4, srgb);
	profile = cmsCreateRGBProfile(&d65, primaries == PRIMARIES_BT2020 ? &bt2020 : &p3,
				      (cmsToneCurve *[]){ curve, curve, curve });
	if (!profile || !cmsSaveProfileToMem(profile, data, &size))
		die_for_memory();
	cmsCloseProfile(profile);
	cmsFreeToneCurve(curve);
	return g_bytes_new(data, size);
}

/* Finds the TIFF header, which follows an offset or EXIF_HEADER, and so a zero. */
static void find_exif(struct source *source, const uint8_t *file, size_t size)
{
	const uint8_t *start = memmem(file, size, "\0MM\0*\0\0", 7) ?:
			       memmem(file, size, "\0II*\0", 5);

	if (start)
		take_exif(source, start + 1, MIN(file + size - start - 1, G_MAXUINT16));
}

/*
 * The first colour box is the main picture's. The decoders apply a box that turns
 * or mirrors it; EXIF counts only without one, as older encoders wrote it.
 */
void take_heif_metadata(struct source *source, const uint8_t *file, size_t size)
{
	bool turned = false, has_exif = false;

	for (size_t at = 0, len; at + 8 <= size; at += len) {
		const uint8_t *type = file + at + 4, *kind = type + 4;

		len = number_at(file + at, true);
		if (len < 8 || len > size - at)
			break;
		turned |= !memcmp(type, "irot", 4) || !memcmp(type, "imir", 4);
		has_exif |= !memcmp(type, "iinf", 4) && memmem(type, len - 4, "Exif", 4);
		if (!memcmp(type, "meta", 4))
			len = 12;
		else if (!memcmp(type, "iprp", 4) || !memcmp(type, "ipco", 4))
			len = 8;
		else if (!memcmp(type, "colr", 4) && len >= 14 && !source->profile)
			source->profile = memcmp(kind, "nclx", 4) ?
					  g_bytes_new(kind + 4, len - 12) :
					  profile_of(kind[4] << 8 | kind[5]);
	}
	if (has_exif && !turned)
		find_exif(source, file, size);
}
