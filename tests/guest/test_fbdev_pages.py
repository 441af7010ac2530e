# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own options for a second page and for 16 bits, which this module boots with."""

import time

from common.report import for_each

from . import board, fbdev
from .case import PanelCase
from .mixed import MixedCase

PANEL = "waveshare-2in13-v4"


def switch_terminal():
    board.run("chvt", 2)
    board.run("chvt", 1)


class Pages(PanelCase):
    def fact(self, panel, name):
        return next(panel.device.glob(f"graphics/*/{name}")).read_text().strip()

    @for_each(("waveshare-2in13-v4", 90), ("waveshare-2in13b-v4", 270),
              ("waveshare-7in5-v1", 0))
    def test_only_the_visible_page_is_shown(self, name, degrees):
        panel = self.plug(name, {"rotation": degrees})
        width, height = panel.size
        self.assertEqual([self.fact(panel, key) for key in ("virtual_size", "bits_per_pixel")],
                         [f"{width},{2 * height}", "16"])
        with fbdev.Node(panel) as node:
            for turn, hidden in enumerate((1, 0, 1), 1):
                node.draw(panel.picture(turn), hidden, mapped=True)
                time.sleep(60)
                self.assertEqual(len(panel.kinds()), turn - 1)
                node.pan(hidden)
                time.sleep(60)
                self.assertGlass(panel, panel.picture(turn).rotate(-degrees, expand=True))
            node.draw(panel.picture(9))
        # A silenced console pans back, which is not drawing.
        switch_terminal()
        panel.sync()
        self.assertEqual(len(panel.kinds()), 3)

    def test_refused_pan_loses_no_frame(self):
        panel = self.plug("waveshare-7in5-v1")
        with fbdev.Node(panel) as node, panel.card() as card:
            card.show(panel.picture(1))
            node.draw(panel.picture(2))
            time.sleep(60)
            with self.assertRaises(OSError):
                node.pan(1)
        panel.sync()
        self.assertGlass(panel, panel.picture(2))

    @for_each(*((event, request) for event in ("terminal", "suspend")
                for request in (fbdev.PAN, fbdev.PUT_VARIABLES)))
    def test_program_keeps_its_page_through(self, event, request):
        panel = self.plug(PANEL)
        with fbdev.Node(panel) as node:
            picture = node.draw(panel.picture(1), 1)
            node.pan(1, request)
            board.suspend() if event == "suspend" else switch_terminal()
            panel.sync()
            self.assertGlass(panel, picture)
            self.assertEqual(node.visible, 1)
            for seed, page in enumerate((1, 0, 1), 2):
                picture = node.draw(panel.picture(seed), page)
                node.pan(page, request)
                panel.sync()
                self.assertGlass(panel, picture)

    @for_each(*((event, then) for event in ("terminal", "suspend") for then in ("write", "pan")))
    def test_first_page_returns_once_the_program_has_left(self, event, then):
        panel = self.plug(PANEL)
        with fbdev.Node(panel) as node:
            first, second = node.draw(panel.picture(1), 1), panel.picture(2)
            node.pan(1)
            node.draw(second, 0)
        board.suspend() if event == "suspend" else switch_terminal()
        panel.set(threshold=9)
        panel.sync()
        self.assertGlass(panel, first)
        with fbdev.Node(panel) as node:
            node.pan(0) if then == "pan" else board.write(panel.fbdev, bytes(2))
            panel.sync()
            self.assertGlass(panel, second)
            node.pan(1)
            panel.sync()
            self.assertGlass(panel, first)


class Mixed(MixedCase):
    @for_each((PANEL, 3))
    def test_last_frame_is_on_the_glass(self, name, seed):
        self.check_mixed_run(name, seed)
