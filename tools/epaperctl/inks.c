// SPDX-License-Identifier: GPL-2.0-only
/* An owner's own inks: a file of lines such as "red #9c484b". docs/pictures.md has the format. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

#define FORMAT_VERSION	"1"

/* A name and a value, which editors may have set apart with a no-break space. */
#define SPACE		"(?:\\s|\xc2\xa0)"
#define ENTRY		"^" SPACE "*([a-z]+)(?:" SPACE "|[=:,])+(#?\\w+)(?:" SPACE "+#.*|" SPACE "*)$"
#define COMMENT		"^" SPACE "*(#|$)"

/* Every ink is measured against the white, so no channel of the white may be near zero. */
#define LEAST_WHITE	32

static const struct {
	const char *name;
	uint32_t ink;
} names[] = {
	{ "black", BLACK }, { "white", WHITE }, { "red", RED }, { "yellow", YELLOW },
	{ "green", GREEN }, { "blue", BLUE }, { "orange", ORANGE },
};

static uint32_t parse_name(const char *name, const char *place)
{
	for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
		if (!g_ascii_strcasecmp(names[i].name, name))
			return names[i].ink;
	die(EXIT_TROUBLE, "%s: '%s' is none of black, white, red, yellow, green, blue and orange",
	    place, name);
}

static uint32_t parse_color(const char *text, const char *place)
{
	if (!g_regex_match_simple("^#?[[:xdigit:]]{6}$", text, G_REGEX_RAW, 0))
		die(EXIT_TROUBLE, "%s: '%s' is not six hex digits, such as #9c484b", place, text);
	return strtoul(text + (*text == '#'), NULL, 16);
}

static void take_line(const char *line, const char *place, const struct palette *palette,
		      uint32_t *seen)
{
	g_auto(GStrv) parts = g_regex_split_simple(ENTRY, line, G_REGEX_RAW | G_REGEX_CASELESS, 0);
	uint32_t ink, color;

	if (g_strv_length(parts) < 3)
		die(EXIT_TROUBLE, "%s: expected an ink and its colour, such as 'red #9c484b'",
		    place);
	if (!g_ascii_strcasecmp(parts[1], "version")) {
		if (strcmp(parts[2], FORMAT_VERSION))
			die(EXIT_TROUBLE, "%s: this epaperctl reads version %s, not %s", place,
			    FORMAT_VERSION, parts[2]);
		return;
	}
	ink = parse_name(parts[1], place);
	color = parse_color(parts[2], place);
	for (int i = 0; i < palette->count; i++)
		if (palette->inks[i] == ink)
			seen[i] = color;
	if (!is_ink(palette, ink))
		fprintf(stderr, "epaperctl: %s: ignored, since this glass has no %s\n", place,
			parts[1]);
}

static bool white_is_usable(const uint32_t *seen)
{
	for (int i = 0; i < 3; i++)
		if (channel_of(seen[1], i) < MAX(LEAST_WHITE, channel_of(seen[0], i) + 1))
			return false;
	return true;
}

/*
 * Returns @palette as @file says that it looks. Without a @file it takes the one that is saved for
 * @device, such as spi0.0, if there is one. The result lives as long as the program.
 */
const struct palette *with_own_inks(const struct palette *palette, const char *file,
				    const char *device)
{
	g_autofree char *path = NULL;
	g_auto(GStrv) lines = NULL;
	struct palette *own;
	uint32_t *seen;

	if (!file && !device)
		return palette;
	path = file ? g_strdup(file) : g_strdup_printf("%s/%s.inks", SETTINGS_DIRECTORY, device);
	lines = read_lines(path, !file);
	seen = g_memdup2(palette->seen ?: palette->inks, palette->count * sizeof(*seen));
	for (int i = 0; lines[i]; i++) {
		g_autofree char *place = g_strdup_printf("%s:%d", path, i + 1);

		if (!g_regex_match_simple(COMMENT, lines[i], G_REGEX_RAW, 0))
			take_line(lines[i], place, palette, seen);
	}
	if (!white_is_usable(seen))
		die(EXIT_TROUBLE,
		    "%s: white #%06x is too dark; it must be lighter than black #%06x in red, green and blue",
		    path, seen[1], seen[0]);
	own = g_memdup2(palette, sizeof(*own));
	own->seen = seen;
	return own;
}
