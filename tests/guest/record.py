# SPDX-License-Identifier: GPL-2.0-only
"""Draws the recordings' pictures through the driver, for boot.driver.

Pixels come and go raw: decoding and encoding PNG would be the dearest part of an emulated run.
"""

import json
import zlib
from pathlib import Path

from common import report

from . import board

FOLDER = Path("/tmp/jobs")


def record(number, name, frames, options):
    panel = board.Panel(options.pop("glass", name), step_log=1, **options)
    panel.apply_overlay(name)
    errors, refreshes = [], []
    for file, mode, flash in frames:
        panel.set(mode=mode)
        board.write(panel.fbdev, zlib.decompress((FOLDER / file).read_bytes()))
        if flash and refreshes:
            panel.set(refresh=1)
        errors.append(panel.sync_error() or panel.get("error"))
        refreshes.append(panel.events.last_refreshes() if panel.refreshes() else [])
    report.send_file(f"{number}.inks", zlib.compress(panel.inks(), 1))
    state = panel.report()
    panel.remove_overlay()
    events = panel.read_events()
    report.send_file(f"{number}.json", zlib.compress(json.dumps(
        [(state["width"], state["height"]), refreshes, events.steps,
         events.violations + list(filter(None, errors))]).encode(), 1))


for job in json.loads((FOLDER / "jobs.json").read_text()):
    record(*job)
