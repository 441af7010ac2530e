/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Testing cuts on several pixels at once, each in a lane of a u64. A lane gets
 * a pixel's weighted sum plus 2^15 - level, so that its top bit is the answer.
 * All of this is inlined into each rule, whose weights thus become constants.
 */
#ifndef EPAPER_LANES_H
#define EPAPER_LANES_H

#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/unaligned.h>

#include "palette.h"

#define LANE_LEVEL(level)	((u64)(u16)(0x8000 - (level)))

/*
 * For one cut it is cheapest to leave two XRGB8888 pixels as they are.
 * Multiplying a pixel's red and blue, and its green, leaves the weighted sum in
 * bits 31:16 of its half. Bits 15:0 collect unwanted products, which may be
 * negative; they start at 2^15 too, so that they neither borrow nor carry.
 */
#define PAIR_RED_BLUE	0x00ff00ff00ff00ffULL
#define PAIR_GREEN	0x0000ff000000ff00ULL
#define PAIR_ANSWERS	0x8000000080000000ULL

static inline void set_pair_level(struct epaper_levels *levels, unsigned int pixel, int level)
{
	levels->lanes[pixel / 2] |= (LANE_LEVEL(level) << 16 | 0x8000) << pixel % 2 * 32;
}

/* Shifts the answers for a pair of pixels in from the top of each half of @bits. */
static __always_inline u64 test_pair(u64 bits, u64 pair, u64 red_blue, u64 green, u64 bias)
{
	u64 sum = (pair & PAIR_GREEN) * green + bias;

	/* Left to reorder these, the compiler needs nine steps and not six. */
	OPTIMIZER_HIDE_VAR(sum);
	sum = ((pair & PAIR_RED_BLUE) * red_blue + sum) & PAIR_ANSWERS;
	OPTIMIZER_HIDE_VAR(bits);
	return sum | bits >> 2;
}

static __always_inline u64 test_eight(u64 bits, const u8 *pixels, u64 red_blue, u64 green,
				      const u64 *bias)
{
	u64 first = get_unaligned_le64(pixels), second = get_unaligned_le64(pixels + 8);
	u64 third = get_unaligned_le64(pixels + 16), fourth = get_unaligned_le64(pixels + 24);

	/* Loading any further ahead would spill registers. */
	barrier();
	bits = test_pair(bits, fourth, red_blue, green, bias[3]);
	bits = test_pair(bits, third, red_blue, green, bias[2]);
	bits = test_pair(bits, second, red_blue, green, bias[1]);
	return test_pair(bits, first, red_blue, green, bias[0]);
}

static __always_inline void apply_one_cut(const struct epaper_cut *cut,
					  const struct epaper_levels *levels, const u8 *pixels,
					  u32 *inks, unsigned int count)
{
	const u64 *lanes = levels->lanes;
	const u64 bias[] = { lanes[0], lanes[1], lanes[2], lanes[3] };
	u64 red_blue = cut->red + cut->blue * 0x10000LL;
	u64 green = cut->green * 0x100LL;

	/* As constants, each of these would become several shifts and additions. */
	OPTIMIZER_HIDE_VAR(red_blue);
	OPTIMIZER_HIDE_VAR(green);
	for (const u32 *end = inks + count; inks < end; pixels += 4 * EPAPER_WORD_PIXELS) {
		u64 bits = test_eight(0, pixels + 96, red_blue, green, bias);

		bits = test_eight(bits, pixels + 64, red_blue, green, bias);
		bits = test_eight(bits, pixels + 32, red_blue, green, bias);
		bits = test_eight(bits, pixels, red_blue, green, bias);
		/* Even pixels are in the low half, odd ones in the high half. */
		*inks++ = bits | bits >> 33;
	}
}

/*
 * For more cuts it pays to take four pixels apart first, into 16-bit lanes of
 * red, of green and of blue. The lanes hold the pixels 0, 2, 1 and 3.
 */
#define QUAD_LOW_HALVES	0x0000ffff0000ffffULL
#define QUAD_BYTES	0x00ff00ff00ff00ffULL
#define QUAD_ONES	0x0001000100010001ULL
#define QUAD_ANSWERS	0x8000800080008000ULL

struct quad {
	u64 red, green, blue;
};

/* Given which pixels passed each cut, gives their ink planes. It may only AND, OR and AND NOT. */
typedef void pick_fn(const u64 *passed, u64 *planes);

static inline void set_quad_level(struct epaper_levels *levels, unsigned int cut,
				  unsigned int pixel, int level)
{
	levels->lanes[pixel / 4 * EPAPER_MAX_CUTS + cut] |=
		LANE_LEVEL(level) << (pixel % 2 * 32 + pixel / 2 % 2 * 16);
}

static __always_inline u64 add_weighted(u64 sum, u64 channel, int weight)
{
	u64 factor = weight;

	if (!weight)
		return sum;
	if (weight < -2 || weight > 2)
		OPTIMIZER_HIDE_VAR(factor);
	sum += channel * factor;
	/* Left to reorder the sum, the compiler cannot multiply and add in one step. */
	OPTIMIZER_HIDE_VAR(sum);
	return sum;
}

static __always_inline void test_cut(const struct epaper_cut *cuts, unsigned int num_cuts,
				     unsigned int index, const struct quad *quad, const u64 *lanes,
				     u64 *passed)
{
	const struct epaper_cut *cut = &cuts[index];
	u64 sum;

	if (index >= num_cuts)
		return;
	/* A level that never moves needs no load. */
	sum = cut->slope || cut->stripes ? lanes[index] : LANE_LEVEL(cut->base) * QUAD_ONES;
	sum = add_weighted(sum, quad->red, cut->red);
	sum = add_weighted(sum, quad->green, cut->green);
	sum = add_weighted(sum, quad->blue, cut->blue) & QUAD_ANSWERS;
	passed[index] = sum | passed[index] >> 4;
	OPTIMIZER_HIDE_VAR(passed[index]);
}

static __always_inline struct quad take_apart(const u8 *pixels)
{
	u64 first = get_unaligned_le64(pixels), second = get_unaligned_le64(pixels + 8);
	u64 green_blue = (first & QUAD_LOW_HALVES) | (second & QUAD_LOW_HALVES) << 16;

	return (struct quad) {
		.red = (first >> 16 & QUAD_BYTES & QUAD_LOW_HALVES) |
		       (second & QUAD_BYTES & ~QUAD_LOW_HALVES),
		.green = green_blue >> 8 & QUAD_BYTES,
		.blue = green_blue & QUAD_BYTES,
	};
}

static __always_inline void test_quad(const struct epaper_cut *cuts, unsigned int num_cuts,
				      const u8 *pixels, const u64 *lanes, u64 *passed)
{
	const struct quad quad = take_apart(pixels);

	static_assert(EPAPER_MAX_CUTS == 7);
	test_cut(cuts, num_cuts, 0, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 1, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 2, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 3, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 4, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 5, &quad, lanes, passed);
	test_cut(cuts, num_cuts, 6, &quad, lanes, passed);
	/* Loading any further ahead would spill registers. */
	barrier();
}

/* Stores the sixteen pixels that are spread over @lanes as one half of @word. */
static __always_inline void store_half(u32 *word, unsigned int half, u64 lanes)
{
	u16 bits;

	lanes |= lanes >> 33;
	bits = lanes | lanes >> 18;
	memcpy((u8 *)word + 2 * (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) ? half : !half), &bits, 2);
}

static __always_inline void apply_cuts(const struct epaper_cut *cuts, unsigned int num_cuts,
				       pick_fn *pick, unsigned int num_planes,
				       const struct epaper_levels *levels, const u8 *pixels,
				       u32 *inks, unsigned int count)
{
	const u64 *even = levels->lanes, *odd = even + EPAPER_MAX_CUTS;

	for (unsigned int half = 0; half < 2 * count; half++, pixels += 64) {
		u64 passed[EPAPER_MAX_CUTS] = {}, planes[EPAPER_MAX_PLANES];
		u32 *word = inks + half / 2;

		test_quad(cuts, num_cuts, pixels + 48, odd, passed);
		test_quad(cuts, num_cuts, pixels + 32, even, passed);
		test_quad(cuts, num_cuts, pixels + 16, odd, passed);
		test_quad(cuts, num_cuts, pixels, even, passed);
		pick(passed, planes);

		store_half(word, half % 2, planes[0]);
		store_half(word + EPAPER_INK_WORDS, half % 2, planes[1]);
		if (num_planes > 2)
			store_half(word + 2 * EPAPER_INK_WORDS, half % 2, planes[2]);
	}
}

/* For sixteen steps along one cut, the top four bits of each lane are the answer. */
static __always_inline void measure_quad(const struct epaper_cut *cut, const u8 *pixels, u64 sum,
					 u64 *bits)
{
	const struct quad quad = take_apart(pixels);

	sum = add_weighted(sum, quad.red, cut->red);
	sum = add_weighted(sum, quad.green, cut->green);
	sum = add_weighted(sum, quad.blue, cut->blue);
	bits[3] = (sum & QUAD_ANSWERS) | bits[3] >> 4;
	bits[2] = (sum << 1 & QUAD_ANSWERS) | bits[2] >> 4;
	bits[1] = (sum << 2 & QUAD_ANSWERS) | bits[1] >> 4;
	bits[0] = (sum << 3 & QUAD_ANSWERS) | bits[0] >> 4;
	/* Loading any further ahead would spill registers. */
	barrier();
}

static __always_inline void apply_steps(const struct epaper_cut *cut,
					const struct epaper_levels *levels, const u8 *pixels,
					u32 *inks, unsigned int count)
{
	const u64 even = levels->lanes[0], odd = levels->lanes[EPAPER_MAX_CUTS];

	for (unsigned int half = 0; half < 2 * count; half++, pixels += 64) {
		u32 *word = inks + half / 2;
		u64 bits[4] = {};

		measure_quad(cut, pixels + 48, odd, bits);
		measure_quad(cut, pixels + 32, even, bits);
		measure_quad(cut, pixels + 16, odd, bits);
		measure_quad(cut, pixels, even, bits);

		/* The inverse of EPAPER_GRAY16_LEVEL(). */
		store_half(word, half % 2, bits[3]);
		store_half(word + EPAPER_INK_WORDS, half % 2, bits[0] ^ bits[3]);
		store_half(word + 2 * EPAPER_INK_WORDS, half % 2, bits[1] ^ bits[3]);
		store_half(word + 3 * EPAPER_INK_WORDS, half % 2, bits[2] ^ bits[3]);
	}
}

#endif
