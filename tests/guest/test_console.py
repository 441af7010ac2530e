# SPDX-License-Identifier: GPL-2.0-only
"""The console, with the panel as the only display."""

import time

from PIL import ImageOps

from common import pictures, report
from common.pictures import BLACK, WHITE
from common.report import for_each

from . import board
from .case import FAST, PanelCase

CLEAR, SHOW_CURSOR, HIDE_CURSOR = "\033[2J\033[H", "\033[?25h", "\033[?25l"


def say(text):
    board.write("/dev/tty1", text)


def cell(glass, column, row):
    """A character cell, without the rows where the cursor lies. Small screens get a small font."""
    height = 16 if glass.height >= 400 else 8
    return glass.crop((8 * column, height * row, 8 * column + 8, height * row + height * 7 // 8))


class Console(PanelCase):
    def setUp(self):
        super().setUp()
        say("\033c" + CLEAR + SHOW_CURSOR)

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
        self.assertGreater(pictures.share(cell(glass, 0, 0), BLACK), 0.1)
        self.assertEqual(pictures.share(cell(glass, 1, 0), BLACK), 0)
        self.assertIsNotNone(pictures.difference(cell(glass, 0, 0), cell(glass, 2, 0)))
        self.assertIsNone(pictures.difference(cell(glass, 0, 0), cell(glass, 3, 0)))

        time.sleep(10)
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
        self.assertGreater(pictures.share(expected, BLACK), 0)
        self.assertGlass(upright, expected)

    @for_each(("waveshare-4in2-v2", "mode", "auto"), ("waveshare-4in2-v2", "mode", "gray"),
              ("waveshare-4in2bc", "dither", "ordered"), ("waveshare-4in2c", "threshold", 255),
              ("waveshare-5in65f", "invert", 1))
    def test_every_pair_of_colours_reads(self, name, setting, value):
        panel = self.plug(name)
        panel.set(**{setting: value}, console=1)
        say(HIDE_CURSOR + "".join(
            "".join(f"\033[0;{3 + color // 8 * 6}{color % 8};4{ground}mR" for color in range(16)) +
            "\033[0m\r\n" for ground in range(8)) + "R\033[7mR\033[0m")
        panel.sync()
        glass = panel.glass()
        letter = cell(glass, 0, 8)
        self.assertTrue(0.1 < pictures.share(letter, BLACK) < 0.6)
        self.assertEqual({color for _, color in letter.getcolors()}, {BLACK, WHITE})
        self.assertEqual(cell(glass, 1, 8), ImageOps.invert(letter))
        unreadable = [(color, ground) for color in range(16) for ground in range(8)
                      if cell(glass, color, ground) not in (letter, ImageOps.invert(letter))]
        self.assertEqual(unreadable, [(color, color) for color in range(8)])
        self.assertEqual(pictures.share(glass.crop((200, 0, *glass.size)), WHITE), 1)

    @for_each("0", "31", "30;47", "30;40")
    def test_cursor_shows_on_any_colours(self, colors):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(console=1)
        say(f"\033[{colors}m  \b")
        time.sleep(10)
        self.assertEqual(len(panel.glass().crop((8, 0, 16, 8)).getcolors()), 2)

    @for_each(False, True)
    def test_page_is_white_whatever_invert_says(self, program_drew):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(console=1)
        say(HIDE_CURSOR + "text")
        panel.sync()
        page = panel.glass()
        for invert in (1, 0):
            if program_drew:
                panel.show(panel.picture())
            panel.set(invert=invert)
            panel.sync()
            self.assertGlass(panel, page)
        self.assertTrue(program_drew or panel.kinds() == ["full"])
        self.assertGreater(pictures.share(page, WHITE), 0.95)

        # What setterm --inversescreen on sends.
        say("\033[?5h")
        panel.sync()
        self.assertEqual(cell(panel.glass(), 0, 0), ImageOps.invert(cell(page, 0, 0)))
        self.assertGreater(pictures.share(panel.glass(), BLACK), 0.9)
