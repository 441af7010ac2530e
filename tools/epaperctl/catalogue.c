// SPDX-License-Identifier: GPL-2.0-only
/* What is known of a panel by its name alone: drivers/catalogue.tsv, compiled in. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

/* The first names the columns. */
static const char * const rows[] = {
#include "catalogue.inc"
};

static char *cell(const char *row, const char *column)
{
	g_auto(GStrv) columns = g_strsplit(rows[0], "\t", -1);
	g_auto(GStrv) cells = g_strsplit(row, "\t", -1);

	for (int i = 0; columns[i]; i++)
		if (!strcmp(columns[i], column))
			return g_strdup(cells[i]);
	g_assert_not_reached();
}

/* Makes epd2in13_V4, 2.13" V4 and 2in13-v4 the same. */
static char *fold(const char *text)
{
	GString *folded = g_string_new(NULL);

	for (const char *at = text; *at; at++) {
		if (*at == '.' && at > text && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(at[1]))
			g_string_append(folded, "in");
		else if (g_ascii_isalnum(*at))
			g_string_append_c(folded, g_ascii_tolower(*at));
	}
	g_string_replace(folded, "inch", "", 0);
	g_string_replace(folded, "epaper", "", 0);
	g_string_replace(folded, "epd", "", 0);
	return g_string_free(folded, FALSE);
}

/* Takes the vendor's spelling too. Returns NULL for an unknown panel. */
char *catalogue_cell(const char *panel, const char *column)
{
	g_autofree char *wanted = fold(panel);

	for (size_t i = 1; i < G_N_ELEMENTS(rows); i++) {
		g_autofree char *name = g_strndup(rows[i], strcspn(rows[i], "\t"));
		g_autofree char *folded = fold(name);
		const char *model = g_str_has_prefix(folded, "waveshare") ? folded + 9 : folded;

		if (!strcmp(folded, wanted) || !strcmp(model, wanted))
			return cell(rows[i], column);
	}
	return NULL;
}

static char *describe(const char *row)
{
	g_autofree char *size = g_strconcat(cell(row, "width"), "x", cell(row, "height"), NULL);

	return g_strdup_printf("%-30s %-10s %-7s %-12s %s", cell(row, "name"),
			       strcmp(cell(row, "controller"), "it8951") ? size : "any",
			       cell(row, "colors"), cell(row, "controller"), cell(row, "label"));
}

/* Prints the panels that have each of the words. */
void search_catalogue(char **words)
{
	int found = 0;

	for (size_t i = 1; i < G_N_ELEMENTS(rows); i++) {
		g_autofree char *line = describe(rows[i]);
		g_autofree char *folded = fold(line);
		bool matches = true;

		for (char **word = words; *word; word++)
			matches &= !!strstr(folded, fold(*word));
		if (matches)
			found += puts(g_strchomp(line)) >= 0;
	}
	if (!found)
		die(EXIT_NO_PANEL, "no panel matches '%s'; try its size alone, such as 2.13",
		    g_strjoinv(" ", words));
}
