// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl's command line. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

#define MAX_PREVIEW_SIDE	4096

static const char usage[] =
	"Usage: epaperctl [OPTION]... COMMAND\n"
	"\n"
	"  show FILE|-         put a picture on the panel, where it stays\n"
	"  preview IN OUT.png  convert as show does, for --size and --colors\n"
	"  clear               make the panel white\n"
	"  test-pattern        show the edges, the corners and every ink\n"
	"  refresh             redraw fully, now, to clear ghosts\n"
	"  screenshot OUT.png  save what the panel shows\n"
	"  list                list the panels\n"
	"  panels [WORD]...    find the name of a supported panel\n"
	"  status              show a panel's state and settings\n"
	"  set KEY=VALUE...    change settings\n"
	"  restore             apply the saved settings\n"
	"  console             move the console to a display that shows it\n"
	"  doctor              find out why there is no picture\n"
	"\n"
	"  -p, --panel PANEL   which one: its name, device (spi0.0) or node\n"
	"      --fit           show the whole picture, as large as possible (default)\n"
	"      --fill          cover the panel, cropping the picture\n"
	"      --center        keep the picture's size\n"
	"      --dither HOW    diffusion (default) or none\n"
	"      --now           do not wait for the refresh budget\n"
	"      --size WxH      preview: the panel's size\n"
	"      --colors INKS   preview: bw (default), bwr, bwy, gray or 7color\n"
	"      --json          status: print JSON\n"
	"      --save          set: also apply at every boot\n"
	"      --report        doctor: print one block to paste into a bug report\n"
	"  -q, --quiet         show no progress\n"
	"  -h, --help          show this help\n"
	"      --version       show the version\n"
	"\n"
	"Exit codes: 0 done, 1 other trouble, 2 usage, 3 no panel, 4 bad picture,\n"
	"5 another program holds the panel, 6 the panel failed.\n";

static void parse_size(const char *text, struct options *options)
{
	g_auto(GStrv) sides = g_strsplit(text, "x", 2);
	guint64 width, height;

	if (g_strv_length(sides) != 2 ||
	    !g_ascii_string_to_unsigned(sides[0], 10, 1, MAX_PREVIEW_SIDE, &width, NULL) ||
	    !g_ascii_string_to_unsigned(sides[1], 10, 1, MAX_PREVIEW_SIDE, &height, NULL))
		die(EXIT_USAGE, "--size takes WIDTHxHEIGHT, each 1 to %d, not '%s'",
		    MAX_PREVIEW_SIDE, text);
	options->width = width;
	options->height = height;
}

static void parse_option(int letter, struct options *options)
{
	switch (letter) {
	case 'p':
		options->panel = optarg;
		break;
	case 'f':
	case 'F':
	case 'C':
		options->placement = letter == 'f' ? PLACE_FIT :
				     letter == 'F' ? PLACE_FILL : PLACE_CENTER;
		break;
	case 'd':
		options->dither = !strcmp(optarg, "diffusion");
		if (!options->dither && strcmp(optarg, "none"))
			die(EXIT_USAGE, "--dither takes diffusion or none, not '%s'", optarg);
		break;
	case 's':
		parse_size(optarg, options);
		break;
	case 'c':
		options->palette = find_palette(optarg);
		if (!options->palette)
			die(EXIT_USAGE, "--colors takes bw, bwr, bwy, gray or 7color, not '%s'",
			    optarg);
		break;
	case 'n':
		options->now = true;
		break;
	case 'j':
		options->json = true;
		break;
	case 'S':
		options->save = true;
		break;
	case 'q':
		options->quiet = true;
		break;
	case 'R':
		options->report = true;
		break;
	case 'V':
		puts("epaperctl " VERSION);
		exit(EXIT_OK);
	case 'h':
		fputs(usage, stdout);
		exit(EXIT_OK);
	default:
		die(EXIT_USAGE, "see 'epaperctl --help'");
	}
}

static struct options parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "panel", 1, NULL, 'p' }, { "fit", 0, NULL, 'f' }, { "fill", 0, NULL, 'F' },
		{ "center", 0, NULL, 'C' }, { "centre", 0, NULL, 'C' }, { "dither", 1, NULL, 'd' },
		{ "size", 1, NULL, 's' }, { "colors", 1, NULL, 'c' }, { "now", 0, NULL, 'n' },
		{ "json", 0, NULL, 'j' }, { "save", 0, NULL, 'S' }, { "quiet", 0, NULL, 'q' },
		{ "help", 0, NULL, 'h' }, { "report", 0, NULL, 'R' },
		{ "version", 0, NULL, 'V' }, {}
	};
	struct options options = { .dither = true, .palette = find_palette("bw") };
	int letter;

	while ((letter = getopt_long(argc, argv, "p:qh", known, NULL)) != -1)
		parse_option(letter, &options);
	return options;
}

static struct picture convert(const char *file, const struct options *options)
{
	struct picture picture = load_picture(file, options->width, options->height,
					      options->placement);

	reduce_to_inks(&picture, options->palette, options->dither);
	return picture;
}

static int write_preview(char **args, struct options *options)
{
	struct picture picture;

	if (!options->width)
		die(EXIT_USAGE, "preview needs --size WIDTHxHEIGHT");
	picture = convert(args[0], options);
	save_png(&picture, args[1]);
	return EXIT_OK;
}

static struct picture white_page(const struct panel *panel, const struct options *options)
{
	struct picture picture = blank_picture(options->width, options->height);

	/* The driver will swap black and white. */
	if (!strcmp(panel_get(panel, "invert"), "1"))
		memset(picture.pixels, 0, sizeof(*picture.pixels) * picture.width * picture.height);
	return picture;
}

/* Serves show, clear and test-pattern, which differ only in the picture. */
static int draw(char **args, struct options *options)
{
	struct panel *panel = choose_panel(options->panel);
	const char *command = args[-1];
	struct picture picture;

	panel_size(panel, &options->width, &options->height);
	options->palette = panel_palette(panel);
	if (!strcmp(command, "show"))
		picture = convert(args[0], options);
	else if (!strcmp(command, "clear"))
		picture = white_page(panel, options);
	else
		picture = test_pattern(options->width, options->height, options->palette);
	show_picture(panel, &picture, options);
	return EXIT_OK;
}

static int refresh(char **args, struct options *options)
{
	struct panel *panel = choose_panel(options->panel);

	panel_set(panel, "refresh", "1");
	panel_wait(panel, options);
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
	change_settings(choose_panel(options->panel), args, options->save);
	place_console(true);
	return EXIT_OK;
}

static int restore(char **args, struct options *options)
{
	enum exit_code code = restore_settings(choose_panel(options->panel));

	place_console(true);
	return code;
}

static int console(char **args, struct options *options)
{
	if (place_console(true))
		die(EXIT_TROUBLE, "cannot move the console: %m");
	return EXIT_OK;
}

static int panels(char **args, struct options *options)
{
	search_catalogue(args);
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
	{ "show", draw, 1, 1, "one FILE, or - for standard input" },
	{ "preview", write_preview, 2, 2, "IN and OUT.png" },
	{ "screenshot", save_glass, 1, 1, "OUT.png" },
	{ "set", set, 1, G_MAXINT, "KEY=VALUE" },
	{ "clear", draw, 0, 0, NULL },
	{ "test-pattern", draw, 0, 0, NULL },
	{ "refresh", refresh, 0, 0, NULL },
	{ "list", list, 0, 0, NULL },
	{ "status", status, 0, 0, NULL },
	{ "restore", restore, 0, 0, NULL },
	{ "console", console, 0, 0, NULL },
	{ "panels", panels, 0, G_MAXINT, NULL },
	{ "doctor", diagnose, 0, 0, NULL },
};

int main(int argc, char **argv)
{
	struct options options = parse_options(argc, argv);
	int count = argc - optind - 1;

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
