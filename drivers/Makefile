# SPDX-License-Identifier: GPL-2.0-only

drm_epaper-y := \
	$(addprefix core/display/, board.o driver.o kms.o sensors.o vblank.o) \
	$(addprefix core/schedule/, policy.o readings.o schedule.o worker.o) \
	$(addprefix core/controller/, cycle.o limits.o readings.o upload.o waveform-file.o) \
	$(addprefix core/picture/, convert.o image.o pack.o palette.o source.o) \
	$(addprefix core/wire/, bus.o busy.o link.o outcome.o packet.o)

drm_epaper-$(CONFIG_DRM_EPAPER_EXTRAS) += \
	$(addprefix core/extras/, console.o fbdev.o frames.o memory.o settings.o sysfs.o)

epaper-uc81xx-y := $(addprefix uc81xx/, commands.o ek79686.o il0376f.o il91874.o jd79686.o \
	uc8151.o uc8171.o uc8175.o uc8176.o uc8179.o uc8179-split.o uc8253.o uc8276.o unnamed.o)
epaper-uc8159-y := $(addprefix uc8159/, commands.o uc8159.o)
epaper-ssd16xx-y := $(addprefix ssd16xx/, commands.o il3895.o ssd1608.o ssd1619.o ssd1675.o \
	ssd1677.o ssd1680.o ssd1680-adafruit.o ssd1681.o ssd1683.o ssd1685.o)
epaper-multicolor-y := $(addprefix multicolor/, commands.o eink-4color.o eink-6color.o \
	eink-7color.o hx8717.o jd796xx.o ssd2677.o ssd2683.o)
epaper-it8951-y := $(addprefix it8951/, commands.o it8951.o)

obj-$(CONFIG_DRM_EPAPER) += drm_epaper.o
obj-$(CONFIG_DRM_EPAPER_UC81XX) += epaper-uc81xx.o
obj-$(CONFIG_DRM_EPAPER_UC8159) += epaper-uc8159.o
obj-$(CONFIG_DRM_EPAPER_SSD16XX) += epaper-ssd16xx.o
obj-$(CONFIG_DRM_EPAPER_MULTICOLOR) += epaper-multicolor.o
obj-$(CONFIG_DRM_EPAPER_IT8951) += epaper-it8951.o
