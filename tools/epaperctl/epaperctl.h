/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_H
#define EPAPERCTL_H

#include "picture/picture.h"

#define SETTINGS_DIRECTORY	"/etc/epaper"

enum refresh { REFRESH_UNSAID, REFRESH_AUTO, REFRESH_FULL, REFRESH_FAST };

struct options {
	const char *panel;
	struct layout layout;
	struct tone tone;
	enum dither dither;
	enum refresh refresh;
	/* As --colors and --inks gave them, or NULL. */
	const char *colors, *inks;
	bool now, no_wait, quiet, json, save, report, as_seen, text;
	/* For slideshow; 0 without --every. */
	unsigned int every_s;
	bool shuffle, once;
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
enum exit_code try_show_file(const struct panel *panel, const char *file,
			     const struct options *options);

/* inks.c */
const struct palette *with_own_inks(const struct palette *palette, const char *file,
				    const char *device);

/* lines.c */
GStrv read_lines(const char *path, bool may_be_missing);

/* panel.c */
char *read_text(const char *directory, const char *name);
char *first_match(const char *directory, const char *pattern);
GPtrArray *all_panels(void);
bool answers_to(const struct panel *panel, const char *choice);
struct panel *choose_panel(const char *choice);
const char *device_of(const char *choice);
int take_turn(const struct panel *panel);
char *panel_get(const struct panel *panel, const char *name);
int panel_try_set(const struct panel *panel, const char *name, const char *value);
void check_set(const char *name, int error);
void panel_set(const struct panel *panel, const char *name, const char *value);
char *panel_node(const struct panel *panel, const char *pattern, const char *directory);
void panel_size(const struct panel *panel, int *width, int *height);
const struct palette *panel_palette(const struct panel *panel);

/* arrival.c */
void await_panel(const char *choice, bool quiet);
struct panel *expected_panel(const struct options *options);

/* hints.c */
void refuse_folder_or_url(const char *file);
void refuse_overlay_parameter(const char *assignment);

/* remember.c */
int remember_glass(char **args, struct options *options);
int recall_glass(char **args, struct options *options);

/* slideshow.c */
int slideshow(char **args, struct options *options);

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
bool is_panel_compatible(const char *compatible);
char *describe_panel(const char *panel);
void list_catalogue(void);

/* names.c */
const char *find_name(const char *typed);
char *refuse_name(const char *typed);
void search_names(const char *typed);
char *other_revisions(const char *name);

/* revision.c */
char *short_refresh_warning(const struct panel *panel);

/* console.c */
int place_console(bool move);

/* font.c */
void fit_font(int terminal, int display);

/* pins.c */
char *describe_pins(const char *device_path);
bool can_see_pin_mux(void);
char *describe_lost_pin(const char *device_path);
void print_pin_holders(const char *device_path, const char *prefix);

/* log.c */
void print_kernel_log(const char *device, const char *prefix);

/* doctor.c */
enum exit_code doctor(void);

/* report.c */
enum exit_code doctor_report(void);

#endif
