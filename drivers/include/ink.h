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
 * @EPAPER_FOUR: black, white, red and yellow
 * @EPAPER_SIX: as EPAPER_SEVEN, without orange
 * @EPAPER_GRAY16: black, white and 14 greys
 */
enum epaper_palette {
	EPAPER_MONO,
	EPAPER_RED,
	EPAPER_YELLOW,
	EPAPER_GRAY,
	EPAPER_SEVEN,
	EPAPER_FOUR,
	EPAPER_SIX,
	EPAPER_GRAY16,
};

/* Black and white are the same in every palette; the other numbers are reused. */
enum epaper_ink {
	EPAPER_INK_BLACK = 0,
	EPAPER_INK_WHITE = 1,
	/* EPAPER_RED and EPAPER_YELLOW; and in EPAPER_FOUR, red and yellow */
	EPAPER_INK_ACCENT = 3,
	EPAPER_INK_SECOND_ACCENT = 2,
	/* EPAPER_GRAY */
	EPAPER_INK_DARK = 2,
	EPAPER_INK_LIGHT = 3,
	/* EPAPER_SIX and EPAPER_SEVEN */
	EPAPER_INK_GREEN = 2,
	EPAPER_INK_BLUE = 3,
	EPAPER_INK_RED = 4,
	EPAPER_INK_YELLOW = 5,
	EPAPER_INK_ORANGE = 6,
};

/*
 * The level of an EPAPER_GRAY16 ink, from 0 (black) to 15 (white). Bit 0 of the ink
 * says whether black or white is nearer, and the other bits give the distance.
 */
#define EPAPER_GRAY16_LEVEL(ink)	((ink) & 1 ? 15 - (ink) / 2 : (ink) / 2)

#endif
