// SPDX-License-Identifier: GPL-2.0-only
/* Text files that users edit. */

#include <string.h>

#include "epaperctl.h"

/* The file's lines, however an editor ended or encoded them. */
GStrv read_lines(const char *path, bool may_be_missing)
{
	g_autofree char *data = NULL, *text = NULL;
	GError *error = NULL;
	gsize size;

	if (!g_file_get_contents(path, &data, &size, &error)) {
		if (!may_be_missing || error->code != G_FILE_ERROR_NOENT)
			die(EXIT_TROUBLE, "%s", error->message);
		g_error_free(error);
		return g_new0(char *, 1);
	}
	if (memchr(data, 0, size))
		die(EXIT_TROUBLE, "%s is not plain text; save it as UTF-8", path);
	text = g_strdup(g_strchomp(data) + (g_str_has_prefix(data, "\xef\xbb\xbf") ? 3 : 0));
	return g_regex_split_simple("\r\n?|\n", text, G_REGEX_RAW, 0);
}
