// SPDX-License-Identifier: GPL-2.0-only
/*
 * A progress bar that tells the driver which part of the picture changed.
 *
 *   make examples && build/damage-clips /dev/epaper/spi0.0-card
 */

#include <err.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include <xf86drmMode.h>

#define STEPS	5

int main(int argc, char **argv)
{
	uint32_t handle, pitch, fb;
	drmModeConnector *connector;
	drmModeModeInfo *mode;
	uint64_t size, offset;
	drmModeRes *card;
	char *pixels;
	int fd;

	if (argc != 2)
		errx(2, "give the card, such as /dev/epaper/spi0.0-card");
	fd = open(argv[1], O_RDWR);
	card = fd < 0 ? NULL : drmModeGetResources(fd);
	connector = card ? drmModeGetConnector(fd, card->connectors[0]) : NULL;
	if (!connector)
		err(1, "%s", argv[1]);
	mode = &connector->modes[0];

	if (drmModeCreateDumbBuffer(fd, mode->hdisplay, mode->vdisplay, 32, 0, &handle, &pitch,
				    &size) ||
	    drmModeMapDumbBuffer(fd, handle, &offset) ||
	    drmModeAddFB(fd, mode->hdisplay, mode->vdisplay, 24, 32, pitch, handle, &fb))
		err(1, "framebuffer");
	pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, offset);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	memset(pixels, 0xff, size);
	if (drmModeSetCrtc(fd, card->crtcs[0], fb, 0, 0, &connector->connector_id, 1, mode))
		err(1, "showing the framebuffer");

	for (int step = 0; step < STEPS; step++) {
		drmModeClip clip = { 8 + 12 * step, 8, 18 + 12 * step, 24 };

		sleep(2);
		for (int y = clip.y1; y < clip.y2; y++)
			memset(pixels + y * pitch + 4 * clip.x1, 0, 4 * (clip.x2 - clip.x1));
		/* Only this part is converted. The call does not wait for the glass. */
		if (drmModeDirtyFB(fd, fb, &clip, 1))
			err(1, "reporting damage");
	}
	/* The last frame still lands, and stays. */
	return 0;
}
