// SPDX-License-Identifier: GPL-2.0-only
/* Reading back what the panel shows. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "epaperctl.h"

static char *refreshes(const struct panel *panel)
{
	return g_strconcat(panel_get(panel, "full_refreshes"), " ",
			   panel_get(panel, "partial_refreshes"), NULL);
}

static void G_GNUC_NORETURN refuse(const char *path)
{
	if (errno == ENODATA)
		die(EXIT_TROUBLE, "nothing is known to be on the glass: draw something first");
	if (errno == EACCES)
		die(EXIT_TROUBLE, "no permission for %s: use sudo, or join the video group", path);
	die(EXIT_TROUBLE, "cannot read %s: %m", path);
}

static struct picture read_glass(const struct panel *panel)
{
	g_autofree char *path = g_build_filename(panel->path, "epaper", "glass", NULL);
	FILE *file = fopen(path, "rb");
	struct picture picture;
	int width, height;
	guint8 rgb[3];

	if (!file || fscanf(file, "P6 %d %d 255%*c", &width, &height) != 2)
		refuse(path);
	picture = blank_picture(width, height);
	for (int i = 0; i < width * height; i++) {
		if (!fread(rgb, sizeof(rgb), 1, file))
			refuse(path);
		picture.pixels[i] = rgb[0] << 16 | rgb[1] << 8 | rgb[2];
	}
	fclose(file);
	return picture;
}

/* The file comes a page at a time, so a refresh that ends meanwhile would tear it. */
struct picture screenshot(const struct panel *panel)
{
	for (int tries = 1;; tries++) {
		g_autofree char *before = refreshes(panel);
		struct picture picture = read_glass(panel);
		g_autofree char *after = refreshes(panel);

		if (!strcmp(before, after) || tries == 10)
			return picture;
		g_free(picture.pixels);
	}
}
