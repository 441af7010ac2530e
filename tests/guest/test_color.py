# SPDX-License-Identifier: GPL-2.0-only
"""Four-, six- and seven-colour glass, and the boards that are wired unlike Waveshare's."""

import time

from PIL import Image

from common import pictures
from common.report import for_each

from . import board
from .case import COLOR, FaultCase
from .parameters import with_parameters

EACH_KIND = [*COLOR, "waveshare-4in0e", "waveshare-7in3f"]


class Color(FaultCase):
    @for_each(("waveshare-1in54g", "red yellow"), ("waveshare-4in0e", "green blue red yellow"))
    def test_pure_colours_give_their_inks(self, name, colors):
        panel = self.plug(name)
        self.assertEqual(panel.get("colors"), f"black white {colors}")
        panel.set(dither="ordered")
        picture = panel.show(panel.picture())
        self.assertGlass(panel, picture)
        with Image.open(panel.device / "epaper/glass") as told:
            self.assertIsNone(pictures.difference(told, picture))

    @for_each(*((name, stays) for name in EACH_KIND for stays in (0, 1)))
    def test_busy_after_power_off_is_no_error(self, name, stays):
        panel = self.plug(name, busy_after_off=stays)
        self.assertGlass(panel, panel.show(panel.picture()))
        time.sleep(600)
        self.assertEqual((panel.kinds(), panel.get("state")), (["full"], "idle"))
        self.assertResting(panel)

    @for_each(*((name, "busy_glitch", "ENODATA") for name in EACH_KIND),
              *((name, "busy_wire_loose", "ENXIO") for name in EACH_KIND[2:]),
              *((name, "stick_in_refresh", "ETIMEDOUT") for name in EACH_KIND[2:]))
    def test_no_power_off_in_mid_refresh(self, name, fault, error):
        """The simulator would report that as "busy", and a reset as "cut"."""
        self.excused = ("booster",)
        panel = self.plug(name, **{fault: 1})
        panel.draw(panel.picture())
        self.assertFails(panel, error, "refresh:")
        panel.control(**{fault: 0, "stuck": 0})
        self.assertRecovers(panel, panel.picture())

    @for_each(("waveshare-13in3e", 9000, 50), ("waveshare-13in3e", 9000, 99000),
              ("waveshare-1in64g", 14000, 50))
    def test_contact_that_opens_later_in_the_refresh(self, name, at_ms, for_ms):
        panel = self.plug(name, dropout_at_ms=at_ms, dropout_ms=for_ms,
                          slowness=2 if at_ms > 12000 else 1)
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertResting(panel)

    @for_each(*EACH_KIND)
    def test_unplugged_in_mid_refresh(self, name):
        panel = self.plug(name)
        picture = panel.picture()
        panel.draw(picture)
        panel.wait_for("refreshing")
        panel.remove_overlay()
        self.assertGlass(panel, picture)
        self.assertResting(panel)

    def test_border_is_the_vendors(self):
        with self.assertRaises(OSError):
            self.plug(COLOR[0]).set(border="black")


class Boards(FaultCase):
    def with_parameters(self, name, *parameters, **wiring):
        panel = board.Panel(name, **wiring)
        self.addCleanup(self.take_down, panel)
        panel.apply_blob(with_parameters(board.OVERLAYS / f"epaper-{name}.dtbo", *parameters))
        return panel

    def test_a_waveshare_overlay_would_fight_an_inky(self):
        """So the other tests of these boards can fail."""
        self.excused = ("contention",)
        panel = self.plug("waveshare-2in13g", glass="inky-phat-jd79661")
        self.assertIn("contention", panel.read_events().rules())

    def test_busy_low_keeps_the_pull_up(self):
        panel = self.with_parameters("inky-phat-jd79661", "busy_low=1")
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertTrue(panel.report()["pulled_up"])
