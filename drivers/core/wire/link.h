/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_LINK_H
#define EPAPER_LINK_H

#include <drm/drm_mipi_dbi.h>

/**
 * struct epaper_link - SPI and the D/C line
 * @dbi: the command transport
 * @buffer: DMA-safe room for a command's parameters, or for its answer
 */
struct epaper_link {
	struct mipi_dbi dbi;
	u8 *buffer;
};

int epaper_link_init(struct epaper_link *link, struct spi_device *spi, unsigned int max_hz,
		     size_t max_len);
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len);
bool epaper_link_can_read(const struct epaper_link *link);
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_read_byte(struct epaper_link *link);
void epaper_link_park(struct epaper_link *link);

#endif
