# SPDX-License-Identifier: GPL-2.0-only
"""Scenarios that end the machine. boot.test_power_off reads the simulator's last words."""

import os
import sys
import time
import zlib

from common import pictures

from . import board


def expect(panel, picture, refreshes):
    palette = {color: ink for ink, color in enumerate(pictures.INKS)}
    # An IT8951 first clears its glass.
    refreshes += panel.get("panel") == "it8951" and bool(picture)
    glass = zlib.crc32(bytes(palette[pixel] for pixel in picture.getdata())) if picture else "any"
    print(f"@@ expect glass={glass} refreshes={refreshes} now={panel.report()['now']}", flush=True)


def main(name, scenario, command):
    board.load_board("pi_shutdown=1" if scenario.endswith("pi") else "pi_shutdown=0")
    panel = board.Panel(name, stick_in_refresh=scenario == "stuck-later", stuck=scenario == "stuck")
    panel.load_driver()
    first, last = panel.picture(1), panel.picture(2)
    with panel.card() as card:
        card.show(first)

    if scenario == "once":
        time.sleep(60)
        expect(panel, first, 1)
    elif scenario.startswith("stuck"):
        time.sleep(1)
        expect(panel, None, int(scenario == "stuck-later"))
    else:
        panel.set(burst=1, interval_s=86400, mode="full")
        panel.wait_for("refreshing")
        if scenario.startswith("clear"):
            panel.set(on_shutdown="clear", invert=1)
        blank = pictures.with_box(last, (0, 0, *last.size), pictures.WHITE)
        expect(panel, blank if scenario.startswith("clear") else last, 2)
        panel.draw(last)
    os.execvp(command, [command, "-f"])


if __name__ == "__main__":
    main(*sys.argv[1:])
