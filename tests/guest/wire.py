# SPDX-License-Identifier: GPL-2.0-only
"""What a panel is sent in each kind of refresh. As a program, for a kernel without overlays."""

import sys
import time
from pathlib import Path

from common import pictures
from common.pictures import BLACK, DARK, LIGHT, WHITE

from . import board

ON_RECORD = dict(line.split(": ", 1) for line in
                 Path("/tests/stored/wire.txt").read_text().splitlines() if ": " in line)


def on_record(name):
    return {key: value for key, value in ON_RECORD.items() if key.startswith(f"{name} ")}


def steps(panel):
    """Yields the name of each step, its kind of refresh and the picture to show."""
    kinds = panel.get("refresh_kinds").split()
    # The 3.7" has no full waveform but its grey one.
    full = "gray" if panel.get("panel") == "waveshare-3in7" else "full"
    yield "full", full, panel.picture()
    if "quick" in kinds:
        panel.set(mode="fast")
        yield "quick", "full", panel.picture(1)
    # The IT8951 draws a window fast, whatever its inks.
    if "window" in kinds and panel.get("panel") != "it8951":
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


def sent_to(panel, check, name=None):
    name, sent = name or panel.get("panel"), {}
    panel.sync()
    for step, kind, picture in steps(panel):
        check(kind, panel.show(picture))
        sent[f"{name} {step}"] = " ".join(panel.read_events().wire)
        panel.events.wire.clear()
    time.sleep(30)
    return {**sent, f"{name} rest": " ".join(panel.read_events().wire) or "-"}


def main(name):
    board.load_board("max_transfer=1001")
    panel = board.Panel(name, wire_log=1)
    panel.load_driver()
    sent = sent_to(panel, lambda *_: None)
    print("@@ same bytes" if sent == on_record(name) and not panel.events.violations else sent)


if __name__ == "__main__":
    main(sys.argv[1])
