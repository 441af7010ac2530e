// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: probe, suspend, shutdown and removal. */

#include <linux/module.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "hooks.h"

DEFINE_DRM_GEM_FOPS(epaper_fops);

/* In the core's module, so that a family's module can be unloaded while the card is open. */
static const struct drm_driver epaper_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epaper_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	EPAPER_EXTRAS_DRIVER_OPS
	.name = "epaper",
	.desc = "SPI e-paper panel",
	.major = 1,
};

static int init_converter(struct epaper *epaper)
{
	const struct epaper_look look = { .palette = epaper->panel->palette, .threshold = 128 };
	struct epaper_transform *transform = &epaper->board.transform;

	epaper->converter = drmm_kzalloc(&epaper->drm, sizeof(*epaper->converter), GFP_KERNEL);
	if (!epaper->converter)
		return -ENOMEM;
	transform->flip_x ^= epaper->panel->mirror_x;
	transform->flip_y ^= epaper->panel->mirror_y;

	guard(epaper_schedule)(epaper->schedule);
	epaper_converter_init(epaper->converter, &look, transform,
			      epaper_schedule_wanted(epaper->schedule));
	return 0;
}

/**
 * epaper_probe() - the probe hook of every family
 * @spi: a device whose match data is its &struct epaper_panel
 *
 * Probe waits for the panel only if the controller must be asked for its size.
 * Any other fault shows up later, in the log and in sysfs.
 *
 * Return: 0 or a negative error code.
 */
int epaper_probe(struct spi_device *spi)
{
	const struct epaper_panel *panel = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct epaper *epaper;
	int ret;

	if (!panel)
		return dev_err_probe(dev, -ENODEV, "the compatible names no known panel\n");

	epaper = devm_drm_dev_alloc(dev, &epaper_drm_driver, struct epaper, drm);
	if (IS_ERR(epaper))
		return PTR_ERR(epaper);
	spi_set_drvdata(spi, epaper);

	ret = epaper_board_read(&epaper->board, dev, panel);
	if (ret)
		return ret;
	if (epaper->board.tuning.file.panel.controller)
		panel = &epaper->board.tuning.file.panel;

	epaper->schedule = epaper_schedule_create(spi, panel, &epaper->board.tuning);
	if (IS_ERR(epaper->schedule))
		return PTR_ERR(epaper->schedule);
	epaper->panel = epaper_schedule_panel(epaper->schedule);

	ret = init_converter(epaper) ?: epaper_kms_init(epaper);
	if (ret)
		return ret;

	/* From here on a program may be waiting for the glass. */
	ret = epaper_extras_init(epaper) ?: epaper_sensors_init(epaper) ?:
	      drm_dev_register(&epaper->drm, 0);
	if (ret) {
		/* drm_dev_register() can fail with this still set, and the clean-up then warns. */
		epaper->drm.registered = false;
		epaper_schedule_stop(epaper->schedule, false);
		return ret;
	}

	epaper_extras_setup_clients(epaper);
	epaper_schedule_run(epaper->schedule);
	return 0;
}
EXPORT_SYMBOL_GPL(epaper_probe);

/* On a Raspberry Pi 0 to 4 this also runs after epaper_shutdown(). */
void epaper_remove(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_kms_flush(epaper);
	drm_dev_unplug(&epaper->drm);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_schedule_stop(epaper->schedule, false);
}
EXPORT_SYMBOL_GPL(epaper_remove);

void epaper_shutdown(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_kms_flush(epaper);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_schedule_stop(epaper->schedule, epaper_extras_clear_on_shutdown(epaper));
}
EXPORT_SYMBOL_GPL(epaper_shutdown);

static int epaper_suspend(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);
	int ret;

	epaper_kms_flush(epaper);
	ret = drm_mode_config_helper_suspend(&epaper->drm);
	if (!ret)
		epaper_schedule_hold(epaper->schedule);
	return ret;
}

static int epaper_resume(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_schedule_run(epaper->schedule);
	return drm_mode_config_helper_resume(&epaper->drm);
}

/* After hibernation, another kernel may have drawn on the glass. */
static int epaper_restore(struct device *dev)
{
	struct epaper *epaper = dev_get_drvdata(dev);

	epaper_schedule_forget_glass(epaper->schedule);
	return epaper_resume(dev);
}

EXPORT_GPL_DEV_SLEEP_PM_OPS(epaper_pm_ops) = {
	.suspend = epaper_suspend,
	.resume = epaper_resume,
	.freeze = epaper_suspend,
	.thaw = epaper_resume,
	.poweroff = epaper_suspend,
	.restore = epaper_restore,
};

MODULE_DESCRIPTION("Core of the DRM drivers for SPI e-paper panels");
MODULE_VERSION("0.3.0");
MODULE_LICENSE("GPL");
