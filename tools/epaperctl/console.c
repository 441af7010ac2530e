// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the text console on a display that shows it, in a font that suits the display. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>
#include <linux/vt.h>

#include "epaperctl.h"

enum display { ABSENT, SILENT_PANEL, MONITOR, ASKING_PANEL };

static enum display display_of(int number)
{
	g_autofree char *path = g_strdup_printf("/sys/class/graphics/fb%d", number);
	g_autofree char *console = read_text(path, "device/epaper/console");

	if (access(path, F_OK))
		return ABSENT;
	return !console ? MONITOR : atoi(console) ? ASKING_PANEL : SILENT_PANEL;
}

static bool is_panel(int number)
{
	enum display display = display_of(number);

	return display == SILENT_PANEL || display == ASKING_PANEL;
}

/* Returns the number of the display that the console belongs on, or -1. */
static int best_display(void)
{
	int best = 0;

	for (int number = 1; number < FB_MAX; number++)
		if (display_of(number) > display_of(best))
			best = number;
	return display_of(best) >= MONITOR ? best : -1;
}

static int open_display(int number)
{
	g_autofree char *node = g_strdup_printf("/dev/fb%d", number);

	return number < 0 ? -1 : open(node, O_RDONLY | O_CLOEXEC);
}

/* Returns the number of the display that a terminal is on, or -1. */
static int shown_on(int fd, int terminal)
{
	struct fb_con2fbmap map = { .console = terminal };

	return ioctl(fd, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

/* A panel that has a terminal already was given it on purpose, and gets no more. */
static bool wants_all(int fd, int target)
{
	for (int terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++)
		if (shown_on(fd, terminal) == target)
			return false;
	return display_of(target) == ASKING_PANEL;
}

/* Also on a panel that does not show the console, so that console=1 draws only once. */
static void fit_fonts(void)
{
	int fd = -1;

	for (int number = 0; fd < 0 && number < FB_MAX; number++)
		fd = open_display(number);
	for (int terminal = 1; fd >= 0 && terminal <= MAX_NR_CONSOLES; terminal++)
		if (is_panel(shown_on(fd, terminal)))
			fit_font(terminal, shown_on(fd, terminal));
	if (fd >= 0)
		close(fd);
}

/* Returns how many terminals are on the wrong display, having moved them if asked to. */
int place_console(bool move)
{
	int target = best_display(), fd = open_display(target), misplaced = 0;
	bool all = fd >= 0 && wants_all(fd, target);

	for (int terminal = 1; fd >= 0 && terminal <= MAX_NR_CONSOLES; terminal++) {
		struct fb_con2fbmap map = { terminal, target };
		int now = shown_on(fd, terminal);

		if (now < 0 || (!all && display_of(now) != SILENT_PANEL))
			continue;
		if (!move || ioctl(fd, FBIOPUT_CON2FBMAP, &map))
			misplaced++;
		else if (is_panel(now) || is_panel(target))
			fit_font(terminal, target);
	}
	if (fd >= 0)
		close(fd);
	if (move)
		fit_fonts();
	return misplaced;
}
