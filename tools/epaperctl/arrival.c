// SPDX-License-Identifier: GPL-2.0-only
/* Waiting, early in a boot, for a panel whose driver has not started yet. */

#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "epaperctl.h"

#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define PATIENCE_S	30
#define POLL_US		(G_USEC_PER_SEC / 10)

/* nftw() hands its callback no pointer of ours. */
static unsigned int described;

static int visit_node(const char *path, const struct stat *stat, int type, struct FTW *place)
{
	g_autofree char *status = NULL, *compatible = NULL;

	if (type != FTW_D)
		return FTW_CONTINUE;
	status = read_text(path, "status");
	if (status && !g_str_has_prefix(status, "ok"))
		return FTW_SKIP_SUBTREE;
	compatible = read_text(path, "compatible");
	described += compatible && is_panel_compatible(compatible);
	return FTW_CONTINUE;
}

/* The SPI controller's driver may be late too, so the SPI devices cannot be counted instead. */
static unsigned int panels_in_device_tree(void)
{
	/* Once is enough: reading the whole tree at each poll would slow the boot. */
	if (!described)
		nftw(DEVICE_TREE, visit_node, 16, FTW_PHYS | FTW_ACTIONRETVAL);
	return described;
}

/* The last step of our udev rule, after the saved settings, opens the files to the video group. */
static bool is_ready(const struct panel *panel)
{
	g_autofree char *modes = first_match(panel->path, "drm/card*/card*-SPI-*/modes");
	g_autofree char *sync = g_build_filename(panel->path, "epaper", "sync", NULL);
	struct stat file;

	if (!modes || stat(sync, &file))
		return false;
	return (file.st_mode & 0020) || access("/run/udev/queue", F_OK);
}

static bool is_still_to_come(const char *choice)
{
	g_autoptr(GPtrArray) panels = all_panels();
	unsigned int others = 0;

	for (guint i = 0; i < panels->len; i++) {
		if (!is_ready(panels->pdata[i]))
			continue;
		if (!choice || answers_to(panels->pdata[i], choice))
			return false;
		others++;
	}
	return panels_in_device_tree() > others;
}

/* Returns when the panel is ready, or cannot be expected; choose_panel() then has the verdict. */
void await_panel(const char *choice, bool quiet)
{
	gint64 deadline = g_get_monotonic_time() + PATIENCE_S * G_USEC_PER_SEC;

	while (is_still_to_come(choice) && g_get_monotonic_time() < deadline) {
		if (!quiet && isatty(STDERR_FILENO))
			fprintf(stderr, "Waiting up to %d s for the panel's driver to start.\n",
				PATIENCE_S);
		quiet = true;
		g_usleep(POLL_US);
	}
}

/* For the commands that a script may run at boot, before the driver has started. */
struct panel *expected_panel(const struct options *options)
{
	await_panel(options->panel, options->quiet);
	return choose_panel(options->panel);
}
