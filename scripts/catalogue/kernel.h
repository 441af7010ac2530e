/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for each kernel header that a record includes. */
#ifndef CATALOGUE_KERNEL_H
#define CATALOGUE_KERNEL_H

#include <stdbool.h>

#define u8			unsigned char
#define u16			unsigned short
#define u32			unsigned int
#define HZ_PER_MHZ		1000000
#define BIT(bit)		(1U << (bit))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#endif
