// SPDX-License-Identifier: GPL-2.0-only
/* The file "glass": what the panel shows, as a PPM picture. */

#include <linux/sysfs.h>

#include "device.h"

static ssize_t glass_read(struct file *file, struct kobject *kobj,
			  EPAPER_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			  size_t count)
{
	struct epaper *epaper = dev_get_drvdata(kobj_to_dev(kobj));
	enum epaper_palette palette = epaper->panel->gray.ms ? EPAPER_GRAY : epaper->panel->palette;
	unsigned int width = epaper->mode.hdisplay, height = epaper->mode.vdisplay;
	const struct epaper_image *shown;
	char header[24];
	unsigned int skip = scnprintf(header, sizeof(header), "P6\n%u %u\n255\n", width, height);
	loff_t end = min_t(loff_t, offset + count, skip + 3 * width * height);

	guard(epaper_schedule)(epaper->schedule);
	shown = epaper_schedule_shown(epaper->schedule);
	if (!shown)
		return -ENODATA;
	if (offset >= end)
		return 0;

	for (unsigned int at = offset; at < end; at++) {
		unsigned int pixel = (at - skip) / 3, channel = (at - skip) % 3, ink;

		if (at < skip) {
			*buf++ = header[at];
			continue;
		}
		ink = epaper_ink_as_seen(&epaper->board.transform, shown, pixel % width,
					 pixel / width);
		*buf++ = epaper_palette_color(palette, ink) >> (16 - 8 * channel);
	}
	return end - offset;
}

/* It may show private things, so udev opens it to the video group only. */
struct bin_attribute epaper_glass_attr = __BIN_ATTR(glass, 0400, glass_read, NULL, 0);
