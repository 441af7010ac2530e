/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_BUS_H
#define EPAPER_BUS_H

#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/wait.h>

#include <drm/drm_mipi_dbi.h>

#include "panel.h"

#define EPAPER_ERROR_LEN	200

/**
 * struct epaper_bus - the wires to one controller; used by one thread at a time
 * @dbi: the command transport
 * @buffer: DMA-safe room for the largest command's parameters
 * @reset: the reset line
 * @busy: the BUSY line
 * @enable: the power line, or NULL
 * @supply: the supply, or NULL
 * @supplied: @enable and @supply are on
 * @reset_timer: makes both edges of a reset pulse, on a line that does not sleep
 * @reset_asserted: between those edges
 * @reset_done: after them
 * @irq: the interrupt of @busy, or 0 to poll
 * @watching: @irq is enabled
 * @edges: counts its interrupts
 * @edge_at: the time of the latest, in jiffies
 * @edge_wait: woken by each
 * @boosting: the booster is on; the family keeps this up to date
 * @driven: a waveform has run, or may have, since the error was cleared
 * @error: the first error since then, or 0
 * @message: its step and likely cause
 */
struct epaper_bus {
	struct mipi_dbi dbi;
	u8 *buffer;
	struct gpio_desc *reset;
	struct gpio_desc *busy;
	struct gpio_desc *enable;
	struct regulator *supply;
	bool supplied;
	struct hrtimer reset_timer;
	bool reset_asserted;
	struct completion reset_done;
	int irq;
	bool watching;
	atomic_t edges;
	unsigned long edge_at;
	wait_queue_head_t edge_wait;
	bool boosting;
	bool driven;
	int error;
	char message[EPAPER_ERROR_LEN];
};

/* For families. */
void epaper_bus_send(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len);
void epaper_bus_play(struct epaper_bus *bus, const struct epaper_script *script);
void epaper_bus_send_bits(struct epaper_bus *bus, u8 opcode, const struct epaper_image *image,
			  const struct drm_rect *area, unsigned int ones);
void epaper_bus_send_codes(struct epaper_bus *bus, u8 opcode, const struct epaper_image *image,
			   const u8 *codes, unsigned int bits);
void epaper_bus_read(struct epaper_bus *bus, u8 opcode, u8 *data, size_t len);
void epaper_bus_read_on(struct epaper_bus *bus, u8 *data, size_t len);
void epaper_bus_run_with(struct epaper_bus *bus, u8 opcode, const u8 *data, size_t len,
			 const char *step, unsigned int usual_ms);
void epaper_bus_refresh(struct epaper_bus *bus, u8 opcode, unsigned int usual_ms);

#define epaper_bus_write(bus, opcode, ...)					\
	epaper_bus_send(bus, opcode, (const u8[]){ __VA_ARGS__ }, sizeof((u8[]){ __VA_ARGS__ }))
#define epaper_bus_run(bus, opcode, step, usual_ms)				\
	epaper_bus_run_with(bus, opcode, NULL, 0, step, usual_ms)

/* For the core. */
int epaper_bus_init(struct epaper_bus *bus, struct spi_device *spi,
		    const struct epaper_panel *panel);
struct gpio_desc *epaper_get_gpio(struct device *dev, const char *name, enum gpiod_flags flags,
				  bool optional);
bool epaper_bus_can_read(const struct epaper_bus *bus);
__printf(3, 4) void epaper_bus_fail(struct epaper_bus *bus, int error, const char *format, ...);

int epaper_busy_init(struct epaper_bus *bus, struct device *dev);
void epaper_busy_watch(struct epaper_bus *bus, bool watch);
void epaper_busy_await_reset(struct epaper_bus *bus);

int epaper_power_init(struct epaper_bus *bus, struct device *dev);
void epaper_power_reset(struct epaper_bus *bus);
void epaper_power_off(struct epaper_bus *bus);

#endif
