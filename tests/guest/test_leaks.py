# SPDX-License-Identifier: GPL-2.0-only
"""Fails each allocation of probe in turn. This module boots with kmemleak on."""

import contextlib
import itertools
import os
import time
from pathlib import Path

from common.report import for_each

from . import board
from .case import SLOW, PanelCase

DEBUG = Path("/sys/kernel/debug")

# From which allocation on. The first function runs early in probe, and the second late.
SPARED = {1: "drm_sysfs_minor_alloc", 100: "drm_client_modeset_probe"}


def scan():
    # kmemleak reports an object once it is old enough and unchanged over two scans.
    for _ in range(2):
        time.sleep(6)
        board.write(DEBUG / "kmemleak", "scan")
    return (DEBUG / "kmemleak").read_text()


def spare(function):
    """Allocations under this function, and no other, never fail: DRM mishandles that itself."""
    symbols = Path("/proc/kallsyms").read_text().splitlines()
    index = next(i for i, line in enumerate(symbols) if line.endswith(f" {function}"))
    board.write(DEBUG / "failslab/reject-start", "0x" + symbols[index].split()[0])
    board.write(DEBUG / "failslab/reject-end", "0x" + symbols[index + 1].split()[0])


class Probe(PanelCase):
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

    @for_each(*SLOW)
    def test_each_allocation_fails_in_turn(self, name):
        board.write(DEBUG / "kmemleak", "scan=off")
        for kind in ("failslab", "fail_page_alloc"):
            board.write(DEBUG / kind / "verbose", 0)
            board.write(DEBUG / kind / "ignore-gfp-wait", 0)
        board.write(DEBUG / "failslab/cache-filter", 1)
        panel = self.plug(name, {"spi-3wire": True})
        panel.unbind()
        scan()
        board.write(DEBUG / "kmemleak", "clear")

        refusals = 0
        for number in itertools.count(1):
            if number in SPARED:
                spare(SPARED[number])
            reached = self.bind_failing(panel, number)
            if panel.bound():
                panel.unbind()
            else:
                refusals += 1
            if not reached:
                break
        self.assertGreater(refusals, 50)
        leaks = scan()
        self.assertFalse(leaks, leaks)
        panel.bind()
        self.assertGlass(panel, panel.show(panel.picture()))
