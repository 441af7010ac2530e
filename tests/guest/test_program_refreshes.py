# SPDX-License-Identifier: GPL-2.0-only
"""Programs under epaper-run get the refreshes that they ask for, and leave the settings alone."""

import signal
import time

from PIL import Image

from common import pictures
from common.pictures import DARK, LIGHT, WHITE

from .program_case import ProgramCase

V4 = "from new_epd.epd2in13_V4 import EPD; epd = EPD(); epd.init()"
THREE_PARTIALS = """for x in (10, 30, 50):
    page.paste(0, (x, 200, x + 8, 216)); epd.displayPartial(epd.getbuffer(page))"""
SETTINGS = ("mode", "settle_ms", "border", "blink_ms", "clean_above")


class RunCase(ProgramCase):
    under = ("epaper-run",)

    def assertAdds(self, panel, program, statements, kinds):
        before = len(panel.kinds())
        program.do(statements)
        self.assertEqual(panel.kinds()[before:], kinds, statements)


class Refreshes(RunCase):
    def test_each_call_gets_the_vendors_kind(self):
        panel = self.plug("waveshare-2in13-v4")
        program = self.start_program(V4, page=panel.picture().convert("1"))
        display = "epd.init(); epd.display(epd.getbuffer(page))"
        for statements, kinds in (
                (f"epd.Clear(); {display}", ["full"]), (display, []),
                (THREE_PARTIALS, ["fast"] * 3), (display, ["full"]),
                (f"page.paste(0, (0, 0, 8, 8)); {display}", ["full"]),
                ("time.sleep(20); epd.displayPartial(bytes(4000))", ["fast"]),
                ("epd.Clear(); epd.sleep()", ["full"])):
            self.assertAdds(panel, program, statements, kinds)

        panel.set(burst=1, interval_s=300)
        program.do(f"{display}; page.paste(0, (80, 0, 88, 8))")
        self.assertAdds(panel, program, display, ["fast"])
        time.sleep(400)
        self.assertEqual(panel.kinds()[-2:], ["fast", "full"])

    def test_clear_lands_whatever_the_program_does_next(self):
        panel = self.plug("waveshare-2in13-v4")
        program = self.start_program(V4)
        for ending in (None, signal.SIGKILL):
            panel.show(panel.picture())
            program.do("epd.Clear()")
            if ending:
                program.process.send_signal(ending)
            time.sleep(7)
            self.assertGlass(panel, Image.new("RGB", panel.size, WHITE))
            self.assertEqual(panel.kinds()[-1], "full")

    def test_refresh_auto_and_a_program_that_starts_before_the_driver(self):
        panel = self.plug("waveshare-2in13-v4")
        page = panel.picture().convert("1")
        panel.unbind()
        self.under = ("epaper-run", "--refresh", "auto")
        program = self.start_program("from new_epd.epd2in13_V4 import EPD", page=page)
        program.send("epd = EPD(); epd.init(); epd.display(epd.getbuffer(page))")
        time.sleep(5)
        panel.bind()
        program.finish()
        self.assertGlass(panel, panel.picture())
        self.assertAdds(panel, program, "page.paste(0, (0, 0, 8, 8)); "
                        "epd.display(epd.getbuffer(page))", ["fast"])

    def test_grays_keep_the_pace_and_change_no_setting(self):
        panel = self.plug("waveshare-2in7-v2")
        grays = pictures.lopsided(panel.size, (DARK, LIGHT))
        program = self.start_program("import epd2in7_V2; epd = epd2in7_V2.EPD()", grays=grays)
        panel.set(burst=3, interval_s=3000)
        start = time.monotonic()
        program.do("""for turn in range(3):
            epd.display_4Gray(epd.getbuffer_4Gray(grays))
            epd.display_Partial(bytes(16), 8 * turn, 240, 8 * turn + 8, 256)""")
        self.assertLess(time.monotonic() - start, 60)
        self.assertEqual((panel.kinds()[0], panel.kinds()[-1]), ("gray", "fast"))

        panel.set(interval_s=0, mode="full")
        panel.sync()
        before = [panel.get(name) for name in SETTINGS]
        program.send("epd.display_4Gray(epd.getbuffer_4Gray(grays))")
        panel.wait_for("refreshing")
        program.process.terminate()
        panel.sync()
        self.assertGlass(panel, grays)
        self.assertEqual([panel.get(name) for name in SETTINGS], before)


class OtherLibraries(RunCase):
    def test_black_and_white_program_on_red_glass_with_the_touch_library(self):
        panel = self.plug("waveshare-2in13b-v4", {"rotation": 270})
        picture = pictures.lopsided((122, 250))
        self.start_program("""
            from TP_lib.epd2in13_V4 import EPD
            epd = EPD(); epd.init(epd.FULL_UPDATE)
            epd.display(epd.getbuffer(page))""", page=picture)
        self.assertGlass(panel, picture.rotate(180))

    def test_impression_has_its_border_in_the_same_refresh(self):
        panel = self.plug("inky-impression-4in0")
        panel.show(Image.new("RGB", panel.size, WHITE))
        program = self.start_program("import inky; display = inky.auto()")
        self.assertAdds(panel, program, "display.set_border(display.GREEN); display.buf[0][0] = 0; "
                        "display.show()", ["full"])
        self.assertEqual(panel.get("border"), "green")

    def test_it8951(self):
        panel = self.plug("it8951")
        program = self.start_program("""
            from IT8951.display import *
            display = AutoEPDDisplay(-1.5); display.draw(INIT); display.draw(GC16)
            display.epd.wait_display_ready()""")
        self.assertEqual(panel.kinds(), ["full"])
        self.assertAdds(panel, program, "display.frame_buf.paste(0, (8, 4, 24, 12)); "
                        "display.draw(DU, (8, 4, 24, 12)); display.epd.sleep()", ["fast"])
        self.assertGlass(panel, pictures.with_box(Image.new("RGB", panel.size, WHITE),
                                                  (8, 4, 16, 8)))


class Package(RunCase):
    under = ()

    def test_refresh_option_and_threads_with_no_other_process(self):
        panel = self.plug("waveshare-2in13-v4")
        program = self.start_program("""
            import epaper_drm, subprocess, threading
            panel, run, subprocess.run = epaper_drm.find(), subprocess.run, None
            panel.show(page)""", page=panel.picture())
        self.assertAdds(panel, program, "panel.show(page, refresh='full')", ["full"])
        self.assertAdds(panel, program, "panel.show(page.rotate(180), refresh='fast')", ["fast"])
        program.do("""
            subprocess.run, shown = run, []
            def show(picture):
                for _ in range(3 if picture is page else 1):
                    panel.show(picture, wait=False)
                shown.append(picture)
            threads = [threading.Thread(target=show, args=[picture])
                       for picture in (page, page, page, "page.png")]
            [thread.start() for thread in threads]; [thread.join() for thread in threads]
            assert len(shown) == 4
            panel.wait()""")
        self.assertGlass(panel, panel.picture())
        # As a signal handler does that comes in the middle of drawing.
        program.do("with epaper_drm.kms.open_card(panel._path): panel.show(page.rotate(180))")
        self.assertGlass(panel, panel.picture().rotate(180))
