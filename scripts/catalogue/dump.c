// SPDX-License-Identifier: GPL-2.0-only
/* Linked with the drivers' records on the host, this prints a line of JSON for each panel. */

#include <stdio.h>

#include "../../drivers/include/panel.h"

/* The generator defines it, and ends it with NULL. */
extern const struct epaper_panel *const all_panels[];

#define TEXT(object, field)	printf("\"" #field "\": \"%s\", ", (object).field)
#define NUMBER(object, field)	printf("\"" #field "\": %u, ", (unsigned int)(object).field)
#define PINS(object, field)	print_pins(#field, (object).field, sizeof((object).field))

static void print_pins(const char *name, const u8 *pins, int most)
{
	printf("\"%s\": \"%s", name, pins[0] ? "" : "0");
	for (int i = 0; i < most && pins[i]; i++)
		printf("%s%u", i ? "," : "", pins[i]);
	printf("\", ");
}

static void print_panel(const struct epaper_panel *panel)
{
	const struct epaper_register *registers = panel->controller->registers;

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
	printf("\"registers\": [");
	for (const struct epaper_register *each = registers; each->max_len; each++)
		printf("%s[%u, %u, %u]", each == registers ? "" : ", ", each->opcode, each->needed,
		       each->max_len);
	printf("], ");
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
