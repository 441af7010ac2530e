/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_H
#define EPAPERCTL_H

#include "picture/picture.h"

#define SETTINGS_DIRECTORY	"/etc/epaper"

struct options {
	const char *panel;
	struct layout layout;
	struct tone tone;
	enum dither dither;
	/* As --colors gave it, or NULL. */
	const char *colors;
	bool now, no_wait, quiet, json, save, report, as_seen, text;
};

/* A bound panel. Its strings live as long as the program. */
struct panel {
	/* Such as spi0.0, and its directory in sysfs. */
	char *device;
	char *path;
};

/* options.c */
extern const char usage[];
struct options parse_options(int argc, char **argv);

/* draw.c */
int write_preview(char **args, struct options *options);
int draw(char **args, struct options *options);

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
char *catalogue_cell(const char *panel, const char *column);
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
