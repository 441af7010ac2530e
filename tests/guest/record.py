# SPDX-License-Identifier: GPL-2.0-only
"""Draws the recordings' pictures through the driver, for host.replay."""

import json
from pathlib import Path

from PIL import Image

from common import pictures, report

from . import board

FOLDER = Path("/tmp/jobs")


def record(number, name, mode, files, options):
    panel = board.Panel(options.pop("glass", name), step_log=1, **options)
    panel.apply_overlay(name)
    panel.set(mode=mode)
    errors = []
    for file in files:
        panel.draw(Image.open(FOLDER / file))
        errors.append(panel.sync_error() or panel.get("error"))
    report.send_file(f"{number}.png", pictures.png(panel.glass()))
    panel.remove_overlay()
    events = panel.read_events()
    report.send_file(f"{number}.json", json.dumps(
        [events.last_refreshes() if events.refreshes else [], events.steps,
         events.violations + list(filter(None, errors))]).encode())


for job in json.loads((FOLDER / "jobs.json").read_text()):
    record(*job)
