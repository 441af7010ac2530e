# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's recordings: first on the simulator alone, then against the driver."""

import functools

from PIL import Image

from common import pictures, report
from common.report import for_each
from rig import build, traces

from . import replay
from . import vendor_notes as notes

GIVEN = "epd7in5" in traces.recordings()
NAMES = [line.split()[0] for line in build.output("scripts/list-panels").splitlines()]

# The vendor's names for its modes: our name for the waveform, and the setting that picks it.
MODES = {"full": ("full", "auto"), "fast": ("quick", "fast"), "partial": ("fast", "fast"),
         "grey": ("gray", "gray")}


def cases():
    """Without the recordings, one case a panel stands for what is skipped."""
    for name in NAMES:
        recording = notes.recording_of(name)
        for mode in MODES if recording else []:
            if traces.text(recording, mode) if GIVEN else mode == "full":
                if mode == "full" or name not in notes.TWINS:
                    yield name, mode


def load_picture(name, file):
    """The recordings draw yellow as red."""
    picture = replay.picture(notes.recording_of(name), file)
    if name in notes.YELLOW:
        red, green, blue = picture.split()
        picture = Image.merge("RGB", (red, red, blue))
    return picture


@functools.cache
def replayed(name, mode):
    recording = notes.recording_of(name)
    survive = notes.SURVIVING_REGISTERS in traces.text(recording, mode)
    return replay.replay(recording, mode, name, registers_survive_reset=survive,
                         planes_restart=recording in notes.RESTARTING_PLANES)


def files_to_draw(name, mode):
    """The last picture, after the one before it if the last refresh is a differential one."""
    log, checkpoints = replayed(name, mode)
    files = [file for file, _ in checkpoints]
    if (name, mode) == ("waveshare-2in9d", "partial"):
        files.append("picture2.png")  # The recording draws its negative, so has no checkpoint.
    return files[-2:] if log.refreshes[-1]["kind"] == "fast" else files[-1:]


@functools.cache
def drawn():
    return replay.through_the_driver({
        (name, mode): (name, MODES[mode][1],
                       [load_picture(name, file) for file in files_to_draw(name, mode)], {})
        for name, mode in cases()})


class Recordings(report.Case):
    def setUp(self):
        if not GIVEN:
            self.skipTest("no recordings: give their folder as TRACES=")

    def assertShows(self, glass, picture, shift=(0, 0)):
        (dx, dy), (width, height) = shift, picture.size
        self.assertIsNone(pictures.difference(glass.crop((0, 0, width + dx, height + dy)),
                                              picture.crop((-dx, -dy, width, height))))

    def test_every_recording_has_a_panel(self):
        self.assertEqual({path.name for path in traces.recordings()["epd7in5"].parent.glob("epd*")},
                         {notes.recording_of(name) for name in NAMES} - {None})

    @for_each(*cases())
    def test_on_the_simulator(self, name, mode):
        recording = notes.recording_of(name)
        log, checkpoints = replayed(name, mode)
        self.assertTrue(checkpoints)
        for file, glass in checkpoints:
            self.assertShows(glass, load_picture(name, file), notes.SHIFTS.get(recording, (0, 0)))
        slips = notes.SLIPS.get(recording, "") + " " + notes.SLIPS.get(f"{recording}/{mode}", "")
        self.assertEqual(log.rules(), set(slips.split()), log.violations)

    @for_each(*cases())
    def test_through_the_driver(self, name, mode):
        result = drawn()[name, mode]
        self.assertIsInstance(result, replay.Drawn)
        self.assertShows(result.glass, load_picture(name, files_to_draw(name, mode)[-1]))
        self.assertEqual(result.violations, [])

        differing = replay.differences(replay.in_force(result.refreshes[-1]),
                                       replay.in_force(replayed(name, mode)[0].refreshes[-1]))
        short = name.removeprefix("waveshare-")
        listed = notes.departures()
        self.assertEqual(set(differing), listed.get((short, MODES[mode][0]), set()) |
                         listed.get((short, "all"), set()), differing)
