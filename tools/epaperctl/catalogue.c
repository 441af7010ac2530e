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

/* @panel is a name as find_name() gives it. Returns NULL for any other text. */
char *catalogue_cell(const char *panel, const char *column)
{
	g_autofree char *start = g_strconcat(panel, "\t", NULL);

	for (size_t i = 1; i < G_N_ELEMENTS(rows); i++)
		if (g_str_has_prefix(rows[i], start))
			return cell(rows[i], column);
	return NULL;
}

bool is_panel_compatible(const char *compatible)
{
	g_autofree char *whole_cell = g_strconcat("\t", compatible, "\t", NULL);

	for (size_t i = 1; strchr(compatible, ',') && i < G_N_ELEMENTS(rows); i++)
		if (strstr(rows[i], whole_cell))
			return true;
	return false;
}

/* A line of "epaperctl panels". */
char *describe_panel(const char *panel)
{
	g_autofree char *width = catalogue_cell(panel, "width");
	g_autofree char *height = catalogue_cell(panel, "height");
	g_autofree char *colors = catalogue_cell(panel, "colors");
	g_autofree char *controller = catalogue_cell(panel, "controller");
	g_autofree char *label = catalogue_cell(panel, "label");
	g_autofree char *size = g_strconcat(width, "x", height, NULL);

	return g_strdup_printf("%-30s %-10s %-7s %-12s %s", panel,
			       strcmp(controller, "it8951") ? size : "any", colors, controller,
			       label);
}

void list_catalogue(void)
{
	for (size_t i = 1; i < G_N_ELEMENTS(rows); i++) {
		g_autofree char *name = cell(rows[i], "name"), *line = describe_panel(name);

		puts(line);
	}
}
