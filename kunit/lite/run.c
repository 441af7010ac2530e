// SPDX-License-Identifier: GPL-2.0-only
/* Runs the suites when the module is loaded, and logs the results as KUnit does. */

#include <linux/kthread.h>

#include "test.h"

#define SUITE(name)	extern const struct kunit_suite *const name;
LITE_SUITES
#undef SUITE

struct allocation {
	struct list_head link;
	u8 memory[] __aligned(16);
};

void *kunit_kzalloc(struct kunit *test, size_t size, gfp_t gfp)
{
	struct allocation *new = kvzalloc(struct_size(new, memory, size), gfp);

	if (!new)
		return NULL;
	list_add(&new->link, &test->allocations);
	return new->memory;
}

void kunit_kfree(struct kunit *test, const void *memory)
{
	struct allocation *old = (void *)memory - offsetof(struct allocation, memory);

	list_del(&old->link);
	kvfree(old);
}

void lite_fail(struct kunit *test, bool abort, int line, const char *condition,
	       const char *format, ...)
{
	va_list arguments;
	struct va_format message = { format, &arguments };

	va_start(arguments, format);
	pr_info("    # %s %s: line %d expected %s%pV\n", test->test_case->name,
		test->param_name ?: "", line, condition, &message);
	va_end(arguments);
	test->failed = true;
	if (abort)
		kthread_complete_and_exit(&test->done, 0);
}

/* A thread of its own, so that a failed assertion can end it. */
static int case_thread(void *data)
{
	struct kunit *test = data;

	test->test_case->run_case(test);
	kthread_complete_and_exit(&test->done, 0);
}

static void run_once(struct kunit *test)
{
	struct allocation *left, *next;

	INIT_LIST_HEAD(&test->allocations);
	init_completion(&test->done);
	if (IS_ERR(kthread_run(case_thread, test, "epaper-kunit")))
		test->failed = true;
	else
		wait_for_completion(&test->done);
	list_for_each_entry_safe(left, next, &test->allocations, link)
		kunit_kfree(test, left->memory);
}

static void run_suite(const struct kunit_suite *suite)
{
	bool failed = false;

	pr_info("    # Subtest: %s\n", suite->name);
	for (const struct kunit_case *each = suite->test_cases; each->name; each++) {
		struct kunit test = { .test_case = each };

		for (int i = 0; each->set_param ? each->set_param(&test, i) : !i; i++)
			run_once(&test);
		pr_info("    %sok %td %s\n", test.failed ? "not " : "",
			each - suite->test_cases + 1, each->name);
		failed |= test.failed;
	}
	pr_info("%sok 1 %s\n", failed ? "not " : "", suite->name);
}

static int __init run_suites(void)
{
#define SUITE(name)	run_suite(name);
	LITE_SUITES
	return 0;
}
module_init(run_suites);
