/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIE_H
#define DIE_H

#include <glib.h>

/* As in the manual page. */
enum exit_code {
	EXIT_OK,
	EXIT_TROUBLE,
	EXIT_USAGE,
	EXIT_NO_PANEL,
	EXIT_BAD_PICTURE,
	EXIT_IN_USE,
	EXIT_PANEL_FAULT,
};

void die(enum exit_code code, const char *format, ...) G_GNUC_PRINTF(2, 3) G_GNUC_NORETURN;

/* memory.c */
void die_for_memory(void) G_GNUC_NORETURN;
void catch_memory_failures(void);
void need_memory(double bytes);
void *allocate(size_t count, size_t size);

#endif
