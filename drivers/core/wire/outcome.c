// SPDX-License-Identifier: GPL-2.0-only
/* What has happened on a bus: the first error in words, and how long BUSY lasted. */

#include <linux/export.h>
#include <linux/seq_file.h>
#include <linux/sprintf.h>

#include "state.h"

/* Starts a message with the controllers that are to blame, if there is a choice. */
static size_t name_suspects(const struct epaper_bus *bus, char *text, size_t size)
{
	const char *joint = bus->busy_lines > 1 ? " and " : " or ";
	size_t len = 0;

	if (bus->needs.controllers == 1 || !bus->suspects)
		return 0;
	for (unsigned int i = 0; i < bus->needs.controllers; i++)
		if (bus->suspects & BIT(i))
			len += scnprintf(text + len, size - len, "%s%s", len ? joint : "",
					 bus->needs.names[i]);
	return len + scnprintf(text + len, size - len, " controller: ");
}

/* Records an error, unless there is one already. @format gives the step and the likely cause. */
void epaper_fail(struct epaper_bus *bus, int error, const char *format, ...)
{
	char *message = bus->outcome.message;
	va_list args;
	size_t len;

	if (bus->outcome.error)
		return;
	bus->outcome.error = error;
	len = name_suspects(bus, message, EPAPER_FAILURE_LEN);
	va_start(args, format);
	vsnprintf(message + len, EPAPER_FAILURE_LEN - len, format, args);
	va_end(args);
}

/* Records the SPI controller's error, if @ret is one. */
void epaper_check_transfer(struct epaper_bus *bus, int ret)
{
	if (!ret)
		return;
	bus->suspects = bus->link.selected == epaper_all_controllers(bus) ? 0 : bus->link.selected;
	epaper_fail(bus, -EIO,
		    "transfer: the SPI controller failed with error %d; look for its messages in the kernel log",
		    ret);
}

/* Forgets the outcome so far, and with it any error. */
void epaper_bus_begin(struct epaper_bus *bus)
{
	bus->outcome = (struct epaper_outcome) {};
	bus->suspects = 0;
}

/* Takes a finished waveform that changed no pixel out of the outcome. */
void epaper_bus_discount_refresh(struct epaper_bus *bus)
{
	bus->outcome.driven &= !bus->outcome.finished;
	bus->outcome.finished = false;
}

const struct epaper_outcome *epaper_bus_outcome(const struct epaper_bus *bus)
{
	return &bus->outcome;
}

/* The first error since the cycle began, or 0. After an error, what was read is not real. */
int epaper_bus_error(const struct epaper_bus *bus)
{
	return bus->outcome.error;
}
EXPORT_SYMBOL_GPL(epaper_bus_error);

void epaper_record_step(struct epaper_bus *bus, const struct epaper_step *step)
{
	spin_lock(&bus->steps_lock);
	bus->steps[bus->next_step] = *step;
	bus->next_step = (bus->next_step + 1) % EPAPER_STEPS_KEPT;
	spin_unlock(&bus->steps_lock);
}

/* Prints the latest waits for BUSY, oldest first. */
void epaper_bus_show_steps(struct epaper_bus *bus, struct seq_file *file)
{
	seq_printf(file, "%-14s %8s %8s\n", "step", "ms", "usual ms");

	spin_lock(&bus->steps_lock);
	for (unsigned int i = 0; i < EPAPER_STEPS_KEPT; i++) {
		struct epaper_step *step = &bus->steps[(bus->next_step + i) % EPAPER_STEPS_KEPT];

		if (step->name)
			seq_printf(file, "%-14s %8u %8u%s%s\n", step->name, step->ms,
				   step->usual_ms, *step->remark ? "  " : "", step->remark);
	}
	spin_unlock(&bus->steps_lock);
}
