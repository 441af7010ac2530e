// SPDX-License-Identifier: GPL-2.0-only
/* The UC8276 and its panels. include/panel.h names the sources. */

#include "records.h"

static const struct epaper_controller uc8276 = {
	UC81XX("uc8276"),
	.quirks = QUIRK_WIDE_WINDOW | QUIRK_TAKES_CELSIUS,
	.pixel_bits = 1,
	UC81XX_REGISTERS,
	.vcom = { 100000, 100000, 0x00, 0x7e },
	.revision_len = 5,
	UC81XX_LIMITS(400, 300, true, UC_SIZE(4), UC81XX_FIRST_LINES(4)),
};

/* Elecrow's CrowPanel 4.2" demo, for other glass on this controller: one push of 20 frames. */
static const struct epaper_command depg0420bnu_fast[] = {
	TABLE(0x20, 42, 0x01, 0x14, 0x00, 0x00, 0x00, 0x01),
	TABLE(0x21, 42, 0x01, 0x14, 0x00, 0x00, 0x00, 0x01),
	TABLE(0x22, 42, 0x01, 0x94, 0x00, 0x00, 0x00, 0x01),
	TABLE(0x23, 42, 0x01, 0x54, 0x00, 0x00, 0x00, 0x01),
	TABLE(0x24, 42, 0x01, 0x14, 0x00, 0x00, 0x00, 0x01),
};

/* The DEPG0420BNU276F14 datasheet; the fast set-up is Elecrow's, as above. */
const struct epaper_panel depg0420bnu = {
	.name = "depg0420bnu", .compatible = "dke,depg0420bnu",
	.pins = WAVESHARE_HAT, .evidence = "C",
	.controller = &uc8276,
	.width = 400, .height = 300, .diagonal = 417,
	.max_celsius = 50,
	.clean_after = 10,
	.window = true,
	.init = SCRIPT(CMD(0x61, 0x01, 0x90, 0x01, 0x2c)),
	.full = {
		.ms = 4000,
		.setup = SCRIPT(CMD(0x00, 0x1f), CMD(0x50, 0x97)),
		.planes = CHANGE_WHITE,
	},
	.fast = {
		.ms = 460,
		.setup = SCRIPT(CMD(0x00, 0x3f, 0x4d), CMD(0x01, 0x03, 0x10, 0x3f, 0x3f, 0x03),
				CMD(0x06, 0x96, 0x96, 0x29), CMD(0x30, 0x09), CMD(0x60, 0x22),
				CMD(0xe3, 0x88), CMD(0x82, 0x05), CMD(0x50, 0xd7)),
		.tables = USE(depg0420bnu_fast),
		.planes = CHANGE_WHITE,
		.unofficial = true,
	},
};
