// SPDX-License-Identifier: GPL-2.0-only
/* The pure parts of the core, built again here so that the driver exports nothing for tests. */

#include <linux/module.h>

#include "../drivers/core/convert.c"
#include "../drivers/core/image.c"
#include "../drivers/core/palette.c"
#include "../drivers/core/policy.c"
#include "../drivers/core/waveform-file.c"

MODULE_DESCRIPTION("KUnit suites for the e-paper drivers");
MODULE_LICENSE("GPL");
