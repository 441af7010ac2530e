# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup --detect, against an emulated EEPROM."""

import struct
import subprocess
import sys
import tempfile
from pathlib import Path

from common import catalogue, report
from common.report import for_each

from . import board

sys.path.append("/usr/share/epaper-drm")
from epaper_setup import detect  # noqa: E402

STOCK = "dtparam=i2c_arm=on\n"


class Detect(report.Case):
    def setUp(self):
        board.load_board()
        self.boot = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.boot / "config.txt").write_text(STOCK)
        board.write(board.SIM / "i2c", 1)

    def tearDown(self):
        self.assertEqual((board.SIM / "eeprom_writes").read_text(), "0\n")

    def fit(self, variant, ink):
        board.write(board.SIM / "eeprom_fitted", 1)
        board.write(board.SIM / "eeprom", struct.pack("<HHBBB22p", 800, 480, ink, 12, variant,
                                                      b"2025-01-01 12:00:00.0"))

    def setup(self, *arguments):
        overlays = Path("/usr/share/epaper-drm/overlays")
        for name in ("README", "epaper-inky-spectra-7in3.dtbo"):
            source = overlays / name if name == "README" else board.OVERLAYS / name
            (self.boot / name).write_bytes(source.read_bytes())
        return subprocess.run(["python3", "-S", "/usr/sbin/epaper-setup", "--boot", self.boot,
                               "--overlays", self.boot, "--detect", *arguments], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)

    def test_sets_the_panel_up(self):
        self.fit(22, 6)
        result = self.setup("rotation=180")
        self.assertEqual(result.returncode, 0, result.stdout)
        self.assertIn("dtoverlay=epaper-inky-spectra-7in3,rotation=180",
                      (self.boot / "config.txt").read_text())

    @for_each((1, 2, "phat-red-ht"), (4, 1, "phat-black"), (6, 2, "what-red-ht"),
              (7, 2, "what-red"), (2, 3, "what-yellow"), (10, 2, "phat-ssd1608-red"),
              (19, 3, "what-ssd1683-yellow"), (16, 5, "impression-4in0"), (27, 6, "spectra-13in3"),
              (28, 7, "what-ssd2683"),
              (23, 7, "phat-jd79661"))
    def test_variant(self, variant, ink, name):
        self.fit(variant, ink)
        self.assertEqual(detect.detect(), f"inky-{name}")

    def test_every_inky_with_an_eeprom_can_be_found(self):
        found = set()
        for variant in detect.VARIANTS:
            for ink in detect.INKS:
                self.fit(variant, ink)
                found.add(detect.detect())
        self.assertEqual(found, {name for name in catalogue.PANELS if name.startswith("inky")})

    @for_each(("i2c", 22, 6, "raspi-config"), ("eeprom_fitted", 22, 6, "no EEPROM"),
              ("", 255, 255, "variant 255"), ("", 10, 9, "ink 9"))
    def test_says_what_to_do_and_changes_nothing(self, switched_off, variant, ink, words):
        self.fit(variant, ink)
        if switched_off:
            board.write(board.SIM / switched_off, 0)
        result = self.setup()
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stdout, f"{words}.*name the panel")
        self.assertEqual((self.boot / "config.txt").read_text(), STOCK)
        self.assertFalse((self.boot / "overlays").exists())
