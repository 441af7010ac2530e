// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's name, from what a person typed. All knowledge of names is in drivers/names.tsv,
 * which scripts/catalogue/words.py explains. epaper_setup/names.py reads that table in the
 * same way, and a test compares the two.
 */

#include <stdio.h>
#include <string.h>

#include "epaperctl.h"

#define MOST_SUGGESTIONS	5
#define DIGITS			"0123456789"

/* The cells of each kind of row, after the one that names the kind. */
enum { PATTERN = 1, REPLACEMENT };
enum { NAME = 1, KEYS, WORDS, OTHERS, REMARK };
enum { ONE_NAME = 1, ANOTHER_NAME, ADVICE };

static const char * const lines[] = {
#include "names.inc"
};

/* The table's rows of one kind, which end with NULL. They live as long as the program. */
static char ***rows(const char *kind)
{
	static GData *known;
	GPtrArray *found = g_datalist_get_data(&known, kind);

	if (!found) {
		found = g_ptr_array_new();
		for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
			if (g_str_has_prefix(lines[i], kind))
				g_ptr_array_add(found, g_strsplit(lines[i], "\t", -1));
		g_ptr_array_add(found, NULL);
		g_datalist_set_data(&known, kind, found);
	}
	return (char ***)found->pdata;
}

static char **row_of(const char *name)
{
	for (char ***panel = rows("panel"); *panel; panel++)
		if (!strcmp((*panel)[NAME], name))
			return *panel;
	return NULL;
}

/* Makes the same words of epd2in13_V4, 2in13-v4 and 2.13inch e-Paper HAT V4. */
static GStrv fold(const char *typed)
{
	g_autofree char *text = g_ascii_strdown(typed, -1);

	for (char ***rule = rows("rule"); *rule; rule++) {
		g_autoptr(GRegex) pattern = g_regex_new((*rule)[PATTERN], G_REGEX_RAW, 0, NULL);
		g_autofree char *replacement = g_strconcat(" ", (*rule)[REPLACEMENT], " ", NULL);
		g_autofree char *old = text;

		text = g_regex_replace(pattern, old, -1, 0, replacement, 0, NULL) ?: g_strdup("");
	}
	return g_regex_split_simple(" +", g_strstrip(text), 0, 0);
}

static const char *with_key(const char *key)
{
	for (char ***panel = rows("panel"); *panel; panel++) {
		g_auto(GStrv) keys = g_strsplit((*panel)[KEYS], " ", -1);

		if (g_strv_contains((const char **)keys, key))
			return (*panel)[NAME];
	}
	return NULL;
}

/* Takes our own names, and the vendors': epd2in13_V4, or GDEY0213B74. Gives NULL for any other. */
const char *find_name(const char *typed)
{
	char **exact = row_of(typed);
	g_autofree char *key = NULL, *first_version = NULL;
	g_auto(GStrv) words = NULL;

	if (exact)
		return exact[NAME];
	words = fold(typed);
	key = g_strjoinv("", words);
	/* Waveshare's modules for its first versions have no suffix, but a box may hold any. */
	if (!g_regex_match_simple("\\din\\d", typed, G_REGEX_CASELESS | G_REGEX_RAW, 0))
		return with_key(key);
	first_version = g_strconcat(key, "v1", NULL);
	return with_key(key) ?: with_key(first_version);
}

static bool fits(const char *typed, const char *word)
{
	if (strlen(typed) < 3 || strchr(typed, '.'))
		return !strcmp(typed, word);
	return strpbrk(typed, DIGITS) ? !!strstr(word, typed) : g_str_has_prefix(word, typed);
}

/* Sizes and part numbers count most, and a word that only starts alike counts least. */
static int word_score(const char *typed, char **panel, bool *fitted)
{
	g_auto(GStrv) words = g_strsplit(panel[WORDS], " ", -1);
	int best = 0;

	for (char **word = words; *word; word++) {
		int alike = 0;

		if (fits(typed, *word)) {
			*fitted = true;
			return strlen(typed) + (strpbrk(typed, DIGITS) ? 10 : 0);
		}
		while (typed[alike] && typed[alike] == (*word)[alike])
			alike++;
		if (alike >= 4)
			best = MAX(best, alike);
	}
	return best;
}

/* The rows of the panels that fit the words best, in the table's order. */
static GPtrArray *nearest(char **words)
{
	GPtrArray *found = g_ptr_array_new();
	int best = 1;

	for (char ***panel = rows("panel"); *panel; panel++) {
		int score = 0;
		bool fitted;

		for (char **word = words; *word; word++)
			score += word_score(*word, *panel, &fitted);
		if (score > best)
			g_ptr_array_set_size(found, 0);
		if (score >= best)
			g_ptr_array_add(found, *panel);
		best = MAX(best, score);
	}
	return found;
}

static char *suggestions(const GPtrArray *found)
{
	GString *text = g_string_new(NULL);

	for (guint i = 0; i < MIN(found->len, MOST_SUGGESTIONS); i++)
		g_string_append_printf(text, "%s%s", i ? ", " : "the nearest are ",
				       ((char **)found->pdata[i])[NAME]);
	g_string_append(text, found->len ? "; " : "");
	return g_string_free(text, FALSE);
}

/* For a name that find_name() does not know. */
char *refuse_name(const char *typed)
{
	g_auto(GStrv) words = fold(typed);
	g_autoptr(GPtrArray) found = nearest(words);
	g_autofree char *advice = suggestions(found);

	return g_strdup_printf("'%s' is no panel's name; %s'epaperctl panels WORDS' searches by what is on the box",
			       typed, advice);
}

/* A shop's title has many words that are no panel's. Those are passed over, unless with a digit. */
static bool has_every_word(char **panel, char **words)
{
	for (char **word = words; *word; word++) {
		bool fitted = false, known = strpbrk(*word, DIGITS);

		word_score(*word, panel, &fitted);
		for (char ***other = rows("panel"); *other && !fitted && !known; other++)
			word_score(*word, *other, &known);
		if (known && !fitted)
			return false;
	}
	return true;
}

static bool any_name_matches(const GPtrArray *found, const char *pattern)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);

	for (guint i = 0; i < found->len; i++)
		if (g_regex_match(regex, ((char **)found->pdata[i])[NAME], 0, NULL))
			return true;
	return false;
}

static void print_row(char **panel)
{
	g_autofree char *line = describe_panel(panel[NAME]);

	printf("%s%s%s\n", line, *panel[REMARK] ? ", " : "", panel[REMARK]);
}

/* The list alone is on standard output, where a script may read it. */
static void print_advice(const GPtrArray *found)
{
	const char *gap = "\n";

	fflush(stdout);
	for (char ***note = rows("note"); *note; note++) {
		if (!any_name_matches(found, (*note)[ONE_NAME]) ||
		    !any_name_matches(found, (*note)[ANOTHER_NAME]))
			continue;
		fprintf(stderr, "%s- %s\n", gap, (*note)[ADVICE]);
		gap = "";
	}
}

/* Prints the panels that the words may mean, the likeliest first, and how to tell them apart. */
void search_names(const char *typed)
{
	const char *named = strchr(typed, ' ') ? NULL : find_name(typed);
	g_auto(GStrv) words = fold(typed);
	g_autoptr(GPtrArray) found = nearest(words);

	/* "e-Paper HAT" rules nothing out. */
	for (char ***panel = rows("panel"); *panel && !*words; panel++)
		g_ptr_array_add(found, *panel);
	if (named) {
		g_ptr_array_remove(found, row_of(named));
		g_ptr_array_insert(found, 0, row_of(named));
	} else if (!found->len || !has_every_word(found->pdata[0], words)) {
		die(EXIT_NO_PANEL, "no panel matches '%s'; %stry its size alone, such as 2.13",
		    typed, suggestions(found));
	}
	for (guint i = 0; i < found->len; i++)
		print_row(found->pdata[i]);
	print_advice(found);
}

/* The overlays to try if this one's picture is wrong, as a list for people; perhaps empty. */
char *other_revisions(const char *name)
{
	char **panel = row_of(name);
	g_auto(GStrv) others = g_strsplit(panel ? panel[OTHERS] : "", " ", -1);

	return g_strjoinv(", ", others);
}
