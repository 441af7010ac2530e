# SPDX-License-Identifier: GPL-2.0-only
"""The refresh that a picture calls for, or that its commit asks for."""

import errno
import time

from PIL import Image, ImageOps

from common import pictures
from common.pictures import BLACK, DARK, INKS, LIGHT, NAMED, WHITE
from common.report import for_each

from . import board
from .case import SPOT, FaultCase, PanelCase

SMALL, GRAY = "waveshare-2in13-v4", "waveshare-2in9-v2"


def commit(panel, picture, mode=None, sync=1):
    with panel.card() as card:
        card.show(picture, wish=mode)
    if sync:
        panel.set(sync=sync)
    return picture


def with_grays(picture):
    return pictures.with_box(pictures.with_box(picture, (8, 200, 30, 30), DARK),
                             (40, 200, 30, 30), LIGHT)


class NewPicture(PanelCase):
    @for_each((25, 62, "fast"), (25, 63, "full"), (100, 250, "fast"))
    def test_share_of_the_pixels(self, clean_above, rows, kind):
        """The glass has 250 rows. A dot in the last makes the box around the change large."""
        panel = self.plug(SMALL)
        panel.set(clean_above=clean_above)
        dot = pictures.with_box(Image.new("RGB", panel.size, WHITE), (0, 249, 1, 1), BLACK)
        panel.show(dot)
        time.sleep(10)
        picture = pictures.with_box(Image.new("RGB", panel.size, WHITE),
                                    (0, 0, panel.size[0], rows), BLACK)
        self.assertGlass(panel, panel.show(picture))
        self.assertEqual(panel.kinds(), ["full", kind])

    def test_animation_and_frames_that_ask_for_no_flash(self):
        panel = self.plug(SMALL)
        picture = panel.show(panel.picture())
        for mode, pause in ((None, 1), (None, 9), ("fast", 20), ("partial", 20), (None, 11)):
            time.sleep(pause)
            picture = commit(panel, ImageOps.invert(picture), mode)
        self.assertEqual(panel.kinds(), ["full"] + 4 * ["fast"] + ["full"])

    @for_each((0, 6), (2500, 1))
    def test_indicator_toggled_each_second(self, blink_ms, shown):
        panel = self.plug(SMALL)
        panel.set(blink_ms=blink_ms, clean_after=100)
        plain = panel.show(panel.picture())
        with panel.card() as card:
            for count in range(6):
                card.show(plain if count % 2 else pictures.with_box(plain, SPOT))
                time.sleep(1)
            self.assertEqual(panel.kinds(), ["full"] + shown * ["fast"])


class Clean(PanelCase):
    def test_flashes_unless_the_glass_is_clean_and_right(self):
        panel = self.plug(SMALL)
        picture = commit(panel, pictures.with_box(panel.show(panel.picture()), SPOT), "clean")
        commit(panel, picture, "clean")
        for mode in ("partial", "clean", "clean"):
            commit(panel, panel.picture(), mode)
        self.assertEqual(panel.kinds(), ["full", "full", "fast", "full"])

    @for_each(False, True)
    def test_budget_spent(self, same):
        panel = self.plug(SMALL)
        panel.set(burst=1)
        picture = panel.show(pictures.with_box(panel.show(panel.picture()), SPOT))
        picture = commit(panel, picture if same else panel.picture(1), "clean", "soon")
        self.assertGlass(panel, picture)
        shown = ["full"] + (1 if same else 2) * ["fast"]
        self.assertEqual(panel.kinds(), shown)
        time.sleep(400)
        self.assertEqual(panel.kinds(), shown + ["full"])

    def test_unofficial_waveform_is_no_way_round_the_budget(self):
        panel = self.plug("depg0420bnu")
        picture = commit(panel, pictures.with_box(panel.show(panel.picture()), SPOT), "partial")
        panel.set(burst=1)
        with self.assertRaises(BlockingIOError):
            commit(panel, picture := panel.picture(1), "clean", "soon")
        panel.sync()
        self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full", "window", "full"])

    @for_each(False, True)
    def test_held_frame(self, followed):
        panel = self.plug(SMALL)
        panel.show(panel.picture())
        panel.set(hold_ms=2000)
        picture = commit(panel, Image.new("RGB", panel.size, WHITE), "clean", sync=None)
        time.sleep(1)
        self.assertEqual(panel.get("state"), "waiting")
        if followed:
            picture = commit(panel, panel.picture(1), "partial")
        time.sleep(10)
        self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full", "full"])

    def test_border_shares_the_refresh(self):
        panel = self.plug("inky-impression-4in0")
        picture = panel.picture()
        colors = ["green", "blue", "yellow", "orange", "red"]
        with panel.card() as card:
            for color in colors:
                panel.set(next_border=color)
                time.sleep(1)
                card.show(picture, wish="clean")
                panel.sync()
                self.assertEqual((INKS[panel.report()["border"]], panel.get("border")),
                                 (NAMED[color], color))
        self.assertEqual(panel.kinds(), len(colors) * ["full"])


class Grays(PanelCase):
    def test_for_one_commit(self):
        panel = self.plug(GRAY)
        picture = commit(panel, with_grays(panel.picture()), "gray")
        commit(panel, picture, "gray")
        panel.set(max_age_s=60)
        time.sleep(90)
        self.assertGlass(panel, picture)
        self.assertEqual(panel.get("mode"), "auto")
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual(panel.kinds(), ["gray", "gray", "full"])

    def test_mixed_with_partial_updates_keeps_its_pace(self):
        panel = self.plug(GRAY)
        panel.set(burst=4)
        for seed in range(5):
            commit(panel, with_grays(panel.picture(seed)), "gray", "soon")
            page = pictures.with_box(panel.picture(seed), SPOT)
            self.assertGlass(panel, commit(panel, page, "partial", "soon"))
        self.assertEqual(panel.kinds(), 2 * ["gray", "full"] + 6 * ["fast"])
        picture = commit(panel, with_grays(panel.picture()), "gray", "soon")
        time.sleep(400)
        self.assertEqual(panel.kinds()[10:], ["fast", "gray"])
        self.assertGlass(panel, picture)

    def test_glass_without_greys(self):
        panel = self.plug(SMALL)
        with self.assertRaises(OSError) as refusal:
            commit(panel, panel.picture(), "gray")
        self.assertEqual(refusal.exception.errno, errno.EOPNOTSUPP)


class Costs(FaultCase):
    def test_time_of_the_last_full_refresh(self):
        panel = self.plug(SMALL, refresh_ms=400)
        panel.show(pictures.with_box(panel.show(panel.picture()), SPOT))
        self.assertAlmostEqual(panel.get("last_full_ms"), 400, delta=50)
        self.assertGreater(panel.get("usual_full_ms"), 4 * 450)

    def test_host_sensor_is_read_once_a_refresh(self):
        panel = self.plug(SMALL, {"thermal-zone": "room"}, room=20000)
        reads = board.SIM / "room_reads"
        before = int(reads.read_text())
        for _ in range(10):
            panel.show(panel.picture())
        panel.show(panel.picture(1))
        time.sleep(60)
        self.assertEqual(int(reads.read_text()) - before, 2)

    def test_unbinding_does_not_try_a_failed_panel_again(self):
        self.excused = ("booster",)
        panel = self.plug("waveshare-4in0e", busy_wire_loose=1)
        panel.draw(panel.picture())
        self.assertFails(panel, "ENXIO", "BUSY wire")
        start = time.monotonic()
        panel.unbind()
        self.assertLess(time.monotonic() - start, 5)
        self.assertEqual(len(panel.kinds()), 1)
