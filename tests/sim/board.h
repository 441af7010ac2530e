/* SPDX-License-Identifier: GPL-2.0-only */
/* The emulated board: two panel sockets on SPI bus 0, the second also on bus 1, and a GPIO bank. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "sim.h"

#define BOARD_SOCKETS	2
#define BOARD_PINS	28

struct board_socket {
	/* NULL while nothing is plugged in. */
	struct sim_panel *panel;
	/* Keeps the panel plugged in while a transfer has let go of the board's lock. */
	struct mutex exchanging;
	struct hrtimer timer;
	bool busy_levels[SIM_MAX_CHIPS];
	/* Each chip's pin numbers; a negative power pin means that the panel is always supplied. */
	int reset[SIM_MAX_CHIPS], dc[SIM_MAX_CHIPS], busy[SIM_MAX_CHIPS], select[SIM_MAX_CHIPS];
	int power;
	/* Fails the transfer with this number, counted from 1; after @fail_late, having sent it. */
	int fail_transfer, fail_late;
	/* This many reads of BUSY fail, from the start of a refresh. */
	int fail_reads;
	int transfers, interrupts, busy_reads;
};

struct board {
	/* Covers the sockets and the pins. */
	spinlock_t lock;
	struct board_socket sockets[BOARD_SOCKETS];
	bool levels[BOARD_PINS];
	bool outputs[BOARD_PINS];
	bool pulled_up[BOARD_PINS];
	/* A button or the touch chip drives the pin, to its level in @inputs. */
	bool driven[BOARD_PINS], inputs[BOARD_PINS];
	/* That of pin 0, or 0 if the bank has none. */
	int first_irq;
	unsigned long pending_irqs;
	int millicelsius;
	atomic_t room_reads;
};

extern struct board board;
extern struct platform_driver board_gpio_driver, board_spi_driver;

/* With the lock held: bring the model up to date, and afterwards BUSY. */
struct sim_panel *board_before(struct board_socket *socket);
void board_after(struct board_socket *socket);
void board_drive_pins(struct board_socket *socket);
bool board_level(int pin);
void board_drive_input(int pin, int level);

void board_spi_add(struct dentry *directory);
void board_spi_remove(void);
struct device_node *board_spare_node(void);
void board_i2c_add(struct dentry *directory);
void board_i2c_remove(void);
void board_touch_add(struct dentry *directory);
bool board_touch_transfer(struct i2c_msg *message);

#endif
