// SPDX-License-Identifier: GPL-2.0-only
/* What Python needs to hold a model without knowing its layout. */

#include "sim.h"

const int sim_size = sizeof(struct sim);
const int sim_pixels_offset = offsetof(struct sim, pixels);

/* Leaves the chip selected. With @each, every byte has a chip select of its own. */
void sim_write_all(struct sim *sim, bool dc, const u8 *bytes, int count, bool each)
{
	for (int i = 0; i < count; i++) {
		if (each)
			sim_deselect(sim);
		sim_write(sim, dc, bytes[i]);
	}
}
