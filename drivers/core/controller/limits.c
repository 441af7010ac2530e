// SPDX-License-Identifier: GPL-2.0-only
/* Holds a panel, from a record or from a file, to its controller's &struct epaper_chip_limits. */

#include <linux/string.h>

#include "../../include/family.h"
#include "waveform-file.h"

/* The transfer buffer is as large as a plane, and the longest table must fit into it. */
#define MIN_SIDE	64
#define MAX_DIAGONAL	2000
#define MAX_RESET_MS	1000
#define MAX_PAUSES_MS	3000

static bool starts_with(const struct epaper_script *script, unsigned int at,
			const struct epaper_script *sequence)
{
	const struct epaper_command *step = script->commands + at;

	if (!sequence->count || sequence->count > script->count - at)
		return false;
	epaper_for_each_command(wanted, *sequence) {
		if (step->opcode != wanted->opcode || step->len != wanted->len || step->awaited ||
		    (step->len && memcmp(step->data, wanted->data, step->len)))
			return false;
		step++;
	}
	return true;
}

static int check_command(const struct epaper_panel *panel, const struct epaper_command *command,
			 bool early, char *why)
{
	const struct epaper_controller *chip = panel->controller;
	const struct epaper_register *table = epaper_find_register(chip->registers, command);
	const struct epaper_register *known = table ?:
					      epaper_find_register(chip->limits.commands, command);
	struct drm_rect scanned;

	if (!known || (known->early && !early))
		return epaper_refuse(why, "opcode 0x%02x is not allowed %s", command->opcode,
				     known ? "this late" : "on this controller");
	/* A few vendors send short tables. */
	if (command->len > known->max_len || !(command->len || known->bare) ||
	    (!table && command->len < known->needed))
		return epaper_refuse(why, "opcode 0x%02x cannot take %u bytes", command->opcode,
				     command->len);
	scanned = chip->family->scanned(panel, command);
	if (!panel->split && (scanned.x2 > chip->limits.sources || scanned.y2 > chip->limits.gates))
		return epaper_refuse(why, "opcode 0x%02x reaches beyond the RAM", command->opcode);
	return 0;
}

static int check_script(const struct epaper_panel *panel, const struct epaper_script *script,
			bool early, char *why)
{
	const struct epaper_script *sequences = panel->controller->limits.sequences;
	unsigned int paused_ms = 0;

	for (unsigned int i = 0; i < script->count; i++) {
		if (starts_with(script, i, &sequences[0]))
			i += sequences[0].count - 1;
		else if (starts_with(script, i, &sequences[1]))
			i += sequences[1].count - 1;
		else if (script->commands[i].opcode == EPAPER_PAUSE)
			paused_ms += script->commands[i].pause_ms;
		else if (check_command(panel, &script->commands[i], early, why))
			return -EINVAL;
	}
	if (paused_ms > MAX_PAUSES_MS)
		return epaper_refuse(why, "a script pauses for over %u ms", MAX_PAUSES_MS);
	return 0;
}

static int check_waveform(const struct epaper_panel *panel, const struct epaper_waveform *waveform,
			  char *why)
{
	if (waveform->ms > EPAPER_FILE_MAX_MS || waveform->slowest_ms > EPAPER_FILE_MAX_MS)
		return epaper_refuse(why, "a waveform lasts over %u ms", EPAPER_FILE_MAX_MS);
	if (waveform->load & ~panel->controller->limits.load_steps)
		return epaper_refuse(why, "0x%02x is no way to load a waveform", waveform->load);
	return check_script(panel, &waveform->setup, true, why) ?:
	       check_script(panel, &waveform->tables, false, why) ?:
	       check_script(panel, &waveform->boosted, false, why);
}

static const char *fault_of_glass(const struct epaper_panel *panel)
{
	const struct epaper_chip_limits *limits = &panel->controller->limits;
	unsigned int row = panel->ram_width ?: panel->width;
	bool planes = panel->controller->pixel_bits == 1;

	if (panel->width < MIN_SIDE || panel->height < MIN_SIDE || panel->diagonal > MAX_DIAGONAL ||
	    !panel->diagonal || panel->reset_ms > MAX_RESET_MS)
		return "its size, diagonal or reset pulse is out of range";
	if (!panel->split && (panel->ram_x + row > limits->sources ||
			      panel->ram_y + panel->height > limits->gates))
		return "its picture reaches beyond the RAM";
	if (panel->ram_x % 8 || ((panel->ram_x || panel->ram_y) && !limits->offset))
		return "the controller cannot take its offset";
	if (row < panel->width || row > round_up(panel->width, EPAPER_WORD_PIXELS) ||
	    (!planes && row % 4) || (panel->window && row % 8))
		return "its rows cannot be sent at that width";
	if (panel->palette > EPAPER_GRAY16 || !(limits->palettes & BIT(panel->palette)) ||
	    (panel->gray.ms && (!planes || panel->palette != EPAPER_MONO)))
		return "the controller cannot show its inks";
	if (!panel->full.ms || ((panel->window || panel->fast.ms) && !panel->clean_after))
		return "it lacks a full refresh, or a count of partial ones";
	if ((panel->window && !limits->window) || (panel->fast.ms && !limits->fast))
		return "the controller has no such partial refresh";
	return NULL;
}

/**
 * epaper_check_limits() - check that driving a panel can harm neither its controller nor the kernel
 * @panel: a panel whose family plays scripts
 * @why: EPAPER_FILE_WHY_LEN bytes, for the reason of a refusal
 *
 * Return: 0 or -EINVAL. Voltages and tables are not judged.
 */
int epaper_check_limits(const struct epaper_panel *panel, char *why)
{
	const char *fault = fault_of_glass(panel);

	if (fault)
		return epaper_refuse(why, "%s", fault);
	return check_script(panel, &panel->init, true, why) ?:
	       check_script(panel, &panel->closing, false, why) ?:
	       check_waveform(panel, &panel->full, why) ?:
	       check_waveform(panel, &panel->quick, why) ?:
	       check_waveform(panel, &panel->fast, why) ?: check_waveform(panel, &panel->gray, why);
}
