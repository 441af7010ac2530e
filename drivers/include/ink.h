/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPER_INK_H
#define EPAPER_INK_H

/**
 * enum epaper_palette - the inks that a picture is made of
 * @EPAPER_MONO: black and white
 * @EPAPER_RED: black, white and red
 * @EPAPER_YELLOW: black, white and yellow
 * @EPAPER_GRAY: black, white and two greys
 * @EPAPER_SEVEN: black, white, green, blue, red, yellow and orange
 */
enum epaper_palette {
	EPAPER_MONO,
	EPAPER_RED,
	EPAPER_YELLOW,
	EPAPER_GRAY,
	EPAPER_SEVEN,
};

/* Black and white are the same in every palette; the other numbers are reused. */
enum epaper_ink {
	EPAPER_INK_BLACK = 0,
	EPAPER_INK_WHITE = 1,
	/* EPAPER_RED and EPAPER_YELLOW */
	EPAPER_INK_ACCENT = 3,
	/* EPAPER_GRAY */
	EPAPER_INK_DARK = 2,
	EPAPER_INK_LIGHT = 3,
	/* EPAPER_SEVEN */
	EPAPER_INK_GREEN = 2,
	EPAPER_INK_BLUE = 3,
	EPAPER_INK_RED = 4,
	EPAPER_INK_YELLOW = 5,
	EPAPER_INK_ORANGE = 6,
};

#endif
