// SPDX-License-Identifier: GPL-2.0-only
/* Handing a picture to the driver through its card. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "epaperctl.h"

/* A container's locks do not reach ours, so a busy card may be free in a moment. */
#define PATIENCE_US	(2 * G_USEC_PER_SEC)
#define RETRY_US	20000

/* Returns the card as its master; or a negative exit code, and the reason. */
int open_card(const struct panel *panel, char **refusal)
{
	g_autofree char *node = panel_node(panel, "drm/card*", "/dev/dri");

	for (int waited = 0; waited < PATIENCE_US; waited += RETRY_US) {
		int fd = node ? open(node, O_RDWR | O_CLOEXEC) : -1;

		if (fd < 0) {
			*refusal = g_strdup_printf("cannot open %s: %m%s", node ?: "the card",
						   errno != EACCES ? "" :
						   "; use sudo, or join the video group");
			return -EXIT_TROUBLE;
		}
		if (drmIsMaster(fd))
			return fd;
		close(fd);
		g_usleep(RETRY_US);
	}
	*refusal = g_strdup_printf("another program, probably the desktop's compositor, holds %s; stop it, or keep desktops off the panel with 'sudo mkdir -p %s && sudo touch %s/no-desktop' and reboot",
				   node, SETTINGS_DIRECTORY, SETTINGS_DIRECTORY);
	return -EXIT_IN_USE;
}

static uint32_t make_framebuffer(int fd, const struct picture *picture)
{
	uint32_t handles[4] = {}, pitches[4] = {}, offsets[4] = {}, id;
	uint64_t size, offset;
	char *map;

	if (drmModeCreateDumbBuffer(fd, picture->width, picture->height, 32, 0, handles, pitches,
				    &size) ||
	    drmModeMapDumbBuffer(fd, handles[0], &offset) ||
	    drmModeAddFB2(fd, picture->width, picture->height, DRM_FORMAT_XRGB8888, handles,
			  pitches, offsets, &id, 0))
		die(EXIT_TROUBLE, "cannot make a framebuffer: %m");

	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, offset);
	if (map == MAP_FAILED)
		die(EXIT_TROUBLE, "cannot map the framebuffer: %m");
	for (int y = 0; y < picture->height; y++) {
		const uint32_t *from = picture->pixels + y * picture->width;
		uint32_t *to = (uint32_t *)(map + y * pitches[0]);

		for (int x = picture->width; x; x--)
			*to++ = GUINT32_TO_LE(*from++);
	}
	munmap(map, size);
	return id;
}

/* Sets a property to @value, or to its enum's entry called @choice. */
static void add_property(int fd, drmModeAtomicReq *request, uint32_t object, const char *name,
			 uint64_t value, const char *choice)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, object, DRM_MODE_OBJECT_ANY);
	bool added = false;

	for (uint32_t i = 0; all && i < all->count_props && !added; i++) {
		drmModePropertyRes *property = drmModeGetProperty(fd, all->props[i]);

		if (property && !strcmp(property->name, name)) {
			for (int entry = 0; choice && entry < property->count_enums; entry++)
				if (!strcmp(property->enums[entry].name, choice))
					value = property->enums[entry].value;
			added = drmModeAtomicAddProperty(request, object, property->prop_id,
							 value) > 0;
		}
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	if (!added)
		die(EXIT_TROUBLE, "cannot set the display's '%s' property", name);
}

static void add_plane(int fd, drmModeAtomicReq *request, uint32_t plane, uint32_t crtc,
		      const struct picture *picture)
{
	const struct {
		const char *name;
		uint32_t value;
	} values[] = {
		{ "FB_ID", make_framebuffer(fd, picture) }, { "CRTC_ID", crtc },
		{ "SRC_X", 0 }, { "SRC_Y", 0 }, { "CRTC_X", 0 }, { "CRTC_Y", 0 },
		{ "SRC_W", picture->width << 16 }, { "SRC_H", picture->height << 16 },
		{ "CRTC_W", picture->width }, { "CRTC_H", picture->height },
	};

	for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
		add_property(fd, request, plane, values[i].name, values[i].value, NULL);
}

/* Returns 0 or an errno value. */
static int commit(int fd, const struct picture *picture, const char *refresh_mode)
{
	drmModeRes *resources = drmSetClientCap(fd, DRM_CLIENT_CAP_ATOMIC, 1) ? NULL :
				drmModeGetResources(fd);
	drmModeConnector *connector =
		resources ? drmModeGetConnector(fd, resources->connectors[0]) : NULL;
	drmModePlaneRes *planes = drmModeGetPlaneResources(fd);
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t crtc, mode;
	int error;

	if (!connector || !connector->count_modes || !planes || !request ||
	    drmModeCreatePropertyBlob(fd, connector->modes, sizeof(*connector->modes), &mode))
		die(EXIT_TROUBLE, "cannot set up the display: %m");
	crtc = resources->crtcs[0];
	add_plane(fd, request, planes->planes[0], crtc, picture);
	add_property(fd, request, crtc, "MODE_ID", mode, NULL);
	add_property(fd, request, crtc, "ACTIVE", 1, NULL);
	add_property(fd, request, connector->connector_id, "CRTC_ID", crtc, NULL);
	if (refresh_mode)
		add_property(fd, request, connector->connector_id, "refresh mode", 0, refresh_mode);
	error = -drmModeAtomicCommit(fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL);
	drmModeAtomicFree(request);
	drmModeFreePlaneResources(planes);
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
	return error;
}

/* The value for the "refresh mode" property, or NULL to leave the choice to the driver. */
static const char *refresh_mode_for(enum refresh refresh, bool must_wait)
{
	if (refresh == REFRESH_FAST)
		return "fast";
	/* A "clean" frame does not wait for the budget if it can come without a flash meanwhile. */
	if (refresh == REFRESH_FULL)
		return must_wait ? "clean" : "full";
	return NULL;
}

/* The driver keeps its own copy, so the card is free again while the glass changes. */
static void hand_over(const struct panel *panel, const struct picture *picture,
		      const char *refresh_mode)
{
	int turn = take_turn(panel), error;
	char *refusal;
	int fd = open_card(panel, &refusal);

	if (fd < 0)
		die(-fd, "%s", refusal);
	error = commit(fd, picture, refresh_mode);
	if (error == EOPNOTSUPP && !g_strcmp0(refresh_mode, "fast"))
		die(EXIT_TROUBLE, "%s has no fast refresh; leave out --refresh fast",
		    panel_get(panel, "panel"));
	if (error)
		die(EXIT_TROUBLE, "cannot set the picture: %s", g_strerror(error));
	close(fd);
	close(turn);
}

void show_picture(const struct panel *panel, const struct picture *picture,
		  const struct options *options)
{
	g_autofree char *wait_ms = panel_get(panel, "next_refresh_ms");
	g_autofree char *error = panel_get(panel, "error");
	/* The budget holds up no fast refresh. */
	bool must_wait = atol(wait_ms) && options->refresh != REFRESH_FAST;

	hand_over(panel, picture, refresh_mode_for(options->refresh, must_wait));
	if (options->now && (must_wait || *error)) {
		int refused = panel_try_set(panel, "refresh", "1");

		if (refused == EROFS)
			fputs("/sys is read-only here, so --now cannot skip the wait.\n", stderr);
		else
			check_set("refresh", refused);
	}
	if (!options->no_wait)
		panel_wait(panel, options);
}
