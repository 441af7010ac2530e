/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires to a controller, as a family uses them. */
#ifndef EPAPER_WIRE_H
#define EPAPER_WIRE_H

#include <linux/types.h>

/*
 * One thread uses a bus at a time. It keeps its first error and ignores what
 * follows, so none of these returns one.
 */
struct epaper_bus;

void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len);
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len);
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len);
void epaper_bus_run_with(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			 const char *step, unsigned int usual_ms);
void epaper_bus_run_loosely(struct epaper_bus *bus, u8 opcode, const char *step,
			    unsigned int limit_ms);
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, unsigned int usual_ms,
			unsigned int slowest_ms);
bool epaper_bus_is_boosting(const struct epaper_bus *bus);
void epaper_bus_set_boosting(struct epaper_bus *bus, bool boosting);

#define epaper_bus_write(bus, opcode, ...)					\
	epaper_bus_send(bus, opcode, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))
#define epaper_bus_run(bus, opcode, step, usual_ms)				\
	epaper_bus_run_with(bus, opcode, NULL, 0, step, usual_ms)

#endif
