// SPDX-License-Identifier: GPL-2.0-only
/* Requests that another command serves: say what to run instead. */

#include <string.h>

#include "epaperctl.h"

void refuse_folder_or_url(const char *file)
{
	g_autofree char *quoted = g_shell_quote(file);

	if (g_file_test(file, G_FILE_TEST_IS_DIR) && strcmp(file, "-"))
		die(EXIT_BAD_PICTURE, "%s is a folder; to show its pictures in turn, run: epaperctl slideshow %s",
		    file, quoted);
	if (g_regex_match_simple("^[a-zA-Z][a-zA-Z0-9+.-]*://", file, G_REGEX_RAW, 0) &&
	    !g_file_test(file, G_FILE_TEST_EXISTS))
		die(EXIT_BAD_PICTURE, "show takes a file; for a picture at an address, run: curl -fsSL %s | epaperctl show -",
		    quoted);
}

/* The names are those of overlays/README, and "rotate" for "rotation". */
void refuse_overlay_parameter(const char *assignment)
{
	static const char * const names[] = {
		"rotation", "hflip", "vflip", "speed", "reset_pin", "dc_pin", "busy_pin",
		"busy_low", "power_pin", "no_power", "no_dc", "readable", "vcom", "waveform",
		"thermal_zone", "adafruit", "inky", "buttons", "touch", NULL
	};
	g_autoptr(GString) parameter = g_string_new(assignment);
	g_autofree char *name = NULL;

	g_string_replace(parameter, "rotate=", "rotation=", 1);
	name = g_strndup(parameter->str, strcspn(parameter->str, "="));
	if (!g_strv_contains(names, name) && !g_pattern_match_simple("spi?-?", name))
		return;
	die(EXIT_TROUBLE, "'%s' is a parameter of the overlay, not a setting; run this, and then reboot: sudo epaper-setup --set %s",
	    assignment, g_shell_quote(parameter->str));
}
