# SPDX-License-Identifier: GPL-2.0-only
"""Draws the vendor's pictures through the driver, for host.test_vendor to compare."""

import json
from pathlib import Path

from PIL import Image

from common import pictures, report

from . import board

FOLDER = Path("/tmp/vendor")


def record(name, mode, files):
    panel = board.Panel(name)
    panel.apply_overlay(name)
    panel.set(mode=mode)
    for file in files:
        panel.show(Image.open(FOLDER / file))
    report.send_file(f"{name}.{files[-1]}", pictures.png(panel.glass()))
    panel.remove_overlay()
    events = panel.read_events()
    report.send_file(f"{name}.{files[-1]}.json",
                     json.dumps([events.refreshes[-1], events.violations]).encode())


for job in json.loads((FOLDER / "jobs.json").read_text()):
    record(*job)
