// SPDX-License-Identifier: GPL-2.0-only
/* Linked with the drivers' records on the host, this prints a line of JSON for each panel. */

#include <stdio.h>

#include "../../drivers/include/panel.h"

/* The generator defines it, and ends it with NULL. */
extern const struct epaper_panel *const all_panels[];

#define TEXT(object, field)	printf("\"" #field "\": \"%s\", ", (object).field)
#define NUMBER(object, field)	printf("\"" #field "\": %u, ", (unsigned int)(object).field)
#define PINS(object, field)	print_pins(#field, (object).field, sizeof((object).field))
#define STEPS(object, field)	print_script(#field, &(object).field)

static void print_pins(const char *name, const u8 *pins, int most)
{
	printf("\"%s\": \"%s", name, pins[0] ? "" : "0");
	for (int i = 0; i < most && pins[i]; i++)
		printf("%s%u", i ? "," : "", pins[i]);
	printf("\", ");
}

/* Each step is its opcode, its bytes in hexadecimal, whether BUSY follows, and its pause. */
static void print_script(const char *name, const struct epaper_script *script)
{
	printf("\"%s\": [", name);
	epaper_for_each_command(command, *script) {
		printf("%s[%u, \"", command == script->commands ? "" : ", ", command->opcode);
		for (int i = 0; i < command->len; i++)
			printf("%02x", command->data[i]);
		printf("\", %u, %u]", command->awaited, command->pause_ms);
	}
	printf("], ");
}

static void print_registers(const char *name, const struct epaper_register *registers)
{
	printf("\"%s\": [", name);
	for (const struct epaper_register *each = registers; each && each->max_len; each++)
		printf("%s[%u, %u, %u, %u, %u]", each == registers ? "" : ", ", each->opcode,
		       each->max_len, each->needed, each->bare, each->early);
	printf("], ");
}

static void print_waveform(const char *name, const struct epaper_waveform *waveform)
{
	printf("\"%s\": {", name);
	NUMBER(*waveform, ms);
	NUMBER(*waveform, slowest_ms);
	NUMBER(*waveform, load);
	NUMBER(*waveform, update);
	NUMBER(*waveform, spares_accent);
	NUMBER(*waveform, unofficial);
	STEPS(*waveform, setup);
	STEPS(*waveform, tables);
	STEPS(*waveform, boosted);
	printf("\"planes\": [%u, %u]}, ", waveform->planes[0], waveform->planes[1]);
}

/* All that a waveform file can say of a panel. */
static void print_glass(const struct epaper_panel *panel)
{
	printf("\"glass\": {");
	NUMBER(*panel, width);
	NUMBER(*panel, height);
	NUMBER(*panel, ram_x);
	NUMBER(*panel, ram_y);
	NUMBER(*panel, ram_width);
	NUMBER(*panel, diagonal);
	NUMBER(*panel, reset_ms);
	NUMBER(*panel, max_celsius);
	NUMBER(*panel, clean_after);
	NUMBER(*panel, window);
	NUMBER(*panel, mirror_x);
	NUMBER(*panel, mirror_y);
	NUMBER(*panel, interleaved);
	NUMBER(*panel, fixed_border);
	STEPS(*panel, init);
	STEPS(*panel, closing);
	print_waveform("full", &panel->full);
	print_waveform("quick", &panel->quick);
	print_waveform("fast", &panel->fast);
	print_waveform("gray", &panel->gray);
	printf("\"palette\": %u}, ", panel->palette);
}

static void print_limits(const struct epaper_controller *controller)
{
	const struct epaper_chip_limits *limits = &controller->limits;

	printf("\"limits\": {");
	NUMBER(*limits, sources);
	NUMBER(*limits, gates);
	NUMBER(*limits, palettes);
	NUMBER(*limits, load_steps);
	NUMBER(*limits, offset);
	NUMBER(*limits, window);
	NUMBER(*limits, fast);
	STEPS(*limits, sequences[0]);
	STEPS(*limits, sequences[1]);
	print_registers("registers", controller->registers);
	print_registers("commands", limits->commands);
	printf("\"pixel_bits\": %u}, ", controller->pixel_bits);
}

static void print_panel(const struct epaper_panel *panel)
{
	printf("{");
	TEXT(*panel, name);
	TEXT(*panel, compatible);
	NUMBER(*panel, width);
	NUMBER(*panel, height);
	NUMBER(*panel, palette);
	NUMBER(*panel, window);
	PINS(*panel, pins.reset);
	PINS(*panel, pins.dc);
	PINS(*panel, pins.busy);
	PINS(*panel, pins.power);
	PINS(*panel, pins.select);
	NUMBER(*panel, pins.pull_up);
	NUMBER(*panel, pins.hz);
	NUMBER(*panel, full.ms);
	NUMBER(*panel, quick.ms);
	NUMBER(*panel, fast.ms);
	NUMBER(*panel, fast.unofficial);
	NUMBER(*panel, gray.ms);
	NUMBER(*panel->controller, busy_high);
	print_glass(panel);
	print_limits(panel->controller);
	printf("\"twins\": \"%s\", ", panel->twins ?: "");
	printf("\"controllers\": %u, ", panel->split ? panel->split->count : 1);
	printf("\"controller\": \"%s\", ", panel->controller->name);
	printf("\"evidence\": \"%s\"}\n", panel->evidence);
}

int main(void)
{
	for (int i = 0; all_panels[i]; i++)
		print_panel(all_panels[i]);
	return 0;
}
