// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the controller from sleep through a refresh and back. Only the
 * worker's queue calls in here, and errors are left in the bus.
 */

#include <linux/thermal.h>
#include <linux/units.h>

#include "../picture/image.h"
#include "cycle.h"

/* The range of the controllers' own sensors. Vendors hide other waveforms above it. */
#define COLDEST	-25
#define HOTTEST	60

/**
 * epaper_cycle_sense() - read the host's temperature sensor, if there is one
 * @cycle: the controller
 */
void epaper_cycle_sense(struct epaper_cycle *cycle)
{
	bool was_out = cycle->out_of_range;
	struct thermal_zone_device *zone;
	int millicelsius;

	if (!cycle->tuning->thermal_zone)
		return;

	/* Zones are not reference counted, so none is kept. */
	zone = thermal_zone_get_zone_by_name(cycle->tuning->thermal_zone);
	cycle->has_celsius = !IS_ERR(zone) && !thermal_zone_get_temp(zone, &millicelsius);
	if (!cycle->has_celsius) {
		cycle->out_of_range = false;
		dev_warn_once(cycle->dev,
			      "thermal-zone gives no temperature; the panel's own sensor is used\n");
		return;
	}

	cycle->celsius = DIV_ROUND_CLOSEST(millicelsius, MILLIDEGREE_PER_DEGREE);
	cycle->out_of_range = cycle->celsius < 0 || cycle->celsius > cycle->panel->max_celsius;
	if (cycle->out_of_range && !was_out)
		dev_warn_ratelimited(cycle->dev,
				     "%d C is outside the panel's rated 0 to %u C; no fast refresh until it is back\n",
				     cycle->celsius, cycle->panel->max_celsius);
}

static struct epaper_setup basic_setup(struct epaper_cycle *cycle)
{
	return (struct epaper_setup) {
		.panel = cycle->panel,
		.waveform = &cycle->panel->full,
		.vcom = cycle->tuning->vcom,
	};
}

/* Returns how long the chosen waveform usually takes. */
static unsigned int choose_waveform(struct epaper_cycle *cycle, enum epaper_action action,
				    unsigned int mode, struct epaper_setup *setup)
{
	const struct epaper_file_section *sections = cycle->tuning->file.sections;
	const struct epaper_file_section *section = NULL;
	const struct epaper_panel *panel = cycle->panel;

	if (action == EPAPER_FAST) {
		setup->waveform = &panel->fast;
		if (mode == EPAPER_MODE_FAST)
			section = &sections[EPAPER_SECTION_FAST];
	} else if (mode == EPAPER_MODE_GRAY) {
		setup->waveform = &panel->gray;
	} else if (sections[EPAPER_SECTION_FULL].ms) {
		section = &sections[EPAPER_SECTION_FULL];
	} else if (mode == EPAPER_MODE_FAST && panel->quick.ms && !cycle->out_of_range) {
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

/**
 * epaper_cycle_doze() - switch the booster off, and keep registers and RAM
 * @cycle: the controller
 */
void epaper_cycle_doze(struct epaper_cycle *cycle)
{
	if (!epaper_bus_is_boosting(cycle->bus))
		return;
	cycle->panel->controller->family->power_off(cycle->bus, cycle->panel);
	epaper_bus_set_boosting(cycle->bus, false);
	cycle->dozing = true;
}

static void fall_asleep(struct epaper_cycle *cycle)
{
	epaper_cycle_doze(cycle);
	cycle->panel->controller->family->sleep(cycle->bus, cycle->panel);
	epaper_bus_asleep(cycle->bus);
	cycle->awake = false;
	cycle->dozing = false;
	cycle->in_step = false;
}

/**
 * epaper_cycle_can_rest() - tell whether the controller has a step left towards its rest
 * @cycle: the controller
 *
 * One that remembers the old picture only dozes, since the way back from sleep is a reset.
 *
 * Return: true if it has.
 */
bool epaper_cycle_can_rest(const struct epaper_cycle *cycle)
{
	return cycle->awake && !(cycle->dozing && cycle->panel->controller->remembers);
}

/**
 * epaper_cycle_knows_old() - tell whether the controller can refresh less than fully
 * @cycle: the controller
 *
 * Return: false if it cannot be given the old picture, and has lost it.
 */
bool epaper_cycle_knows_old(const struct epaper_cycle *cycle)
{
	return cycle->awake || !cycle->panel->controller->remembers;
}

/**
 * epaper_cycle_rest() - switch the booster off and sleep, if the controller is awake
 * @cycle: the controller
 */
void epaper_cycle_rest(struct epaper_cycle *cycle)
{
	epaper_cycle_doze(cycle);
	if (epaper_cycle_can_rest(cycle))
		fall_asleep(cycle);
}

/**
 * epaper_cycle_power_off() - cut the supply of a controller that rests, where there is a way to
 * @cycle: the controller
 */
void epaper_cycle_power_off(struct epaper_cycle *cycle)
{
	cycle->awake = false;
	epaper_bus_power_off(cycle->bus);
}

static void wake(struct epaper_cycle *cycle, const struct epaper_setup *setup)
{
	epaper_cycle_rest(cycle);
	if (epaper_bus_outcome(cycle->bus)->error)
		return;
	epaper_bus_reset(cycle->bus);
	cycle->awake = true;
	cycle->setup = *setup;
	cycle->panel->controller->family->start(cycle->bus, setup);
}

/* Gives each controller what falls to it of the frame's area. */
static void load(struct epaper_cycle *cycle, const struct epaper_frame *whole)
{
	const struct epaper_family *family = cycle->panel->controller->family;
	const struct epaper_split *split = cycle->panel->split;

	if (!split) {
		family->load(cycle->bus, &cycle->setup, whole);
		return;
	}
	for (unsigned int i = 0; i < split->count; i++) {
		const struct epaper_part *part = &split->parts[i];
		struct epaper_frame frame = *whole;

		frame.part = i;
		frame.bounds = DRM_RECT_INIT(part->x, part->y, part->width, part->height);
		if (!drm_rect_intersect(&frame.area, &frame.bounds))
			continue;
		epaper_bus_select(cycle->bus, BIT(i));
		epaper_play(cycle->bus, &part->address);
		family->load(cycle->bus, &cycle->setup, &frame);
	}
	epaper_bus_select(cycle->bus, 0);
}

/* Only a refresh does that. This one drives no pixel away from its ink, so it does not count. */
static void fill_other_bank(struct epaper_cycle *cycle, struct epaper_frame frame)
{
	frame.new = frame.old;
	load(cycle, &frame);
	cycle->panel->controller->family->refresh(cycle->bus, &cycle->setup, &frame);
	epaper_bus_discount_refresh(cycle->bus);
}

/* Loads @frame wherever the job's pictures differ. */
static void load_changes(struct epaper_cycle *cycle, const struct epaper_job *job,
			 struct epaper_frame frame)
{
	frame.area = (struct drm_rect) {};
	while (epaper_image_next_change(job->old, job->new, &frame.area))
		load(cycle, &frame);
}

/**
 * epaper_cycle_refresh() - put a picture on the glass
 * @cycle: the controller
 * @job: what to draw, and how
 *
 * After a fast refresh the controller stays awake, since another often follows.
 */
void epaper_cycle_refresh(struct epaper_cycle *cycle, const struct epaper_job *job)
{
	const struct epaper_controller *controller = cycle->panel->controller;
	struct epaper_setup setup = basic_setup(cycle);
	struct epaper_frame frame = {
		.old = job->old,
		.new = job->new,
		.bounds = epaper_image_rect(job->new),
		.window = job->action != EPAPER_FULL && cycle->panel->window,
		.fast = job->action == EPAPER_FAST,
		.ms = choose_waveform(cycle, job->action, job->mode, &setup),
	};

	frame.area = frame.window ? job->area : epaper_image_rect(job->new);
	frame.slowest_ms = max(frame.ms, setup.waveform->slowest_ms);
	choose_border(&setup, job->action, job->border);
	setup.has_celsius = cycle->has_celsius;
	setup.celsius = clamp(cycle->celsius, COLDEST, HOTTEST);

	frame.first = !cycle->awake ||
		      !(controller->remembers || same_setup(&cycle->setup, &setup));
	if (frame.first) {
		wake(cycle, &setup);
		if (frame.fast && controller->two_banks)
			fill_other_bank(cycle, frame);
	} else if (cycle->dozing && controller->family->resume) {
		controller->family->resume(cycle->bus, &setup);
	}
	cycle->dozing = false;

	if (cycle->in_step)
		load_changes(cycle, job, frame);
	else
		load(cycle, &frame);
	cycle->in_step = false;
	controller->family->refresh(cycle->bus, &setup, &frame);
	if (!frame.fast)
		epaper_cycle_rest(cycle);
}

/**
 * epaper_cycle_catch_up() - after a refresh, get RAM ready for a small next one
 * @cycle: the controller
 * @job: that refresh
 * @hurried: another frame is waiting already
 *
 * The controller may have copied, swapped or left its planes. Where nothing
 * changed they were equal, so writing the changes to both is right in each case.
 */
void epaper_cycle_catch_up(struct epaper_cycle *cycle, const struct epaper_job *job, bool hurried)
{
	const struct epaper_panel *panel = cycle->panel;
	bool large = 2 * drm_rect_width(&job->area) * drm_rect_height(&job->area) >
		     panel->width * panel->height;

	/* A window is all that its refresh reads. While pages turn, each is sent whole anyway. */
	if (!cycle->awake || panel->window || (hurried && large && !panel->controller->two_banks))
		return;
	load_changes(cycle, job, (struct epaper_frame) {
		job->new, job->new, .bounds = epaper_image_rect(job->new), .fast = true,
	});
	cycle->in_step = true;
}

/**
 * epaper_cycle_check() - see that the controller leaves reset, and put it to sleep
 * @cycle: the controller
 */
void epaper_cycle_check(struct epaper_cycle *cycle)
{
	epaper_bus_reset(cycle->bus);
	fall_asleep(cycle);
}

/**
 * epaper_cycle_read() - wake the controller for its readings
 * @cycle: a controller that can be read
 * @readings: the result
 */
void epaper_cycle_read(struct epaper_cycle *cycle, struct epaper_readings *readings)
{
	struct epaper_setup setup = basic_setup(cycle);

	wake(cycle, &setup);
	cycle->panel->controller->family->read(cycle->bus, cycle->panel, readings);
	epaper_cycle_rest(cycle);
}

/**
 * epaper_cycle_recover() - make the panel safe after an error, and clear the error
 * @cycle: the controller
 *
 * A reset switches the booster off without a command, which a busy controller
 * would ignore. One that does not come back from it loses its power.
 */
void epaper_cycle_recover(struct epaper_cycle *cycle)
{
	epaper_bus_begin(cycle->bus);
	epaper_cycle_check(cycle);
	if (epaper_bus_outcome(cycle->bus)->error)
		epaper_bus_power_off(cycle->bus);
	epaper_bus_begin(cycle->bus);
}

static int identify(struct epaper_cycle *cycle)
{
	const struct epaper_outcome *outcome = epaper_bus_outcome(cycle->bus);
	struct epaper_setup setup = basic_setup(cycle);
	const struct epaper_panel *found;

	epaper_bus_reset(cycle->bus);
	found = cycle->panel->controller->family->identify(cycle->bus, cycle->dev, &setup);
	fall_asleep(cycle);
	/* Probe may yet fail, and then nothing else would do this. */
	epaper_cycle_power_off(cycle);
	if (outcome->error)
		return dev_err_probe(cycle->dev, outcome->error, "%s\n", outcome->message);
	if (IS_ERR(found))
		return PTR_ERR(found);
	cycle->panel = found;
	return 0;
}

/**
 * epaper_cycle_init() - claim the controller's wires, and ask about the glass if it knows that
 * @cycle: all zeroes
 * @spi: the device
 * @panel: its record
 * @tuning: must outlive @cycle
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_cycle_init(struct epaper_cycle *cycle, struct spi_device *spi,
		      const struct epaper_panel *panel, const struct epaper_tuning *tuning)
{
	const struct epaper_controller *controller = panel->controller;
	struct epaper_bus_needs needs = {
		.max_hz = controller->max_hz,
		.byte_select = controller->byte_select,
		.max_len = DIV_ROUND_UP(panel->width * controller->pixel_bits, 8) * panel->height,
		.reset_ms = panel->reset_ms,
		.packets = controller->packets,
		.fragile = controller->fragile,
		.controllers = panel->split ? panel->split->count : 1,
		.own_selects = panel->split && !panel->split->one_select,
	};

	for (unsigned int i = 0; panel->split && i < needs.controllers; i++)
		needs.names[i] = panel->split->parts[i].name;
	cycle->dev = &spi->dev;
	cycle->panel = panel;
	cycle->tuning = tuning;
	cycle->bus = epaper_bus_create(spi, &needs);
	if (IS_ERR(cycle->bus))
		return PTR_ERR(cycle->bus);
	return controller->family->identify ? identify(cycle) : 0;
}
