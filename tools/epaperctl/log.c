// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's messages about one device. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "epaperctl.h"

#define MOST_LINES	20

/* Prints the latest, each after a prefix. */
void print_kernel_log(const char *device, const char *prefix)
{
	g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
	g_autofree char *tag = g_strdup_printf(" %s: ", device);
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[8192];
	ssize_t len;

	if (fd < 0) {
		printf("%s(run this with sudo to see the kernel's messages)\n", prefix);
		return;
	}
	while ((len = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[MAX(len, 0)] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (strstr(record, tag) && strchr(record, ';'))
			g_ptr_array_add(lines, g_strdup(strchr(record, ';') + 1));
	}
	close(fd);
	for (guint i = MAX(lines->len, MOST_LINES) - MOST_LINES; i < lines->len; i++)
		printf("%s%s\n", prefix, (char *)lines->pdata[i]);
}
