// SPDX-License-Identifier: GPL-2.0-only
/* One block to paste into a bug report. It has no host name, user, address or serial number. */

#include <stdio.h>
#include <string.h>

#include "epaperctl.h"

static char *system_name(void)
{
	return g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME) ?: g_strdup("unknown system");
}

static void print_steps(const struct panel *panel)
{
	g_autofree char *card = first_match(panel->path, "drm/card*");
	g_autofree char *file = g_strconcat(card ? strrchr(card, 'd') + 1 : "", "/steps", NULL);
	g_autofree char *steps = read_text("/sys/kernel/debug/dri", file);

	puts(steps ?: "(run this with sudo, and with debugfs mounted, to see how long BUSY took)");
}

enum exit_code doctor_report(void)
{
	g_autoptr(GPtrArray) panels = all_panels();
	enum exit_code code;

	printf("```\nepaperctl %s, driver %s, %s\n", VERSION,
	       read_text("/sys/module/drm_epaper", "version") ?: "not loaded", system_name());
	code = doctor();
	for (guint i = 0; i < panels->len; i++) {
		const struct panel *panel = panels->pdata[i];

		putchar('\n');
		print_status(panel, false);
		putchar('\n');
		print_steps(panel);
		print_kernel_log(panel->device, "log: ");
	}
	puts("```");
	return code;
}
