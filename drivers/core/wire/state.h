/* SPDX-License-Identifier: GPL-2.0-only */
/* The wire part's state, which no other part sees, and what its files offer each other. */
#ifndef EPAPER_WIRE_STATE_H
#define EPAPER_WIRE_STATE_H

#include <linux/completion.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>
#include <linux/wait.h>

#include <drm/drm_mipi_dbi.h>

#include "bus.h"

#define EPAPER_MAX_LINES	4
#define EPAPER_STEPS_KEPT	24
#define STEP_LIMIT_MS		3000

/* Cold glass takes three times as long as usual, and GxEPD2 allows any refresh 10 s. */
#define REFRESH_LIMIT_MS(ms)	(4 * max(ms, 1500U) + 5000)

/**
 * struct epaper_lines - one signal, which a split panel may have several lines of
 * @each: the lines
 * @count: how many; 0 if an optional signal is absent
 */
struct epaper_lines {
	struct gpio_desc *each[EPAPER_MAX_LINES];
	unsigned int count;
};

/**
 * struct epaper_link - SPI, D/C and the chip selects
 * @spi: the device
 * @dc: the D/C lines; none on the 3-line bus, or for packets
 * @selects: a split panel's chip selects; none if the device's own serves
 * @selected: a bit for each controller that is being talked to
 * @held: the SPI bus is locked, and those of @selects are asserted
 * @dbi: the command transport, if the kernel has it
 * @buffer: DMA-safe room for a command's parameters, or for its answer
 * @room: its size
 * @scratch: DMA-safe room for an opcode or preamble, or for packed 9-bit words
 * @byte_select: see &struct epaper_bus_needs
 */
struct epaper_link {
	struct spi_device *spi;
	struct epaper_lines dc;
	struct epaper_lines selects;
	unsigned int selected;
	bool held;
	struct mipi_dbi dbi;
	u8 *buffer;
	size_t room;
	u8 *scratch;
	bool byte_select;
};

/**
 * struct epaper_busy - a BUSY line
 * @line: the line
 * @irq: its interrupt, or 0 to poll
 * @watching: @irq is enabled
 * @edges: counts its interrupts
 * @edge_at: the time of the latest, as a ktime_t
 * @edge_wait: woken by each
 * @marked_at: when epaper_wait_mark() last ran, just before a command
 * @marked_edges: @edges at that time
 */
struct epaper_busy {
	struct gpio_desc *line;
	int irq;
	bool watching;
	atomic_t edges;
	atomic64_t edge_at;
	wait_queue_head_t edge_wait;
	ktime_t marked_at;
	int marked_edges;
};

/**
 * struct epaper_step - one wait for BUSY
 * @name: what the controller did; a constant
 * @usual_ms: how long that usually takes
 * @ms: how long it took
 * @remark: how BUSY misbehaved, or an empty text
 */
struct epaper_step {
	const char *name;
	unsigned int usual_ms;
	unsigned int ms;
	const char *remark;
};

/**
 * struct epaper_bus - the wires to one panel
 * @needs: what is attached
 * @link: SPI, D/C and the chip selects
 * @busy: BUSY: one line, or one for each controller
 * @busy_lines: how many
 * @reset: the reset lines
 * @reset_done: completed when their pulse is over
 * @enable: the power line, if any
 * @supply: the regulator, or NULL
 * @supplied: @enable and @supply are on
 * @boosting: the booster is on
 * @suspects: a bit for each controller that the next failure is blamed on
 * @steps_lock: covers @steps and @next_step, which any thread may read
 * @steps: a ring of the latest waits, for reports from real glass
 * @next_step: the oldest of them, which the next one replaces
 * @outcome: see &struct epaper_outcome
 */
struct epaper_bus {
	struct epaper_bus_needs needs;
	struct epaper_link link;
	struct epaper_busy busy[EPAPER_MAX_LINES];
	unsigned int busy_lines;
	struct epaper_lines reset;
	struct completion reset_done;
	struct epaper_lines enable;
	struct regulator *supply;
	bool supplied;
	bool boosting;
	unsigned int suspects;
	spinlock_t steps_lock; /* see above */
	struct epaper_step steps[EPAPER_STEPS_KEPT];
	unsigned int next_step;
	struct epaper_outcome outcome;
};

static inline unsigned int epaper_all_controllers(const struct epaper_bus *bus)
{
	return BIT(bus->needs.controllers) - 1;
}

/* link.c */
int epaper_lines_get(struct epaper_lines *lines, struct device *dev, const char *name,
		     enum gpiod_flags flags, unsigned int least, unsigned int most);
void epaper_lines_set(const struct epaper_lines *lines, unsigned int mask);
int epaper_link_init(struct epaper_link *link, struct spi_device *spi,
		     const struct epaper_bus_needs *needs);
int epaper_link_send(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_send_more(struct epaper_link *link, size_t len);
int epaper_link_transfer(struct epaper_link *link, struct spi_transfer *transfer);
void epaper_link_release(struct epaper_link *link);
int epaper_link_ask(struct epaper_link *link, u8 opcode, size_t len);
int epaper_link_read_byte(struct epaper_link *link);

static inline void epaper_lines_set_all(const struct epaper_lines *lines, bool asserted)
{
	epaper_lines_set(lines, asserted ? ~0U : 0);
}

/* outcome.c */
__printf(3, 4) void epaper_fail(struct epaper_bus *bus, int error, const char *format, ...);
void epaper_check_transfer(struct epaper_bus *bus, int ret);
void epaper_record_step(struct epaper_bus *bus, const struct epaper_step *step);

/* busy.c */
int epaper_busy_init(struct epaper_bus *bus, struct device *dev);
void epaper_wait_watch(struct epaper_bus *bus, bool watch);
void epaper_wait_mark(struct epaper_bus *bus);
bool epaper_wait_for(struct epaper_bus *bus, bool asserted, unsigned int limit_ms);
bool epaper_wait_step(struct epaper_bus *bus, const char *step, unsigned int usual_ms,
		      unsigned int limit_ms);
void epaper_wait_waveform(struct epaper_bus *bus, unsigned int usual_ms, unsigned int slowest_ms);

/* packet.c */
void epaper_stream_packets(struct epaper_bus *bus, u16 preamble, epaper_fill_fn *fill,
			   void *context);

#endif
