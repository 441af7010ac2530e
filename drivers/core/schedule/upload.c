// SPDX-License-Identifier: GPL-2.0-only
/* Scripts and pictures onto the wire, for the families. */

#include <linux/export.h>

#include "../../include/family.h"
#include "../picture/image.h"
#include "../wire/bus.h"

/**
 * epaper_play() - send commands that need no waiting
 * @bus: the bus
 * @script: the commands
 */
void epaper_play(struct epaper_bus *bus, const struct epaper_script *script)
{
	epaper_for_each_command(command, *script)
		epaper_bus_send(bus, command->opcode, command->data, command->len);
}
EXPORT_SYMBOL_GPL(epaper_play);

/**
 * epaper_send_plane() - upload one 1-bit RAM plane
 * @bus: the bus
 * @opcode: the plane's command
 * @frame: the pictures
 * @area: the part to send; it is widened to whole bytes
 * @plane: an entry of &epaper_waveform.planes
 */
void epaper_send_plane(struct epaper_bus *bus, u8 opcode, const struct epaper_frame *frame,
		       const struct drm_rect *area, unsigned int plane)
{
	const struct epaper_image *image = plane & EPAPER_OLD ? frame->old : frame->new;

	if (plane)
		epaper_bus_send_buffer(bus, opcode, epaper_image_pack_bits(image, area, plane,
									   epaper_bus_buffer(bus)));
}
EXPORT_SYMBOL_GPL(epaper_send_plane);

/**
 * epaper_send_codes() - upload a picture at several bits a pixel
 * @bus: the bus
 * @opcode: the plane's command
 * @image: the picture
 * @codes: the controller's code for each ink
 * @bits: bits in a code; no more than &epaper_controller.pixel_bits
 */
void epaper_send_codes(struct epaper_bus *bus, u8 opcode, const struct epaper_image *image,
		       const u8 *codes, unsigned int bits)
{
	epaper_bus_send_buffer(bus, opcode,
			       epaper_image_pack_codes(image, codes, bits, epaper_bus_buffer(bus)));
}
EXPORT_SYMBOL_GPL(epaper_send_codes);
