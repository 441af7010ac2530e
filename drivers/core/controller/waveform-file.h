/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_WAVEFORM_FILE_H
#define EPAPER_WAVEFORM_FILE_H

#include <linux/errno.h>
#include <linux/sprintf.h>

#include "../../include/panel.h"

#define EPAPER_FILE_MAX_SIZE	8192
#define EPAPER_FILE_MAX_STEPS	160
#define EPAPER_FILE_MAX_MS	60000
#define EPAPER_FILE_WHY_LEN	96

#define epaper_refuse(why, ...)	(scnprintf(why, EPAPER_FILE_WHY_LEN, __VA_ARGS__), -EINVAL)

enum epaper_section {
	EPAPER_SECTION_FULL,
	EPAPER_SECTION_FAST,
	EPAPER_SECTIONS,
};

/**
 * struct epaper_file_section - tables and voltages to send on top of a record's waveform
 * @ms: how long the refresh usually takes; 0 if the file does not have this section
 * @script: the commands
 */
struct epaper_file_section {
	unsigned int ms;
	struct epaper_script script;
};

/**
 * struct epaper_waveform_file - a checked waveform file
 * @sections: from a file of version 1, by &enum epaper_section
 * @panel: from one of version 2, what replaces the overlay's record; else it has no controller
 * @checksum: tells this file from another; 0 if there is none
 * @steps: room for all scripts. Their parameters stay in the file's bytes.
 */
struct epaper_waveform_file {
	struct epaper_file_section sections[EPAPER_SECTIONS];
	struct epaper_panel panel;
	u32 checksum;
	struct epaper_command steps[EPAPER_FILE_MAX_STEPS];
};

static inline const struct epaper_register *
epaper_find_register(const struct epaper_register *list, const struct epaper_command *command)
{
	for (; list->max_len; list++)
		if (list->opcode == command->opcode)
			return list;
	return NULL;
}

int epaper_check_limits(const struct epaper_panel *panel, char *why);
int epaper_waveform_file_parse(struct epaper_waveform_file *file, const struct epaper_panel *panel,
			       const u8 *data, size_t size, char *why);

#endif
