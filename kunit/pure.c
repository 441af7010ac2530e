// SPDX-License-Identifier: GPL-2.0-only
/* The pure parts of the core, built again here so that the driver exports nothing for tests. */

#include <linux/module.h>

#include "../drivers/core/picture/convert.c"
#include "../drivers/core/picture/image.c"
#include "../drivers/core/picture/pack.c"
#include "../drivers/core/picture/palette.c"
#include "../drivers/core/picture/source.c"
#include "../drivers/core/schedule/policy.c"
#include "../drivers/core/controller/limits.c"
#include "../drivers/core/controller/waveform-file.c"

MODULE_DESCRIPTION("KUnit suites for the e-paper drivers");
MODULE_LICENSE("GPL");
