/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to a controller, as a family uses them. */
#ifndef EPAPER_WIRE_H
#define EPAPER_WIRE_H

#include <linux/types.h>

/*
 * One thread uses a bus at a time. The bus keeps its first error and ignores
 * every call after it, so these functions return no error.
 */
struct epaper_bus;

void epaper_bus_select(struct epaper_bus *bus, unsigned int mask);
void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len);
bool epaper_bus_can_read(const struct epaper_bus *bus);
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len);
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len);
void epaper_bus_run_with(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			 const char *step, unsigned int usual_ms);
void epaper_bus_run_loosely(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			    const char *step, unsigned int limit_ms);
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			unsigned int usual_ms, unsigned int slowest_ms);
bool epaper_bus_is_boosting(const struct epaper_bus *bus);
void epaper_bus_set_boosting(struct epaper_bus *bus, bool boosting);
int epaper_bus_error(const struct epaper_bus *bus);

#define epaper_bus_write(bus, opcode, ...)					\
	epaper_bus_send(bus, opcode, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))
#define epaper_bus_run(bus, opcode, step, usual_ms)				\
	epaper_bus_run_with(bus, opcode, NULL, 0, step, usual_ms)

/**
 * struct epaper_polled - a waveform that BUSY does not report
 * @start: starts the waveform
 * @ask: returns 1 while the waveform runs, 0 once it is over, and -1 for a senseless answer
 * @context: passed to @start and @ask
 * @usual_ms: how long the waveform usually takes
 * @final: the waveform draws the picture, and does not merely clear the glass for it
 */
struct epaper_polled {
	void (*start)(struct epaper_bus *bus, const void *context);
	int (*ask)(struct epaper_bus *bus, const void *context);
	const void *context;
	unsigned int usual_ms;
	bool final;
};

/* For a controller that takes packets. */
void epaper_bus_send_packet(struct epaper_bus *bus, u16 preamble, u16 word);
void epaper_bus_read_packet(struct epaper_bus *bus, u16 preamble, u16 *words, unsigned int count);
void epaper_bus_refresh_polled(struct epaper_bus *bus, const struct epaper_polled *waveform);

#endif
