# SPDX-License-Identifier: GPL-2.0-only
# See README.md. Everything is built under $(BUILD).

BUILD ?= build
KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
PKG_CONFIG ?= pkg-config
PYTHON := /usr/bin/python3
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif

# Scripts get these through the environment, so that no shell ever parses them.
override PANEL := $(value PANEL)
override IMAGE := $(value IMAGE)
override PARAMS := $(value PARAMS)
export PANEL IMAGE PARAMS FORCE TRACES KSRC ONLY CASES BUILD

.PHONY: all modules overlays catalogue tools examples demo test test-full test-kernels lint
.PHONY: bench gallery install uninstall deb wheel clean
.DELETE_ON_ERROR:

all: modules overlays tools

# Kbuild writes beside its sources, so it gets a tree of links to them.
modules:
	$(if $(word 2,$(CURDIR)$(BUILD)),$(error the kernel cannot build under a path with a space: move this folder))
	@scripts/check-kernel '$(KDIR)'
	@mkdir -p $(BUILD)/kbuild
	@find $(BUILD)/kbuild -xtype l -delete
	@cp -rsf $(addprefix $(CURDIR)/,Kbuild drivers $(if $(EPAPER_TESTS),kunit)) $(BUILD)/kbuild
	$(if $(EPAPER_TESTS),@cp -rsfT $(CURDIR)/tests/sim $(BUILD)/kbuild/sim)
	$(MAKE) -C '$(KDIR)' M=$(abspath $(BUILD))/kbuild modules
	@find $(BUILD)/kbuild -name '*.ko' -exec cp -t $(BUILD) {} +

overlays: $(patsubst %,$(BUILD)/overlays/epaper-%.dtbo,$(shell scripts/list-panels | cut -d' ' -f1))

$(BUILD)/overlays/epaper-%.dtbo: $(wildcard overlays/*.dts?) drivers/catalogue.tsv scripts/build-overlay
	@mkdir -p $(@D)
	@CC='$(CC)' DTC='$(DTC)' scripts/build-overlay $* $@

# Its output is committed, so that building needs none of it.
catalogue:
	@scripts/catalogue/generate

TOOL_LIBRARIES := libdrm gdk-pixbuf-2.0 libjpeg libpng lcms2 libexif pangocairo
CFLAGS ?= -O2 -g
LDLIBS ?= -lm
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' packaging/dkms.conf)

tools: $(BUILD)/epaperctl

examples: $(BUILD)/damage-clips

$(BUILD)/%.inc: drivers/%.tsv
	@mkdir -p $(@D)
	@sed '1d; s/^# //; s/["\\]/\\&/g; s/.*/"&",/' $< >$@

$(BUILD)/objects/%.o: %.c $(wildcard tools/epaperctl/*.h tools/epaperctl/*/*.h) packaging/dkms.conf
	@$(PKG_CONFIG) --exists $(TOOL_LIBRARIES) || { echo >&2 "error: epaperctl needs" \
		"its libraries, which 'scripts/need tools' installs"; exit 1; }
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE -DVERSION='$(VERSION)' -Wall -Wextra -Wno-unused-parameter \
		-Wno-missing-field-initializers -I$(BUILD) $(CPPFLAGS) $(CFLAGS) \
		$$($(PKG_CONFIG) --cflags $(TOOL_LIBRARIES)) -c -o $@ $<

TOOL_OBJECTS := $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard tools/epaperctl/*.c tools/epaperctl/*/*.c))

$(TOOL_OBJECTS): $(BUILD)/catalogue.inc $(BUILD)/names.inc
$(BUILD)/epaperctl: $(TOOL_OBJECTS)
$(BUILD)/damage-clips: $(BUILD)/objects/examples/damage-clips.o
$(BUILD)/epaperctl $(BUILD)/damage-clips:
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $^ \
		$$($(PKG_CONFIG) --libs $(TOOL_LIBRARIES)) $(LDLIBS)

RIG := PYTHONPATH=tests PYTHONDONTWRITEBYTECODE=1 $(PYTHON)

demo:
	@test ! -x $(PYTHON) || scripts/list-panels "$${PANEL:-waveshare-7in5-v1}" >/dev/null
	@scripts/need demo
	@$(RIG) -m rig.demo

# With any of these, make test chooses from the full run.
ifneq ($(ONLY)$(CASES)$(TRACES)$(KSRC),)
test: test-full
else
test:
	@scripts/need test
	@$(RIG) -m rig.suite quick
endif

test-full test-kernels:
	@scripts/need test-full
	@$(RIG) -m rig.suite $(@:test-%=%)

bench:
	@scripts/need bench
	@$(RIG) -m rig.bench

gallery:
	@scripts/need bench
	@$(RIG) -m rig.gallery

lint:
	@scripts/need lint
	@scripts/lint

install uninstall:
	@scripts/$@

deb:
	@scripts/build-deb

wheel:
	@scripts/build-wheel

clean:
	rm -rf $(BUILD)
