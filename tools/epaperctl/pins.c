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

#define PINCTRL_DEBUG	"/sys/kernel/debug/pinctrl"
/* For Allwinner's controllers, whose pins take two cells: a bank, and a number in it. */
#define LINES_A_BANK	32

struct pin {
	/* Such as gpiochip0, or empty if the controller's driver has not started. */
	char chip[24];
	guint32 line;
};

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

static guint32 read_cell(const char *directory, const char *name)
{
	g_autoptr(GArray) cells = read_cells(directory, name);

	return cells->len ? g_array_index(cells, guint32, 0) : 0;
}

/* Names the GPIO controller with that phandle in @pin, and returns how many cells its pins take. */
static guint find_chip(guint32 phandle, struct pin *pin)
{
	guint cells = 2;
	glob_t found;

	glob("/sys/bus/gpio/devices/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (read_cell(found.gl_pathv[i], "phandle") != phandle)
			continue;
		g_strlcpy(pin->chip, strrchr(found.gl_pathv[i], '/') + 1, sizeof(pin->chip));
		cells = read_cell(found.gl_pathv[i], "#gpio-cells") ?: cells;
		break;
	}
	globfree(&found);
	return cells;
}

/* Returns the struct pin of each line of a signal. A controller of 0 ends the list. */
static GArray *read_signal(const char *device_path, const char *signal)
{
	g_autofree char *name = g_strconcat(signal, "-gpios", NULL);
	g_autoptr(GArray) cells = read_cells(device_path, name);
	GArray *pins = g_array_new(FALSE, FALSE, sizeof(struct pin));
	const guint32 *cell = (const guint32 *)cells->data;

	for (guint at = 0, count; at < cells->len && cell[at]; at += 1 + count) {
		struct pin pin = {};

		count = find_chip(cell[at], &pin);
		if (count >= cells->len - at)
			break;
		pin.line = count == 3 ? cell[at + 1] * LINES_A_BANK + cell[at + 2] : cell[at + 1];
		g_array_append_val(pins, pin);
	}
	return pins;
}

/* Returns false if the controller cannot be asked, as by a user outside the gpio group. */
static bool ask_chip(const struct pin *pin, unsigned long request, void *answer)
{
	g_autofree char *node = g_strconcat("/dev/", pin->chip, NULL);
	int fd = *pin->chip ? open(node, O_RDONLY | O_CLOEXEC) : -1;
	bool answered = fd >= 0 && !ioctl(fd, request, answer);

	if (fd >= 0)
		close(fd);
	return answered;
}

/* Returns what the pattern's groups match in a file, from index 1 on, or NULL. */
static GStrv search(const char *directory, const char *name, const char *pattern)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
	g_autofree char *text = read_text(directory, name);
	g_autoptr(GMatchInfo) match = NULL;

	return text && g_regex_match(regex, text, 0, &match) ? g_match_info_fetch_all(match) : NULL;
}

/* As find_mux(), in one pin controller. Its file "pins" says which of its pins a GPIO line is. */
static char *find_mux_in(const char *directory, const char *chip_label, guint32 line,
			 const char *device)
{
	g_autofree char *label = g_regex_escape_string(chip_label, -1);
	g_autofree char *pin_row = g_strdup_printf("^pin (\\d+) \\(.*?\\) %u:%s ", line, label);
	g_auto(GStrv) pin = search(directory, "pins", pin_row);
	g_autofree char *mux_row = NULL;
	g_auto(GStrv) mux = NULL;

	if (!pin)
		return NULL;
	mux_row = g_strdup_printf("^pin %s \\(.*?\\): (?:device )?(\\S+) .*?function (\\S+)",
				  pin[1]);
	mux = search(directory, "pinmux-pins", mux_row);
	if (!mux || !strcmp(mux[1], device) || g_str_has_prefix(mux[2], "gpio"))
		return NULL;
	return g_strdup_printf("%s has switched it to the function %s", mux[1], mux[2]);
}

/*
 * Says which other device has switched a pin to a function of its own, or returns NULL. The Pi's
 * pin controllers allow that while the panel holds the GPIO, and only debugfs shows it.
 */
static char *find_mux(const struct pin *pin, const char *device_path)
{
	g_autofree char *device = g_path_get_basename(device_path);
	struct gpiochip_info chip;
	char *text = NULL;
	glob_t found;

	if (!ask_chip(pin, GPIO_GET_CHIPINFO_IOCTL, &chip))
		return NULL;
	glob(PINCTRL_DEBUG "/*/", 0, NULL, &found);
	for (size_t i = 0; !text && i < found.gl_pathc; i++)
		text = find_mux_in(found.gl_pathv[i], chip.label, pin->line, device);
	globfree(&found);
	return text;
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

static void print_holder(const char *prefix, const struct pin *pin, const char *device_path)
{
	struct gpio_v2_line_info info = { .offset = pin->line };
	g_autofree char *mux = find_mux(pin, device_path);
	g_autofree char *program = NULL;

	if (mux) {
		printf("%sGPIO %u is not free: %s\n", prefix, pin->line, mux);
		return;
	}
	if (!ask_chip(pin, GPIO_V2_GET_LINEINFO_IOCTL, &info) ||
	    !(info.flags & GPIO_V2_LINE_FLAG_USED))
		return;
	program = find_program(pin->chip, pin->line);
	if (program)
		printf("%sGPIO %u is held by %s\n", prefix, pin->line, program);
	else
		printf("%sGPIO %u is held by '%s'\n", prefix, pin->line,
		       *info.consumer ? info.consumer : "another driver");
}

/* For a panel that its driver refused, and that so holds none itself. */
void print_pin_holders(const char *device_path, const char *prefix)
{
	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
		g_autoptr(GArray) pins = read_signal(device_path, signals[i]);

		for (guint n = 0; n < pins->len; n++)
			print_holder(prefix, &g_array_index(pins, struct pin, n), device_path);
	}
}

bool can_see_pin_mux(void)
{
	return !access(PINCTRL_DEBUG, X_OK);
}

/* Describes the first of the panel's pins that is no GPIO any more, or returns NULL. */
char *describe_lost_pin(const char *device_path)
{
	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
		const char *cure = strcmp(signals[i], "enable") ? "move the wire" :
				   "set no_power if the board has no PWR pin";
		g_autoptr(GArray) pins = read_signal(device_path, signals[i]);

		for (guint n = 0; n < pins->len; n++) {
			const struct pin *pin = &g_array_index(pins, struct pin, n);
			g_autofree char *mux = find_mux(pin, device_path);

			if (mux)
				return g_strdup_printf("GPIO %u is the panel's %s line, but %s; remove that device's overlay, or %s",
						       pin->line, signals[i], mux, cure);
		}
	}
	return NULL;
}

/* Such as "reset 17, dc 25, busy 24, enable 18 (gpiochip0)". Each run of lines names its chip. */
char *describe_pins(const char *device_path)
{
	GString *text = g_string_new(NULL);
	struct pin last = {};

	for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
		g_autoptr(GArray) pins = read_signal(device_path, signals[i]);

		/* Only panels with several controllers have these. */
		if (!pins->len && !strcmp(signals[i], "select"))
			continue;
		for (guint n = 0; n < MAX(pins->len, 1); n++) {
			struct pin pin = pins->len ? g_array_index(pins, struct pin, n) : last;

			if (*last.chip && strcmp(last.chip, pin.chip))
				g_string_append_printf(text, " (%s)", last.chip);
			if (!n)
				g_string_append_printf(text, "%s%s", i ? ", " : "", signals[i]);
			if (pins->len)
				g_string_append_printf(text, " %u", pin.line);
			else
				g_string_append(text, " none");
			last = pin;
		}
	}
	if (*last.chip)
		g_string_append_printf(text, " (%s)", last.chip);
	return g_string_free(text, FALSE);
}
