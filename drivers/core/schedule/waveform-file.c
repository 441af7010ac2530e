// SPDX-License-Identifier: GPL-2.0-only
/* Waveform files. Each is checked once and whole, so playing it cannot go wrong. */

#include <linux/crc32.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "waveform-file.h"

#define FILE_MAGIC	"EPAPERWF"
#define FILE_VERSION	1
#define MAX_MS		60000

/* A header, sections each followed by their commands, and a CRC-32 of all that. */
struct file_header {
	char magic[8];
	__le16 version;
	__le16 size;
	char controller[12];
} __packed;

struct section_header {
	u8 kind;
	u8 commands;
	__le16 ms;
} __packed;

struct command_header {
	u8 opcode;
	__le16 len;
} __packed;

struct reader {
	const u8 *next;
	size_t left;
	char *why;
};

static __printf(2, 3) int refuse(struct reader *reader, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reader->why, EPAPER_FILE_WHY_LEN, format, args);
	va_end(args);
	return -EINVAL;
}

static const void *take(struct reader *reader, size_t len)
{
	if (len > reader->left)
		return NULL;
	reader->left -= len;
	reader->next += len;
	return reader->next - len;
}

static int read_command(struct reader *reader, const struct epaper_register *allowed,
			struct epaper_file_section *section)
{
	const struct command_header *header = take(reader, sizeof(*header));
	const u8 *data = header ? take(reader, le16_to_cpu(header->len)) : NULL;
	unsigned int len, min_len;

	if (!data)
		return refuse(reader, "it is truncated inside a command");
	len = le16_to_cpu(header->len);

	while (allowed->max_len && allowed->opcode != header->opcode)
		allowed++;
	if (!allowed->max_len)
		return refuse(reader, "opcode 0x%02x is no waveform or voltage register",
			      header->opcode);
	min_len = allowed->needed ?: 1;
	if (len < min_len || len > allowed->max_len)
		return refuse(reader, "opcode 0x%02x takes %u to %u bytes, not %u",
			      header->opcode, min_len, allowed->max_len, len);
	if (epaper_script_has(&section->script, header->opcode))
		return refuse(reader, "opcode 0x%02x comes twice", header->opcode);

	section->commands[section->script.count++] =
		(struct epaper_command) { header->opcode, len, data };
	return 0;
}

static int read_section(struct reader *reader, const struct epaper_panel *panel,
			struct epaper_waveform_file *file)
{
	const struct section_header *header = take(reader, sizeof(*header));
	const struct epaper_register *registers = panel->controller->registers;
	struct epaper_file_section *section;

	if (!header)
		return refuse(reader, "it is truncated inside a section");
	if (header->kind >= EPAPER_SECTIONS || file->sections[header->kind].ms)
		return refuse(reader, "section kind %u is unknown or comes twice", header->kind);
	if (header->kind == EPAPER_SECTION_FAST && !panel->fast.ms)
		return refuse(reader, "it has a fast waveform, and this panel has no fast refresh");
	if (header->commands > EPAPER_FILE_MAX_COMMANDS)
		return refuse(reader, "a section has over %u commands", EPAPER_FILE_MAX_COMMANDS);

	section = &file->sections[header->kind];
	section->script.commands = section->commands;
	section->ms = le16_to_cpu(header->ms);
	if (!section->ms || section->ms > MAX_MS)
		return refuse(reader, "a waveform must last 1 to %u ms", MAX_MS);

	for (unsigned int i = 0; i < header->commands; i++)
		if (read_command(reader, registers, section))
			return -EINVAL;

	for (; registers->max_len; registers++)
		if (registers->needed && !epaper_script_has(&section->script, registers->opcode))
			return refuse(reader, "table 0x%02x is missing", registers->opcode);
	return 0;
}

static int read_header(struct reader *reader, const struct epaper_controller *controller)
{
	size_t size = reader->left, magic_len = min(size, strlen(FILE_MAGIC));
	const u8 *data = reader->next;
	const struct file_header *header;

	if (size > EPAPER_FILE_MAX_SIZE)
		return refuse(reader, "it is oversized: the limit is %u bytes",
			      EPAPER_FILE_MAX_SIZE);
	if (memcmp(data, FILE_MAGIC, magic_len))
		return refuse(reader, "it is no waveform file; make one with epaper-waveform");
	header = take(reader, sizeof(*header));
	if (!header || reader->left < sizeof(__le32))
		return refuse(reader, "it is truncated inside the header");
	if (le16_to_cpu(header->version) != FILE_VERSION)
		return refuse(reader, "it has format version %u, and this driver knows %u",
			      le16_to_cpu(header->version), FILE_VERSION);
	if (le16_to_cpu(header->size) != size)
		return refuse(reader, "it is %s: %zu bytes, where its header says %u",
			      size < le16_to_cpu(header->size) ? "truncated" : "oversized", size,
			      le16_to_cpu(header->size));

	size -= sizeof(__le32);
	reader->left -= sizeof(__le32);
	if (~crc32_le(~0, data, size) != get_unaligned_le32(data + size))
		return refuse(reader, "it is damaged: the checksum is wrong");
	if (strncmp(header->controller, controller->name, sizeof(header->controller)))
		return refuse(reader, "it is for the controller %*pE, and this panel has %s",
			      (int)strnlen(header->controller, sizeof(header->controller)),
			      header->controller, controller->name);
	if (!reader->left)
		return refuse(reader, "it holds no waveform");
	return 0;
}

/**
 * epaper_waveform_file_parse() - check a waveform file against a panel
 * @file: the result, which points into @data; empty if the file is refused
 * @panel: the panel
 * @data: the file
 * @size: its size
 * @why: EPAPER_FILE_WHY_LEN bytes, for the reason of a refusal
 *
 * Return: 0 or -EINVAL.
 */
int epaper_waveform_file_parse(struct epaper_waveform_file *file, const struct epaper_panel *panel,
			       const u8 *data, size_t size, char *why)
{
	struct reader reader = { data, size, why };
	int ret = read_header(&reader, panel->controller);

	memset(file, 0, sizeof(*file));
	while (!ret && reader.left)
		ret = read_section(&reader, panel, file);
	if (ret)
		memset(file, 0, sizeof(*file));
	return ret;
}
