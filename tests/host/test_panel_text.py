# SPDX-License-Identifier: GPL-2.0-only
"""epaper-waveform with texts that start "like PANEL". The guest's tests load the results."""

import subprocess
import sys
import tempfile
from pathlib import Path

from common import catalogue, report
from common.report import for_each
from rig.build import ROOT

sys.path += [str(ROOT / "tools/epaper-waveform"), str(ROOT / "tools/epaper-setup")]
from epaper_waveform import Mistakes, lines, printing, reading, records, version2  # noqa: E402
from epaper_waveform.main import compile_text  # noqa: E402

V4, RED, FLASH = "waveshare-2in13-v4", "waveshare-2in13b-v3", "waveshare-7in5-v1"


def body(text):
    return compile_text(text.encode())[24:-4]


class Printing(report.Case):
    def test_text_of_each_panel_says_all_that_its_record_does(self):
        """Read on top of a blank panel, so that "like" can lend nothing."""
        names = [name for name in catalogue.RECORDS
                 if name != "it8951" and records.table()["panels"][name]["controllers"] == 1]
        self.assertGreater(len(names), 150)
        for name in names:
            panel = records.find_panel(name)
            blank = records.Panel(name, panel.controller, {"init": [], "closing": []},
                                  {kind: records.Waveform() for kind in records.KINDS})
            reader, text = reading.Reader(blank, 1), printing.as_text(panel)
            self.assertEqual(lines.read_each(lines.split(text.encode())[1:], reader.read), [], name)
            self.assertEqual(reader.panel, panel)
            self.assertEqual(body(text), version2.encode(panel), name)
            self.assertEqual(body(f"like {name}"), version2.encode(panel), name)


class Reading(report.Case):
    @for_each(("adafruit-2in13-ssd1680", "offset 8", "offset 0 0", "offset 8 0"),
              (V4, "invert black", "planes white none", "planes not-white none"),
              (RED, "invert red", "not-black not-accent", "not-black accent"),
              (RED, "full 9000", "full 16788", "full 9000"))
    def test_short_text_means_the_long_one(self, name, short, old, new):
        text = printing.as_text(records.find_panel(name))
        self.assertIn(old, text)
        text = text.replace(old, new)
        if short == "invert black":
            text = text.replace("planes white old-white", "planes not-white old-not-white")
        self.assertEqual(body(f"like {name}\n{short}"), body(text))
        self.assertNotEqual(body(f"like {name}"), body(text))

    @for_each((V4, "size 128 296", "01 00 00 03 00 27 01 00"),
              (V4, "offset 0 8", "01 00 00 03 00 01 01 00"),
              (RED, "size 122 250", "61 00 00 03 00 80 00 fa"),
              ("waveshare-2in66g", "size 122 250", "61 00 00 04 00 00 80 00 fa"))
    def test_controller_is_told_a_new_size(self, name, line, step):
        self.assertIn(bytes.fromhex(step), body(f"like {name}\n{line}"))

    def mistakes(self, text):
        with self.assertRaises(Mistakes) as caught:
            body(text)
        return caught.exception.found

    @for_each((V4, "offset 4", "multiple of 8"), (V4, "offset 56", "beyond the ssd1680's RAM"),
              (V4, "ofset 8", "did you mean 'offset'"), (V4, "size 122", "two values"),
              (V4, "size 200 250", "beyond"), (V4, "size 8 8", "from 64"),
              (V4, "mirror-x\nmirror-x yes|", "has 'mirror-x' already"),
              (V4, "inks 7color", "bw or bwr or bwy"), (V4, "inks bwr", "plane of its own"),
              (V4, "invert red", "no red"), (V4, "window yes", "no 'window'"),
              (V4, "3c: 05", "belongs to a script"), (V4, "planes white none", "to a refresh"),
              (V4, "init\n30:|", "not allowed on the ssd1680"), (V4, "init\n3c:|", "without bytes"),
              (V4, "init\n3c: 05|\n21 00 80", "lack its colon"),
              (V4, "init\n01: ff 01 00|", "beyond"), (V4, "init\nwait|", "below the command"),
              (V4, "init|\npause 2000\npause 2000", "add up to 3000"),
              (V4, "init" + "\n3c: 05" * 160 + "|", "at most 160"),
              (V4, "size 128 296\ninit\n01: f9 00 00|", "write '01: 27 01 00'"),
              (V4, "size 128 296\ninit\n01: f9 00 01|", "write '01: 27 01 01'"),
              (RED, "size 122 250\ninit\n61: 68 00 d4|\nwait", "write '61: 80 00 fa'"),
              (V4, "full\ntables\n32: 00*70|", "needs 153 bytes"),
              (V4, "full\nload f7|", "would refresh"), (V4, "full none", "number from 1"),
              (V4, "gray", "usual time"), (V4, "gray 3000", "needs 'planes'"),
              (V4, "clean-after 0", "clean-after 20"), (V4, "closing", "no 'closing'"),
              (V4, "controller ssd1680", "already"),
              (RED, "offset 8", "uc8151 has no 'offset'"), (RED, "init\na1:|", "not allowed"),
              (RED, "full\ntables\n04:|", "only in 'init' or 'setup'"),
              (RED, "full\ntables|\n20: 00*44", "lacks table 21 22 23 24"),
              (RED, "full\ntables\n50: 77|", "only in 'init' or 'setup'"),
              (RED, "init\n61: 00 68 00 d4|", "too long"), (V4, "init\n01: ff|", "needs 2 bytes"),
              ("waveshare-7in5-v2", "full\nsetup\n61: 03 20|", "needs 4 bytes"),
              ("waveshare-7in5-v2", "full\nsetup\n65: 00 08 00 00|", "beyond"),
              ("waveshare-2in13d", "init\n04:\nfast|\nsetup\n00: bf", "needs command 50"),
              ("waveshare-2in13-des", "size 128 296", "nothing tells the controller"),
              ("waveshare-1in64g", "size 400 300", "cannot hold"),
              (FLASH, "init\n65: 01|\n60: 22\n65: 00", "'65: 01', 'ab:', '65: 00'"),
              (FLASH, "fast 300", "no fast refresh"), (FLASH, "invert black", "no planes"))
    def test_mistake_has_its_line(self, name, text, message):
        """A bar marks the line, if there are several."""
        line = 2 + text.partition("|")[0].count("\n")
        found = self.mistakes(f"like {name}\n{text.replace('|', '')}")
        self.assertIn(message, " ".join(text for number, text in found if number == line), found)

    def test_every_mistake_is_named_in_one_run(self):
        found = self.mistakes(f"# Mine\nlike {V4}\noffset 3\ninks blue\n\ninit\n2c: 3g\n36:")
        self.assertEqual([number for number, _ in found], [3, 4, 7, 8])

    @for_each(("waveshare-5in79", "several controllers"), ("it8951", "its own flash"),
              ("2in13-v9", V4), ("", "no panel's name"))
    def test_unfit_panel(self, name, message):
        [(number, text)] = self.mistakes(f"\nlike {name}")
        self.assertEqual((number, message in text), (2, True), text)


class Program(report.Case):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_tool(self, *arguments):
        return subprocess.run([ROOT / "tools/epaper-waveform/epaper-waveform", *arguments],
                              cwd=self.folder, text=True, capture_output=True, check=False)

    def test_from_to_file(self):
        text = self.run_tool("--from", "epd2in13_V4").stdout
        (self.folder / "text").write_text(text.replace("\n", "\r\n"), encoding="utf-8-sig")
        self.assertEqual(self.run_tool("text", "file").returncode, 0)
        self.assertEqual((self.folder / "file").read_bytes(), compile_text(f"like {V4}".encode()))
        self.assertIn("finished waveform file", self.run_tool("file", "text").stderr)

    def test_mistake_leaves_the_old_file(self):
        (self.folder / "text").write_text(f"like {V4}\noffset 3\nsize 1\n")
        (self.folder / "file").write_text("old")
        result = self.run_tool("text", "file")
        self.assertRegex(result.stderr, "^epaper-waveform: text: line 2: .*\n.* line 3: .*\n$")
        self.assertEqual((result.returncode, (self.folder / "file").read_text()), (1, "old"))
