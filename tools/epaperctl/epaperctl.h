/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_H
#define EPAPERCTL_H

#include <stdbool.h>
#include <stdint.h>

#include <gdk-pixbuf/gdk-pixbuf.h>

/* As in the manual page. */
enum exit_code {
	EXIT_OK,
	EXIT_TROUBLE,
	EXIT_USAGE,
	EXIT_NO_PANEL,
	EXIT_BAD_PICTURE,
	EXIT_IN_USE,
	EXIT_PANEL_FAULT,
};

#define SETTINGS_DIRECTORY	"/etc/epaper"
#define MAX_INKS		7

/* Colours are 0xRRGGBB. */
struct palette {
	const char *name;
	/* What the driver's colors file says for it. */
	const char *colors;
	int count;
	uint32_t inks[MAX_INKS];
};

struct picture {
	int width, height;
	uint32_t *pixels;
};

enum placement { PLACE_FIT, PLACE_FILL, PLACE_CENTER };

struct options {
	const char *panel;
	enum placement placement;
	bool dither;
	bool now, quiet, json, save, report;
	int width, height;
	const struct palette *palette;
};

/* A bound panel. Its strings live as long as the program. */
struct panel {
	/* Such as spi0.0, and its directory in sysfs. */
	char *device;
	char *path;
};

/* die.c */
void die(enum exit_code code, const char *format, ...) G_GNUC_PRINTF(2, 3) G_GNUC_NORETURN;

/* load.c */
struct picture load_picture(const char *file, int width, int height, enum placement placement);
void save_png(const struct picture *picture, const char *file);

/* dither.c */
const struct palette *find_palette(const char *name_or_colors);
struct picture blank_picture(int width, int height);
void reduce_to_inks(struct picture *picture, const struct palette *palette, bool dither);

/* pattern.c */
struct picture test_pattern(int width, int height, const struct palette *palette);

/* panel.c */
char *read_text(const char *directory, const char *name);
char *first_match(const char *directory, const char *pattern);
GPtrArray *all_panels(void);
struct panel *choose_panel(const char *choice);
char *panel_get(const struct panel *panel, const char *name);
int panel_try_set(const struct panel *panel, const char *name, const char *value);
void check_set(const char *name, int error);
void panel_set(const struct panel *panel, const char *name, const char *value);
char *panel_node(const struct panel *panel, const char *pattern, const char *directory);
void panel_size(const struct panel *panel, int *width, int *height);
const struct palette *panel_palette(const struct panel *panel);

/* screenshot.c */
struct picture screenshot(const struct panel *panel);

/* wait.c */
void panel_wait(const struct panel *panel, const struct options *options);

/* kms.c */
int open_card(const struct panel *panel, char **refusal);
void show_picture(const struct panel *panel, const struct picture *picture,
		  const struct options *options);

/* settings.c */
void list_panels(void);
void print_status(const struct panel *panel, bool json);
void change_settings(const struct panel *panel, char **assignments, bool save);
enum exit_code restore_settings(const struct panel *panel);

/* catalogue.c */
void search_catalogue(char **words);

/* console.c */
int place_console(bool move);

/* pins.c */
char *describe_pins(const char *device_path);
void print_pin_holders(const char *device_path, const char *prefix);

/* log.c */
void print_kernel_log(const char *device, const char *prefix);

/* doctor.c */
enum exit_code doctor(void);

/* report.c */
enum exit_code doctor_report(void);

#endif
