// SPDX-License-Identifier: GPL-2.0-only
/*
 * The board's SPI controller. Like a Raspberry Pi's, it has 8-bit words only.
 *
 * For a kernel that cannot load overlays, the tree may hold spare controllers, each with an
 * overlay applied before boot. Writing the path of one to "spare" in debugfs fits it as bus 0,
 * and any other text takes it out again.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "board.h"

/* Keeps interrupts from being off for long. */
#define BYTES_AT_ONCE	256

static bool pi_shutdown;
module_param(pi_shutdown, bool, 0444);
MODULE_PARM_DESC(pi_shutdown, "Unregister the controller at shutdown, as spi-bcm2835 does");

static unsigned int max_transfer;
module_param(max_transfer, uint, 0444);
MODULE_PARM_DESC(max_transfer, "The most bytes in one transfer, or 0 for no limit");

static size_t max_transfer_size(struct spi_device *spi)
{
	return max_transfer ?: SIZE_MAX;
}

static struct board_socket *socket_of(struct spi_device *spi)
{
	return &board.sockets[spi->controller->bus_num ?: spi_get_chipselect(spi, 0)];
}

static void set_cs(struct spi_device *spi, bool level)
{
	struct board_socket *socket = socket_of(spi);

	guard(spinlock_irqsave)(&board.lock);
	if (socket->panel && !socket->panel->glass->selects)
		panel_select(socket->panel, level ? 0 : -1);
}

static void exchange(struct spi_device *spi, struct spi_transfer *transfer, unsigned int from,
		     unsigned int to)
{
	struct board_socket *socket = socket_of(spi);
	const void *buffer = transfer->tx_buf ?: transfer->rx_buf;
	u8 *rx = transfer->rx_buf, tx[BYTES_AT_ONCE];
	struct sim_panel *panel;
	int dc = 0;

	guard(mutex)(&socket->exchanging);
	guard(spinlock_irq)(&board.lock);
	panel = board_before(socket);
	if (!panel)
		return;
	if (!from) {
		panel_clock(panel, transfer->speed_hz, rx);
		if (!virt_addr_valid(buffer) || object_is_on_stack(buffer))
			sim_violation(panel->chips[0], "dma", "a buffer that is not safe for DMA");
	}
	for_each_chip(sim, panel)
		dc |= (socket->dc[sim->index] >= 0 &&
		       board.levels[socket->dc[sim->index]]) << sim->index;
	if (transfer->tx_buf)
		panel_write(panel, dc, memcpy(tx, transfer->tx_buf + from, to - from), to - from);
	/* Only the IT8951's boards have a MISO wire. */
	for (unsigned int i = from; rx && i < to; i++)
		rx[i] = spi->mode & SPI_3WIRE || panel->glass->waveform ? panel_read(panel) : 0xff;
	board_after(socket);
}

static int transfer_one(struct spi_controller *host, struct spi_device *spi,
			struct spi_transfer *transfer)
{
	struct board_socket *socket = socket_of(spi);
	bool fails = ++socket->transfers == socket->fail_transfer;
	unsigned int len = fails && !socket->fail_late ? transfer->len / 2 : transfer->len;
	ktime_t start = ktime_get();

	if (transfer->len > max_transfer_size(spi))
		return -EMSGSIZE;

	/* Each piece arrives when the wire would have carried it. */
	for (unsigned int done = 0; done < len; done += BYTES_AT_ONCE) {
		unsigned int end = min(len, done + BYTES_AT_ONCE);
		s64 early = div_u64(end * 8ULL * USEC_PER_SEC, transfer->speed_hz) -
			    ktime_us_delta(ktime_get(), start);

		if (early > 2000 || (early > 0 && end == len))
			usleep_range(early, early + 1);
		exchange(spi, transfer, done, end);
	}
	return fails ? -EIO : 0;
}

static int host_probe(struct platform_device *pdev)
{
	struct spi_controller *host = devm_spi_alloc_host(&pdev->dev, 0);

	if (!host)
		return -ENOMEM;
	host->dev.of_node = pdev->dev.of_node;
	host->bus_num = max(0, of_alias_get_id(pdev->dev.of_node, "spi"));
	host->num_chipselect = BOARD_SOCKETS;
	host->mode_bits = SPI_MODE_X_MASK | SPI_3WIRE;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_transfer_size = max_transfer_size;
	host->set_cs = set_cs;
	host->transfer_one = transfer_one;
	platform_set_drvdata(pdev, host);
	return spi_register_controller(host);
}

static void host_remove(struct platform_device *pdev)
{
	spi_unregister_controller(platform_get_drvdata(pdev));
}

static void host_shutdown(struct platform_device *pdev)
{
	if (pi_shutdown)
		host_remove(pdev);
}

static struct platform_device *spare;

void board_spi_remove(void)
{
	if (spare)
		of_platform_device_destroy(&spare->dev, NULL);
	spare = NULL;
}

struct device_node *board_spare_node(void)
{
	return spare ? spare->dev.of_node : NULL;
}

static ssize_t spare_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	char *path __free(kfree) = memdup_user_nul(data, len);
	struct device_node *node;

	if (IS_ERR(path))
		return PTR_ERR(no_free_ptr(path));
	board_spi_remove();
	if (path[0] != '/')
		return len;
	node = of_find_node_by_path(path);
	spare = node ? of_platform_device_create(node, NULL, NULL) : NULL;
	of_node_put(node);
	return spare ? len : -ENOENT;
}

static const struct file_operations spare_fops = { .owner = THIS_MODULE, .write = spare_write };

void board_spi_add(struct dentry *directory)
{
	debugfs_create_file("spare", 0200, directory, NULL, &spare_fops);
}

static const struct of_device_id host_ids[] = { { .compatible = "epaper-sim-spi" }, {} };

struct platform_driver board_spi_driver = {
	.driver = { .name = "epaper-sim-spi", .of_match_table = host_ids },
	.probe = host_probe,
	.remove = host_remove,
	.shutdown = host_shutdown,
};
