# SPDX-License-Identifier: GPL-2.0-only
"""Clocks and status screens: never frozen, and only the change is sent."""

import time

from PIL import Image, ImageOps

from common import pictures
from common.pictures import BLACK, WHITE
from common.report import for_each

from . import board
from .case import FAST, SPOT, PanelCase, stamp, stamped

COPIED, SWAPPED, LEFT = 1, 2, 3


def flashes(panel):
    return [refresh["at"] / 1e6 for refresh in panel.refreshes() if refresh["kind"] != "fast"]


class ClockCase(PanelCase):
    def tick(self, panel, seconds, draw):
        start = time.monotonic()
        for number in range(1, seconds + 1):
            time.sleep(max(0, start + number - time.monotonic()))
            draw(number)
            if number % 300 == 0:
                panel.read_events()

    def assertLive(self, panel):
        """A tick is in the first refresh that begins after it."""
        starts = [refresh["at"] / 1e6 for refresh in panel.refreshes()]
        self.assertLess(max(later - earlier for earlier, later in zip(starts, starts[1:])), 5)

    def run_clock(self, author, seconds):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(console=int(author == "console"))
        self.tick(panel, seconds, lambda number: stamp(panel, number) if author == "fbdev" else
                  board.write("/dev/tty1", f"\r{number}"))
        self.assertLive(panel)
        times = flashes(panel)
        for start in range(0, seconds, 600):
            within = [at for at in times if start <= at - times[0] < start + 600]
            self.assertTrue(2 <= len(within) <= 6, (start, times))
        return times


class NeverFrozen(ClockCase):
    def test_clock_for_ten_minutes(self):
        self.run_clock("fbdev", 600)

    def test_quiet_screen_gets_its_overdue_cleaning(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(burst=1, clean_after=3)
        picture = panel.show(panel.picture())
        for number in range(1, 11):
            stamp(panel, number)
            time.sleep(3)
        self.assertEqual(panel.kinds(), ["full"] + 10 * ["fast"])
        time.sleep(3600)
        self.assertEqual(panel.kinds(), ["full"] + 10 * ["fast"] + ["full"])
        self.assertGreaterEqual(flashes(panel)[1] - flashes(panel)[0], 180)
        self.assertGlass(panel, stamped(picture, 10))

    def test_full_refresh_that_waits_for_the_budget_holds_nothing_up(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(burst=1, clean_after=1000)
        panel.show(panel.picture())
        panel.set(border="black")
        self.tick(panel, 200, lambda number: stamp(panel, number))
        self.assertLess(panel.refreshes()[1]["at"] - panel.refreshes()[0]["at"], 6e6)
        self.assertEqual((len(flashes(panel)), pictures.INKS[panel.report()["border"]]), (2, BLACK))


class Calm(PanelCase):
    @for_each((10, 2), (2000, 1))
    def test_clear_and_then_draw(self, settle_ms, refreshes):
        panel = self.plug("wf0154t8")
        panel.show(panel.picture(1))
        panel.set(settle_ms=settle_ms)
        panel.draw(Image.new("RGB", panel.size, WHITE))
        time.sleep(1.5)
        panel.draw(panel.picture(2))
        time.sleep(60)
        self.assertEqual(len(panel.kinds()), 1 + refreshes)
        self.assertGlass(panel, panel.picture(2))

    def test_two_flips_in_a_row_are_still_one_frame(self):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            buffers = [card.buffer().fill(panel.picture(seed)) for seed in range(3)]
            card.commit(buffers[0])
            for turn in range(5):
                time.sleep(20.003)
                card.commit(buffers[(2 * turn + 1) % 3])
                card.commit(buffers[(2 * turn + 2) % 3])
            panel.sync()
        self.assertEqual(len(panel.kinds()), 6)

    def test_min_interval(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(min_interval_ms=7000)
        picture = panel.show(panel.picture())
        for number in range(1, 61):
            stamp(panel, number)
            time.sleep(0.5)
        panel.sync()
        panel.set(refresh=1)
        panel.sync()
        self.assertGlass(panel, stamped(picture, 60))
        refreshes = panel.refreshes()
        self.assertGreater(len(refreshes), 5)
        for earlier, later in zip(refreshes, refreshes[1:]):
            self.assertTrue(6999 <= (later["at"] - earlier["at"]) / 1000 - earlier["ms"] < 7300)


class OnlyTheChange(PanelCase):
    def bytes_before_the_waveform(self, panel, card, picture, box):
        sent = panel.report()["bytes"]
        card.show(picture, clips=[box])
        panel.sync()
        self.assertEqual(panel.refreshes()[-1]["kind"], "fast")
        return panel.refreshes()[-1]["bytes"] - sent

    @for_each(*((name, planes) for name, chip in board.with_fast_refresh().items()
                # It has no planes; test_it8951 counts its bytes.
                if chip != "it8951"
                for planes in (COPIED, SWAPPED, LEFT)
                # With one plane to write, a controller must copy or swap.
                if planes != LEFT or chip not in ("ssd1608", "il3895")))
    def test_whatever_becomes_of_the_planes(self, name, planes):
        panel = self.plug(name, planes_after=planes)
        panel.set(mode="fast")
        picture = panel.picture(mono=True)
        width, height = picture.size
        steps = [((30, 70, 38, 86), 0), ((35, 77, 43, 93), 0),
                 ((width - 1, height - 1, width, height), 5), ((0, 0, 8, 16), 25)]
        with panel.card() as card:
            card.show(picture)
            panel.sync()
            for number, (box, pause) in enumerate(steps):
                time.sleep(pause)
                picture.paste(ImageOps.invert(picture.crop(box)), box)
                sent = self.bytes_before_the_waveform(panel, card, picture, box)
                self.assertTrue(sent < 150 or not number, sent)
        self.assertGlass(panel, picture)

    def test_changes_far_apart(self):
        panel = self.plug("waveshare-7in5-v2", planes_after=SWAPPED)
        picture = panel.show(pictures.with_box(panel.show(panel.picture()), (400, 400, 9, 9)))
        sent = panel.report()["bytes"]
        picture = pictures.with_box(pictures.with_box(picture, (700, 20, 8, 16)), (200, 440, 8, 16))
        self.assertGlass(panel, panel.show(picture))
        self.assertLess(panel.report()["bytes"] - sent, 600)

    @for_each(COPIED, SWAPPED, LEFT)
    def test_whole_pages_in_a_row(self, planes):
        panel = self.plug("waveshare-4in2-v2", planes_after=planes)
        pages = [panel.picture(), ImageOps.invert(panel.picture())]
        panel.show(pages[0])
        for turn in range(1, 8):
            panel.draw(pages[turn % 2])
            time.sleep(0.43)
        self.assertGlass(panel, panel.show(pictures.with_box(pages[1], SPOT, WHITE)))
        self.assertEqual(set(panel.kinds()[1:]), {"fast"})

    @for_each(*FAST, "waveshare-13in3k")
    def test_booster_goes_off_and_sleep_follows(self, name):
        panel = self.plug(name)
        panel.show(panel.picture())
        panel.show(ImageOps.invert(panel.picture()))
        last = panel.refreshes()[-1]
        for seconds, asleep in ((2, 0), (30, 1)):
            time.sleep(seconds + last["ms"] / 1e3 - (panel.report()["now"] - last["at"]) / 1e6)
            self.assertEqual((panel.report()["boosting"], panel.report()["asleep"]), (0, asleep))
