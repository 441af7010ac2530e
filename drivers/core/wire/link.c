// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines, and commands and data over SPI, with or without a D/C line. */

#include <linux/dma-mapping.h>
#include <linux/sizes.h>
#include <linux/units.h>

#include "state.h"

/* All these datasheets allow reads at 2.5 MHz. */
#define READ_HZ			(2 * HZ_PER_MHZ)

#define NINE_BIT_ROOM		SZ_2K

/* Larger planes go in pieces, so that no large run of pages is needed. */
#define MOST_ROOM		SZ_16K

/* Debian's own kernels lack mipi_dbi. The same bytes then go out as plain SPI messages. */
#define HAS_DBI			IS_REACHABLE(CONFIG_DRM_MIPI_DBI)

/* Claims @least to @most lines of the property "@name-gpios", or logs why that fails. */
int epaper_lines_get(struct epaper_lines *lines, struct device *dev, const char *name,
		     enum gpiod_flags flags, unsigned int least, unsigned int most)
{
	int ret = 0;

	while (lines->count < most) {
		struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, lines->count, flags);

		ret = PTR_ERR_OR_ZERO(gpio);
		if (ret)
			break;
		lines->each[lines->count++] = gpio;
	}
	if (!ret || (ret == -ENOENT && lines->count >= least))
		return 0;
	/* A pin that does not exist looks just like one whose driver is still to come. */
	if (ret == -EPROBE_DEFER)
		dev_warn_ratelimited(dev, "waiting for %s-gpios: there is no such pin yet\n", name);
	if (ret == -ENOENT && least > 1)
		return dev_err_probe(dev, ret, "%s-gpios needs %u lines, one a controller\n", name,
				     least);
	return dev_err_probe(dev, ret, "%s-gpios is %s\n", name,
			     ret == -ENOENT ? "missing" :
			     ret == -EBUSY ? "taken: something else uses that pin" : "not usable");
}

/* Asserts the lines that have a bit in @mask, and releases the others. */
void epaper_lines_set(const struct epaper_lines *lines, unsigned int mask)
{
	for (unsigned int i = 0; i < lines->count; i++)
		gpiod_set_value_cansleep(lines->each[i], mask >> i & 1);
}

/*
 * A split panel's chip selects are plain GPIOs. No Raspberry Pi's SPI controller
 * asserts two at once, and the Pi 5's does not clock unless its own is asserted.
 */
static void hold(struct epaper_link *link)
{
	if (link->held)
		return;
	spi_bus_lock(link->spi->controller);
	epaper_lines_set(&link->selects, link->selected);
	link->held = true;
}

/* Ends a selection, and lets other devices use the SPI bus. */
void epaper_link_release(struct epaper_link *link)
{
	if (!link->held)
		return;
	link->held = false;
	epaper_lines_set(&link->selects, 0);
	spi_bus_unlock(link->spi->controller);
}

/* Sends one transfer as a message of its own, and keeps the SPI bus until the release. */
int epaper_link_transfer(struct epaper_link *link, struct spi_transfer *transfer)
{
	struct spi_message message;

	hold(link);
	spi_message_init_with_transfers(&message, transfer, 1);
	return spi_sync_locked(link->spi, &message);
}

static int transfer_with(struct epaper_link *link, bool dc, struct spi_transfer *transfer)
{
	hold(link);
	epaper_lines_set_all(&link->dc, dc);
	return epaper_link_transfer(link, transfer);
}

/* One message, and so one chip select of the device's own on any SPI controller. */
static int send_message(struct epaper_link *link, bool dc, const u8 *data, size_t len)
{
	int ret = transfer_with(link, dc, &(struct spi_transfer) { .tx_buf = data, .len = len });

	if (!link->selects.count)
		epaper_link_release(link);
	return ret;
}

static int send_data(struct epaper_link *link, size_t len)
{
	size_t most = link->byte_select ? 1 : spi_max_transfer_size(link->spi);
	int ret = 0;

	for (size_t at = 0; at < len && !ret; at += min(most, len))
		ret = send_message(link, true, link->buffer + at, min(most, len - at));
	return ret;
}

/*
 * The 3-line bus, on any 8-bit controller. mipi_dbi fills its blocks up with
 * the word 0x000, which is the panel setting command on UltraChip parts. This
 * pads with less than a word, which the controller drops when CS rises.
 * Word 0 is the opcode, and the parameters follow.
 */
static int send_nine_bit(struct epaper_link *link, u8 opcode, size_t from, size_t len)
{
	size_t room = min_t(size_t, NINE_BIT_ROOM, spi_max_transfer_size(link->spi));
	size_t words = link->byte_select ? 1 : room * 8 / 9;
	int ret = room < 2 ? -EMSGSIZE : 0;

	for (size_t first = from; first <= len && !ret; first += words) {
		unsigned int pending = 0;
		size_t used = 0;
		u32 bits = 0;

		for (size_t i = first; i < first + words && i <= len; i++) {
			bits = bits << 9 | (i ? BIT(8) | link->buffer[i - 1] : opcode);
			for (pending += 9; pending >= 8; pending -= 8)
				link->scratch[used++] = bits >> (pending - 8);
		}
		if (pending)
			link->scratch[used++] = bits << (8 - pending);
		ret = send_message(link, false, link->scratch, used);
		epaper_link_release(link);
	}
	return ret;
}

/* Sends a command whose @len parameters are in the buffer; a release must follow the last. */
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len)
{
	if (!link->dc.count)
		return send_nine_bit(link, opcode, 0, len);
	if (HAS_DBI && !link->byte_select && !link->selects.count)
		return mipi_dbi_command_buf(&link->dbi, opcode, link->buffer, len);
	link->scratch[0] = opcode;
	return send_message(link, false, link->scratch, 1) ?: send_data(link, len);
}

/* Sends @len further parameters from the buffer. */
int epaper_link_send_more(struct epaper_link *link, size_t len)
{
	return link->dc.count ? send_data(link, len) : send_nine_bit(link, 0, 1, len);
}

static u32 read_hz(const struct epaper_link *link)
{
	return min_t(u32, link->spi->max_speed_hz, READ_HZ);
}

/* Sends a command and reads @len bytes into the buffer, under one chip select. */
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len)
{
	struct spi_transfer command = {
		.tx_buf = link->buffer, .len = 1, .speed_hz = read_hz(link), .cs_change = 1,
	};
	struct spi_transfer answer = {
		.rx_buf = link->buffer, .len = len, .speed_hz = read_hz(link),
	};
	int ret;

	link->buffer[0] = opcode;
	ret = transfer_with(link, false, &command) ?: transfer_with(link, true, &answer);
	epaper_link_release(link);
	return ret;
}

/* Reads one byte into the buffer, under a chip select of its own. */
int epaper_link_read_byte(struct epaper_link *link)
{
	struct spi_transfer answer = {
		.rx_buf = link->buffer, .len = 1, .speed_hz = read_hz(link),
	};
	int ret;

	ret = transfer_with(link, true, &answer);
	epaper_link_release(link);
	return ret;
}

static int set_up_spi(struct spi_device *spi, unsigned int max_hz)
{
	if (spi->mode & SPI_MODE_X_MASK)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha must not be set: the panel uses mode 0\n");
	if (spi->max_speed_hz > max_hz)
		dev_warn(&spi->dev, "spi-max-frequency %u is above the panel's limit; using %u\n",
			 spi->max_speed_hz, max_hz);
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	return spi_setup(spi);
}

/* Sets up SPI and claims D/C and the chip selects; sends nothing. */
int epaper_link_init(struct epaper_link *link, struct spi_device *spi,
		     const struct epaper_bus_needs *needs)
{
	unsigned int selects = needs->own_selects ? needs->controllers : 0;
	struct device *dev = &spi->dev;
	int ret;

	ret = set_up_spi(spi, needs->max_hz);
	if (ret)
		return ret;

	link->spi = spi;
	ret = epaper_lines_get(&link->dc, dev, "dc", GPIOD_OUT_LOW, 0,
			       needs->packets ? 0 : needs->controllers) ?:
	      epaper_lines_get(&link->selects, dev, "select", GPIOD_OUT_LOW, selects, selects);
	if (ret)
		return ret;

	/* This device does no DMA. Under mipi_dbi's 32-bit mask, imports would be bounced. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (!ret && HAS_DBI)
		ret = mipi_dbi_spi_init(spi, &link->dbi, link->dc.each[0]);
	if (ret)
		return ret;
	/* These are no DCS devices: the read opcodes are writes here, and 0x2c is VCOM. */
	link->dbi.read_commands = NULL;
	link->dbi.write_memory_bpw = 8;

	link->byte_select = needs->byte_select;
	link->room = min_t(size_t, needs->max_len, MOST_ROOM);
	link->buffer = devm_kmalloc(dev, link->room, GFP_KERNEL);
	link->scratch = devm_kmalloc(dev, link->dc.count ? 1 : NINE_BIT_ROOM, GFP_KERNEL);
	return link->buffer && link->scratch ? 0 : -ENOMEM;
}
