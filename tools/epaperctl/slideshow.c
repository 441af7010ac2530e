// SPDX-License-Identifier: GPL-2.0-only
/* epaperctl slideshow: one picture of a folder after another. */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "epaperctl.h"
#include "playlist.h"

#define DEFAULT_EVERY_S	(15 * 60)
/* After a turn that showed nothing, the next one comes this soon at the latest. */
#define RETRY_S		60

/* Shows the first slide that is a picture. Returns EXIT_BAD_PICTURE if none is. */
static enum exit_code show_first(const struct panel *panel, struct playlist *playlist,
				 const GPtrArray *slides, const struct options *options)
{
	for (guint i = 0; i < slides->len; i++) {
		const struct slide *slide = slides->pdata[i];
		g_autofree char *path = g_build_filename(playlist->folder, slide->name, NULL);
		enum exit_code code = try_show_file(panel, path, options);
		g_autoptr(GError) error = NULL;

		if (code == EXIT_BAD_PICTURE) {
			fprintf(stderr, "epaperctl: skipping %s\n", path);
			continue;
		}
		/* Unless the picture is on the glass, the next turn or boot tries it again. */
		if (code)
			return code;
		if (!options->quiet)
			printf("%s\n", path);
		fflush(stdout);
		if (mark_shown(playlist, slide, &error))
			return EXIT_OK;
		fprintf(stderr, "epaperctl: cannot keep my place for the next run: %s\n",
			error->message);
		return options->once ? EXIT_TROUBLE : EXIT_OK;
	}
	return EXIT_BAD_PICTURE;
}

static enum exit_code show_next(const struct panel *panel, struct playlist *playlist,
				const struct options *options)
{
	g_autoptr(GPtrArray) rest = rest_of_pass(playlist), all = NULL;
	enum exit_code code = show_first(panel, playlist, rest, options);
	guint32 seed = playlist->seed;

	if (code != EXIT_BAD_PICTURE)
		return code;
	all = begin_pass(playlist);
	code = show_first(panel, playlist, all, options);
	if (code)
		playlist->seed = seed;
	if (code == EXIT_BAD_PICTURE)
		fprintf(stderr, "epaperctl: there is no picture in %s\n", playlist->folder);
	return code;
}

/* Returns at the deadline, or when one of the blocked @signals comes. */
static void rest_until(gint64 deadline, const sigset_t *signals)
{
	for (;;) {
		gint64 left = MAX(deadline - g_get_monotonic_time(), 0);
		struct timespec timeout = { left / G_USEC_PER_SEC, left % G_USEC_PER_SEC * 1000 };

		if (sigtimedwait(signals, NULL, &timeout) >= 0 || errno != EINTR)
			return;
	}
}

static char *find_folder(const char *name)
{
	char *folder = realpath(name, NULL);

	if (folder && !g_file_test(folder, G_FILE_TEST_IS_DIR))
		die(EXIT_USAGE, "slideshow takes a folder; for one picture, run: epaperctl show %s",
		    g_shell_quote(name));
	if (!folder || access(folder, R_OK | X_OK))
		die(EXIT_BAD_PICTURE, "%s: %m", name);
	return folder;
}

int slideshow(char **args, struct options *options)
{
	gint64 every_s = options->every_s ?: DEFAULT_EVERY_S;
	char *folder = find_folder(args[0]);
	struct playlist playlist;
	struct panel *panel;
	sigset_t next;

	if (options->once && options->every_s)
		die(EXIT_USAGE, "--once shows one picture and exits, so it cannot go with --every");

	/* Blocked, a press of "next" during a refresh is kept for afterwards. */
	sigemptyset(&next);
	sigaddset(&next, SIGUSR1);
	sigprocmask(SIG_BLOCK, &next, NULL);

	panel = expected_panel(options);
	playlist = open_playlist(folder, panel->device, options->shuffle);
	for (;;) {
		gint64 due = g_get_monotonic_time() + every_s * G_USEC_PER_SEC;
		enum exit_code code = show_next(panel, &playlist, options);

		if (options->once || code == EXIT_USAGE)
			return code;
		if (code)
			due = g_get_monotonic_time() + MIN(every_s, RETRY_S) * G_USEC_PER_SEC;
		rest_until(due, &next);
	}
}
