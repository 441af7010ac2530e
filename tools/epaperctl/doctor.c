// SPDX-License-Identifier: GPL-2.0-only
/* Walks from config.txt to BUSY, and stops at the first thing that is wrong. */

#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "epaperctl.h"

#define BOOT	"/boot/firmware"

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

static bool check_overlay_file(const char *line)
{
	const char *name = line + strlen("dtoverlay=");
	g_autofree char *file = g_strdup_printf("%s/overlays/%.*s.dtbo", BOOT,
						(int)strcspn(name, ",: \t"), name);

	if (strlen(line) > 98)
		return problem("config.txt", "the firmware reads only 98 characters of: %s", line);
	ok("config.txt", "%s", line);
	if (access(file, F_OK))
		return problem("overlay", "there is no %s; check the name, or run 'sudo epaper-setup'",
			       file);
	return ok("overlay", "%s", file);
}

static bool check_config(bool have_device)
{
	g_autofree char *text = read_text(BOOT, "config.txt");
	g_auto(GStrv) lines = g_strsplit_set(text ?: "", "\r\n", -1);
	const char *section = "[all]";
	bool ours = false;
	int found = 0;

	for (char **each = lines; *each; each++) {
		const char *line = g_strstrip(*each);

		if (g_str_has_prefix(line, "\xef\xbb\xbf"))
			line += 3;
		/* A comment is the user's own, and must stay out of a report. */
		(*each)[strcspn(*each, "#")] = '\0';
		g_strchomp(*each);
		if (line[0] == '[')
			section = line;
		if (g_str_has_prefix(line, "dtoverlay=spi0-0cs") && !have_device)
			return problem("config.txt", "'%s' takes the chip select away; remove it",
				       line);
		if (g_str_has_prefix(line, "dtoverlay="))
			ours = g_str_has_prefix(line, "dtoverlay=epaper-");
		if (ours && g_str_has_prefix(line, "dtparam="))
			ok("config.txt", "%s", line);
		if (!g_str_has_prefix(line, "dtoverlay=epaper-"))
			continue;
		if (!have_device && g_ascii_strncasecmp(section, "[all]", 5))
			return problem("config.txt", "'%s' stands under %s; move it under [all]",
				       line, section);
		if (!check_overlay_file(line))
			return false;
		found++;
	}
	if (found || have_device)
		return found || ok("config.txt", "no line there, but a panel is set up another way");
	if (!text)
		return problem("config.txt", "there is none in " BOOT "; on other boards, put the panel in the device tree");
	return problem("config.txt", "it has no dtoverlay=epaper- line; run 'sudo epaper-setup PANEL' and reboot");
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
		return problem("module", "none is built for Linux %s; install linux-headers-%s and run 'sudo dkms autoinstall'",
			       release, release);
	found += strlen(wanted);
	module = g_strndup(found, strcspn(found, "\n"));
	loaded = first_match("/sys/module", module);
	if (!loaded)
		return problem("module", "%s is not loaded; run 'sudo modprobe %s' and read its error",
			       module, module);
	return ok("module", "%s", module);
}

static char *describe_pins(const char *path)
{
	static const char * const names[] = { "reset", "dc", "busy", "enable" };
	GString *text = g_string_new(NULL);

	for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
		g_autofree char *file = g_strdup_printf("%s/of_node/%s-gpios", path, names[i]);
		g_autofree guint32 *cells = NULL;
		gsize size;

		g_string_append_printf(text, "%s%s ", i ? ", " : "", names[i]);
		if (g_file_get_contents(file, (char **)&cells, &size, NULL) && size >= 8 &&
		    cells[0])
			g_string_append_printf(text, "%u", GUINT32_FROM_BE(cells[1]));
		else
			g_string_append(text, "none");
	}
	return g_string_free(text, FALSE);
}

static bool check_busy(const struct panel *panel)
{
	g_autofree char *error = panel_get(panel, "error");
	g_autofree char *refreshes = NULL;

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
		print_kernel_log(panel.device, "        log: ");
		return false;
	}
	ok("module", "it drives %s as %s", panel.device, panel_get(&panel, "panel"));
	ok("pins", "%s", pins);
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
		good = problem("device", "the overlay is not in force; reboot, and if that does not help see 'sudo vclog -m'");
	for (size_t i = 0; good && i < found.gl_pathc; i++) {
		*strstr(found.gl_pathv[i], "/of_node") = '\0';
		good = check_device(found.gl_pathv[i], system.release);
	}
	globfree(&found);
	return good ? EXIT_OK : EXIT_TROUBLE;
}
