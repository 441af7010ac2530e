// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GT1151 of Waveshare's 2.13" Touch HAT, with the registers that its
 * library uses. Write "X Y" to "touch" in debugfs to put a finger there, in the
 * chip's own axes, or anything else to lift it.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/unaligned.h>

#include "board.h"

#define INT_PIN		27
#define RESET_PIN	22

#define FIRST		0x8040
#define CONFIG		(0x8050 - FIRST)
#define IDENTITY	(0x8140 - FIRST)
#define STATUS		(0x814e - FIRST)
#define POINT		(0x814f - FIRST)
#define READY		0x80

/* The configuration: a range of 122 by 250, five points, and a falling edge. */
static u8 registers[0x200] = {
	[CONFIG + 1] = 122, 0, 250, 0, 5, 1,
	[IDENTITY] = '1', '1', '5', '1',
};

static u16 pointer;

bool board_touch_transfer(struct i2c_msg *message)
{
	guard(spinlock_irqsave)(&board.lock);
	if (!board_level(RESET_PIN))
		return false;
	for (int i = 0; i < message->len; i++) {
		u8 *at = &registers[(u16)(pointer - FIRST) % sizeof(registers)];

		if (!(message->flags & I2C_M_RD) && i < 2) {
			pointer = pointer << 8 | message->buf[i];
			continue;
		}
		if (message->flags & I2C_M_RD)
			message->buf[i] = *at;
		else
			*at = message->buf[i];
		pointer++;
	}
	/* The chip only ever pulls INT low, so the host must pull it up. */
	if (!registers[STATUS])
		board_drive_input(INT_PIN, -1);
	return true;
}

static ssize_t touch_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	char *text __free(kfree) = memdup_user_nul(data, len);
	int x = 0, y = 0, points;

	if (IS_ERR(text))
		return PTR_ERR(no_free_ptr(text));
	points = sscanf(text, "%d %d", &x, &y) == 2;
	guard(spinlock_irqsave)(&board.lock);
	put_unaligned_le16(x, &registers[POINT + 1]);
	put_unaligned_le16(y, &registers[POINT + 3]);
	registers[STATUS] = READY | points;
	board_drive_input(INT_PIN, 0);
	return len;
}

static const struct file_operations touch_fops = { .owner = THIS_MODULE, .write = touch_write };

void board_touch_add(struct dentry *directory)
{
	debugfs_create_file("touch", 0200, directory, NULL, &touch_fops);
}
