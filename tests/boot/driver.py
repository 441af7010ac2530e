# SPDX-License-Identifier: GPL-2.0-only
"""Draws pictures through the driver, to set the result beside a recording."""

import json
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from common import pictures
from rig import build, machine


@dataclass
class Frame:
    """A picture to draw, the mode setting to draw it in, and whether to insist on a flash."""

    picture: Image.Image
    mode: str = "auto"
    flash: bool = False


@dataclass
class Drawn:
    """What the driver made of one job."""

    glass: Image.Image
    # For each frame, the last refresh of each chip.
    refreshes: list
    steps: list
    violations: list


def result(run, number):
    """A Drawn, or a text that says what went wrong."""
    if run.trouble() or f"{number}.json" not in run.files:
        return run.trouble() or run.console[-2000:]
    size, *logs = json.loads(zlib.decompress(run.files[f"{number}.json"]))
    return Drawn(pictures.from_inks(tuple(size), zlib.decompress(run.files[f"{number}.inks"])),
                 *logs)


def through_the_driver(jobs):
    """One boot draws all of {key: (panel, frames, board.Panel's options)}."""
    with tempfile.TemporaryDirectory() as scratch:
        listed = []
        for number, (name, frames, options) in enumerate(jobs.values()):
            steps = [(f"{number}-{index}", frame.mode, frame.flash)
                     for index, frame in enumerate(frames)]
            for (file, _, _), frame in zip(steps, frames):
                pixels = frame.picture.tobytes("raw", "BGRX")
                Path(scratch, file).write_bytes(zlib.compress(pixels, 1))
            listed.append([number, name, steps, options])
        Path(scratch, "jobs.json").write_text(json.dumps(listed))
        run = machine.boot(build.built(), "guest.record", files={"/tmp/jobs": Path(scratch)},
                           limit_s=3000)
    return {key: result(run, number) for number, key in enumerate(jobs)}
