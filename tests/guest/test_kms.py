# SPDX-License-Identifier: GPL-2.0-only
"""What generic KMS programs expect of any card."""

import errno
import os
import re
import struct
import time
from ctypes import byref, c_uint64
from pathlib import Path

from common.report import for_each

from . import kms
from .case import PanelCase


def timer_interrupts():
    return int(re.search(r"(\d+).*arch_timer", Path("/proc/interrupts").read_text()
                         .replace(":", "\n"))[1])


class Pacing(PanelCase):
    def setUp(self):
        super().setUp()
        self.panel = self.plug("wf0154t8")
        self.card = self.enterContext(self.panel.card())
        self.buffers = [self.card.buffer().fill(self.panel.picture(seed)) for seed in (1, 2)]

    @for_each(1, 1000)
    def test_flips_come_at_the_modes_rate(self, clock_factor):
        self.card.mode.clock *= clock_factor
        self.card.commit(self.buffers[0])
        events = [self.card.flip(self.buffers[turn % 2], 0.1) for turn in range(60)]
        self.assertAlmostEqual(events[-1][1], time.monotonic(), delta=0.017)
        for (count, at), (next_count, next_at) in zip(events, events[1:]):
            self.assertEqual(next_count, count + 1)
            self.assertAlmostEqual(next_at - at, 1 / 60, delta=0.0001)
        self.assertEqual(self.panel.get("state"), "refreshing")

    def test_blocking_flips_too(self):
        start = time.monotonic()
        for turn in range(61):
            self.card.commit(self.buffers[turn % 2])
        self.assertAlmostEqual(time.monotonic() - start, 1, delta=0.04)

    def test_idle_card_counts_on_without_waking(self):
        self.card.commit(self.buffers[0])
        self.panel.sync()
        count, at = self.card.flip(self.buffers[0], 0.1)
        before = timer_interrupts()
        time.sleep(4)
        self.assertLess(timer_interrupts() - before, 100)
        later, nanoseconds = c_uint64(), c_uint64()
        kms.check(kms.drm.drmCrtcGetSequence(self.card.fd, self.card.crtc, byref(later),
                                             byref(nanoseconds)))
        self.assertAlmostEqual(later.value - count, 60 * (nanoseconds.value / 1e9 - at), delta=1)
        self.assertAlmostEqual(later.value - count, 240, delta=3)

    def test_unplug_with_a_flip_under_way(self):
        self.card.commit(self.buffers[0])
        self.card.commit(self.buffers[1], kms.NONBLOCK | kms.EVENT)
        last = self.panel.picture(2)
        self.panel.unbind()
        self.assertEqual(struct.unpack("I", os.read(self.card.fd, 64)[:4]), (2,))
        self.assertGlass(self.panel, last)


class Refusals(PanelCase):
    def test_plane_is_set_up_while_the_crtc_is_off(self):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            values = card.values(card.buffer().fill(panel.picture()))
            plane = {key: value for key, value in values.items() if key[0] == card.plane}
            pipeline = {key: value for key, value in values.items() if key not in plane}
            card.set(plane | dict.fromkeys(pipeline, 0))
            panel.sync()
            self.assertEqual(panel.kinds(), [])
            card.set(pipeline)
            panel.sync()
        self.assertGlass(panel, panel.picture())

    def test_small_framebuffer_can_be_made_but_not_shown(self):
        with self.plug("wf0154t8").card() as card:
            values = card.values(card.buffer((16, 16)))
            fitted = {(card.plane, f"{rect}_{side}"): 16 << shift for side in "WH"
                      for rect, shift in (("SRC", 16), ("CRTC", 0))}
            for attempt, error in ((values, errno.ENOSPC), (values | fitted, errno.EINVAL)):
                with self.assertRaises(OSError) as refusal:
                    card.set(attempt)
                self.assertEqual(refusal.exception.errno, error)
