# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl slideshow, and the commands that are run before the driver has started."""

import os
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from common import pictures

from . import board
from .case import ToolCase

SMALL = "waveshare-1in02"
STORED = Path("/tests/stored/slideshow-v1.ini")


class Slideshow(ToolCase):
    def setUp(self):
        super().setUp()
        self.panel = self.plug(SMALL)
        self.panel.set(interval_s=0)
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = self.home / "my photos"
        self.folder.mkdir()
        self.env = {"HOME": str(self.home), "PATH": os.environ["PATH"]}
        self.pictures = {}

    def add(self, *names):
        for name in names:
            self.pictures[name] = self.panel.picture(len(self.pictures))
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_bytes(pictures.png(self.pictures[name]))

    def on_glass(self):
        glass = self.panel.glass()
        [name] = [name for name, picture in self.pictures.items()
                  if not pictures.difference(glass, picture)]
        return name

    def once(self, *arguments, **options):
        self.said = self.tool("slideshow", self.folder, "--once", "-q", *arguments, env=self.env,
                              **options)
        return self.on_glass()

    def start(self, *arguments):
        program = subprocess.Popen(["epaperctl", "slideshow", self.folder, "-q", *arguments],
                                   env=self.env, stderr=subprocess.DEVNULL)
        self.addCleanup(program.wait)
        self.addCleanup(program.terminate)
        return program

    def test_keeps_its_place_while_files_come_and_go(self):
        odd = os.fsdecode(b" caf\xe9 %41\n#.png")
        self.add("img10.png", "IMG9.png", "trip/a", odd, ".hidden.png")
        (self.folder / "loop").symlink_to(".")
        os.mkfifo(self.folder / "pipe")
        self.assertEqual([self.once(), self.once()], [odd, "IMG9.png"])
        (self.folder / "IMG9.png").unlink()
        self.add("a.png", "img09a.png")
        self.assertEqual([self.once() for _ in range(4)],
                         ["img09a.png", "img10.png", "trip/a", odd])
        self.assertEqual((self.once(), self.said), ("a.png", ""))

    def test_skips_what_is_no_picture(self):
        self.add("1.png", "2.png", "4.png")
        (self.folder / "2.png").write_bytes((self.folder / "2.png").read_bytes()[:60])
        (self.folder / "3.txt").touch()
        self.assertEqual([self.once(), self.once()], ["1.png", "4.png"])
        self.assertRegex(self.said, r"(?s)skipping .*2\.png.*skipping .*3\.txt")
        for name in ("1.png", "4.png"):
            (self.folder / name).unlink()
        self.assertEqual(self.once(code=4), "4.png")
        self.assertIn("there is no picture in", self.said)

    def test_shuffle_shows_each_once_a_round(self):
        self.add(*"abcd")
        seen = [self.once("--shuffle") for _ in range(8)]
        self.assertEqual([sorted(seen[:4]), sorted(seen[4:])], 2 * [list("abcd")])
        self.assertNotEqual(seen[3], seen[4])

    def test_reads_the_first_format(self):
        """With the stored seed and name, the order is fixed, and is not that of the names."""
        self.add(*"abcdef", "é.png")
        self.once()
        [bookmark] = self.home.glob(".local/state/epaper/*")
        shutil.copy(STORED, bookmark)
        self.assertEqual([self.once("--shuffle") for _ in range(3)], list("bad"))
        bookmark.write_bytes(b"\xff\0")
        self.assertEqual(self.once(), "a")
        self.assertIn("starting at the beginning", self.said)

    def test_a_picture_that_failed_comes_again(self):
        self.add(*"abc")
        self.once()
        with self.panel.card():
            self.assertEqual(self.once(code=5), "a")
        self.assertEqual(self.once(), "b")

    def test_says_when_it_cannot_keep_its_place(self):
        self.add("a")
        self.env["STATE_DIRECTORY"] = "/proc/nowhere"
        self.assertEqual(self.once(code=1), "a")
        self.assertIn("cannot keep my place", self.said)

    def test_keeps_time_and_takes_the_signal(self):
        program = self.start("--every", "1.5m")
        time.sleep(10)
        self.add(*"abc")
        seen = []
        for pause in (75, 50, 40):
            time.sleep(pause)
            seen.append(self.on_glass())
        # The second signal comes during the refresh that the first asked for.
        for pause, name in ((1, None), (20, "a"), (80, "b")):
            if name != "b":
                program.send_signal(signal.SIGUSR1)
            time.sleep(pause)
            seen += [self.on_glass()] if name else []
        self.assertEqual(seen, list("aabab"))

    def test_ten_thousand(self):
        self.add("0.png", "9999.png")
        for number in range(1, 9999):
            os.link(self.folder / "0.png", self.folder / f"{number}.png")
        self.once()
        [bookmark] = self.home.glob(".local/state/epaper/*")
        bookmark.write_text(bookmark.read_text().replace("0.png", "9998.png"))
        self.assertEqual(self.once(), "9999.png")


class AtBoot(ToolCase):
    def timed(self, *arguments, code):
        start = time.monotonic()
        self.tool(*arguments, code=code)
        return round((time.monotonic() - start) / 10) * 10

    def test_waits_only_for_a_panel_in_the_device_tree(self):
        self.assertEqual(self.timed("clear", code=3), 0)
        panel = self.plug(SMALL)
        panel.unbind()
        self.assertEqual([self.timed("list", code=3), self.timed("status", code=3),
                          self.timed("doctor", code=1), self.timed("clear", code=3)], [0, 0, 0, 30])
        program = subprocess.Popen(["epaperctl", "-q", "test-pattern"])
        time.sleep(25)
        panel.bind()
        self.assertEqual((program.wait(), panel.kinds()), (0, ["full"]))
        self.assertEqual(self.timed("-p", "spi0.1", "clear", code=3), 0)

    def test_waits_for_the_second_panel_only_if_it_is_wanted(self):
        self.plug(SMALL)
        self.plug(SMALL, socket=1).unbind()
        self.assertEqual([self.timed("-p", "spi0.0", "set", "burst=2", code=0),
                          self.timed("-p", "spi0.1", "set", "burst=2", code=3)], [0, 30])

    def test_does_not_wait_for_a_disabled_panel(self):
        panel = board.Panel(SMALL)
        self.addCleanup(panel.remove_overlay)
        panel.has_overlay = True
        board.write(board.SIM / "overlay", board.edited_overlay(SMALL, 0, {"status": "disabled"}))
        self.assertEqual(self.timed("clear", code=3), 0)
