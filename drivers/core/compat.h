/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between kernels is bridged here. Stable kernels carry
 * backports, so the top-level Kbuild reads the EPAPER_OLD_* flags off the
 * kernel's headers, never off its version.
 */
#ifndef EPAPER_COMPAT_H
#define EPAPER_COMPAT_H

#include <linux/hrtimer.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fbdev_shmem.h>

#ifdef EPAPER_OLD_ATOMIC_STATE
#define epaper_commit		drm_atomic_state
#define epaper_commit_alloc	drm_atomic_state_alloc
#define epaper_commit_put	drm_atomic_state_put
#else
#define epaper_commit		drm_atomic_commit
#define epaper_commit_alloc	drm_atomic_commit_alloc
#define epaper_commit_put	drm_atomic_commit_put
#endif

/* The hook that makes the first state of a crtc or a connector. */
#ifdef EPAPER_OLD_RESET
#define EPAPER_FIRST_STATE(kind) .reset = drm_atomic_helper_##kind##_reset
#else
#define EPAPER_FIRST_STATE(kind) .atomic_create_state = drm_atomic_helper_##kind##_create_state
#endif

#ifdef EPAPER_OLD_BIN_ATTRIBUTE
#define EPAPER_BIN_CONST
#else
#define EPAPER_BIN_CONST const
#endif

static inline void epaper_timer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *),
				      clockid_t clock, enum hrtimer_mode mode)
{
#ifdef EPAPER_OLD_HRTIMER
	hrtimer_init(timer, clock, mode);
	timer->function = function;
#else
	hrtimer_setup(timer, function, clock, mode);
#endif
}

/* <linux/thermal.h> has no stub for this. Without a thermal core, no zone is ever found. */
#ifndef CONFIG_THERMAL
#define thermal_zone_device(zone)	((struct device *)(zone))
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef EPAPER_OLD_CLIENT_HEADER
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif

#define EPAPER_SHMEM_FBDEV_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS,
#define epaper_shmem_fbdev_probe	drm_fbdev_shmem_driver_fbdev_probe
#define epaper_shmem_fbdev_setup(drm)	drm_client_setup(drm, NULL)

#else

#define EPAPER_SHMEM_FBDEV_OPS
#define epaper_shmem_fbdev_setup(drm)	drm_fbdev_shmem_setup(drm, 0)

static inline int epaper_shmem_fbdev_probe(struct drm_fb_helper *helper,
					   struct drm_fb_helper_surface_size *sizes)
{
	return helper->funcs->fb_probe(helper, sizes);
}

#endif

#if defined(EPAPER_OLD_DEFERRED_IO) && defined(CONFIG_DRM_EPAPER_EXTRAS)

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

static inline void epaper_return_fbdev_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;

	for (size_t i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;
	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

/*
 * Deferred I/O overwrites the mapping of each page that a program maps, and
 * freeing the shmem file then spins for ever. Keep the buffer pinned until the
 * last user is gone, and give its pages back to their file first.
 */
static inline int epaper_guard_fbdev_pages(struct drm_framebuffer *fb)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(fb->obj[0]);
	int ret = drm_gem_shmem_pin(shmem);

	if (ret)
		return ret;
	drm_gem_object_get(&shmem->base);
	return drmm_add_action_or_reset(fb->dev, epaper_return_fbdev_pages, shmem);
}

#else
#define epaper_guard_fbdev_pages(fb)	0
#endif

/* Without this hook, fbdev can be adapted only after it is registered. */
#ifdef EPAPER_OLD_FBDEV_PROBE
#define EPAPER_FBDEV_PROBE(...)
#else
#define EPAPER_FBDEV_PROBE(function)	.fbdev_probe = (function),
#endif

#endif
