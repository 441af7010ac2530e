// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM driver for four-, six- and seven-colour e-paper panels. Their controllers
 * follow UltraChip's command set, but refresh and power-off take a parameter.
 */

#include "../ultrachip/ultrachip.h"
#include "records.h"

/* Pixel codes by ink, from Waveshare's library; black and white from GxEPD2's GDEH0576T81. */
static const u8 pixel_codes[][8] = {
	[EPAPER_MONO] = { [EPAPER_INK_WHITE] = 3 },
	[EPAPER_FOUR] = {
		[EPAPER_INK_WHITE] = 1, [EPAPER_INK_SECOND_ACCENT] = 2, [EPAPER_INK_ACCENT] = 3,
	},
	[EPAPER_SIX] = {
		[EPAPER_INK_WHITE] = 1, [EPAPER_INK_YELLOW] = 2, [EPAPER_INK_RED] = 3,
		[EPAPER_INK_BLUE] = 5, [EPAPER_INK_GREEN] = 6,
	},
	[EPAPER_SEVEN] = UC_SEVEN_COLOR_CODES,
};

static void multicolor_start(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	/* These controllers take no temperature or VCOM from the host. */
	struct epaper_setup plain = { setup->panel, setup->waveform, .vcom = -1 };

	uc_start(bus, &plain, NULL);
}

static void multicolor_load(struct epaper_bus *bus, const struct epaper_setup *setup,
			    const struct epaper_frame *frame)
{
	epaper_send_codes(bus, UC_FIRST_PLANE, setup->panel, frame->new, &frame->area,
			  pixel_codes[setup->panel->palette]);
}

static void multicolor_refresh(struct epaper_bus *bus, const struct epaper_setup *setup,
			       const struct epaper_frame *frame)
{
	uc_power_on(bus, setup->panel);
	epaper_play(bus, &setup->waveform->boosted);
	epaper_bus_refresh(bus, UC_REFRESH, &setup->waveform->update, 1, frame->ms,
			   frame->slowest_ms);
}

/* BUSY may stay asserted after power-off, as it is known to on the 13.3". */
static void multicolor_power_off(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	epaper_bus_run_loosely(bus, UC_POWER_OFF, (u8[]){ 0x00 }, 1, "power off", UC_BLIND_OFF_MS);
	epaper_play(bus, &panel->closing);
}

const struct epaper_family multicolor_family = {
	.start = multicolor_start,
	.load = multicolor_load,
	.refresh = multicolor_refresh,
	.power_off = multicolor_power_off,
	.sleep = uc_sleep,
	.scanned = uc_scanned,
};

module_epaper_family(multicolor, "DRM driver for e-paper panels with four, six or seven colours");
