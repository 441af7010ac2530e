# SPDX-License-Identifier: GPL-2.0-only
"""Fails each SPI transfer of a cycle in turn."""

import time

from common import pictures
from common.report import for_each

from .case import COLOR, EACH_FAMILY, SPOT, PanelCase


class Transfers(PanelCase):
    @for_each(*((name, late) for name in EACH_FAMILY for late in (0, 1)), (COLOR[1], 1))
    def test_each_one_fails_in_turn(self, name, late):
        """Late, the bytes arrive and only the report fails."""
        # A failure between an opcode and its data leaves that command bare.
        self.excused = ("parameters",)
        panel = self.plug(name, fail_late=late)
        panel.set(interval_s=0, clean_after=1000)
        plain = panel.show(panel.picture())
        pair = [pictures.with_box(plain, SPOT), plain]
        before = panel.report()["transfers"]
        panel.show(pair[0])
        time.sleep(30)
        cycle = panel.report()["transfers"] - before
        self.assertGreater(cycle, 10)

        for number in range(1, cycle + 1):
            wanted, old = pair[number % 2], pair[1 - number % 2]
            panel.control(fail_transfer=panel.report()["transfers"] + number)
            panel.draw(wanted)
            panel.wait_for("error")
            self.assertIn("transfer:", panel.get("error"))
            self.assertIn(panel.glass().tobytes(), (old.tobytes(), wanted.tobytes()))
            panel.wait_for("idle")
            self.assertGlass(panel, wanted)
            time.sleep(30)
            self.assertResting(panel)
