// SPDX-License-Identifier: GPL-2.0-only
/*
 * A legible font for the console on a panel. The kernel chooses by the number of pixel rows
 * alone, and a Raspberry Pi's has nothing larger than 8x16 built in.
 */

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/kd.h>

#include "epaperctl.h"

/* KDFONTOP gives each glyph room for 32 rows. */
#define GLYPHS		256
#define GLYPH_ROWS	32

/* Limits for the 8x16 font. At 180 dpi its lines are 2.3 mm apart. */
#define LEAST_LINES	6
#define MOST_COLUMNS	160
#define MOST_DPI	180
/* The 16x32 font must leave this many columns. */
#define LEAST_COLUMNS	40

struct font {
	unsigned int width, height;
	guint8 data[GLYPHS * GLYPH_ROWS * 2];
};

/* Names tell the size: 4in26 and gdeq0426t82 are 4.26". Returns 0 for one that does not. */
static double diagonal_inches(const char *name)
{
	g_auto(GStrv) product = g_regex_split_simple("(\\d+)in(\\d+)", name, 0, 0);
	g_auto(GStrv) glass = g_regex_split_simple("^[a-z]+(\\d\\d)(\\d\\d?)", name, 0, 0);
	GStrv parts = product[1] ? product : glass;
	g_autofree char *number = parts[1] ? g_strconcat(parts[1], ".", parts[2], NULL) : NULL;

	return number ? g_ascii_strtod(number, NULL) : 0;
}

static unsigned int legible_height(const char *name, int width, int height)
{
	double inches = diagonal_inches(name);
	bool fine = inches && hypot(width, height) / inches > MOST_DPI;

	if (height / 16 < LEAST_LINES)
		return 8;
	return width / 8 > MOST_COLUMNS || (fine && width / 16 >= LEAST_COLUMNS) ? 32 : 16;
}

/* Fails for a font that is larger than any of ours, and while a program has the screen. */
static bool get_font(int tty, struct font *font)
{
	struct console_font_op op = { KD_FONT_OP_GET, 0, 16, GLYPH_ROWS, GLYPHS, font->data };

	if (ioctl(tty, KDFONTOP, &op))
		return false;
	font->width = op.width;
	font->height = op.height;
	return true;
}

/* With no name, the kernel takes its default for the terminal's display. */
static bool set_built_in_font(int tty, const char *name)
{
	struct console_font_op op = { KD_FONT_OP_SET_DEFAULT, .data = (unsigned char *)name };

	return !ioctl(tty, KDFONTOP, &op);
}

static void set_doubled_font(int tty)
{
	struct font small, large = {};
	struct console_font_op op = { KD_FONT_OP_SET, 0, 16, 32, GLYPHS, large.data };

	if (!set_built_in_font(tty, "VGA8x16") || !get_font(tty, &small) || small.width != 8)
		return;
	for (int row = 0; row < GLYPHS * GLYPH_ROWS; row++) {
		guint8 bits = small.data[row / GLYPH_ROWS * GLYPH_ROWS + row % GLYPH_ROWS / 2];

		for (int x = 0; x < 16; x++)
			if (bits & 0x80 >> x / 2)
				large.data[row * 2 + x / 8] |= 0x80 >> x % 8;
	}
	ioctl(tty, KDFONTOP, &op);
}

/* The kernel does not say whether a font was loaded, so its own are known by their glyphs. */
static bool is_owners_font(const struct font *font)
{
	static const char * const automatic[] = {
		"09f2a3b10dca3b182f3c8782e48d014c", /* VGA8x8 */
		"ec69f6f01108a4b91abf968de0565d9e", /* VGA8x16 */
		"08574b64738e8f7238587ab1ebfce180", /* VGA8x16, doubled */
		"c3034e2129c416242606eec8264a935d", /* TER16x32 */
		NULL
	};
	size_t size = GLYPHS * GLYPH_ROWS * ((font->width + 7) / 8);
	g_autofree char *sum = g_compute_checksum_for_data(G_CHECKSUM_MD5, font->data, size);
	g_autofree char *command_line = read_text("/proc", "cmdline");

	return !g_strv_contains(automatic, sum) ||
	       g_regex_match_simple("\\bfbcon=\\S*font:", command_line ?: "", 0, 0);
}

/* These fonts have only the light and double lines of code page 437. Others get the nearest. */
static void map_line_drawing(int tty)
{
	struct unipair pairs[] = {
		/* Heavy lines, corners and joints. */
		{ 0x2501, 0xc4 }, { 0x2503, 0xb3 }, { 0x250f, 0xda }, { 0x2513, 0xbf },
		{ 0x2517, 0xc0 }, { 0x251b, 0xd9 }, { 0x2523, 0xc3 }, { 0x252b, 0xb4 },
		{ 0x2533, 0xc2 }, { 0x253b, 0xc1 }, { 0x254b, 0xc5 },
		/* Dashed lines, and rounded corners. */
		{ 0x2504, 0xc4 }, { 0x2506, 0xb3 }, { 0x2508, 0xc4 }, { 0x250a, 0xb3 },
		{ 0x256d, 0xda }, { 0x256e, 0xbf }, { 0x256f, 0xd9 }, { 0x2570, 0xc0 },
	};

	ioctl(tty, PIO_UNIMAP, &(struct unimapdesc){ G_N_ELEMENTS(pairs), pairs });
}

/* Returns the terminal if it is in use and its font is ours to choose, or else -1. */
static int open_terminal(int terminal, struct font *font)
{
	g_autofree char *in_use = g_strdup_printf("/sys/class/vc/vcs%d", terminal);
	g_autofree char *node = g_strdup_printf("/dev/tty%d", terminal);
	/* Opening would create the terminal. A later one copies the visible terminal's font. */
	int tty = access(in_use, F_OK) ? -1 : open(node, O_WRONLY | O_NOCTTY | O_CLOEXEC);

	if (tty < 0 || (get_font(tty, font) && !is_owners_font(font)))
		return tty;
	close(tty);
	return -1;
}

/* Returns the height of the font for /dev/fb@display, or 0 if that is no panel. */
static unsigned int height_for(int display)
{
	g_autofree char *path = g_strdup_printf("/sys/class/graphics/fb%d/device", display);
	g_autofree char *connector = first_match(path, "drm/card*/card*-SPI-*");
	g_autofree char *mode = connector ? read_text(connector, "modes") : NULL;
	g_autofree char *name = read_text(path, "epaper/panel");
	int width, height;

	if (!name || !mode || sscanf(mode, "%dx%d", &width, &height) != 2)
		return 0;
	return legible_height(name, width, height);
}

/* Gives a terminal a panel's font; or, when it has just left a panel, the kernel's own again. */
void fit_font(int terminal, int display)
{
	struct font font;
	int tty = open_terminal(terminal, &font);
	unsigned int height;

	if (tty < 0)
		return;
	height = height_for(display);
	if (height)
		map_line_drawing(tty);
	if (height != font.height) {
		if (height < 32)
			set_built_in_font(tty, !height ? NULL : height == 8 ? "VGA8x8" : "VGA8x16");
		else if (!set_built_in_font(tty, "TER16x32"))
			set_doubled_font(tty);
	}
	close(tty);
}
