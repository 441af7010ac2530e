// SPDX-License-Identifier: GPL-2.0-only
/* DRM's fbdev emulation, adapted so that frames.c hears of all that programs draw. */

#include <linux/console.h>
#include <linux/sched/signal.h>
#include <linux/sched/task_stack.h>

#include "extras.h"

static struct drm_rect visible_page(struct epaper_extras *extras)
{
	struct drm_rect page;

	scoped_guard(spinlock_irqsave, &extras->frames.lock)
		page = extras->fbdev.page;
	return page;
}

/* In whole rows: the stock helper loses a range that starts within a row and ends with it. */
static void program_damage(struct fb_info *info, unsigned int start, unsigned int end)
{
	struct epaper_extras *extras = extras_of(info);
	unsigned int pitch = info->fix.line_length;
	struct drm_rect rows = { 0, start / pitch, INT_MAX, DIV_ROUND_UP(end, pitch) };
	struct drm_rect page = visible_page(extras);

	WRITE_ONCE(extras->fbdev.touched, true);
	if (drm_rect_intersect(&rows, &page)) {
		epaper_frames_note(extras, EPAPER_BY_FBDEV);
		epaper_fbdev_damage(info, &rows);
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
 * One page of memory can hold rows of both the visible and the hidden page. If every other
 * write went to the hidden page, assume that this one did too. No guess is needed while the
 * wanted image is the visible page: converting that again finds what really changed.
 */
static void program_mapped_write(struct fb_info *info, struct list_head *pages)
{
	struct epaper_extras *extras = extras_of(info);
	struct drm_rect visible = visible_page(extras);
	unsigned long top = visible.y1 * info->fix.line_length;
	unsigned long bottom = visible.y2 * info->fix.line_length;
	unsigned long start = ULONG_MAX, end = 0;
	struct fb_deferred_io_pageref *page;
	bool hidden;

	list_for_each_entry(page, pages, list) {
		start = min(start, page->offset);
		end = max(end, page->offset + PAGE_SIZE);
	}
	hidden = end - start > PAGE_SIZE && (start + PAGE_SIZE > bottom || end - PAGE_SIZE < top);
	if (hidden && !READ_ONCE(extras->frames.shows_page))
		WRITE_ONCE(extras->fbdev.touched, true);
	else if (end)
		program_damage(info, start, end);
}

/*
 * Keeps the boot splash off the glass, unless the splash setting is 1. Plymouth takes every
 * display, whatever its seat or udev tags, so it can only be known by its name.
 */
int epaper_extras_open(struct drm_device *drm, struct drm_file *file)
{
	char name[TASK_COMM_LEN];

	get_task_comm(name, current);
	if (!strcmp(name, "plymouthd") && !READ_ONCE(to_epaper(drm)->extras->settings.splash))
		return -EACCES;
	return 0;
}

static int program_open(struct fb_info *info, int user)
{
	struct epaper_extras *extras = extras_of(info);
	int ret = user ? epaper_extras_open(&extras->epaper->drm, NULL) : 0;

	ret = ret ?: extras->fbdev.stock_ops->fb_open(info, user);
	if (!ret && user)
		atomic_inc(&extras->fbdev.programs);
	return ret;
}

static int program_release(struct fb_info *info, int user)
{
	struct epaper_fbdev *fbdev = &extras_of(info)->fbdev;

	if (user)
		atomic_dec_if_positive(&fbdev->programs);
	return fbdev->stock_ops->fb_release(info, user);
}

/*
 * fbdev does not say who pans. FBIOPAN_DISPLAY passes a copy on the stack, and
 * FBIOPUT_VSCREENINFO the node's own variables under its lock. The console does neither.
 */
static bool is_programs_pan(const struct fb_var_screeninfo *var, struct fb_info *info)
{
	return object_is_on_stack(var) || (var == &info->var && mutex_is_locked(&info->lock));
}

/*
 * A program's pan is drawing. The console's, at each VT switch and resume, is not, and a silent
 * console leaves a running program its page. The stock pan is of no use: it moves the plane by
 * the change in the offsets, which fb_set_var() has hidden by storing them first.
 */
static int pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct epaper_extras *extras = extras_of(info);
	struct epaper_frames *frames = &extras->frames;
	struct epaper *epaper = extras->epaper;
	struct drm_rect old = visible_page(extras);
	struct drm_rect new = DRM_RECT_INIT(var->xoffset, var->yoffset, epaper->mode.hdisplay,
					    epaper->mode.vdisplay);
	bool by_program = is_programs_pan(var, info), moves = !drm_rect_equals(&old, &new);
	bool fits = new.x2 <= info->var.xres_virtual && new.y2 <= info->var.yres_virtual;
	bool kept = !by_program && !extras->settings.console &&
		    atomic_read(&extras->fbdev.programs);

	if (!fits || kept || oops_in_progress || READ_ONCE(epaper->drm.master)) {
		var->xoffset = old.x1;
		var->yoffset = old.y1;
		return fits ? -EBUSY : -ENOSPC;
	}
	/* What was drawn so far belongs to the old page. This also paces a loop of pans. */
	if (moves)
		epaper_extras_flush(epaper);

	scoped_guard(spinlock_irqsave, &frames->lock) {
		/* After the console's pan, the glass may still show the other page. */
		moves |= !frames->shows_page && frames->fbdev.serial == frames->accepted;
		frames->shows_page &= by_program || !moves;
		extras->fbdev.page = new;
	}
	if (by_program && moves) {
		epaper_frames_note(extras, EPAPER_BY_FBDEV);
		epaper_fbdev_damage(info, &new);
	}
	return 0;
}

/* The stock FBIO_WAITFORVSYNC returns at once while the pipeline is off. */
static int program_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	struct epaper_extras *extras = extras_of(info);
	ktime_t blank = epaper_vblank_next(&extras->epaper->vblank);

	if (command != FBIO_WAITFORVSYNC)
		return extras->fbdev.stock_ops->fb_ioctl(info, command, argument);
	set_current_state(TASK_INTERRUPTIBLE);
	return schedule_hrtimeout(&blank, HRTIMER_MODE_ABS) && signal_pending(current) ?
	       -ERESTARTSYS : 0;
}

/* Blanking saves no power, and an idle console's blanking would stop programs from drawing. */
static int never_blank(int blank, struct fb_info *info)
{
	return 0;
}

static int refuse_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return -ENOMEM;
}

static void adapt(struct drm_fb_helper *helper)
{
	struct epaper *epaper = to_epaper(helper->dev);
	struct epaper_fbdev *fbdev = &epaper->extras->fbdev;
	struct fb_info *info = helper->info;

	fbdev->page = DRM_RECT_INIT(0, 0, epaper->mode.hdisplay, epaper->mode.vdisplay);
	fbdev->stock_ops = info->fbops;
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
	/* The page starts white. */
	memset(info->screen_buffer, READ_ONCE(epaper->extras->settings.invert) ? 0 : 0xff,
	       info->screen_size);
	info->fbops = &fbdev->ops;
	info->fbdefio->deferred_io = program_mapped_write;

	fbdev->funcs = *helper->funcs;
	fbdev->funcs.fb_dirty = epaper_frames_commit_fbdev;
	helper->funcs = &fbdev->funcs;
}

int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	int ret = epaper_shmem_fbdev_probe(helper, sizes);

	if (!ret)
		adapt(helper);
	return ret;
}

void epaper_extras_setup_clients(struct epaper *epaper)
{
	struct drm_fb_helper *helper;

	epaper_shmem_fbdev_setup(&epaper->drm);
	helper = epaper->drm.fb_helper;
	if (!helper || !helper->info || !helper->fb)
		return;

	/* A kernel without the fbdev_probe hook has let the console draw already. */
	if (!epaper->extras->fbdev.stock_ops) {
		console_lock();
		flush_work(&helper->damage_work);
		adapt(helper);
		console_unlock();
	}
	/* Pairs with epaper_fbdev_enter(). */
	smp_store_release(&epaper->extras->fbdev.helper, helper);
}

void epaper_extras_flush(struct epaper *epaper)
{
	int idx;
	struct drm_fb_helper *helper = epaper_fbdev_enter(epaper->extras, &idx);

	if (!helper)
		return;
	flush_delayed_work(&helper->info->deferred_work);
	flush_work(&helper->damage_work);
	drm_dev_exit(idx);
}

/*
 * Keeps a blank page, or the console's, white when the invert setting changes; needs the
 * console's lock. Returns true if the buffer was inverted, and so still gives the same inks.
 */
bool epaper_fbdev_invert_page(struct epaper_extras *extras)
{
	struct drm_fb_helper *helper;
	int idx;

	helper = READ_ONCE(extras->fbdev.touched) ? NULL : epaper_fbdev_enter(extras, &idx);
	if (!helper)
		return false;
	for (size_t i = 0; i < helper->info->screen_size; i++)
		helper->info->screen_buffer[i] ^= 0xff;
	drm_dev_exit(idx);
	return true;
}

/* The console repaints itself on resume, and offers no other way to ask for that. */
void epaper_fbdev_redraw_console(struct epaper_extras *extras)
{
	struct drm_fb_helper *helper;
	int idx;

	helper = READ_ONCE(extras->settings.console) ? epaper_fbdev_enter(extras, &idx) : NULL;
	if (!helper)
		return;
	console_lock();
	fb_set_suspend(helper->info, 1);
	fb_set_suspend(helper->info, 0);
	console_unlock();
	/* Newer kernels put damage aside while fbdev is suspended. */
	schedule_work(&helper->damage_work);
	drm_dev_exit(idx);
}
