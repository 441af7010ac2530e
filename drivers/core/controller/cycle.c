// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the controller from sleep through a refresh and back. Only the
 * worker's queue calls in here, and errors are left in the bus.
 */

#include "../picture/image.h"
#include "cycle.h"

/* The range of the controllers' own sensors. Vendors hide other waveforms above it. */
#define COLDEST	-25
#define HOTTEST	60

/* Returns how long the chosen waveform usually takes. */
static unsigned int choose_waveform(struct epaper_cycle *cycle, const struct epaper_job *job,
				    struct epaper_setup *setup)
{
	const struct epaper_file_section *sections = cycle->tuning->file.sections;
	const struct epaper_file_section *section = NULL;
	const struct epaper_panel *panel = cycle->panel;

	if (job->fast) {
		setup->waveform = &panel->fast;
		if (job->unofficial)
			section = &sections[EPAPER_SECTION_FAST];
	} else if (job->gray) {
		setup->waveform = &panel->gray;
	} else if (sections[EPAPER_SECTION_FULL].ms) {
		section = &sections[EPAPER_SECTION_FULL];
	} else if (job->unofficial && panel->quick.ms && !cycle->out_of_range) {
		setup->waveform = &panel->quick;
	}

	if (!section || !section->ms)
		return setup->waveform->ms;
	setup->file = &section->script;
	return section->ms;
}

/*
 * Fast and grey waveforms have no table that is sure to give a border its
 * colour, and a window should not flash the border. A floating border stays as it is.
 */
static void choose_border(struct epaper_setup *setup, const struct epaper_job *job)
{
	bool other_waveform = job->fast || job->gray;

	setup->border = other_waveform || job->window ? EPAPER_BORDER_FLOATING : job->border;
	setup->keep_border = other_waveform && job->border == EPAPER_BORDER_WHITE;
}

static bool same_setup(const struct epaper_setup *a, const struct epaper_setup *b)
{
	return a->waveform == b->waveform && a->file == b->file && a->border == b->border &&
	       a->keep_border == b->keep_border && a->has_celsius == b->has_celsius &&
	       a->celsius == b->celsius;
}

/* Switches the booster off, if the family has left it on, and keeps registers and RAM. */
void epaper_cycle_stand_by(struct epaper_cycle *cycle)
{
	if (cycle->power == EPAPER_AWAKE)
		cycle->power = EPAPER_STANDBY;
	if (!epaper_bus_is_boosting(cycle->bus))
		return;
	cycle->panel->controller->family->power_off(cycle->bus, cycle->panel);
	epaper_bus_set_boosting(cycle->bus, false);
}

static void fall_asleep(struct epaper_cycle *cycle)
{
	epaper_cycle_stand_by(cycle);
	cycle->panel->controller->family->sleep(cycle->bus, cycle->panel);
	epaper_bus_asleep(cycle->bus);
	cycle->power = EPAPER_ASLEEP;
	cycle->in_step = false;
}

/*
 * Whether a step towards deep sleep is left. A controller that keeps the old picture itself
 * stays in standby, since waking it from sleep takes a reset, which loses that picture.
 */
bool epaper_cycle_can_rest(const struct epaper_cycle *cycle)
{
	return cycle->power == EPAPER_AWAKE ||
	       (cycle->power == EPAPER_STANDBY && !cycle->panel->controller->remembers);
}

/* Whether the controller has the old picture or can be sent it, as a partial refresh needs. */
bool epaper_cycle_knows_old(const struct epaper_cycle *cycle)
{
	return cycle->power != EPAPER_ASLEEP || !cycle->panel->controller->remembers;
}

void epaper_cycle_rest(struct epaper_cycle *cycle)
{
	epaper_cycle_stand_by(cycle);
	if (epaper_cycle_can_rest(cycle))
		fall_asleep(cycle);
}

/* Cuts the supply of a controller that rests, where there is a way to. */
void epaper_cycle_power_off(struct epaper_cycle *cycle)
{
	cycle->power = EPAPER_ASLEEP;
	epaper_bus_power_off(cycle->bus);
}

/* Resets the controller, and sets its registers. */
void epaper_cycle_wake(struct epaper_cycle *cycle, const struct epaper_setup *setup)
{
	epaper_cycle_rest(cycle);
	if (epaper_bus_error(cycle->bus))
		return;
	epaper_bus_reset(cycle->bus);
	cycle->power = EPAPER_AWAKE;
	cycle->setup = *setup;
	cycle->panel->controller->family->start(cycle->bus, setup);
}

/* Sends each controller its share of the frame's area. */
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

/* Only a refresh swaps the RAM banks, so redraw the old picture. That changes no pixel. */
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

/* After a fast refresh the controller stays awake, since another often follows. */
void epaper_cycle_refresh(struct epaper_cycle *cycle, const struct epaper_job *job)
{
	const struct epaper_controller *controller = cycle->panel->controller;
	struct epaper_setup setup = epaper_basic_setup(cycle);
	struct epaper_frame frame = {
		.old = job->old,
		.new = job->new,
		.bounds = epaper_image_rect(job->new),
		.window = (job->fast || job->window) && cycle->panel->window,
		.fast = job->fast,
		.ms = choose_waveform(cycle, job, &setup),
	};

	frame.area = frame.window ? job->area : epaper_image_rect(job->new);
	frame.slowest_ms = max(frame.ms, setup.waveform->slowest_ms);
	choose_border(&setup, job);
	setup.has_celsius = cycle->has_celsius;
	setup.celsius = clamp(cycle->celsius, COLDEST, HOTTEST);

	frame.first = cycle->power == EPAPER_ASLEEP ||
		      !(controller->remembers || same_setup(&cycle->setup, &setup));
	if (frame.first) {
		epaper_cycle_wake(cycle, &setup);
		if (frame.fast && controller->two_banks)
			fill_other_bank(cycle, frame);
	} else if (cycle->power == EPAPER_STANDBY) {
		cycle->power = EPAPER_AWAKE;
		if (controller->family->resume)
			controller->family->resume(cycle->bus, &setup);
	}

	if (cycle->in_step)
		load_changes(cycle, job, frame);
	else
		load(cycle, &frame);
	cycle->in_step = false;
	controller->family->refresh(cycle->bus, &setup, &frame);
	if (!frame.fast)
		epaper_cycle_rest(cycle);
}

/*
 * After @job, gets RAM ready for a small next refresh; @hurried if a frame waits already.
 * The controller may have copied, swapped or left its planes. Where nothing changed they
 * were equal, so writing the changes to both is right in each case.
 */
void epaper_cycle_catch_up(struct epaper_cycle *cycle, const struct epaper_job *job, bool hurried)
{
	const struct epaper_panel *panel = cycle->panel;
	bool large = 2 * drm_rect_width(&job->area) * drm_rect_height(&job->area) >
		     panel->width * panel->height;

	/* A window's refresh reads no RAM outside it. While pages turn, each is sent whole. */
	if (cycle->power == EPAPER_ASLEEP || panel->window ||
	    (hurried && large && !panel->controller->two_banks))
		return;
	load_changes(cycle, job, (struct epaper_frame) {
		job->new, job->new, .bounds = epaper_image_rect(job->new), .fast = true,
	});
	cycle->in_step = true;
}

/* Sees that the controller comes out of a reset, and puts it to sleep. */
void epaper_cycle_check(struct epaper_cycle *cycle)
{
	epaper_bus_reset(cycle->bus);
	fall_asleep(cycle);
}

/*
 * Returns what has happened since the last call, and makes the panel safe after an error.
 * A reset switches the booster off without a command, which a busy controller would ignore.
 * A controller that does not come out of the reset loses its power.
 */
struct epaper_outcome epaper_cycle_conclude(struct epaper_cycle *cycle)
{
	struct epaper_outcome outcome = *epaper_bus_outcome(cycle->bus);

	epaper_bus_begin(cycle->bus);
	if (!outcome.error)
		return outcome;
	epaper_cycle_check(cycle);
	if (epaper_bus_error(cycle->bus))
		epaper_bus_power_off(cycle->bus);
	epaper_bus_begin(cycle->bus);
	return outcome;
}

static int identify(struct epaper_cycle *cycle)
{
	const struct epaper_outcome *outcome = epaper_bus_outcome(cycle->bus);
	struct epaper_setup setup = epaper_basic_setup(cycle);
	const struct epaper_panel *found;

	epaper_bus_reset(cycle->bus);
	found = cycle->panel->controller->family->identify(cycle->bus, cycle->dev, &setup);
	fall_asleep(cycle);
	/* Probe may yet fail, and then nothing else would cut the supply. */
	epaper_cycle_power_off(cycle);
	if (outcome->error)
		return dev_err_probe(cycle->dev, outcome->error, "%s\n", outcome->message);
	if (IS_ERR(found))
		return PTR_ERR(found);
	cycle->panel = found;
	return 0;
}

/* Claims the wires, and asks a controller that knows its glass. @tuning must outlive @cycle. */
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
