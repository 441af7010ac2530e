# SPDX-License-Identifier: GPL-2.0-only
"""--from: a built-in panel as a text."""

import itertools
from collections.abc import Iterator

from .records import PAUSE, Controller, Panel, Step, Waveform
from .settings import OF_PANEL, OF_WAVEFORM, Setting

BYTES_A_LINE, COMMENT_COLUMN = 12, 31

PREFACE = """\
# The built-in panel {0}, on the controller {1}. Change what differs on yours:
# a setting or a whole script that you delete stays as it is here. Then run
#   sudo epaper-waveform THIS_FILE /lib/firmware/my-panel.bin
#   sudo epaper-setup --set waveform=my-panel.bin
# and reboot. Wrong voltages or tables can ruin the glass: use those that its vendor published.
like {0}
"""

SECTIONS = {
    "init": "sent after each reset", "closing": "sent once the booster is off",
    "full": "the normal refresh, and its usual time in ms",
    "quick": "a shorter flashing refresh, for mode=fast", "fast": "a refresh without a flash",
    "gray": "a refresh with four greys", "setup": "sent after init",
    "tables": "sent after setup", "boosted": "sent last, with the picture in and the booster on",
}

SOLOMON = {0x01: "last gate (row), and scan order", 0x03: "gate voltage", 0x04: "source voltages",
           0x0c: "booster", 0x18: "temperature sensor", 0x1a: "temperature", 0x21: "RAM options",
           0x2c: "VCOM", 0x32: "waveform table", 0x37: "display options", 0x3c: "border"}
ULTRACHIP = {0x00: "panel setting", 0x01: "supply voltages", 0x04: "power on", 0x06: "booster",
             0x30: "frame rate", 0x50: "border and polarity", 0x61: "resolution", 0x82: "VCOM",
             **{opcode: "waveform table" for opcode in range(0x20, 0x2a)}}


def commented(text: str, comment: str) -> str:
    return f"{text:{COMMENT_COLUMN}} # {comment}" if comment else text


def setting_lines(owner: Panel | Waveform, settings: dict[str, Setting], controller: Controller,
                  indent: str = "") -> Iterator[str]:
    for keyword, setting in settings.items():
        if setting.applies(controller):
            values = (setting.value.show(getattr(owner, name)) for name in setting.members.split())
            yield commented(f"{indent}{keyword} {' '.join(values)}", setting.meaning)


def hexadecimal(data: bytes) -> Iterator[str]:
    for byte, run in itertools.groupby(data):
        count = len(list(run))
        yield from [f"{byte:02x}*{count}"] if count > 5 else [f"{byte:02x}"] * count


def script_lines(name: str, script: list[Step], controller: Controller,
                 indent: str = "") -> Iterator[str]:
    meanings = SOLOMON if controller.family == "ssd16xx" else ULTRACHIP
    if script:
        yield commented(indent + name, SECTIONS[name])
    for step in script:
        if step.opcode == PAUSE:
            yield f"{indent}  pause {step.pause_ms}"
            continue
        words = list(hexadecimal(step.data))
        yield commented(" ".join([f"{indent}  {step.opcode:02x}:", *words[:BYTES_A_LINE]]),
                        meanings.get(step.opcode, ""))
        for start in range(BYTES_A_LINE, len(words), BYTES_A_LINE):
            yield f"{indent}      {' '.join(words[start:start + BYTES_A_LINE])}"
        if step.awaited:
            yield commented(f"{indent}  wait", "until BUSY ends")


def as_text(panel: Panel) -> str:
    controller = panel.controller
    lines = [PREFACE.format(panel.name, controller.name),
             *setting_lines(panel, OF_PANEL, controller)]
    for name, script in panel.scripts.items():
        lines += [""] * bool(script) + list(script_lines(name, script, controller))
    for kind, waveform in panel.waveforms.items():
        lines += ["", commented(f"{kind} {waveform.ms or 'none'}", SECTIONS[kind])]
        if waveform.ms:
            lines += setting_lines(waveform, OF_WAVEFORM, controller, "  ")
            for name, script in waveform.scripts.items():
                lines += script_lines(name, script, controller, "  ")
    return "\n".join(lines) + "\n"
