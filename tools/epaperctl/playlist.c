// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which picture of a folder comes next.
 *
 * Each file has a sort key that depends on nothing but its own name: the name itself, or for
 * shuffling its hash with a seed. So the last name shown and the seed are all there is to keep,
 * and files may come and go without any other being repeated or left out.
 */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "die.h"
#include "playlist.h"

#define GROUP			"slideshow"
#define BOOKMARK_VERSION	1

/* Ignores case, and pads numbers so that 2.jpg comes before 10.jpg, in any locale. */
static char *natural_key(const char *name)
{
	GString *key = g_string_new(NULL);

	while (*name) {
		int digits = strspn(name, "0123456789");

		for (int i = digits; digits && i < 20; i++)
			g_string_append_c(key, '0');
		g_string_append_len(key, name, digits ?: 1);
		name += digits ?: 1;
	}
	return g_string_free(g_string_ascii_down(key), FALSE);
}

static struct slide *new_slide(const char *name, bool shuffle, guint32 seed)
{
	struct slide *slide = g_new(struct slide, 1);
	g_autofree char *seeded = g_strdup_printf("%u/%s", seed, name);

	slide->name = g_strdup(name);
	slide->key = shuffle ? g_compute_checksum_for_string(G_CHECKSUM_MD5, seeded, -1) :
			       natural_key(name);
	return slide;
}

static void free_slide(void *data)
{
	struct slide *slide = data;

	g_free(slide->name);
	g_free(slide->key);
	g_free(slide);
}

static int compare_slides(const void *one, const void *other)
{
	const struct slide *a = *(struct slide **)one, *b = *(struct slide **)other;

	return strcmp(a->key, b->key) ?: strcmp(a->name, b->name);
}

/* Links to files count. Links to folders do not, since they can form a loop. */
static int type_of(DIR *directory, const struct dirent *entry)
{
	struct stat file;

	if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN)
		return entry->d_type;
	if (!fstatat(dirfd(directory), entry->d_name, &file, 0) && S_ISREG(file.st_mode))
		return DT_REG;
	if (!fstatat(dirfd(directory), entry->d_name, &file, AT_SYMLINK_NOFOLLOW))
		return IFTODT(file.st_mode);
	return DT_UNKNOWN;
}

/* Hidden names are thumbnails, a Mac's side files, and what rsync has not finished copying. */
static void find_files(const char *folder, const char *below, GPtrArray *names)
{
	g_autofree char *path = g_build_filename(folder, below, NULL);
	DIR *directory = opendir(path);
	struct dirent *entry;

	if (!directory) {
		if (strcmp(below, "lost+found"))
			fprintf(stderr, "epaperctl: cannot read %s: %m\n", path);
		return;
	}
	while ((entry = readdir(directory))) {
		g_autofree char *name = g_build_filename(below, entry->d_name, NULL);
		int type = entry->d_name[0] == '.' ? DT_UNKNOWN : type_of(directory, entry);

		if (type == DT_DIR)
			find_files(folder, name, names);
		else if (type == DT_REG)
			g_ptr_array_add(names, g_steal_pointer(&name));
	}
	closedir(directory);
}

static GPtrArray *sorted_slides(const struct playlist *playlist)
{
	GPtrArray *slides = g_ptr_array_new_with_free_func(free_slide);
	g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

	find_files(playlist->folder, "", names);
	for (guint i = 0; i < names->len; i++)
		g_ptr_array_add(slides,
				new_slide(names->pdata[i], playlist->shuffle, playlist->seed));
	g_ptr_array_sort(slides, compare_slides);
	return slides;
}

/* Counts the slides up to and including the last one shown, which may be gone by now. */
static guint count_passed(const struct playlist *playlist, const GPtrArray *slides)
{
	struct slide *last = new_slide(playlist->last, playlist->shuffle, playlist->seed);
	guint passed = 0;

	while (passed < slides->len && compare_slides(&slides->pdata[passed], &last) <= 0)
		passed++;
	free_slide(last);
	return passed;
}

/* Returns the slides that this pass through the folder has not reached yet. */
GPtrArray *rest_of_pass(const struct playlist *playlist)
{
	GPtrArray *slides = sorted_slides(playlist);
	guint passed = playlist->last ? count_passed(playlist, slides) : slides->len;

	return g_ptr_array_remove_range(slides, 0, passed);
}

/* Returns all slides. A new shuffle has the picture on the glass in its second half. */
GPtrArray *begin_pass(struct playlist *playlist)
{
	for (;;) {
		GPtrArray *slides;

		playlist->seed = g_random_int();
		slides = sorted_slides(playlist);
		if (!playlist->shuffle || !playlist->last || slides->len < 2 ||
		    count_passed(playlist, slides) > (slides->len + 1) / 2)
			return slides;
		g_ptr_array_unref(slides);
	}
}

/* systemd gives a service with StateDirectory= a folder, even if its user has no home. */
static char *bookmark_path(const char *folder, const char *device)
{
	g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, folder, -1);
	g_autofree char *directory = g_strdup(getenv("STATE_DIRECTORY")) ?:
				     g_build_filename(g_get_user_state_dir(), "epaper", NULL);

	return g_strdup_printf("%.*s/slideshow-%s-%.16s", (int)strcspn(directory, ":"), directory,
			       device, hash);
}

static void read_bookmark(struct playlist *playlist)
{
	g_autoptr(GKeyFile) file = g_key_file_new();
	g_autoptr(GError) error = NULL;
	g_autofree char *last = NULL;

	g_key_file_load_from_file(file, playlist->bookmark, G_KEY_FILE_NONE, &error);
	if (g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
		return;
	if (g_key_file_get_integer(file, GROUP, "version", NULL) == BOOKMARK_VERSION)
		last = g_key_file_get_string(file, GROUP, "last", NULL);
	playlist->last = g_uri_unescape_string(last, NULL);
	playlist->seed = g_key_file_get_uint64(file, GROUP, "seed", NULL);
	if (!playlist->last)
		fprintf(stderr, "epaperctl: cannot read my place from %s; starting at the beginning\n",
			playlist->bookmark);
}

/* @folder is an absolute path. Each panel has its own place in each folder. */
struct playlist open_playlist(char *folder, const char *device, bool shuffle)
{
	struct playlist playlist = { folder, shuffle, bookmark_path(folder, device) };

	read_bookmark(&playlist);
	return playlist;
}

/* Returns false if the place cannot be saved. The running program keeps it all the same. */
bool mark_shown(struct playlist *playlist, const struct slide *slide, GError **error)
{
	g_autofree char *directory = g_path_get_dirname(playlist->bookmark);
	/* A file's name can hold any bytes. */
	g_autofree char *name = g_uri_escape_string(slide->name, "/", FALSE);
	g_autofree char *text = g_strdup_printf("[%s]\nversion=%d\nlast=%s\nseed=%u\n", GROUP,
						BOOKMARK_VERSION, name, playlist->seed);

	g_free(playlist->last);
	playlist->last = g_strdup(slide->name);
	if (g_mkdir_with_parents(directory, 0700)) {
		g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "cannot create %s: %s",
			    directory, g_strerror(errno));
		return false;
	}
	/* A battery frame may lose its power the moment that this program ends. */
	return g_file_set_contents_full(playlist->bookmark, text, -1,
					G_FILE_SET_CONTENTS_CONSISTENT |
					G_FILE_SET_CONTENTS_DURABLE, 0600, error);
}
