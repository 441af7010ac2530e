// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: probe, suspend, shutdown and removal. */

#include <linux/module.h>
#include <linux/of_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>

#include "device.h"

DEFINE_DRM_GEM_FOPS(epaper_fops);

static int open_card(struct drm_device *drm, struct drm_file *file)
{
	return epaper_console_admit(to_epaper(drm));
}

static void master_drop(struct drm_device *drm, struct drm_file *file)
{
	epaper_fbdev_retry(to_epaper(drm));
}

/* It lies in the core, so that a family's module can go while the card is open. */
static const struct drm_driver epaper_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &epaper_fops,
	.open = open_card,
	.master_drop = master_drop,
	DRM_GEM_SHMEM_DRIVER_OPS,
	EPAPER_FBDEV_PROBE(epaper_fbdev_probe)
	.name = "epaper",
	.desc = "SPI e-paper panel",
	.major = 1,
};

/* A twin goes by its part number, which is its compatible without the vendor. */
static const char *name_of(struct device *dev, const struct epaper_panel *panel)
{
	const struct of_device_id *id = of_match_device(dev->driver->of_match_table, dev);

	if (!id || !strcmp(id->compatible, panel->compatible))
		return panel->name;
	return strchr(id->compatible, ',') + 1;
}

/**
 * epaper_probe() - the probe hook of every family
 * @spi: a device whose match data is its &struct epaper_panel
 *
 * Unless it must be asked for its size, the panel is not waited for: a fault
 * shows up in the log and in sysfs.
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
	epaper->name = name_of(dev, panel);
	epaper->has_fast = panel->fast.ms;
	spi_set_drvdata(spi, epaper);

	ret = drmm_mutex_init(&epaper->drm, &epaper->lock);
	if (ret)
		return ret;

	epaper->converter = drmm_kzalloc(&epaper->drm, sizeof(*epaper->converter), GFP_KERNEL);
	if (!epaper->converter)
		return -ENOMEM;

	ret = epaper_board_read(&epaper->board, dev, panel);
	if (ret)
		return ret;

	epaper->schedule = epaper_schedule_create(spi, panel, &epaper->board.tuning);
	if (IS_ERR(epaper->schedule))
		return PTR_ERR(epaper->schedule);
	epaper->panel = epaper_schedule_panel(epaper->schedule);
	epaper->board.transform.flip_x ^= epaper->panel->mirror_x;
	epaper->board.transform.flip_y ^= epaper->panel->mirror_y;

	ret = epaper_kms_init(epaper);
	if (ret)
		return ret;

	/* From here on a program may be waiting for the glass. */
	ret = epaper_sysfs_init(epaper) ?: epaper_sensors_init(epaper) ?:
	      drm_dev_register(&epaper->drm, 0);
	if (ret) {
		/* drm_dev_register() can fail with this still set, and the clean-up then warns. */
		epaper->drm.registered = false;
		epaper_schedule_stop(epaper->schedule, false);
		return ret;
	}

	epaper_fbdev_setup(epaper);
	epaper_schedule_run(epaper->schedule);
	return 0;
}
EXPORT_SYMBOL_GPL(epaper_probe);

/**
 * epaper_remove() - the remove hook of every family
 * @spi: the device
 *
 * On a Raspberry Pi 0 to 4 this also runs after epaper_shutdown().
 */
void epaper_remove(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_kms_flush(epaper);
	drm_dev_unplug(&epaper->drm);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_schedule_stop(epaper->schedule, false);
}
EXPORT_SYMBOL_GPL(epaper_remove);

/**
 * epaper_shutdown() - the shutdown hook of every family
 * @spi: the device
 */
void epaper_shutdown(struct spi_device *spi)
{
	struct epaper *epaper = spi_get_drvdata(spi);

	epaper_kms_flush(epaper);
	drm_atomic_helper_shutdown(&epaper->drm);
	epaper_schedule_stop(epaper->schedule, READ_ONCE(epaper->settings.clear_on_shutdown));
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
	int ret;

	epaper_schedule_run(epaper->schedule);
	atomic_inc(&epaper->replays);
	ret = drm_mode_config_helper_resume(&epaper->drm);
	atomic_dec(&epaper->replays);
	return ret;
}

/* After hibernation, another kernel has had the glass. */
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
MODULE_VERSION("0.2.0");
MODULE_LICENSE("GPL");
