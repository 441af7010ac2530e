// SPDX-License-Identifier: GPL-2.0-only
/* Running out of memory is a message and an exit code, never a signal. */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "die.h"

void die_for_memory(void)
{
	static const char message[] =
		"epaperctl: out of memory; use a smaller picture, or a baseline JPEG or a PNG\n";

	fputs(message, stderr);
	_exit(EXIT_TROUBLE);
}

static void on_glib_error(const char *domain, GLogLevelFlags level, const char *text, void *unused)
{
	if (strstr(text, "failed to allocate"))
		die_for_memory();
	g_log_default_handler(domain, level, text, NULL);
}

static void on_abort(int number)
{
	if (errno == ENOMEM)
		die_for_memory();
	signal(number, SIG_DFL);
}

/* GLib traps when an allocation fails, and the decoders in C++ and Rust abort. */
void catch_memory_failures(void)
{
	g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
	signal(SIGABRT, on_abort);
}

/* Linux would promise the memory all the same, and kill a program when it is used. */
void need_memory(double bytes)
{
	FILE *file = fopen("/proc/meminfo", "r");
	double free_kib = 0, kib;
	char line[128];

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "MemAvailable: %lf", &kib) == 1 ||
		    sscanf(line, "SwapFree: %lf", &kib) == 1)
			free_kib += kib;
	if (file)
		fclose(file);
	if (free_kib && bytes > 1024 * free_kib)
		die_for_memory();
}

/* Returns zeroes. */
void *allocate(size_t count, size_t size)
{
	void *memory;

	if ((double)count * size > 1 << 20)
		need_memory((double)count * size);
	memory = calloc(count ?: 1, size);
	if (!memory)
		die_for_memory();
	return memory;
}
