// SPDX-License-Identifier: GPL-2.0-only
/*
 * remember=1: carrying the driver's knowledge of the glass from a clean shutdown to the next boot.
 *
 * A file must exist only while it is true. So the panel is stopped for good before the file is
 * written, and the file is deleted, durably, before the driver hears of it. A power cut at any
 * point then leaves either a true file or none.
 *
 * Format 1 is the line "epaper-drm glass 1 DIGEST", and then the driver's own record, which has
 * a version and a checksum too.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <linux/magic.h>

#include "epaperctl.h"

#define DIRECTORY	"/var/lib/epaper-drm"
#define SUFFIX		".glass"
#define FORMAT		"epaper-drm glass 1 "

static void digest_files(GChecksum *digest, const char *directory, const char *pattern)
{
	g_autofree char *full = g_build_filename(directory, pattern, NULL);
	glob_t found;

	glob(full, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = strrchr(found.gl_pathv[i], '/');
		g_autofree char *data = NULL;
		gsize size;

		g_checksum_update(digest, (const guchar *)name, strlen(name) + 1);
		if (g_file_get_contents(found.gl_pathv[i], &data, &size, NULL))
			g_checksum_update(digest, (const guchar *)data, size);
	}
	globfree(&found);
}

/*
 * The digest covers the model and the wiring. It also covers the files that make a root
 * read-only: boots with such a root draw without deleting our file, so the file must be void
 * when the owner makes the root writable again.
 */
static char *first_line(const struct panel *panel)
{
	g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_SHA256);

	digest_files(digest, panel->path, "of_node/*");
	digest_files(digest, "/boot", "cmdline.txt");
	digest_files(digest, "/boot/firmware", "cmdline.txt");
	digest_files(digest, "/etc", "fstab");
	digest_files(digest, "/etc", "overlayroot*.conf");
	return g_strdup_printf(FORMAT "%s\n", g_checksum_get_string(digest));
}

static bool forgets_at_reboot(const char *path)
{
	struct statfs system;

	return !statfs(path, &system) &&
	       ((guint32)system.f_type == OVERLAYFS_SUPER_MAGIC ||
		(guint32)system.f_type == TMPFS_MAGIC || (guint32)system.f_type == RAMFS_MAGIC);
}

/* Returns NULL once no later boot can find a file, or else the reason. */
static const char *delete_all(void)
{
	g_autoptr(GDir) directory = g_dir_open(DIRECTORY, 0, NULL);
	int fd = open(DIRECTORY, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	int error = fd < 0 && errno != ENOENT ? errno : 0;
	const char *name;

	while (directory && (name = g_dir_read_name(directory)))
		if (strstr(name, SUFFIX) && unlinkat(fd, name, 0))
			error = errno;
	if (fd >= 0) {
		error = fsync(fd) ? errno : error;
		close(fd);
	}
	if (error)
		return g_strerror(error);
	return forgets_at_reboot(fd < 0 ? "/var/lib" : DIRECTORY) ?
	       "changes there are lost at a reboot" : NULL;
}

/* Returns NULL, or why nothing was saved. */
static const char *save(const struct panel *panel)
{
	g_autofree char *source = g_build_filename(panel->path, "epaper", "memory", NULL);
	g_autofree char *path = g_strconcat(DIRECTORY "/", panel->device, SUFFIX, NULL);
	g_autoptr(GString) contents = NULL;
	g_autofree char *record = NULL, *line = first_line(panel);
	int failure = g_mkdir_with_parents(DIRECTORY, 0700) ? errno : 0;
	GError *error = NULL;
	gsize size;

	failure = failure ?: panel_try_set(panel, "stop", "1");
	if (failure)
		return g_strerror(failure);
	if (!g_file_get_contents(source, &record, &size, NULL))
		return "the driver does not know what it shows";
	contents = g_string_append_len(g_string_new(line), record, size);
	if (!g_file_set_contents_full(path, contents->str, contents->len,
				      G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
				      0600, &error))
		return error->message;
	return NULL;
}

/* The last thing to do with the panels before the power goes: they draw nothing afterwards. */
int remember_glass(char **args, struct options *options)
{
	g_autoptr(GPtrArray) panels = all_panels();
	const char *unfit = delete_all();

	for (guint i = 0; i < panels->len; i++) {
		const struct panel *panel = panels->pdata[i];
		const char *why;

		if (g_strcmp0(read_text(panel->path, "epaper/remember"), "1"))
			continue;
		why = unfit ? g_strconcat(DIRECTORY ": ", unfit, NULL) : save(panel);
		if (why)
			printf("%s: the glass is not remembered: %s\n", panel->device, why);
	}
	return EXIT_OK;
}

static int write_record(const struct panel *panel, const char *record, size_t size)
{
	g_autofree char *path = g_build_filename(panel->path, "epaper", "memory", NULL);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int error = fd < 0 ? errno : 0;

	while (!error && size) {
		ssize_t written = write(fd, record, size);

		if (written <= 0) {
			error = written ? errno : EBADMSG;
		} else {
			record += written;
			size -= written;
		}
	}
	if (fd >= 0)
		close(fd);
	return error;
}

/* The driver takes a record that is cut short for one that is still being written. */
static bool is_known(const struct panel *panel)
{
	g_autofree char *path = g_build_filename(panel->path, "epaper", "glass", NULL);
	FILE *file = fopen(path, "rb");
	bool known = file && getc(file) != EOF;

	if (file)
		fclose(file);
	return known;
}

/* Returns NULL, or why the driver was not told. */
static const char *restore(const char *device, GBytes *file)
{
	gsize size;
	const char *contents = g_bytes_get_data(file, &size);
	g_autofree char *line = NULL;
	struct panel *panel;
	int error;

	await_panel(device, true);
	if (!device_of(device))
		return "the panel is gone";
	panel = choose_panel(device);
	line = first_line(panel);
	if (!g_str_has_prefix(contents, FORMAT))
		return "the file is damaged, or from a later version";
	if (!g_str_has_prefix(contents, line))
		return "the panel, its overlay line, cmdline.txt or fstab has changed";

	/* Settings such as invert would redraw a picture that the driver had already. */
	restore_settings(panel);
	error = write_record(panel, contents + strlen(line), size - strlen(line));
	if (error == EBUSY)
		return "something has drawn already";
	if (error == EINVAL)
		return "the file does not fit this panel, waveform file and mode";
	if (error == EBADMSG || (!error && !is_known(panel)))
		return "the file is damaged";
	return error ? g_strerror(error) : NULL;
}

/* Runs at every boot, even with no panel: another program may be about to draw on the glass. */
int recall_glass(char **args, struct options *options)
{
	g_autoptr(GPtrArray) files = g_ptr_array_new();
	const char *unfit;
	glob_t found;

	glob(DIRECTORY "/*" SUFFIX, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *data;
		gsize size;

		g_ptr_array_add(files, g_file_get_contents(found.gl_pathv[i], &data, &size, NULL) ?
				g_bytes_new_take(data, size) : g_bytes_new_static("-", 1));
	}
	unfit = delete_all();
	/* So an uninstall finds nothing of ours here. */
	rmdir(DIRECTORY);

	for (guint i = 0; i < files->len; i++) {
		g_autofree char *device = g_path_get_basename(found.gl_pathv[i]);
		const char *why;

		*g_strrstr(device, SUFFIX) = '\0';
		why = unfit ? g_strconcat(DIRECTORY ": ", unfit, NULL) :
			      restore(device, files->pdata[i]);
		if (why)
			printf("%s: the glass counts as unknown: %s\n", device, why);
		else
			printf("%s: the glass is remembered\n", device);
	}
	globfree(&found);
	return EXIT_OK;
}
