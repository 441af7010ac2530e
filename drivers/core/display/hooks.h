/* SPDX-License-Identifier: GPL-2.0-only */
/* All the ways from display/ into extras/. The second half is the driver without that folder. */
#ifndef EPAPER_HOOKS_H
#define EPAPER_HOOKS_H

#include "device.h"

#ifdef CONFIG_DRM_EPAPER_EXTRAS

/* In probe, before the DRM device is registered. */
int epaper_extras_init(struct epaper *epaper);
/* After that: starts the in-kernel clients. */
void epaper_extras_setup_clients(struct epaper *epaper);
/* In the plane's atomic check: fills in the commit's &struct epaper_label. */
void epaper_extras_label(struct epaper *epaper, struct drm_plane_state *new);
/* In the plane's update, under the schedule's lock: whether the frame is to be shown. */
bool epaper_extras_accept(struct epaper *epaper, struct drm_plane_state *old,
			  struct drm_plane_state *new);
/* Commits what the in-kernel clients have drawn. */
void epaper_extras_flush(struct epaper *epaper);
bool epaper_extras_clear_on_shutdown(struct epaper *epaper);

/* What DRM calls directly. */
int epaper_extras_open(struct drm_device *drm, struct drm_file *file);
void epaper_extras_master_drop(struct drm_device *drm, struct drm_file *file);
int epaper_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
int epaper_extras_set_property(struct drm_connector *connector, struct drm_connector_state *state,
			       struct drm_property *property, u64 value);
int epaper_extras_get_property(struct drm_connector *connector,
			       const struct drm_connector_state *state,
			       struct drm_property *property, u64 *value);

#define EPAPER_EXTRAS_DRIVER_OPS			\
	.open = epaper_extras_open,			\
	.master_drop = epaper_extras_master_drop,	\
	EPAPER_FBDEV_PROBE(epaper_fbdev_probe)
#define EPAPER_EXTRAS_CONNECTOR_FUNCS				\
	.atomic_set_property = epaper_extras_set_property,	\
	.atomic_get_property = epaper_extras_get_property,

#else

#define epaper_extras_init(epaper)		0
#define epaper_extras_setup_clients(epaper)	epaper_shmem_fbdev_setup(&(epaper)->drm)
#define epaper_extras_label(epaper, new)	do {} while (0)
#define epaper_extras_accept(epaper, old, new)	true
#define epaper_extras_flush(epaper)		do {} while (0)
#define epaper_extras_clear_on_shutdown(epaper)	false
#define EPAPER_EXTRAS_DRIVER_OPS		EPAPER_SHMEM_FBDEV_OPS
#define EPAPER_EXTRAS_CONNECTOR_FUNCS

#endif

#endif
