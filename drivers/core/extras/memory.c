// SPDX-License-Identifier: GPL-2.0-only
/*
 * The files "stop" and "memory", which carry the picture on the glass, its age and its wear
 * across a reboot. The memory can be read only after a stop, so no later frame makes it false.
 */

#include <linux/capability.h>
#include <linux/jhash.h>
#include <linux/sysfs.h>
#include <linux/vmalloc.h>

#include "extras.h"

#define MAGIC		"EPGL"
#define VERSION		1

/* What must be the same when a memory is restored. */
struct identity {
	char magic[4];
	__le32 version;
	char panel[44];
	__le32 waveform_file;
	__le16 width, height;
	u8 palette, planes, transform, gray_mode;
};

/* The file. The checksum covers all that follows it. Ages are seconds before @saved_at. */
struct epaper_memory {
	struct identity identity;
	__le32 checksum;
	__le32 partials;
	__le64 saved_at;
	__le32 picture_age, debt_age, debt;
	__le16 full_owed, border;
	/* As in &struct epaper_image, but little-endian. */
	u32 words[];
};

static struct identity identity_of(struct epaper *epaper)
{
	const struct epaper_transform *transform = &epaper->board.transform;
	const struct epaper_image *image = epaper_schedule_wanted(epaper->schedule);
	struct identity identity = {
		.version = cpu_to_le32(VERSION),
		.waveform_file = cpu_to_le32(epaper->board.tuning.file.checksum),
		.width = cpu_to_le16(image->width), .height = cpu_to_le16(image->height),
		.palette = epaper->panel->palette, .planes = image->planes,
		.transform = transform->transpose << 2 | transform->flip_x << 1 | transform->flip_y,
		.gray_mode = epaper->converter->look.palette == EPAPER_GRAY,
	};

	memcpy(identity.magic, MAGIC, sizeof(identity.magic));
	strscpy(identity.panel, epaper->panel->name);
	return identity;
}

static size_t size_of(struct epaper *epaper)
{
	return sizeof(struct epaper_memory) +
	       epaper_image_size(epaper_schedule_wanted(epaper->schedule));
}

static __le32 checksum_of(const struct epaper_memory *saved, size_t size)
{
	size_t skip = offsetofend(struct epaper_memory, checksum);

	return cpu_to_le32(jhash((const u8 *)saved + skip, size - skip, 0));
}

static __le32 age_of(s64 at)
{
	return cpu_to_le32(min_t(s64, div_s64(epaper_now_ms() - at, MSEC_PER_SEC), U32_MAX));
}

static int save(struct epaper *epaper)
{
	const struct epaper_history *history = epaper_schedule_history(epaper->schedule);
	const struct epaper_image *shown = epaper_schedule_shown(epaper->schedule);
	struct epaper_extras *extras = epaper->extras;
	struct epaper_memory *saved;

	vfree(extras->memory);
	extras->memory = NULL;
	extras->stopped = true;
	if (!shown)
		return 0;
	saved = vmalloc(size_of(epaper));
	if (!saved)
		return -ENOMEM;

	*saved = (struct epaper_memory) {
		.identity = identity_of(epaper),
		.partials = cpu_to_le32(history->partials),
		.saved_at = cpu_to_le64(ktime_get_real_seconds()),
		.picture_age = age_of(history->full_at),
		.debt_age = age_of(history->debt_at),
		.debt = cpu_to_le32(history->debt),
		.full_owed = cpu_to_le16(history->full_owed),
		.border = cpu_to_le16(history->border),
	};
	memcpy(saved->words, shown->words, epaper_image_size(shown));
	cpu_to_le32_array(saved->words, epaper_image_size(shown) / sizeof(u32));
	saved->checksum = checksum_of(saved, size_of(epaper));
	extras->memory = saved;
	return 0;
}

static int restore(struct epaper *epaper, struct epaper_memory *saved, size_t size)
{
	/* A clock that has gone back counts as no time. */
	s64 off_s = ktime_get_real_seconds() - le64_to_cpu(saved->saved_at);
	s64 saved_at = epaper_now_ms() - clamp_t(s64, off_s, 0, U32_MAX) * MSEC_PER_SEC;
	struct epaper_history past = {
		.partials = le32_to_cpu(saved->partials),
		.full_owed = le16_to_cpu(saved->full_owed),
		.full_at = saved_at - (s64)le32_to_cpu(saved->picture_age) * MSEC_PER_SEC,
		.border = le16_to_cpu(saved->border),
		.debt = le32_to_cpu(saved->debt),
		.debt_at = saved_at - (s64)le32_to_cpu(saved->debt_age) * MSEC_PER_SEC,
	};

	if (saved->checksum != checksum_of(saved, size))
		return -EBADMSG;
	le32_to_cpu_array(saved->words, (size - sizeof(*saved)) / sizeof(u32));
	return epaper_schedule_restore(epaper->schedule, saved->words, &past);
}

static ssize_t stop_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t len)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	/* udev opens the whole directory to the video group. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!epaper_is_word(buf, len, "1"))
		return -EINVAL;
	epaper_kms_flush(epaper);
	epaper_schedule_stop(epaper->schedule, epaper_extras_clear_on_shutdown(epaper));

	guard(epaper_schedule)(epaper->schedule);
	return save(epaper) ?: len;
}

static ssize_t memory_read(struct file *file, struct kobject *kobj,
			   EPAPER_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			   size_t count)
{
	struct epaper *epaper = dev_get_drvdata(kobj_to_dev(kobj));
	struct epaper_extras *extras = epaper->extras;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	guard(epaper_schedule)(epaper->schedule);
	if (!extras->stopped)
		return -EBUSY;
	if (!extras->memory)
		return -ENODATA;
	return memory_read_from_buffer(buf, count, &offset, extras->memory, size_of(epaper));
}

/* sysfs hands over a page at a time. A piece that is missing or out of order fails the checksum. */
static ssize_t memory_write(struct file *file, struct kobject *kobj,
			    EPAPER_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct epaper *epaper = dev_get_drvdata(kobj_to_dev(kobj));
	struct epaper_extras *extras = epaper->extras;
	struct identity identity;
	size_t size;
	int ret;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	guard(epaper_schedule)(epaper->schedule);
	if (extras->stopped || epaper_schedule_has_picture(epaper->schedule))
		return -EBUSY;
	size = size_of(epaper);
	if (offset > size || count > size - offset)
		return -EINVAL;
	extras->memory = extras->memory ?: vzalloc(size);
	if (!extras->memory)
		return -ENOMEM;

	memcpy((u8 *)extras->memory + offset, buf, count);
	identity = identity_of(epaper);
	if (offset + count >= sizeof(identity) &&
	    memcmp(extras->memory, &identity, sizeof(identity)))
		return -EINVAL;
	if (offset + count < size)
		return count;
	ret = restore(epaper, extras->memory, size);
	vfree(extras->memory);
	extras->memory = NULL;
	return ret ?: count;
}

struct device_attribute epaper_stop_attr = __ATTR_WO(stop);
struct bin_attribute epaper_memory_attr = __BIN_ATTR(memory, 0600, memory_read, memory_write, 0);

void epaper_memory_free(struct drm_device *drm, void *unused)
{
	vfree(to_epaper(drm)->extras->memory);
}
