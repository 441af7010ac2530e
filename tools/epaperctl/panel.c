// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels in sysfs, and talking to their files. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "epaperctl.h"

/* Returns the file without its last newline, or NULL. */
char *read_text(const char *directory, const char *name)
{
	g_autofree char *path = g_build_filename(directory, name, NULL);
	char *text;

	return g_file_get_contents(path, &text, NULL, NULL) ? g_strchomp(text) : NULL;
}

/* Returns the first path that matches, or NULL. */
char *first_match(const char *directory, const char *pattern)
{
	g_autofree char *full = g_build_filename(directory, pattern, NULL);
	char *path = NULL;
	glob_t found;

	if (!glob(full, 0, NULL, &found))
		path = g_strdup(found.gl_pathv[0]);
	globfree(&found);
	return path;
}

GPtrArray *all_panels(void)
{
	GPtrArray *panels = g_ptr_array_new();
	glob_t found;

	glob("/sys/bus/spi/devices/*/epaper", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct panel *panel = g_new(struct panel, 1);

		panel->path = g_path_get_dirname(found.gl_pathv[i]);
		panel->device = g_path_get_basename(panel->path);
		g_ptr_array_add(panels, panel);
	}
	globfree(&found);
	return panels;
}

char *panel_get(const struct panel *panel, const char *name)
{
	g_autofree char *directory = g_build_filename(panel->path, "epaper", NULL);
	char *text = read_text(directory, name);

	if (!text)
		die(EXIT_NO_PANEL, "cannot read %s/%s: %m", directory, name);
	return text;
}

/* Returns 0 or an errno value. */
int panel_try_set(const struct panel *panel, const char *name, const char *value)
{
	g_autofree char *path = g_build_filename(panel->path, "epaper", name, NULL);
	g_autofree char *line = g_strconcat(value, "\n", NULL);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int error = fd < 0 || write(fd, line, strlen(line)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	return error;
}

void check_set(const char *name, int error)
{
	if (error == EACCES)
		die(EXIT_TROUBLE, "no permission for %s: use sudo, or join the video group", name);
	if (error)
		die(EXIT_TROUBLE, "cannot write %s: %s", name, g_strerror(error));
}

void panel_set(const struct panel *panel, const char *name, const char *value)
{
	check_set(name, panel_try_set(panel, name, value));
}

/*
 * Waits until no other epaperctl or Python program is drawing on the panel or changing its
 * settings. Closing the returned descriptor ends the turn. Anyone may lock a directory that
 * they can read, even where /sys is read-only.
 */
int take_turn(const struct panel *panel)
{
	g_autofree char *path = g_build_filename(panel->path, "epaper", NULL);
	int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	while (flock(fd, LOCK_EX) && errno == EINTR)
		;
	return fd;
}

/* The node in /dev that belongs to an entry below the device, or NULL. */
char *panel_node(const struct panel *panel, const char *pattern, const char *directory)
{
	g_autofree char *entry = first_match(panel->path, pattern);

	return entry ? g_strconcat(directory, strrchr(entry, '/'), NULL) : NULL;
}

bool answers_to(const struct panel *panel, const char *choice)
{
	g_autofree char *card = panel_node(panel, "drm/card*", "/dev/dri");
	g_autofree char *fbdev = panel_node(panel, "graphics/fb*", "/dev");
	g_autofree char *name = panel_get(panel, "panel");
	g_autofree char *node = realpath(choice, NULL);

	return !strcmp(choice, panel->device) || !g_strcmp0(find_name(choice), name) ||
	       (node && (!g_strcmp0(node, card) || !g_strcmp0(node, fbdev)));
}

/* The device, such as spi0.0, of the one bound panel that @choice names; or NULL. */
const char *device_of(const char *choice)
{
	g_autoptr(GPtrArray) panels = all_panels();
	const char *device = NULL;
	int matches = 0;

	for (guint i = 0; choice && i < panels->len; i++) {
		struct panel *panel = panels->pdata[i];

		if (answers_to(panel, choice)) {
			device = panel->device;
			matches++;
		}
	}
	return matches == 1 ? device : NULL;
}

struct panel *choose_panel(const char *choice)
{
	g_autoptr(GPtrArray) panels = all_panels();
	g_autoptr(GString) devices = g_string_new(NULL);
	struct panel *chosen = NULL;
	int matches = 0;

	if (!panels->len)
		die(EXIT_NO_PANEL, "there is no e-paper panel; 'epaperctl doctor' finds out why");
	for (guint i = 0; i < panels->len; i++) {
		struct panel *panel = panels->pdata[i];

		g_string_append_printf(devices, "%s%s", i ? ", " : "", panel->device);
		if (!choice || answers_to(panel, choice)) {
			chosen = panel;
			matches++;
		}
	}
	if (!matches && !find_name(choice) && !g_str_has_prefix(choice, "spi") && *choice != '/')
		die(EXIT_NO_PANEL, "%s; the panels here are %s", refuse_name(choice), devices->str);
	if (!matches)
		die(EXIT_NO_PANEL, "'%s' is none of the panels: %s", choice, devices->str);
	if (matches > 1)
		die(EXIT_USAGE, "there are several panels; pick one with --panel: %s",
		    devices->str);
	return chosen;
}

/* Opening the card would make this program its master, and fbdev would lose the display. */
void panel_size(const struct panel *panel, int *width, int *height)
{
	g_autofree char *connector = first_match(panel->path, "drm/card*/card*-SPI-*");
	g_autofree char *modes = connector ? read_text(connector, "modes") : NULL;

	if (!modes || sscanf(modes, "%dx%d", width, height) != 2)
		die(EXIT_NO_PANEL, "%s has no mode yet; try again", panel->device);
}

const struct palette *panel_palette(const struct panel *panel)
{
	g_autofree char *colors = panel_get(panel, "colors");
	g_autofree char *mode = panel_get(panel, "mode");
	g_autofree char *controller = catalogue_cell(panel_get(panel, "panel"), "controller");

	return find_palette(strcmp(mode, "gray") ? colors : "gray", controller) ?:
	       find_palette("bw", NULL);
}
