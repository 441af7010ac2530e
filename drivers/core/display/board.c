// SPDX-License-Identifier: GPL-2.0-only
/* The device tree's properties, other than the wires. */

#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/thermal.h>

#include "device.h"

/* Leaves @value alone if the property is absent. */
static int read_cell(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s must be one number\n", name);
	return device_property_read_u32(dev, name, value);
}

static int read_string(struct device *dev, const char *name, const char **value)
{
	if (device_property_present(dev, name) &&
	    (device_property_read_string(dev, name, value) || !**value))
		return dev_err_probe(dev, -EINVAL, "%s must be a name\n", name);
	return 0;
}

static int read_transform(struct epaper_transform *transform, struct device *dev)
{
	bool horizontal = device_property_read_bool(dev, "flip-horizontal");
	bool vertical = device_property_read_bool(dev, "flip-vertical");
	u32 degrees = 0;
	int ret;

	ret = read_cell(dev, "rotation", &degrees);
	if (ret)
		return ret;
	if (degrees % 90 || degrees > 270)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270, not %d\n",
				     degrees);

	/* The flips are as programs see them; the picture is then turned clockwise. */
	transform->transpose = degrees % 180;
	if (transform->transpose)
		swap(horizontal, vertical);
	transform->flip_x = horizontal ^ (degrees == 90 || degrees == 180);
	transform->flip_y = vertical ^ (degrees >= 180);
	return 0;
}

static int read_vcom(int *code, struct device *dev, const struct epaper_controller *controller)
{
	const struct epaper_vcom_scale *scale = &controller->vcom;
	u32 lowest = scale->zero_uv + scale->min * scale->step_uv;
	u32 highest = scale->zero_uv + scale->max * scale->step_uv;
	u32 uv;
	int ret;

	*code = -1;
	if (!device_property_present(dev, "vcom-microvolt"))
		return 0;
	ret = read_cell(dev, "vcom-microvolt", &uv);
	if (ret)
		return ret;
	if (!scale->step_uv)
		return dev_err_probe(dev, -EINVAL,
				     "vcom-microvolt cannot be set: the %s's scale is not published\n",
				     controller->name);

	/* VCOM is always negative, and the labels on panels give it with and without the sign. */
	if (uv > S32_MAX)
		uv = -uv;
	if (uv < lowest || uv > highest)
		return dev_err_probe(dev, -EINVAL,
				     "vcom-microvolt -%u is outside the %s's range, -%u to -%u\n",
				     uv, controller->name, lowest, highest);
	*code = DIV_ROUND_CLOSEST(uv - scale->zero_uv, scale->step_uv);
	return 0;
}

static int read_thermal_zone(struct epaper_tuning *tuning, struct device *dev)
{
	const char **name = &tuning->thermal_zone;
	int ret = read_string(dev, "thermal-zone", name);
	struct thermal_zone_device *zone;

	if (ret || !*name)
		return ret;
	zone = thermal_zone_get_zone_by_name(*name);
	if (IS_ERR(zone)) {
		/* dev_err_probe() would keep a deferral out of the log. */
		dev_warn_ratelimited(dev, "waiting for thermal-zone \"%s\" to appear\n", *name);
		return dev_err_probe(dev, -EPROBE_DEFER, "no thermal-zone \"%s\"\n", *name);
	}
	tuning->thermal_class = thermal_zone_device(zone)->class;
	return 0;
}

static int read_waveform_file(struct epaper_waveform_file *file, struct device *dev,
			      const struct epaper_panel *panel)
{
	char why[EPAPER_FILE_WHY_LEN];
	const struct firmware *firmware;
	const char *name = NULL;
	size_t size;
	u8 *copy;
	int ret;

	ret = read_string(dev, "firmware-name", &name);
	if (ret || !name)
		return ret;

	ret = request_firmware(&firmware, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "firmware-name: %s is missing or empty\n", name);
	/* One byte too many is enough to be refused as oversized. */
	size = min_t(size_t, firmware->size, EPAPER_FILE_MAX_SIZE + 1);
	copy = devm_kmemdup(dev, firmware->data, size, GFP_KERNEL);
	release_firmware(firmware);
	if (!copy)
		return -ENOMEM;

	ret = epaper_waveform_file_parse(file, panel, copy, size, why);
	if (ret)
		return dev_err_probe(dev, ret, "firmware-name: %s is refused: %s\n", name, why);
	return 0;
}

/* Fills in @board, which starts as all zeroes. Logs the cause of an error. */
int epaper_board_read(struct epaper_board *board, struct device *dev,
		      const struct epaper_panel *panel)
{
	return read_transform(&board->transform, dev) ?:
	       read_vcom(&board->tuning.vcom, dev, panel->controller) ?:
	       read_thermal_zone(&board->tuning, dev) ?:
	       read_waveform_file(&board->tuning.file, dev, panel);
}
