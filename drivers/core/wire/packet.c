// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers that take 16-bit words, high byte first. Each selection opens with
 * a preamble, and BUSY says only whether the next words can be taken.
 */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/unaligned.h>
#include <linux/units.h>

#include "state.h"

/* As GregDMeyer's library and GxEPD2 read. */
#define READ_HZ		HZ_PER_MHZ
#define POLL_US		10000

static void await_ready(struct epaper_bus *bus)
{
	if (!bus->outcome.error && !epaper_wait_for(bus, false, STEP_LIMIT_MS))
		epaper_fail(bus, -ETIMEDOUT,
			    "command: HRDY stays low; check the 5 V supply, and that the DIP switch is on SPI");
}

/* With @more the chip stays selected. Like Waveshare, wait for HRDY within a selection too. */
static void exchange(struct epaper_bus *bus, const u8 *tx, u8 *rx, size_t len, bool more)
{
	struct spi_transfer transfer = {
		.tx_buf = tx, .rx_buf = rx, .len = len, .cs_change = more,
		.speed_hz = rx ? min_t(u32, bus->link.spi->max_speed_hz, READ_HZ) : 0,
	};

	await_ready(bus);
	if (!bus->outcome.error)
		epaper_check_transfer(bus, epaper_link_transfer(&bus->link, &transfer));
}

static void open_packet(struct epaper_bus *bus, u16 preamble)
{
	put_unaligned_be16(preamble, bus->link.scratch);
	exchange(bus, bus->link.scratch, NULL, 2, true);
}

static void close_packet(struct epaper_bus *bus)
{
	/* An empty message ends a selection that was broken off. */
	if (bus->outcome.error && bus->link.held)
		epaper_link_transfer(&bus->link, &(struct spi_transfer) {});
	epaper_link_release(&bus->link);
}

static size_t most_bytes(const struct epaper_bus *bus)
{
	return clamp_t(size_t, round_down(spi_max_transfer_size(bus->link.spi), 2), 2,
		       bus->link.room);
}

static void send_buffer(struct epaper_bus *bus, u16 preamble, size_t len)
{
	for (size_t at = 0; at < len && !bus->outcome.error; at += most_bytes(bus)) {
		open_packet(bus, preamble);
		exchange(bus, bus->link.buffer + at, NULL, min(most_bytes(bus), len - at), false);
		close_packet(bus);
	}
}

/* Sends the words that @fill gives, in as few packets as the SPI controller allows. */
void epaper_stream_packets(struct epaper_bus *bus, u16 preamble, epaper_fill_fn *fill,
			   void *context)
{
	size_t len;

	while (!bus->outcome.error && (len = fill(context, bus->link.buffer, bus->link.room)))
		send_buffer(bus, preamble, len);
}

void epaper_bus_send_packet(struct epaper_bus *bus, u16 preamble, u16 word)
{
	put_unaligned_be16(word, bus->link.buffer);
	send_buffer(bus, preamble, 2);
}
EXPORT_SYMBOL_GPL(epaper_bus_send_packet);

/* Reads @count words, after a dummy one. After an error they are zeroes. */
void epaper_bus_read_packet(struct epaper_bus *bus, u16 preamble, u16 *words, unsigned int count)
{
	u8 *buffer = bus->link.buffer;

	open_packet(bus, preamble);
	exchange(bus, NULL, buffer, 2, true);
	for (unsigned int i = 0; i < count; i++) {
		exchange(bus, NULL, buffer, 2, i + 1 < count);
		words[i] = bus->outcome.error ? 0 : get_unaligned_be16(buffer);
	}
	close_packet(bus);
}
EXPORT_SYMBOL_GPL(epaper_bus_read_packet);

/* Starts a waveform, and asks until it is over. If asking fails, it waits blind. */
void epaper_bus_refresh_polled(struct epaper_bus *bus, const struct epaper_polled *waveform)
{
	unsigned int limit_ms = REFRESH_LIMIT_MS(waveform->usual_ms);
	struct epaper_step step = { "refresh", waveform->usual_ms, 0, "" };
	ktime_t start = ktime_get();
	int answer;

	if (bus->outcome.error)
		return;
	waveform->start(bus, waveform->context);
	bus->outcome.driven = true;
	do {
		usleep_range(POLL_US, POLL_US + 100);
		/* GxEPD2 relies on HRDY to last as long as the waveform; other libraries ask. */
		epaper_wait_for(bus, false, limit_ms - step.ms);
		answer = waveform->ask(bus, waveform->context);
		step.ms = ktime_ms_delta(ktime_get(), start);
	} while (answer > 0 && step.ms < limit_ms && !bus->outcome.error);
	epaper_record_step(bus, &step);
	bus->outcome.ms = step.ms;
	bus->outcome.usual_ms = step.usual_ms;

	if (answer > 0)
		epaper_fail(bus, -ETIMEDOUT,
			    "refresh: the controller is still drawing after %u s; check the 5 V supply and the MISO wire",
			    limit_ms / 1000);
	else if (answer < 0)
		epaper_fail(bus, -ENXIO,
			    "refresh: the controller's answers make no sense; check the MISO wire, and that the DIP switch is on SPI");
	if (bus->outcome.error && step.ms < 3 * step.usual_ms)
		msleep(3 * step.usual_ms - step.ms);
	bus->outcome.finished = waveform->final && !bus->outcome.error;
}
EXPORT_SYMBOL_GPL(epaper_bus_refresh_polled);
