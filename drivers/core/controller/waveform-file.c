// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform files, whose layout is in docs/waveforms.md. Version 1 has tables and voltages,
 * and version 2 a whole panel. A file is checked once and whole, so playing it cannot go wrong.
 */

#include <linux/crc32.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "waveform-file.h"

#define FILE_MAGIC	"EPAPERWF"

/* The body follows this, and then a CRC-32 of both. */
struct file_header {
	char magic[8];
	__le16 version;
	__le16 size;
	char controller[12];
} __packed;

/* Reading on past the end, or past the room for steps, gives zeroes and sets @overrun. */
struct reader {
	const u8 *next;
	size_t left;
	struct epaper_command *step, *steps_end;
	bool overrun;
};

static const u8 *take(struct reader *reader, size_t len)
{
	reader->overrun |= len > reader->left;
	if (reader->overrun)
		return NULL;
	reader->left -= len;
	reader->next += len;
	return reader->next - len;
}

static u8 take_u8(struct reader *reader)
{
	const u8 *byte = take(reader, 1);

	return byte ? *byte : 0;
}

static u16 take_u16(struct reader *reader)
{
	u8 low = take_u8(reader);

	return take_u8(reader) << 8 | low;
}

static void take_steps(struct reader *reader, struct epaper_script *script, unsigned int count,
		       unsigned int version)
{
	reader->overrun |= count > reader->steps_end - reader->step;
	*script = (struct epaper_script) { reader->step, reader->overrun ? 0 : count };
	for (unsigned int i = 0; i < script->count; i++) {
		struct epaper_command *step = reader->step++;

		step->opcode = version == 1 ? take_u8(reader) : take_u16(reader);
		if (step->opcode == EPAPER_PAUSE) {
			step->pause_ms = take_u16(reader);
			continue;
		}
		step->awaited = version > 1 && take_u8(reader);
		step->len = take_u16(reader);
		step->data = take(reader, step->len);
	}
}

static void take_script(struct reader *reader, struct epaper_script *script)
{
	take_steps(reader, script, take_u8(reader), 2);
}

static void take_waveform(struct reader *reader, struct epaper_waveform *waveform)
{
	waveform->ms = take_u16(reader);
	waveform->slowest_ms = take_u16(reader);
	waveform->planes[0] = take_u8(reader);
	waveform->planes[1] = take_u8(reader);
	waveform->load = take_u8(reader);
	waveform->update = take_u8(reader);
	waveform->spares_accent = take_u8(reader);
	waveform->unofficial = take_u8(reader);
	take_script(reader, &waveform->setup);
	take_script(reader, &waveform->tables);
	take_script(reader, &waveform->boosted);
}

/* @panel is a copy of the overlay's record, of which only the name and the controller stay. */
static int read_panel(struct reader *reader, struct epaper_panel *panel, char *why)
{
	if (panel->split || !panel->controller->limits.commands)
		return epaper_refuse(why, "a file cannot describe a split panel or an IT8951");
	panel->width = take_u16(reader);
	panel->height = take_u16(reader);
	panel->ram_x = take_u16(reader);
	panel->ram_y = take_u16(reader);
	panel->ram_width = take_u16(reader);
	panel->diagonal = take_u16(reader);
	panel->reset_ms = take_u16(reader);
	panel->palette = take_u8(reader);
	panel->max_celsius = take_u8(reader);
	panel->clean_after = take_u8(reader);
	panel->window = take_u8(reader);
	panel->mirror_x = take_u8(reader);
	panel->mirror_y = take_u8(reader);
	panel->interleaved = take_u8(reader);
	panel->fixed_border = take_u8(reader);
	take_script(reader, &panel->init);
	take_script(reader, &panel->closing);
	take_waveform(reader, &panel->full);
	take_waveform(reader, &panel->quick);
	take_waveform(reader, &panel->fast);
	take_waveform(reader, &panel->gray);
	if (reader->overrun || reader->left)
		return epaper_refuse(why, "it is truncated or oversized, or has over %u steps",
				     EPAPER_FILE_MAX_STEPS);
	return epaper_check_limits(panel, why);
}

/* Version 1 may write tables and voltages only, each once, and must write every table whole. */
static int check_tables(const struct epaper_script *script,
			const struct epaper_register *registers, char *why)
{
	epaper_for_each_command(command, *script) {
		const struct epaper_register *known = epaper_find_register(registers, command);
		struct epaper_script earlier = { script->commands, command - script->commands };

		if (!known)
			return epaper_refuse(why, "opcode 0x%02x is no table or voltage register",
					     command->opcode);
		if (command->len < (known->needed ?: 1) || command->len > known->max_len)
			return epaper_refuse(why, "opcode 0x%02x takes %u to %u bytes, not %u",
					     command->opcode, known->needed ?: 1, known->max_len,
					     command->len);
		if (epaper_script_has(&earlier, command->opcode))
			return epaper_refuse(why, "opcode 0x%02x comes twice", command->opcode);
	}
	for (; registers->max_len; registers++)
		if (registers->needed && !epaper_script_has(script, registers->opcode))
			return epaper_refuse(why, "table 0x%02x is missing", registers->opcode);
	return 0;
}

static int read_section(struct reader *reader, const struct epaper_panel *panel,
			struct epaper_file_section *sections, char *why)
{
	unsigned int kind = take_u8(reader), count = take_u8(reader), ms = take_u16(reader);
	struct epaper_script script;

	take_steps(reader, &script, count, 1);
	if (reader->overrun)
		return epaper_refuse(why, "it is truncated inside a section");
	if (kind >= EPAPER_SECTIONS || sections[kind].ms)
		return epaper_refuse(why, "section kind %u is unknown or comes twice", kind);
	if (kind == EPAPER_SECTION_FAST && !panel->fast.ms)
		return epaper_refuse(why, "it has a fast waveform, and this panel has none");
	if (!ms || ms > EPAPER_FILE_MAX_MS)
		return epaper_refuse(why, "a waveform must last 1 to %u ms", EPAPER_FILE_MAX_MS);
	sections[kind] = (struct epaper_file_section) { ms, script };
	return check_tables(&script, panel->controller->registers, why);
}

/* Returns the format's version, or -EINVAL. */
static int check_header(const u8 *data, size_t size, const char *controller, char *why)
{
	const struct file_header *header = (const void *)data;
	size_t sealed = size - sizeof(__le32);
	unsigned int version;

	if (size > EPAPER_FILE_MAX_SIZE)
		return epaper_refuse(why, "it is oversized: the limit is %u bytes",
				     EPAPER_FILE_MAX_SIZE);
	if (memcmp(data, FILE_MAGIC, min(size, strlen(FILE_MAGIC))))
		return epaper_refuse(why, "it is no waveform file; make one with epaper-waveform");
	if (size <= sizeof(*header) + sizeof(__le32))
		return epaper_refuse(why, "it is truncated: it holds no waveform");
	version = le16_to_cpu(header->version);
	if (version != 1 && version != 2)
		return epaper_refuse(why, "it has format version %u, and this driver knows 1 and 2",
				     version);
	if (le16_to_cpu(header->size) != size)
		return epaper_refuse(why, "it is %s: %zu bytes, where its header says %u",
				     size < le16_to_cpu(header->size) ? "truncated" : "oversized",
				     size, le16_to_cpu(header->size));
	if (~crc32_le(~0, data, sealed) != get_unaligned_le32(data + sealed))
		return epaper_refuse(why, "it is damaged: the checksum is wrong");
	if (strncmp(header->controller, controller, sizeof(header->controller)))
		return epaper_refuse(why, "it is for the controller %*pE, and this panel has %s",
				     (int)strnlen(header->controller, sizeof(header->controller)),
				     header->controller, controller);
	return version;
}

/**
 * epaper_waveform_file_parse() - check a waveform file against a panel
 * @file: the result, which points into @data; empty if the file is refused
 * @panel: the overlay's panel
 * @data: the file
 * @size: its size
 * @why: EPAPER_FILE_WHY_LEN bytes, for the reason of a refusal
 *
 * Return: 0 or -EINVAL.
 */
int epaper_waveform_file_parse(struct epaper_waveform_file *file, const struct epaper_panel *panel,
			       const u8 *data, size_t size, char *why)
{
	struct reader reader = { data, size - sizeof(__le32), file->steps,
				 file->steps + EPAPER_FILE_MAX_STEPS };
	int version = check_header(data, size, panel->controller->name, why);
	int ret = min(version, 0);

	memset(file, 0, sizeof(*file));
	take(&reader, sizeof(struct file_header));
	if (version == 2) {
		file->panel = *panel;
		ret = read_panel(&reader, &file->panel, why);
	}
	while (!ret && reader.left)
		ret = read_section(&reader, panel, file->sections, why);
	if (ret)
		memset(file, 0, sizeof(*file));
	else
		file->checksum = get_unaligned_le32(data + size - sizeof(__le32));
	return ret;
}
