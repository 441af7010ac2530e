// SPDX-License-Identifier: GPL-2.0-only
/* Ending with a message. */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "die.h"

void die(enum exit_code code, const char *format, ...)
{
	int error = errno;
	va_list args;

	va_start(args, format);
	fputs("epaperctl: ", stderr);
	errno = error;
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	exit(code);
}
