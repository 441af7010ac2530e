// SPDX-License-Identifier: GPL-2.0-only
/* What Python needs to drive a panel whose chips share their other pins. */

#include "sim.h"

void panel_supply(struct sim_panel *panel, bool on)
{
	for_each_chip(sim, panel)
		sim_supply(sim, on);
}

void panel_reset_pin(struct sim_panel *panel, bool level)
{
	for_each_chip(sim, panel)
		sim_reset_pin(sim, level);
}

void panel_host_reads_busy(struct sim_panel *panel)
{
	for_each_chip(sim, panel)
		sim_host_reads_busy(sim);
}

/* Gives every byte a chip select of its own, and leaves the chips selected. */
void panel_write_each(struct sim_panel *panel, int dc_mask, const u8 *bytes, int count, int mask)
{
	for (int i = 0; i < count; i++) {
		panel_select(panel, 0);
		panel_select(panel, mask);
		panel_write(panel, dc_mask, bytes + i, 1);
	}
}
