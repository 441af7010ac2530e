# SPDX-License-Identifier: GPL-2.0-only
"""Waveform files of version 2: each cure of docs/mending-a-panel.md, and the kernel's refusals."""

from pathlib import Path

from common import pictures, report
from common.report import for_each

from . import board
from .case import ToolCase
from .panel_files import FIRMWARE, WITH_FILE, FileCase, main, records

Step = records.Step
WAKE = [Step(0x65, b"\1"), Step(0xab), Step(0x65, b"\0")]


class Cures(FileCase, ToolCase):
    def test_stored_file_moves_the_picture_by_8_columns(self):
        FIRMWARE.write_bytes(Path("/tests/stored/waveform-v2.bin").read_bytes())
        panel = self.plug("adafruit-2in13-ssd1680", WITH_FILE, "adafruit-2in13-ssd1680-legacy")
        self.assertGlass(panel, panel.show(panel.picture()))

    def test_the_owners_whole_job(self):
        """With the installed program, and from the symptom on."""
        overlay, glass = "adafruit-2in13-ssd1680", "adafruit-2in13-ssd1680-legacy"
        self.excused = ("ram",)
        panel, text = self.plug(overlay, glass=glass), Path("/tmp/my-panel.txt")
        self.tool("test-pattern")
        self.tool("screenshot", "/tmp/meant.png")
        meant = pictures.Image.open("/tmp/meant.png").convert("RGB")
        report.send_file("test-pattern-shifted.png", pictures.png(panel.glass()))
        self.assertIsNotNone(pictures.difference(panel.glass(), meant))
        panel.remove_overlay()

        tool = "python3", "-S", "/usr/bin/epaper-waveform"
        text.write_text(board.run(*tool, "--from", overlay).replace("offset 0 0", "offset 8 0"))
        board.run(*tool, text, FIRMWARE)
        panel.apply_overlay(overlay, WITH_FILE)
        self.tool("test-pattern")
        self.assertGlass(panel, meant)

    @for_each(("adafruit-2in13-ssd1680-legacy", "adafruit-2in13-ssd1680", "offset 0"),
              ("waveshare-2in13-v2", "adafruit-2in13-ssd1675", "mirror-x no\nmirror-y no"),
              ("waveshare-2in13b-v3", "waveshare-2in9b-v3", "size 128 296"),
              ("gdem0213b74", "gdem029t94", "size 128x296"),
              ("waveshare-2in13bc", "waveshare-2in13c", "inks bwy"),
              ("waveshare-1in64g", "waveshare-2in36g", "size 168 296"),
              ("waveshare-2in13b-v3", "waveshare-2in13b-v3",
               "init\n04:\n00: 0f 89\n61: 68 00 d4\n50: 57\ninvert red"),
              ("waveshare-1in54b-v2", "waveshare-1in54b-v2",
               "invert black\nfull\nsetup\n21: 08 00"))
    def test_line_cures(self, like, glass, line):
        panel = self.plug_with_text(f"like {like}\n{line}", like, glass)
        self.assertGlass(panel, panel.show(panel.picture()))

    @for_each(("waveshare-2in13-v4", "adafruit-2in13-ssd1680", "full"),
              ("adafruit-2in13-ssd1680", "gdem0213b74", "full fast"))
    def test_kinds_of_refresh_are_the_files(self, overlay, like, kinds):
        panel = self.plug_with_text(f"like {like}", overlay, like)
        self.assertEqual(panel.get("refresh_kinds"), kinds)
        with panel.card() as card:
            try:
                card.show(panel.picture(), wish="fast")
            except OSError:
                self.assertEqual(kinds, "full")
            else:
                self.assertEqual(kinds, "full fast")

    @for_each("waveshare-2in13d", "waveshare-2in13-v2", "waveshare-1in54g", "waveshare-7in5-v1")
    def test_printed_panel_sends_what_its_record_sends(self, name):
        self.assertSendsItsRecord(name)


class Refusals(FileCase):
    """The tool would refuse these too, so they are written past its checks."""

    @for_each(("opcode 0xa0", "wf0154t8", {"init": [Step(0xa0)]}),
              ("opcode 0x30", "waveshare-2in13-v4", {"init": [Step(0x30)]}),
              ("opcode 0x90", "waveshare-1in54g", {"closing": [Step(0x90, b"\0")]}),
              ("this late", "waveshare-1in54g", {"closing": [Step(0x04)]}),
              ("opcode 0x65", "waveshare-7in5-v1", {"init": WAKE[:2]}),
              ("opcode 0x65", "waveshare-7in5-v1", {"init": [WAKE[0], Step(0x60, b"\0"), WAKE[2]]}),
              ("opcode 0x65", "waveshare-7in5-v1", {"init": [*WAKE[:2], Step(0x65, b"\1")]}),
              ("cannot take 0 bytes", "waveshare-2in13-v4", {"init": [Step(0x3c)]}),
              ("cannot take 5000 bytes", "wf0154t8", {"init": [Step(0x20, bytes(5000))]}),
              ("0x61 reaches beyond", "wf0154t8", {"init": [Step(0x61, b"\xa8\0\x98")]}),
              ("0x01 reaches beyond", "waveshare-2in13-v4", {"init": [Step(0x01, b"\x28\1\0")]}),
              ("0x65 reaches beyond", "waveshare-7in5-v2", {"init": [Step(0x65, b"\0\10\0\0")]}),
              ("0x65 reaches beyond", "waveshare-1in54g", {"init": [Step(0x65, b"\0\0\0\1")]}),
              ("cannot take 2 bytes", "waveshare-7in5-v2", {"init": [Step(0x61, b"\3\xf8")]}),
              ("cannot take 4 bytes", "wf0154t8", {"init": [Step(0x61, b"\0\x98\0\x98")]}),
              ("cannot take 1 bytes", "waveshare-2in13-v4", {"init": [Step(0x01, b"\xff")]}),
              ("0x50 is not allowed this late", "wf0154t8", {"closing": [Step(0x50, b"\x97")]}),
              ("pauses for over", "wf0154t8", {"init": [Step(0x100, pause_ms=1501)] * 2}),
              ("beyond the RAM", "waveshare-2in13-v4", {"ram_x": 56}),
              ("out of range", "waveshare-2in13d", {"width": 8, "height": 8}),
              ("that width", "waveshare-1in64g", {"ram_width": 400}),
              ("its offset", "waveshare-2in13d", {"ram_x": 8}),
              ("its inks", "waveshare-2in13d", {"palette": 7}),
              ("no such partial", "waveshare-7in5-v1", {"window": 1, "clean_after": 5}))
    def test_refused_whole(self, reason, name, changes):
        record = records.find_panel(name)
        for key, value in changes.items():
            (record.scripts if key in record.scripts else vars(record))[key] = value
        FIRMWARE.write_bytes(main.sealed(2, record.controller, main.version2.encode(record)))
        self.assertRefused(self.plug(name, WITH_FILE), reason)

    @for_each(("waveshare-4in2-v2", "waveshare-5in79", "split panel"),
              ("waveshare-2in13-v4", "waveshare-2in13-v2", "for the controller ssd1680"))
    def test_wrong_overlay(self, like, overlay, reason):
        self.assertRefused(self.plug_with_text(f"like {like}", overlay, overlay), reason)

    def assertRefused(self, panel, reason):
        self.assertFalse(panel.bound())
        self.assertLogged("my-panel.bin is refused", reason)
        self.assertEqual(panel.report()["bytes"], 0)


class WrongRevision(ToolCase):
    def test_short_refresh_is_a_warning(self):
        panel = self.plug("waveshare-2in13-v2", glass="waveshare-2in13-v4")
        for text in self.tool("test-pattern"), self.tool("doctor"):
            self.assertRegex(text, "warning.* another revision: try waveshare-2in13-v4, "
                                   "waveshare-2in13-v3, .*waveshare-2in13-v1")
        self.assertEqual((panel.get("error"), len(panel.refreshes())), ("", 1))

    def test_usual_refresh_is_none(self):
        self.plug("waveshare-2in13-v4")
        self.assertNotIn("revision", self.tool("doctor") + self.tool("test-pattern") +
                         self.tool("doctor"))


class Choosing(ToolCase):
    def test_attached_panel_answers_to_the_vendors_name(self):
        self.plug("waveshare-2in13-v4")
        self.tool("status", "--panel", "epd2in13_V4")
        self.assertIn("none of the panels", self.tool("status", "--panel", "epd7in5", code=3))
        self.assertRegex(self.tool("status", "--panel", "2.13 HAT", code=3),
                         "the nearest are waveshare-2in13-v4, .* here are spi0.0")
