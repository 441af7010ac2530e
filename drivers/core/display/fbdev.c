// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's fbdev emulation, adapted: drawing is told apart from falling back, and
 * the console is kept off the glass unless it is asked for.
 */

#include <linux/cleanup.h>
#include <linux/console.h>

#include <drm/drm_client.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_print.h>

#include "device.h"

/* The console's fonts are at most 64 pixels wide. */
#define GLYPH_ROW_BYTES	8

static struct epaper *info_to_epaper(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_epaper(helper->dev);
}

/* Only the console fills, copies and blits, so silencing those three silences it. */
static const struct fb_ops *console_ops(struct fb_info *info)
{
	struct epaper *epaper = info_to_epaper(info);

	return READ_ONCE(epaper->settings.console) ? epaper->fbdev.plain_ops : NULL;
}

static void console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	const struct fb_ops *ops = console_ops(info);

	if (ops)
		ops->fb_fillrect(info, rect);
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

	if (ops)
		ops->fb_imageblit(info, image);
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
	char bits[GLYPH_ROW_BYTES];

	if (!console_ops(info) || info->state != FBINFO_STATE_RUNNING || pitch > sizeof(bits))
		return 0;

	row.data = bits;
	row.height = 1;
	for (unsigned int y = 0; y < cursor->image.height; y++, row.dy++) {
		for (unsigned int i = 0; i < pitch; i++)
			bits[i] = cursor->image.data[y * pitch + i] ^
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

/* Whole rows: the emulation's own helper loses a range within a row that ends with the row. */
static void program_damage(struct fb_info *info, unsigned int start, unsigned int end)
{
	unsigned int pitch = info->fix.line_length;

	atomic_set(&info_to_epaper(info)->fbdev.program_drew, 1);
	damage(info, &(struct drm_rect) {
		0, start / pitch, info->var.xres_virtual,
		min(DIV_ROUND_UP(end, pitch), info->var.yres_virtual)
	});
}

static ssize_t program_write(struct fb_info *info, const char __user *data, size_t len,
			     loff_t *pos)
{
	ssize_t written = fb_sys_write(info, data, len, pos);

	if (written > 0)
		program_damage(info, *pos - written, *pos);
	return written;
}

static void program_mapped_write(struct fb_info *info, struct list_head *pages)
{
	unsigned long start = ULONG_MAX, end = 0;
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list) {
		start = min(start, page->offset);
		end = max(end, page->offset + PAGE_SIZE);
	}
	if (end)
		program_damage(info, start, end);
}

/* Blanking saves nothing here, and an idle console would stop programs from drawing. */
static int never_blank(int blank, struct fb_info *info)
{
	return 0;
}

static int refuse_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return -ENOMEM;
}

/* The framebuffer on display, only to compare with; NULL if the pipeline is off. */
static const struct drm_framebuffer *on_display(struct epaper *epaper)
{
	const struct drm_framebuffer *fb;
	bool active;

	drm_modeset_lock(&epaper->crtc.mutex, NULL);
	active = epaper->crtc.state->active;
	drm_modeset_unlock(&epaper->crtc.mutex);

	drm_modeset_lock(&epaper->plane.mutex, NULL);
	fb = epaper->plane.state->fb;
	drm_modeset_unlock(&epaper->plane.mutex);
	return active ? fb : NULL;
}

static int fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct epaper *epaper = to_epaper(helper->dev);
	struct epaper_fbdev *fbdev = &epaper->fbdev;
	const struct drm_framebuffer *shown;
	int idx, ret;

	if (clip->x1 >= clip->x2 || clip->y1 >= clip->y2 || !drm_dev_enter(helper->dev, &idx))
		return 0;

	shown = on_display(epaper);
	scoped_guard(mutex, &epaper->lock) {
		fbdev->drawing = true;
		fbdev->author = atomic_xchg(&fbdev->program_drew, 0) || !epaper->settings.console ?
				EPAPER_BY_FBDEV : EPAPER_BY_CONSOLE;
	}
	/* Without a console on it, nobody else switches the pipeline on. */
	if (shown == helper->fb)
		ret = drm_atomic_helper_dirtyfb(helper->fb, NULL, 0, 0, clip, 1);
	else
		ret = drm_client_modeset_commit(&helper->client);

	/*
	 * EBUSY: a KMS client has the card, which is its right. If it shows nothing,
	 * as when it only looks at the cards, this frame waits for it to leave.
	 */
	scoped_guard(mutex, &epaper->lock) {
		fbdev->waiting = ret == -EBUSY && !shown;
		fbdev->drawing = false;
	}
	drm_dev_exit(idx);
	return ret == -EBUSY ? 0 : ret;
}

static void adapt(struct drm_fb_helper *helper)
{
	struct epaper_fbdev *fbdev = &to_epaper(helper->dev)->fbdev;
	struct fb_info *info = helper->info;

	fbdev->plain_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_fillrect = console_fillrect;
	fbdev->ops.fb_copyarea = console_copyarea;
	fbdev->ops.fb_imageblit = console_imageblit;
	fbdev->ops.fb_cursor = console_cursor;
	fbdev->ops.fb_write = program_write;
	fbdev->ops.fb_blank = never_blank;
	if (epaper_guard_fbdev_pages(helper->fb))
		fbdev->ops.fb_mmap = refuse_mmap;
	info->fbops = &fbdev->ops;
	info->fbdefio->deferred_io = program_mapped_write;

	fbdev->funcs = *helper->funcs;
	fbdev->funcs.fb_dirty = fbdev_dirty;
	helper->funcs = &fbdev->funcs;
}

/**
 * epaper_fbdev_probe() - the &drm_driver.fbdev_probe hook
 * @helper: the emulation
 * @sizes: its size
 *
 * Return: 0 or a negative error code.
 */
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	int ret = epaper_shmem_fbdev_probe(helper, sizes);

	if (!ret)
		adapt(helper);
	return ret;
}

/**
 * epaper_fbdev_setup() - create the fbdev node of a registered device
 * @epaper: the panel
 */
void epaper_fbdev_setup(struct epaper *epaper)
{
	struct drm_fb_helper *helper;

	epaper_shmem_fbdev_setup(&epaper->drm);
	helper = epaper->drm.fb_helper;
	if (!helper || !helper->info || !helper->fb)
		return;

	/* A kernel without the probe hook has let the console draw already. */
	if (!epaper->fbdev.plain_ops) {
		console_lock();
		flush_work(&helper->damage_work);
		adapt(helper);
		memset(helper->info->screen_buffer, 0, helper->info->screen_size);
		console_unlock();
	}
	/* Pairs with enter_fbdev(), which sysfs may call during probe. */
	smp_store_release(&epaper->fbdev.helper, helper);
}

/* Returns the emulation, which stays alive until drm_dev_exit(), or NULL. */
static struct drm_fb_helper *enter_fbdev(struct epaper *epaper, int *idx)
{
	/* Pairs with epaper_fbdev_setup(). */
	struct drm_fb_helper *helper = smp_load_acquire(&epaper->fbdev.helper);

	return helper && drm_dev_enter(&epaper->drm, idx) ? helper : NULL;
}

/**
 * epaper_fbdev_flush() - commit what was written to the node or its mapping
 * @epaper: the panel
 */
void epaper_fbdev_flush(struct epaper *epaper)
{
	struct drm_fb_helper *helper;
	int idx;

	helper = enter_fbdev(epaper, &idx);
	if (!helper)
		return;
	flush_delayed_work(&helper->info->deferred_work);
	flush_work(&helper->damage_work);
	drm_dev_exit(idx);
}

/**
 * epaper_fbdev_redraw_console() - have the console draw all that was silenced
 * @epaper: the panel
 */
void epaper_fbdev_redraw_console(struct epaper *epaper)
{
	struct drm_fb_helper *helper;
	int idx;

	helper = enter_fbdev(epaper, &idx);
	if (!helper)
		return;
	/* The console repaints on resume, and offers no other way to ask for it. */
	console_lock();
	fb_set_suspend(helper->info, 1);
	fb_set_suspend(helper->info, 0);
	console_unlock();
	/* Newer kernels put damage aside while fbdev is suspended. */
	schedule_work(&helper->damage_work);
	drm_dev_exit(idx);
}
