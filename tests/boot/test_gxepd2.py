# SPDX-License-Identifier: GPL-2.0-only
"""GxEPD2's recordings, the second witness: first on the simulator, then beside the driver."""

import functools
import itertools

from PIL import ImageOps

from common import pictures, report
from common.catalogue import PANELS, RECORDS
from common.report import for_each
from host import replay
from rig import traces

from . import gxepd2_notes as notes
from . import driver, vendor_notes

GIVEN = "GDEW027W3" in traces.recordings()


def is_modelled(glass):
    one_controller = "controllers" not in traces.text(glass, "full") and \
        "chip selects:" not in traces.text(glass, "full")
    return "GxEPD2" in traces.header(glass, "full", "source") and (
        glass in notes.PAIRS or glass in notes.IT8951 or
        one_controller and notes.MODELLED.search(traces.header(glass, "full", "controller")))


def cases(glasses):
    """Without the recordings, one case a glass stands for what is skipped."""
    return [(glass, mode) for glass in glasses for mode in ("full", "partial")
            if (glass, mode) not in notes.UNMODELLED and
            (traces.text(glass, mode) or (mode == "full" and not GIVEN))]


MODELLED = cases(filter(is_modelled, sorted(traces.recordings())) if GIVEN else notes.PAIRS)
COMPARED = [(glass, mode) for glass, mode in cases(notes.PAIRS)
            if mode == "full" or PANELS[notes.PAIRS[glass][0]]["fast.ms"] != "0"]


@functools.cache
def replayed(glass, mode, planes_after=None):
    if glass in notes.IT8951:
        return replay.replay_packets(glass, mode, notes.IT8951[glass])
    if planes_after is None:
        planes_after = "relies on the controller" in traces.text(glass, mode)
    return replay.replay(glass, mode, notes.PAIRS.get(glass, [glass.lower()])[0],
                         planes_after=planes_after)


def job(glass, mode):
    """GxEPD2's last refresh, and for a full one, as slow as GxEPD2 would still wait for."""
    name, theirs = notes.PAIRS[glass][0], replayed(glass, mode)[0].refreshes[-1]
    shown = [replay.picture(glass, file) for file in
             (["picture.png"] if mode == "full" else ["picture2.png", "picture3.png"])]
    if mode == "partial" and PANELS[name]["colors"] != "bw":
        # Our fast refresh of such glass starts from a picture without the third ink.
        shown = [each.split()[1].convert("RGB") for each in shown]
    wanted = mode == "partial" or (theirs["source"] == "stored-quick" and
                                   PANELS[name]["quick.ms"] != "0")
    slowest = int(traces.header(glass, mode, "busy_timeout_ms")) if mode == "full" else 0
    return (name, [driver.Frame(each, "fast" if wanted else "auto") for each in shown],
            {"refresh_ms": slowest, "wire_log": 1})


@functools.cache
def drawn():
    return driver.through_the_driver({case: job(*case) for case in COMPARED})


def facts(refresh, steps):
    """A refresh, the steps around it, and the level of BUSY that each step was awaited with."""
    names = [name for name, _ in steps]
    start = max(index for index in range(refresh["step"]) if names[index] == "power-on")
    around = names[start:(names + ["power-off"]).index("power-off", refresh["step"]) + 1]
    state = replay.in_force(refresh)
    # The departures of all panels.
    state.pop("border", None)
    state.pop("18", None)
    # Only UltraChip parts have a register 00.
    tables = [state.pop(register, None)
              for register in (("20", "21", "22", "23", "24", "25") if "00" in state else ("32",))]
    return state | {name: level for name, level in steps if name != "sleep"} | {
        "order": [name for name, _ in itertools.groupby(around)], "tables": tables,
        "polarity": refresh["inks"], "scan": refresh["scan"], "size": refresh["size"]}


def differences(glass, mode):
    ours, theirs = drawn()[glass, mode], replayed(glass, mode)[0]
    differing = replay.differences(facts(ours.refreshes[-1][0], ours.steps),
                                   facts(theirs.refreshes[-1], theirs.steps))
    differing |= replay.plane_differences(ours.refreshes[-1][0], theirs.refreshes[-1])
    # The departure of all panels: after a reset GxEPD2 pauses, and we wait for BUSY to be idle.
    idle = 1 - int(traces.header(glass, mode, "busy_level"))
    return {key: values for key, values in differing.items()
            if not (key.endswith("reset") and values == (idle, None))}


class Recordings(report.Case):
    def setUp(self):
        if not GIVEN:
            self.skipTest("no recordings of GxEPD2: give their folder in TRACES=")

    def assertShows(self, glass, checkpoints):
        self.assertTrue(checkpoints)
        for file, shown, *_ in checkpoints:
            expected = replay.picture(glass, file).rotate(180 * (glass in notes.TURNED))
            expected = ImageOps.mirror(expected) if glass in notes.MIRRORED else expected
            self.assertIsNone(pictures.difference(shown, expected), file)

    @for_each(*MODELLED)
    def test_on_the_simulator(self, glass, mode):
        log, checkpoints = replayed(glass, mode)
        self.assertShows(glass, checkpoints)
        slips = notes.SLIPS.get(glass, "") + " " + notes.SLIPS.get(f"{glass}/{mode}", "")
        self.assertEqual(log.rules(), set(slips.split()), log.violations)

    @for_each(*COMPARED)
    def test_beside_the_driver(self, glass, mode):
        result = drawn()[glass, mode]
        self.assertIsInstance(result, driver.Drawn)
        self.assertIsNone(pictures.difference(result.glass, job(glass, mode)[1][-1].picture))
        self.assertEqual(result.violations, [])
        differing = differences(glass, mode)
        self.assertEqual(set(differing), notes.PAIRS[glass][1][mode], differing)
        self.assertEqual(set(differing) - notes.EXPLAINED, set())


class Grades(report.Case):
    def test_count_the_sources_that_agree(self):
        if not GIVEN:
            self.skipTest("no recordings of GxEPD2: give their folder in TRACES=")
        agreeing = {PANELS[name]["record"] for glass, (name, _) in notes.PAIRS.items()
                    if glass not in notes.TURNED and PANELS[name]["evidence"] != "G"}
        self.assertEqual({panel["record"] for panel in PANELS.values() if "2" in panel["evidence"]},
                         agreeing)

    def test_only_grades_c_and_d_are_without_a_recording(self):
        if not GIVEN:
            self.skipTest("no recordings of GxEPD2: give their folder in TRACES=")
        recorded = {name for name, _ in notes.PAIRS.values()} | {"it8951"} | \
            set(filter(vendor_notes.recording_of, PANELS))
        self.assertEqual({name for name in RECORDS if PANELS[name]["evidence"] in "CD"},
                         set(RECORDS) - recorded)
        # These part numbers are known from bb_epaper.
        self.assertEqual(set(PANELS) - set(RECORDS) - recorded,
                         {"gdem037f51", "gdem042f52", "gdep040e01", "gdey0213f52"})
