# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's recordings: first on the simulator alone, then against the driver."""

import functools
import io
import json
import os
import tempfile
from pathlib import Path

from PIL import Image

from common import events, pictures, report
from common.report import for_each
from rig import build, machine

from . import vendor_notes as notes
from .model import Model

TRACES = Path(os.environ["TRACES"]) if os.environ.get("TRACES") else None
NAMES = [line.split()[0] for line in build.output("scripts/list-panels").splitlines()]

# The vendor's names for its modes: our name for the waveform, and the setting that picks it.
MODES = {"full": ("full", "auto"), "fast": ("quick", "fast"), "partial": ("fast", "fast"),
         "grey": ("gray", "gray")}


def cases():
    """Without the recordings, one case a panel stands for what is skipped."""
    for name in NAMES:
        recording = notes.recording_of(name)
        for mode in MODES if recording else []:
            if (TRACES / recording / f"{mode}.trace").exists() if TRACES else mode == "full":
                if mode == "full" or name not in notes.TWINS:
                    yield name, mode


def load_picture(name, file):
    """The recordings draw yellow as red."""
    picture = Image.open(TRACES / notes.recording_of(name) / file).convert("RGB")
    if name in notes.YELLOW:
        red, green, blue = picture.split()
        picture = Image.merge("RGB", (red, red, blue))
    return picture


@functools.cache
def replay(name, mode):
    """Returns the model after the recording, and each checkpoint's file and glass."""
    recording = notes.recording_of(name)
    text = (TRACES / recording / f"{mode}.trace").read_text().split("# board shutdown")[0]
    model = Model(name, registers_survive_reset=notes.SURVIVING_REGISTERS in text,
                  planes_restart=recording in notes.RESTARTING_PLANES)
    checkpoints = []
    for line in text.splitlines():
        kind, _, value = line.partition(" ")
        if kind in "CD":
            model.send(bytes.fromhex(value), kind == "D")
        elif kind == "F":
            checkpoints.append((value, model.glass()))
        elif kind != "#":
            model.play(kind + value)
    return model.read_events(), checkpoints


def files_to_draw(name, mode):
    """The last picture, after the one before it if the last refresh is a differential one."""
    log, checkpoints = replay(name, mode)
    files = [file for file, _ in checkpoints]
    if (name, mode) == ("waveshare-2in9d", "partial"):
        files.append("picture2.png")  # The recording draws its negative, so has no checkpoint.
    return files[-2:] if log.refreshes[-1]["kind"] == "fast" else files[-1:]


def job_name(name, mode, file):
    return f"{notes.recording_of(name)}-{name}-{mode}-{file}"


@functools.cache
def driver_run():
    """One boot draws every case."""
    with tempfile.TemporaryDirectory() as scratch:
        jobs = []
        for name, mode in cases():
            files = files_to_draw(name, mode)
            for file in files:
                load_picture(name, file).save(Path(scratch, job_name(name, mode, file)))
            jobs.append([name, MODES[mode][1], [job_name(name, mode, file) for file in files]])
        Path(scratch, "jobs.json").write_text(json.dumps(jobs))
        return machine.boot(build.built("debug"), "guest.record",
                            files={"/tmp/vendor": Path(scratch)})


def in_force(refresh):
    """What shapes a refresh, without the departures that docs/panels.md lists for all panels."""
    state = {key[1:]: value for key, value in refresh.items() if events.is_register(key)}
    state.pop("3c", None)
    state.pop("18", None)
    if "50" in state:
        interval = bytes.fromhex(state["50"])
        border = 0xf0 if len(interval) == 2 else 0xc0
        state["50"] = (bytes([interval[0] & ~border]) + interval[1:]).hex()
    return state | {"kind": refresh["kind"], "source": refresh["source"]}


class Recordings(report.Case):
    def setUp(self):
        if not TRACES:
            self.skipTest("no recordings: give their folder as TRACES=")

    def assertShows(self, glass, picture, shift=(0, 0)):
        (dx, dy), (width, height) = shift, picture.size
        self.assertIsNone(pictures.difference(glass.crop((0, 0, width + dx, height + dy)),
                                              picture.crop((-dx, -dy, width, height))))

    def test_every_recording_has_a_panel(self):
        self.assertEqual({path.name for path in TRACES.glob("epd*")},
                         {notes.recording_of(name) for name in NAMES} - {None})

    @for_each(*cases())
    def test_on_the_simulator(self, name, mode):
        recording = notes.recording_of(name)
        log, checkpoints = replay(name, mode)
        self.assertTrue(checkpoints)
        for file, glass in checkpoints:
            self.assertShows(glass, load_picture(name, file), notes.SHIFTS.get(recording, (0, 0)))
        slips = notes.SLIPS.get(recording, "") + " " + notes.SLIPS.get(f"{recording}/{mode}", "")
        self.assertEqual(log.rules(), set(slips.split()), log.violations)

    @for_each(*cases())
    def test_through_the_driver(self, name, mode):
        run, file = driver_run(), files_to_draw(name, mode)[-1]
        self.assertEqual(run.trouble(), "")
        key = f"{name}.{job_name(name, mode, file)}"
        self.assertIn(key, run.files, run.console[-2000:])
        self.assertShows(Image.open(io.BytesIO(run.files[key])), load_picture(name, file))
        refresh, violations = json.loads(run.files[f"{key}.json"])
        self.assertEqual(violations, [])

        ours, theirs = in_force(refresh), in_force(replay(name, mode)[0].refreshes[-1])
        differing = {key for key in ours | theirs if ours.get(key) != theirs.get(key)}
        short = name.removeprefix("waveshare-")
        listed = notes.departures()
        self.assertEqual(differing, listed.get((short, MODES[mode][0]), set()) |
                         listed.get((short, "all"), set()),
                         {key: (ours.get(key), theirs.get(key)) for key in differing})
