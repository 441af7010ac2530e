/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_WAVEFORM_FILE_H
#define EPAPER_WAVEFORM_FILE_H

#include "../../include/panel.h"

#define EPAPER_FILE_MAX_SIZE		8192
#define EPAPER_FILE_MAX_COMMANDS	16
#define EPAPER_FILE_WHY_LEN		96

enum epaper_section {
	EPAPER_SECTION_FULL,
	EPAPER_SECTION_FAST,
	EPAPER_SECTIONS,
};

/**
 * struct epaper_file_section - one waveform of a file
 * @ms: how long it usually takes; 0 if the file does not have it
 * @script: its commands, which point into the file
 * @commands: room for them
 */
struct epaper_file_section {
	unsigned int ms;
	struct epaper_script script;
	struct epaper_command commands[EPAPER_FILE_MAX_COMMANDS];
};

/**
 * struct epaper_waveform_file - a checked waveform file
 * @sections: by &enum epaper_section
 */
struct epaper_waveform_file {
	struct epaper_file_section sections[EPAPER_SECTIONS];
};

int epaper_waveform_file_parse(struct epaper_waveform_file *file, const struct epaper_panel *panel,
			       const u8 *data, size_t size, char *why);

#endif
