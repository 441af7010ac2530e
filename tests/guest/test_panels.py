# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, in every kind of refresh that it has."""

import time
from pathlib import Path

from common import pictures, report
from common.pictures import BLACK, DARK, LIGHT, WHITE
from common.report import for_each

from . import board
from .case import PanelCase

NAMES = sorted(path.stem.removeprefix("epaper-") for path in board.OVERLAYS.glob("*.dtbo"))
ON_RECORD = dict(line.split(": ", 1) for line in
                 Path("/tests/stored/wire.txt").read_text().splitlines() if ": " in line)


class EveryPanel(PanelCase):
    sent = []

    @classmethod
    def tearDownClass(cls):
        report.send_file("wire.txt", "".join(sorted(cls.sent)).encode())

    def steps(self, panel):
        """Yields the name of each step, its kind of refresh and the picture to show."""
        kinds = panel.get("refresh_kinds").split()
        # The 3.7" has no full waveform but its grey one.
        full = "gray" if panel.get("panel") == "waveshare-3in7" else "full"
        yield "full", full, panel.picture()
        if "window" in kinds:
            yield "window", "window", pictures.with_box(panel.picture(), (41, 99, 9, 9))
        if "fast" in kinds:
            panel.set(mode="fast")
            panel.draw(plain := panel.picture(1, mono=True))
            panel.set(refresh=1)
            yield "full-in-mode-fast", full, plain
            spotted = pictures.with_box(plain, (3, 3, 33, 41), WHITE)
            yield "fast", "fast", spotted
            yield "fast-again", "fast", pictures.with_box(spotted, (9, 9, 50, 70), BLACK)
        if "gray" in kinds:
            panel.set(mode="gray")
            yield "gray", "gray", pictures.lopsided(panel.size, [DARK, LIGHT])

    @for_each(*NAMES)
    def test_draws_and_sends_what_is_on_record(self, name):
        panel = self.plug(name, wire_log=1)
        self.assertEqual(panel.get("panel"), name)
        panel.sync()
        sent = {}
        for step, kind, picture in self.steps(panel):
            self.assertGlass(panel, panel.show(picture))
            self.assertEqual(panel.kinds()[-1], kind)
            sent[f"{name} {step}"] = " ".join(panel.events.wire)
            panel.events.wire.clear()
        time.sleep(30)
        sent[f"{name} rest"] = " ".join(panel.read_events().wire) or "-"
        self.sent.extend(f"{key}: {value}\n" for key, value in sent.items())
        self.assertEqual(sent, {key: value for key, value in ON_RECORD.items()
                                if key.startswith(f"{name} ")},
                         "if this is meant, copy build/test/wire.txt to tests/stored/")
