/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire part, as the scheduler uses it. */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include "../../include/wire.h"

#define EPAPER_FAILURE_LEN	200

struct seq_file;
struct spi_device;

/**
 * struct epaper_bus_needs - what a controller asks of its wires
 * @max_hz: its fastest write clock
 * @max_len: the most parameters that one of its commands has
 * @byte_select: it takes one byte for each chip select
 */
struct epaper_bus_needs {
	unsigned int max_hz;
	size_t max_len;
	bool byte_select;
};

/**
 * struct epaper_outcome - what has happened since epaper_bus_begin()
 * @driven: a waveform has run, or may have
 * @finished: it was seen to end, so whatever failed later left the picture alone
 * @error: the first error, or 0
 * @message: its step and likely cause
 */
struct epaper_outcome {
	bool driven;
	bool finished;
	int error;
	char message[EPAPER_FAILURE_LEN];
};

struct epaper_bus *epaper_bus_create(struct spi_device *spi, const struct epaper_bus_needs *needs);
bool epaper_bus_can_read(const struct epaper_bus *bus);
void epaper_bus_begin(struct epaper_bus *bus);
void epaper_bus_discount_refresh(struct epaper_bus *bus);
const struct epaper_outcome *epaper_bus_outcome(const struct epaper_bus *bus);
void epaper_bus_show_steps(struct epaper_bus *bus, struct seq_file *file);
u8 *epaper_bus_buffer(struct epaper_bus *bus);
void epaper_bus_send_buffer(struct epaper_bus *bus, u8 opcode, size_t len);
void epaper_bus_reset(struct epaper_bus *bus);
void epaper_bus_asleep(struct epaper_bus *bus);
void epaper_bus_power_off(struct epaper_bus *bus);

#endif
