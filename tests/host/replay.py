# SPDX-License-Identifier: GPL-2.0-only
"""Plays a recording on the simulator, and pictures through the driver, to set them side by side."""

import io
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from common import events
from rig import build, machine, traces

from .model import Model


def picture(recording, file):
    return Image.open(traces.recordings()[recording] / file).convert("RGB")


def replay_words(recording, mode, glass):
    """An IT8951's recording, which leaves out preambles and waits. Also returns what was read."""
    model, checkpoints, answers = Model(glass, step_log=1), [], []
    for line in traces.text(recording, mode).splitlines():
        kind, _, value = line.partition(" ")
        if line == "D 1224" or kind == "F":
            model.wait_until_idle()
        if kind in ("C", "D"):
            model.packet("6000" if kind == "C" else "0000", bytes.fromhex(value))
        elif kind == "I":
            answers.append((model.packet("1000", words_to_read=len(value) // 4).hex(), value))
        elif kind == "F":
            checkpoints.append((value, model.glass()))
        elif kind in ("R", "W"):
            model.play(kind + value)
    return model.read_events(), checkpoints, answers


def replay_packets(recording, mode, glass):
    """GxEPD2's recording of an IT8951, which has each preamble and wait."""
    model, checkpoints, reading = Model(glass, hrdy_in_refresh=1, address_preset=1), [], False
    for line in traces.text(recording, mode).splitlines():
        kind, _, value = line.partition(" ")
        if kind == "D":
            reading = value == "1000"
            model.send(bytes.fromhex(value), False)
        elif kind == "+" and reading:
            model.read(len(value) // 2)
        elif kind == "+":
            model.send(bytes.fromhex(value), False, "same")
        elif kind == "B":
            model.await_hrdy()
        elif kind == "F":
            checkpoints.append((value, model.glass()))
        elif kind in ("R", "W"):
            model.play(kind + value)
    return model.read_events(), checkpoints


def replay(recording, mode, glass, unawaited=False, **options):
    """Returns the simulator's events, and each checkpoint's file and glass."""
    # Waveshare's recordings hide their chip selects, but count the calls that make them.
    bytewise = traces.header(recording, mode, "spi_write_calls") == \
        traces.header(recording, mode, "spi_bytes")
    selects = {"C": "one", "D": "each" if bytewise else "one", "E": "each", "+": "same"}
    if traces.header(recording, mode, "dc"):
        selects["D"] = "same"
    model, checkpoints = Model(glass, step_log=1, **options), []
    for line in traces.text(recording, mode).split("# board shutdown")[0].splitlines():
        kind, _, value = line.partition(" ")
        if kind in selects:
            model.send(bytes.fromhex(value), kind != "C", selects[kind])
        elif kind == "S":
            model.chips = sum(1 << int(chip) for chip in value)
        elif kind == "I":
            model.read(len(value) // 2)
        elif kind == "F":
            model.play("B" * unawaited)
            checkpoints.append((value, model.glass()))
        elif kind == "B" or line.startswith("# wait: meant as a B"):
            model.play("B")
            assert kind != "B" or not value or model.busy_pin() == int(value), \
                f"{recording} would wait for ever"
        elif kind not in "#N":
            model.play(kind + value)
    return model.read_events(), checkpoints


@dataclass
class Drawn:
    """What the driver made of one job."""

    glass: Image.Image
    # The last refresh of each chip.
    refreshes: list
    steps: list
    violations: list


def through_the_driver(jobs):
    """One boot draws all of {key: (panel, mode setting, pictures, board.Panel's options)}."""
    with tempfile.TemporaryDirectory() as scratch:
        listed = []
        for number, (name, mode, shown, options) in enumerate(jobs.values()):
            files = [f"{number}-{index}.png" for index in range(len(shown))]
            for file, each in zip(files, shown):
                each.save(Path(scratch, file))
            listed.append([number, name, mode, files, options])
        Path(scratch, "jobs.json").write_text(json.dumps(listed))
        run = machine.boot(build.built("debug"), "guest.record", files={"/tmp/jobs": Path(scratch)},
                           limit_s=3000)
    return {key: run.trouble() or (
        Drawn(Image.open(io.BytesIO(run.files[f"{number}.png"])),
              *json.loads(run.files[f"{number}.json"]))
        if f"{number}.json" in run.files else run.console[-2000:])
        for number, key in enumerate(jobs)}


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


def in_force_on_each(refreshes):
    """The same for each chip of a panel; a value for each, where they differ."""
    states = list(map(in_force, refreshes))
    return {key: values[0] if len(set(values)) == 1 else values
            for key in set().union(*states) for values in [[state.get(key) for state in states]]}


def differences(ours, theirs):
    return {key: (ours.get(key), theirs.get(key)) for key in ours | theirs
            if ours.get(key) != theirs.get(key)}
