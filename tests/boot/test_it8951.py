# SPDX-License-Identifier: GPL-2.0-only
"""The IT8951's recordings: first on the simulator alone, then against the driver."""

import functools

from common import pictures, report
from common.report import for_each
from host import replay
from rig import traces

from . import driver
from .vendor_notes import IT8951


@functools.cache
def replayed(recording, mode):
    return replay.replay_words(recording, mode, IT8951[recording])


def last_picture(recording):
    return replay.picture(recording, replayed(recording, "grey")[1][-1][0])


@functools.cache
def drawn():
    return driver.through_the_driver({
        glass: ("it8951", [driver.Frame(last_picture(recording))], {"glass": glass})
        for recording, glass in IT8951.items()})


class Recordings(report.Case):
    def setUp(self):
        if "it8951_6in0" not in traces.recordings():
            self.skipTest("the further recordings are not in TRACES=")

    @for_each(*((recording, mode) for recording in IT8951 for mode in ("grey", "partial")))
    def test_on_the_simulator(self, recording, mode):
        log, checkpoints, answers = replayed(recording, mode)
        self.assertEqual((len(checkpoints), log.violations), (2 + (mode == "partial"), []))
        for file, glass in checkpoints:
            self.assertIsNone(pictures.difference(glass, replay.picture(recording, file)), file)
        # All but the firmware's name.
        self.assertEqual(*([answer[side][:16] + answer[side][48:] for answer in answers]
                           for side in (0, 1)))

    @for_each(*IT8951)
    def test_through_the_driver(self, recording):
        result = drawn()[IT8951[recording]]
        self.assertIsInstance(result, driver.Drawn)
        self.assertIsNone(pictures.difference(result.glass, last_picture(recording)))
        self.assertEqual(result.violations, [])
        self.assertEqual(replay.in_force(result.refreshes[-1][0]),
                         replay.in_force(replayed(recording, "grey")[0].refreshes[-1]))
