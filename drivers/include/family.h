/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the core and a controller family's driver. */
#ifndef EPAPER_FAMILY_H
#define EPAPER_FAMILY_H

#include <linux/module.h>
#include <linux/pm.h>
#include <linux/spi/spi.h>

#include "image.h"
#include "panel.h"
#include "wire.h"

/**
 * struct epaper_setup - everything that the controller's registers depend on
 * @panel: the panel
 * @waveform: one of its waveforms
 * @file: tables and voltages from a waveform file, which override the record's; or NULL
 * @border: how to drive the border
 * @keep_border: leave the border as the waveform's own commands set it
 * @vcom: the VCOM code to use, or -1
 * @has_celsius: the host knows the temperature
 * @celsius: the temperature
 */
struct epaper_setup {
	const struct epaper_panel *panel;
	const struct epaper_waveform *waveform;
	const struct epaper_script *file;
	enum epaper_border border;
	bool keep_border;
	int vcom;
	bool has_celsius;
	int celsius;
};

/**
 * struct epaper_frame - what to draw
 * @old: the picture on the glass
 * @new: the picture to show
 * @area: the part to load; the whole picture unless @window or @fast is set
 * @part: on a split panel, the controller that is being loaded
 * @bounds: that controller's share of the picture, or the whole picture; contains @area
 * @first: the controller has not refreshed since its reset
 * @window: drive only @area
 * @fast: the waveform is differential, and the booster may stay on afterwards
 * @ms: how long the waveform usually takes
 * @slowest_ms: the longest that any source gives, or else @ms
 */
struct epaper_frame {
	const struct epaper_image *old;
	const struct epaper_image *new;
	struct drm_rect area;
	unsigned int part;
	struct drm_rect bounds;
	bool first;
	bool window;
	bool fast;
	unsigned int ms;
	unsigned int slowest_ms;
};

#define EPAPER_ID_MAX	11

/**
 * struct epaper_readings - what a controller says about itself
 * @millicelsius: its temperature
 * @low_supply: its supply is too low
 * @revision: &epaper_controller.revision_len bytes
 * @user_id: &epaper_controller.user_id_len bytes, set by the panel's maker
 */
struct epaper_readings {
	int millicelsius;
	bool low_supply;
	u8 revision[EPAPER_ID_MAX];
	u8 user_id[EPAPER_ID_MAX];
};

/**
 * struct epaper_family - a controller family's commands
 * @identify: optional; at probe, ask a controller that was just reset about its glass. Returns a
 *	record that @dev manages, or an error pointer after logging the cause.
 * @start: set up a controller that was just reset
 * @load: put a frame's area into RAM
 * @refresh: drive the glass from RAM
 * @power_off: switch the booster off, and keep the contents of RAM
 * @resume: optional; restore the registers that @power_off changed, for another fast refresh
 * @sleep: enter deep sleep, with the booster off
 * @read: take readings after @start
 * @scanned: which sources and gates a script's command makes the controller drive; empty
 *	if it is no such command. NULL if the family has no scripts.
 *
 * One thread calls these hooks, one at a time. They need not check for errors:
 * the bus keeps the first error, and ignores every call after it.
 */
struct epaper_family {
	const struct epaper_panel *(*identify)(struct epaper_bus *bus, struct device *dev,
					       const struct epaper_setup *setup);
	void (*start)(struct epaper_bus *bus, const struct epaper_setup *setup);
	void (*load)(struct epaper_bus *bus, const struct epaper_setup *setup,
		     const struct epaper_frame *frame);
	void (*refresh)(struct epaper_bus *bus, const struct epaper_setup *setup,
			const struct epaper_frame *frame);
	void (*power_off)(struct epaper_bus *bus, const struct epaper_panel *panel);
	void (*resume)(struct epaper_bus *bus, const struct epaper_setup *setup);
	void (*sleep)(struct epaper_bus *bus, const struct epaper_panel *panel);
	void (*read)(struct epaper_bus *bus, const struct epaper_panel *panel,
		     struct epaper_readings *readings);
	struct drm_rect (*scanned)(const struct epaper_panel *panel,
				   const struct epaper_command *command);
};

void epaper_send_command(struct epaper_bus *bus, const struct epaper_command *command);
void epaper_play(struct epaper_bus *bus, const struct epaper_script *script);
void epaper_send_plane(struct epaper_bus *bus, u8 opcode, const struct epaper_frame *frame,
		       const struct drm_rect *area, unsigned int plane);
void epaper_send_codes(struct epaper_bus *bus, u8 opcode, const struct epaper_panel *panel,
		       const struct epaper_image *image, const struct drm_rect *area,
		       const u8 *codes);
bool epaper_is_black_and_white(const struct epaper_image *image, const struct drm_rect *area);

#define EPAPER_OF_ID(record, vendor, model)	\
	{ .compatible = vendor "," model, .data = &(record) },
#define EPAPER_SPI_ID(record, vendor, model)	\
	{ .name = model, .driver_data = (kernel_ulong_t)&(record) },

/**
 * module_epaper_family() - make a family's module: its ID tables and its SPI driver
 * @family: the module is named epaper-@family
 * @description: for modinfo
 *
 * The panels are those of FOR_EACH_PANEL() in the family's panels.def.
 */
#define module_epaper_family(family, description)					\
static const struct of_device_id of_ids[] = { FOR_EACH_PANEL(EPAPER_OF_ID) {} };	\
MODULE_DEVICE_TABLE(of, of_ids);							\
static const struct spi_device_id spi_ids[] = { FOR_EACH_PANEL(EPAPER_SPI_ID) {} };	\
MODULE_DEVICE_TABLE(spi, spi_ids);							\
static struct spi_driver family##_driver = {						\
	.driver = {									\
		.name = "epaper-" #family,						\
		.of_match_table = of_ids,						\
		.pm = pm_sleep_ptr(&epaper_pm_ops),					\
	},										\
	.id_table = spi_ids,								\
	.probe = epaper_probe,								\
	.remove = epaper_remove,							\
	.shutdown = epaper_shutdown,							\
};											\
module_spi_driver(family##_driver);							\
MODULE_DESCRIPTION(description);							\
MODULE_LICENSE("GPL")

int epaper_probe(struct spi_device *spi);
void epaper_remove(struct spi_device *spi);
void epaper_shutdown(struct spi_device *spi);
extern const struct dev_pm_ops epaper_pm_ops;

#endif
