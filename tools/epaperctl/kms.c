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

/* Returns the card as its master; or a negative exit code, and the reason. */
int open_card(const struct panel *panel, char **refusal)
{
	g_autofree char *node = panel_node(panel, "drm/card*", "/dev/dri");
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
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			((uint32_t *)(map + y * pitches[0]))[x] =
				GUINT32_TO_LE(picture->pixels[y * picture->width + x]);
	munmap(map, size);
	return id;
}

static void commit(int fd, uint32_t framebuffer)
{
	drmModeRes *resources = drmModeGetResources(fd);
	drmModeConnector *connector =
		resources ? drmModeGetConnector(fd, resources->connectors[0]) : NULL;

	if (!connector || !connector->count_modes ||
	    drmModeSetCrtc(fd, resources->crtcs[0], framebuffer, 0, 0, &connector->connector_id, 1,
			   &connector->modes[0]))
		die(EXIT_TROUBLE, "cannot set the picture: %m");
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
}

void show_picture(const struct panel *panel, const struct picture *picture,
		  const struct options *options)
{
	g_autofree char *wait_ms = panel_get(panel, "next_refresh_ms");
	g_autofree char *error = panel_get(panel, "error");
	char *refusal;
	int fd = open_card(panel, &refusal);

	if (fd < 0)
		die(-fd, "%s", refusal);

	/* The driver keeps its own copy, so the card is free again while the glass changes. */
	commit(fd, make_framebuffer(fd, picture));
	close(fd);
	if (options->now && (atol(wait_ms) || *error)) {
		int refused = panel_try_set(panel, "refresh", "1");

		if (refused == EROFS)
			fputs("/sys is read-only here, so --now cannot skip the wait.\n", stderr);
		else
			check_set("refresh", refused);
	}
	if (!options->no_wait)
		panel_wait(panel, options);
}
