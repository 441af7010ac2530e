/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_LINK_H
#define EPAPER_LINK_H

#include <drm/drm_mipi_dbi.h>

#include "bus.h"

/**
 * struct epaper_link - SPI and the D/C line
 * @spi: the device
 * @dc: the D/C line, or NULL on the 3-line bus
 * @dbi: the command transport, if the kernel has it
 * @buffer: DMA-safe room for a command's parameters, or for its answer
 * @scratch: DMA-safe room for an opcode, or for packed 9-bit words
 * @byte_select: see &struct epaper_bus_needs
 */
struct epaper_link {
	struct spi_device *spi;
	struct gpio_desc *dc;
	struct mipi_dbi dbi;
	u8 *buffer;
	u8 *scratch;
	bool byte_select;
};

int epaper_link_init(struct epaper_link *link, struct spi_device *spi,
		     const struct epaper_bus_needs *needs);
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len);
bool epaper_link_can_read(const struct epaper_link *link);
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_read_byte(struct epaper_link *link);
void epaper_link_park(struct epaper_link *link);

#endif
