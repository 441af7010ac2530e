# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup on the Raspberry Pi's own trees and overlays.

PI_BOOT_FILES names a boot partition, or a tar archive of one. Without it these are skipped.
"""

import functools
import os
import re
import unittest
from pathlib import Path

from common import report
from common.report import for_each
from rig import build

from .setup_case import HAT, SCRATCH, SystemCase, overlays

from epaper_setup import devicetree
from epaper_setup.conflicts import conflicts
from epaper_setup.machine import Machine

BOARDS = ("2-model-b-rev2", "3-model-b", "3-model-b-plus", "model-zero-2-w", "0-compute-module",
          "3-compute-module", "4-model-b", "400", "4-compute-module", "4-compute-module-s",
          "5-model-b", "500", "5-compute-module")
# In the likeness of Raspberry Pi OS's.
STOCK = ("dtparam=audio=on\ncamera_auto_detect=1\ndtoverlay=vc4-kms-v3d\narm_64bit=1\n"
         "[cm4]\notg_mode=1\n[cm5]\ndtoverlay=dwc2,dr_mode=host\n[all]\n")


@functools.cache
def boot_files():
    if not (given := os.environ.get("PI_BOOT_FILES")):
        raise unittest.SkipTest("PI_BOOT_FILES names no boot files of a Raspberry Pi")
    if Path(given).is_dir():
        return Path(given).resolve()
    folder = Path(SCRATCH.name) / "pi"
    folder.mkdir()
    build.output("tar", "-xf", given, "-C", folder)
    return folder


def recorded_clashes(board):
    text = Path(__file__).with_name("stock-clashes.txt").read_text().replace("\n\t", " ")
    return {name: set(pins.split()) for boards, rows in re.findall(r"(?m)^\[(.*)\]([^[]*)", text)
            if boards == "all" or board in boards.split()
            for pins, names in re.findall(r"(.*): (.*)", rows) for name in names.split()}


def found(board, lines, panel=HAT):
    machine = Machine(boot_files(), f"{lines}\ndtoverlay=epaper-{panel}\n".encode(),
                      f"raspberrypi,{board}", overlays())
    assert not machine.tree.is_sketch
    return conflicts(machine)


def taken(board, line):
    return {(re.findall(r"GPIO (\d+)", each.text) or ["CS"])[0] for each in found(board, line)}


class StockOverlays(report.Case):
    def test_every_board_is_tried(self):
        self.assertEqual({devicetree.board_of(path) for path in boot_files().glob("*.dtb")},
                         {f"raspberrypi,{board}" for board in BOARDS})

    @for_each(*BOARDS)
    def test_no_clash_missed_and_no_false_alarm(self, board):
        folder = boot_files() / "overlays"
        names = {path.stem for path in folder.glob("*.dtbo")} | \
            {node.name for node in devicetree.load(folder / "overlay_map.dtb").children}
        self.assertEqual({name: pins for name in names
                          if (pins := taken(board, f"dtoverlay={name}"))}, recorded_clashes(board))

    @for_each(*BOARDS, "3-model-a-plus")
    def test_every_wiring_fits_the_stock_file(self, board):
        for panel in (HAT, "waveshare-13in3e", "waveshare-12in48", "it8951", "inky-spectra-13in3"):
            self.assertEqual(found(board, STOCK + "dtparam=spi=on,i2c_arm=on", panel), [], panel)

    @for_each(("5-model-b", "pps-rp1,pin=24", "24"), ("4-model-b", "uart3,ctsrts", "7"),
              ("4-model-b", "gpio-led,gpio=7", "7"), ("5-model-b", "fbtft,spi0-1,dc_pin=25", "25"),
              ("4-model-b", "spi0-1cs\ndtoverlay=uart3,ctsrts", ""), ("400", "pwm,pin=12", ""))
    def test_with_parameters(self, board, line, pins):
        self.assertEqual(taken(board, f"dtoverlay={line}"), set(pins.split()))


class Commands(SystemCase):
    def setUp(self):
        super().setUp()
        for path in boot_files().rglob("*.dtb*"):
            link = self.boot / path.relative_to(boot_files())
            link.parent.mkdir(exist_ok=True)
            link.symlink_to(path)

    @for_each(("5-model-b", "dtoverlay=vc4-kms-dpi-generic", HAT, "GPIO 10, a pin of spi0"),
              ("3-model-b-plus", "dtoverlay=vc4-kms-dpi-generic", HAT, "GPIO 10, a pin of spi0"),
              ("4-model-b", "dtoverlay=sc16is752-spi0", HAT, "has the panel's chip select"),
              ("5-model-b", "", f"{HAT} readable", "half duplex"),
              ("4-model-b", "dtoverlay=spi1-1cs", f"{HAT} spi1-0,no_power,readable", "half duplex"),
              ("4-model-b", "", f"{HAT} spi1-0,no_power", "dtoverlay=spi1-1cs"),
              ("5-model-b", "dtoverlay=spi2-3cs", f"{HAT} spi2-2", "no spi2-2"),
              ("5-model-b", "dtoverlay=spi2-2cs", f"{HAT} spi2-2,busy_pin=5", "no spi2-2"),
              ("4-model-b", "", "waveshare-13in3e spi0-1", "takes both"),
              ("5-model-b", "", f"{HAT} touch,dc_pin=2", "both dc_pin and a pin of touch"),
              ("500", "[pi5]\ndtoverlay=mcp2515-can0", HAT, "has the panel's chip select"))
    def test_refused_unless_forced(self, board, lines, arguments, words):
        config = self.put("config.txt", f"{STOCK}{lines}\n")
        arguments = ["--board", f"raspberrypi,{board}", *arguments.split()]
        self.assertIn(words, self.refusal(*arguments))
        self.assertIn(words, self.setup("--force", *arguments))
        self.assertIn("dtoverlay=epaper-", config.read_text())

    @for_each(("500", "", "waveshare-13in3e"), ("4-model-b", "", f"{HAT} readable"),
              ("5-model-b", "dtoverlay=spi2-1cs", f"{HAT} spi2-0"),
              ("5-model-b", "dtoverlay=spi1-1cs", f"{HAT} spi1-0,no_power"),
              ("4-model-b", "[pi5]\ndtoverlay=mcp2515-can0", HAT),
              ("5-model-b", "dtparam=i2c_arm=on", f"{HAT} touch,rotation=90"),
              ("model-zero-2-w", "", "inky-spectra-13in3 buttons"))
    def test_accepted(self, board, lines, arguments):
        self.put("config.txt", f"{STOCK}{lines}\n")
        self.assertEqual(self.setup("--board", f"raspberrypi,{board}", *arguments.split()), "")

    def test_section_that_may_not_apply_only_warns(self):
        self.put("config.txt", "[gpio4=1]\ndtoverlay=vc4-kms-dpi-generic\n")
        self.assertIn("under [gpio4=1]", self.setup("--board", "raspberrypi,5-model-b", HAT))

    def test_card_of_an_unnamed_board(self):
        self.put("config.txt", STOCK)
        if Path("/sys/firmware/devicetree").exists():
            self.skipTest("this machine is a board itself")
        self.assertIn("--board raspberrypi,", self.setup(HAT))
