// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for e-paper panels on the UltraChip UC8159, which takes a code for each pixel. */

#include <linux/bitfield.h>
#include <linux/units.h>

#include "../ultrachip/ultrachip.h"
#include "records.h"

#define UC8159_BORDER	GENMASK(7, 5)
#define UC8159_FLOATING	7

/* Pixel codes by ink, with DDX set (UC8159c). */
static const u8 three_color_codes[4] = {
	[EPAPER_INK_BLACK] = 0, [EPAPER_INK_WHITE] = 3, [EPAPER_INK_ACCENT] = 4,
};

static const u8 seven_color_codes[8] = UC_SEVEN_COLOR_CODES;

static const u8 *pixel_codes(const struct epaper_panel *panel)
{
	return panel->palette == EPAPER_SEVEN ? seven_color_codes : three_color_codes;
}

static u8 with_border(const struct epaper_setup *setup, u8 interval)
{
	const u8 border_codes[] = {
		[EPAPER_BORDER_WHITE] = pixel_codes(setup->panel)[EPAPER_INK_WHITE],
		[EPAPER_BORDER_BLACK] = pixel_codes(setup->panel)[EPAPER_INK_BLACK],
		[EPAPER_BORDER_RED] = three_color_codes[EPAPER_INK_ACCENT],
		[EPAPER_BORDER_FLOATING] = UC8159_FLOATING,
		/* As set_border() in Pimoroni's inky_uc8159. */
		[EPAPER_BORDER_GREEN] = seven_color_codes[EPAPER_INK_GREEN],
		[EPAPER_BORDER_BLUE] = seven_color_codes[EPAPER_INK_BLUE],
		[EPAPER_BORDER_YELLOW] = seven_color_codes[EPAPER_INK_YELLOW],
		[EPAPER_BORDER_ORANGE] = seven_color_codes[EPAPER_INK_ORANGE],
	};

	return u8_replace_bits(interval, border_codes[setup->border], UC8159_BORDER);
}

static void uc8159_start(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	uc_start(bus, setup, with_border);
}

static void uc8159_load(struct epaper_bus *bus, const struct epaper_setup *setup,
			const struct epaper_frame *frame)
{
	epaper_send_codes(bus, UC_FIRST_PLANE, setup->panel, frame->new, &frame->area,
			  pixel_codes(setup->panel));
}

static void uc8159_read(struct epaper_bus *bus, const struct epaper_panel *panel,
			struct epaper_readings *readings)
{
	s8 half_degrees = uc_read(bus, panel, readings) >> 7;

	readings->millicelsius = half_degrees * (MILLIDEGREE_PER_DEGREE / 2);
}

const struct epaper_family uc8159_family = {
	.start = uc8159_start,
	.load = uc8159_load,
	.refresh = uc_refresh,
	.power_off = uc_power_off,
	.sleep = uc_sleep,
	.read = uc8159_read,
	.scanned = uc_scanned,
};

module_epaper_family(uc8159, "DRM driver for e-paper panels on the UltraChip UC8159");
