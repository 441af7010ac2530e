// SPDX-License-Identifier: GPL-2.0-only
/* DRM driver for e-paper panels on Solomon SSD16xx controllers and their relatives. */

#include <linux/bitfield.h>
#include <linux/unaligned.h>
#include <linux/units.h>

#include "../include/family.h"
#include "records.h"

/* From the SSD1675 and SSD1681 datasheets. */
#define SSD_LAST_GATE		0x01
#define SSD_DEEP_SLEEP		0x10
#define SSD_ENTRY_MODE		0x11
#define SSD_X_THEN_Y_UP		0x03
#define SSD_SOFT_RESET		0x12
#define SSD_CHECK_SUPPLY	0x15
#define SSD_SUPPLY_LEVEL_2V3	0x04
#define SSD_SENSOR		0x18
#define SSD_SENSOR_INTERNAL	0x80
#define SSD_SET_CELSIUS		0x1a
#define SSD_GET_CELSIUS		0x1b
#define SSD_ACTIVATE		0x20
#define SSD_SEQUENCE		0x22
#define SSD_FIRST_PLANE		0x24
#define SSD_SECOND_PLANE	0x26
#define SSD_VCOM		0x2c
#define SSD_DISPLAY_OPTIONS	0x2d
#define SSD_USER_ID		0x2e
#define SSD_STATUS		0x2f
#define SSD_SUPPLY_IS_LOW	BIT(4)
#define SSD_BORDER		0x3c
#define SSD_BORDER_TABLE	GENMASK(1, 0)
#define SSD_BLACK_TABLE		0
#define SSD_RED_TABLE		2
#define SSD_X_RANGE		0x44
#define SSD_Y_RANGE		0x45
#define SSD_X_ADDRESS		0x4e
#define SSD_Y_ADDRESS		0x4f

/* Waveshare's epd5in79: this opcode bit reaches the second controller, which counts X down. */
#define SSD_TO_SECOND		BIT(7)
#define SSD_X_DOWN_THEN_Y_UP	0x02

/*
 * The steps of an update sequence, in the order in which they run. The datasheets
 * list whole sequences; that each bit is one step is inferred from those and
 * from GxEPD2's (0xc0, 0xc3, 0xd7, 0xfc).
 */
#define STEP_CLOCK_ON		BIT(7)
#define STEP_BOOSTER_ON		BIT(6)
#define STEP_LOAD_CELSIUS	BIT(5)
#define STEP_LOAD_TABLE		BIT(4)
#define STEP_MODE_2		BIT(3)
#define STEP_BOOSTER_OFF	BIT(1)
#define STEP_CLOCK_OFF		BIT(0)
#define STEPS_ON		(STEP_CLOCK_ON | STEP_BOOSTER_ON)
#define STEPS_LOAD		(STEP_LOAD_CELSIUS | STEP_LOAD_TABLE)
#define STEPS_OFF		(STEP_BOOSTER_OFF | STEP_CLOCK_OFF)
#define STEPS_AFTER_RESET	0xff

/* From the SSD1681 datasheet, and the longest that GxEPD2 measured, rounded up. */
#define SOFT_RESET_MS		10
#define SEQUENCE_MS		400

static void run_sequence(struct epaper_bus *bus, u8 steps, const char *name)
{
	epaper_bus_write(bus, SSD_SEQUENCE, steps);
	epaper_bus_run(bus, SSD_ACTIVATE, name, SEQUENCE_MS);
}

/* The border in the third ink. The whole values are Pimoroni's, for its newer and older Inkys. */
static u8 accent_border(const struct epaper_setup *setup, u8 white)
{
	bool yellow = setup->panel->palette == EPAPER_YELLOW;

	if (setup->panel->controller->quirks & QUIRK_BORDER_RED_BIT)
		return yellow ? 0x0f : 0x06;
	if (setup->waveform->tables.count)
		return yellow ? 0x33 : 0x73;
	return u8_replace_bits(white, SSD_RED_TABLE, SSD_BORDER_TABLE);
}

/*
 * The border is driven like a pixel, by one of the four tables. @white is the vendor's
 * value. The register's power-on value leaves the border floating (SSD1608, SSD1681).
 */
static void set_border(struct epaper_bus *bus, const struct epaper_setup *setup, u8 white)
{
	u8 value;

	if (setup->keep_border || setup->border == EPAPER_BORDER_WHITE)
		value = white;
	else if (setup->border == EPAPER_BORDER_FLOATING)
		value = setup->panel->controller->quirks & QUIRK_EARLY ? 0x71 : 0xc0;
	else if (setup->border == EPAPER_BORDER_BLACK)
		value = u8_replace_bits(white, SSD_BLACK_TABLE, SSD_BORDER_TABLE);
	else
		value = accent_border(setup, white);
	epaper_bus_write(bus, SSD_BORDER, value);
}

static void play(struct epaper_bus *bus, const struct epaper_setup *setup,
		 const struct epaper_script *script)
{
	epaper_for_each_command(command, *script) {
		if (command->opcode == SSD_BORDER)
			set_border(bus, setup, command->data[0]);
		else
			epaper_send_command(bus, command);
	}
}

static u8 update_steps(const struct epaper_waveform *waveform)
{
	return waveform->update == AS_AFTER_RESET ? STEPS_AFTER_RESET : waveform->update;
}

/* Some records pick their waveform with a made-up temperature: do not overwrite it. */
static bool takes_celsius(const struct epaper_setup *setup)
{
	/* Where the vendor measures no temperature, a true one might pick another waveform. */
	if (setup->waveform->update == AS_AFTER_RESET &&
	    !epaper_script_has(&setup->panel->init, SSD_SENSOR))
		return false;
	return setup->has_celsius && !epaper_script_has(&setup->waveform->setup, SSD_SET_CELSIUS);
}

/* Leaves out the measurement that would overwrite the host's temperature. */
static u8 own_steps(const struct epaper_setup *setup, u8 steps)
{
	if (takes_celsius(setup))
		steps &= ~STEP_LOAD_CELSIUS;
	return steps;
}

/* Loading a stored waveform resets tables and voltages, so it must precede the user's. */
static bool loads_early(const struct epaper_setup *setup)
{
	return setup->file || setup->vcom >= 0;
}

static void ssd16xx_start(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	const struct epaper_waveform *waveform = setup->waveform;
	u8 load = waveform->load, update = update_steps(waveform);
	bool reloads = loads_early(setup) && update & STEP_LOAD_TABLE;

	if (!(setup->panel->controller->quirks & QUIRK_EARLY)) {
		epaper_bus_run(bus, SSD_SOFT_RESET, "soft reset", SOFT_RESET_MS);
		if (waveform->update != AS_AFTER_RESET)
			epaper_bus_write(bus, SSD_SENSOR, SSD_SENSOR_INTERNAL);
	}
	play(bus, setup, &setup->panel->init);
	play(bus, setup, &waveform->setup);
	epaper_bus_write(bus, SSD_ENTRY_MODE, SSD_X_THEN_Y_UP);
	if (setup->panel->split)
		epaper_bus_write(bus, SSD_TO_SECOND | SSD_ENTRY_MODE, SSD_X_DOWN_THEN_Y_UP);
	if (takes_celsius(setup))
		epaper_bus_write(bus, SSD_SET_CELSIUS, setup->celsius, 0x00);

	if (reloads)
		load = STEP_CLOCK_ON | (update & (STEPS_LOAD | STEP_MODE_2)) | STEP_CLOCK_OFF;
	if (load)
		run_sequence(bus, own_steps(setup, load), "waveform load");

	/* Some vendors upload a table that their own update sequence then replaces. */
	if (!reloads)
		epaper_play(bus, &waveform->tables);
	if (setup->file)
		epaper_play(bus, setup->file);
	if (setup->vcom >= 0)
		epaper_bus_write(bus, SSD_VCOM, setup->vcom);
}

static void set_range(struct epaper_bus *bus, u8 range_opcode, u8 address_opcode, u16 first,
		      u16 last, bool two_bytes)
{
	if (two_bytes)
		epaper_bus_write(bus, range_opcode, first, first >> 8, last, last >> 8);
	else
		epaper_bus_write(bus, range_opcode, first, last);
	epaper_bus_send(bus, address_opcode, (u8[]){ first, first >> 8 }, two_bytes ? 2 : 1);
}

static void send_plane(struct epaper_bus *bus, const struct epaper_panel *panel, u8 opcode,
		       const struct epaper_frame *frame, unsigned int plane)
{
	const struct drm_rect *area = &frame->area;
	unsigned int quirks = panel->controller->quirks;
	unsigned int x_unit = quirks & QUIRK_PIXEL_X ? 1 : 8;
	unsigned int left = panel->ram_x + round_down(area->x1, 8) - frame->bounds.x1;
	unsigned int right = panel->ram_x + round_up(area->x2, 8) - 1 - frame->bounds.x1;
	u8 to = frame->part ? SSD_TO_SECOND : 0;

	if (!plane)
		return;
	if (to) {
		left = drm_rect_width(&frame->bounds) - 1 - left;
		right = drm_rect_width(&frame->bounds) - 1 - right;
	}
	set_range(bus, to | SSD_X_RANGE, to | SSD_X_ADDRESS, left / x_unit, right / x_unit,
		  quirks & QUIRK_PIXEL_X);
	set_range(bus, to | SSD_Y_RANGE, to | SSD_Y_ADDRESS, panel->ram_y + area->y1,
		  panel->ram_y + area->y2 - 1, !(quirks & QUIRK_SHORT_Y));
	epaper_send_plane(bus, to | opcode, frame, area, plane);
}

static void ssd16xx_refresh(struct epaper_bus *bus, const struct epaper_setup *setup,
			    const struct epaper_frame *frame)
{
	const struct epaper_waveform *waveform = setup->waveform;
	u8 steps = own_steps(setup, update_steps(waveform) | STEPS_ON);

	if (loads_early(setup))
		steps &= ~STEPS_LOAD;
	if (frame->fast)
		steps &= ~STEPS_OFF;
	if (waveform->update != AS_AFTER_RESET || waveform->load || steps != STEPS_AFTER_RESET)
		epaper_bus_write(bus, SSD_SEQUENCE, steps);
	epaper_bus_refresh(bus, SSD_ACTIVATE, NULL, 0, frame->ms, frame->slowest_ms);
	epaper_bus_set_boosting(bus, !(steps & STEP_BOOSTER_OFF));
}

static void ssd16xx_load(struct epaper_bus *bus, const struct epaper_setup *setup,
			 const struct epaper_frame *frame)
{
	const struct epaper_panel *panel = setup->panel;
	const u8 *planes = setup->waveform->planes;

	send_plane(bus, panel, SSD_FIRST_PLANE, frame, planes[0]);
	send_plane(bus, panel, SSD_SECOND_PLANE, frame, planes[1]);
}

static void ssd16xx_power_off(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	run_sequence(bus, STEPS_ON | STEPS_OFF, "power off");
}

static void ssd16xx_sleep(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	epaper_bus_write(bus, SSD_DEEP_SLEEP, 0x01);
}

static void ssd16xx_read(struct epaper_bus *bus, const struct epaper_panel *panel,
			 struct epaper_readings *readings)
{
	u8 data[2] = {};

	epaper_bus_write(bus, SSD_SENSOR, SSD_SENSOR_INTERNAL);
	run_sequence(bus, STEP_CLOCK_ON | STEPS_LOAD | STEP_CLOCK_OFF, "temperature");
	epaper_bus_read(bus, SSD_GET_CELSIUS, data, 2);
	/* Twelve bits, left aligned, in sixteenths of a degree. */
	readings->millicelsius = ((s16)get_unaligned_be16(data) >> 4) * MILLIDEGREE_PER_DEGREE / 16;

	/* The supply check needs the booster. Its threshold is the datasheets' default. */
	run_sequence(bus, STEPS_ON, "power on");
	epaper_bus_set_boosting(bus, true);
	epaper_bus_run_with(bus, SSD_CHECK_SUPPLY, (u8[]){ SSD_SUPPLY_LEVEL_2V3 }, 1,
			    "supply check", SEQUENCE_MS);
	epaper_bus_read(bus, SSD_STATUS, data, 1);
	readings->low_supply = data[0] & SSD_SUPPLY_IS_LOW;

	epaper_bus_read(bus, SSD_DISPLAY_OPTIONS, readings->revision,
			panel->controller->revision_len);
	epaper_bus_read(bus, SSD_USER_ID, readings->user_id, panel->controller->user_id_len);
}

static struct drm_rect ssd16xx_scanned(const struct epaper_panel *panel,
				       const struct epaper_command *command)
{
	if (command->opcode != SSD_LAST_GATE)
		return (struct drm_rect) {};
	return DRM_RECT_INIT(0, 0, 0, get_unaligned_le16(command->data) + 1);
}

const struct epaper_family ssd16xx_family = {
	.start = ssd16xx_start,
	.load = ssd16xx_load,
	.refresh = ssd16xx_refresh,
	.power_off = ssd16xx_power_off,
	.sleep = ssd16xx_sleep,
	.read = ssd16xx_read,
	.scanned = ssd16xx_scanned,
};

module_epaper_family(ssd16xx, "DRM driver for e-paper panels on Solomon SSD16xx controllers");
