// SPDX-License-Identifier: GPL-2.0-only
/*
 * The overlay of another revision can look like success: the controller runs a waveform that
 * is over at once, and draws nothing. Many usual times are estimates, so this only warns.
 */

#include "epaperctl.h"

static double seconds(const struct panel *panel, const char *file_in_ms)
{
	g_autofree char *text = read_text(panel->path, file_in_ms);

	return g_ascii_strtod(text ?: "0", NULL) / 1000;
}

/* Gives NULL unless the last full refresh ended in under a quarter of its usual time. */
char *short_refresh_warning(const struct panel *panel)
{
	double usual = seconds(panel, "epaper/usual_full_ms");
	double took = seconds(panel, "epaper/last_full_ms");
	g_autofree char *name = NULL, *others = NULL;

	if (4 * took >= usual)
		return NULL;
	name = panel_get(panel, "panel");
	others = other_revisions(name);
	return g_strdup_printf("the last full refresh took %.1f s, where %s usually takes %.1f s; if the picture is wrong or missing, the overlay may be for another revision: %s%s",
			       took, name, usual, *others ? "try " : "see 'epaperctl panels'",
			       others);
}
