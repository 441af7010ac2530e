# SPDX-License-Identifier: GPL-2.0-only
"""Several controllers on one glass."""

import time

from common import pictures
from common.pictures import BLACK, WHITE
from common.report import for_each

from . import board
from .case import FaultCase

QUARTERS = ["bottom left", "bottom right", "top right", "top left"]


def across_the_seams(picture, color):
    """A ragged mark on the middle of the glass, where all controllers meet."""
    x, y = picture.width // 2, picture.height // 2
    return pictures.with_box(pictures.with_box(picture, (x - 13, y - 5, 29, 11), color),
                             (x - 2, y - 14, 7, 31), color)


class Seams(FaultCase):
    @for_each(*((name, degrees) for degrees in (0, 90, 180, 270) for name in
                ("waveshare-5in79", "waveshare-5in79g", "waveshare-10in85", "waveshare-12in48")),
              ("inky-spectra-13in3", 90))
    def test_in_each_rotation(self, name, degrees):
        panel = self.plug(name, {"rotation": degrees})
        self.assertEqual(len(list(panel.device.glob("drm/card*/card*/modes"))), 1)
        picture = panel.show(across_the_seams(panel.picture(), BLACK))
        self.assertGlass(panel, picture.rotate(-degrees, expand=True))
        if "fast" not in panel.get("refresh_kinds"):
            return
        # The last is on one controller only.
        for changed in (across_the_seams(picture, WHITE), picture,
                        pictures.with_box(picture, (3, 200, 9, 9))):
            time.sleep(3)
            self.assertGlass(panel, panel.show(changed).rotate(-degrees, expand=True))
        self.assertEqual((panel.get("full_refreshes"), panel.get("partial_refreshes")), (1, 3))
        self.assertEqual({each["kind"] for each in panel.read_events().last_refreshes()}, {"fast"})

    @for_each(*((name, planes) for name in ("waveshare-5in79", "waveshare-10in85")
                for planes in (1, 2, 3)))
    def test_whatever_becomes_of_the_planes(self, name, planes):
        panel = self.plug(name, planes_after=planes)
        picture = panel.show(panel.picture())
        for left in (300, 600, panel.size[0] // 2 - 3, panel.size[0] - 40):
            picture = panel.show(pictures.with_box(picture, (left, 150, 9, 9)))
        self.assertGlass(panel, picture)

    def test_one_selection_at_any_transfer_limit(self):
        board.load_board("max_transfer=1001")
        self.addCleanup(board.unload_board)
        panel = self.plug("waveshare-13in3e")
        self.assertGlass(panel, panel.show(panel.picture()))

    def test_missing_chip_select_is_named(self):
        self.assertFalse(self.plug("waveshare-10in85", {"select-gpios": (8, 1)}).bound())
        self.assertLogged("select-gpios needs 2 lines")

    @for_each(({}, 25), ({"spi-3wire": True}, 9), ({"thermal-zone": "room"}, 21))
    def test_all_four_get_one_temperature(self, properties, celsius):
        panel = self.plug("waveshare-12in48", properties, only=1, celsius=9, room=21000)
        panel.show(panel.picture())
        self.assertEqual([refresh["celsius"] for refresh in panel.read_events().last_refreshes()],
                         [celsius] * 4)


class OneAlone(FaultCase):
    def assertNames(self, panel, error, start):
        panel.draw(panel.picture())
        self.assertFails(panel, error)
        self.assertRegex(panel.get("error"), f"^{start}")

    @for_each((0, "stuck", "ETIMEDOUT", "reset"), (1, "stick_in_refresh", "ETIMEDOUT", "refresh"),
              (2, "stick_in_refresh", "ETIMEDOUT", "refresh"), (3, "absent", "ENXIO", "refresh"))
    def test_with_its_own_busy_line(self, chip, fault, error, step):
        # The others are done meanwhile, and wait with their boosters on.
        self.excused = ("booster",)
        panel = self.plug("waveshare-12in48", only=1 << chip, **{fault: 1})
        self.assertNames(panel, error, f"{QUARTERS[chip]} controller: {step}: ")
        panel.control(**{fault: 0, "stuck": 0})
        self.assertRecovers(panel, panel.picture())

    @for_each(("waveshare-5in79", 0), ("waveshare-5in79g", 1), ("waveshare-10in85g", 0),
              ("waveshare-13in3e", 1))
    def test_on_a_shared_busy_line(self, name, chip):
        self.excused = ("booster",)
        panel = self.plug(name, only=1 << chip, stick_in_refresh=1, wire_log=1)
        self.assertNames(panel, "ETIMEDOUT", "left or right controller: refresh: ")
        self.assertFalse([word for word in panel.read_events().wire if "02=00" in word[:7]])

    def test_failed_transfer(self):
        self.excused = ("parameters",)
        panel = self.plug("waveshare-10in85g")
        panel.sync()
        before = panel.report()["transfers"]
        panel.show(panel.picture(1))
        # The last piece of the picture; refresh, power-off and sleep take two each.
        panel.control(fail_transfer=2 * panel.report()["transfers"] - before - 6)
        self.assertNames(panel, "EIO", "right controller: transfer: ")
        self.assertRecovers(panel, panel.picture())

    @for_each("busy_glitch", "busy_wire_loose")
    def test_13in3_is_not_disturbed_in_mid_refresh(self, fault):
        self.excused = ("booster",)
        panel = self.plug("inky-spectra-13in3", **{fault: 1})
        panel.draw(picture := panel.picture())
        self.assertTrue(panel.sync_error())
        self.assertGlass(panel, picture)
        panel.control(absent=1)

    @for_each("waveshare-5in79b", "waveshare-10in85g", "waveshare-12in48", "waveshare-13in3e")
    def test_unplugged_in_mid_refresh(self, name):
        panel = self.plug(name)
        panel.draw(picture := panel.picture())
        panel.wait_for("refreshing")
        panel.remove_overlay()
        self.assertGlass(panel, picture)
        self.assertResting(panel)
