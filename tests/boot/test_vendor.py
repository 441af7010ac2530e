# SPDX-License-Identifier: GPL-2.0-only
"""The vendors' recordings: first on the simulator alone, then against the driver."""

import functools

from PIL import Image

from common import catalogue, pictures, report
from common.report import for_each
from host import replay
from rig import traces

from . import driver
from . import vendor_notes as notes

GIVEN = "epd7in5" in traces.recordings()
NAMES = catalogue.RECORDS

# The vendor's names for its modes: our name for the waveform, and the setting that picks it.
MODES = {"full": ("full", "auto"), "fast": ("quick", "fast"), "partial": ("fast", "fast"),
         "grey": ("gray", "gray")}


def cases():
    """Without the recordings, one case a panel stands for what is skipped."""
    for name in NAMES:
        recording = notes.recording_of(name)
        for mode in MODES if recording else []:
            if traces.text(recording, mode) or mode == "full":
                if mode == "full" or name not in notes.TWINS:
                    yield name, mode


def load_picture(name, file):
    """The recordings draw yellow as red."""
    picture = replay.picture(notes.recording_of(name), file)
    if catalogue.PANELS[name]["colors"] == "bwy":
        red, green, blue = picture.split()
        picture = Image.merge("RGB", (red, red, blue))
    return picture


@functools.cache
def replayed(name, mode):
    recording = notes.recording_of(name)
    survive = notes.SURVIVING_REGISTERS in traces.text(recording, mode)
    return replay.replay(recording, mode, name, recording.startswith(notes.UNAWAITED),
                         registers_survive_reset=survive,
                         planes_restart=recording in notes.RESTARTING_PLANES)


def refreshes_of(name, mode):
    """Each picture that the vendor draws: its file, and the refresh of each chip."""
    log, checkpoints = replayed(name, mode)
    found = [(file, refreshes) for file, _, refreshes in checkpoints]
    if traces.header(notes.recording_of(name), mode, "intended") or \
            (name, mode) == ("waveshare-2in9d", "partial"):
        # The vendor's code fails to show it, so the recording has no checkpoint.
        found.append(("picture2.png", log.last_refreshes()))
    return found


def waveforms(name, mode):
    """Our waveform and mode setting for each of those. Pictures before the last are its base."""
    return [MODES["partial" if refreshes[0]["kind"] == "fast" else "full"]
            for _, refreshes in refreshes_of(name, mode)[:-1]] + [MODES[mode]]


def job(name, mode):
    return name, [driver.Frame(load_picture(name, file), setting, refreshes[0]["kind"] != "fast")
                  for (file, refreshes), (_, setting)
                  in zip(refreshes_of(name, mode), waveforms(name, mode))], {"wire_log": 1}


def differences(name, ours, theirs):
    """Between two refreshes, on any of the panel's chips."""
    differing = {}
    for mine, other in zip(ours, theirs, strict=True):
        differing |= replay.compare(mine, other)
        step = notes.step_before_pause(name)
        if replay.ms_since(step, mine) < replay.ms_since(step, other):
            differing["pause"] = replay.ms_since(step, mine), replay.ms_since(step, other)
    return differing


@functools.cache
def drawn():
    return driver.through_the_driver({(name, mode): job(name, mode) for name, mode in cases()
                                      if notes.recording_of(name) in traces.recordings()})


class Recordings(report.Case):
    def setUp(self):
        if not GIVEN:
            self.skipTest("no recordings: give their folder as TRACES=")

    def need(self, recording):
        if recording not in traces.recordings():
            self.skipTest("the further recordings are not in TRACES=")

    def assertShows(self, glass, picture, shift=(0, 0)):
        (dx, dy), (width, height) = shift, picture.size
        self.assertIsNone(pictures.difference(glass.crop((0, 0, width + dx, height + dy)),
                                              picture.crop((-dx, -dy, width, height))))

    def test_every_recording_has_a_panel(self):
        self.assertEqual({each for each in traces.recordings() if each[0].islower()} -
                         {*map(notes.recording_of, NAMES), *notes.EARLIER, *notes.IT8951}, set())

    @for_each(*notes.EARLIER)
    def test_earlier_recording_on_the_simulator(self, recording):
        self.need(recording)
        log, [(file, glass, _)] = replay.replay(recording, "full", notes.EARLIER[recording])
        self.assertShows(glass, replay.picture(recording, file))
        self.assertEqual(log.violations, [])

    @for_each(*cases())
    def test_on_the_simulator(self, name, mode):
        recording = notes.recording_of(name)
        self.need(recording)
        log, checkpoints = replayed(name, mode)
        self.assertTrue(checkpoints)
        for file, glass, _ in checkpoints:
            self.assertShows(glass, load_picture(name, file), notes.SHIFTS.get(recording, (0, 0)))
        slips = notes.SLIPS.get(recording, "") + " " + notes.SLIPS.get(f"{recording}/{mode}", "")
        self.assertEqual(log.rules(), set(slips.split()), log.violations)

    @for_each(*cases())
    def test_through_the_driver(self, name, mode):
        self.need(notes.recording_of(name))
        result = drawn()[name, mode]
        self.assertIsInstance(result, driver.Drawn)
        theirs = refreshes_of(name, mode)
        self.assertShows(result.glass, load_picture(name, theirs[-1][0]))
        self.assertEqual(result.violations, [])

        *bases, last = [(waveform, differences(name, ours, refreshes))
                        for (waveform, _), ours, (_, refreshes)
                        in zip(waveforms(name, mode), result.refreshes, theirs, strict=True)]
        self.assertEqual(set(last[1]), notes.departures_of(name, last[0]), last)
        for waveform, differing in bases:
            self.assertLessEqual(set(differing), notes.departures_of(name, waveform, "base"),
                                 differing)
