# SPDX-License-Identifier: GPL-2.0-only
"""The limits of SPI and GPIO controllers other than the Pi's, and what doctor says of pins."""

import struct
from pathlib import Path

from common import pictures
from common.report import for_each

from . import board
from .case import ToolCase

# spi-rockchip's.
ROCKCHIP = "max_transfer=65535"
DEBUG = Path("/sys/kernel/debug")


class Limits(ToolCase):
    @for_each(("waveshare-4in01f", "no_interrupts=1"), ("it8951", "one_edge_only=1"),
              ("waveshare-2in13-v4", "one_edge_only=1"))
    def test_draws_with_a_polled_busy_under_rockchips_limit(self, name, bank):
        """The first two have frames of 128,000 and 240,000 bytes."""
        board.load_board(ROCKCHIP, bank)
        self.addCleanup(board.unload_board)
        panel = self.plug(name)
        self.assertGlass(panel, panel.show(panel.picture()), keep_as=f"polled-{name}")
        if name == "waveshare-2in13-v4":
            self.assertGlass(panel, panel.show(pictures.with_box(panel.picture(), (72, 130, 9, 9))))
        self.assertLogged("BUSY has no interrupt")
        self.assertNotIn("spi0.0", Path("/proc/interrupts").read_text())
        self.assertEqual(panel.get("error"), "")


class Doctor(ToolCase):
    def setUp(self):
        super().setUp()
        Path("/boot/firmware/config.txt").write_text("dtoverlay=epaper-wf0154t8\n")

    def doctor_with_mux(self, row, code):
        """The test kernel has no pin controller, so these files are in the likeness of a Pi's."""
        board.run("mount", "-t", "tmpfs", "none", DEBUG)
        try:
            for name, label, mux in (("a", "other", "fe300000.mmc other:18 function sd group sd"),
                                     ("b", "epaper-sim", row)):
                folder = DEBUG / "pinctrl" / name
                folder.mkdir(parents=True)
                (folder / "pins").write_text("registered pins: 28\n" + "".join(
                    f"pin {pin + 100} (gpio{pin}) {pin}:{label} function gpio_in in lo; irq 0\n"
                    for pin in range(28)))
                (folder / "pinmux-pins").write_text(
                    "Pinmux settings per pin\nFormat: pin (name): mux_owner gpio_owner hog?\n"
                    "pin 117 (gpio17): (MUX UNCLAIMED) epaper-sim:529\n"
                    f"pin 118 (gpio18): {mux}\n"
                    "pin 119 (gpio19): fe203000.i2s (GPIO UNCLAIMED) function alt0 group gpio19\n")
            return self.tool("doctor", code=code)
        finally:
            board.run("umount", DEBUG)

    def test_pin_that_is_muxed_away(self):
        self.plug("wf0154t8")
        self.assertRegex(
            self.doctor_with_mux("fe20c000.pwm epaper-sim:530 function alt5 group gpio18", 1),
            "PROBLEM pins +GPIO 18 .* fe20c000.pwm has switched it to the function alt5.*no_power")
        for harmless in ("(MUX UNCLAIMED) epaper-sim:530",
                         "spi0.0 epaper-sim:530 function epaper group pull-up",
                         "fe200000.gpio epaper-sim:530 (HOG) function gpio_out group gpio18"):
            self.assertRegex(self.doctor_with_mux(harmless, 0),
                             r"ok +pins +reset 17, dc 25, busy 24, enable 18 \(gpiochip\d\)\n")

    def test_board_with_u_boot_and_three_cells_a_pin(self):
        """Files that are mounted over the device tree's stand in for an Allwinner's."""
        panel = self.plug("wf0154t8", {"enable-gpios": None}, power=-1)
        bank = Path("/sys/firmware/devicetree/base/sim-gpio")
        phandle = (bank / "phandle").read_bytes()
        for path, data in {bank / "#gpio-cells": struct.pack(">I", 3), **{
                panel.device / f"of_node/{name}-gpios": phandle + struct.pack(">3I", 7, pin, 0)
                for pin, name in enumerate(("reset", "dc", "busy"))}}.items():
            (stand_in := Path("/dev") / path.name.lstrip("#")).write_bytes(data)
            board.run("mount", "-o", "bind", stand_in, path := path.resolve())
            self.addCleanup(board.run, "umount", path)
        Path("/boot/firmware/config.txt").unlink()
        (env := Path("/boot/armbianEnv.txt")).write_text("user_overlays=mine\n")
        self.addCleanup(env.unlink)
        self.assertRegex(self.tool("doctor"), "(?s)warning armbianEnv.txt user_overlays does not "
                                              "list epaper-drm.*reset 224, dc 225, busy 226,")

    @for_each(({}, True), ({"vcom-microvolt": 1500000}, False))
    def test_it8951_without_vcom(self, properties, warns):
        self.plug("it8951", properties)
        self.assertEqual("--set vcom=1500000" in self.tool("doctor"), warns)
