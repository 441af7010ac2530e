// SPDX-License-Identifier: GPL-2.0-only
/* Showing, changing, saving and restoring a panel's settings. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "epaperctl.h"

static const char * const facts[] = {
	"panel", "colors", "refresh_kinds", "state", "error", "next_refresh_ms", "full_refreshes",
	"partial_refreshes", "next_try_ms", "last_full_ms", "usual_full_ms",
};

#define WORDS(...)	.words = (const char * const[]){ __VA_ARGS__, NULL }

/* The driver has the last word. With these, most refusals come before the first write. */
static const struct setting {
	const char *name;
	unsigned int least, most;
	/* NULL for a number. */
	const char * const *words;
} settings[] = {
	{ "mode", WORDS("auto", "full", "fast", "gray") },
	{ "dither", WORDS("none", "ordered") },
	{ "threshold", .least = 1, .most = 255 },
	{ "invert", WORDS("0", "1") },
	{ "border", WORDS("white", "black", "red", "floating", "green", "blue", "yellow",
			  "orange") },
	{ "console", WORDS("0", "1") },
	{ "splash", WORDS("0", "1") },
	{ "interval_s", .most = 86400 },
	{ "burst", .least = 1, .most = 1000 },
	{ "clean_after", .most = 10000 },
	{ "clean_above", .most = 100 },
	{ "max_age_s", .most = 31622400 },
	{ "settle_ms", .most = 60000 },
	{ "blink_ms", .most = 60000 },
	{ "min_interval_ms", .most = 86400000 },
	{ "on_shutdown", WORDS("keep", "clear") },
	{ "remember", WORDS("0", "1") },
};

void list_panels(void)
{
	g_autoptr(GPtrArray) panels = all_panels();

	if (!panels->len)
		choose_panel(NULL);
	for (guint i = 0; i < panels->len; i++) {
		struct panel *panel = panels->pdata[i];
		int width, height;

		panel_size(panel, &width, &height);
		printf("%s  %s  %dx%d  %s  %s  %s\n", panel->device, panel_get(panel, "panel"),
		       width, height, panel_node(panel, "drm/card*", "/dev/dri"),
		       panel_node(panel, "graphics/fb*", "/dev") ?: "-", panel_get(panel, "state"));
	}
}

static void print_field(const char *name, const char *value, bool json)
{
	static bool started;
	g_autofree char *escaped = g_strescape(value, NULL);
	bool number = g_regex_match_simple("^-?[0-9]+$", value, G_REGEX_RAW, 0);

	if (!json)
		printf("%-18s %s\n", name, value);
	else
		printf("%s\n  \"%s\": %s%s%s", started ? "," : "{", name, number ? "" : "\"",
		       escaped, number ? "" : "\"");
	started = true;
}

void print_status(const struct panel *panel, bool json)
{
	int width, height;

	panel_size(panel, &width, &height);
	print_field("device", panel->device, json);
	print_field("card", panel_node(panel, "drm/card*", "/dev/dri"), json);
	print_field("fbdev", panel_node(panel, "graphics/fb*", "/dev") ?: "", json);
	print_field("width", g_strdup_printf("%d", width), json);
	print_field("height", g_strdup_printf("%d", height), json);
	for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
		print_field(facts[i], panel_get(panel, facts[i]), json);
	for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
		print_field(settings[i].name, panel_get(panel, settings[i].name), json);
	if (json)
		puts("\n}");
}

/* Splits "KEY = VALUE"; returns the setting, or NULL if there is none of that name. */
static const struct setting *parse(const char *assignment, char **value)
{
	g_auto(GStrv) parts = g_strsplit(assignment, "=", 2);

	if (g_strv_length(parts) != 2)
		return NULL;
	*value = g_strdup(g_strstrip(parts[1]));
	for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
		if (!strcmp(settings[i].name, g_strstrip(parts[0])))
			return &settings[i];
	return NULL;
}

static bool takes(const struct setting *setting, const char *value)
{
	if (setting->words)
		return g_strv_contains(setting->words, value);
	return g_ascii_string_to_unsigned(value, 10, setting->least, setting->most, NULL, NULL);
}

static char *describe_values(const struct setting *setting)
{
	GString *text = g_string_new(NULL);

	if (!setting->words)
		g_string_printf(text, "%u to %u", setting->least, setting->most);
	for (const char * const *word = setting->words; word && *word; word++)
		g_string_append_printf(text, "%s%s", !text->len ? "" : word[1] ? ", " : " or ",
				       *word);
	return g_string_free(text, FALSE);
}

/* Returns NULL, or why no panel would take the assignment. */
static char *check(const char *assignment)
{
	g_autofree char *value = NULL;
	const struct setting *setting = parse(assignment, &value);

	if (!setting)
		return g_strdup_printf("'%s' is not KEY=VALUE with a key that 'man epaperctl' lists",
				       assignment);
	if (!takes(setting, value))
		return g_strdup_printf("%s takes %s, not '%s'", setting->name,
				       describe_values(setting), value);
	return NULL;
}

/* Returns NULL, or why the checked assignment was refused. */
static char *apply(const struct panel *panel, const char *assignment)
{
	g_autofree char *value = NULL;
	const struct setting *setting = parse(assignment, &value);
	int error = panel_try_set(panel, setting->name, value);

	if (error == EOPNOTSUPP)
		return g_strdup_printf("this panel cannot do %s=%s", setting->name, value);
	if (error == EACCES)
		return g_strdup("no permission: use sudo, or join the video group");
	return error ? g_strdup_printf("%s: %s", setting->name, g_strerror(error)) : NULL;
}

static char *saved_path(const struct panel *panel)
{
	return g_strdup_printf("%s/%s.conf", SETTINGS_DIRECTORY, panel->device);
}

/* Returns a line without its comment. */
static char *content(const char *line)
{
	return g_strstrip(g_strndup(line, strcspn(line, "#")));
}

static bool assigns_any(const char *line, char **assignments)
{
	char *value;
	const struct setting *setting = parse(content(line), &value);

	for (; setting && *assignments; assignments++)
		if (parse(*assignments, &value) == setting)
			return true;
	return false;
}

/* Returns NULL, or why it failed. Lines about other settings, and comments, stay. */
static char *save_settings(const struct panel *panel, GStrv lines, char **assignments)
{
	g_autoptr(GString) text = g_string_new(NULL);
	GError *error = NULL;

	for (char **line = lines; *line; line++)
		if (!assigns_any(*line, assignments))
			g_string_append_printf(text, "%s\n", *line);
	for (char **assignment = assignments; *assignment; assignment++) {
		char *value;
		const char *name = parse(*assignment, &value)->name;

		if (!assigns_any(*assignment, assignment + 1))
			g_string_append_printf(text, "%s=%s\n", name, panel_get(panel, name));
	}

	g_mkdir_with_parents(SETTINGS_DIRECTORY, 0755);
	if (g_file_set_contents(saved_path(panel), text->str, text->len, &error))
		return NULL;
	return g_strdup_printf("cannot save (--save needs sudo): %s", error->message);
}

/* All or nothing: a refusal that could not be foreseen puts the earlier values back. */
void change_settings(const struct panel *panel, char **assignments, bool save)
{
	int turn = take_turn(panel);
	g_auto(GStrv) lines = save ? read_lines(saved_path(panel), true) : NULL;
	char *before[G_N_ELEMENTS(settings)];
	char *refusal = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
		before[i] = panel_get(panel, settings[i].name);
	for (char **assignment = assignments; *assignment && !refusal; assignment++)
		refusal = check(*assignment);
	for (char **assignment = assignments; *assignment && !refusal; assignment++)
		refusal = apply(panel, *assignment);
	if (!refusal && save)
		refusal = save_settings(panel, lines, assignments);
	if (!refusal) {
		close(turn);
		return;
	}

	for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
		panel_try_set(panel, settings[i].name, before[i]);
	die(EXIT_TROUBLE, "%s", refusal);
}

/* One bad line does not keep the others from being applied. */
enum exit_code restore_settings(const struct panel *panel)
{
	g_autofree char *path = saved_path(panel);
	g_auto(GStrv) lines = read_lines(path, true);
	enum exit_code code = EXIT_OK;

	for (int i = 0; lines[i]; i++) {
		g_autofree char *assignment = content(lines[i]);
		g_autofree char *refusal = NULL;

		if (*assignment)
			refusal = check(assignment) ?: apply(panel, assignment);
		if (refusal) {
			fprintf(stderr, "epaperctl: %s:%d: %s\n", path, i + 1, refusal);
			code = EXIT_TROUBLE;
		}
	}
	return code;
}
