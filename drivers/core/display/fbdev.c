// SPDX-License-Identifier: GPL-2.0-only
/* DRM's fbdev emulation, adapted: drawing is told apart from falling back. */

#include <linux/cleanup.h>
#include <linux/console.h>

#include <drm/drm_client.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_print.h>

#include "device.h"

static struct drm_rect visible_page(const struct fb_info *info)
{
	return DRM_RECT_INIT(info->var.xoffset, info->var.yoffset, info->var.xres, info->var.yres);
}

static void damage(struct fb_info *info, struct drm_rect rect)
{
	drm_fb_helper_damage_area(info, rect.x1, rect.y1, drm_rect_width(&rect),
				  drm_rect_height(&rect));
}

/* Whole rows: the emulation's own helper loses a range within a row that ends with the row. */
static void program_damage(struct fb_info *info, unsigned int start, unsigned int end)
{
	struct epaper_fbdev *fbdev = &info_to_epaper(info)->fbdev;
	unsigned int pitch = info->fix.line_length;
	struct drm_rect rows = { 0, start / pitch, INT_MAX, DIV_ROUND_UP(end, pitch) };
	struct drm_rect page = visible_page(info);

	WRITE_ONCE(fbdev->touched, true);
	if (drm_rect_intersect(&rows, &page)) {
		atomic_set(&fbdev->program_drew, 1);
		damage(info, rows);
	}
}

static ssize_t program_write(struct fb_info *info, const char __user *data, size_t len,
			     loff_t *pos)
{
	ssize_t written = fb_sys_write(info, data, len, pos);

	if (written > 0)
		program_damage(info, *pos - written, *pos);
	return written;
}

/*
 * A page of memory may lie across the edge of the visible page. It is taken for
 * drawing on the hidden one if all the rest is, unless the two can be compared.
 */
static void program_mapped_write(struct fb_info *info, struct list_head *pages)
{
	unsigned long top = info->var.yoffset * info->fix.line_length;
	unsigned long bottom = top + info->var.yres * info->fix.line_length;
	struct epaper *epaper = info_to_epaper(info);
	unsigned long start = ULONG_MAX, end = 0;
	struct fb_deferred_io_pageref *page;
	bool hidden;

	list_for_each_entry(page, pages, list) {
		start = min(start, page->offset);
		end = max(end, page->offset + PAGE_SIZE);
	}
	hidden = end - start > PAGE_SIZE && (start + PAGE_SIZE > bottom || end - PAGE_SIZE < top);
	if (hidden && READ_ONCE(epaper->origin) != EPAPER_FROM_FBDEV)
		WRITE_ONCE(epaper->fbdev.touched, true);
	else if (end)
		program_damage(info, start, end);
}

static int program_open(struct fb_info *info, int user)
{
	struct epaper *epaper = info_to_epaper(info);
	int ret = user ? epaper_console_admit(epaper) : 0;

	ret = ret ?: epaper->fbdev.plain_ops->fb_open(info, user);
	if (!ret && user)
		atomic_inc(&epaper->fbdev.programs);
	return ret;
}

static int program_release(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = &info_to_epaper(info)->fbdev;

	if (user)
		atomic_dec_if_positive(&fbdev->programs);
	return fbdev->plain_ops->fb_release(info, user);
}

/* A program's pan is drawing. The console pans too, and is silent unless it is asked for. */
static int pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct epaper *epaper = info_to_epaper(info);
	struct epaper_fbdev *fbdev = &epaper->fbdev;
	bool by_program = atomic_read(&fbdev->programs);
	int ret;

	if ((var->xoffset == info->var.xoffset && var->yoffset == info->var.yoffset) ||
	    (!by_program && !READ_ONCE(epaper->settings.console)))
		return fbdev->plain_ops->fb_pan_display(var, info);

	scoped_guard(mutex, &epaper->lock) {
		fbdev->panning = true;
		if (by_program || !fbdev->waiting)
			fbdev->author = by_program ? EPAPER_BY_FBDEV : EPAPER_BY_CONSOLE;
	}
	ret = fbdev->plain_ops->fb_pan_display(var, info);

	guard(mutex)(&epaper->lock);
	fbdev->panning = false;
	return ret;
}

/* The emulation's own wait returns at once while the pipeline is off. */
static int program_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct epaper *epaper = info_to_epaper(info);

	if (command == FBIO_WAITFORVSYNC)
		return epaper_vblank_wait(epaper);
	return epaper->fbdev.plain_ops->fb_ioctl(info, command, argument);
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
		if (atomic_xchg(&fbdev->program_drew, 0) || !epaper->settings.console)
			fbdev->author = EPAPER_BY_FBDEV;
		else if (!fbdev->waiting)
			fbdev->author = EPAPER_BY_CONSOLE;
	}
	/* Without a console on it, nobody else switches the pipeline on. */
	if (shown == helper->fb)
		ret = drm_atomic_helper_dirtyfb(helper->fb, NULL, 0, 0, clip, 1);
	else
		ret = drm_client_modeset_commit(&helper->client);

	/* EBUSY: a KMS client has the card. The frame waits for it to leave, or to draw. */
	scoped_guard(mutex, &epaper->lock) {
		if (ret == -EBUSY && (!shown || fbdev->author == EPAPER_BY_FBDEV))
			fbdev->waiting = true;
		fbdev->drawing = false;
	}
	drm_dev_exit(idx);
	return ret == -EBUSY ? 0 : ret;
}

static void adapt(struct drm_fb_helper *helper)
{
	struct epaper *epaper = to_epaper(helper->dev);
	struct epaper_fbdev *fbdev = &epaper->fbdev;
	struct fb_info *info = helper->info;

	fbdev->plain_ops = info->fbops;
	fbdev->ops = *info->fbops;
	epaper_console_adapt(info, &fbdev->ops);
	fbdev->ops.fb_open = program_open;
	fbdev->ops.fb_release = program_release;
	fbdev->ops.fb_pan_display = pan;
	fbdev->ops.fb_ioctl = program_ioctl;
	fbdev->ops.fb_compat_ioctl = program_ioctl;
	fbdev->ops.fb_write = program_write;
	fbdev->ops.fb_blank = never_blank;
	if (epaper_guard_fbdev_pages(helper->fb))
		fbdev->ops.fb_mmap = refuse_mmap;
	/* What nothing has drawn in is white. */
	memset(info->screen_buffer, READ_ONCE(epaper->settings.invert) ? 0 : 0xff,
	       info->screen_size);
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
 * epaper_fbdev_retry() - try again to commit a frame that waits for a KMS client
 * @epaper: the panel
 */
void epaper_fbdev_retry(struct epaper *epaper)
{
	struct drm_fb_helper *helper;
	int idx;

	helper = enter_fbdev(epaper, &idx);
	if (!helper)
		return;
	if (READ_ONCE(epaper->fbdev.waiting))
		damage(helper->info, visible_page(helper->info));
	drm_dev_exit(idx);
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
 * epaper_fbdev_is_held_back() - tell whether a program's frame waits for a KMS client
 * @epaper: the panel
 *
 * Return: true until the client leaves, or a commit of its own is complete.
 */
bool epaper_fbdev_is_held_back(struct epaper *epaper)
{
	guard(mutex)(&epaper->lock);
	return epaper->fbdev.waiting && epaper->fbdev.author == EPAPER_BY_FBDEV;
}

/**
 * epaper_fbdev_invert_page() - keep a blank page, or the console's, white when invert changes
 * @epaper: the panel; the console's lock and its own must be held
 *
 * Return: true if the buffer was inverted, and so still gives the same inks.
 */
bool epaper_fbdev_invert_page(struct epaper *epaper)
{
	struct drm_fb_helper *helper;
	bool untouched;
	int idx;

	helper = enter_fbdev(epaper, &idx);
	if (!helper)
		return false;
	untouched = !READ_ONCE(epaper->fbdev.touched);
	for (size_t i = 0; untouched && i < helper->info->screen_size; i++)
		helper->info->screen_buffer[i] ^= 0xff;
	drm_dev_exit(idx);
	return untouched;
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
