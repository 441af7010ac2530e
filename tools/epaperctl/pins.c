// SPDX-License-Identifier: GPL-2.0-only
/* A panel's pins in the device tree, and who holds them. */

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/gpio.h>

#include "epaperctl.h"

#define PIN_CELLS	3

static const char * const signals[] = { "reset", "dc", "busy", "enable", "select" };

static GArray *read_cells(const char *directory, const char *name)
{
	g_autofree char *path = g_build_filename(directory, "of_node", name, NULL);
	GArray *cells = g_array_new(FALSE, FALSE, sizeof(guint32));
	g_autofree guint32 *data = NULL;
	gsize size = 0;

	g_file_get_contents(path, (char **)&data, &size, NULL);
	for (gsize i = 0; i < size / sizeof(*data); i++)
		g_array_append_vals(cells, &(guint32){ GUINT32_FROM_BE(data[i]) }, 1);
	return cells;
}

/* Returns the name of the GPIO controller with that phandle, or NULL. */
static char *find_chip(guint32 phandle)
{
	char *name = NULL;
	glob_t found;

	glob("/sys/bus/gpio/devices/*", 0, NULL, &found);
	for (size_t i = 0; !name && i < found.gl_pathc; i++) {
		g_autoptr(GArray) cells = read_cells(found.gl_pathv[i], "phandle");

		if (cells->len && g_array_index(cells, guint32, 0) == phandle)
			name = g_path_get_basename(found.gl_pathv[i]);
	}
	globfree(&found);
	return name;
}

/* Returns the program that has requested a line, or NULL. */
static char *find_program(const char *chip, guint32 pin)
{
	g_autofree char *chip_row = g_strdup_printf("gpio-chip:\t%s\n", chip);
	g_autofree char *pin_row = g_strdup_printf("gpio-line:\t%u\n", pin);
	char *program = NULL;
	glob_t found;

	glob("/proc/[0-9]*/fdinfo/*", 0, NULL, &found);
	for (size_t i = 0; !program && i < found.gl_pathc; i++) {
		char *path = found.gl_pathv[i];
		g_autofree char *text = NULL;

		if (!g_file_get_contents(path, &text, NULL, NULL) || !strstr(text, chip_row) ||
		    !strstr(text, pin_row))
			continue;
		*strstr(path, "/fdinfo") = '\0';
		program = g_strdup_printf("the program %s (process %s); stop it",
					  read_text(path, "comm"), strrchr(path, '/') + 1);
	}
	globfree(&found);
	return program;
}

static void print_holder(const char *prefix, guint32 phandle, guint32 pin)
{
	g_autofree char *chip = find_chip(phandle);
	g_autofree char *node = g_strconcat("/dev/", chip, NULL);
	struct gpio_v2_line_info info = { .offset = pin };
	int fd = chip ? open(node, O_RDONLY | O_CLOEXEC) : -1;
	g_autofree char *program = NULL;

	if (fd < 0)
		return;
	ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info);
	close(fd);
	if (!(info.flags & GPIO_V2_LINE_FLAG_USED))
		return;
	program = find_program(chip, pin);
	if (program)
		printf("%sGPIO %u is held by %s\n", prefix, pin, program);
	else
		printf("%sGPIO %u is held by '%s'\n", prefix, pin,
		       *info.consumer ? info.consumer : "another driver");
}

static GArray *read_signal(const char *device_path, const char *signal)
{
	g_autofree char *name = g_strconcat(signal, "-gpios", NULL);

	return read_cells(device_path, name);
}

/* For a panel that its driver refused, and that so holds none itself. */
void print_pin_holders(const char *device_path, const char *prefix)
{
	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
		g_autoptr(GArray) cells = read_signal(device_path, signals[i]);

		for (guint at = 0; at + 1 < cells->len; at += PIN_CELLS)
			print_holder(prefix, g_array_index(cells, guint32, at),
				     g_array_index(cells, guint32, at + 1));
	}
}

char *describe_pins(const char *device_path)
{
	GString *text = g_string_new(NULL);

	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
		g_autoptr(GArray) cells = read_signal(device_path, signals[i]);
		bool present = cells->len > 1 && g_array_index(cells, guint32, 0);

		/* Only panels with several controllers have these. */
		if (!present && !strcmp(signals[i], "select"))
			continue;
		g_string_append_printf(text, "%s%s%s", i ? ", " : "", signals[i],
				       present ? "" : " none");
		for (guint at = 1; present && at < cells->len; at += PIN_CELLS)
			g_string_append_printf(text, " %u", g_array_index(cells, guint32, at));
	}
	return g_string_free(text, FALSE);
}
