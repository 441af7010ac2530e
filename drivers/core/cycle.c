// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the controller from sleep through a refresh and back. Only the
 * scheduler's queue calls in here, and errors are left in the bus.
 */

#include <linux/thermal.h>
#include <linux/units.h>

#include <drm/drm_print.h>

#include "device.h"

/* The range of the controllers' own sensors. Vendors hide other waveforms above it. */
#define COLDEST	-25
#define HOTTEST	60

/**
 * epaper_cycle_sense() - read the host's temperature sensor, if there is one
 * @epaper: the panel
 */
void epaper_cycle_sense(struct epaper *epaper)
{
	struct epaper_cycle *cycle = &epaper->cycle;
	bool was_out = cycle->out_of_range;
	struct thermal_zone_device *zone;
	int millicelsius;

	if (!epaper->board.thermal_zone)
		return;

	/* Zones are not reference counted, so none is kept. */
	zone = thermal_zone_get_zone_by_name(epaper->board.thermal_zone);
	cycle->has_celsius = !IS_ERR(zone) && !thermal_zone_get_temp(zone, &millicelsius);
	if (!cycle->has_celsius) {
		cycle->out_of_range = false;
		drm_warn_once(&epaper->drm,
			      "thermal-zone gives no temperature; the panel's own sensor is used\n");
		return;
	}

	cycle->celsius = DIV_ROUND_CLOSEST(millicelsius, MILLIDEGREE_PER_DEGREE);
	cycle->out_of_range = cycle->celsius < 0 || cycle->celsius > epaper->panel->max_celsius;
	if (cycle->out_of_range && !was_out)
		dev_warn_ratelimited(epaper->drm.dev,
				     "%d C is outside the panel's rated 0 to %u C; no fast refresh until it is back\n",
				     cycle->celsius, epaper->panel->max_celsius);
}

static struct epaper_setup basic_setup(struct epaper *epaper)
{
	return (struct epaper_setup) {
		.panel = epaper->panel,
		.waveform = &epaper->panel->full,
		.vcom = epaper->board.vcom,
	};
}

/* Returns how long the chosen waveform usually takes. */
static unsigned int choose_waveform(struct epaper *epaper, enum epaper_action action,
				    unsigned int mode, struct epaper_setup *setup)
{
	const struct epaper_file_section *sections = epaper->board.file.sections;
	const struct epaper_file_section *section = NULL;
	const struct epaper_panel *panel = epaper->panel;

	if (action == EPAPER_FAST) {
		setup->waveform = &panel->fast;
		if (mode == EPAPER_MODE_FAST)
			section = &sections[EPAPER_SECTION_FAST];
	} else if (mode == EPAPER_MODE_GRAY) {
		setup->waveform = &panel->gray;
	} else if (sections[EPAPER_SECTION_FULL].ms) {
		section = &sections[EPAPER_SECTION_FULL];
	} else if (mode == EPAPER_MODE_FAST && panel->quick.ms && !epaper->cycle.out_of_range) {
		setup->waveform = &panel->quick;
	}

	if (!section || !section->ms)
		return setup->waveform->ms;
	setup->file = &section->script;
	return section->ms;
}

/*
 * Fast and grey waveforms have no table that is sure to give a border its
 * colour, and a window should not flash the border. Floating leaves it as it is.
 */
static void choose_border(struct epaper_setup *setup, enum epaper_action action,
			  enum epaper_border border)
{
	bool plain = action == EPAPER_FULL && setup->waveform != &setup->panel->gray;

	setup->border = plain ? border : EPAPER_BORDER_FLOATING;
	setup->keep_border = !plain && action != EPAPER_WINDOW && border == EPAPER_BORDER_WHITE;
}

static bool same_setup(const struct epaper_setup *a, const struct epaper_setup *b)
{
	return a->waveform == b->waveform && a->file == b->file && a->border == b->border &&
	       a->keep_border == b->keep_border && a->has_celsius == b->has_celsius &&
	       a->celsius == b->celsius;
}

static void fall_asleep(struct epaper *epaper)
{
	epaper->panel->controller->family->sleep(&epaper->cycle.bus, epaper->panel);
	epaper_busy_watch(&epaper->cycle.bus, false);
	epaper->cycle.awake = false;
}

/**
 * epaper_cycle_rest() - switch the booster off and sleep, if the controller is awake
 * @epaper: the panel
 */
void epaper_cycle_rest(struct epaper *epaper)
{
	if (epaper->cycle.awake)
		fall_asleep(epaper);
}

static void wake(struct epaper *epaper, const struct epaper_setup *setup)
{
	struct epaper_cycle *cycle = &epaper->cycle;

	epaper_cycle_rest(epaper);
	if (cycle->bus.error)
		return;
	epaper_power_reset(&cycle->bus);
	cycle->awake = true;
	cycle->setup = *setup;
	epaper->panel->controller->family->start(&cycle->bus, setup);
}

/**
 * epaper_cycle_refresh() - put the snapshot on the glass
 * @epaper: the panel
 * @action: the kind of refresh
 * @settings: as they were when the snapshot was taken
 * @area: where it differs from the shown image
 *
 * After a fast refresh the controller stays awake, since another often follows.
 */
void epaper_cycle_refresh(struct epaper *epaper, enum epaper_action action,
			  const struct epaper_settings *settings, const struct drm_rect *area)
{
	const struct epaper_controller *controller = epaper->panel->controller;
	struct epaper_setup setup = basic_setup(epaper);
	struct epaper_cycle *cycle = &epaper->cycle;
	struct epaper_frame frame = {
		.old = &epaper->shown,
		.new = &epaper->snapshot,
		.area = *area,
		.window = action == EPAPER_WINDOW,
		.fast = action == EPAPER_FAST,
		.ms = choose_waveform(epaper, action, settings->limits.mode, &setup),
	};

	choose_border(&setup, action, settings->border);
	setup.has_celsius = cycle->has_celsius;
	setup.celsius = clamp(cycle->celsius, COLDEST, HOTTEST);

	frame.first = !cycle->awake || !same_setup(&cycle->setup, &setup);
	if (frame.first)
		wake(epaper, &setup);
	controller->family->draw(&cycle->bus, &setup, &frame);
	if (!frame.fast || controller->forgetful)
		epaper_cycle_rest(epaper);
}

/**
 * epaper_cycle_check() - see that the controller leaves reset, and put it to sleep
 * @epaper: the panel
 */
void epaper_cycle_check(struct epaper *epaper)
{
	epaper_power_reset(&epaper->cycle.bus);
	fall_asleep(epaper);
}

/**
 * epaper_cycle_read() - wake the controller for its readings
 * @epaper: a panel whose bus and controller can be read
 * @readings: the result
 */
void epaper_cycle_read(struct epaper *epaper, struct epaper_readings *readings)
{
	struct epaper_setup setup = basic_setup(epaper);

	wake(epaper, &setup);
	epaper->panel->controller->family->read(&epaper->cycle.bus, epaper->panel, readings);
	epaper_cycle_rest(epaper);
}

/**
 * epaper_cycle_recover() - make the panel safe after an error, and clear the error
 * @epaper: the panel
 *
 * A reset switches the booster off without a command, which a busy controller
 * would ignore. One that does not come back from it loses its power.
 */
void epaper_cycle_recover(struct epaper *epaper)
{
	struct epaper_bus *bus = &epaper->cycle.bus;

	bus->error = 0;
	epaper_cycle_check(epaper);
	if (bus->error)
		epaper_power_off(bus);
	bus->error = 0;
}
