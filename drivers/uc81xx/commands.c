// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for e-paper panels on UltraChip UC81xx controllers and their relatives. */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/units.h>

#include "../ultrachip/ultrachip.h"
#include "records.h"

#define UC81XX_POWER_SETTING	0x01
#define UC81XX_SECOND_PLANE	0x13
#define UC81XX_WINDOW		0x90
#define UC81XX_SCAN_ALL_GATES	0x01
#define UC81XX_WINDOW_IN	0x91
#define UC81XX_WINDOW_OUT	0x92
#define UC81XX_CASCADE		0xe0
#define UC81XX_CASCADED		BIT(0)
#define UC81XX_FIXED_CELSIUS	BIT(1)
#define UC81XX_CELSIUS		0xe5
#define UC81XX_HOTTEST		60

/* For the IL0376F's supplies to settle. Waveshare waits for BUSY, and GxEPD2 for this long. */
#define PARKING_MS		1500

/* The border codes, by three-colour mode and the polarity bit DDX[0] (UC8151c, UC8179c). */
static const u8 border_codes[2][2][4] = {
	/* white, black, red, floating */
	{ { 1, 2, 1, 3 }, { 2, 1, 2, 3 } },
	{ { 2, 3, 1, 0 }, { 1, 0, 2, 3 } },
};

static u8 with_border(const struct epaper_setup *setup, u8 interval)
{
	const struct epaper_controller *controller = setup->panel->controller;
	bool floating = setup->border == EPAPER_BORDER_FLOATING;
	bool color = setup->panel->palette != EPAPER_MONO;

	if (controller->plain_border)
		return u8_replace_bits(interval, floating, BIT(5));
	if (!(controller->quirks & QUIRK_LONG_INTERVAL))
		return u8_replace_bits(interval,
				       border_codes[color][!!(interval & BIT(4))][setup->border],
				       GENMASK(7, 6));
	if (floating)
		return interval | BIT(7);
	return u8_replace_bits(interval & ~BIT(7), border_codes[color][interval & 1][setup->border],
			       GENMASK(5, 4));
}

/* The 12.48" panels run on the first controller's temperature, so that their waveforms agree. */
static void share_temperature(struct epaper_bus *bus)
{
	u8 celsius = 0;

	epaper_bus_select(bus, BIT(0));
	epaper_bus_run(bus, UC_TEMPERATURE, "temperature", UC_MEASURE_MS);
	epaper_bus_read_on(bus, &celsius, 1);
	epaper_bus_select(bus, 0);
	/* Other values come from an undriven data line, and could pick a special waveform. */
	if (celsius > 0 && celsius <= UC81XX_HOTTEST)
		epaper_bus_write(bus, UC81XX_CELSIUS, celsius);
}

static void uc81xx_start(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	const struct epaper_panel *panel = setup->panel;

	uc_start(bus, setup, with_border);

	/* Some records pick their waveform with a made-up temperature: do not overwrite it. */
	if (!(panel->controller->quirks & QUIRK_TAKES_CELSIUS) ||
	    epaper_script_has(&setup->waveform->setup, UC81XX_CELSIUS))
		return;
	if (setup->has_celsius) {
		epaper_bus_write(bus, UC81XX_CASCADE,
				 UC81XX_FIXED_CELSIUS | (panel->split ? UC81XX_CASCADED : 0));
		epaper_bus_write(bus, UC81XX_CELSIUS, setup->celsius);
	} else if (epaper_script_has(&panel->init, UC81XX_CELSIUS) && epaper_bus_can_read(bus)) {
		share_temperature(bus);
	}
}

static u8 *put_range(u8 *to, unsigned int first, unsigned int last, bool two_bytes)
{
	if (two_bytes)
		*to++ = first >> 8;
	*to++ = first;
	if (two_bytes)
		*to++ = last >> 8;
	*to++ = last;
	return to;
}

/* Widens @area to whole bytes, and to 16x2 pixels: a window must end beyond its start. */
static void enter_window(struct epaper_bus *bus, const struct epaper_panel *panel,
			 const struct drm_rect *bounds, struct drm_rect *area)
{
	unsigned int quirks = panel->controller->quirks;
	u8 window[9], *end;

	area->x1 = min(round_down(area->x1, 8), bounds->x2 - 16);
	area->x2 = max(round_up(area->x2, 8), area->x1 + 16);
	area->y1 = min(area->y1, bounds->y2 - 2);
	area->y2 = max(area->y2, area->y1 + 2);

	end = put_range(window, area->x1 - bounds->x1, area->x2 - bounds->x1 - 1,
			quirks & QUIRK_WIDE_WINDOW);
	end = put_range(end, area->y1 - bounds->y1, area->y2 - bounds->y1 - 1,
			!(quirks & QUIRK_LOW_WINDOW));
	/* CrowPanel owners found that the picture fades on gates that are not scanned. */
	*end++ = UC81XX_SCAN_ALL_GATES;

	epaper_bus_send(bus, UC81XX_WINDOW_IN, NULL, 0);
	epaper_bus_send(bus, UC81XX_WINDOW, window, end - window);
}

static bool uses_window(const struct epaper_panel *panel, const struct epaper_frame *frame)
{
	return (frame->window || frame->fast) && !(panel->controller->quirks & QUIRK_NO_WINDOW);
}

static void uc81xx_load(struct epaper_bus *bus, const struct epaper_setup *setup,
			const struct epaper_frame *frame)
{
	/* The black plane of the IL0376F: 00 is black and 11 is white. */
	static const u8 two_bit_codes[] = { 0, 3, 3, 3 };
	bool window = uses_window(setup->panel, frame);
	const u8 *planes = setup->waveform->planes;
	struct drm_rect area = frame->area;

	if (window)
		enter_window(bus, setup->panel, &frame->bounds, &area);
	if (setup->panel->controller->pixel_bits == 2)
		epaper_send_codes(bus, UC_FIRST_PLANE, setup->panel, frame->new, &area,
				  two_bit_codes);
	else
		epaper_send_plane(bus, UC_FIRST_PLANE, frame, &area, planes[0]);
	epaper_send_plane(bus, UC81XX_SECOND_PLANE, frame, &area, planes[1]);
	if (window)
		epaper_bus_send(bus, UC81XX_WINDOW_OUT, NULL, 0);
}

/* A soft reset undoes the UC8253's swap of its planes, and keeps the RAM. As in GxEPD2. */
static void restart(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	uc_power_off(bus, setup->panel);
	epaper_bus_set_boosting(bus, false);
	epaper_bus_write(bus, UC_PANEL_SETTING, 0x1e, 0x0d);
	fsleep(USEC_PER_MSEC);
	uc81xx_start(bus, setup);
	uc_power_on(bus, setup->panel);
}

static void uc81xx_refresh(struct epaper_bus *bus, const struct epaper_setup *setup,
			   const struct epaper_frame *frame)
{
	bool window = uses_window(setup->panel, frame) && !setup->panel->split;
	/* Waveshare's window for a fast refresh is the whole glass, as GxEPD2 also advises. */
	struct drm_rect area = frame->window ? frame->area : epaper_image_rect(frame->new);

	if (window)
		enter_window(bus, setup->panel, &frame->bounds, &area);
	uc_refresh(bus, setup, frame);
	if (window)
		epaper_bus_send(bus, UC81XX_WINDOW_OUT, NULL, 0);
	if (frame->fast && setup->panel->controller->quirks & QUIRK_RESTARTS)
		restart(bus, setup);
}

/* As in Waveshare's drivers: epd1in54b turns the supplies down, the others float the border. */
static void uc81xx_power_off(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	if (panel->controller->quirks & QUIRK_NO_SLEEP) {
		epaper_bus_write(bus, UC_DATA_INTERVAL, 0x17);
		epaper_bus_write(bus, UC_VCOM, 0x00);
		epaper_bus_run_with(bus, UC81XX_POWER_SETTING, (u8[]){ 0x02, 0x00, 0x00, 0x00 }, 4,
				    "parking", PARKING_MS);
	} else {
		epaper_bus_write(bus, UC_DATA_INTERVAL, 0xf7);
	}
	uc_power_off(bus, panel);
}

static void restore_interval(struct epaper_bus *bus, const struct epaper_setup *setup,
			     const struct epaper_script *script)
{
	epaper_for_each_command(command, *script)
		if (command->opcode == UC_DATA_INTERVAL)
			uc_play(bus, setup, &(struct epaper_script) { command, 1 }, with_border);
}

static void uc81xx_resume(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	restore_interval(bus, setup, &setup->panel->init);
	restore_interval(bus, setup, &setup->waveform->setup);
}

static void uc81xx_sleep(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	if (!(panel->controller->quirks & QUIRK_NO_SLEEP))
		uc_sleep(bus, panel);
}

static void uc81xx_read(struct epaper_bus *bus, const struct epaper_panel *panel,
			struct epaper_readings *readings)
{
	readings->millicelsius = (s8)(uc_read(bus, panel, readings) >> 8) * MILLIDEGREE_PER_DEGREE;
}

const struct epaper_family uc81xx_family = {
	.start = uc81xx_start,
	.load = uc81xx_load,
	.refresh = uc81xx_refresh,
	.power_off = uc81xx_power_off,
	.resume = uc81xx_resume,
	.sleep = uc81xx_sleep,
	.read = uc81xx_read,
	.scanned = uc_scanned,
};

module_epaper_family(uc81xx, "DRM driver for e-paper panels on UltraChip UC81xx controllers");
