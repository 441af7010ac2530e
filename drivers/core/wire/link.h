/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_LINK_H
#define EPAPER_LINK_H

#include <linux/spi/spi.h>

#include <drm/drm_mipi_dbi.h>

#include "bus.h"
#include "pin.h"

/**
 * struct epaper_link - SPI, D/C and the chip selects
 * @spi: the device
 * @dc: the D/C lines; none on the 3-line bus, or for packets
 * @selects: a split panel's chip selects; none if the device's own serves
 * @selected: a bit for each controller that is being talked to
 * @held: the SPI bus is locked, and those of @selects are asserted
 * @dbi: the command transport, if the kernel has it
 * @buffer: DMA-safe room for a command's parameters, or for its answer
 * @room: its size
 * @scratch: DMA-safe room for an opcode or preamble, or for packed 9-bit words
 * @byte_select: see &struct epaper_bus_needs
 */
struct epaper_link {
	struct spi_device *spi;
	struct epaper_lines dc;
	struct epaper_lines selects;
	unsigned int selected;
	bool held;
	struct mipi_dbi dbi;
	u8 *buffer;
	size_t room;
	u8 *scratch;
	bool byte_select;
};

int epaper_link_init(struct epaper_link *link, struct spi_device *spi,
		     const struct epaper_bus_needs *needs);
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_send_more(struct epaper_link *link, size_t len);
int epaper_link_transfer(struct epaper_link *link, struct spi_transfer *transfer);
void epaper_link_release(struct epaper_link *link);
bool epaper_link_can_read(const struct epaper_link *link);
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_read_byte(struct epaper_link *link);
void epaper_link_park(struct epaper_link *link);

#endif
