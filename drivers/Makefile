# SPDX-License-Identifier: GPL-2.0-only

drm_epaper-y := $(addprefix core/, board.o bus.o busy.o convert.o cycle.o driver.o fbdev.o \
	image.o kms.o palette.o policy.o power.o refresh.o sensors.o sysfs.o waveform-file.o)
epaper-uc81xx-y := $(addprefix uc81xx/, uc81xx.o mono.o color.o)
epaper-uc8159-y := $(addprefix uc8159/, uc8159.o panels.o)
epaper-ssd16xx-y := $(addprefix ssd16xx/, ssd16xx.o mono-small.o mono-large.o color.o)

obj-$(CONFIG_DRM_EPAPER) += drm_epaper.o
obj-$(CONFIG_DRM_EPAPER_UC81XX) += epaper-uc81xx.o
obj-$(CONFIG_DRM_EPAPER_UC8159) += epaper-uc8159.o
obj-$(CONFIG_DRM_EPAPER_SSD16XX) += epaper-ssd16xx.o
