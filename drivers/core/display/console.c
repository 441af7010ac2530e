// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text console: silent unless it is asked for, and then in black and white.
 * Only the console fills, copies and blits, so those three calls are all of it.
 */

#include <linux/sched.h>

#include "device.h"

/* The console's fonts are at most 64 pixels wide. */
#define GLYPH_ROW_BYTES	8

/* Of the sixteen colours, those with this bit are bright: green, cyan, brown and grey. */
#define COLOR_GREEN	BIT(1)

/* The two entries of our palette. */
enum { BLACK, WHITE };

static const struct fb_ops *console_ops(struct fb_info *info)
{
	struct epaper *epaper = info_to_epaper(info);

	return READ_ONCE(epaper->settings.console) ? epaper->fbdev.plain_ops : NULL;
}

/* The console expects a dark screen, so its dark backgrounds are the white page. */
static u32 background(struct fb_info *info, u32 color)
{
	bool white = !(color & COLOR_GREEN);

	return white != READ_ONCE(info_to_epaper(info)->settings.invert) ? WHITE : BLACK;
}

static void console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct fb_ops *ops = console_ops(info);
	struct fb_fillrect plain = *rect;

	plain.color = background(info, rect->color);
	if (ops)
		ops->fb_fillrect(info, &plain);
}

static void console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	const struct fb_ops *ops = console_ops(info);

	if (ops)
		ops->fb_copyarea(info, area);
}

static void console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	const struct fb_ops *ops = console_ops(info);
	struct fb_image plain = *image;

	/* Text in any colour but its background's is the opposite of that. */
	plain.bg_color = background(info, image->bg_color);
	plain.fg_color = plain.bg_color ^ (image->fg_color != image->bg_color);
	if (ops)
		ops->fb_imageblit(info, &plain);
}

static void damage(struct fb_info *info, const struct drm_rect *rect)
{
	if (drm_rect_visible(rect))
		drm_fb_helper_damage_area(info, rect->x1, rect->y1, drm_rect_width(rect),
					  drm_rect_height(rect));
}

/* The cursor blinks in the buffer without damage, so the glass sees only its moves. */
static int console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct fb_image row = cursor->image;
	struct drm_rect cell = DRM_RECT_INIT(row.dx, row.dy, row.width, row.height);
	struct epaper_fbdev *fbdev = &info_to_epaper(info)->fbdev;
	unsigned int pitch = DIV_ROUND_UP(row.width, 8);
	bool legible = row.fg_color != row.bg_color;
	char bits[GLYPH_ROW_BYTES];

	if (!console_ops(info) || info->state != FBINFO_STATE_RUNNING || pitch > sizeof(bits))
		return 0;

	row.bg_color = background(info, row.bg_color);
	row.fg_color = !row.bg_color;
	row.data = bits;
	row.height = 1;
	for (unsigned int y = 0; y < cursor->image.height; y++, row.dy++) {
		for (unsigned int i = 0; i < pitch; i++)
			bits[i] = (legible ? cursor->image.data[y * pitch + i] : 0) ^
				  (cursor->enable ? cursor->mask[y * pitch + i] : 0);
		sys_imageblit(info, &row);
	}

	if (cursor->enable && !drm_rect_equals(&cell, &fbdev->cursor)) {
		damage(info, &fbdev->cursor);
		damage(info, &cell);
		fbdev->cursor = cell;
	}
	return 0;
}

/* In true colour only the console uses the palette. */
static int keep_palette(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

/**
 * epaper_console_adapt() - take over the console's drawing
 * @info: the fbdev node
 * @ops: the operations that it is about to get
 */
void epaper_console_adapt(struct fb_info *info, struct fb_ops *ops)
{
	u32 *palette = info->pseudo_palette;

	palette[BLACK] = 0;
	palette[WHITE] = GENMASK(min(info->var.bits_per_pixel, 24U) - 1, 0);
	ops->fb_setcmap = keep_palette;
	ops->fb_fillrect = console_fillrect;
	ops->fb_copyarea = console_copyarea;
	ops->fb_imageblit = console_imageblit;
	ops->fb_cursor = console_cursor;
}

/**
 * epaper_console_admit() - keep the boot splash off the glass, unless it is asked for
 * @epaper: the panel whose card or fbdev node the current task opens
 *
 * Plymouth takes every display that appears, whatever its seat or udev tags,
 * and cannot be told to leave one out. So it is known by its name.
 *
 * Return: 0 or -EACCES.
 */
int epaper_console_admit(struct epaper *epaper)
{
	char name[TASK_COMM_LEN];

	get_task_comm(name, current);
	return strcmp(name, "plymouthd") || READ_ONCE(epaper->settings.splash) ? 0 : -EACCES;
}
