// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951. One record serves every glass, since the controller reports the size. */

#include "records.h"

/* The clock is from Waveshare's library, and the range of VCOM from GregDMeyer's. */
static const struct epaper_controller controller = {
	.name = "it8951",
	.family = &it8951_family,
	.max_hz = 24 * HZ_PER_MHZ,
	.pixel_bits = 4,
	.registers = (const struct epaper_register[]) { {} },
	.vcom = { 0, 1000, 1, 4999 },
	.fixed_border = true,
	.remembers = true,
	.packets = true,
};

/* The size is the controller's limit. The times are GxEPD2's longest, for GC16 and DU. */
const struct epaper_panel it8951 = {
	.name = "it8951", .compatible = "ite,it8951",
	.pins = { .reset = { 17 }, .busy = { 24 }, .hz = 12500000 }, .evidence = "A1",
	.controller = &controller,
	.width = 2048, .height = 2048,
	.palette = EPAPER_GRAY16,
	.max_celsius = 50,
	.reset_ms = 10,
	.clean_after = 20,
	.window = true,
	.full = { .ms = 827 },
	.fast = { .ms = 331 },
};
