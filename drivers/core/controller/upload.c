// SPDX-License-Identifier: GPL-2.0-only
/* Scripts and pictures onto the wire, for the families. */

#include <linux/delay.h>
#include <linux/export.h>

#include "../../include/family.h"
#include "../picture/pack.h"
#include "../wire/bus.h"

/* GxEPD2 allows this long for a stored waveform to load. */
#define AWAITED_MS	200

/* Sends one command of a script, to the controllers that the command is for. */
void epaper_send_command(struct epaper_bus *bus, const struct epaper_command *command)
{
	if (command->opcode == EPAPER_PAUSE) {
		if (!epaper_bus_error(bus))
			msleep(command->pause_ms);
		return;
	}
	if (command->to)
		epaper_bus_select(bus, command->to);
	if (command->awaited)
		epaper_bus_run_with(bus, command->opcode, command->data, command->len,
				    "waveform load", AWAITED_MS);
	else
		epaper_bus_send(bus, command->opcode, command->data, command->len);
	if (command->to)
		epaper_bus_select(bus, 0);
}
EXPORT_SYMBOL_GPL(epaper_send_command);

/* Sends a script as it stands. */
void epaper_play(struct epaper_bus *bus, const struct epaper_script *script)
{
	epaper_for_each_command(command, *script)
		epaper_send_command(bus, command);
}
EXPORT_SYMBOL_GPL(epaper_play);

/* An area on its way to the wire. */
struct upload {
	const struct epaper_image *image;
	struct drm_rect area;
	bool interleaved;
	int rows_sent;
	struct epaper_packing packing;
};

static size_t fill_rows(void *context, u8 *buffer, size_t room)
{
	struct upload *upload = context;
	const struct drm_rect *area = &upload->area;
	size_t len = 0, row_len = 0;

	for (; upload->rows_sent < drm_rect_height(area) && len + row_len <= room; len += row_len) {
		int row = upload->rows_sent++, y = area->y1 + row;

		if (upload->interleaved)
			y = row % 2 ? area->y2 - 1 - row / 2 : area->y1 + row / 2;
		row_len = epaper_pack_row(&upload->packing, upload->image, area->x1, area->x2, y,
					  buffer + len);
	}
	return len;
}

/* Uploads @area, widened to whole bytes, as the 1-bit @plane: see &epaper_waveform.planes. */
void epaper_send_plane(struct epaper_bus *bus, u8 opcode, const struct epaper_frame *frame,
		       const struct drm_rect *area, unsigned int plane)
{
	struct upload upload = {
		plane & EPAPER_OLD ? frame->old : frame->new, *area,
		.packing = { .bits = 1, .ones = plane },
	};

	if (plane)
		epaper_bus_stream(bus, opcode, fill_rows, &upload);
}
EXPORT_SYMBOL_GPL(epaper_send_plane);

/*
 * Uploads @area at &epaper_controller.pixel_bits a pixel. @codes has the controller's code
 * for each ink that @image can hold. For packets, @opcode is their preamble.
 */
void epaper_send_codes(struct epaper_bus *bus, u8 opcode, const struct epaper_panel *panel,
		       const struct epaper_image *image, const struct drm_rect *area,
		       const u8 *codes)
{
	struct upload upload = { image, *area, panel->interleaved };

	upload.area.x2 = max_t(int, area->x2, panel->ram_width);
	epaper_packing_init(&upload.packing, image, codes, panel->controller->pixel_bits);
	epaper_bus_stream(bus, opcode, fill_rows, &upload);
}
EXPORT_SYMBOL_GPL(epaper_send_codes);

/* Whether @area, which is not empty, has no other ink. */
bool epaper_is_black_and_white(const struct epaper_image *image, const struct drm_rect *area)
{
	return epaper_image_is_mono_in(image, area);
}
EXPORT_SYMBOL_GPL(epaper_is_black_and_white);
