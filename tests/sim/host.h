/* SPDX-License-Identifier: GPL-2.0-only */
/* The few kernel names that the model uses, for its host build. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#define u8		unsigned char
#define s8		signed char
#define u32		unsigned int
#define s64		long long
#define __printf(...)

#endif
