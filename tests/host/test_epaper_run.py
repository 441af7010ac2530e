# SPDX-License-Identifier: GPL-2.0-only
"""epaper-run and the Python package, as far as they go without a panel."""

import os
import signal
import subprocess
import sys
import textwrap

from PIL import Image

from common import pictures
from common.report import for_each
from rig.build import ROOT

from .python_case import RUN, PythonCase

TAKES_THE_PINS = "raise SystemExit('GPIO busy')\n"


class Command(PythonCase):
    def test_arguments_and_exit_status(self):
        self.assertEqual(self.start(RUN, "sh", "-c", 'printf "[%s]" "$@"; exit 7', "sh", "a b", "",
                                    "$(x)", "--help", code=7), "[a b][][$(x)][--help]")

    def test_usage(self):
        self.assertIn("Usage", self.start(RUN, code=2))
        self.assertIn("Usage", self.start(RUN, "--nonsense", code=2))
        self.assertIn("Usage", self.start(RUN, "--help"))
        self.assertIn("no-such-program", self.start(RUN, "no-such-program", code=127))

    def test_signals_reach_the_program(self):
        with subprocess.Popen([RUN, "sh", "-c", "echo $$; exec sleep 60"],
                              stdout=subprocess.PIPE) as process:
            self.assertEqual(int(process.stdout.readline()), process.pid)
            process.terminate()
            self.assertEqual(process.wait(), -signal.SIGTERM)

    def test_leaves_the_programs_own_modules(self):
        self.write("own/sitecustomize.py", "print('customized'); MINE = 1")
        for name in ("epaper", "epd_info", "epd9in99", "inkypi", "stand_ins"):
            self.write(f"own/{name}.py", "MINE = 1")
        self.assertEqual(self.python("""
            import sys
            assert not [name for name in sys.modules if "PIL" in name or "epaper" in name]
            import epd2in13_V4, sitecustomize, epaper, epd_info, epd9in99, inkypi, stand_ins
            print(sum(each.MINE for each in (sitecustomize, epaper, epd_info, epd9in99, inkypi,
                                             stand_ins)))
            """, PYTHONPATH="own"), "customized\n6")

    def test_in_a_virtual_environment_and_its_children(self):
        self.start(sys.executable, "-m", "venv", "--without-pip", "venv")
        [packages] = self.folder.glob("venv/lib/*/site-packages")
        (packages / "PIL").symlink_to(os.path.dirname(Image.__file__))
        self.write(packages / "inky/__init__.py", TAKES_THE_PINS)
        self.assertEqual(self.start(RUN, "sh", "-c", ". venv/bin/activate; python -c '"
                                    "import inky; print(inky.InkyPHAT().resolution)'"),
                         "(212, 104)")


class WithoutAPanel(PythonCase):
    @for_each(("waveshare_epd", "epd7in5_V2", 800), ("lib.epaper.v2", "epd2in9V2", 128),
              ("inkycal.display.drivers", "epd_7_in_5_v3_colour", 880), ("lib", "epd13in3E", 1200),
              ("inkycal.display.drivers", "9_in_7", 1200))
    def test_private_copy_is_answered(self, package, name, width):
        for file in (name, "epdconfig"):
            self.write(f"{package.replace('.', '/')}/{file}.py", TAKES_THE_PINS)
        self.assertEqual(self.python(f"""
            from importlib import import_module
            from PIL import Image
            module, config = import_module("{package}.{name}"), import_module("{package}.epdconfig")
            epd = module.EPD()
            assert epd.getbuffer(Image.new("1", (epd.width, epd.height)))
            print(module.EPD_WIDTH, config.RST_PIN, config.module_init())
            """), f"{width} 17 0")

    def test_library_need_not_be_installed(self):
        self.assertEqual(self.python("""
            import importlib, inspect, pkgutil, waveshare_epd
            from waveshare_epd import epd2in13_V2, epd1in54, epd3in7, epd7in3f, epd7in5b_V2
            names = [each.name for each in pkgutil.iter_modules(waveshare_epd.__path__)]
            print(len([importlib.import_module(f"waveshare_epd.{name}") for name in names]))
            print(inspect.getfullargspec(epd7in5b_V2.EPD().display).args)
            print(inspect.signature(epd7in3f.EPD.Clear), inspect.signature(epd3in7.EPD().init))
            print(epd2in13_V2.EPD.PART_UPDATE, hex(vars(epd7in3f.EPD())["ORANGE"]),
                  epd3in7.EPD().GRAY2)
            print(hasattr(epd1in54.EPD(), "lut_partial_update"), hasattr(epd1in54.EPD(), "Init"))
            """).splitlines(), ["86", "['self', 'imageblack', 'imagered']",
                                "(self, color=17) (mode)", "1 0x80ff 192", "True False"])

    @for_each(("epd.send_command(0x50)", "RawCommandError: EPD.send_command()"),
              ("epd.TurnOnDisplay()", "RawCommandError: EPD.TurnOnDisplay()"),
              ("module.epdconfig.digital_write(4, 0)", "GPIO 4 is not the panel's"),
              ("module.epdconfig.SPI.xfer([1] * 999)", "RawCommandError"),
              ("module.epdconfig.GPIO.output(4, 0)", "GPIO 4 is not the panel's"),
              ("epd.Flag", "has no 'Flag', and the program's own cannot be imported"),
              ("inky.InkyWHAT()._send_command(1)", "RawCommandError: Inky._send_command()"),
              ("epd.init()", "NoPanelError: there is no e-paper panel"),
              ("inky.auto()", "NoPanelError: there is no e-paper panel"),
              ("epd.display()", "TypeError: missing a required argument: 'image'"),
              ("epd.getbuffer(Image.new('1', (9, 8)))", "is 9x8, and epd7in3e takes 800x480"),
              ("inky.InkyE673().set_image(Image.new('1', (9, 8)))", "must be (800x480)"))
    def test_error_says_why(self, call, words):
        self.assertIn(words, self.python(f"""
            import inky, epd7in3e as module
            from PIL import Image
            epd = module.EPD()
            {call}
            """, code=1).splitlines()[-1])


class Package(PythonCase):
    def python(self, text, **options):
        return self.start(sys.executable, "-c", "import epaper; from PIL import Image\n" + text,
                          PYTHONPATH=str(ROOT / "tools/python"), **options)

    def test_tiff_is_turned_once(self):
        exif = Image.Exif()
        exif[0x112] = 6
        pictures.lopsided((152, 152)).save(self.folder / "in.tif", exif=exif)
        self.assertEqual(self.python(
            "print(epaper.preview(Image.open('in.tif'), 'wf0154t8').tobytes() == "
            "epaper.preview('in.tif', 'wf0154t8').tobytes())"), "True")

    @for_each("I;16", "I;16B", "I;16L")
    def test_sixteen_bits(self, mode):
        self.assertEqual(self.python(
            f"print(epaper.preview(Image.frombytes('{mode}', (9, 9), b'\\x20' * 162), 'wf0154t8', "
            "dither='none').getpixel((76, 76)))"), "(0, 0, 0)")

    @for_each(("", []), ("dither='atkinson', contrast=1.3, rotate=90, placement='fill'",
                         ["--dither=atkinson", "--contrast=1.3", "--rotate=90", "--fill"]))
    def test_converts_as_epaperctl_does(self, options, flags):
        exif = Image.Exif()
        exif[0x112] = 6
        pictures.photograph((300, 200)).save(self.folder / "-in.png", exif=exif)
        self.tool("preview", "--panel=waveshare-4in0e", *flags, "./-in.png", "tool.png")
        for source in ("Image.open('-in.png')", "'-in.png'"):
            self.python(f"epaper.preview({source}, 'waveshare-4in0e', {options}).save('own.png')")
            self.assertIsNone(pictures.difference(*(
                Image.open(self.folder / name).convert("RGB") for name in ("tool.png", "own.png"))))

    def test_takes_every_mode(self):
        self.assertEqual(self.python("""print({epaper.preview(
            Image.new("RGB", (8, 8), "white").convert(mode), "waveshare-1in02").getextrema()
            for mode in "1 L LA P PA RGB RGBA RGBX CMYK YCbCr HSV F I".split()})"""),
                         str({((255, 255),) * 3}))

    @for_each(("epaper.find()", "NoPanelError: there is no e-paper panel"),
              ("epaper.Panel('spi9.9').name", "NoPanelError: spi9.9"),
              ("epaper.preview('none.png', 'it8951')", "BadPictureError: [Errno 2]"),
              ("epaper.preview('/etc/passwd', 'waveshare-1in02')", "no picture in a known format"),
              ("epaper.preview(Image.new('L', (0, 0)), 'waveshare-1in02')", "has no pixels"),
              ("epaper.preview(Image.new('L', (1, 1)), '--help')", "'--help' is no panel's name"),
              ("epaper.preview(Image.new('L', (1, 1)), 'x', dither='y')", "UsageError: --dither"),
              ("epaper.preview(Image.new('L', (1, 1)), 'x', placement='help')", "placement takes"))
    def test_error_says_why(self, call, words):
        self.assertIn(words, self.python(call, code=1).splitlines()[-1])

    def test_signal_handler_runs_a_command_while_a_picture_is_handed_over(self):
        self.write("spi0.0/drm/card0/card0-SPI-1/modes", "8x8")
        self.write("spi0.0/epaper/sync")
        self.write("epaperctl", "#!/bin/sh\nflock --nonblock spi0.0/epaper true\n")
        (self.folder / "epaperctl").chmod(0o755)
        self.assertEqual(self.python(textwrap.dedent("""
            import os, pathlib, signal, subprocess, types
            from epaper_drm import device_tree, kms
            def commit(*arguments):
                signal.raise_signal(signal.SIGTERM)
                print(subprocess.call("epaperctl") and "locked")
            device_tree.DEVICES, panel = pathlib.Path(), epaper.Panel("spi0.0")
            kms._open_as_master = lambda node: os.open(os.devnull, os.O_RDWR)
            kms._libdrm = lambda: types.SimpleNamespace(drmDropMaster=lambda fd: print("dropped"),
                                                        drmSetMaster=lambda fd: print("master"))
            kms.Card = lambda *arguments: types.SimpleNamespace(commit=commit)
            signal.signal(signal.SIGTERM, lambda *arguments: print(panel.clear() or "cleared"))
            panel.show(Image.new("1", (8, 8)))"""), PATH=f"{self.folder}:/usr/bin:/bin").split(),
                         ["dropped", "master", "cleared", "locked"])

    @for_each("wheel", "git")
    def test_installs_with_pip(self, source):
        self.start("cp", "-r", "--", *(ROOT / name for name in (
            "COPYING", "Makefile", "drivers", "packaging", "pyproject.toml", "scripts", "tools")),
                   ".")
        if source == "wheel":
            target = self.start("make", "-s", "wheel").splitlines()[-1]
        else:
            self.start("sh", "-c", "git init -q && git add . && "
                       "git -c user.name=test -c user.email=test@example.org commit -qm test")
            target = f"git+file://{self.folder}"
        # Pillow, pip and setuptools are the system's, so that this needs no network.
        self.start(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "venv")
        self.start("venv/bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation",
                   target, HOME=str(self.folder))
        self.assertEqual(self.start("venv/bin/python", "-c", textwrap.dedent("""
            import epaper, importlib.metadata as metadata, os, sys
            assert epaper.__file__.startswith(sys.prefix)
            assert os.path.exists(epaper.__path__[0] + "/py.typed")
            print(*metadata.requires("epaper-drm"), epaper.panels())""")), "Pillow (>=8) []")
