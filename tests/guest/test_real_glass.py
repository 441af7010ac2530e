# SPDX-License-Identifier: GPL-2.0-only
"""What real controllers do that one vendor's recordings hide, and faults that wear the glass."""

import re
import time

from common import pictures
from common.report import for_each

from . import board
from .case import COLOR, EACH_FAMILY, FAST, SLOW, SPOT, FaultCase

DAY = 86400


class ChipSelects(FaultCase):
    @for_each(("waveshare-2in7-v1", 0, 0), ("waveshare-2in7b-v1", 1, 0),
              ("waveshare-2in7-v1", 2, 1), ("wf0154t8", 20, 0), ("wf0154t8", 20, 1))
    def test_at_any_transfer_limit(self, name, limit, three_line):
        board.load_board(f"max_transfer={limit}")
        self.addCleanup(board.unload_board)
        panel = self.plug(name, {"dc-gpios": None} if three_line else {}, three_line=three_line)
        self.assertGlass(panel, panel.show(panel.picture()))


class AfterTheWaveform(FaultCase):
    @for_each(*((name, stays) for stays in (0, 1)
                for name in ("waveshare-1in54b-v1", "waveshare-5in65f", "waveshare-4in01f")))
    def test_busy_after_power_off_is_no_error(self, name, stays):
        panel = self.plug(name, busy_after_off=stays)
        for seed in (1, 2):
            self.assertGlass(panel, panel.show(panel.picture(seed)))
            self.assertEqual((panel.get("state"), panel.report()["boosting"]), ("idle", 0))
        time.sleep(3600)
        self.assertEqual((panel.kinds(), self.log.lines("spi0.0: ")[1:]), (["full"] * 2, []))

    @for_each("wf0154t8", *FAST)
    def test_stuck_at_power_off_leaves_the_picture_known(self, name):
        panel = self.plug(name, stick_in_off=1, power_cut_frees=1)
        picture = panel.show(panel.picture())
        time.sleep(5)
        picture = panel.show(pictures.with_box(picture, SPOT))
        time.sleep(3600)
        self.assertLogged("power off: BUSY stays asserted", times=1 + (name != FAST[1]))
        self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full", "fast" if name in FAST else "window"])
        self.assertEqual((panel.get("state"), panel.get("full_refreshes")), ("idle", 1))

    def test_failed_last_transfer_costs_no_second_flash(self):
        self.excused = ("parameters",)
        panel = self.plug("waveshare-7in5-v1")
        panel.sync()
        before = panel.report()["transfers"]
        panel.show(panel.picture(1))
        panel.control(fail_transfer=2 * panel.report()["transfers"] - before)
        self.assertGlass(panel, panel.show(panel.picture(2)))
        time.sleep(600)
        self.assertLogged("transfer:")
        self.assertEqual(panel.kinds(), ["full"] * 2)


class BusyCannotBeRead(FaultCase):
    """As behind an I/O expander. The simulator objects if the refresh is cut short."""

    @for_each("waveshare-2in13-v4", "waveshare-1in64g")
    def test_for_a_moment(self, name):
        panel = self.plug(name, fail_reads=2)
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual(panel.kinds(), ["full"])

    @for_each("waveshare-2in13-v4", "waveshare-1in64g")
    def test_throughout_a_refresh(self, name):
        panel = self.plug(name, fail_reads=10**6)
        self.assertGlass(panel, panel.show(panel.picture()))


class Retries(FaultCase):
    # Blind, the driver waits with the booster on; and after a glitch it cannot know to wait.
    excused = ("booster", "cut")

    @for_each(*((name, "busy_wire_loose") for name in EACH_FAMILY + COLOR),
              *((name, "busy_glitch") for name in SLOW), ("waveshare-2in13-v4", "slowness"))
    def test_a_day_with_a_fault(self, name, fault):
        panel = self.plug(name, **{fault: 20 if fault == "slowness" else 1})
        panel.draw(panel.picture())
        time.sleep(DAY)
        self.assertTrue(1 <= len(panel.kinds()) <= 12, len(panel.kinds()))
        panel.control(**{fault: int(fault == "slowness")})
        time.sleep(DAY / 4 + 60)
        self.assertRecovers(panel, panel.picture())

    def test_a_day_with_a_loose_wire_on_an_it8951(self):
        """There it is MISO that tells when a refresh is over."""
        panel = self.plug("it8951")
        panel.control(miso_stuck=1)
        panel.draw(panel.picture())
        time.sleep(DAY)
        self.assertTrue(1 <= len(panel.refreshes()) <= 12, len(panel.refreshes()))

    def test_drawing_the_same_picture_and_waiting_adds_none(self):
        panel = self.plug("waveshare-2in13-v4", busy_wire_loose=1)
        picture = panel.picture()
        with panel.card() as card:
            for turn in range(48):
                card.show(picture, wish="full" if turn % 2 else None)
                self.assertEqual(panel.sync_error(), "ENXIO")
                time.sleep(1800)
        self.assertTrue(1 <= len(panel.kinds()) <= 12, len(panel.kinds()))

    def worn_out(self):
        panel = self.plug("waveshare-2in13-v4", busy_wire_loose=1)
        panel.draw(panel.picture(1))
        time.sleep(5 * 3600)
        return panel, len(panel.kinds())

    def test_error_says_when(self):
        panel, tries = self.worn_out()
        hours = int(re.search(r"BUSY wire.*; next try in (\d+) h$", panel.get("error"))[1])
        time.sleep((hours - 1) * 3600)
        self.assertEqual(len(panel.kinds()), tries)
        time.sleep(3600)
        self.assertEqual(len(panel.kinds()), tries + 1)

    def test_new_picture_and_refresh_are_tried_within_the_budget(self):
        panel, tries = self.worn_out()
        panel.set(burst=2)
        panel.draw(panel.picture(2))
        time.sleep(20)
        self.assertEqual(len(panel.kinds()), tries + 1)
        for _ in range(5):
            panel.set(refresh=1)
            time.sleep(20)
        self.assertEqual(len(panel.kinds()), tries + 2)
        panel.control(busy_wire_loose=0)
        self.assertRecovers(panel, panel.picture(2))

    def test_retries_that_leave_the_glass_alone_stay_quick(self):
        panel = self.plug("waveshare-2in13-v4", stuck=1)
        panel.draw(panel.picture())
        time.sleep(3600)
        panel.control(stuck=0)
        time.sleep(70)
        self.assertGlass(panel, panel.picture())


class Waveforms(FaultCase):
    @for_each("waveshare-7in5b-v2", "waveshare-4in2-v1", "waveshare-3in52", "depg0420bnu")
    def test_doubtful_one_needs_mode_fast(self, name):
        panel = self.plug(name)
        picture = panel.show(panel.picture(mono=True))
        for mode, color in (("auto", pictures.BLACK), ("fast", pictures.WHITE)):
            panel.set(mode=mode)
            panel.show(pictures.with_box(picture, (200, 100, 9, 9), color))
        self.assertEqual([kind == "fast" for kind in panel.kinds()], [False, False, True])

    # Pimoroni's timeout for its 5.7" glass, and GxEPD2's time for early batches of the 7.5".
    @for_each(("waveshare-5in65f", 32000), ("waveshare-7in5-v2", 1580))
    def test_slowest_known_glass_is_not_cut_short(self, name, ms):
        self.excused = ("booster",)
        panel = self.plug(name)
        picture = panel.show(panel.picture())
        panel.control(refresh_ms=ms, slowness=3)
        self.assertGlass(panel, panel.show(pictures.with_box(picture, (200, 100, 9, 9))))
        panel.control(slowness=1, busy_wire_loose=1)
        panel.draw(picture)
        self.assertEqual(panel.sync_error(), "ENXIO")
        self.assertGlass(panel, picture)
        panel.control(busy_wire_loose=0, refresh_ms=0)
