// SPDX-License-Identifier: GPL-2.0-only
/* Walks from the boot file to BUSY, and stops at the first thing that is wrong. */

#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "epaperctl.h"

static bool G_GNUC_PRINTF(3, 4) verdict(bool good, const char *step, const char *format, ...)
{
	va_list args;

	printf("%-7s %-11s ", good ? "ok" : "PROBLEM", step);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	return good;
}

#define ok(...)		verdict(true, __VA_ARGS__)
#define problem(...)	verdict(false, __VA_ARGS__)

static void warning(const char *step, const char *text)
{
	printf("%-7s %-11s %s\n", "warning", step, text);
}

/* How to get the running kernel's headers, which epaper-setup knows for each kind of system. */
static const char *headers_advice = "install that kernel's headers";

/* epaper-setup is installed beside this program, in a folder that may not be in a user's PATH. */
static char *find_setup(void)
{
	g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
	g_autofree char *folder = g_path_get_dirname(self ?: "");

	return first_match(folder, "../sbin/epaper-setup") ?: g_find_program_in_path("epaper-setup");
}

/* epaper-setup reads the boot partition, and answers with rows of verdict, step and text. */
static bool check_config(bool have_device)
{
	g_autofree char *setup = find_setup(), *answer = NULL, *complaint = NULL;
	g_auto(GStrv) rows = NULL;

	if (!setup || !g_spawn_sync(NULL, (char *[]){ setup, "--diagnose", NULL }, NULL, 0, NULL,
				    NULL, &answer, &complaint, NULL, NULL) || !*answer) {
		warning("config.txt", complaint && *complaint ? g_strchomp(complaint) :
			"not read, since epaper-setup is not installed");
		return true;
	}
	rows = g_strsplit(g_strchomp(answer), "\n", -1);
	for (char **row = rows; *row; row++) {
		g_auto(GStrv) cells = g_strsplit(*row, "\t", 3);

		if (g_strv_length(cells) < 3)
			continue;
		if (!strcmp(cells[0], "advice")) {
			headers_advice = g_strdup(cells[2]);
			continue;
		}
		/* What would keep the panel from appearing is no problem if it has. */
		if (!strcmp(cells[0], "PROBLEM") || (!strcmp(cells[0], "absent") && !have_device))
			return problem(cells[1], "%s", cells[2]);
		if (strcmp(cells[0], "ok"))
			warning(cells[1], cells[2]);
		else
			ok(cells[1], "%s", cells[2]);
	}
	return true;
}

static bool check_module(const char *path, const char *release)
{
	g_autofree char *aliases_in = g_build_filename("/lib/modules", release, NULL);
	g_autofree char *aliases = read_text(aliases_in, "modules.alias");
	g_autofree char *modalias = read_text(path, "modalias");
	g_autofree char *wanted = g_strdup_printf("alias %s ", modalias);
	const char *found = aliases ? strstr(aliases, wanted) : NULL;
	g_autofree char *module = NULL, *loaded = NULL;

	if (!found)
		return problem("module", "none is built for Linux %s; %s; then run 'sudo dkms autoinstall'",
			       release, headers_advice);
	found += strlen(wanted);
	module = g_strndup(found, strcspn(found, "\n"));
	loaded = first_match("/sys/module", module);
	if (!loaded)
		return problem("module", "%s is not loaded; run 'sudo modprobe %s' and read its error",
			       module, module);
	return ok("module", "%s", module);
}

static bool check_busy(const struct panel *panel)
{
	g_autofree char *error = panel_get(panel, "error");
	g_autofree char *refreshes = NULL, *too_short = short_refresh_warning(panel);

	/* The driver's first look at the panel may still be under way. */
	refreshes = panel_get(panel, "full_refreshes");
	if (!*error && !strcmp(refreshes, "0")) {
		panel_try_set(panel, "sync", "1");
		g_free(error);
		error = panel_get(panel, "error");
	}
	if (*error)
		return problem("BUSY", "%s", error);
	if (!strcmp(refreshes, "0"))
		return ok("BUSY", "idle after a reset; 'epaperctl test-pattern' tries a refresh");
	if (too_short)
		warning("refresh", too_short);
	return ok("BUSY", "it followed each refresh (%s full)", refreshes);
}

static bool check_card(const struct panel *panel)
{
	g_autofree char *refusal = NULL;
	int fd = open_card(panel, &refusal);

	if (fd < 0)
		return problem("card", "%s", refusal);
	close(fd);
	return ok("card", "free to draw on");
}

static bool check_pins(const char *path, const char *pins)
{
	g_autofree char *lost = describe_lost_pin(path);

	if (lost)
		return problem("pins", "%s", lost);
	if (!can_see_pin_mux())
		return ok("pins", "%s; not checked for another driver's use, which needs sudo and debugfs",
			  pins);
	return ok("pins", "%s", pins);
}

static void check_vcom(const char *path)
{
	g_autofree char *compatible = read_text(path, "of_node/compatible");
	g_autofree char *vcom = first_match(path, "of_node/vcom-microvolt");

	if (!vcom && !g_strcmp0(compatible, "ite,it8951"))
		warning("vcom", "none is set, so the IT8951 keeps the voltage that it has stored, which may not suit this glass; for -1.50 V on the panel's ribbon, run 'sudo epaper-setup --set vcom=1500000'");
}

static bool check_device(char *path, const char *release)
{
	struct panel panel = { g_path_get_basename(path), path };
	g_autofree char *bound = first_match(path, "epaper");
	g_autofree char *pins = describe_pins(path);

	ok("device", "%s is %s", panel.device, read_text(path, "of_node/compatible"));
	if (!bound && !check_module(path, release))
		return false;
	if (!bound) {
		problem("pins", "the driver refused %s (%s); its message names the cause",
			panel.device, pins);
		print_pin_holders(path, "        ");
		print_kernel_log(panel.device, "        log: ");
		return false;
	}
	ok("module", "it drives %s as %s", panel.device, panel_get(&panel, "panel"));
	if (!check_pins(path, pins))
		return false;
	check_vcom(path);
	if (!strcmp(panel_get(&panel, "splash"), "1"))
		warning("splash", "Plymouth may draw, which spends the budget and replaces the picture; splash=0 stops that");
	return check_busy(&panel) && check_card(&panel);
}

enum exit_code doctor(void)
{
	struct utsname system;
	glob_t found;
	bool good;

	uname(&system);
	ok("system", "%s, Linux %s, %s",
	   read_text("/sys/firmware/devicetree/base", "model") ?: "unknown board", system.release,
	   system.machine);

	/* Bound or not, these are the SPI devices with a BUSY line. */
	glob("/sys/bus/spi/devices/*/of_node/busy-gpios", 0, NULL, &found);
	good = check_config(found.gl_pathc);
	if (good && !found.gl_pathc)
		good = problem("device", "the overlay is not in force; reboot, and if that does not help read the boot loader's messages (on a Pi: 'sudo vclog -m')");
	for (size_t i = 0; good && i < found.gl_pathc; i++) {
		*strstr(found.gl_pathv[i], "/of_node") = '\0';
		good = check_device(found.gl_pathv[i], system.release);
	}
	if (good && place_console(false))
		good = problem("console", "it is on a display where it is not wanted; run 'sudo epaperctl console'");
	globfree(&found);
	return good ? EXIT_OK : EXIT_TROUBLE;
}
