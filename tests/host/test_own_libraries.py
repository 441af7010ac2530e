# SPDX-License-Identifier: GPL-2.0-only
"""Programs that carry their own copy of a vendor's library, under epaper-run, on a mock panel."""

import shutil
import subprocess
import sys
import textwrap

from PIL import Image, ImageOps

from common import pictures
from common.pictures import BLACK, RED, WHITE
from common.report import for_each
from rig.build import ROOT

from .mock_panel import MockPanel
from .python_case import RUN, PythonCase

LIBRARIES = ROOT / "tests/common/libraries"
SEVEN = "black white green blue red yellow orange"
V4 = "from new_epd import epd2in13_V4 as module; epd = module.EPD(); epd.init()\n"
HELD = ["hold_ms=2000", "clean"]


class MockCase(PythonCase):
    def plug(self, size, *arguments, **options):
        self.panel = MockPanel(self.folder / "panel", size, *arguments, **options)
        self.picture = pictures.lopsided(size)
        self.picture.save(self.folder / "page.png")

    def run_program(self, *texts, flags=(), libraries=(LIBRARIES,), **options):
        self.write("program.py", "from PIL import Image; page = Image.open('page.png')\n" +
                   "\n".join(map(textwrap.dedent, texts)))
        return self.start(RUN, *flags, sys.executable, "program.py",
                          **self.panel.variables(*libraries), **options)

    def assertPage(self, expected, number=-1):
        self.assertIsNone(pictures.difference(self.panel.page(number), expected.convert("RGB")))


class Waveshare(MockCase):
    @for_each(("new_epd.epd2in13_V4", (122, 250), ""), ("new_epd.epd7in5_V2", (800, 480), ""),
              ("old_epd.epd7in5_V2", (800, 480), ""), ("old_epd.epd7in5", (640, 384), ""),
              ("old_epd.epd2in13_V2", (122, 250), "0"))
    def test_each_version_draws_upright_and_turned(self, name, size, mode):
        self.plug(size)
        self.assertEqual(self.run_program(f"""
            import {name} as module
            epd = module.EPD()
            print(epd.init({mode}), epd.starts)
            epd.display(epd.getbuffer(page))
            epd.display(epd.getbuffer(page.rotate(-90, expand=True)))
            epd.sleep()"""), "0 1")
        self.assertPage(self.picture, 0)
        self.assertPage(self.picture, 1)

    @for_each(("getbuffer", True), ("subclass", True), ("neither", False))
    def test_black_and_white_swapped_on_purpose(self, where, is_swapped):
        self.plug((800, 480))
        shutil.copytree(LIBRARIES / "new_epd", self.folder / "fork")
        source = self.folder / "fork/epd7in5_V2.py"
        source.write_text(source.read_text().replace("^= 0xff", "^= 0" if where == "getbuffer" else
                                                     "^= 0xff"))
        self.run_program(f"""
            from fork.epd7in5_V2 import EPD
            class Dark(EPD):
                def getbuffer(self, image):
                    return [~value for value in super().getbuffer(image)]
            epd = Dark() if "{where}" == "subclass" else EPD()
            epd.display(epd.getbuffer(page))""")
        self.assertPage(ImageOps.invert(self.picture) if is_swapped else self.picture)

    @for_each("epd2in13_V9", "epd7in5_HD")
    def test_copy_under_a_new_name_or_another_panels(self, name):
        self.plug((122, 250))
        shutil.copytree(LIBRARIES / "new_epd", self.folder / "fork")
        self.write(f"fork/{name}.py", (self.folder / "fork/epd2in13_V4.py").read_text() +
                   "EPD_WIDTH, EPD_HEIGHT = 122, 250")
        self.run_program(f"from fork.{name} import EPD; EPD().display_twice(page)")
        self.assertEqual(self.panel.log(), ["clean", "sync=1", "partial", "sync=soon"])
        self.assertPage(self.picture)

    def test_copy_runs_where_only_its_epdconfig_cannot_be_imported(self):
        self.plug((122, 250))
        self.write("own/gpiozero.py", "raise ImportError('no gpiozero')")
        said = self.run_program(V4, "epd.display_twice(page); module.epdconfig.digital_write(5, 1)",
                                libraries=("own", LIBRARIES), code=1)
        self.assertPage(self.picture)
        self.assertRegex(said, "EpaperError: GPIO 5 is not the panel's.*no gpiozero")

    def test_older_copy_keeps_its_other_pins_and_calls(self):
        self.plug((800, 480))
        self.assertEqual(self.run_program("""
            import hardware, old_epd.epd7in5_V2 as module
            epd = module.EPD()
            epd.init()
            module.epdconfig.digital_write(module.epdconfig.FAN_PIN, 1)
            epd.Clear()
            epd.Dev_exit()
            print(*hardware.used, flush=True)
            import os; os._exit(0)"""), "12:open 12:1 cleanup")
        self.assertEqual(self.panel.log(), [*HELD, "sync=soon"])

    def test_touch_hat(self):
        self.plug((122, 250))
        self.assertEqual(self.run_program("""
            import hardware
            from TP_lib import epd2in13_V4, epdconfig
            epd = epd2in13_V4.EPD()
            epd.init(epd.PART_UPDATE)
            epdconfig.digital_write(epdconfig.TRST, 1)
            epdconfig.i2c_readbyte()
            for draw in (epd.display, epd.displayPartial, epd.displayPartial_Wait):
                draw(epd.getbuffer(page))
            print(*hardware.used, *{epdconfig.digital_read(epdconfig.INT) for _ in range(4)})
            """), "22:open 27:open 22:1 i2c:0x14 0")
        self.assertEqual(self.panel.log(), ["clean", "sync=1", "partial", "partial", "sync=soon"])
        self.assertPage(self.picture.rotate(180))

    def test_library_in_c_is_not_loaded(self):
        self.plug((122, 250))
        self.assertEqual(self.run_program(V4, """
            print(module.epdconfig.module_init(cleanup=True), module.epdconfig.DEV_SPI_read())
            """), "0 0")

    def test_methods_keep_their_signatures(self):
        self.plug((122, 250))
        self.assertEqual(self.run_program(V4, """
            from inspect import getfullargspec
            print(getfullargspec(epd.display).args, getfullargspec(module.EPD.Clear).defaults)
            """), "['self', 'image'] (255,)")

    def test_class_of_another_name(self):
        self.plug((128, 296))
        self.run_program("from TP_lib.epd2in9_V2 import EPD_2IN9_V2; epd = EPD_2IN9_V2()",
                         "epd.display(epd.getbuffer(page))")
        self.assertPage(self.picture)

    def test_panel_on_other_pins_than_the_library_names(self):
        self.plug((122, 250), pins={"reset": 5, "dc": 6, "busy": 13}, select=1)
        self.write("own/hardware.py", "used = []\ndef use_pin(*what): used.append(what)")
        self.assertEqual(self.run_program(V4, """
            epd.display(epd.getbuffer(page))
            import hardware; print([what for what in hardware.used if what[1] != "open"])
            """, libraries=("own", LIBRARIES)), "[(18, 1)]")
        self.assertPage(self.picture)

    def test_pauses_for_the_panel_are_skipped_and_the_programs_are_not(self):
        self.plug((122, 250))
        self.assertEqual(self.run_program("import time; time.sleep = print", V4,
                                          "epd.sleep(); module.epdconfig.delay_ms(500)"), "0.5")

    @for_each(("epd.display_icon(bytes(16))", "EPD.display_icon()"),
              ("epd.send_command(0x13); [epd.send_data(0) for _ in range(9)]", "EPD.send_data()"),
              ("module.epdconfig.SPI.writebytes2(bytes(4000))", "talks to the controller"))
    def test_unknown_call_that_sends_a_picture_fails(self, call, words):
        self.plug((122, 250))
        said = self.run_program(V4, "epd.write(0x3c, [5]); epd.write(0x32, bytes(153))",
                                "print('settings pass')", call, code=1).splitlines()
        self.assertEqual(said[0], "settings pass")
        self.assertIn("RawCommandError", said[-1])
        self.assertIn(words, said[-1])

    def test_module_that_refreshes_step_by_step(self):
        self.plug((240, 360))
        self.run_program("""
            from new_epd.epd3in52 import EPD
            epd = EPD()
            epd.lut()
            epd.display_NUM(0); epd.lut_GC(); epd.refresh()
            epd.display(epd.getbuffer(page)); epd.lut_DU(); epd.refresh()""")
        self.assertEqual([word for word in self.panel.log() if "hold" not in word],
                         ["partial", "clean", "sync=1", "partial", "partial", "sync=soon"])
        self.assertPage(Image.new("1", (240, 360)), 1)
        self.assertPage(self.picture)

    @for_each(("black white red", 0), ("black white yellow", 0), (SEVEN, 1))
    def test_black_and_white_program_on_other_glass(self, colors, code):
        self.plug((122, 250), colors)
        said = self.run_program(V4, "epd.display(epd.getbuffer(page))", code=code)
        self.assertIn("WrongPanelError", said) if code else self.assertPage(self.picture)

    def test_setting_of_two_bytes_is_no_picture(self):
        """The 7.3" seven-colour controller has one at 0x13, which a subclass's init sends."""
        self.plug((122, 250))
        self.run_program(V4, "epd.write(0x13, [0, 0])")

    @for_each("(ctypes.c_uint8 * 16 * 250).from_buffer(buffer)",
              "Image.frombytes('L', (16, 250), bytes(buffer)).getdata()")
    def test_buffer_that_is_no_list(self, buffer):
        self.plug((122, 250))
        self.run_program(V4, "import ctypes; buffer = epd.getbuffer(page)",
                         f"epd.display({buffer})")
        self.assertPage(self.picture)

    def test_fork_with_options_of_its_own(self):
        self.plug((122, 250))
        shutil.copytree(LIBRARIES / "old_epd", self.folder / "fork")
        source = self.folder / "fork/epd2in13_V2.py"
        source.write_text(source.read_text().replace("(self, image)", "(self, image, dither=1)") +
                          "    def displayPartial(self, image, wait=True): pass\n")
        self.run_program("from fork.epd2in13_V2 import EPD; epd = EPD()",
                         "epd.displayPartial(epd.getbuffer(page, dither=0), wait=False)")
        self.assertPage(self.picture)


class Namesakes(MockCase):
    """Programs name their own modules after the panel or the library that each one uses."""

    @for_each(("epd2in13v4", "update"), ("epd2in13_V4", "display"), ("epd_7in5_V2", "clear"),
              ("inky", "show"), ("inky_uc8159", "setup"), ("epdconfig", "load"))
    def test_module_stays_the_programs_own(self, name, method):
        self.plug((122, 250))
        self.write(f"screens/{name}.py", f"""
            from new_epd import epd2in13_V4
            class Inky:
                def {method}(self, image):
                    epd = epd2in13_V4.EPD()
                    epd.display(epd.getbuffer(image.rotate(180)))""")
        self.run_program(f"from screens.{name} import Inky; Inky().{method}(page)")
        self.assertPage(self.picture.rotate(180))


class Refreshes(MockCase):
    @for_each(("epd.Clear(); epd.displayPartial(buffer)",
               [*HELD, "partial", "hold_ms=0", "sync=soon"]),
              ("epd.Clear(); epd.Clear()", [*HELD, "clean", "sync=soon"]),
              ("epd.Clear(0); epd.Clear()", [*HELD, "sync=1", *HELD, "sync=soon"]),
              ("epd.displayPartBaseImage(buffer)", ["clean", "sync=1"]))
    def test_what_the_driver_is_asked_for(self, calls, log):
        self.plug((122, 250))
        self.run_program(V4, "buffer = epd.getbuffer(page)", calls)
        self.assertEqual(self.panel.log(), log)

    def test_init_for_partial_updates_makes_display_flash_free(self):
        self.plug((122, 250))
        self.run_program("""
            from old_epd.epd2in13_V2 import EPD
            epd = EPD()
            for mode in (epd.PART_UPDATE, epd.FULL_UPDATE):
                epd.init(mode)
                epd.display(epd.getbuffer(page))""")
        self.assertEqual(self.panel.log(), ["partial", "sync=soon", "clean", "sync=1"])

    def test_init_for_partial_updates_that_calls_the_plain_one(self):
        self.plug((800, 480))
        shutil.copytree(LIBRARIES / "new_epd", self.folder / "fork")
        source = self.folder / "fork/epd7in5_V2.py"
        source.write_text(source.read_text().replace("Controller.init(self)", "self.init()"))
        self.run_program("from fork.epd7in5_V2 import EPD; epd = EPD()",
                         "epd.init_part(); epd.display(epd.getbuffer(page))")
        self.assertEqual(self.panel.log(), ["partial", "sync=soon"])

    @for_each((1, 0, "clean"), (0, 1, "partial"))
    def test_clear_that_names_its_waveform(self, init, mode, kind):
        self.plug((280, 480))
        self.run_program("from epd3in7 import EPD; epd = EPD()",
                         f"epd.init({init}); epd.Clear(0xff, {mode})")
        self.assertEqual(self.panel.log()[1], kind)

    @for_each(["--refresh", "auto"], ["--refresh=auto", "--"])
    def test_refresh_auto_leaves_the_choice(self, flags):
        self.plug((122, 250))
        self.run_program(V4, "epd.display_twice(page)", flags=flags)
        self.assertEqual(self.panel.log()[::2], ["auto", "auto"])

    def test_refresh_takes_only_auto(self):
        for flags in (["--refresh"], ["--refresh", "full", "true"], ["--refresh=", "true"]):
            self.assertIn("--refresh takes auto", self.start(RUN, *flags, code=2))


class Pins(MockCase):
    def test_only_what_the_driver_holds_is_inert(self):
        self.plug((122, 250))
        self.assertEqual(self.run_program("""
            import gpiozero, hardware, spidev, RPi.GPIO as GPIO
            class Lamp(gpiozero.LED): pass
            Lamp(pin="GPIO17").on(); gpiozero.Button("BOARD18"); Lamp(4).on()
            GPIO.setmode(GPIO.BCM); GPIO.setup([8, 5, 18], GPIO.OUT); GPIO.output([25, 5], [0, 1])
            GPIO.setmode(GPIO.BOARD); GPIO.setup(11, GPIO.OUT); GPIO.input(7)
            for select in (0, 1):
                spidev.SpiDev(0, select).writebytes([1, 2])
            print(*hardware.used)"""), "4:open 4:1 5:open 5:1 7:read spidev0.1:2")

    def test_program_without_pillow(self):
        self.write("own/PIL.py", "raise ImportError")
        self.python("import gpiozero, spidev; gpiozero.LED(4)", PYTHONPATH=f"own:{LIBRARIES}")


class Boot(MockCase):
    @for_each("driver", "udev")
    def test_waits_for(self, what):
        self.plug((122, 250))
        bound, hidden = self.panel.device / "epaper", self.panel.device / "later"
        queue = self.panel.folder / "queue"
        bound.rename(hidden) if what == "driver" else queue.touch()
        self.write("program.py", "import time; time.sleep = lambda _: input('waiting\\n')\n" + V4)
        with subprocess.Popen([RUN, sys.executable, "-B", self.folder / "program.py"], text=True,
                              env=self.panel.variables(LIBRARIES), stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as program:
            self.assertEqual(program.stdout.readline(), "waiting\n")
            hidden.rename(bound) if what == "driver" else queue.unlink()
            self.assertEqual((program.communicate("\n")[0], program.returncode), ("", 0))

    @for_each(("okay", 30), ("disabled", 0))
    def test_gives_up(self, status, seconds):
        self.plug((122, 250))
        shutil.rmtree(self.panel.device / "epaper")
        (self.panel.device / "of_node/status").write_text(status)
        said = self.run_program("""
            import atexit, time
            pauses = []
            time.sleep, time.monotonic = pauses.append, lambda: sum(pauses)
            atexit.register(lambda: print(round(sum(pauses))))
            import epd2in13_V4; epd2in13_V4.EPD().init()""", code=1).splitlines()
        self.assertEqual(said[0], str(seconds))
        self.assertIn("NoPanelError", said[-1])


class Inky(MockCase):
    def test_own_classes_eeprom_and_border(self):
        self.plug((640, 400), SEVEN, "inky-impression-4in0")
        self.assertEqual(self.run_program("""
            import hardware, inky
            display = inky.auto(ask_user=True)
            display.buf[3][5] = display.RED
            display.show()
            display.set_border(display.ORANGE)
            display.show(busy_wait=False)
            print(display.SATURATED_PALETTE, *hardware.used)"""), "the program's own i2c:0x50")
        self.assertEqual(self.panel.log(),
                         ["clean", "sync=1", "next_border=orange", "clean", "sync=soon"])
        self.assertPage(pictures.with_box(Image.new("RGB", (640, 400), WHITE), (5, 3, 1, 1), RED))

    @for_each("display.buf[6][9], display.buf[127][0] = 1, 2; display.show()", """
        black, red = Image.new("1", (136, 250), 1), Image.new("1", (136, 250), 0)
        black.putpixel((129, 9), 0); red.putpixel((8, 0), 1)
        display._update(list(black.tobytes()), list(red.tobytes()))""")
    def test_buffer_that_is_larger_than_the_glass(self, calls):
        self.plug((122, 250), "black white red")
        self.run_program("from inky.inky_ssd1608 import Inky; display = Inky('red')", calls)
        self.assertPage(pictures.with_box(pictures.with_box(
            Image.new("RGB", (122, 250), WHITE), (121, 9, 1, 1), BLACK), (0, 0, 1, 1), RED))

    def test_auto_of_the_first_version(self):
        self.plug((640, 400), SEVEN)
        shutil.copytree(LIBRARIES / "inky", self.folder / "inky")
        source = self.folder / "inky/auto.py"
        source.write_text(source.read_text().replace(", ask_user=False, verbose=False", ""))
        self.assertEqual(self.run_program("import inky; print(inky.auto().width)"), "640")

    @for_each((180, "uc8159", "", (600, 448), SEVEN, 0, (599, 447)),
              (-90, "ssd1608", "'red'", (122, 250), "black white red", 6, (121, 0)),
              (90, "ssd1608", "'red'", (122, 250), "black white red", 8, (0, 249)))
    def test_rotation_turns_it_over(self, rotation, name, colour, size, colors, row, dot):
        self.plug(size, colors)
        self.run_program(f"from inky.inky_{name} import Inky; display = Inky({colour})",
                         f"display.rotation, display.buf[{row}][0] = {rotation}, display.RED",
                         "display.show()")
        self.assertPage(pictures.with_box(Image.new("RGB", size, WHITE), (*dot, 1, 1), RED))

    def test_picture_by_raw_commands_fails(self):
        self.plug((600, 448), SEVEN)
        said = self.run_program("""
            from inky.inky_uc8159 import Inky
            display = Inky(); display.setup(); display._send_command(0x50, [0x37])
            print("settings pass")
            display._send_command(0x10, [0x11] * 300)""", code=1).splitlines()
        self.assertEqual(said[0], "settings pass")
        self.assertIn("RawCommandError: Inky.", said[-1])


class IT8951(MockCase):
    START = "from IT8951.display import *; display = AutoEPDDisplay(-1.5); display.epd.run()"

    def test_modes_and_areas(self):
        self.plug((800, 600), "black white gray16")
        self.assertEqual(self.run_program(self.START, """
            display.draw(INIT)
            display.frame_buf.paste(page); display.draw(GC16)
            display.frame_buf.paste(0x47, (0, 0, 800, 600)); display.draw(GL16, (8, 4, 24, 10))
            display.epd.sleep()"""), "")
        self.assertEqual(self.panel.log(),
                         [*HELD, "clean", "hold_ms=0", "sync=soon", "partial", "sync=soon"])
        self.assertPage(pictures.with_box(self.picture, (8, 4, 16, 6), (0x44,) * 3))

    @for_each((158, False), (209, True))
    def test_mirrored_glass(self, millimetres, is_mirrored):
        self.plug((1872, 1404), "black white gray16")
        self.run_program(self.START, "display.frame_buf.paste(0, (0, 0, 8, 8))",
                         "display.draw(DU, (0, 0, 16, 8))", MOCK_WIDTH_MM=str(millimetres))
        self.assertEqual(ImageOps.invert(self.panel.page()).getbbox(),
                         (1864, 0, 1872, 8) if is_mirrored else (0, 0, 8, 8))

    @for_each(("display.epd.set_vcom(-2.06)", 0, "sudo epaper-setup it8951 vcom=2060000"),
              ("display.epd.display_buffer()", 1, "RawCommandError: EPD.display_buffer()"))
    def test_says_what_it_does_not_do(self, call, code, words):
        self.plug((800, 600), "black white gray16")
        self.assertIn(words, self.run_program(self.START, call, code=code))


class WaveshareEpaper(MockCase):
    @for_each("theirs", "ours")
    def test_runs_whichever_has_the_name(self, whose):
        self.plug((122, 250))
        if whose == "theirs":
            shutil.copytree(LIBRARIES / "new_epd", self.folder / "own/epaper/e-Paper/waveshare_epd")
            self.write("own/epaper/__init__.py", """
                import importlib
                def epaper(name):
                    return importlib.import_module("epaper.e-Paper.waveshare_epd." + name)""")
        self.assertEqual(self.run_program("""
            import epaper
            epd = epaper.epaper("epd2in13_V4").EPD()
            epd.display(epd.getbuffer(page))
            print(hasattr(epd, "starts"))""", libraries=(ROOT / "tools/python", "own", LIBRARIES)),
                         str(whose == "theirs"))
        self.assertPage(self.picture)
