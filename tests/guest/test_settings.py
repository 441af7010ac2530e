# SPDX-License-Identifier: GPL-2.0-only
"""The files in sysfs, and what the conversion settings do to the glass."""

import errno

from PIL import Image, ImageOps

from common import pictures, report
from common.pictures import BLACK, DARK, INKS, LIGHT, RED, WHITE, YELLOW
from common.report import for_each

from . import board
from .case import PanelCase

# The default, another valid value, and the nearest invalid ones.
SETTINGS = {
    "mode": ("auto", "full", "Auto", "ful", 0),
    "dither": ("none", "ordered", "diffuse", 1),
    "threshold": (128, 255, 0, 256),
    "invert": (0, 1, 2),
    "border": ("white", "black", "pink"),
    "next_border": ("white", "black", "pink"),
    "console": (0, 1, 2),
    "splash": (0, 1, 2),
    "interval_s": (180, 86400, 86401),
    "burst": (20, 1000, 0, 1001),
    "clean_after": (5, 0, 10001),
    "clean_above": (25, 100, 101),
    "blink_ms": (2500, 0, 60001),
    "remember": (0, 1, 2),
    "max_age_s": (86400, 0, 31622401),
    "settle_ms": (10, 60000, 60001),
    "min_interval_ms": (0, 86400000, 86400001),
    "on_shutdown": ("keep", "clear", "wipe"),
}
JUNK = ["\n", " ", "-1", "1x", "1 1", "1.0", "0x1", "4294967297", "1\0001", "none\0x", "é",
        "9" * 4000]


def ramp(size):
    return Image.linear_gradient("L").rotate(90).resize(size).convert("RGB")


class Files(PanelCase):
    def assertRefused(self, panel, name, value, error=errno.EINVAL):
        with self.assertRaises(OSError, msg=f"{name}={value!r}") as refusal:
            board.write(panel.device / "epaper" / name, value)
        self.assertEqual(refusal.exception.errno, error, (name, value))

    @for_each(*SETTINGS)
    def test_default_valid_and_junk(self, name):
        panel = self.plug("wf0154t8")
        default, valid, *invalid = SETTINGS[name]
        self.assertEqual(panel.get(name), default)
        panel.set(**{name: valid})
        for value in invalid + JUNK:
            self.assertRefused(panel, name, value)
        self.assertEqual(panel.get(name), valid)

    def test_commands_take_only_1(self):
        panel = self.plug("wf0154t8")
        for name in ("sync", "refresh", "stop"):
            for value in [0, 2, *JUNK]:
                self.assertRefused(panel, name, value)
        for value in [10001, *JUNK]:
            self.assertRefused(panel, "hold_ms", value)
        panel.sync()
        self.assertEqual(panel.kinds(), [])

    def test_status(self):
        panel = self.plug("wf0154t8")
        panel.sync()
        status = {"panel": "wf0154t8", "colors": "black white red", "state": "idle", "error": "",
                  "next_refresh_ms": 0, "full_refreshes": 0, "partial_refreshes": 0,
                  "last_full_ms": 0, "usual_full_ms": 0,
                  "refresh_kinds": "full window", "next_try_ms": 0}
        self.assertEqual({name: panel.get(name) for name in status}, status)
        self.assertEqual({path.name for path in (panel.device / "epaper").iterdir()},
                         {*status, *SETTINGS, "sync", "refresh", "hold_ms", "stop", "memory",
                          "glass"})

    @for_each(("wf0154t8", "mode", "fast"), ("depg0420bnu", "mode", "gray"),
              ("depg0420bnu", "border", "red"), ("waveshare-1in54b-v1", "border", "black"),
              ("wf0154t8", "border", "blue"), ("waveshare-7in5bc", "next_border", "green"))
    def test_what_the_panel_lacks(self, name, setting, value):
        panel = self.plug(name)
        self.assertRefused(panel, setting, value, errno.EOPNOTSUPP)
        self.assertEqual(panel.get(setting), SETTINGS[setting][0])


class Conversion(PanelCase):
    def test_threshold_redraws(self):
        panel = self.plug("depg0420bnu")
        picture = panel.show(ramp(panel.size))
        for threshold in (60, 200):
            panel.set(threshold=threshold)
            panel.sync()
            self.assertGlass(panel, picture.point(lambda level: 255 * (level >= threshold)))

    def test_invert_needs_no_source_and_keeps_red(self):
        panel = self.plug("waveshare-2in13b-v4")
        picture = panel.picture()
        inverted = picture.copy()
        inverted.putdata([{BLACK: WHITE, WHITE: BLACK}.get(p, p) for p in picture.getdata()])
        with panel.card() as card:
            card.show(picture)
        panel.sync()
        panel.set(invert=1)
        panel.sync()
        self.assertGlass(panel, inverted)
        panel.show(picture)
        self.assertEqual(panel.kinds(), ["full", "full"])
        self.assertGlass(panel, inverted)

    def test_dithered_ramp(self):
        panel = self.plug("depg0420bnu")
        panel.set(dither="ordered")
        picture, glass = panel.show(ramp(panel.size)), panel.glass()
        report.send_file("dither-ramp.png", pictures.png(glass))
        for x in range(0, 400, 40):
            box = (x, 0, x + 40, 296)
            level = picture.crop(box).resize((1, 1), Image.BOX).getpixel((0, 0))[0]
            self.assertAlmostEqual(pictures.share(glass.crop(box), WHITE), level / 255, delta=0.02)

    @for_each(("waveshare-4in2bc", RED, (255, 128, 128)), ("waveshare-4in2c", YELLOW,
                                                           (255, 255, 128)))
    def test_dither_mixes_the_accent_and_spares_pure_inks(self, name, accent, pale):
        panel = self.plug(name)
        panel.set(dither="ordered")
        self.assertGlass(panel, panel.show(panel.picture()))
        dark = tuple(level // 2 for level in accent)
        panel.show(pictures.with_box(Image.new("RGB", panel.size, pale), (0, 0, 200, 300), dark))
        for box, other in (((0, 0, 200, 296), BLACK), ((200, 0, 400, 296), WHITE)):
            for ink in (accent, other):
                self.assertAlmostEqual(pictures.share(panel.glass().crop(box), ink), 0.5,
                                       delta=0.04)

    def test_small_change_in_a_dithered_photograph_stays_small(self):
        panel = self.plug("wf0154t8")
        panel.set(dither="ordered")
        picture, before = panel.show(pictures.photograph(panel.size)), panel.glass()
        panel.show(pictures.with_box(picture, (50, 60, 10, 10), RED))
        self.assertEqual(pictures.difference(before, panel.glass()), (50, 60, 60, 70))
        self.assertEqual(panel.kinds(), ["full", "window"])

    def test_gray_mode_comes_and_goes(self):
        panel = self.plug("waveshare-2in9-v2")
        picture = panel.show(pictures.lopsided(panel.size, [DARK, LIGHT]))
        mono = picture.point(lambda level: 255 * (level >= 128))
        self.assertGlass(panel, mono)
        panel.set(mode="gray")
        panel.sync()
        self.assertGlass(panel, picture)
        panel.set(mode="auto")
        panel.sync()
        self.assertGlass(panel, mono)
        self.assertEqual(panel.kinds(), ["full", "gray", "full"])

    @for_each("wf0154t8", "depg0420bnu", "waveshare-7in5bc", "waveshare-1in54b-v2", "mde0154a",
              "waveshare-2in7b-v1", "waveshare-5in83-v2", "waveshare-1in02", "waveshare-2in9-v1")
    def test_border(self, name):
        panel = self.plug(name)
        panel.show(panel.picture())
        self.assertEqual(INKS[panel.report()["border"]], WHITE)
        for border in ["red"] * ("red" in panel.get("colors")) + ["black"]:
            panel.set(border=border)
            panel.sync()
            self.assertEqual(INKS[panel.report()["border"]], pictures.NAMED[border])
        # Neither a partial refresh nor a floating border may change it again.
        panel.show(pictures.with_box(panel.picture(), (40, 90, 9, 9)))
        panel.set(border="floating")
        panel.sync()
        self.assertEqual(INKS[panel.report()["border"]], BLACK)


class Mounting(PanelCase):
    @for_each(*((name, degrees, flip) for name in ("waveshare-2in13b-v3", "waveshare-2in13-v2")
                for degrees, flip in ((90, ""), (180, ""), (270, ""), (0, "horizontal"),
                                      (0, "vertical"), (90, "horizontal"))))
    def test_rotation_and_mirroring(self, name, degrees, flip):
        panel = self.plug(name, {"rotation": degrees} | ({f"flip-{flip}": True} if flip else {}))
        mirror = {"horizontal": ImageOps.mirror, "vertical": ImageOps.flip,
                  "": Image.Image.copy}[flip]
        panel.show(panel.picture(1))
        self.assertGlass(panel, mirror(panel.picture(1)).rotate(-degrees, expand=True))
        changed = pictures.with_box(panel.picture(2), (33, 70, 21, 5))
        with panel.card() as card:
            card.show(panel.picture(2))
            card.show(changed, clips=[(33, 70, 54, 75)])
            panel.sync()
        self.assertGlass(panel, mirror(changed).rotate(-degrees, expand=True))

    @for_each((0, (640, 384), (163, 98)), (270, (384, 640), (98, 163)))
    def test_mode(self, degrees, size, mm):
        with self.plug("waveshare-7in5-v1", {"rotation": degrees}).card() as card:
            self.assertEqual((card.size, card.mm, card.mode.vrefresh), (size, mm, 60))
