// SPDX-License-Identifier: GPL-2.0-only
/* A panel: one glass, and the one to four chips that share it. */

#include "sim.h"

/* Enough for the largest RAM of the chips that have one bit a pixel, or of a UC8159. */
#define LEAST_RAM_BYTES	(600 * 448 / 2)

static int area_of(const struct sim_glass *glass)
{
	return (glass->width * glass->height + 7) / 8 * 8;
}

static int ram_bytes_of(const struct sim_glass *glass)
{
	int bytes = area_of(glass) / 8 * (glass->chip->bits ?: 1);

	/* One glass with four colours is told that it has 680 gates for its 480. */
	if (glass->chip->key)
		bytes += bytes / 2;
	return bytes > LEAST_RAM_BYTES ? (bytes + 7) / 8 * 8 : LEAST_RAM_BYTES;
}

static const struct sim_glass *part_of(const struct sim_glass *glass, int index)
{
	if (!glass->parts)
		return index ? NULL : glass;
	return glass->parts[index].width ? &glass->parts[index] : NULL;
}

int panel_size(const struct sim_glass *glass)
{
	int size = sizeof(struct sim_panel) + (glass->parts ? area_of(glass) : 0);
	const struct sim_glass *part;

	for (int i = 0; (part = part_of(glass, i)); i++)
		size += sizeof(struct sim) + 2 * area_of(part) + 4 * ram_bytes_of(part);
	return size;
}

static void *take(u8 **free, int bytes)
{
	*free += bytes;
	return *free - bytes;
}

void panel_init(struct sim_panel *panel, const struct sim_glass *glass)
{
	const struct sim_glass *part;
	u8 *free = (u8 *)(panel + 1);

	panel->glass = glass;
	panel->only = -1;
	for (int i = 0; (part = part_of(glass, i)); i++) {
		struct sim *sim = take(&free, sizeof(*sim));

		panel->chips[i] = sim;
		sim->panel = panel;
		sim->index = i;
		sim->glass = part;
		sim->pixels = take(&free, area_of(part));
		sim->next_pixels = take(&free, area_of(part));
		sim->ram_bytes = ram_bytes_of(part);
		for (int plane = 0; plane < 2; plane++) {
			sim->ram[plane] = take(&free, sim->ram_bytes);
			sim->written[plane] = take(&free, sim->ram_bytes);
		}
		sim_init(sim);
	}
	panel->pixels = glass->parts ? free : panel->chips[0]->pixels;
}

#define OPTION(name) { #name, offsetof(struct sim_options, name) }

/* "only" takes a mask of the chips that later options are for. */
bool panel_set(struct sim_panel *panel, const char *option, int value)
{
	static const struct {
		const char *name;
		size_t offset;
	} options[] = {
		OPTION(celsius), OPTION(low_supply), OPTION(three_line), OPTION(wire_log),
		OPTION(supply_follows_reset), OPTION(stuck), OPTION(stick_in_refresh),
		OPTION(power_cut_frees), OPTION(absent), OPTION(busy_wire_loose),
		OPTION(busy_inverted), OPTION(blank_otp), OPTION(late_us), OPTION(slowness),
		OPTION(flash_asleep), OPTION(registers_survive_reset), OPTION(planes_restart),
		OPTION(step_log), OPTION(refresh_ms), OPTION(busy_glitch), OPTION(stick_in_off),
		OPTION(busy_after_off), OPTION(planes_after), OPTION(miso_stuck),
		OPTION(told_width), OPTION(vcom), OPTION(dropout_at_ms), OPTION(dropout_ms),
		OPTION(hrdy_in_refresh), OPTION(address_preset), OPTION(drops_0037), {}
	};

	if (!strcmp(option, "only")) {
		panel->only = value;
		return true;
	}
	for (int i = 0; options[i].name; i++) {
		if (strcmp(options[i].name, option))
			continue;
		for_each_chip(sim, panel)
			if (panel->only >> sim->index & 1)
				*(int *)((char *)&sim->options + options[i].offset) = value;
		return true;
	}
	return false;
}

void panel_advance(struct sim_panel *panel, s64 now)
{
	for_each_chip(sim, panel)
		sim_advance(sim, now);
}

void panel_select(struct sim_panel *panel, int mask)
{
	for_each_chip(sim, panel) {
		sim->selected = mask >> sim->index & 1;
		if (!sim->selected)
			sim_deselect(sim);
	}
}

void panel_clock(struct sim_panel *panel, u32 hz, bool reading)
{
	sim_clock(panel->chips[0], hz, reading);
}

void panel_write(struct sim_panel *panel, int dc_mask, const u8 *bytes, int count)
{
	for_each_chip(sim, panel) {
		for (int i = 0; i < count; i++) {
			sim->bytes++;
			if (sim->selected)
				sim_write(sim, dc_mask >> sim->index & 1, bytes[i]);
		}
	}
}

u8 panel_read(struct sim_panel *panel)
{
	int answering = 0;
	u8 byte = 0xff;

	for_each_chip(sim, panel) {
		if (sim->selected && answering++)
			sim_violation(sim, "contention", "two chips answer at once");
		if (sim->selected)
			byte = sim_read(sim);
	}
	return byte;
}

/* Of the chips on one line, any can assert it. */
bool panel_busy_pin(const struct sim_panel *panel, int mask)
{
	bool asserted = panel->chips[0]->chip->protocol->busy_level;

	for_each_chip(sim, panel)
		if (mask >> sim->index & 1 && sim_busy_pin(sim) == asserted)
			return asserted;
	return !asserted;
}

s64 panel_next_change(const struct sim_panel *panel)
{
	s64 next = SIM_NEVER;

	for_each_chip(sim, panel)
		if (sim_next_change(sim) < next)
			next = sim_next_change(sim);
	return next;
}

const u8 *panel_pixels(struct sim_panel *panel)
{
	for_each_chip(sim, panel) {
		const struct sim_glass *part = sim->glass;

		for (int y = 0; panel->glass->parts && y < part->height; y++)
			memcpy(panel->pixels + (part->top + y) * panel->glass->width + part->left,
			       sim->pixels + y * part->width, part->width);
	}
	return panel->pixels;
}

/* Gives the glass what was put in &sim_panel.pixels, as if it had kept that without power. */
void panel_restore(struct sim_panel *panel)
{
	for_each_chip(sim, panel) {
		const struct sim_glass *part = sim->glass;

		for (int y = 0; panel->glass->parts && y < part->height; y++)
			memcpy(sim->pixels + y * part->width,
			       panel->pixels + (part->top + y) * panel->glass->width + part->left,
			       part->width);
	}
}

int panel_report(const struct sim_panel *panel, char *text, int size)
{
	int violations = 0, boosting = 0, asleep = 1, refreshing = 0, in_reset = 0;
	const struct sim *first = panel->chips[0];

	for_each_chip(sim, panel) {
		violations += sim->violations;
		boosting |= sim->boosting;
		asleep &= sim->asleep;
		refreshing |= sim->refreshing;
		in_reset |= sim->in_reset;
	}
	return snprintf(text, size,
			"now=%lld width=%d height=%d refreshes=%d violations=%d bytes=%lld busy_us=%lld boosting=%d asleep=%d supplied=%d refreshing=%d in_reset=%d power_cuts=%d border=%d",
			first->now, panel->glass->width, panel->glass->height, first->refreshes,
			violations, first->bytes, first->busy_us, boosting, asleep, first->supplied,
			refreshing, in_reset, first->power_cuts, first->border);
}

int panel_take_log(struct sim_panel *panel, char *text, int size)
{
	int len;

	for_each_chip(sim, panel)
		sim_flush_log(sim);
	len = panel->log_len < size ? panel->log_len : size;
	memcpy(text, panel->log, len);
	panel->log_len -= len;
	memmove(panel->log, panel->log + len, panel->log_len);
	return len;
}
