# SPDX-License-Identifier: GPL-2.0-only
"""--inks: an owner's own measurements of the glass."""

from PIL import Image

from common import pictures
from common.pictures import RED
from common.report import for_each
from rig import build

from .preview_case import SIZE, PreviewCase

STORED = build.ROOT / "tests/stored/inks-v1.inks"
INKS = pictures.lopsided(SIZE, pictures.NAMED.values())


class Inks(PreviewCase):
    def looks(self, file):
        result = self.preview(INKS, "--colors", "7color", "--as-seen", "--inks", file)
        return {"#%02x%02x%02x" % color for _, color in result.getcolors()}

    def own(self, text):
        (self.folder / "own").write_bytes(text.encode())
        return "own"

    def test_version_1_file(self):
        self.assertEqual(self.looks(STORED), {"#302838", "#e8ecea", "#3a6b46", "#3d3b7e", "#9c484b",
                                              "#d0be47", "#b16a49"})

    @for_each("red #a01020", "\ufeffRED\t#A01020 \r\n\r\n", "# mine\r red = a01020 # dull",
              "red:\xa0#a01020")
    def test_one_line_changes_one_ink(self, text):
        self.assertEqual(self.looks(self.own(text)) ^ self.looks("/dev/null"),
                         {"#a01020", "#9c484b"})

    @for_each("bwr", "6color", "7color")
    def test_a_paler_ink_is_used_more(self, colors):
        pink = Image.new("RGB", SIZE, (230, 150, 150))
        pale, deep = (pictures.share(self.preview(
            pink, "--colors", colors, "--dither", "diffusion", "--inks",
            self.own(f"white #ffffff\nred {red}")), RED) for red in ("#f08080", "#e01010"))
        self.assertGreater(pale, deep + 0.1)

    @for_each(("\nred", "own:2: expected"), ("red #12345", "six hex digits"),
              ("pink #123456", "'pink' is none of"), ("version 2", "reads version 1"),
              ("red #123456 blue #123456", "expected"), ("white #000000", "too dark"),
              ("r\0e\0d\0", "UTF-8"))
    def test_refused(self, text, words):
        self.assertIn(words, self.tool("preview", "--size", "9x9", "--colors", "7color", "--inks",
                                       self.own(text), "--text", "a", "out.png", code=1))
        self.assertFalse((self.folder / "out.png").exists())

    @for_each(("own", 0, "this glass has no red"), ("missing", 1, "missing"))
    def test_is_named(self, file, code, words):
        self.own("red #9c484b")
        self.assertIn(words, self.tool("preview", "--size", "99x99", "--inks", file, "--text", "a",
                                       "out.png", code=code))
