// SPDX-License-Identifier: GPL-2.0-only
/* Commands and data over SPI, with or without a D/C line. */

#include <linux/dma-mapping.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>
#include <linux/string.h>
#include <linux/units.h>

#include "bus.h"

/* All these datasheets allow reads at 2.5 MHz. */
#define READ_HZ			(2 * HZ_PER_MHZ)

/* Sixteen 9-bit words end on a byte, and on the even length that mipi_dbi splits at. */
#define NINE_BIT_BLOCK		18

/**
 * epaper_bus_fail() - record an error, unless there is one already
 * @bus: the bus
 * @error: a negative error code
 * @format: the step and the likely cause, in a user's words
 * @...: arguments for @format
 */
void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...)
{
	va_list args;

	if (bus->error)
		return;
	bus->error = error;
	va_start(args, format);
	vsnprintf(bus->message, sizeof(bus->message), format, args);
	va_end(args);
}

static void check_transfer(struct epaper_bus *bus, int ret)
{
	if (ret)
		epaper_bus_fail(bus, -EIO,
				"transfer: the SPI controller failed with error %d; look for its messages in the kernel log",
				ret);
}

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

static void send_buffer(struct epaper_bus *bus, u8 opcode, size_t len)
{
	if (!bus->error)
		check_transfer(bus, mipi_dbi_command_buf(&bus->dbi, opcode, bus->buffer, len));
}

/**
 * epaper_bus_send() - send a command
 * @bus: the bus
 * @opcode: the command
 * @data: its parameters, in any memory
 * @len: how many; no more than a RAM plane holds
 */
void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len)
{
	if (len)
		memcpy(bus->buffer, data, len);
	send_buffer(bus, opcode, len);
}
EXPORT_SYMBOL_GPL(epaper_bus_send);

/**
 * epaper_bus_play() - send commands that need no waiting
 * @bus: the bus
 * @script: the commands
 */
void epaper_bus_play(struct epaper_bus *bus, const struct epaper_script *script)
{
	epaper_for_each_command(command, *script)
		epaper_bus_send(bus, command->opcode, command->data, command->len);
}
EXPORT_SYMBOL_GPL(epaper_bus_play);

/**
 * epaper_bus_send_bits() - upload an area at one bit a pixel
 * @bus: the bus
 * @opcode: the plane's command
 * @image: the picture
 * @area: the area
 * @ones: see epaper_image_pack_bits()
 */
void epaper_bus_send_bits(struct epaper_bus *bus, u8 opcode, const struct epaper_image *image,
			  const struct drm_rect *area, unsigned int ones)
{
	send_buffer(bus, opcode, epaper_image_pack_bits(image, area, ones, bus->buffer));
}
EXPORT_SYMBOL_GPL(epaper_bus_send_bits);

/**
 * epaper_bus_send_codes() - upload a picture at several bits a pixel
 * @bus: the bus
 * @opcode: the plane's command
 * @image: the picture
 * @codes: see epaper_image_pack_codes()
 * @bits: no more than &epaper_controller.pixel_bits
 */
void epaper_bus_send_codes(struct epaper_bus *bus, u8 opcode, const struct epaper_image *image,
			   const u8 *codes, unsigned int bits)
{
	send_buffer(bus, opcode, epaper_image_pack_codes(image, codes, bits, bus->buffer));
}
EXPORT_SYMBOL_GPL(epaper_bus_send_codes);

/**
 * epaper_bus_can_read() - tell whether the wiring allows reads
 * @bus: the bus
 *
 * Return: true if the data line can turn round and there is a D/C line.
 */
bool epaper_bus_can_read(const struct epaper_bus *bus)
{
	return bus->dbi.spi->mode & SPI_3WIRE && bus->dbi.dc;
}

static int transfer_locked(struct epaper_bus *bus, bool dc, struct spi_transfer *transfer)
{
	struct spi_device *spi = bus->dbi.spi;
	struct spi_message message;

	transfer->speed_hz = min_t(u32, spi->max_speed_hz, READ_HZ);
	spi_message_init_with_transfers(&message, transfer, 1);
	gpiod_set_value_cansleep(bus->dbi.dc, dc);
	return spi_sync_locked(spi, &message);
}

/**
 * epaper_bus_read() - send a command and read its answer, under one chip select
 * @bus: a bus that can read
 * @opcode: the command
 * @data: the answer, in any memory
 * @len: its length
 */
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len)
{
	struct spi_transfer command = { .tx_buf = bus->buffer, .len = 1, .cs_change = 1 };
	struct spi_transfer answer = { .rx_buf = bus->buffer, .len = len };

	if (bus->error)
		return;
	bus->buffer[0] = opcode;
	spi_bus_lock(bus->dbi.spi->controller);
	check_transfer(bus, transfer_locked(bus, false, &command) ?:
			    transfer_locked(bus, true, &answer));
	spi_bus_unlock(bus->dbi.spi->controller);
	memcpy(data, bus->buffer, len);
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
	for (size_t i = 0; i < len && !bus->error; i++) {
		struct spi_transfer answer = { .rx_buf = bus->buffer, .len = 1 };

		spi_bus_lock(bus->dbi.spi->controller);
		check_transfer(bus, transfer_locked(bus, true, &answer));
		spi_bus_unlock(bus->dbi.spi->controller);
		data[i] = bus->buffer[0];
	}
}
EXPORT_SYMBOL_GPL(epaper_bus_read_on);

/**
 * epaper_get_gpio() - claim a line, and say which one if that fails
 * @dev: the device
 * @name: the property, without "-gpios"
 * @flags: the line's direction and level
 * @optional: give NULL if there is no such line
 *
 * Return: the line, NULL or an error pointer.
 */
struct gpio_desc *epaper_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
				  bool optional)
{
	struct gpio_desc *gpio = devm_gpiod_get(dev, name, flags);
	int ret = PTR_ERR_OR_ZERO(gpio);

	if (ret == -ENOENT && optional)
		return NULL;
	/* A pin that does not exist looks just like one whose driver is still to come. */
	if (ret == -EPROBE_DEFER)
		dev_warn_ratelimited(dev, "waiting for %s-gpios: there is no such pin yet\n", name);
	if (ret)
		dev_err_probe(dev, ret, "%s-gpios is %s\n", name,
			      ret == -ENOENT ? "missing" :
			      ret == -EBUSY ? "taken: something else uses that pin" : "not usable");
	return gpio;
}

static int set_up_spi(struct spi_device *spi, const struct epaper_controller *controller)
{
	if (spi->mode & SPI_MODE_X_MASK)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha must not be set: the panel uses mode 0\n");
	if (spi->max_speed_hz > controller->max_hz)
		dev_warn(&spi->dev, "spi-max-frequency %u is above the panel's limit; using %u\n",
			 spi->max_speed_hz, controller->max_hz);
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, controller->max_hz);
	return spi_setup(spi);
}

/**
 * epaper_bus_init() - claim the wires; sends nothing
 * @bus: the bus, all zeroes
 * @spi: the device, which manages all that is claimed
 * @panel: what is attached
 *
 * Return: 0, or a negative error code after logging its cause.
 */
int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_panel *panel)
{
	size_t row = DIV_ROUND_UP(panel->width * panel->controller->pixel_bits, 8);
	struct device *dev = &spi->dev;
	struct gpio_desc *dc;
	int ret;

	ret = set_up_spi(spi, panel->controller);
	if (ret)
		return ret;

	dc = epaper_get_gpio(dev, "dc", GPIOD_OUT_LOW, true);
	if (IS_ERR(dc))
		return PTR_ERR(dc);

	/* This device does no DMA. Under mipi_dbi's 32-bit mask, imports would be bounced. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)) ?:
	      mipi_dbi_spi_init(spi, &bus->dbi, dc);
	if (ret)
		return ret;
	/* These are no DCS devices: the read opcodes are writes here, and 0x2c is VCOM. */
	bus->dbi.read_commands = NULL;
	bus->dbi.write_memory_bpw = 8;
	if (!dc)
		bus->dbi.command = nine_bit_command;

	bus->buffer = devm_kmalloc(dev, row * panel->height, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	return epaper_busy_init(bus, dev) ?: epaper_power_init(bus, dev);
}
