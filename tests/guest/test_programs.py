# SPDX-License-Identifier: GPL-2.0-only
"""Programs written for the vendors' libraries, in the manner of real ones, under epaper-run."""

from PIL import Image, ImageChops

from common import pictures
from common.pictures import BLACK, DARK, LIGHT, RED, WHITE, YELLOW
from common.report import for_each

from .program_case import ProgramCase


def planes(picture, third_ink=RED):
    def plane(ink):
        other = ImageChops.difference(picture, Image.new("RGB", picture.size, ink))
        return other.convert("L").point([0] + [255] * 255).convert("1")

    return {"black": plane(BLACK), "red": plane(third_ink)}


class StandInCase(ProgramCase):
    under = ("epaper-run",)


class Waveshare(StandInCase):
    PWNAGOTCHI = """
        import time
        from libs.v2in13_V4.epd2in13_V4 import EPD
        epd = EPD()
        epd.init()
        epd.Clear(0xFF)
        epd.displayPartBaseImage(epd.getbuffer(Image.new("1", (epd.height, epd.width), 255)))
        start = time.monotonic()
        for frame in range(4):
            face.paste(255 * (frame % 2), (200, 20, 210, 30))
            epd.displayPartial(epd.getbuffer(face))
        print(time.monotonic() - start)
        """

    @for_each(0, 90)
    def test_private_copy_and_a_loop_of_partial_updates(self, degrees):
        panel = self.plug("waveshare-2in13-v4", {"rotation": degrees})
        self.add_copy("libs.v2in13_V4.epd2in13_V4", "libs.v2in13_V4.epdconfig")
        face = pictures.lopsided((250, 122))
        self.run_program(self.PWNAGOTCHI, face=face.convert("1"))
        self.assertGlass(panel, face.rotate(90, expand=True), keep_as="program-partial")
        self.assertEqual(panel.kinds(), ["full"] + ["fast"] * 4)

    def test_partial_updates_never_wait_for_the_budget(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(mode="full", burst=1, interval_s=3000)
        self.add_copy("libs.v2in13_V4.epd2in13_V4")
        face = pictures.lopsided((250, 122))
        self.run_program(self.PWNAGOTCHI + "epd.sleep()", face=face.convert("1"))
        self.assertEqual((panel.kinds(), panel.get("state")), (["full"], "waiting"))
        panel.set(interval_s=0)
        panel.sync()
        self.assertGlass(panel, face.rotate(90, expand=True))

    @for_each(("epd_7_in_5_v2_colour", "waveshare-7in5b-v2"), ("epd_5_in_83", "waveshare-5in83-v1"),
              ("epd_4_in_2_colour", "waveshare-4in2c"))
    def test_renamed_copy(self, module, name):
        panel = self.plug(name)
        self.add_copy(f"inkycal.display.drivers.{module}")
        picture = panel.picture()
        self.run_program(f"""
            import importlib
            epd = importlib.import_module("inkycal.display.drivers.{module}").EPD()
            epd.init()
            epd.display(*map(epd.getbuffer, (black, red) if "colour" in "{module}" else [black]))
            epd.sleep()
            """, **planes(picture, YELLOW if name.endswith("c") else RED))
        self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full"])

    @for_each(("epd4in0e", "waveshare-4in0e"), ("epd2in13g", "waveshare-2in13g"),
              ("epd2in7b", "waveshare-2in7b-v1"), ("epd1in02", "waveshare-1in02"))
    def test_loading_by_name_and_clearing_first(self, module, name):
        panel = self.plug(name)
        self.add_copy("display.waveshare_epd.epdconfig")
        picture = panel.picture(mono="b" in module)
        self.run_program(f"""
            import importlib, inspect
            epd = importlib.import_module("display.waveshare_epd.{module}").EPD()
            getattr(epd, "Init", getattr(epd, "init", None))()
            epd.Clear()
            if len(inspect.getfullargspec(epd.display).args) > 2:
                epd.display(epd.getbuffer(picture), epd.getbuffer(Image.new("1", picture.size, 1)))
            else:
                epd.display(epd.getbuffer(picture))
            getattr(epd, "Sleep", getattr(epd, "sleep", None))()
            """, picture=picture)
        self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full"])

    @for_each(("epd.Clear(); epd.sleep(); os._exit(0)", WHITE), ("epd.Clear(0x00)", BLACK))
    def test_clear_lands_at_sleep_or_exit(self, calls, ink):
        panel = self.plug("waveshare-2in13-v4")
        panel.show(panel.picture())
        self.run_program(f"import os, epd2in13_V4; epd = epd2in13_V4.EPD(); epd.init(); {calls}")
        self.assertGlass(panel, Image.new("RGB", panel.size, ink))
        self.assertEqual(len(panel.kinds()), 2)

    def test_grays_and_back(self):
        panel = self.plug("waveshare-2in7-v2")
        grays, mono = pictures.lopsided(panel.size, (DARK, LIGHT)), panel.picture(5)
        panel.show(panel.picture(3))
        start = "from waveshare_epd import epd2in7_V2; epd = epd2in7_V2.EPD(); "
        self.run_program(start + "epd.Init_4Gray(); epd.display_4Gray(epd.getbuffer_4Gray(grays))",
                         grays=grays)
        self.assertGlass(panel, grays, keep_as="program-grays")
        self.run_program(start + "epd.init(); epd.display(epd.getbuffer(mono))", mono=mono)
        self.assertGlass(panel, mono)
        self.assertEqual(panel.kinds(), ["full", "gray", "full"])
        self.assertEqual((panel.get("mode"), panel.get("settle_ms")), ("auto", 10))

    @for_each(("epd2in7_V2", "waveshare-2in7-v2", "epd.getbuffer(Image.new('1', (176, 264)))"),
              ("epd7in5_V2", "waveshare-7in5-v2", "[0xFF] * (3 * 20)"))
    def test_window_changes_nothing_else(self, module, name, buffer):
        panel = self.plug(name)
        picture = panel.show(panel.picture())
        self.run_program(f"import {module}; epd = {module}.EPD(); "
                         f"epd.display_Partial({buffer}, 120, 30, 144, 50)")
        self.assertGlass(panel, pictures.with_box(picture, (120, 30, 24, 20)))
        self.assertEqual(panel.kinds(), ["full", "fast"])

    def test_another_panels_module_is_refused(self):
        panel = self.plug("waveshare-2in13-v4")
        for program in ("import epd2in13b_V4; epd2in13b_V4.EPD().init()",
                        "import inky; inky.InkyWHAT('red').show()"):
            self.assertRegex(self.run_program(program, code=1).splitlines()[-1],
                             "WrongPanelError: .*(epd2in13b_V4|inky-what-red).*waveshare-2in13-v4")
        self.assertEqual(panel.kinds(), [])

    def test_two_panels(self):
        first, second = self.plug("waveshare-2in13-v4"), self.plug("waveshare-2in13-v3", socket=1)
        program = "import epd2in13_V4; epd2in13_V4.EPD().Clear()"
        self.assertIn("EPAPER_PANEL", self.run_program(program, code=1))
        self.run_program(program, variables={"EPAPER_PANEL": "spi0.1"})
        self.assertEqual((first.kinds(), second.kinds()), ([], ["full"]))


class Inky(StandInCase):
    @for_each("inky-spectra-4in0", "inky-impression-5in7", "inky-phat-jd79661", "inky-what-yellow")
    def test_auto_set_image_show(self, name):
        panel = self.plug(name)
        self.add_copy("inky.__init__")
        picture = panel.picture()
        self.assertEqual(self.run_program("""
            from inky.auto import auto
            display = auto(ask_user=True, verbose=True)
            display.set_border(display.BLACK)
            display.set_image(picture, *[0.5][:display.colour == "multi"])
            display.show()
            """, picture=picture.rotate(90 * (picture.width < picture.height), expand=True)),
                         f"Detected {name}")
        self.assertGlass(panel, picture, keep_as=f"program-{name}")
        self.assertEqual(panel.kinds(), ["full"])
        self.assertEqual(panel.get("border"), "black" if "what" in name or "impression" in name else
                         "white")

    def test_ink_numbers_and_flips(self):
        panel = self.plug("inky-phat-red")
        self.run_program("""
            from inky import InkyPHAT
            display = InkyPHAT("red")
            page = Image.new("P", display.resolution)
            page.paste(display.RED, (0, 0, 30, 10))
            display.set_image(page)
            display.set_pixel(50, 3, display.BLACK)
            display.h_flip = True
            display.show()
            """)
        white = Image.new("RGB", panel.size, WHITE)
        self.assertGlass(panel, pictures.with_box(pictures.with_box(white, (0, 0, 10, 30), RED),
                                                  (3, 50, 1, 1)))
