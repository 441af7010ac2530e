// SPDX-License-Identifier: GPL-2.0-only
/* Commands and data over SPI, with or without a D/C line. */

#include <linux/dma-mapping.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "link.h"
#include "pin.h"

/* All these datasheets allow reads at 2.5 MHz. */
#define READ_HZ			(2 * HZ_PER_MHZ)

/* Sixteen 9-bit words end on a byte, and on the even length that mipi_dbi splits at. */
#define NINE_BIT_BLOCK		18

static int send_packed(struct mipi_dbi *dbi, size_t len)
{
	int ret;

	spi_bus_lock(dbi->spi->controller);
	ret = mipi_dbi_spi_transfer(dbi->spi, 0, 8, dbi->tx_buf9, len);
	spi_bus_unlock(dbi->spi->controller);
	return ret;
}

/*
 * The 3-line bus, on any 8-bit controller. mipi_dbi fills its blocks up with
 * the word 0x000, which is the panel setting command on UltraChip parts. This
 * pads with less than a word, which the controller drops when CS rises.
 */
static int nine_bit_command(struct mipi_dbi *dbi, u8 *opcode, u8 *data, size_t len)
{
	size_t room = rounddown(min(dbi->tx_buf9_len, spi_max_transfer_size(dbi->spi)),
				NINE_BIT_BLOCK);
	unsigned int pending = 0;
	u8 *packed = dbi->tx_buf9;
	size_t used = 0;
	u32 bits = 0;
	int ret;

	if (!room)
		return -EMSGSIZE;

	for (size_t i = 0; i <= len; i++) {
		bits = bits << 9 | (i ? BIT(8) | data[i - 1] : *opcode);
		for (pending += 9; pending >= 8; pending -= 8)
			packed[used++] = bits >> (pending - 8);
		if (used == room) {
			ret = send_packed(dbi, used);
			if (ret)
				return ret;
			used = 0;
		}
	}
	if (pending)
		packed[used++] = bits << (8 - pending);
	return send_packed(dbi, used);
}

/**
 * epaper_link_send() - send a command whose parameters are in the buffer
 * @link: the link
 * @opcode: the command
 * @len: how many parameters
 *
 * Return: 0 or the SPI controller's error.
 */
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len)
{
	return mipi_dbi_command_buf(&link->dbi, opcode, link->buffer, len);
}

/**
 * epaper_link_can_read() - tell whether the wiring allows reads
 * @link: the link
 *
 * Return: true if the data line can turn round and there is a D/C line.
 */
bool epaper_link_can_read(const struct epaper_link *link)
{
	return link->dbi.spi->mode & SPI_3WIRE && link->dbi.dc;
}

static int transfer_locked(struct epaper_link *link, bool dc, struct spi_transfer *transfer)
{
	struct spi_device *spi = link->dbi.spi;
	struct spi_message message;

	transfer->speed_hz = min_t(u32, spi->max_speed_hz, READ_HZ);
	spi_message_init_with_transfers(&message, transfer, 1);
	gpiod_set_value_cansleep(link->dbi.dc, dc);
	return spi_sync_locked(spi, &message);
}

/**
 * epaper_link_ask() - send a command and read its answer, under one chip select
 * @link: a link that can read; the answer is left in its buffer
 * @opcode: the command
 * @len: the answer's length
 *
 * Return: 0 or the SPI controller's error.
 */
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len)
{
	struct spi_transfer command = { .tx_buf = link->buffer, .len = 1, .cs_change = 1 };
	struct spi_transfer answer = { .rx_buf = link->buffer, .len = len };
	int ret;

	link->buffer[0] = opcode;
	spi_bus_lock(link->dbi.spi->controller);
	ret = transfer_locked(link, false, &command) ?: transfer_locked(link, true, &answer);
	spi_bus_unlock(link->dbi.spi->controller);
	return ret;
}

/**
 * epaper_link_read_byte() - read one byte, under a chip select of its own
 * @link: a link that can read; the byte is left in its buffer
 *
 * Return: 0 or the SPI controller's error.
 */
int epaper_link_read_byte(struct epaper_link *link)
{
	struct spi_transfer answer = { .rx_buf = link->buffer, .len = 1 };
	int ret;

	spi_bus_lock(link->dbi.spi->controller);
	ret = transfer_locked(link, true, &answer);
	spi_bus_unlock(link->dbi.spi->controller);
	return ret;
}

/**
 * epaper_link_park() - get ready for the supply to be cut
 * @link: the link
 *
 * A high input would feed the controller through its protection diode.
 */
void epaper_link_park(struct epaper_link *link)
{
	gpiod_set_value_cansleep(link->dbi.dc, 0);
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

/**
 * epaper_link_init() - set up SPI and claim the D/C line; sends nothing
 * @link: the link, all zeroes
 * @spi: the device, which manages all that is claimed
 * @max_hz: the controller's fastest write clock
 * @max_len: the size of the buffer
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_link_init(struct epaper_link *link, struct spi_device *spi, unsigned int max_hz,
		     size_t max_len)
{
	struct device *dev = &spi->dev;
	struct gpio_desc *dc;
	int ret;

	ret = set_up_spi(spi, max_hz);
	if (ret)
		return ret;

	dc = epaper_get_gpio(dev, "dc", GPIOD_OUT_LOW, true);
	if (IS_ERR(dc))
		return PTR_ERR(dc);

	/* This device does no DMA. Under mipi_dbi's 32-bit mask, imports would be bounced. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)) ?:
	      mipi_dbi_spi_init(spi, &link->dbi, dc);
	if (ret)
		return ret;
	/* These are no DCS devices: the read opcodes are writes here, and 0x2c is VCOM. */
	link->dbi.read_commands = NULL;
	link->dbi.write_memory_bpw = 8;
	if (!dc)
		link->dbi.command = nine_bit_command;

	link->buffer = devm_kmalloc(dev, max_len, GFP_KERNEL);
	return link->buffer ? 0 : -ENOMEM;
}
