# SPDX-License-Identifier: GPL-2.0-only
"""The console, with the panel as the only display."""

import time

from common import pictures, report
from common.pictures import WHITE
from common.report import for_each

from . import board
from .case import FAST, PanelCase

CLEAR, SHOW_CURSOR, HIDE_CURSOR = "\033[2J\033[H", "\033[?25h", "\033[?25l"


def say(text):
    board.write("/dev/tty1", text)


def cell(glass, column, row):
    """A character cell, without the rows where the cursor lies."""
    return glass.crop((8 * column, 16 * row, 8 * column + 8, 16 * row + 13))


class Console(PanelCase):
    def setUp(self):
        super().setUp()
        say(CLEAR + SHOW_CURSOR)

    @for_each("wf0154t8", *FAST)
    def test_stays_off_by_default(self, name):
        panel = self.plug(name)
        say("login: ")
        time.sleep(60)
        self.assertEqual(panel.kinds(), [])

        picture = panel.show(panel.picture())
        say("scrolling\n" * 50 + CLEAR)
        board.run("chvt", 2)
        board.run("chvt", 1)
        blank = next(panel.device.glob("graphics/*/blank"))
        board.write(blank, 4)
        self.addCleanup(board.write, blank, 0)
        time.sleep(60)
        board.write(panel.fbdev, bytes(4))
        panel.sync()
        self.assertEqual(panel.kinds(), ["full"])
        self.assertGlass(panel, picture)
        self.assertGlass(panel, panel.show(panel.picture(1)))

    @for_each("wf0154t8", *FAST)
    def test_typing_appears_and_the_cursor_rests(self, name):
        panel = self.plug(name)
        say("X ")
        panel.set(console=1)
        panel.sync()
        for letter in "oX":
            say(letter)
            time.sleep(20)
        glass = panel.glass()
        report.send_file(f"console-{name}.png", pictures.png(glass))
        self.assertGreater(pictures.share(cell(glass, 0, 0), WHITE), 0.1)
        self.assertEqual(pictures.share(cell(glass, 1, 0), WHITE), 0)
        self.assertIsNotNone(pictures.difference(cell(glass, 0, 0), cell(glass, 2, 0)))
        self.assertIsNone(pictures.difference(cell(glass, 0, 0), cell(glass, 3, 0)))

        transfers = panel.report()["transfers"]
        time.sleep(300)
        self.assertEqual(panel.report()["transfers"], transfers)

    def test_cleaning_waits_for_a_pause_in_typing(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(clean_after=3, console=1)
        panel.sync()
        for letter in "abcdefgh":
            say(letter)
            time.sleep(0.7)
        time.sleep(10)
        say("i")
        panel.sync()
        self.assertEqual(panel.kinds(), ["full"] + 8 * ["fast"] + ["full"])

    def test_turns_with_the_panel(self):
        upright = self.plug("wf0154t8")
        say(HIDE_CURSOR + "F1")
        upright.set(console=1)
        upright.sync()
        expected = upright.glass().rotate(-90)
        upright.remove_overlay()
        upright.apply_overlay("wf0154t8", {"rotation": 90})
        upright.set(console=1)
        upright.sync()
        self.assertGreater(pictures.share(expected, WHITE), 0)
        self.assertGlass(upright, expected)
