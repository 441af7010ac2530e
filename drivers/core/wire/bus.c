// SPDX-License-Identifier: GPL-2.0-only
/* Commands, reads and resets as whole steps. */

#include <linux/export.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "state.h"

/* An IT8951 boots for 1.7 s. */
#define RESET_LIMIT_MS(bus)	((bus)->needs.packets ? 5000 : 2000)

/**
 * epaper_bus_show_steps() - print the latest waits for BUSY; any thread may
 * @bus: the bus
 * @file: where
 */
void epaper_bus_show_steps(struct epaper_bus *bus, struct seq_file *file)
{
	epaper_steps_show(&bus->steps, file);
}

/**
 * epaper_bus_select() - choose which controllers of a split panel are talked to and waited for
 * @bus: the bus
 * @mask: a bit for each, or 0 for all
 */
void epaper_bus_select(struct epaper_bus *bus, unsigned int mask)
{
	bus->link.selected = mask ?: epaper_all_controllers(bus);
}
EXPORT_SYMBOL_GPL(epaper_bus_select);

/**
 * epaper_bus_stream() - send a command with more parameters than are worth copying
 * @bus: the bus
 * @opcode: the command; or for packets, their preamble
 * @fill: gives the parameters, piece by piece
 * @context: for @fill
 *
 * On a split panel all of it goes under one unbroken selection.
 */
void epaper_bus_stream(struct epaper_bus *bus, u8 opcode, epaper_fill_fn *fill, void *context)
{
	struct epaper_link *link = &bus->link;
	size_t len;
	int ret;

	if (bus->outcome.error)
		return;
	if (bus->needs.packets) {
		epaper_stream_packets(bus, opcode, fill, context);
		return;
	}
	ret = epaper_link_send(link, opcode, fill(context, link->buffer, link->room));
	while (!ret && (len = fill(context, link->buffer, link->room)))
		ret = epaper_link_send_more(link, len);
	epaper_link_release(link);
	epaper_check_transfer(bus, ret);
}

/**
 * epaper_bus_send() - send a command
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters, in any memory
 * @len: how many; no more than a table holds
 */
void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len)
{
	if (bus->outcome.error)
		return;
	if (len)
		memcpy(bus->link.buffer, data, len);
	epaper_check_transfer(bus, epaper_link_send(&bus->link, opcode, len));
	epaper_link_release(&bus->link);
}
EXPORT_SYMBOL_GPL(epaper_bus_send);

/**
 * epaper_bus_can_read() - tell whether the wiring allows reads
 * @bus: the bus
 *
 * Return: true if it does.
 */
bool epaper_bus_can_read(const struct epaper_bus *bus)
{
	return epaper_link_can_read(&bus->link);
}
EXPORT_SYMBOL_GPL(epaper_bus_can_read);

/**
 * epaper_bus_read() - send a command and read its answer, under one chip select
 * @bus: a bus that can read
 * @opcode: the command
 * @data: the answer, in any memory
 * @len: its length
 */
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len)
{
	if (bus->outcome.error)
		return;
	epaper_check_transfer(bus, epaper_link_ask(&bus->link, opcode, len));
	memcpy(data, bus->link.buffer, len);
}
EXPORT_SYMBOL_GPL(epaper_bus_read);

/**
 * epaper_bus_read_on() - read the answer to the last command, a chip select a byte
 * @bus: a bus that can read
 * @data: the answer, in any memory
 * @len: its length
 */
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len)
{
	for (size_t i = 0; i < len && !bus->outcome.error; i++) {
		epaper_check_transfer(bus, epaper_link_read_byte(&bus->link));
		data[i] = bus->link.buffer[0];
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_read_on);

/**
 * epaper_bus_run_with() - send a command that keeps the controller busy, and wait
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters
 * @len: how many
 * @step: what it does, for the error message
 * @usual_ms: long enough to wait blind, should BUSY not be seen to assert
 */
void epaper_bus_run_with(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			 const char *step, unsigned int usual_ms)
{
	if (bus->outcome.error)
		return;
	epaper_wait_mark(bus);
	epaper_bus_send(bus, opcode, data, len);
	if (!epaper_wait_step(bus, step, usual_ms, STEP_LIMIT_MS))
		epaper_fail(bus, -ETIMEDOUT,
			    "%s: BUSY stays asserted; check the ribbon cable and the power supply",
			    step);
}
EXPORT_SYMBOL_GPL(epaper_bus_run_with);

/**
 * epaper_bus_run_loosely() - as epaper_bus_run_with(), where BUSY may stay asserted
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters
 * @len: how many
 * @step: what it does
 * @limit_ms: after this long it is taken to be done
 */
void epaper_bus_run_loosely(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			    const char *step, unsigned int limit_ms)
{
	if (bus->outcome.error)
		return;
	epaper_wait_mark(bus);
	epaper_bus_send(bus, opcode, data, len);
	epaper_wait_step(bus, step, limit_ms, limit_ms);
}
EXPORT_SYMBOL_GPL(epaper_bus_run_loosely);

/**
 * epaper_bus_refresh() - start a waveform, and wait until it is over
 * @bus: the bus
 * @opcode: the command that starts it
 * @data: its parameters
 * @len: how many
 * @usual_ms: how long it usually takes
 * @slowest_ms: the time that the deadlines start from
 *
 * The waveform is waited out even if the transfer fails or BUSY stays silent:
 * the controller may have heard, and must not be disturbed.
 */
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			unsigned int usual_ms, unsigned int slowest_ms)
{
	if (bus->outcome.error)
		return;
	epaper_wait_mark(bus);
	epaper_bus_send(bus, opcode, data, len);
	bus->outcome.driven = true;
	epaper_wait_waveform(bus, usual_ms, slowest_ms);
	bus->outcome.finished = !bus->outcome.error;
}
EXPORT_SYMBOL_GPL(epaper_bus_refresh);

/**
 * epaper_bus_is_boosting() - tell whether the booster is on
 * @bus: the bus
 *
 * Return: what the family said last, or false after a reset.
 */
bool epaper_bus_is_boosting(const struct epaper_bus *bus)
{
	return bus->boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_is_boosting);

/**
 * epaper_bus_set_boosting() - note that a command switched the booster
 * @bus: the bus
 * @boosting: whether it is on now
 */
void epaper_bus_set_boosting(struct epaper_bus *bus, bool boosting)
{
	bus->boosting = boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_set_boosting);

/**
 * epaper_bus_reset() - supply the controller, reset it and wait until it is idle
 * @bus: the bus
 *
 * This is the only way out of deep sleep, and it switches the booster off.
 */
void epaper_bus_reset(struct epaper_bus *bus)
{
	int ret = epaper_power_on(&bus->power);

	if (ret) {
		epaper_fail(bus, -EIO,
			    "power: power-supply failed with error %d; check its regulator", ret);
		return;
	}
	epaper_bus_select(bus, 0);
	epaper_wait_watch(bus, true);
	epaper_power_reset(&bus->power);
	bus->boosting = false;

	epaper_wait_mark(bus);
	if (!epaper_wait_for(bus, false, RESET_LIMIT_MS(bus)))
		epaper_fail(bus, -ETIMEDOUT,
			    "reset: BUSY stays asserted; check the cable and the power, or this is the wrong overlay for the panel, or BUSY polarity is inverted");
}

/**
 * epaper_bus_asleep() - ignore the controller until its next reset
 * @bus: the bus
 */
void epaper_bus_asleep(struct epaper_bus *bus)
{
	epaper_wait_watch(bus, false);
}

/**
 * epaper_bus_power_off() - cut the supply, where there is a way to
 * @bus: the bus
 */
void epaper_bus_power_off(struct epaper_bus *bus)
{
	epaper_bus_asleep(bus);
	epaper_link_park(&bus->link);
	epaper_power_off(&bus->power);
}

static int claim_busy(struct epaper_bus *bus, struct device *dev)
{
	struct epaper_lines lines = {};
	int ret = epaper_lines_get(&lines, dev, "busy", GPIOD_IN, 1, bus->needs.controllers);

	if (!ret && lines.count != 1 && lines.count != bus->needs.controllers)
		return dev_err_probe(dev, -EINVAL, "busy-gpios needs 1 line or %u\n",
				     bus->needs.controllers);
	for (; !ret && bus->busy_lines < lines.count; bus->busy_lines++)
		ret = epaper_busy_init(&bus->busy[bus->busy_lines], dev,
				       lines.each[bus->busy_lines]);
	return ret;
}

/**
 * epaper_bus_create() - claim the wires; sends nothing
 * @spi: the device, which manages the bus and all that is claimed
 * @needs: what is attached
 *
 * Return: the bus, or an error pointer after logging the cause.
 */
struct epaper_bus *epaper_bus_create(struct spi_device *spi, const struct epaper_bus_needs *needs)
{
	struct epaper_bus *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);
	spin_lock_init(&bus->steps.lock);
	bus->needs = *needs;
	epaper_bus_select(bus, 0);
	ret = epaper_link_init(&bus->link, spi, needs) ?: claim_busy(bus, &spi->dev) ?:
	      epaper_power_init(&bus->power, &spi->dev, needs);
	return ret ? ERR_PTR(ret) : bus;
}
