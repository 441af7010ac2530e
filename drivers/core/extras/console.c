// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text console: silent unless the console setting is 1, and then in black and white.
 * Only the console calls the fill, copy, blit and cursor operations of an fbdev node.
 */

#include "extras.h"

/* The console's fonts are at most 64 pixels wide. */
#define GLYPH_ROW_BYTES	8

/* Of the sixteen colours, those with this bit are bright: green, cyan, brown and grey. */
#define COLOR_GREEN	BIT(1)

/* The two entries of our palette. */
enum { BLACK, WHITE };

/* Returns false if the console is to stay silent. */
static bool begin_drawing(struct fb_info *info)
{
	if (!READ_ONCE(extras_of(info)->settings.console))
		return false;
	epaper_frames_note(extras_of(info), EPAPER_BY_CONSOLE);
	return true;
}

/* The console expects a dark screen, so its dark backgrounds are the white page. */
static u32 background(struct fb_info *info, u32 color)
{
	bool white = !(color & COLOR_GREEN);

	return white != READ_ONCE(extras_of(info)->settings.invert) ? WHITE : BLACK;
}

static void console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect plain = *rect;

	plain.color = background(info, rect->color);
	if (begin_drawing(info))
		extras_of(info)->fbdev.stock_ops->fb_fillrect(info, &plain);
}

static void console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (begin_drawing(info))
		extras_of(info)->fbdev.stock_ops->fb_copyarea(info, area);
}

static void console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image plain = *image;

	/* Text gets the opposite of its background, unless it was meant to be invisible. */
	plain.bg_color = background(info, image->bg_color);
	plain.fg_color = plain.bg_color ^ (image->fg_color != image->bg_color);
	if (begin_drawing(info))
		extras_of(info)->fbdev.stock_ops->fb_imageblit(info, &plain);
}

/* The cursor blinks in the buffer without damage, so the glass sees only its moves. */
static int console_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct fb_image row = cursor->image;
	struct drm_rect cell = DRM_RECT_INIT(row.dx, row.dy, row.width, row.height);
	struct epaper_fbdev *fbdev = &extras_of(info)->fbdev;
	unsigned int pitch = DIV_ROUND_UP(row.width, 8);
	bool legible = row.fg_color != row.bg_color;
	char bits[GLYPH_ROW_BYTES];

	if (!READ_ONCE(extras_of(info)->settings.console) ||
	    info->state != FBINFO_STATE_RUNNING || pitch > sizeof(bits))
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
		epaper_frames_note(extras_of(info), EPAPER_BY_CONSOLE);
		epaper_fbdev_damage(info, &fbdev->cursor);
		epaper_fbdev_damage(info, &cell);
		fbdev->cursor = cell;
	}
	return 0;
}

/* The node is in true colour, so the palette is only the console's, and stays ours. */
static int keep_palette(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

/* Takes over the console's drawing, in the operations that the node is about to get. */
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
