# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl doctor, on machines with one thing wrong."""

import fcntl
import os
import shutil
import struct
from pathlib import Path

from common.report import for_each

from . import board
from .case import ToolCase

CONFIG = Path("/boot/firmware/config.txt")
GET_LINE, AS_INPUT = 0xc250b407, 4


class Doctor(ToolCase):
    LINE = "dtoverlay=epaper-wf0154t8\n"

    def setUp(self):
        super().setUp()
        CONFIG.write_text(self.LINE)

    def assertStopsAt(self, step, *words):
        text = self.tool("doctor", code=1)
        self.assertEqual([line.split()[1] for line in text.splitlines() if "PROBLEM" in line],
                         [step], text)
        for word in words:
            self.assertIn(word, text)

    @for_each(("#" + LINE, "config.txt", "epaper-setup"),
              ("[none]\n" + LINE, "config.txt", "[all]"),
              ("dtoverlay=spi0-0cs\r\n" + LINE, "config.txt", "spi0-0cs"),
              ("dtoverlay=epaper-wf0154", "overlay", "epaper-wf0154.dtbo"),
              (LINE, "device", "reboot"))
    def test_before_the_kernel(self, config, step, word):
        CONFIG.write_text(config)
        self.assertStopsAt(step, word)

    def test_module(self):
        self.plug("wf0154t8")
        board.run("rmmod", "epaper-uc81xx")
        self.assertStopsAt("module", "modprobe epaper_uc81xx")
        aliases = next(Path("/lib/modules").glob("*/modules.alias"))
        self.addCleanup(aliases.write_text, aliases.read_text())
        aliases.write_text("")
        self.assertStopsAt("module", "dkms")

    def test_pins(self):
        self.plug("wf0154t8", {"enable-gpios": (17, 0)})
        self.assertStopsAt("pins", "enable 17", "enable-gpios is taken")

    def test_program_that_holds_a_pin(self):
        board.load_board()
        chip = next(Path("/sys/devices/platform/sim-gpio").glob("gpiochip*")).name
        request = bytearray(struct.pack("64I32sQ264xI", 24, *[0] * 63, b"lg", AS_INPUT, 1))
        with open(f"/dev/{chip}") as node:
            fcntl.ioctl(node, GET_LINE, request := request.ljust(592, b"\0"))
        self.addCleanup(os.close, int.from_bytes(request[-4:], "little"))
        self.plug("wf0154t8")
        self.assertStopsAt("pins", f"GPIO 24 is held by the program python3 (process {os.getpid()}")

    def test_overlay_that_holds_a_pin(self):
        CONFIG.write_text("dtoverlay=gpio-shutdown,gpio_pin=6\n" + self.LINE[:-1] + ",dc_pin=6\n")
        self.plug("wf0154t8", {"dc-gpios": (6, 0)})
        self.assertStopsAt("pins", "line 1, 'dtoverlay=gpio-shutdown,gpio_pin=6', also uses GPIO 6",
                           "GPIO 6 is held by 'sim-supply'")

    def test_included_file_and_prefix(self):
        CONFIG.write_text("os_prefix=current/\ninclude panel.txt\n")
        CONFIG.with_name("panel.txt").write_text(self.LINE)
        (CONFIG.parent / "current/overlays").mkdir(parents=True)
        self.addCleanup(shutil.rmtree, CONFIG.parent / "current")
        (CONFIG.parent / "current/overlays/README").touch()
        self.assertStopsAt("overlay", "current/overlays/epaper-wf0154t8.dtbo")

    def test_console_on_a_silent_panel(self):
        self.plug("wf0154t8").set(splash=1)
        board.run("modprobe", "simpledrm")
        self.addCleanup(board.run, "rmmod", "simpledrm")
        self.assertStopsAt("console", "epaperctl console", "Plymouth")
        self.tool("console")
        self.tool("doctor")

    def test_busy(self):
        self.plug("wf0154t8", busy_inverted=1)
        self.assertStopsAt("BUSY", "polarity")

    def test_healthy(self):
        self.plug("wf0154t8")
        self.assertIn("reset 17, dc 25, busy 24, enable 18", self.tool("doctor"))

    def test_report(self):
        CONFIG.write_text("dtoverlay=epaper-wf0154t8 # Alice's frame\ndtparam=rotation=90\n"
                          "dtoverlay=other,password=secret\n")
        board.run("hostname", "alices-pi")
        panel = self.plug("wf0154t8", {"spi-max-frequency": 50000000}, slowness=2)
        panel.set(burst=7)
        panel.show(panel.picture())
        text = self.tool("doctor", "--report")
        version = self.tool("--version").split()[1]
        for pattern in (rf"\A```\nepaperctl {version}, driver {version}", r"Linux \d", r"```\n\Z",
                        "dtoverlay=epaper-wf0154t8\n", "dtparam=rotation=90", r"burst +7\n",
                        r"\npower on +40 +350\nrefresh +3000\d +15000\npower off +40 ",
                        "log: .* above the panel's limit"):
            self.assertRegex(text, pattern)
        self.assertNotRegex(text, "(?i)alice|secret")

    def test_report_of_a_failure(self):
        self.excused = ("booster",)
        panel = self.plug("wf0154t8", busy_wire_loose=1)
        self.tool("clear", code=6)
        self.assertRegex(self.tool("doctor", "--report", code=1),
                         r"(?s)PROBLEM BUSY .*refresh +\d+ +15000  BUSY did not assert.*```\n\Z")
        panel.control(busy_wire_loose=0)

    def test_card_that_a_compositor_holds(self):
        with self.plug("wf0154t8").card():
            self.assertStopsAt("card", "no-desktop")
