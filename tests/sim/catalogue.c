// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips, from their datasheets, and the glass on them. Durations are those
 * noted in GxEPD2. Wiring and grey levels are what Waveshare's code implies.
 */

#include "sim.h"

#define UC(format, x, y, ...)	{ &sim_ultrachip, format, 10, x, y, __VA_ARGS__ }
#define SSD(format, mhz, ...)	{ &sim_solomon, format, mhz, __VA_ARGS__ }

static const struct sim_chip il0376f = UC(TABLE_IL0376, 1, 2, .bits = 2, .no_sleep = true);
static const struct sim_chip il91874 =
	UC(TABLE_UC_SIX, 2, 2, .byte_select = true, .area_commands = true);
static const struct sim_chip uc8151 = UC(TABLE_UC_SIX, 1, 2);
static const struct sim_chip uc8159 = UC(TABLE_UC8159, 2, 2, .bits = 4);
static const struct sim_chip uc8175 = UC(TABLE_UC_SIX, 1, 1, .two_tables = true);
static const struct sim_chip uc8176 = UC(TABLE_UC_SIX, 2, 2);
static const struct sim_chip uc8179 = UC(TABLE_UC_SIX, 2, 2, .two_byte_cdi = true);
static const struct sim_chip uc8253 = UC(TABLE_UC_SEVEN, 1, 2, .alternating_banks = true);
static const struct sim_chip uc8276 = UC(TABLE_UC_SEVEN, 2, 2);

static const struct sim_chip il3895 =
	SSD(TABLE_IL3895, 4, 1, 1, 150, 250, 30, .alternating_banks = true);
static const struct sim_chip ssd1608 =
	SSD(TABLE_SSD1608, 4, 1, 2, 240, 320, 30, .alternating_banks = true);
static const struct sim_chip ssd1675 = SSD(TABLE_SSD1675, 20, 1, 2, 160, 296, 70);
static const struct sim_chip ssd1675b = SSD(TABLE_SSD1677, 20, 1, 2, 160, 296, 100);
/* Its datasheet says 680 gates; the 7.5" HD panels set 688. */
static const struct sim_chip ssd1677 = SSD(TABLE_SSD1677, 20, 2, 2, 960, 688, 105);
static const struct sim_chip ssd1680 = SSD(TABLE_SSD1680, 20, 1, 2, 176, 296, 153);
static const struct sim_chip ssd1681 = SSD(TABLE_SSD1680, 20, 1, 2, 200, 200, 153);
static const struct sim_chip ssd1683 = SSD(TABLE_SSD1683, 20, 1, 2, 400, 300, 227);

static const u8 falling[] = { INK_WHITE, INK_LIGHT, INK_DARK, INK_BLACK };
static const u8 rising[] = { INK_BLACK, INK_DARK, INK_LIGHT, INK_WHITE };
static const u8 crossed[] = { INK_BLACK, INK_LIGHT, INK_DARK, INK_WHITE };

#define W(name) "waveshare-" name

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
	{ W("1in54b-v2"), &ssd1681, 200, 200, INK_RED, 13608, .mode_2_is_full = true },
	{ W("2in13-v1"), &il3895, 122, 250, 0, 3884, 268, .blank_otp = true },
	{ W("2in13-v2"), &ssd1675, 122, 250, 0, 1686, 192, .blank_otp = true,
	  .reversed_sources = true, .reversed_gates = true },
	{ W("2in13-v3"), &ssd1680, 122, 250, 0, 4012, 737 },
	{ W("2in13-v4"), &ssd1680, 122, 250, 0, 4012, 457, 1617 },
	{ W("2in13b-v4"), &ssd1680, 122, 250, INK_RED, 14589, .mode_2_is_full = true },
	{ W("2in15b"), &ssd1680, 160, 296, INK_RED, 16882, .mode_2_is_full = true },
	{ W("2in66"), &ssd1680, 152, 296, 0, 3854, 738, .first_source = 8, .mode_2_is_full = true },
	{ W("2in66b"), &ssd1680, 152, 296, INK_RED, 16882, .first_source = 8,
	  .mode_2_is_full = true },
	{ W("2in7-v2"), &ssd1680, 176, 264, 0, 4012, 459, 1627, falling },
	{ W("2in7b-v2"), &ssd1680, 176, 264, INK_RED, 16882, .mode_2_is_full = true },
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

	/* Bare glass that GxEPD2 drives. */
	{ "depg0150bn", &ssd1681, 200, 200, 0, 3825, 736 },
	{ "depg0290bs", &ssd1680, 128, 296, 0, 3839, 735 },
	{ "gdeh0213b73", &ssd1675b, 122, 250, 0, 3820, 199 },
	{ "gdeh116t91", &ssd1677, 960, 640, 0, 6180, 644 },
	{ "gdem0213b74", &ssd1680, 122, 250, 0, 3502, 455 },
	{ "gdem029c90", &ssd1680, 128, 296, INK_YELLOW, 26130 },
	{ "gdem029t94", &ssd1680, 128, 296, 0, 3155, 458 },
	{ "gdem0397t81", &ssd1677, 800, 480, 0, 4278, 408, 1837, .reversed_gates = true },
	{ "gdem102t91", &ssd1677, 960, 640, 0, 5325, 763 },
	{ "gdeq031t10", &uc8253, 240, 320, 0, 3082, 650, 1015, .fast_key = 0x79 },
	{ "gdeq0583z31", &uc8179, 648, 480, INK_RED, 28681 },
	{ "gdew0154m10", &uc8151, 152, 152, 0, 3665, 1635 },
	{ "gdew0154t8", &uc8151, 152, 152, 0, 1526, 349 },
	{ "gdew0213m21", &uc8151, 104, 212, 0, 3286, 537 },
	{ "gdew0213t5d", &uc8151, 104, 212, 0, 4616, 699 },
	{ "gdew026m01", &uc8151, 152, 296, 0, 3308, 938 },
	{ "gdew026t0", &uc8151, 152, 296, 0, 1543, 1229 },
	{ "gdew029m06", &uc8151, 128, 296, 0, 3527, 537 },
	{ "gdew029t5", &uc8151, 128, 296, 0, 2057, 354 },
	{ "gdew029t5d", &uc8151, 128, 296, 0, 3251, 705 },
	{ "gdew042m01", &uc8176, 400, 300, 0, 4653, 1129 },
	{ "gdew0583t8", &uc8179, 648, 480, 0, 4108, 1584 },
	{ "gdey0154d67", &ssd1681, 200, 200, 0, 1907, 459, 1907 },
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
