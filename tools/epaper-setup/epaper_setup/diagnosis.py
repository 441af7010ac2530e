# SPDX-License-Identifier: GPL-2.0-only
"""The part of epaperctl doctor that reads the boot partition."""

from collections.abc import Iterator

from . import firmware
from .conflicts import conflicts
from .machine import Machine
from .partition import LONGEST_PATH

# A verdict, a step and a text. "absent" is a problem only if the kernel has no panel.
Row = tuple[str, str, str]


def why_no_panel(machine: Machine) -> str:
    for line in machine.lines:
        if line.text.startswith("dtoverlay=epaper-"):
            return f"{line} stands under {line.section}; move it under [all]"
    return "it has no dtoverlay=epaper- line; run 'sudo epaper-setup PANEL' and reboot"


def diagnose(machine: Machine) -> Iterator[Row]:
    firmware.check_quotes(machine.lines)
    ours = [load for load in machine.loads if load.is_ours]
    if not ours:
        yield "absent", "config.txt", why_no_panel(machine)
    for load in ours:
        for line in dict.fromkeys([load.line, *(line for _, line in load.parameters)]):
            if len(line.text) > firmware.READ_LENGTH:
                yield "PROBLEM", "config.txt", f"{line} is longer than the firmware reads"
            yield "ok", "config.txt", line.text
        if not load.line.certain:
            yield "absent", "config.txt", f"{load.line} may not apply; move it under [all]"
        path = f"{machine.prefix}{load.name}.dtbo"
        if not (machine.boot / path).is_file():
            yield "PROBLEM", "overlay", \
                f"there is no {machine.boot / path}; check the name, or run 'sudo epaper-setup'"
        if len(path) > LONGEST_PATH:
            yield "absent", "overlay", f"a Pi 5 may read only {LONGEST_PATH} characters of {path}"
        yield "ok", "overlay", str(machine.boot / path)
    for conflict in conflicts(machine):
        yield "absent" if conflict.fatal else "warning", "config.txt", conflict.text
