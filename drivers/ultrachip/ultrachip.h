/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of UltraChip's that the UC81xx, UC8159 and multicolour families share. */
#ifndef EPAPER_ULTRACHIP_H
#define EPAPER_ULTRACHIP_H

#include <linux/string.h>

#include "../include/family.h"

#define UC_PANEL_SETTING	0x00
#define UC_TABLES_FROM_HOST	BIT(5)
#define UC_POWER_OFF		0x02
#define UC_POWER_ON		0x04
#define UC_DEEP_SLEEP		0x07
#define UC_SLEEP_KEY		0xa5
#define UC_FIRST_PLANE		0x10
#define UC_REFRESH		0x12
#define UC_TEMPERATURE		0x40
#define UC_DATA_INTERVAL	0x50
#define UC_LOW_SUPPLY		0x51
#define UC_SUPPLY_IS_GOOD	BIT(0)
#define UC_RESOLUTION		0x61
#define UC_FIRST_LINES		0x65
#define UC_REVISION		0x70
#define UC_VCOM			0x82

/* The longest times measured by GxEPD2 and by owners of Elecrow's CrowPanel, rounded up. */
#define UC_POWER_MS		350
#define UC_MEASURE_MS		20

/* What Waveshare's epd5in65f allows for a power-off that BUSY does not report. */
#define UC_BLIND_OFF_MS		500

/* Pixel codes by ink, from Waveshare's epd5in65f and epd7in3f. */
#define UC_SEVEN_COLOR_CODES {								\
	[EPAPER_INK_WHITE] = 1, [EPAPER_INK_GREEN] = 2, [EPAPER_INK_BLUE] = 3,		\
	[EPAPER_INK_RED] = 4, [EPAPER_INK_YELLOW] = 5, [EPAPER_INK_ORANGE] = 6,		\
}

/* Rewrites the border bits in the first parameter of UC_DATA_INTERVAL; NULL leaves them. */
typedef u8 uc_border_fn(const struct epaper_setup *setup, u8 interval);

static inline void uc_power_on(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	if (epaper_bus_is_boosting(bus))
		return;
	epaper_bus_select(bus, panel->split ? panel->split->boosters : 0);
	epaper_bus_run(bus, UC_POWER_ON, "power on", UC_POWER_MS);
	epaper_bus_select(bus, 0);
	epaper_bus_set_boosting(bus, true);
}

static inline void uc_power_off(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	if (panel->controller->busy_after_off)
		epaper_bus_run_loosely(bus, UC_POWER_OFF, NULL, 0, "power off", UC_BLIND_OFF_MS);
	else
		epaper_bus_run(bus, UC_POWER_OFF, "power off", UC_POWER_MS);
}

static inline void uc_sleep(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	epaper_bus_write(bus, UC_DEEP_SLEEP, UC_SLEEP_KEY);
}

static inline void uc_refresh(struct epaper_bus *bus, const struct epaper_setup *setup,
			      const struct epaper_frame *frame)
{
	uc_power_on(bus, setup->panel);
	epaper_bus_refresh(bus, UC_REFRESH, NULL, 0, frame->ms, frame->slowest_ms);
}

/*
 * Sends a panel's script, patched for the chosen border and for tables from a file.
 * The booster starts where the script starts it, unless voltages or a temperature
 * are still to be sent. In that case uc_refresh() starts the booster.
 */
static inline void uc_play(struct epaper_bus *bus, const struct epaper_setup *setup,
			   const struct epaper_script *script, uc_border_fn *with_border)
{
	epaper_for_each_command(command, *script) {
		struct epaper_command changed = *command;
		u8 data[2];

		switch (command->opcode) {
		case UC_POWER_ON:
			if (!setup->file && setup->vcom < 0 && !setup->has_celsius)
				uc_power_on(bus, setup->panel);
			break;
		case UC_PANEL_SETTING:
		case UC_DATA_INTERVAL:
			changed.len = min_t(size_t, command->len, sizeof(data));
			changed.data = memcpy(data, command->data, changed.len);
			if (command->opcode == UC_PANEL_SETTING && setup->file)
				data[0] |= UC_TABLES_FROM_HOST;
			if (command->opcode == UC_DATA_INTERVAL && with_border &&
			    !setup->keep_border && !setup->panel->fixed_border)
				data[0] = with_border(setup, data[0]);
			fallthrough;
		default:
			epaper_send_command(bus, &changed);
		}
	}
}

static inline void uc_start(struct epaper_bus *bus, const struct epaper_setup *setup,
			    uc_border_fn *with_border)
{
	uc_play(bus, setup, &setup->panel->init, with_border);
	uc_play(bus, setup, &setup->waveform->setup, with_border);
	epaper_play(bus, setup->file ?: &setup->waveform->tables);
	if (setup->vcom >= 0)
		epaper_bus_write(bus, UC_VCOM, setup->vcom);
}

/* Each side takes one byte or two, high byte first; the sources never take more than the gates. */
static inline struct drm_rect uc_scanned(const struct epaper_panel *panel,
					 const struct epaper_command *command)
{
	unsigned int sides[2] = {};

	if (command->opcode != UC_RESOLUTION && command->opcode != UC_FIRST_LINES)
		return (struct drm_rect) {};
	for (unsigned int i = 0; i < command->len; i++) {
		unsigned int *side = &sides[i >= command->len / 2];

		*side = *side << 8 | command->data[i];
	}
	if (command->opcode == UC_RESOLUTION)
		return DRM_RECT_INIT(0, 0, sides[0], sides[1]);
	return DRM_RECT_INIT(sides[0], sides[1], panel->ram_width ?: panel->width, panel->height);
}

/* Returns the two bytes of the temperature, which the families scale differently. */
static inline u16 uc_read(struct epaper_bus *bus, const struct epaper_panel *panel,
			  struct epaper_readings *readings)
{
	u8 temperature[2] = {}, supply = 0;

	uc_power_on(bus, panel);
	epaper_bus_run(bus, UC_TEMPERATURE, "temperature", UC_MEASURE_MS);
	epaper_bus_read_on(bus, temperature, sizeof(temperature));

	epaper_bus_run(bus, UC_LOW_SUPPLY, "supply check", UC_MEASURE_MS);
	epaper_bus_read_on(bus, &supply, 1);
	readings->low_supply = !(supply & UC_SUPPLY_IS_GOOD);

	epaper_bus_send(bus, UC_REVISION, NULL, 0);
	epaper_bus_read_on(bus, readings->revision, panel->controller->revision_len);
	return temperature[0] << 8 | temperature[1];
}

#endif
