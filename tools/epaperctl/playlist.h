/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAYLIST_H
#define PLAYLIST_H

#include <stdbool.h>

#include <glib.h>

/* A folder's order, and how far a slideshow has come in it. */
struct playlist {
	char *folder;
	bool shuffle;
	/* The file that keeps the rest between runs. */
	char *bookmark;
	/* The picture shown last, as a path below the folder; NULL at the very start. */
	char *last;
	/* Fixes the shuffled order for one pass through the folder. */
	guint32 seed;
};

struct slide {
	char *name;
	/* Slides are sorted by this, and then by name. */
	char *key;
};

struct playlist open_playlist(char *folder, const char *device, bool shuffle);
GPtrArray *rest_of_pass(const struct playlist *playlist);
GPtrArray *begin_pass(struct playlist *playlist);
bool mark_shown(struct playlist *playlist, const struct slide *slide, GError **error);

#endif
