// SPDX-License-Identifier: GPL-2.0-only
/* What has happened on a bus, and a name for what failed. */

#include <linux/export.h>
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

/**
 * epaper_fail() - record an error, unless there is one already
 * @bus: the bus
 * @error: a negative error code
 * @format: the step and the likely cause, in a user's words
 * @...: for @format
 */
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

/**
 * epaper_check_transfer() - record the error of a transfer, if it has one
 * @bus: the bus
 * @ret: what the SPI controller returned
 */
void epaper_check_transfer(struct epaper_bus *bus, int ret)
{
	if (!ret)
		return;
	bus->suspects = bus->link.selected == epaper_all_controllers(bus) ? 0 : bus->link.selected;
	epaper_fail(bus, -EIO,
		    "transfer: the SPI controller failed with error %d; look for its messages in the kernel log",
		    ret);
}

/**
 * epaper_bus_begin() - forget the outcome so far, and with it any error
 * @bus: the bus
 */
void epaper_bus_begin(struct epaper_bus *bus)
{
	bus->outcome = (struct epaper_outcome) {};
	bus->suspects = 0;
}

/**
 * epaper_bus_discount_refresh() - take a finished waveform that changed nothing out of the outcome
 * @bus: the bus
 */
void epaper_bus_discount_refresh(struct epaper_bus *bus)
{
	bus->outcome.driven &= !bus->outcome.finished;
	bus->outcome.finished = false;
}

/**
 * epaper_bus_outcome() - tell what has happened since epaper_bus_begin()
 * @bus: the bus
 *
 * Return: the outcome, which each further step updates.
 */
const struct epaper_outcome *epaper_bus_outcome(const struct epaper_bus *bus)
{
	return &bus->outcome;
}

/**
 * epaper_bus_error() - tell whether anything has failed, and so whether answers are real
 * @bus: the bus
 *
 * Return: the first error since the cycle began, or 0.
 */
int epaper_bus_error(const struct epaper_bus *bus)
{
	return bus->outcome.error;
}
EXPORT_SYMBOL_GPL(epaper_bus_error);
