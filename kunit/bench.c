// SPDX-License-Identifier: GPL-2.0-only
/*
 * Times the conversion beside the kernel's own. Write an XRGB8888 picture to
 * epaper-bench in debugfs, and the results appear in the log. Under QEMU's
 * -icount shift=0 a nanosecond is an instruction.
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_framebuffer.h>

#include "../drivers/core/picture/convert.c"
#include "../drivers/core/picture/image.c"
#include "../drivers/core/picture/palette.c"
#include "../drivers/core/picture/source.c"

#define PITCH	(4 * width)
#define ROUNDS	3

static unsigned int width = 640;
module_param(width, uint, 0644);
MODULE_PARM_DESC(width, "Of the pictures, in pixels");

static const struct variant {
	const char *name;
	struct epaper_look look;
	struct epaper_transform transform;
} variants[] = {
	{ "threshold", { EPAPER_MONO, 128 } },
	{ "dithered", { EPAPER_MONO, 128, true } },
	{ "rotated", { EPAPER_MONO, 128 }, { true, true } },
	{ "rotated-180", { EPAPER_MONO, 128 }, { false, true, true } },
	{ "rotated-270", { EPAPER_MONO, 128 }, { true, false, true } },
	{ "red", { EPAPER_RED, 128 } },
	{ "red-dithered", { EPAPER_RED, 128, true } },
	{ "yellow", { EPAPER_YELLOW, 128 } },
	{ "yellow-dithered", { EPAPER_YELLOW, 128, true } },
	{ "gray", { EPAPER_GRAY, 128 } },
	{ "gray-dithered", { EPAPER_GRAY, 128, true } },
	{ "seven-colour", { EPAPER_SEVEN, 128 } },
	{ "seven-colour-dithered", { EPAPER_SEVEN, 128, true } },
	{ "four-colour", { EPAPER_FOUR, 128 } },
	{ "four-colour-dithered", { EPAPER_FOUR, 128, true } },
	{ "six-colour", { EPAPER_SIX, 128 } },
	{ "six-colour-dithered", { EPAPER_SIX, 128, true } },
	{ "gray16", { EPAPER_GRAY16, 128 } },
	{ "gray16-dithered", { EPAPER_GRAY16, 128, true } },
};

static struct epaper_converter bench_converter;
static struct dentry *file;

/* Each round starts from white, as the first frame does, so changes are paid for. */
static u64 time_ours(const struct variant *variant, void *pixels, int height, u32 *words)
{
	struct epaper_source source = { IOSYS_MAP_INIT_VADDR(pixels), PITCH, DRM_FORMAT_XRGB8888 };
	bool turned = variant->transform.transpose;
	struct epaper_image image;
	u64 best = U64_MAX;

	epaper_image_init(&image, turned ? height : width, turned ? width : height,
			  variant->look.palette);
	image.words = words;
	epaper_converter_init(&bench_converter, &variant->look, &variant->transform, &image);
	for (int round = 0; round < ROUNDS; round++) {
		struct epaper_delta delta = {};
		u64 start;

		epaper_image_clear(&image);
		start = ktime_get_ns();
		epaper_convert(&bench_converter, &source, &DRM_RECT_INIT(0, 0, width, height),
			       &image, &delta);
		best = min(best, ktime_get_ns() - start);
	}
	return best;
}

static u64 time_kernels(void *pixels, int height, u32 *words)
{
	struct iosys_map from = IOSYS_MAP_INIT_VADDR(pixels), to = IOSYS_MAP_INIT_VADDR(words);
	struct drm_format_conv_state state = DRM_FORMAT_CONV_STATE_INIT;
	static struct drm_framebuffer fb;
	u64 best = U64_MAX;

	fb.pitches[0] = PITCH;
	fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	for (int round = 0; round < ROUNDS; round++) {
		u64 start = ktime_get_ns();

		drm_fb_xrgb8888_to_mono(&to, NULL, &from, &fb, &DRM_RECT_INIT(0, 0, width, height),
					&state);
		best = min(best, ktime_get_ns() - start);
	}
	drm_format_conv_state_release(&state);
	return best;
}

static ssize_t bench_write(struct file *file, const char __user *data, size_t len, loff_t *pos)
{
	void *pixels = vmemdup_user(data, len);
	int height = len / PITCH;
	u32 *words;

	if (IS_ERR(pixels))
		return PTR_ERR(pixels);
	words = vmalloc(len);
	if (words) {
		pr_info("epaper-bench: kernel=%llu\n", time_kernels(pixels, height, words));
		for (int i = 0; i < ARRAY_SIZE(variants); i++)
			if (height <= EPAPER_MAX_WIDTH || !variants[i].transform.transpose)
				pr_info("epaper-bench: %s=%llu\n", variants[i].name,
					time_ours(&variants[i], pixels, height, words));
	}
	vfree(words);
	kvfree(pixels);
	return words ? len : -ENOMEM;
}

static const struct file_operations bench_fops = { .owner = THIS_MODULE, .write = bench_write };

static int __init bench_init(void)
{
	file = debugfs_create_file("epaper-bench", 0200, NULL, NULL, &bench_fops);
	return 0;
}
module_init(bench_init);

static void __exit bench_exit(void)
{
	debugfs_remove(file);
}
module_exit(bench_exit);

MODULE_DESCRIPTION("Benchmark of the e-paper drivers' conversion");
MODULE_LICENSE("GPL");
