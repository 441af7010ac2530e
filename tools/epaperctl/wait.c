// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for the glass. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "epaperctl.h"

#define POLL_US	(G_USEC_PER_SEC / 20)
#define PATIENCE_MS	(2 * 60 * 60 * 1000)

struct sync {
	const struct panel *panel;
	GAsyncQueue *done;
	int error;
};

/*
 * For when sync cannot be written, as in a container. An error that was there
 * before counts only once the driver has tried again, or has put that off for hours.
 */
static int watch_state(const struct panel *panel)
{
	for (bool tried = false;; g_usleep(POLL_US)) {
		g_autofree char *state = panel_get(panel, "state");
		g_autofree char *next_try = panel_get(panel, "next_try_ms");
		long long pause_ms = atoll(next_try);

		if (!strcmp(state, "idle"))
			return 0;
		if (pause_ms < 0 || pause_ms > (tried ? 0 : PATIENCE_MS))
			return EIO;
		tried |= !pause_ms;
	}
}

/* In a thread, and only once: a sync that is begun again makes the driver try again. */
static void *sync_thread(void *data)
{
	struct sync *sync = data;

	sync->error = panel_try_set(sync->panel, "sync", "1");
	if (sync->error == EROFS || sync->error == EACCES)
		sync->error = watch_state(sync->panel);
	g_async_queue_push(sync->done, sync);
	return NULL;
}

static void report_progress(const struct panel *panel, bool *told_budget, bool *told_refresh)
{
	g_autofree char *wait_ms = panel_get(panel, "next_refresh_ms");
	g_autofree char *state = panel_get(panel, "state");

	if (!strcmp(state, "refreshing")) {
		if (!*told_refresh)
			fputs("Refreshing", stderr);
		fputc('.', stderr);
		*told_refresh = true;
	} else if (atol(wait_ms) && !*told_budget) {
		fprintf(stderr, "%sTo spare the glass, the refresh waits %ld s; --now skips that.\n",
			*told_refresh ? "\n" : "", (atol(wait_ms) + 999) / 1000);
		*told_budget = true;
		*told_refresh = false;
	}
}

/* Returns once all that was drawn is on the glass. */
void panel_wait(const struct panel *panel, const struct options *options)
{
	g_autoptr(GAsyncQueue) done = g_async_queue_new();
	bool told_budget = false, told_refresh = false;
	struct sync sync = { .panel = panel, .done = done };
	GThread *thread = g_thread_new("sync", sync_thread, &sync);
	g_autofree char *failure = NULL;

	while (!g_async_queue_timeout_pop(done, G_USEC_PER_SEC))
		if (!options->quiet)
			report_progress(panel, &told_budget, &told_refresh);
	g_thread_join(thread);
	if (told_refresh)
		fputs(sync.error ? "\n" : " done\n", stderr);

	if (sync.error == EBUSY)
		die(EXIT_IN_USE, "another program holds the card of %s, so what was drawn on its fbdev node is not shown yet",
		    panel->device);
	failure = sync.error ? panel_get(panel, "error") : NULL;
	if (failure && *failure)
		die(EXIT_PANEL_FAULT, "%s: %s", panel->device, failure);
	check_set("sync", sync.error);
}
