# SPDX-License-Identifier: GPL-2.0-only
"""Fails each allocation of probe in turn. This module boots with kmemleak on."""

import contextlib
import itertools
import os
import re
import time
from pathlib import Path

from common.report import for_each

from . import board
from .case import SLOW, PanelCase

DEBUG = Path("/sys/kernel/debug")
KINDS = ("failslab", "fail_page_alloc")

# DRM itself crashes or leaks when an allocation fails under these two. Only one can be spared
# at a time, but the first runs early in probe and the second late: {from this allocation on}.
SPARED = {1: "drm_sysfs_minor_alloc", 100: "epaper_extras_setup_clients"}

# Linux 6.18.9 loses a pointer for each CPU when it cannot finish making an ordered workqueue.
KERNELS_OWN = re.compile(r"(?s)unreferenced object \(percpu\).*\b__alloc_workqueue\+")


def scan():
    # kmemleak reports an object once it is old enough and unchanged over two scans.
    for _ in range(2):
        time.sleep(6)
        board.write(DEBUG / "kmemleak", "scan")
    leaks = re.split("(?=unreferenced object)", (DEBUG / "kmemleak").read_text())
    return "".join(leak for leak in leaks if not KERNELS_OWN.match(leak))


def set_filter(rule, function):
    """Makes allocations under a function the only ones to fail (require), or exempt (reject)."""
    symbols = sorted(Path("/proc/kallsyms").read_text().splitlines())
    index = next(i for i, line in enumerate(symbols) if line.split()[2] == function)
    limits = {"require-start": 0, "require-end": 2**64 - 1, "reject-start": 0, "reject-end": 0,
              f"{rule}-start": int(symbols[index][:16], 16),
              f"{rule}-end": int(symbols[index + 1][:16], 16)}
    for kind in KINDS:
        for name, address in limits.items():
            board.write(DEBUG / kind / name, hex(address))


class ProbeCase(PanelCase):
    def bind_failing(self, panel, number):
        """Returns whether the allocation with this number was reached."""
        bind = os.open(panel.driver / "bind", os.O_WRONLY)
        countdown = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
        os.write(countdown, b"%d" % number)
        with contextlib.suppress(OSError):
            os.write(bind, b"spi0.0")
        left = int(os.pread(countdown, 16, 0))
        os.write(countdown, b"0")
        os.close(countdown)
        os.close(bind)
        return not left

    def sweep(self, panel, spared):
        """Returns how many probes failed, and how many went on without an fbdev node."""
        refusals = without_fbdev = 0
        for number in itertools.count(1):
            if number in spared:
                set_filter("reject", spared[number])
            reached = self.bind_failing(panel, number)
            refusals += not panel.bound()
            if panel.bound():
                without_fbdev += not (panel.device / "graphics").exists()
                panel.unbind()
            if not reached:
                return refusals, without_fbdev

    def setUp(self):
        super().setUp()
        if not (DEBUG / "kmemleak").exists():
            self.skipTest("this kernel has no kmemleak")
        board.write(DEBUG / "kmemleak", "scan=off")
        for kind in KINDS:
            board.write(DEBUG / kind / "verbose", 0)
            board.write(DEBUG / kind / "ignore-gfp-wait", 0)
        board.write(DEBUG / "failslab/cache-filter", 1)

    def fail_each_allocation(self, name):
        panel = self.plug(name, {"spi-3wire": True})
        panel.unbind()
        scan()
        board.write(DEBUG / "kmemleak", "clear")

        self.assertGreater(self.sweep(panel, SPARED)[0], 50)
        # The driver's own part of setting up fbdev.
        set_filter("require", "epaper_fbdev_probe")
        self.assertGreater(self.sweep(panel, {})[1], 5)

        leaks = scan()
        self.assertFalse(leaks, leaks)
        panel.bind()
        self.assertGlass(panel, panel.show(panel.picture()))


class Probe(ProbeCase):
    def test_supply_goes_off_if_probe_fails_after_asking_the_controller(self):
        phandle = Path("/sys/firmware/devicetree/base/sim-supply/phandle").read_bytes()
        panel = self.plug("it8951", {"power-supply": int.from_bytes(phandle, "big")}, power=6)
        panel.unbind()
        set_filter("require", "epaper_kms_init")
        self.bind_failing(panel, 1)
        self.assertEqual((panel.bound(), panel.report()["supplied"]), (False, 0))

    @for_each(SLOW[-1])
    def test_each_allocation_fails_in_turn(self, name):
        self.fail_each_allocation(name)
