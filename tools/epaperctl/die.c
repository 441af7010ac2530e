// SPDX-License-Identifier: GPL-2.0-only
/* Ending with a message. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "epaperctl.h"

void die(enum exit_code code, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "epaperctl: %s\n", g_strdup_vprintf(format, args));
	va_end(args);
	exit(code);
}
