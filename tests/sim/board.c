// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tests' handle on the board, in debugfs under epaper-sim:
 *   N/control  write "plug GLASS", "unplug" or "OPTION NUMBER"; "busy2 27" wires one chip
 *   N/report   the state, as key=value
 *   N/log      the events since the last read
 *   N/glass    one byte a pixel; write it to carry a picture over from another boot
 *   input      write "GPIO LEVEL" to drive a pin as a button does; level -1 lets go
 *   eeprom     see board-i2c.c
 *   overlay    write a .dtbo to apply it, or "remove" for the latest one
 *   spare      see board-spi.c
 */

#include <linux/cleanup.h>
#include <linux/crc32.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "board.h"

struct board board = { .lock = __SPIN_LOCK_UNLOCKED(board.lock), .millicelsius = 21000 };

static struct dentry *directory;
static struct sys_off_handler *off_handlers[2];
static int overlay_ids[BOARD_SOCKETS], overlays;

static enum hrtimer_restart busy_changes(struct hrtimer *timer)
{
	struct board_socket *socket = container_of(timer, struct board_socket, timer);

	guard(spinlock_irqsave)(&board.lock);
	if (board_before(socket))
		board_after(socket);
	return HRTIMER_NORESTART;
}

/* Only an SPI transfer paints, so this may sleep. */
static void let_others_run(void)
{
	spin_unlock_irq(&board.lock);
	cond_resched();
	spin_lock_irq(&board.lock);
}

static void replace_panel(struct board_socket *socket, struct sim_panel *panel)
{
	guard(mutex)(&socket->exchanging);
	scoped_guard(spinlock_irqsave, &board.lock) {
		swap(socket->panel, panel);
		socket->transfers = 0;
		socket->fail_transfer = 0;
		socket->fail_reads = 0;
		board_drive_pins(socket);
	}
	vfree(panel);
}

static int plug(struct board_socket *socket, const char *name)
{
	const struct sim_glass *glass = sim_find_glass(name);
	struct sim_panel *panel;

	if (!glass)
		return -ENOENT;
	panel = vzalloc(panel_size(glass));
	if (!panel)
		return -ENOMEM;
	panel_init(panel, glass);
	panel->between_rows = let_others_run;
	replace_panel(socket, panel);
	return 0;
}

/* A signal's name alone wires all chips to the pin. */
static bool wire(int *pins, const char *signal, const char *name, int pin)
{
	size_t len = str_has_prefix(name, signal);

	if (!len || strlen(name) > len + 1)
		return false;
	for (int chip = 0; chip < SIM_MAX_CHIPS; chip++)
		if (!name[len] || name[len] == '0' + chip)
			pins[chip] = pin;
	return true;
}

static int set_option(struct board_socket *socket, const char *name, int value)
{
	const struct {
		const char *name;
		int *value;
	} own[] = {
		{ "power", &socket->power }, { "fail_transfer", &socket->fail_transfer },
		{ "fail_late", &socket->fail_late }, { "room", &board.millicelsius },
		{ "fail_reads", &socket->fail_reads },
	};

	guard(spinlock_irqsave)(&board.lock);
	if (wire(socket->reset, "reset", name, value) || wire(socket->dc, "dc", name, value) ||
	    wire(socket->busy, "busy", name, value) || wire(socket->select, "select", name, value))
		return 0;
	for (int i = 0; i < ARRAY_SIZE(own); i++) {
		if (!strcmp(own[i].name, name)) {
			*own[i].value = value;
			return 0;
		}
	}
	if (!board_before(socket) || !panel_set(socket->panel, name, value))
		return -EINVAL;
	board_drive_pins(socket);
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	char *text __free(kfree) = memdup_user_nul(data, len);
	struct board_socket *socket = file->private_data;
	char *name, *argument = text;
	int value;

	if (IS_ERR(text))
		return PTR_ERR(no_free_ptr(text));
	name = strsep(&argument, " ");
	if (!strcmp(name, "unplug")) {
		replace_panel(socket, NULL);
		return len;
	}
	if (!argument)
		return -EINVAL;
	if (!strcmp(name, "plug"))
		return plug(socket, strim(argument)) ?: len;
	return kstrtoint(argument, 10, &value) ?: set_option(socket, name, value) ?: len;
}

static int report_show(struct seq_file *file, void *unused)
{
	struct board_socket *socket = file->private;
	char text[320];

	guard(spinlock_irqsave)(&board.lock);
	if (!board_before(socket))
		return -ENODEV;
	panel_report(socket->panel, text, sizeof(text));
	seq_printf(file, "%s transfers=%d interrupts=%d busy_reads=%d pulled_up=%d\n", text,
		   socket->transfers, socket->interrupts, socket->busy_reads,
		   board.pulled_up[socket->busy[0]]);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

static ssize_t log_read(struct file *file, char __user *data, size_t len, loff_t *pos)
{
	char *text __free(kfree) = kmalloc(PAGE_SIZE, GFP_KERNEL);
	struct board_socket *socket = file->private_data;

	if (!text)
		return -ENOMEM;
	scoped_guard(spinlock_irqsave, &board.lock) {
		if (!board_before(socket))
			return -ENODEV;
		len = panel_take_log(socket->panel, text, min(len, PAGE_SIZE));
	}
	return copy_to_user(data, text, len) ? -EFAULT : len;
}

/* The tests do not unplug a panel while they look at it. */
static ssize_t glass_read(struct file *file, char __user *data, size_t len, loff_t *pos)
{
	struct sim_panel *panel;

	scoped_guard(spinlock_irqsave, &board.lock)
		panel = board_before(file->private_data);
	if (!panel)
		return -ENODEV;
	return simple_read_from_buffer(data, len, pos, *pos ? panel->pixels : panel_pixels(panel),
				       panel->glass->width * panel->glass->height);
}

static ssize_t glass_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	struct sim_panel *panel = ((struct board_socket *)file->private_data)->panel;
	ssize_t written;

	if (!panel)
		return -ENODEV;
	written = simple_write_to_buffer(panel->pixels, panel->glass->width * panel->glass->height,
					 pos, data, len);
	panel_restore(panel);
	return written ?: -EFBIG;
}

static ssize_t input_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	char *text __free(kfree) = memdup_user_nul(data, len);
	int pin, level;

	if (IS_ERR(text))
		return PTR_ERR(no_free_ptr(text));
	if (sscanf(text, "%d %d", &pin, &level) != 2 || pin < 0 || pin >= BOARD_PINS)
		return -EINVAL;
	guard(spinlock_irqsave)(&board.lock);
	board_drive_input(pin, level);
	return len;
}

static ssize_t overlay_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	char *blob __free(kfree) = memdup_user_nul(data, len);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(no_free_ptr(blob));
	if (!strcmp(blob, "remove"))
		return overlays ? of_overlay_remove(&overlay_ids[--overlays]) ?: len : -ENOENT;
	if (overlays == ARRAY_SIZE(overlay_ids))
		return -ENOSPC;
	ret = of_overlay_fdt_apply(blob, len, &overlay_ids[overlays], NULL);
	overlays += !ret;
	return ret ?: len;
}

#define BOARD_FILE(name, ...)						\
	static const struct file_operations name##_fops = {		\
		.owner = THIS_MODULE, .open = simple_open, __VA_ARGS__	\
	}

BOARD_FILE(control, .write = control_write);
BOARD_FILE(log, .read = log_read);
BOARD_FILE(glass, .read = glass_read, .write = glass_write);
BOARD_FILE(input, .write = input_write);
BOARD_FILE(overlay, .write = overlay_write);

/* Runs after every driver's shutdown, when no program is left to ask. */
static int last_words(struct sys_off_data *data)
{
	struct sim_panel *panel;
	char text[320];

	guard(spinlock_irqsave)(&board.lock);
	panel = board_before(&board.sockets[0]);
	if (panel) {
		panel_report(panel, text, sizeof(text));
		pr_emerg("epaper-sim: last words: %s glass=%u\n", text,
			 ~crc32_le(~0, panel_pixels(panel),
				   panel->glass->width * panel->glass->height));
	}
	return NOTIFY_DONE;
}

static struct platform_driver * const drivers[] = { &board_gpio_driver, &board_spi_driver };

static void add_socket(int number)
{
	struct board_socket *socket = &board.sockets[number];
	struct dentry *parent = debugfs_create_dir(number ? "1" : "0", directory);

	mutex_init(&socket->exchanging);
#ifdef EPAPER_OLD_HRTIMER
	hrtimer_init(&socket->timer, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	socket->timer.function = busy_changes;
#else
	hrtimer_setup(&socket->timer, busy_changes, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
#endif
	debugfs_create_file("control", 0200, parent, socket, &control_fops);
	debugfs_create_file("report", 0400, parent, socket, &report_fops);
	debugfs_create_file("log", 0400, parent, socket, &log_fops);
	debugfs_create_file("glass", 0600, parent, socket, &glass_fops);
}

static int __init board_init(void)
{
	int ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));

	if (ret)
		return ret;
	directory = debugfs_create_dir("epaper-sim", NULL);
	debugfs_create_file("overlay", 0200, directory, NULL, &overlay_fops);
	debugfs_create_file("input", 0200, directory, NULL, &input_fops);
	debugfs_create_atomic_t("room_reads", 0400, directory, &board.room_reads);
	board_spi_add(directory);
	for (int i = 0; i < BOARD_SOCKETS; i++)
		add_socket(i);
	board_i2c_add(directory);
	off_handlers[0] = register_sys_off_handler(SYS_OFF_MODE_POWER_OFF_PREPARE, 1, last_words,
						   NULL);
	off_handlers[1] = register_sys_off_handler(SYS_OFF_MODE_RESTART_PREPARE, 1, last_words,
						   NULL);
	return 0;
}
module_init(board_init);

static void __exit board_exit(void)
{
	unregister_sys_off_handler(off_handlers[0]);
	unregister_sys_off_handler(off_handlers[1]);
	debugfs_remove(directory);
	board_i2c_remove();
	board_spi_remove();
	for (int i = 0; i < BOARD_SOCKETS; i++) {
		replace_panel(&board.sockets[i], NULL);
		hrtimer_cancel(&board.sockets[i].timer);
	}
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(board_exit);

MODULE_DESCRIPTION("Simulated e-paper panels behind a virtual SPI controller and GPIO bank");
MODULE_LICENSE("GPL");
