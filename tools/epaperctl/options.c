// SPDX-License-Identifier: GPL-2.0-only
/* The command line's options. */

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

#define MAX_PREVIEW_SIDE	4096
#define MAX_FACTOR		10
#define DAY_S			(24 * 60 * 60)

const char usage[] =
	"Usage: epaperctl [OPTION]... COMMAND\n"
	"\n"
	"  show FILE|-         put a picture on the panel, where it stays\n"
	"  slideshow FOLDER    show its pictures in turn; SIGUSR1 goes to the next\n"
	"  text [WORD]...      show a message, or else standard input, as large as fits\n"
	"  preview IN OUT.png  convert as show does, for --panel, or --size and --colors\n"
	"  clear               make the panel white, with a full refresh\n"
	"  test-pattern        show the edges, the corners and every ink\n"
	"  refresh             redraw fully, now, to clear ghosts\n"
	"  wait                return once all that was drawn is on the glass\n"
	"  screenshot OUT.png  save what the panel shows\n"
	"  list                list the panels\n"
	"  panels [WORD]...    find the name of a supported panel\n"
	"  status              show a panel's state and settings\n"
	"  set KEY=VALUE...    change settings\n"
	"  restore             apply the saved settings\n"
	"  remember            run by systemd at shutdown, for remember=1\n"
	"  recall              run by systemd at boot, for the same\n"
	"  console             move the console to a display that shows it\n"
	"  doctor              find out why there is no picture\n"
	"\n"
	"  -p, --panel PANEL   which one: its name, device (spi0.0) or node\n"
	"      --fit           show the whole picture, as large as possible (default)\n"
	"      --fill          cover the panel, cropping the picture\n"
	"      --center        keep the picture's size\n"
	"      --rotate TURN   turn it clockwise: 90, 180, 270, or auto to fill more\n"
	"      --dither HOW    auto (default), diffusion, atkinson, ordered or none\n"
	"      --brightness F  a factor from 0 to 10; 1 changes nothing\n"
	"      --contrast F    likewise\n"
	"      --saturation F  likewise\n"
	"      --inks FILE     how your glass's inks look, in lines such as 'red #9c484b'\n"
	"      --refresh KIND  auto (default), full or fast, for this picture\n"
	"      --now           do not wait for the refresh budget\n"
	"      --no-wait       return before the picture is on the glass\n"
	"      --every TIME    slideshow: how often, such as 90s, 15m (default), 2h or 1d\n"
	"      --shuffle       slideshow: in random order, each picture once a round\n"
	"      --once          slideshow: show the next picture and exit\n"
	"      --size WxH      preview: the panel's size\n"
	"      --colors INKS   preview: bw (default), bwr, bwy, bwry, 6color, 7color, gray, gray16\n"
	"      --as-seen       preview: paint the inks as they look on the glass\n"
	"      --text          preview: IN is a message\n"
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
	options->layout.width = width;
	options->layout.height = height;
}

/* Returns the place of the argument in a list such as "a, b or c". */
static int parse_choice(const char *option, const char *choices)
{
	g_auto(GStrv) words = g_regex_split_simple(", | or ", choices, 0, 0);

	for (int i = 0; words[i]; i++)
		if (!strcmp(words[i], optarg))
			return i;
	die(EXIT_USAGE, "--%s takes %s, not '%s'", option, choices, optarg);
}

static double parse_factor(const char *option)
{
	char *end;
	double factor = g_ascii_strtod(optarg, &end);

	if (end == optarg || *end || !(factor >= 0 && factor <= MAX_FACTOR))
		die(EXIT_USAGE, "--%s takes a factor from 0 to %d, such as 1.2, not '%s'", option,
		    MAX_FACTOR, optarg);
	return factor;
}

/* A bare number is refused: it could mean seconds as well as minutes. */
static unsigned int parse_every(const char *text)
{
	static const struct {
		const char *name;
		unsigned int seconds;
	} units[] = { { "s", 1 }, { "m", 60 }, { "min", 60 }, { "h", 60 * 60 }, { "d", DAY_S } };
	char *unit;
	double count = g_ascii_strtod(text, &unit);

	for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
		double seconds = count * units[i].seconds;

		if (!strcmp(unit, units[i].name) && seconds >= 1 && seconds <= 366 * DAY_S)
			return seconds + 0.5;
	}
	die(EXIT_USAGE, "--every takes a time from 1s to 366d, such as 90s, 15m or 1.5h, not '%s'",
	    text);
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
		options->layout.placement = letter == 'f' ? PLACE_FIT :
					    letter == 'F' ? PLACE_FILL : PLACE_CENTER;
		break;
	case 'd':
		options->dither = parse_choice("dither", "auto, diffusion, atkinson, ordered or none");
		break;
	case 'r':
		options->layout.turn = 90 * parse_choice("rotate", "0, 90, 180, 270 or auto");
		if (options->layout.turn > 270)
			options->layout.turn = TURN_AUTO;
		break;
	case 'k':
		options->refresh = REFRESH_AUTO + parse_choice("refresh", "auto, full or fast");
		break;
	case 'i':
		options->inks = optarg;
		break;
	case 'B':
		options->tone.brightness = parse_factor("brightness");
		break;
	case 'K':
		options->tone.contrast = parse_factor("contrast");
		break;
	case 'A':
		options->tone.saturation = parse_factor("saturation");
		break;
	case 's':
		parse_size(optarg, options);
		break;
	case 'c':
		if (!find_palette(optarg, NULL))
			die(EXIT_USAGE,
			    "--colors takes bw, bwr, bwy, bwry, 6color, 7color, gray or gray16, not '%s'",
			    optarg);
		options->colors = optarg;
		break;
	case 'E':
		options->every_s = parse_every(optarg);
		break;
	case 'U':
		options->shuffle = true;
		break;
	case '1':
		options->once = true;
		break;
	case 'a':
		options->as_seen = true;
		break;
	case 't':
		options->text = true;
		break;
	case 'w':
		options->no_wait = true;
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

struct options parse_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "panel", 1, NULL, 'p' }, { "fit", 0, NULL, 'f' }, { "fill", 0, NULL, 'F' },
		{ "center", 0, NULL, 'C' }, { "centre", 0, NULL, 'C' }, { "dither", 1, NULL, 'd' },
		{ "size", 1, NULL, 's' }, { "colors", 1, NULL, 'c' }, { "now", 0, NULL, 'n' },
		{ "json", 0, NULL, 'j' }, { "save", 0, NULL, 'S' }, { "quiet", 0, NULL, 'q' },
		{ "help", 0, NULL, 'h' }, { "report", 0, NULL, 'R' },
		{ "version", 0, NULL, 'V' }, { "rotate", 1, NULL, 'r' },
		{ "brightness", 1, NULL, 'B' }, { "contrast", 1, NULL, 'K' },
		{ "saturation", 1, NULL, 'A' }, { "as-seen", 0, NULL, 'a' },
		{ "refresh", 1, NULL, 'k' }, { "inks", 1, NULL, 'i' },
		{ "every", 1, NULL, 'E' }, { "shuffle", 0, NULL, 'U' }, { "once", 0, NULL, '1' },
		{ "text", 0, NULL, 't' }, { "no-wait", 0, NULL, 'w' }, {}
	};
	struct options options = { .tone = { 1, 1, 1 } };
	int letter;

	while ((letter = getopt_long(argc, argv, "p:qh", known, NULL)) != -1)
		parse_option(letter, &options);
	return options;
}
