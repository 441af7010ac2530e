// SPDX-License-Identifier: GPL-2.0-only
/* Commands, reads, the supply and the reset, as whole steps. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "state.h"

/* An IT8951 boots for 1.7 s. */
#define RESET_LIMIT_MS(bus)	((bus)->needs.packets ? 5000 : 2000)

/* Many HATs switch their supply with the reset line, so a longer pulse cuts it. */
#define RESET_PULSE_MS		2

/* Solomon parts need 10 ms after power or reset; Waveshare's library allows 20. */
#define SETTLE_US		20000

/* Time for the board's capacitors to empty, so that the next start is a cold one. */
#define DISCHARGE_MS		200

/* Chooses the controllers of a split panel to talk to and wait for: a bit each, or 0 for all. */
void epaper_bus_select(struct epaper_bus *bus, unsigned int mask)
{
	bus->link.selected = mask ?: epaper_all_controllers(bus);
}
EXPORT_SYMBOL_GPL(epaper_bus_select);

/*
 * Sends a command whose parameters @fill gives piece by piece, under one unbroken selection
 * on a split panel. For a controller that takes packets, @opcode is their preamble.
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

/* Sends a command. @data may lie in any memory, and is no longer than a waveform table. */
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

/* Reads need a data line that can turn round, and a D/C line. */
bool epaper_bus_can_read(const struct epaper_bus *bus)
{
	return bus->link.spi->mode & SPI_3WIRE && bus->link.dc.count;
}
EXPORT_SYMBOL_GPL(epaper_bus_can_read);

/* Sends a command and reads its answer, under one chip select. */
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len)
{
	if (bus->outcome.error)
		return;
	epaper_check_transfer(bus, epaper_link_ask(&bus->link, opcode, len));
	memcpy(data, bus->link.buffer, len);
}
EXPORT_SYMBOL_GPL(epaper_bus_read);

/* Reads the answer to the last command, with a chip select for each byte. */
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len)
{
	for (size_t i = 0; i < len && !bus->outcome.error; i++) {
		epaper_check_transfer(bus, epaper_link_read_byte(&bus->link));
		data[i] = bus->link.buffer[0];
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_read_on);

/*
 * Sends a command that keeps the controller busy, and waits: blind for @usual_ms, should BUSY
 * not be seen to assert. @step names the command in an error message.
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

/* As epaper_bus_run_with(), where BUSY may stay asserted: after @limit_ms the step is done. */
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

/*
 * Starts a waveform, and waits until it is over. That holds even if the transfer fails or
 * BUSY stays silent: the controller may have heard, and must not be disturbed.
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

/* Whether the booster is on: what the family said last, or false after a reset. */
bool epaper_bus_is_boosting(const struct epaper_bus *bus)
{
	return bus->boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_is_boosting);

void epaper_bus_set_boosting(struct epaper_bus *bus, bool boosting)
{
	bus->boosting = boosting;
}
EXPORT_SYMBOL_GPL(epaper_bus_set_boosting);

static void pulse_reset(const struct epaper_bus *bus)
{
	unsigned int us = (bus->needs.reset_ms ?: RESET_PULSE_MS) * USEC_PER_MSEC;

	epaper_lines_set_all(&bus->reset, true);
	usleep_range(us, us + 100);
	epaper_lines_set_all(&bus->reset, false);
}

/* A real-time thread makes both edges, so that CPU load cannot stretch the pulse. */
static int reset_thread(void *data)
{
	struct epaper_bus *bus = data;

	sched_set_fifo(current);
	pulse_reset(bus);
	kthread_complete_and_exit(&bus->reset_done, 0);
}

static int power_on(struct epaper_bus *bus)
{
	int ret = bus->supply ? regulator_enable(bus->supply) : 0;

	if (ret)
		return ret;
	epaper_lines_set_all(&bus->enable, true);
	bus->supplied = true;
	usleep_range(SETTLE_US, SETTLE_US + 100);
	return 0;
}

/* Supplies and resets the controller. Only this ends deep sleep; it also stops the booster. */
void epaper_bus_reset(struct epaper_bus *bus)
{
	int ret = bus->supplied ? 0 : power_on(bus);

	if (ret) {
		epaper_fail(bus, -EIO,
			    "power: power-supply failed with error %d; check its regulator", ret);
		return;
	}
	epaper_bus_select(bus, 0);
	epaper_wait_watch(bus, true);
	if (IS_ERR(kthread_run(reset_thread, bus, "epaper-reset")))
		pulse_reset(bus);
	else
		wait_for_completion(&bus->reset_done);
	usleep_range(SETTLE_US, SETTLE_US + 100);
	bus->boosting = false;

	epaper_wait_mark(bus);
	if (!epaper_wait_for(bus, false, RESET_LIMIT_MS(bus)))
		epaper_fail(bus, -ETIMEDOUT,
			    "reset: BUSY stays asserted; check the cable and the power, or this is the wrong overlay for the panel, or BUSY polarity is inverted");
}

/* Ignores the controller's BUSY until the next reset. */
void epaper_bus_asleep(struct epaper_bus *bus)
{
	epaper_wait_watch(bus, false);
}

/* Cuts the supply, where there is a way to. */
void epaper_bus_power_off(struct epaper_bus *bus)
{
	epaper_bus_asleep(bus);
	/* A high input would feed the controller through its protection diode. */
	epaper_lines_set_all(&bus->link.dc, false);
	if (!bus->supplied)
		return;
	bus->supplied = false;
	epaper_lines_set_all(&bus->enable, false);
	if (bus->supply)
		regulator_disable(bus->supply);
	if (bus->enable.count || bus->supply)
		msleep(DISCHARGE_MS);
}

static int claim_power(struct epaper_bus *bus, struct device *dev)
{
	unsigned int controllers = bus->needs.controllers;
	int ret = epaper_lines_get(&bus->reset, dev, "reset", GPIOD_OUT_LOW, 1, controllers) ?:
		  epaper_lines_get(&bus->enable, dev, "enable", GPIOD_OUT_LOW, 0, 1);

	if (ret || !device_property_present(dev, "power-supply"))
		return ret;
	bus->supply = devm_regulator_get(dev, "power");
	if (IS_ERR(bus->supply))
		return dev_err_probe(dev, PTR_ERR(bus->supply), "cannot get power-supply\n");
	return 0;
}

/* Claims the wires, or logs why that fails; sends nothing. @spi manages all that is claimed. */
struct epaper_bus *epaper_bus_create(struct spi_device *spi, const struct epaper_bus_needs *needs)
{
	struct epaper_bus *bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	int ret;

	if (!bus)
		return ERR_PTR(-ENOMEM);
	spin_lock_init(&bus->steps_lock);
	init_completion(&bus->reset_done);
	bus->needs = *needs;
	epaper_bus_select(bus, 0);
	ret = epaper_link_init(&bus->link, spi, needs) ?: epaper_busy_init(bus, &spi->dev) ?:
	      claim_power(bus, &spi->dev);
	return ret ? ERR_PTR(ret) : bus;
}
