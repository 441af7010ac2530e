# SPDX-License-Identifier: GPL-2.0-only
"""Plays a recording on the simulator, and says what shaped each refresh."""

import itertools

from PIL import Image

from common import events
from rig import traces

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
    """Returns the simulator's events, and each checkpoint's file, glass and chips' refreshes."""
    # Waveshare's recordings hide their chip selects, but count the calls that make them.
    bytewise = traces.header(recording, mode, "spi_write_calls") == \
        traces.header(recording, mode, "spi_bytes")
    selects = {"C": "one", "D": "each" if bytewise else "one", "E": "each", "+": "same"}
    if traces.header(recording, mode, "dc"):
        selects["D"] = "same"
    model, checkpoints = Model(glass, step_log=1, wire_log=1, **options), []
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
            checkpoints.append((value, model.glass(), model.read_events().last_refreshes()))
        elif kind == "B" or line.startswith("# wait: meant as a B"):
            model.play("B")
            assert kind != "B" or not value or model.busy_pin() == int(value), \
                f"{recording} would wait for ever"
        elif kind not in "#N":
            model.play(kind + value)
    return model.read_events(), checkpoints


def registers(refresh):
    """Every register that was set, byte for byte. Only a table may lack zeroes at its end."""
    state = {key[1:]: value if len(value) <= 32 else bytes.fromhex(value).rstrip(b"\0").hex()
             for key, value in refresh.items() if events.is_register(key)}
    # A later write need not replace an earlier one: f8 starts with an address, and
    # the controllers with a code for each pixel have banks of registers.
    for opcode in state.keys() & {"f8"} if "planes" in refresh else state:
        writes = [word[3:] for word in refresh["sent"] if word.startswith(f"{opcode}=")]
        state[opcode] = " ".join(value for value, _ in itertools.groupby(writes)) or state[opcode]
    return state


def in_force(refresh):
    """What shapes a refresh. The border's bits are set apart from the rest of their register."""
    state = registers(refresh)
    if "3c" in state:
        state["border"] = state.pop("3c")
    elif "50" in state and "planes" in refresh:
        interval = bytes.fromhex(state["50"])
        border = 0xf0 if len(interval) == 2 else 0xc0
        state["border"] = f"{interval[0] & border:02x}"
        state["50"] = (bytes([interval[0] & ~border]) + interval[1:]).hex()
    # A Solomon update sequence, without the steps that switch the clock and the booster.
    if "22" in state and "00" not in state:
        state["22"] = f"{int(state['22'], 16) & 0x3c:02x}"
    return state | {"kind": refresh["kind"], "source": refresh["source"]}


def differences(ours, theirs):
    return {key: (ours.get(key), theirs.get(key)) for key in ours | theirs
            if ours.get(key) != theirs.get(key)}


def plane_differences(ours, theirs):
    """Sets both RAM planes side by side, for each change of ink that both refreshes made.

    The pictures on the glass are compared too, so this covers every pixel of each plane.
    """
    cases = [set(filter(None, each.get("planes", "").split(","))) for each in (ours, theirs)]
    shared = {case[:2] for case in cases[0]} & {case[:2] for case in cases[1]}
    mine, other = (sorted(case for case in each if case[:2] in shared or not shared)
                   for each in cases)
    return differences({"planes": mine}, {"planes": other})


def compare(ours, theirs):
    """{what: (ours, theirs)} for all that differs between two refreshes of one chip."""
    differing = differences(in_force(ours), in_force(theirs)) | plane_differences(ours, theirs)
    # The departure of all Solomon panels whose vendor chooses an update sequence.
    if differing.get("18") == ("80", None) and "r22" in theirs:
        del differing["18"]
    return differing


def ms_since(step, refresh):
    """From the start of a step to the refresh; 0 if there was no such step."""
    return (refresh["at"] - refresh["step_times"].get(step, refresh["at"])) // 1000
