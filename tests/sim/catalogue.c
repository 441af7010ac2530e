// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips, from their datasheets, and the glass on them. Durations are those
 * noted in GxEPD2. Wiring and grey levels are what each vendor's code implies.
 */

#include "sim.h"

#define UC(format, x, y, ...)	{ &sim_ultrachip, format, 10, x, y, __VA_ARGS__ }
#define SSD(format, mhz, ...)	{ &sim_solomon, format, mhz, __VA_ARGS__ }
#define COLOUR(depth, x, ...)	{ &sim_colour, 0, 10, x, 2, .bits = depth, __VA_ARGS__ }

static const struct sim_chip il0376f = UC(TABLE_IL0376, 1, 2, .bits = 2, .no_sleep = true);
static const struct sim_chip il91874 =
	UC(TABLE_UC_SIX, 2, 2, .byte_select = true, .area_commands = true);
static const struct sim_chip uc8151 = UC(TABLE_UC_SIX, 1, 2);
static const struct sim_chip uc8159 = UC(TABLE_UC8159, 2, 2, .bits = 4);
static const struct sim_chip uc8171 = UC(TABLE_UC_SIX, 1, 2, .two_byte_cdi = true);
static const struct sim_chip uc8175 = UC(TABLE_UC_SIX, 1, 1, .two_tables = true);
static const struct sim_chip uc8176 = UC(TABLE_UC_SIX, 2, 2);
static const struct sim_chip uc8179 = UC(TABLE_UC_SIX, 2, 2, .two_byte_cdi = true);
static const struct sim_chip uc8253 = UC(TABLE_UC_SEVEN, 1, 2, .alternating_banks = true);
static const struct sim_chip uc8276 = UC(TABLE_UC_SEVEN, 2, 2);
static const struct sim_chip ek79686 =
	UC(TABLE_UC_SIX, 2, 2,
	   .own_registers = "\x4d\x83\x84\x86\x87\x88\x90\x91\xa8\xa9\xaa\xab\xb1\xb9");
static const struct sim_chip jd79686 =
	UC(TABLE_UC_SIX, 2, 2, .own_registers = "\x4d\x62\xa6\xae\xb4\xb6\xb7\xe8\xf7");

/* The SSD2677 and HX8717 behave as the JD796xx do. */
static const struct sim_chip jd796xx = COLOUR(2, 2, .key = 0xe9);
static const struct sim_chip eink_small = COLOUR(2, 1, .key = 0x66);
static const struct sim_chip eink_3in0 = COLOUR(2, 2, .key = 0x66);
static const struct sim_chip eink_four = COLOUR(2, 2, .key = 0xaa);
static const struct sim_chip eink_many = COLOUR(4, 2, .key = 0xaa);
static const struct sim_chip el133uf1 = COLOUR(4, 2, .key = 0xf0, .fixed_size = true);

static const struct sim_chip it8951 = { &sim_ite, 0, 24, .bits = 8 };

static const struct sim_chip il3895 =
	SSD(TABLE_IL3895, 4, 1, 1, 150, 250, 30, .alternating_banks = true);
static const struct sim_chip ssd1608 =
	SSD(TABLE_SSD1608, 4, 1, 2, 240, 320, 30, .alternating_banks = true);
static const struct sim_chip ssd1619 = SSD(TABLE_SSD1675, 20, 1, 2, 400, 300, 70);
static const struct sim_chip ssd1675 = SSD(TABLE_SSD1675, 20, 1, 2, 160, 296, 70);
static const struct sim_chip ssd1675b = SSD(TABLE_SSD1677, 20, 1, 2, 160, 296, 100);
/* Its datasheet says 680 gates; the 7.5" HD panels set 688. */
static const struct sim_chip ssd1677 = SSD(TABLE_SSD1677, 20, 2, 2, 960, 688, 105);
static const struct sim_chip ssd1680 =
	SSD(TABLE_SSD1680, 20, 1, 2, 176, 296, 153, .border_red_bit = true);
static const struct sim_chip ssd1681 =
	SSD(TABLE_SSD1680, 20, 1, 2, 200, 200, 153, .border_red_bit = true);
static const struct sim_chip ssd1683 =
	SSD(TABLE_SSD1683, 20, 1, 2, 400, 300, 227, .border_red_bit = true);
static const struct sim_chip ssd1685 =
	SSD(TABLE_SSD1683, 20, 1, 2, 200, 384, 227, .border_red_bit = true);

static const u8 falling[] = { INK_WHITE, INK_LIGHT, INK_DARK, INK_BLACK };
static const u8 rising[] = { INK_BLACK, INK_DARK, INK_LIGHT, INK_WHITE };
static const u8 crossed[] = { INK_BLACK, INK_LIGHT, INK_DARK, INK_WHITE };

#define W(name) "waveshare-" name
#define UNSENSED	.mode_2 = MODE_2_FULL_WITHOUT_SENSOR

/* Several chips: the glass of each, and then what sets each apart. */
#define PARTS(...)	.parts = (const struct sim_glass[]) { __VA_ARGS__, {} }
#define HALVES(chip, width, ...) .selects = true,					\
	PARTS({ "", chip, width, __VA_ARGS__ }, { "", chip, width, __VA_ARGS__, .left = width })
#define WOVEN		FOUR_INKS, 20071, .interleaved = true
#define CASCADE(...)									\
	PARTS({ "", &ssd1683, 396, 272, __VA_ARGS__, .reversed_gates = true, .address = 1 },	\
	      { "", &ssd1683, 396, 272, __VA_ARGS__, .reversed_gates = true, .address = 2,	\
		.reversed_sources = true, .left = 396 })
#define TURNED		.reversed_sources = true, .reversed_gates = true
#define QUARTERS(...) .selects = true,							\
	PARTS({ "", &uc8179, 648, 492, __VA_ARGS__, .top = 492 },			\
	      { "", &uc8179, 656, 492, __VA_ARGS__, .left = 648, .top = 492,		\
		.supplied_by = 1 },							\
	      { "", &uc8179, 656, 492, __VA_ARGS__, .left = 648, TURNED },		\
	      { "", &uc8179, 648, 492, __VA_ARGS__, .supplied_by = 3, TURNED })

static const struct sim_glass glasses[] = {
	{ "wf0154t8", &uc8151, 152, 152, INK_RED, 15000 },
	{ "depg0420bnu", &uc8276, 400, 300, 0, 4000, 460 },
	{ "mde0154a", &ssd1675, 152, 152, INK_RED, 15000 },

	{ W("1in02"), &uc8175, 80, 128, 0, 3507, 1102 },
	{ W("1in54b-v1"), &il0376f, 200, 200, INK_RED, 7136, .blank_otp = true,
	  .busy_after_off = true },
	{ W("1in54c"), &uc8151, 152, 152, INK_YELLOW, 15000 },
	{ W("2in13b-v3"), &uc8151, 104, 212, INK_RED, 16788 },
	{ W("2in13bc"), &uc8151, 104, 212, INK_RED, 14897 },
	{ W("2in13c"), &uc8151, 104, 212, INK_YELLOW, 14897 },
	{ W("2in13d"), &uc8151, 104, 212, 0, 2057, 284, .blank_otp = true },
	{ W("2in7-v1"), &il91874, 176, 264, 0, 1979, 364, .grays = crossed, .blank_otp = true },
	{ W("2in7b-v1"), &il91874, 176, 264, INK_RED, 15524, .blank_otp = true },
	{ W("2in9b-v3"), &uc8151, 128, 296, INK_RED, 17812 },
	{ W("2in9bc"), &uc8151, 128, 296, INK_RED, 14845 },
	{ W("2in9c"), &uc8151, 128, 296, INK_YELLOW, 14845 },
	{ W("2in9d"), &uc8151, 128, 296, 0, 3548, 381 },
	{ W("3in52"), &uc8253, 240, 360, 0, 920, 320, .blank_otp = true },
	{ W("4in2-v1"), &uc8176, 400, 300, 0, 1546, 564, .grays = crossed, .blank_otp = true },
	{ W("4in2b-v2-old"), &uc8176, 400, 300, INK_RED, 15172, .otp_cdi = 0x77 },
	{ W("4in2b-v2-uc"), &uc8176, 400, 300, INK_RED, 15172 },
	{ W("4in2bc"), &uc8176, 400, 300, INK_RED, 15772, .otp_cdi = 0x77 },
	{ W("4in2c"), &uc8176, 400, 300, INK_YELLOW, 15772, .otp_cdi = 0x77 },
	{ W("5in83-v2"), &uc8179, 648, 480, 0, 4108, 491, 1157, rising },
	{ W("5in83b-v2"), &uc8179, 648, 480, INK_RED, 22103 },
	{ W("7in5-v2"), &uc8179, 800, 480, 0, 4108, 435, 1171, falling },
	{ W("7in5-v2-old"), &uc8179, 800, 480, 0, 4108, 500 },
	{ W("7in5b-v2"), &uc8179, 800, 480, INK_RED, 26332, 1584, 16840 },
	{ W("7in5b-v2-old"), &uc8179, 800, 480, INK_RED, 17133 },

	{ W("4in01f"), &uc8159, 640, 400, INK_ORANGE, 31095 },
	{ W("5in65f"), &uc8159, 600, 448, INK_ORANGE, 11354 },
	{ W("5in83-v1"), &uc8159, 600, 448, 0, 14599 },
	{ W("5in83bc"), &uc8159, 600, 448, INK_RED, 29165 },
	{ W("5in83c"), &uc8159, 600, 448, INK_YELLOW, 29165 },
	{ W("7in5-v1"), &uc8159, 640, 384, 0, 4273 },
	{ W("7in5bc"), &uc8159, 640, 384, INK_RED, 31095 },
	{ W("7in5c"), &uc8159, 640, 384, INK_YELLOW, 31095 },

	{ W("1in54-v1"), &ssd1608, 200, 200, 0, 1113, 291, .blank_otp = true },
	{ W("1in54-v2"), &ssd1681, 200, 200, 0, 2510, 457 },
	{ W("1in54b-v2"), &ssd1681, 200, 200, INK_RED, 13608 },
	{ W("2in13-v1"), &il3895, 122, 250, 0, 3884, 268, .blank_otp = true },
	{ W("2in13-v2"), &ssd1675, 122, 250, 0, 1686, 192, .blank_otp = true,
	  .reversed_sources = true, .reversed_gates = true },
	{ W("2in13-v3"), &ssd1680, 122, 250, 0, 4012, 737 },
	{ W("2in13-v4"), &ssd1680, 122, 250, 0, 4012, 457, 1617 },
	{ W("2in13b-v4"), &ssd1680, 122, 250, INK_RED, 14589, .mode_2 = MODE_2_FULL },
	{ W("2in15b"), &ssd1680, 160, 296, INK_RED, 16882, .mode_2 = MODE_2_FULL },
	{ W("2in66"), &ssd1680, 152, 296, 0, 3854, 738, .first_source = 8, UNSENSED },
	{ W("2in66b"), &ssd1680, 152, 296, INK_RED, 16882, .first_source = 8,
	  UNSENSED },
	{ W("2in7-v2"), &ssd1680, 176, 264, 0, 4012, 459, 1627, falling },
	{ W("2in7b-v2"), &ssd1680, 176, 264, INK_RED, 16882, UNSENSED },
	{ W("2in9-v1"), &ssd1608, 128, 296, 0, 1575, 412, .blank_otp = true },
	{ W("2in9-v2"), &ssd1680, 128, 296, 0, 4012, 737, .grays = falling, .first_source = 8 },
	{ W("2in9b-v4"), &ssd1680, 128, 296, INK_RED, 16882, 1462, 14589 },
	{ W("3in7"), &ssd1677, 280, 480, 0, 980, 781, .grays = rising, .blank_otp = true },
	{ W("4in2-v2"), &ssd1683, 400, 300, 0, 4012, 358, 1500, rising },
	{ W("4in26"), &ssd1677, 800, 480, 0, 4069, 500, 1567, falling, .reversed_gates = true },
	{ W("4in2b-v2-ssd"), &ssd1683, 400, 300, INK_RED, 22780 },
	{ W("7in5-hd"), &ssd1677, 880, 528, 0, 4069 },
	{ W("7in5b-hd"), &ssd1677, 880, 528, INK_RED, 22780 },
	{ W("13in3b"), &ssd1677, 960, 680, INK_RED, 20476, 1462 },
	{ W("13in3k"), &ssd1677, 960, 680, 0, 4069, 531, .grays = falling },

	{ W("1in54g"), &jd796xx, 200, 200, FOUR_INKS, 21428, 0, 12000 },
	{ W("2in13g"), &jd796xx, 122, 250, FOUR_INKS, 21428 },
	{ "inky-phat-jd79661", &jd796xx, 122, 250, FOUR_INKS, 21428, .plain_reset = true },
	{ "adafruit-2in13-jd79661", &jd796xx, 122, 250, FOUR_INKS, 21428, .plain_reset = true },
	{ W("2in13g-v2"), &jd796xx, 122, 250, FOUR_INKS, 21428, 0, 12000 },
	{ W("2in15g"), &jd796xx, 160, 296, FOUR_INKS, 21428 },
	{ W("2in66g"), &jd796xx, 184, 360, FOUR_INKS, 26028 },
	{ W("2in9g"), &jd796xx, 128, 296, FOUR_INKS, 21428, 0, 12000 },
	{ "gdey029f51h", &jd796xx, 168, 384, FOUR_INKS, 21428 },
	{ W("3in5g"), &jd796xx, 184, 384, FOUR_INKS, 21428, 0, 12000 },
	{ "adafruit-3in52-jd79667", &jd796xx, 180, 384, FOUR_INKS, 21428, .plain_reset = true },
	{ W("3in7g"), &jd796xx, 240, 416, FOUR_INKS, 21428, 0, 12000 },
	{ W("4in2g"), &jd796xx, 400, 300, FOUR_INKS, 27677 },
	{ "inky-what-jd79668", &jd796xx, 400, 300, FOUR_INKS, 27677, .plain_reset = true },
	{ W("5in83g"), &jd796xx, 648, 480, FOUR_INKS, 20918, 0, 12000 },
	{ W("7in5h"), &jd796xx, 800, 480, FOUR_INKS, 20918 },
	{ W("3in97g"), &jd796xx, 800, 480, FOUR_INKS, 21860, 0, 12000, .reversed_sources = true },
	{ "gdeh0576t81", &jd796xx, 920, 680, 0, 1048 },
	{ W("10in2g"), &jd796xx, 960, 640, FOUR_INKS, 19255 },
	{ "gdey116f51", &jd796xx, 960, 640, FOUR_INKS, 19255 },
	{ "gdey0420f51", &jd796xx, 400, 300, FOUR_INKS, 27677 },
	{ W("1in64g"), &eink_small, 168, 168, FOUR_INKS, 12358 },
	{ W("2in36g"), &eink_small, 168, 296, FOUR_INKS, 12358 },
	{ W("3in0g"), &eink_3in0, 168, 400, FOUR_INKS, 12358 },
	{ W("4in37g"), &eink_four, 512, 368, FOUR_INKS, 12709 },
	{ W("7in3g"), &eink_four, 800, 480, FOUR_INKS, 12709 },
	{ W("3in6e"), &eink_many, 400, 600, SIX_INKS, 19100 },
	{ W("4in0e"), &eink_many, 400, 600, SIX_INKS, 19100, 0, 9819 },
	{ "inky-spectra-4in0", &eink_many, 400, 600, SIX_INKS, 19100, 0, 9819,
	  .plain_reset = true },
	{ W("7in3e"), &eink_many, 800, 480, SIX_INKS, 12900, 0, 6746 },
	{ "inky-spectra-7in3", &eink_many, 800, 480, SIX_INKS, 12900, 0, 6746,
	  .plain_reset = true },
	{ W("7in3f"), &eink_many, 800, 480, INK_ORANGE, 38858 },
	{ "inky-impression-7in3", &eink_many, 800, 480, INK_ORANGE, 38858, .plain_reset = true },
	{ "gdey073d46", &eink_many, 800, 480, INK_ORANGE, 38858, .plain_reset = true },
	{ "inky-impression-4in0", &uc8159, 640, 400, INK_ORANGE, 31095, .plain_reset = true },
	{ "inky-impression-5in7", &uc8159, 600, 448, INK_ORANGE, 11354, .plain_reset = true },
	{ W("1in54-des"), &uc8151, 152, 152, 0, 3665 },
	{ W("2in13-des"), &uc8151, 104, 212, 0, 3286 },
	{ W("2in9-des"), &uc8151, 128, 296, 0, 3527 },
	{ "adafruit-1in54-il0373-red", &uc8151, 152, 152, INK_RED, 15000, .plain_reset = true },
	{ "adafruit-2in13-il0373-flex", &uc8151, 104, 212, 0, 2057, .plain_reset = true },
	{ "adafruit-2in13-il0373-red", &uc8151, 104, 212, INK_RED, 14897, .plain_reset = true },
	{ "adafruit-2in9-il0373-red", &uc8151, 128, 296, INK_RED, 14845, .plain_reset = true },
	{ "adafruit-2in9-uc8151d-flex", &uc8151, 128, 296, 0, 3548, .plain_reset = true },
	{ "gdew0371w7", &uc8171, 240, 416, 0, 2954 },
	{ "adafruit-4in2-il0398-red", &uc8176, 400, 300, INK_RED, 15772, .otp_cdi = 0x77,
	  .plain_reset = true },
	{ "adafruit-5in83-uc8179", &uc8179, 648, 480, 0, 4108, .plain_reset = true },
	{ "adafruit-7in5-uc8179", &uc8179, 800, 480, 0, 4108, .plain_reset = true },
	{ "adafruit-7in5-uc8179-red", &uc8179, 800, 480, INK_RED, 26332, .plain_reset = true },
	{ W("3in52b"), &uc8253, 240, 360, INK_RED, 17812, .otp_cdi = 0xc7, .reversed_sources = true,
	  .reversed_gates = true },
	{ "adafruit-3in7-uc8253", &uc8253, 240, 416, 0, 2950, .plain_reset = true },
	{ "adafruit-3in7-uc8253-red", &uc8253, 240, 416, INK_RED, 17812, .plain_reset = true },
	{ "adafruit-2in7-il91874-red", &il91874, 176, 264, INK_RED, 15524, .blank_otp = true,
	  .plain_reset = true },
	{ "adafruit-2in7-ek79686-red", &ek79686, 176, 264, INK_RED, 15524, .plain_reset = true },
	{ W("4in37b"), &uc8151, 176, 480, INK_RED, 17812 },
	{ W("5in84"), &uc8176, 768, 256, 0, 4108 },
	{ "adafruit-1in54-ssd1608", &ssd1608, 200, 200, 0, 1113, .blank_otp = true,
	  .plain_reset = true },
	{ "adafruit-2in13-ssd1675", &ssd1675, 122, 250, 0, 1686, .plain_reset = true },
	{ "adafruit-2in13-ssd1675b", &ssd1675b, 122, 250, 0, 3820, .plain_reset = true },
	{ "inky-phat-black", &ssd1675, 104, 212, 0, 4000, .blank_otp = true, .plain_reset = true },
	{ "inky-what-black", &ssd1619, 400, 300, 0, 4000, .blank_otp = true, .plain_reset = true },
	{ "inky-phat-ssd1608-black", &ssd1680, 122, 250, 0, 4012, .first_source = 8,
	  UNSENSED, .plain_reset = true },
	{ "inky-what-ssd1683-black", &ssd1683, 400, 300, 0, 4012, UNSENSED,
	  .plain_reset = true },
	{ "inky-phat-red", &ssd1675, 104, 212, INK_RED, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-what-red", &ssd1619, 400, 300, INK_RED, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-phat-ssd1608-red", &ssd1680, 122, 250, INK_RED, 14589, .first_source = 8,
	  UNSENSED, .plain_reset = true },
	{ "inky-what-ssd1683-red", &ssd1683, 400, 300, INK_RED, 22780, UNSENSED,
	  .plain_reset = true },
	{ "inky-phat-red-ht", &ssd1675, 104, 212, INK_RED, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-what-red-ht", &ssd1619, 400, 300, INK_RED, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-phat-yellow", &ssd1675, 104, 212, INK_YELLOW, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-what-yellow", &ssd1619, 400, 300, INK_YELLOW, 15000, .blank_otp = true,
	  .plain_reset = true },
	{ "inky-phat-ssd1608-yellow", &ssd1680, 122, 250, INK_YELLOW, 14589, .first_source = 8,
	  UNSENSED, .plain_reset = true },
	{ "inky-what-ssd1683-yellow", &ssd1683, 400, 300, INK_YELLOW, 22780, UNSENSED,
	  .plain_reset = true },
	{ "adafruit-1in54-ssd1681-red", &ssd1681, 200, 200, INK_RED, 13608, .plain_reset = true },
	{ "adafruit-2in13-ssd1680", &ssd1680, 122, 250, 0, 4012, .plain_reset = true },
	{ "adafruit-2in13-ssd1680-legacy", &ssd1680, 122, 250, 0, 4012, .first_source = 8,
	  .plain_reset = true },
	{ "adafruit-2in13-ssd1680-red", &ssd1680, 122, 250, INK_RED, 14589, .plain_reset = true },
	{ "adafruit-2in13-ssd1680b", &ssd1680, 122, 250, 0, 4012, .plain_reset = true },
	{ "adafruit-2in9-ssd1680-red", &ssd1680, 128, 296, INK_RED, 16882, .plain_reset = true },
	{ "adafruit-4in2-ssd1683-red", &ssd1683, 400, 300, INK_RED, 22780, .plain_reset = true },
	{ "gdey029t71h", &ssd1685, 168, 384, 0, 3155, 353, 1698, .first_source = 8 },
	{ W("10in2b"), &ssd1677, 960, 640, INK_RED, 22780 },
	{ W("3in97"), &ssd1677, 800, 480, 0, 4278, 408, 1837, falling, .reversed_gates = true,
	  .gray_key = 0x5a },
	{ W("5in0"), &ssd1677, 960, 552, 0, 4278, 500, 1837, .reversed_gates = true },

	{ W("5in79"), NULL, 792, 272, CASCADE(0, 4012, 421, 2184, rising) },
	{ W("5in79b"), NULL, 792, 272, CASCADE(INK_RED, 22804) },
	{ W("5in79g"), NULL, 792, 272,
	  PARTS({ "", &jd796xx, 396, 272, WOVEN, .reversed_gates = true, .address = 2 },
		{ "", &jd796xx, 396, 272, WOVEN, TURNED, .address = 1, .left = 396 }) },
	{ W("10in85"), NULL, 1360, 480,
	  HALVES(&jd79686, 680, 480, 0, 3472, 613, .fast_key = 0x64) },
	{ W("10in85g"), NULL, 1360, 480, HALVES(&jd796xx, 680, 480, FOUR_INKS, 20918) },
	{ W("12in48"), NULL, 1304, 984, .plain_reset = true,
	  QUARTERS(0, 4579, 1525) },
	{ W("12in48b"), NULL, 1304, 984, .plain_reset = true,
	  QUARTERS(INK_RED, 17469, .blank_otp = true) },
	{ W("12in48b-v2"), NULL, 1304, 984, .plain_reset = true,
	  QUARTERS(INK_RED, 17469) },
	{ W("13in3e"), NULL, 1200, 1600, .plain_reset = true,
	  HALVES(&el133uf1, 600, 1600, SIX_INKS, 19700, .busy_after_off = true, .no_dc = true) },
	{ "inky-spectra-13in3", NULL, 1200, 1600, .plain_reset = true,
	  HALVES(&el133uf1, 600, 1600, SIX_INKS, 19700, .busy_after_off = true) },

	/* The 13.3" one's waveform has no known name. */
	{ "it8951", &it8951, 800, 600, .plain_reset = true, .waveform = "M641" },
	{ "it8951-6in0-hd", &it8951, 1448, 1072, .plain_reset = true, .waveform = "M841_TFAB512" },
	{ "it8951-7in8", &it8951, 1872, 1404, .plain_reset = true, .waveform = "M841_TFA2812" },
	{ "it8951-9in7", &it8951, 1200, 825, .plain_reset = true, .waveform = "M841" },
	{ "it8951-10in3", &it8951, 1872, 1404, .plain_reset = true, .waveform = "M841_TFA5210",
	  .reversed_sources = true },
	{ "it8951-13in3", &it8951, 1600, 1200, .plain_reset = true, .waveform = "" },

	/* Without a recording: from the code of Adafruit_EPD, inky, Seeed_GFX and bb_epaper. */
	{ "adafruit-1in54-ssd1681", &ssd1681, 200, 200, 0, 2510, .plain_reset = true },
	{ "adafruit-2in13-ssd1680-red-rw", &ssd1680, 122, 250, INK_RED, 14589, .first_source = 8,
	  .plain_reset = true },
	{ "adafruit-2in66-ssd1680", &ssd1680, 152, 296, 0, 3854, .first_source = 8,
	  .plain_reset = true },
	{ "adafruit-2in66-ssd1680-red", &ssd1680, 152, 296, INK_RED, 16882, .plain_reset = true },
	{ "adafruit-2in9-ssd1680", &ssd1680, 128, 296, 0, 4012, .first_source = 8,
	  .plain_reset = true },
	{ "adafruit-4in2-ssd1683", &ssd1683, 400, 300, 0, 4012, .plain_reset = true },
	{ "adafruit-4in26-ssd1677", &ssd1677, 800, 480, 0, 4069, .reversed_gates = true,
	  .plain_reset = true },
	{ "adafruit-5in83-uc8179-red", &uc8179, 648, 480, INK_RED, 22103, .plain_reset = true },
	{ "inky-what-ssd2683", &jd796xx, 400, 300, FOUR_INKS, 21428, .plain_reset = true },
	{ "gdey0266f52h", &jd796xx, 184, 360, FOUR_INKS, 21428, 0, 12000 },
	{ "gdem0122t61", &ssd1681, 192, 176, 0, 2510, 459, 1907 },
	{ "depg0583bn", &uc8176, 648, 480, 0, 4108 },
	{ "spectra-8in1", NULL, 1024, 576, HALVES(&eink_many, 512, 576, SIX_INKS, 19100) },
	{ "t133a01", NULL, 1200, 1600, .plain_reset = true,
	  HALVES(&el133uf1, 600, 1600, SIX_INKS, 19700, .busy_after_off = true) },

	/* Bare glass that GxEPD2 drives. */
	{ "depg0150bn", &ssd1681, 200, 200, 0, 3825, 736 },
	{ "depg0290bs", &ssd1680, 128, 296, 0, 3839, 735 },
	{ "gdeh116t91", &ssd1677, 960, 640, 0, 6180, 644 },
	{ "gdem0213b74", &ssd1680, 122, 250, 0, 3502, 455 },
	{ "gdem029c90", &ssd1680, 128, 296, INK_YELLOW, 26130 },
	{ "gdem029t94", &ssd1680, 128, 296, 0, 3155, 458 },
	{ "gdem102t91", &ssd1677, 960, 640, 0, 5325, 763 },
	{ "gdeq031t10", &uc8253, 240, 320, 0, 3082, 650, 1015, .fast_key = 0x79 },
	{ "gdeq0583z31", &uc8179, 648, 480, INK_RED, 28681 },
	{ "gdew0154t8", &uc8151, 152, 152, 0, 1526, 349 },
	{ "gdew0213t5d", &uc8151, 104, 212, 0, 4616, 699 },
	{ "gdew026m01", &uc8151, 152, 296, 0, 3308, 938 },
	{ "gdew026t0", &uc8151, 152, 296, 0, 1543, 1229 },
	{ "gdew029t5", &uc8151, 128, 296, 0, 2057, 354 },
	{ "gdew029t5d", &uc8151, 128, 296, 0, 3251, 705 },
	{ "gdew042m01", &uc8176, 400, 300, 0, 4653, 1129 },
	{ "gdew0583t8", &uc8179, 648, 480, 0, 4108, 1584 },
	{ "gdey0154d67", &ssd1681, 200, 200, 0, 2510, 459, 1907 },
	{ "gdey0266t90", &ssd1680, 152, 296, 0, 1618, 457, 1618 },
	{ "gdey029t94", &ssd1680, 128, 296, 0, 1715, 362, 1715 },
	{ "gdey037t03", &uc8253, 240, 416, 0, 2950, 343, 1005 },
	{ "gdey116z91", &ssd1677, 960, 640, INK_RED, 22780 },
	{ "gye042a87", &ssd1683, 400, 300, 0, 1140, 358, 1140 },
	{ "se0420nq04", &uc8276, 400, 300, 0, 3104, 603 },
	{}
};

const struct sim_glass *sim_find_glass(const char *name)
{
	for (const struct sim_glass *glass = glasses; glass->name; glass++)
		if (!strcmp(glass->name, name))
			return glass;
	return NULL;
}
