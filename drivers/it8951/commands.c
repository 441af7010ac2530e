// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM driver for e-paper panels behind ITE's IT8951. The commands are those of
 * Waveshare's IT8951-ePaper and GregDMeyer's IT8951 (both MIT); that for the
 * temperature is from Seeed_GFX.
 */

#include <linux/ctype.h>
#include <linux/string.h>
#include <linux/units.h>

#include "../include/family.h"
#include "records.h"

#define PREAMBLE_WRITE		0x0000
#define PREAMBLE_READ		0x1000
#define PREAMBLE_COMMAND	0x6000

#define IT_RUN			0x0001
#define IT_STANDBY		0x0002
#define IT_READ_REGISTER	0x0010
#define IT_WRITE_REGISTER	0x0011
#define IT_LOAD_AREA		0x0021
#define IT_BIG_ENDIAN_4_BITS	0x0120
#define IT_LOAD_END		0x0022
#define IT_DISPLAY		0x0034
#define IT_VCOM			0x0039
#define IT_VCOM_READ		0
#define IT_VCOM_SET		1
#define IT_CELSIUS		0x0040
#define IT_CELSIUS_READ		0
#define IT_CELSIUS_SET		1
#define IT_INFO			0x0302

#define REG_PACKED_WRITES	0x0004
#define REG_LOAD_ADDRESS_LOW	0x0208
#define REG_LOAD_ADDRESS_HIGH	0x020a
#define REG_ENGINES_AT_WORK	0x1224

#define MODE_INIT		0
#define MODE_DU			1
#define MODE_GC16		2
#define MODE_GL16		3
#define MODE_A2			6
#define MODE_A2_OF_M641		4

/* From m5stack's M5EPD. */
#define INIT_MS			2000

/* Rows fill whole words. */
#define WORD_PIXELS		4
#define SMALLEST_SIDE		64
#define NAME_WORDS		8

/* The answer to IT_INFO. */
struct it8951_info {
	u16 width, height, address_low, address_high;
	u16 firmware[NAME_WORDS], waveform[NAME_WORDS];
};

/* A copy of the panel's record, completed with the controller's answers. */
struct it8951_panel {
	struct epaper_panel panel;
	struct it8951_info info;
	u16 a2_mode;
};

struct it8951_display {
	const struct it8951_panel *it;
	struct drm_rect area;
	u16 mode;
};

static const struct it8951_panel *to_it8951(const struct epaper_setup *setup)
{
	return container_of_const(setup->panel, struct it8951_panel, panel);
}

/* Both libraries give each argument a packet of its own. */
static void send_words(struct epaper_bus *bus, const u16 *words, size_t count)
{
	for (size_t i = 0; i < count; i++)
		epaper_bus_send_packet(bus, i ? PREAMBLE_WRITE : PREAMBLE_COMMAND, words[i]);
}

#define command(bus, ...) \
	send_words(bus, (const u16[]){ __VA_ARGS__ }, sizeof((u16[]){ __VA_ARGS__ }) / sizeof(u16))

static u16 read_word(struct epaper_bus *bus)
{
	u16 word;

	epaper_bus_read_packet(bus, PREAMBLE_READ, &word, 1);
	return word;
}

static void read_info(struct epaper_bus *bus, struct it8951_info *info)
{
	command(bus, IT_INFO);
	epaper_bus_read_packet(bus, PREAMBLE_READ, (u16 *)info, sizeof(*info) / sizeof(u16));
}

/* The first character of each word is its low byte. An unprintable one ends the name. */
static void take_name(char *name, const u16 *words)
{
	for (unsigned int i = 0; i < 2 * NAME_WORDS; i++) {
		u8 letter = words[i / 2] >> i % 2 * 8;

		if (!isascii(letter) || !isprint(letter))
			break;
		*name++ = letter;
	}
	*name = '\0';
}

static bool is_plausible(const struct it8951_info *info, const struct epaper_panel *most)
{
	return info->width >= SMALLEST_SIDE && info->width <= most->width &&
	       info->height >= SMALLEST_SIDE && info->height <= most->height &&
	       info->width % WORD_PIXELS == 0 && (info->address_low | info->address_high) &&
	       info->address_high != U16_MAX;
}

/* Waveshare's sizes, by their width. Its 7.8" and 10.3" differ only in the waveform. */
static u16 diagonal_of(const struct epaper_panel *panel)
{
	switch (panel->width) {
	case 800:
	case 1448:
		return 600;
	case 1200:
		return 970;
	case 1600:
		return 1330;
	case 1872:
		return panel->mirror_x ? 1030 : 780;
	default:
		return 0;
	}
}

static const struct epaper_panel *it8951_identify(struct epaper_bus *bus, struct device *dev,
						  const struct epaper_setup *setup)
{
	struct it8951_panel *it = devm_kzalloc(dev, sizeof(*it), GFP_KERNEL);
	char firmware[2 * NAME_WORDS + 1], waveform[2 * NAME_WORDS + 1];
	unsigned int millivolts;

	if (!it)
		return ERR_PTR(-ENOMEM);
	command(bus, IT_RUN);
	read_info(bus, &it->info);
	command(bus, IT_VCOM, IT_VCOM_READ);
	millivolts = read_word(bus);
	if (epaper_bus_error(bus))
		return ERR_PTR(epaper_bus_error(bus));

	if (!is_plausible(&it->info, setup->panel))
		return ERR_PTR(dev_err_probe(dev, -ENXIO,
					     "the IT8951 gives no sensible size (%ux%u); check the MISO wire, and that the DIP switch is on SPI\n",
					     it->info.width, it->info.height));
	if (setup->vcom < 0 && (!millivolts || millivolts > setup->panel->controller->vcom.max))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "the IT8951 holds no sensible VCOM (%u mV); give the one on the panel's ribbon as the vcom parameter\n",
					     millivolts));

	take_name(firmware, it->info.firmware);
	take_name(waveform, it->info.waveform);
	it->a2_mode = strcmp(waveform, "M641") ? MODE_A2 : MODE_A2_OF_M641;
	it->panel = *setup->panel;
	it->panel.width = it->info.width;
	it->panel.height = it->info.height;
	it->panel.mirror_x = !strcmp(waveform, "M841_TFA5210");
	it->panel.diagonal = diagonal_of(&it->panel);
	it->panel.vcom_uv = 1000 * (setup->vcom < 0 ? millivolts : setup->vcom);
	dev_info(dev, "%ux%u, firmware \"%s\", waveform \"%s\", VCOM -%u mV, %s\n", it->panel.width,
		 it->panel.height, firmware, waveform, it->panel.vcom_uv / 1000,
		 setup->vcom < 0 ? "the controller's own: compare it with the ribbon" : "as given");
	return &it->panel;
}

static void it8951_resume(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	command(bus, IT_RUN);
	epaper_bus_set_boosting(bus, true);
}

static void it8951_start(struct epaper_bus *bus, const struct epaper_setup *setup)
{
	const struct it8951_info *info = &to_it8951(setup)->info;

	it8951_resume(bus, setup);
	command(bus, IT_WRITE_REGISTER, REG_PACKED_WRITES, 1);
	if (setup->vcom >= 0)
		command(bus, IT_VCOM, IT_VCOM_SET, setup->vcom);
	command(bus, IT_WRITE_REGISTER, REG_LOAD_ADDRESS_HIGH, info->address_high);
	command(bus, IT_WRITE_REGISTER, REG_LOAD_ADDRESS_LOW, info->address_low);
}

/* Waveshare uses 0x0037, which names the buffer; but ESPHome met firmware that ignores it. */
static void start_display(struct epaper_bus *bus, const void *context)
{
	const struct it8951_display *display = context;
	const struct drm_rect *area = &display->area;

	command(bus, IT_DISPLAY, area->x1, area->y1, drm_rect_width(area), drm_rect_height(area),
		display->mode);
}

static int is_displaying(struct epaper_bus *bus, const void *context)
{
	const struct it8951_display *display = context;
	struct it8951_info info;

	command(bus, IT_READ_REGISTER, REG_ENGINES_AT_WORK);
	if (read_word(bus))
		return 1;
	/* A loose MISO wire also reads as 0, so check that a known answer still comes. */
	read_info(bus, &info);
	return memcmp(&info, &display->it->info, offsetof(typeof(info), firmware)) ? -1 : 0;
}

static struct drm_rect in_words(const struct drm_rect *area)
{
	return (struct drm_rect) {
		round_down(area->x1, WORD_PIXELS), area->y1,
		round_up(area->x2, WORD_PIXELS), area->y2,
	};
}

static void display_area(struct epaper_bus *bus, const struct epaper_setup *setup,
			 const struct drm_rect *area, u16 mode, unsigned int ms)
{
	struct it8951_display display = { to_it8951(setup), *area, mode };

	/* No source shows how to give a temperature below zero. */
	if (setup->has_celsius)
		command(bus, IT_CELSIUS, IT_CELSIUS_SET, max(setup->celsius, 0));
	epaper_bus_refresh_polled(bus, &(struct epaper_polled) {
		start_display, is_displaying, &display, ms, .final = mode != MODE_INIT,
	});
}

static void load_area(struct epaper_bus *bus, const struct epaper_setup *setup,
		      const struct epaper_image *image, const struct drm_rect *area, bool white)
{
	u8 levels[16];

	for (unsigned int ink = 0; ink < ARRAY_SIZE(levels); ink++)
		levels[ink] = EPAPER_GRAY16_LEVEL(white ? EPAPER_INK_WHITE : ink);
	command(bus, IT_LOAD_AREA, IT_BIG_ENDIAN_4_BITS, area->x1, area->y1, drm_rect_width(area),
		drm_rect_height(area));
	epaper_send_codes(bus, PREAMBLE_WRITE, setup->panel, image, area, levels);
	command(bus, IT_LOAD_END);
}

static void it8951_load(struct epaper_bus *bus, const struct epaper_setup *setup,
			const struct epaper_frame *frame)
{
	struct drm_rect area = in_words(&frame->area);

	/* A reset loses the old picture, and only MODE_INIT can do without it. */
	if (frame->first) {
		load_area(bus, setup, frame->new, &frame->bounds, true);
		display_area(bus, setup, &frame->bounds, MODE_INIT, INIT_MS);
	}
	load_area(bus, setup, frame->new, &area, false);
}

static u16 choose_mode(const struct epaper_setup *setup, const struct epaper_frame *frame,
		       const struct drm_rect *area)
{
	if (!frame->fast)
		return MODE_GC16;
	if (!epaper_is_black_and_white(frame->new, area))
		return MODE_GL16;
	return epaper_is_black_and_white(frame->old, area) ? to_it8951(setup)->a2_mode : MODE_DU;
}

static void it8951_refresh(struct epaper_bus *bus, const struct epaper_setup *setup,
			   const struct epaper_frame *frame)
{
	struct drm_rect area = in_words(&frame->area);

	display_area(bus, setup, &area, choose_mode(setup, frame, &area), frame->ms);
}

/* Standby also serves as deep sleep: GxEPD2's author measured more current in sleep mode. */
static void it8951_stand_by(struct epaper_bus *bus, const struct epaper_panel *panel)
{
	command(bus, IT_STANDBY);
}

static void it8951_read(struct epaper_bus *bus, const struct epaper_panel *panel,
			struct epaper_readings *readings)
{
	command(bus, IT_CELSIUS, IT_CELSIUS_READ);
	readings->millicelsius = (s8)read_word(bus) * MILLIDEGREE_PER_DEGREE;
}

const struct epaper_family it8951_family = {
	.identify = it8951_identify,
	.start = it8951_start,
	.load = it8951_load,
	.refresh = it8951_refresh,
	.power_off = it8951_stand_by,
	.resume = it8951_resume,
	.sleep = it8951_stand_by,
	.read = it8951_read,
};

module_epaper_family(it8951, "DRM driver for e-paper panels behind ITE's IT8951");
