/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_CYCLE_H
#define EPAPER_CYCLE_H

#include "../../include/family.h"
#include "../wire/bus.h"
#include "policy.h"
#include "tuning.h"

/**
 * struct epaper_cycle - the controller's state; only the worker's queue uses it
 * @dev: the device, for messages
 * @panel: the panel
 * @tuning: see &struct epaper_tuning
 * @bus: the wires
 * @awake: the controller is set up as in @setup
 * @dozing: and its booster was switched off after a fast refresh
 * @in_step: both its planes hold the picture on the glass
 * @setup: its registers
 * @has_celsius: the host's sensor gave a temperature
 * @celsius: that temperature
 * @out_of_range: it lies outside the panel's rating
 */
struct epaper_cycle {
	struct device *dev;
	const struct epaper_panel *panel;
	const struct epaper_tuning *tuning;
	struct epaper_bus *bus;
	bool awake;
	bool dozing;
	bool in_step;
	struct epaper_setup setup;
	bool has_celsius;
	int celsius;
	bool out_of_range;
};

/**
 * struct epaper_job - one refresh
 * @action: its kind
 * @mode: chooses among the waveforms of that kind
 * @border: the setting
 * @old: the picture on the glass
 * @new: the picture to show
 * @area: where they differ
 */
struct epaper_job {
	enum epaper_action action;
	enum epaper_mode mode;
	enum epaper_border border;
	const struct epaper_image *old;
	const struct epaper_image *new;
	struct drm_rect area;
};

int epaper_cycle_init(struct epaper_cycle *cycle, struct spi_device *spi,
		      const struct epaper_panel *panel, const struct epaper_tuning *tuning);
bool epaper_cycle_knows_old(const struct epaper_cycle *cycle);
bool epaper_cycle_can_rest(const struct epaper_cycle *cycle);
void epaper_cycle_sense(struct epaper_cycle *cycle);
void epaper_cycle_refresh(struct epaper_cycle *cycle, const struct epaper_job *job);
void epaper_cycle_catch_up(struct epaper_cycle *cycle, const struct epaper_job *job, bool hurried);
void epaper_cycle_doze(struct epaper_cycle *cycle);
void epaper_cycle_check(struct epaper_cycle *cycle);
void epaper_cycle_read(struct epaper_cycle *cycle, struct epaper_readings *readings);
void epaper_cycle_rest(struct epaper_cycle *cycle);
void epaper_cycle_power_off(struct epaper_cycle *cycle);
void epaper_cycle_recover(struct epaper_cycle *cycle);

#endif
