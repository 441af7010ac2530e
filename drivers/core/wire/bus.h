/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire part, as the controller part uses it. */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include "../../include/wire.h"

#define EPAPER_FAILURE_LEN	256

struct seq_file;
struct spi_device;

/**
 * struct epaper_bus_needs - what a controller asks of its wires
 * @max_hz: its fastest write clock
 * @max_len: the most parameters that one of its commands has
 * @reset_ms: the length of its reset pulse, or 0 for the short one that any board takes
 * @byte_select: it takes one byte for each chip select
 * @packets: it takes packets, and has no D/C line
 * @fragile: a BUSY that ends early is not to be believed
 * @controllers: how many there are; 1 to 4
 * @own_selects: each has a chip select of its own, in select-gpios
 * @names: if there are several, what to call each
 */
struct epaper_bus_needs {
	unsigned int max_hz;
	size_t max_len;
	unsigned int reset_ms;
	bool byte_select;
	bool packets;
	bool fragile;
	unsigned int controllers;
	bool own_selects;
	const char *names[4];
};

/* Writes the next piece of a long run of parameters, and returns its length; 0 at the end. */
typedef size_t epaper_fill_fn(void *context, u8 *buffer, size_t room);

/**
 * struct epaper_outcome - what has happened since epaper_bus_begin()
 * @driven: a waveform has run, or may have
 * @finished: the waveform was seen to end, so whatever failed later left the picture alone
 * @ms: how long a finished waveform took
 * @usual_ms: how long it usually takes
 * @error: the first error, or 0
 * @message: the error's step and likely cause
 */
struct epaper_outcome {
	bool driven;
	bool finished;
	unsigned int ms;
	unsigned int usual_ms;
	int error;
	char message[EPAPER_FAILURE_LEN];
};

struct epaper_bus *epaper_bus_create(struct spi_device *spi, const struct epaper_bus_needs *needs);
void epaper_bus_begin(struct epaper_bus *bus);
void epaper_bus_discount_refresh(struct epaper_bus *bus);
const struct epaper_outcome *epaper_bus_outcome(const struct epaper_bus *bus);
void epaper_bus_show_steps(struct epaper_bus *bus, struct seq_file *file);
void epaper_bus_stream(struct epaper_bus *bus, u8 opcode, epaper_fill_fn *fill, void *context);
void epaper_bus_reset(struct epaper_bus *bus);
void epaper_bus_asleep(struct epaper_bus *bus);
void epaper_bus_power_off(struct epaper_bus *bus);

#endif
