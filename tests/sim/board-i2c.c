// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C bus 1, with a 24C32 EEPROM at 0x50 as on Pimoroni's boards, and a touch chip. In debugfs:
 *   i2c            1 to switch the bus on
 *   eeprom         its contents
 *   eeprom_fitted  whether it answers
 *   eeprom_writes  counts transactions that this chip, or one with 8-bit addresses, would store
 */

#include <linux/debugfs.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "board.h"

#define EEPROM_ADDRESS	0x50
#define TOUCH_ADDRESS	0x14

static u8 contents[4096];
static struct debugfs_blob_wrapper blob = { contents, sizeof(contents) };
static bool fitted, switched_on;
static u32 writes;
static u16 pointer;

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr == TOUCH_ADDRESS && board_touch_transfer(message))
			continue;
		if (message->addr != EEPROM_ADDRESS || !fitted)
			return -EREMOTEIO;
		for (int i = 0; i < message->len; i++) {
			if (message->flags & I2C_M_RD)
				message->buf[i] = contents[pointer++ % sizeof(contents)];
			else if (i < 2)
				pointer = pointer << 8 | message->buf[i];
		}
	}
	/* A write cycle starts at the stop condition. */
	writes += messages[count - 1].addr == EEPROM_ADDRESS &&
		  !(messages[count - 1].flags & I2C_M_RD) && messages[count - 1].len > 1;
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter bus;

static int switch_bus(void *unused, u64 on)
{
	if (switched_on == !!on)
		return 0;
	switched_on = on;
	if (!on) {
		struct device_node *node = bus.dev.of_node;

		i2c_del_adapter(&bus);
		of_node_put(node);
		return 0;
	}
	bus = (struct i2c_adapter) {
		.owner = THIS_MODULE, .algo = &algorithm, .nr = 1, .name = "epaper-sim",
	};
	/* A spare SPI controller brings its own node for this bus. */
	bus.dev.of_node = board_spare_node() ? of_parse_phandle(board_spare_node(), "i2c", 0) :
					       of_find_node_by_path("i2c1");
	return i2c_add_numbered_adapter(&bus);
}
DEFINE_DEBUGFS_ATTRIBUTE(switch_fops, NULL, switch_bus, "%llu");

void board_i2c_add(struct dentry *directory)
{
	debugfs_create_file_unsafe("i2c", 0200, directory, NULL, &switch_fops);
	debugfs_create_blob("eeprom", 0600, directory, &blob);
	debugfs_create_bool("eeprom_fitted", 0600, directory, &fitted);
	debugfs_create_u32("eeprom_writes", 0400, directory, &writes);
	board_touch_add(directory);
}

void board_i2c_remove(void)
{
	switch_bus(NULL, 0);
}
