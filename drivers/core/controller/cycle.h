/* SPDX-License-Identifier: GPL-2.0-only */
/* The controller part, as the schedule uses it. */
#ifndef EPAPER_CYCLE_H
#define EPAPER_CYCLE_H

#include "../../include/family.h"
#include "../wire/bus.h"
#include "tuning.h"

enum epaper_power_state {
	EPAPER_ASLEEP,
	/* The booster is off, but registers and RAM are kept for another fast refresh. */
	EPAPER_STANDBY,
	EPAPER_AWAKE,
};

/**
 * struct epaper_cycle - the controller's state; only the worker's queue uses it
 * @dev: the device, for messages
 * @panel: the panel
 * @tuning: see &struct epaper_tuning
 * @bus: the wires
 * @power: how far the controller is from deep sleep
 * @in_step: both RAM planes hold the picture on the glass
 * @setup: what the registers were set for, unless the controller is asleep
 * @has_celsius: the host's sensor gave a temperature
 * @celsius: that temperature
 * @out_of_range: the temperature lies outside the panel's rating
 */
struct epaper_cycle {
	struct device *dev;
	const struct epaper_panel *panel;
	const struct epaper_tuning *tuning;
	struct epaper_bus *bus;
	enum epaper_power_state power;
	bool in_step;
	struct epaper_setup setup;
	bool has_celsius;
	int celsius;
	bool out_of_range;
};

/**
 * struct epaper_job - one refresh
 * @fast: without a flash
 * @window: with a flash, but only in @area
 * @gray: a full refresh with four greys
 * @unofficial: waveforms may be used that the vendor does not recommend
 * @border: the setting
 * @old: the picture on the glass
 * @new: the picture to show
 * @area: where they differ
 */
struct epaper_job {
	bool fast;
	bool window;
	bool gray;
	bool unofficial;
	enum epaper_border border;
	const struct epaper_image *old;
	const struct epaper_image *new;
	struct drm_rect area;
};

int epaper_cycle_init(struct epaper_cycle *cycle, struct spi_device *spi,
		      const struct epaper_panel *panel, const struct epaper_tuning *tuning);
bool epaper_cycle_knows_old(const struct epaper_cycle *cycle);
bool epaper_cycle_can_rest(const struct epaper_cycle *cycle);
void epaper_cycle_wake(struct epaper_cycle *cycle, const struct epaper_setup *setup);
void epaper_cycle_refresh(struct epaper_cycle *cycle, const struct epaper_job *job);
void epaper_cycle_catch_up(struct epaper_cycle *cycle, const struct epaper_job *job, bool hurried);
void epaper_cycle_stand_by(struct epaper_cycle *cycle);
void epaper_cycle_check(struct epaper_cycle *cycle);
void epaper_cycle_rest(struct epaper_cycle *cycle);
void epaper_cycle_power_off(struct epaper_cycle *cycle);
struct epaper_outcome epaper_cycle_conclude(struct epaper_cycle *cycle);

static inline struct epaper_setup epaper_basic_setup(const struct epaper_cycle *cycle)
{
	return (struct epaper_setup) {
		.panel = cycle->panel,
		.waveform = &cycle->panel->full,
		.vcom = cycle->tuning->vcom,
	};
}

/* readings.c */
void epaper_cycle_sense(struct epaper_cycle *cycle);
bool epaper_cycle_can_read(const struct epaper_cycle *cycle);
void epaper_cycle_read(struct epaper_cycle *cycle, struct epaper_readings *readings);
void epaper_cycle_show_steps(const struct epaper_cycle *cycle, struct seq_file *file);

#endif
