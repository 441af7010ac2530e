// SPDX-License-Identifier: GPL-2.0-only
/* The commands that make a picture, for a panel or for a file. */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "epaperctl.h"

/* More than the largest panel holds in its smallest letters. */
#define MAX_TEXT_BYTES	(256 * 1024)

static char *read_message(void)
{
	char *text = allocate(MAX_TEXT_BYTES + 2, 1);
	size_t len = fread(text, 1, MAX_TEXT_BYTES + 1, stdin);

	if (ferror(stdin))
		die(EXIT_BAD_PICTURE, "standard input: %m");
	if (len > MAX_TEXT_BYTES)
		die(EXIT_BAD_PICTURE, "the text is too long for any panel");
	if (strlen(text) != len)
		die(EXIT_BAD_PICTURE, "the text is not UTF-8");
	return g_strchomp(g_str_has_prefix(text, "\ufeff") ? text + 3 : text);
}

/* @input names a file, or with --text it is the message; "-" is standard input. */
static struct picture convert(const char *input, const struct palette *palette,
			      const struct options *options)
{
	struct picture picture;

	if (options->text)
		picture = draw_text(strcmp(input, "-") ? input : read_message(), &options->layout,
				    palette->count == MAX_INKS);
	else
		picture = load_picture(input, &options->layout, &options->tone);
	reduce_to_inks(&picture, palette, options->dither);
	return picture;
}

/* What --size and --colors leave open comes from the catalogue. */
static const struct palette *look_up_panel(struct options *options)
{
	const char *typed = options->panel ?: "", *name = *typed ? find_name(typed) ?: typed : "";
	const char *colors = catalogue_cell(name, "colors");
	const char *controller = catalogue_cell(name, "controller");
	bool is_device = g_str_has_prefix(name, "spi") || *name == '/';

	if (*name && !colors && !(is_device && options->layout.width))
		die(EXIT_NO_PANEL, "%s", refuse_name(name));
	/* An IT8951 tells its size itself. */
	if (colors && !options->layout.width && strcmp(controller, "it8951")) {
		options->layout.width = atoi(catalogue_cell(name, "width"));
		options->layout.height = atoi(catalogue_cell(name, "height"));
	}
	if (!options->layout.width)
		die(EXIT_USAGE, "preview needs --size WIDTHxHEIGHT%s", *name ? "" : " or --panel NAME");
	return find_palette(options->colors ?: colors ?: "bw", controller);
}

int write_preview(char **args, struct options *options)
{
	const struct palette *palette = with_own_inks(look_up_panel(options), options->inks,
						      device_of(options->panel));
	struct picture picture = convert(args[0], palette, options);

	if (options->as_seen)
		paint_as_seen(&picture, palette);
	save_png(&picture, args[1]);
	return EXIT_OK;
}

/* The panel's inks, as they look on the owner's glass. */
static const struct palette *inks_of(const struct panel *panel, const struct options *options)
{
	return with_own_inks(panel_palette(panel), options->inks, panel->device);
}

static struct picture white_page(const struct panel *panel, const struct layout *layout)
{
	struct picture picture = blank_picture(layout->width, layout->height);

	/* The driver will swap black and white. */
	if (!strcmp(panel_get(panel, "invert"), "1"))
		memset(picture.pixels, 0, sizeof(*picture.pixels) * picture.width * picture.height);
	return picture;
}

static void show_and_judge(const struct panel *panel, const struct picture *picture,
			   const struct options *options)
{
	g_autofree char *warning = NULL;

	show_picture(panel, picture, options);
	warning = options->no_wait ? NULL : short_refresh_warning(panel);
	if (warning)
		fprintf(stderr, "epaperctl: warning: %s\n", warning);
}

/* Serves show, text, clear and test-pattern, which differ only in the picture. */
int draw(char **args, struct options *options)
{
	struct panel *panel = expected_panel(options);
	struct layout *layout = &options->layout;
	const char *command = args[-1];
	struct picture picture;

	panel_size(panel, &layout->width, &layout->height);
	options->text = !strcmp(command, "text");
	if (!strcmp(command, "clear"))
		picture = white_page(panel, layout);
	else if (!strcmp(command, "test-pattern"))
		picture = test_pattern(layout->width, layout->height, panel_palette(panel));
	else
		picture = convert(args[0] ? g_strjoinv(" ", args) : "-", inks_of(panel, options),
				  options);
	if (!strcmp(command, "clear") && options->refresh == REFRESH_UNSAID)
		options->refresh = REFRESH_FULL;
	show_and_judge(panel, &picture, options);
	return EXIT_OK;
}

static void G_GNUC_NORETURN show_and_exit(const struct panel *panel, const char *file,
					  struct options options, bool *converting)
{
	const struct palette *palette = inks_of(panel, &options);
	struct picture picture;

	panel_size(panel, &options.layout.width, &options.layout.height);
	options.text = false;
	*converting = true;
	picture = convert(file, palette, &options);
	*converting = false;
	show_and_judge(panel, &picture, &options);
	exit(EXIT_OK);
}

/*
 * Does what "show FILE" does, and returns its exit code. A child does the work, so that no file
 * can end the caller: a decoder's crash and a lack of memory give EXIT_BAD_PICTURE too.
 */
enum exit_code try_show_file(const struct panel *panel, const char *file,
			     const struct options *options)
{
	bool *converting = mmap(NULL, sizeof(*converting), PROT_READ | PROT_WRITE,
				MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	enum exit_code code;
	int status = 0;
	pid_t child;

	fflush(NULL);
	child = converting == MAP_FAILED ? -1 : fork();
	if (child < 0)
		die(EXIT_TROUBLE, "cannot start a process for %s: %m", file);
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		show_and_exit(panel, file, *options, converting);
	}
	while (waitpid(child, &status, 0) < 0 && errno == EINTR)
		;
	if (WIFSIGNALED(status))
		fprintf(stderr, "epaperctl: %s: %s\n", file, strsignal(WTERMSIG(status)));
	code = *converting ? EXIT_BAD_PICTURE :
	       WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_TROUBLE;
	munmap(converting, sizeof(*converting));
	return code;
}
