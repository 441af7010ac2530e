# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build. drivers/ itself is laid out for drivers/gpu/drm/tiny/.

EPAPER_FAMILIES ?= m
export CONFIG_DRM_EPAPER := m
export CONFIG_DRM_EPAPER_UC81XX := $(EPAPER_FAMILIES)
export CONFIG_DRM_EPAPER_UC8159 := $(EPAPER_FAMILIES)
export CONFIG_DRM_EPAPER_SSD16XX := $(EPAPER_FAMILIES)
export CONFIG_DRM_EPAPER_MULTICOLOR := $(EPAPER_FAMILIES)
export CONFIG_DRM_EPAPER_IT8951 := $(EPAPER_FAMILIES)

# EPAPER_EXTRAS=n, or deleting their folder, leaves an ordinary tiny driver.
EPAPER_EXTRAS ?= $(if $(wildcard $(src)/drivers/core/extras/*.c),y,n)
$(if $(filter y n,$(EPAPER_EXTRAS)),,$(error EPAPER_EXTRAS must be y or n, not '$(EPAPER_EXTRAS)'))
export CONFIG_DRM_EPAPER_EXTRAS := $(filter y,$(EPAPER_EXTRAS))
subdir-ccflags-$(CONFIG_DRM_EPAPER_EXTRAS) += -DCONFIG_DRM_EPAPER_EXTRAS

# $(call unless-in,header,symbol,flag): see drivers/core/compat.h.
unless-in = $(shell grep -sqw $(2) $(srctree)/include/$(1) || echo -D$(3))

subdir-ccflags-y += $(call unless-in,drm/drm_atomic.h,drm_atomic_commit_alloc,EPAPER_OLD_ATOMIC_STATE)
subdir-ccflags-y += $(call unless-in,drm/drm_atomic_state_helper.h,drm_atomic_helper_connector_create_state,EPAPER_OLD_RESET)
subdir-ccflags-y += $(call unless-in,drm/drm_drv.h,fbdev_probe,EPAPER_OLD_FBDEV_PROBE)
subdir-ccflags-y += $(call unless-in,drm/clients/drm_client_setup.h,drm_client_setup,EPAPER_OLD_CLIENT_HEADER)
subdir-ccflags-y += $(call unless-in,linux/hrtimer.h,hrtimer_setup,EPAPER_OLD_HRTIMER)
subdir-ccflags-y += $(call unless-in,linux/rmap.h,mapping_wrprotect_range,EPAPER_OLD_DEFERRED_IO)
subdir-ccflags-y += $(call unless-in,linux/sysfs.h,'read..struct file .. struct kobject .. const',EPAPER_OLD_BIN_ATTRIBUTE)

EPAPER_DRIVERS ?= m
obj-$(EPAPER_DRIVERS) += drivers/
obj-$(EPAPER_TESTS) += kunit/ sim/
