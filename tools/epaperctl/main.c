// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's commands. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

static int show(char **args, struct options *options)
{
	refuse_folder_or_url(args[0]);
	return draw(args, options);
}

static int refresh(char **args, struct options *options)
{
	struct panel *panel = expected_panel(options);

	panel_set(panel, "refresh", "1");
	if (!options->no_wait)
		panel_wait(panel, options);
	return EXIT_OK;
}

static int await_glass(char **args, struct options *options)
{
	panel_wait(choose_panel(options->panel), options);
	return EXIT_OK;
}

static int save_glass(char **args, struct options *options)
{
	struct picture picture = screenshot(choose_panel(options->panel));

	save_png(&picture, args[0]);
	return EXIT_OK;
}

static int list(char **args, struct options *options)
{
	list_panels();
	return EXIT_OK;
}

static int status(char **args, struct options *options)
{
	print_status(choose_panel(options->panel), options->json);
	return EXIT_OK;
}

static int set(char **args, struct options *options)
{
	for (char **assignment = args; *assignment; assignment++)
		refuse_overlay_parameter(*assignment);
	change_settings(expected_panel(options), args, options->save);
	place_console(true);
	return EXIT_OK;
}

static int restore(char **args, struct options *options)
{
	struct panel *panel = choose_panel(options->panel);
	enum exit_code code;

	/* The font first, or a saved console=1 would draw the console twice. */
	place_console(true);
	code = restore_settings(panel);
	place_console(true);
	return code;
}

static int move_console(char **args, struct options *options)
{
	if (place_console(true))
		die(EXIT_TROUBLE, "cannot move the console: %m");
	return EXIT_OK;
}

static int panels(char **args, struct options *options)
{
	if (*args)
		search_names(g_strjoinv(" ", args));
	else
		list_catalogue();
	return EXIT_OK;
}

static int diagnose(char **args, struct options *options)
{
	return options->report ? doctor_report() : doctor();
}

static const struct command {
	const char *name;
	int (*run)(char **args, struct options *options);
	int least, most;
	const char *takes;
} commands[] = {
	{ "show", show, 1, 1, "one FILE, or - for standard input" },
	{ "slideshow", slideshow, 1, 1, "one FOLDER" },
	{ "text", draw, 0, G_MAXINT, NULL },
	{ "preview", write_preview, 2, 2, "IN and OUT.png" },
	{ "screenshot", save_glass, 1, 1, "OUT.png" },
	{ "set", set, 1, G_MAXINT, "KEY=VALUE" },
	{ "clear", draw, 0, 0, NULL },
	{ "test-pattern", draw, 0, 0, NULL },
	{ "refresh", refresh, 0, 0, NULL },
	{ "wait", await_glass, 0, 0, NULL },
	{ "list", list, 0, 0, NULL },
	{ "status", status, 0, 0, NULL },
	{ "restore", restore, 0, 0, NULL },
	{ "remember", remember_glass, 0, 0, NULL },
	{ "recall", recall_glass, 0, 0, NULL },
	{ "console", move_console, 0, 0, NULL },
	{ "panels", panels, 0, G_MAXINT, NULL },
	{ "doctor", diagnose, 0, 0, NULL },
};

int main(int argc, char **argv)
{
	struct options options = parse_options(argc, argv);
	int count = argc - optind - 1;

	catch_memory_failures();
	if (count < 0) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}
	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
		const struct command *command = &commands[i];
		int code;

		if (strcmp(command->name, argv[optind]))
			continue;
		if (count < command->least || count > command->most)
			die(EXIT_USAGE, "%s takes %s", command->name,
			    command->takes ?: "no arguments");
		code = command->run(argv + optind + 1, &options);
		if (fflush(stdout))
			die(EXIT_TROUBLE, "cannot write the output: %m");
		return code;
	}
	die(EXIT_USAGE, "'%s' is no command; see 'epaperctl --help'", argv[optind]);
}
