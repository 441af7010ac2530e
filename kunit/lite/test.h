/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * As much of <kunit/test.h> as our suites use, so that make test can run them
 * on a kernel without KUnit. Each file may hold one suite.
 */
#ifndef EPAPER_KUNIT_LITE_H
#define EPAPER_KUNIT_LITE_H

/* Keeps the real header out. */
#define _KUNIT_TEST_H

#include <linux/completion.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

struct kunit {
	const struct kunit_case *test_case;
	const void *param_value;
	const char *param_name;
	void *priv;
	bool failed;
	struct list_head allocations;
	struct completion done;
};

struct kunit_case {
	const char *name;
	void (*run_case)(struct kunit *test);
	/* Gives @test the parameter with this index, or returns false. */
	bool (*set_param)(struct kunit *test, unsigned int index);
};

struct kunit_suite {
	const char *name;
	struct kunit_case *test_cases;
};

__printf(5, 6) void lite_fail(struct kunit *test, bool abort, int line, const char *condition,
			      const char *format, ...);
void *kunit_kzalloc(struct kunit *test, size_t size, gfp_t gfp);
void kunit_kfree(struct kunit *test, const void *memory);

#define KUNIT_CASE(function)			{ #function, function }
#define KUNIT_CASE_SLOW				KUNIT_CASE
#define KUNIT_CASE_PARAM(function, generator)	{ #function, function, generator }

#define KUNIT_ARRAY_PARAM_DESC(name, array, member)				\
	static bool name##_gen_params(struct kunit *test, unsigned int index)	\
	{									\
		test->param_value = &array[index % ARRAY_SIZE(array)];		\
		test->param_name = array[index % ARRAY_SIZE(array)].member;	\
		return index < ARRAY_SIZE(array);				\
	}

/* Kbuild names each file's suite after the file, and gives run.c the list. */
#define kunit_test_suite(suite)	const struct kunit_suite *const LITE_SUITE = &(suite)

#define LITE_CHECK(abort, test, condition, format, ...)				\
	((condition) ? (void)0 :						\
	 lite_fail(test, abort, __LINE__, #condition, " " format, ##__VA_ARGS__))

#define KUNIT_EXPECT_TRUE_MSG(t, c, ...)	LITE_CHECK(false, t, c, __VA_ARGS__)
#define KUNIT_ASSERT_TRUE_MSG(t, c, ...)	LITE_CHECK(true, t, c, __VA_ARGS__)
#define KUNIT_EXPECT_FALSE_MSG(t, c, ...)	LITE_CHECK(false, t, !(c), __VA_ARGS__)
#define KUNIT_EXPECT_EQ_MSG(t, a, b, ...)	LITE_CHECK(false, t, (a) == (b), __VA_ARGS__)
#define KUNIT_ASSERT_EQ_MSG(t, a, b, ...)	LITE_CHECK(true, t, (a) == (b), __VA_ARGS__)
#define KUNIT_ASSERT_MEMEQ_MSG(t, a, b, n, ...)	LITE_CHECK(true, t, !memcmp(a, b, n), __VA_ARGS__)

#define KUNIT_EXPECT_TRUE(t, c)			LITE_CHECK(false, t, c, "")
#define KUNIT_EXPECT_FALSE(t, c)		LITE_CHECK(false, t, !(c), "")
#define KUNIT_EXPECT_EQ(t, a, b)		LITE_CHECK(false, t, (a) == (b), "")
#define KUNIT_EXPECT_NE(t, a, b)		LITE_CHECK(false, t, (a) != (b), "")
#define KUNIT_EXPECT_LT(t, a, b)		LITE_CHECK(false, t, (a) < (b), "")
#define KUNIT_EXPECT_LE(t, a, b)		LITE_CHECK(false, t, (a) <= (b), "")
#define KUNIT_EXPECT_GT(t, a, b)		LITE_CHECK(false, t, (a) > (b), "")
#define KUNIT_EXPECT_GE(t, a, b)		LITE_CHECK(false, t, (a) >= (b), "")
#define KUNIT_EXPECT_PTR_EQ			KUNIT_EXPECT_EQ
#define KUNIT_EXPECT_NULL			KUNIT_EXPECT_FALSE
#define KUNIT_EXPECT_NOT_NULL			KUNIT_EXPECT_TRUE
#define KUNIT_EXPECT_STREQ(t, a, b)		LITE_CHECK(false, t, !strcmp(a, b), "")
#define KUNIT_EXPECT_MEMEQ(t, a, b, n)		LITE_CHECK(false, t, !memcmp(a, b, n), "")
#define KUNIT_ASSERT_TRUE(t, c)			LITE_CHECK(true, t, c, "")
#define KUNIT_ASSERT_EQ(t, a, b)		LITE_CHECK(true, t, (a) == (b), "")
#define KUNIT_ASSERT_NOT_NULL			KUNIT_ASSERT_TRUE

#endif
