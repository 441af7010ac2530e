// SPDX-License-Identifier: GPL-2.0-only
/* What Python needs to hold a model without knowing its layout. */

#include "sim.h"

const int sim_size = sizeof(struct sim);
const int sim_pixels_offset = offsetof(struct sim, pixels);

void sim_write_all(struct sim *sim, bool dc, const u8 *bytes, int count)
{
	for (int i = 0; i < count; i++)
		sim_write(sim, dc, bytes[i]);
	sim_deselect(sim);
}
