# SPDX-License-Identifier: GPL-2.0-only
"""The IT8951: what it says of itself, its waveforms, and its faults."""

import time

from PIL import Image

from common import pictures
from common.pictures import BLACK, GRAYS, WHITE
from common.report import for_each

from . import board
from .case import FaultCase, ToolCase

BOX = (401, 400, 8, 16)


def modes(panel):
    return [refresh["source"] for refresh in panel.refreshes()]


class Identity(FaultCase):
    @for_each(("it8951", (800, 600)), ("it8951-9in7", (1200, 825)), ("it8951-10in3", (1872, 1404)))
    def test_size_mirror_and_mode_numbers(self, glass, size):
        panel = self.plug("it8951", glass=glass)
        self.assertEqual((panel.size, panel.report()["refreshes"]), (size, 0))
        self.assertResting(panel)
        changed = pictures.with_box(panel.show(panel.picture()), (401, 500, 8, 16))
        self.assertGlass(panel, panel.show(changed))
        self.assertEqual(modes(panel), ["INIT", "GC16", "A2"])

    @for_each({"miso_stuck": 1}, {"miso_stuck": 2}, {"told_width": 30000}, {"told_width": 8},
              {"told_width": 801}, {"absent": 1})
    def test_nonsense_is_refused(self, fault):
        self.assertFalse(self.plug("it8951", **fault).bound())
        self.assertLogged("MISO", "DIP switch")

    def test_stuck_from_power_up(self):
        self.assertFalse(self.plug("it8951", stuck=1).bound())
        self.assertLogged("reset: BUSY stays asserted")

    @for_each(({}, -1840000, 0), ({"vcom-microvolt": -2310000}, -2310000, 2310))
    def test_vcom_is_the_users_or_the_controllers(self, properties, reported, written):
        panel = self.plug("it8951", properties, vcom=1840)
        panel.show(panel.picture())
        self.assertEqual(int(panel.get("vcom_microvolt")), reported)
        self.assertEqual({refresh["vcom_set"] for refresh in panel.refreshes()}, {written})
        self.assertLogged(f"VCOM {reported // 1000} mV")

    @for_each(({}, 0), ({}, 9000), ({"vcom-microvolt": 5100000}, 1500))
    def test_no_vcom_is_made_up(self, properties, own):
        self.assertFalse(self.plug("it8951", properties, vcom=own).bound())
        self.assertLogged("vcom")


class Waveforms(ToolCase):
    def test_the_change_picks_one(self):
        panel = self.plug("it8951")
        picture = panel.show(panel.picture())
        for color, pause in ((BLACK, 0), (GRAYS[6], 3), (WHITE, 3600)):
            before = panel.report()["bytes"]
            picture = panel.show(pictures.with_box(picture, BOX, color))
            self.assertGlass(panel, picture)
            self.assertLess(panel.refreshes()[-1]["bytes"] - before, 200)
            self.assertEqual(panel.refreshes()[-1]["size"], "12x16")
            time.sleep(pause)
        self.assertResting(panel)
        self.assertEqual(modes(panel), ["INIT", "GC16", "A2", "GL16", "DU"])

    def test_photographs_flash_within_the_budget_and_never_wait(self):
        panel = self.plug("it8951")
        for level in range(5):
            start = time.monotonic()
            self.assertGlass(panel, panel.show(Image.new("RGB", panel.size, GRAYS[level])))
            self.assertLess(time.monotonic() - start, 10)
        self.assertEqual(modes(panel), ["INIT"] + ["GC16"] * 3 + ["GL16"] * 2)

    def test_cleaning(self):
        panel = self.plug("it8951")
        panel.set(clean_after=2)
        picture = panel.show(panel.picture())
        for step in range(3):
            picture = panel.show(pictures.with_box(picture, (300 + 20 * step, 400, 9, 9)))
        self.assertEqual(modes(panel)[2:], ["A2", "A2", "GC16"])

    def test_after_a_suspend_it_starts_afresh(self):
        panel = self.plug("it8951")
        picture = panel.show(panel.picture())
        board.suspend()
        self.assertGlass(panel, panel.show(pictures.with_box(picture, BOX)))
        self.assertEqual(modes(panel), ["INIT", "GC16"] * 2)

    def test_turned_and_at_a_transfer_limit(self):
        board.load_board("max_transfer=1001")
        self.addCleanup(board.unload_board)
        panel = self.plug("it8951", {"rotation": 90})
        self.assertGlass(panel, panel.show(panel.picture()).rotate(-90, expand=True))

    def test_epaperctl_dithers_to_sixteen_greys(self):
        panel = self.plug("it8951")
        self.show(Image.linear_gradient("L"))
        self.assertEqual({color for _, color in panel.glass().getcolors()}, {BLACK, WHITE, *GRAYS})


class Faults(FaultCase):
    def drawing(self, **fault):
        panel = self.plug("it8951")
        picture = pictures.with_box(panel.show(panel.picture()), BOX)
        panel.control(**fault)
        panel.draw(picture)
        return panel, picture

    @for_each(("stick_in_refresh", 1, "ETIMEDOUT", "HRDY"), ("miso_stuck", 1, "ENXIO", "MISO"),
              ("miso_stuck", 2, "ETIMEDOUT", "MISO"), ("absent", 2, "ETIMEDOUT", "HRDY"))
    def test_is_named_and_mended(self, fault, value, error, word):
        self.excused = ("booster",)
        panel, picture = self.drawing(**{fault: value})
        self.assertFails(panel, error, word)
        panel.control(**{fault: 0, "stuck": 0})
        self.assertRecovers(panel, picture)

    @for_each(0, 1)
    def test_slow_glass_is_no_error(self, hrdy_in_refresh):
        panel, picture = self.drawing(slowness=40, hrdy_in_refresh=hrdy_in_refresh)
        panel.sync()
        self.assertGlass(panel, picture)

    @for_each(1, 2, 9, 15, 16, 19, 34, 37)
    def test_a_transfer_fails(self, number):
        self.excused = ("parameters",)
        panel = self.plug("it8951")
        picture = pictures.with_box(panel.show(panel.picture()), BOX)
        panel.control(fail_transfer=panel.report()["transfers"] + number)
        panel.draw(picture)
        self.assertFails(panel, "EIO", "transfer:")
        self.assertRecovers(panel, picture)

    def test_unplugged_in_mid_refresh(self):
        panel, picture = self.drawing()
        panel.wait_for("refreshing")
        panel.remove_overlay()
        self.assertGlass(panel, picture)
        self.assertResting(panel)


class Firmware(FaultCase):
    def celsius(self, panel):
        return int(next(panel.device.glob("hwmon/*/temp1_input")).read_text()) / 1000

    def test_one_that_drops_command_0037(self):
        panel = self.plug("it8951", drops_0037=1)
        self.assertGlass(panel, panel.show(panel.picture()))

    def test_a_reading_neither_loses_nor_invents_the_old_picture(self):
        panel = self.plug("it8951", celsius=-3)
        self.assertEqual((self.celsius(panel), list(panel.device.glob("hwmon/*/in0*"))), (-3, []))
        self.assertResting(panel)
        picture = panel.show(panel.picture())
        panel.control(celsius=31)
        time.sleep(11)
        self.assertEqual(self.celsius(panel), 31)
        self.assertResting(panel)
        self.assertGlass(panel, panel.show(pictures.with_box(picture, BOX)))
        self.assertEqual(modes(panel), ["INIT", "GC16", "A2"])

    def test_host_temperature_is_handed_over(self):
        panel = self.plug("it8951", {"thermal-zone": "room"}, room=8600)
        picture = panel.show(panel.picture())
        panel.control(room=31000)
        panel.show(pictures.with_box(picture, BOX))
        self.assertEqual([refresh["celsius"] for refresh in panel.refreshes()], [9, 9, 31])
