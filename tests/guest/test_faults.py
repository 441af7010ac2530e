# SPDX-License-Identifier: GPL-2.0-only
"""Broken panels and wires: never hang, always say why, always recover."""

import os
import subprocess
import time

from common import pictures
from common.report import for_each

from . import board
from .case import COLOR, FAST, SLOW, SPOT, FaultCase

EACH_FAMILY = SLOW + FAST + COLOR


class Busy(FaultCase):
    @for_each(*EACH_FAMILY)
    def test_stuck_from_power_up(self, name):
        panel = self.plug(name, stuck=1)
        panel.draw(panel.picture(1))
        self.assertFails(panel, "ETIMEDOUT", "reset:", "cable")
        time.sleep(600)
        panel.draw(panel.picture(2))
        self.assertLess(len(self.log.lines("spi0.0")), 5)
        self.assertEqual(panel.report()["bytes"], 0)
        panel.control(stuck=0)
        self.assertRecovers(panel, panel.picture(2))

    @for_each(*EACH_FAMILY)
    def test_stuck_in_mid_refresh(self, name):
        panel = self.plug(name)
        picture = pictures.with_box(panel.show(panel.picture()), SPOT)
        panel.control(stick_in_refresh=1)
        panel.draw(picture)
        self.assertFails(panel, "ETIMEDOUT", "refresh:", "still asserted")
        time.sleep(100)
        panel.control(stuck=0)
        self.assertRecovers(panel, picture)

    @for_each(*((name, fault) for name in EACH_FAMILY for fault in ("stuck", "stick_in_refresh")))
    def test_unload_while_stuck(self, name, fault):
        panel = self.plug(name, **{fault: 1})
        panel.draw(panel.picture())
        time.sleep(1)
        start = time.monotonic()
        board.run("rmmod", (panel.device / "driver").resolve().name)
        self.assertLess(time.monotonic() - start, 4 * (22 if name in COLOR else 15) + 5 + 10)
        self.assertFalse(panel.report()["supplied"])

    @for_each(*EACH_FAMILY)
    def test_only_a_power_cut_helps(self, name):
        panel = self.plug(name, stick_in_refresh=1, power_cut_frees=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ETIMEDOUT")
        self.assertRecovers(panel, panel.picture())
        self.assertEqual(panel.report()["power_cuts"], 1)

    @for_each(*SLOW)
    def test_stuck_without_a_power_line(self, name):
        panel = self.plug(name, {"enable-gpios": [0, 18, 0]}, power=-1, stick_in_refresh=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ETIMEDOUT")
        panel.control(stuck=0)
        self.assertRecovers(panel, panel.picture())

    @for_each(*((name, level) for name in EACH_FAMILY for level in (1, 2)))
    def test_no_panel(self, name, level):
        panel = self.plug(name, absent=level)
        panel.draw(panel.picture())
        self.assertFails(panel, *(("ENXIO", "no panel") if level == 1 else ("ETIMEDOUT", "cable")))
        panel.control(absent=0)
        self.assertRecovers(panel, panel.picture())

    @for_each(*EACH_FAMILY)
    def test_loose_busy_wire_does_not_disturb_the_refresh(self, name):
        # Blind, the driver waits out twice the usual time, with the booster on meanwhile.
        self.excused = ("booster",)
        panel = self.plug(name, busy_wire_loose=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ENXIO", "BUSY wire")
        self.assertGlass(panel, panel.picture())
        # Each retry wears the glass, so each is charged to the budget.
        time.sleep(3600)
        self.assertLessEqual(len(panel.kinds()), 41)
        panel.control(busy_wire_loose=0)

    @for_each("wf0154t8", "depg0420bnu", "waveshare-7in5-v1", "waveshare-2in13-v4")
    def test_blank_otp(self, name):
        panel = self.plug(name, blank_otp=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ENODATA", "OTP", "waveform file")

    @for_each(*((name, fault) for name in EACH_FAMILY for fault in ("late_us=2000", "slowness=3")))
    def test_is_no_error(self, name, fault):
        panel = self.plug(name, **dict([fault.split("=")]))
        picture = panel.show(pictures.with_box(panel.show(panel.picture()), SPOT))
        self.assertGlass(panel, picture)
        self.assertEqual(len(panel.kinds()), 2)

    @for_each(*EACH_FAMILY)
    def test_inverted_polarity(self, name):
        panel = self.plug(name, busy_inverted=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ETIMEDOUT", "polarity")
        self.assertEqual(panel.report()["bytes"], 0)

    @for_each(("wf0154t8", "mde0154a"), ("mde0154a", "wf0154t8"),
              ("waveshare-7in5-v1", "waveshare-7in5-hd"),
              ("waveshare-4in2b-v2-ssd", "waveshare-4in2b-v2-uc"))
    def test_overlay_of_another_family(self, name, glass):
        panel = self.plug(name, glass=glass)
        panel.draw(panel.picture())
        self.assertFails(panel, "ETIMEDOUT", "wrong overlay")
        self.assertEqual(panel.report()["bytes"], 0)

    def test_overlay_of_a_quicker_panel(self):
        """Its refresh outlasts the deadline; the driver must not cut it short all the same."""
        panel = self.plug("waveshare-7in5-v1", glass="waveshare-7in5bc")
        panel.draw(panel.picture())
        self.assertFails(panel, "ETIMEDOUT", "wrong overlay")

    def test_flash_left_asleep(self):
        panel = self.plug("waveshare-7in5-v1", flash_asleep=1)
        self.assertGlass(panel, panel.show(panel.picture()))


class Boards(FaultCase):
    def use_bank(self, *parameters):
        board.load_board(*parameters)
        self.addCleanup(board.unload_board)

    @for_each(*((name, bank) for name in SLOW for bank in ("sleeping_bank=0", "sleeping_bank=1")))
    def test_supply_follows_reset_under_load(self, name, bank):
        self.use_bank(bank)
        panel = self.plug(name, supply_follows_reset=1)
        panel.sync()
        panel.draw(panel.picture())
        # Only the start is under load: a busy guest cannot skip the refresh's seconds.
        # It has the worker's own priority, and so has this program, to be able to end it.
        os.nice(-20)
        self.addCleanup(os.nice, 20)
        hogs = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(5)]
        deadline = time.monotonic() + 5
        while panel.report()["bytes"] <= 2 and time.monotonic() < deadline:
            time.sleep(0.05)
        sent = panel.report()["bytes"]
        for hog in hogs:
            hog.kill()
            hog.wait()
        self.assertGreater(sent, 2, "the reset did not come under load")
        panel.sync()
        self.assertGlass(panel, panel.picture())

    @for_each(*((name, bank) for name in (*SLOW, FAST[1])
                for bank in ("sleeping_bank=1", "no_interrupts=1")))
    def test_other_banks(self, name, bank):
        self.use_bank(bank)
        panel = self.plug(name, late_us=2000)
        self.assertGlass(panel, panel.show(pictures.with_box(panel.show(panel.picture()), SPOT)))
        time.sleep(2)
        reads = panel.report()["busy_reads"]
        time.sleep(60)
        self.assertEqual(panel.report()["busy_reads"], reads)
        self.assertEqual(reads > 100, bank == "no_interrupts=1")
