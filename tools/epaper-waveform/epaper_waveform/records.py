# SPDX-License-Identifier: GPL-2.0-only
"""The built-in panels and their controllers. The members are those of drivers/include/panel.h."""

import difflib
import functools
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from epaper_setup import Problem, names

PAUSE = 0x100
KINDS = ("full", "quick", "fast", "gray")
PANEL_SCRIPTS, WAVEFORM_SCRIPTS = ("init", "closing"), ("setup", "tables", "boosted")


@dataclass
class Step:
    opcode: int
    data: bytes = b""
    awaited: bool = False
    pause_ms: int = 0
    # Where the text has it; 0 if it comes from the built-in panel.
    line: int = field(default=0, compare=False)


@dataclass
class Waveform:
    ms: int = 0
    slowest_ms: int = 0
    first_plane: int = 0
    second_plane: int = 0
    load: int = 0
    update: int = 0
    spares_accent: int = 0
    unofficial: int = 0
    scripts: dict[str, list[Step]] = field(
        default_factory=lambda: {name: [] for name in WAVEFORM_SCRIPTS})


class Register(NamedTuple):
    opcode: int
    max_len: int
    needed: int
    bare: bool
    early: bool


@dataclass
class Controller:
    name: str
    family: str
    pixel_bits: int
    sources: int
    gates: int
    palettes: int
    load_steps: int
    offset: bool
    window: bool
    fast: bool
    sequences: list[list[Step]]
    # Tables and voltages, and whatever else a script may send.
    registers: dict[int, Register]
    commands: dict[int, Register]


@dataclass
class Panel:
    name: str
    controller: Controller
    scripts: dict[str, list[Step]]
    waveforms: dict[str, Waveform]
    width: int = 0
    height: int = 0
    ram_x: int = 0
    ram_y: int = 0
    ram_width: int = 0
    diagonal: int = 0
    reset_ms: int = 0
    palette: int = 0
    max_celsius: int = 0
    clean_after: int = 0
    window: int = 0
    mirror_x: int = 0
    mirror_y: int = 0
    interleaved: int = 0
    fixed_border: int = 0

    def all_scripts(self) -> Iterator[tuple[str, list[Step]]]:
        """Each with its name, such as "init" or "full tables"."""
        yield from self.scripts.items()
        for kind, waveform in self.waveforms.items():
            for name, script in waveform.scripts.items():
                yield f"{kind} {name}", script


@functools.cache
def table() -> Any:
    """make catalogue wrote it, and left out what is zero or empty."""
    return json.loads(names.read_data("records.json"))


def steps(rows: list[Any]) -> list[Step]:
    return [Step(opcode, bytes.fromhex(data), bool(awaited), ms)
            for opcode, data, awaited, ms in rows]


def find_controller(name: str) -> Controller:
    controllers = table()["controllers"]
    if name not in controllers:
        near = difflib.get_close_matches(name, controllers) or controllers
        raise ValueError(f"{name} is no controller; try {', '.join(near)}")
    row = dict(controllers[name])
    sequences = [steps(row.pop(key)) for key in ("sequences[0]", "sequences[1]")]
    for key in ("registers", "commands"):
        row[key] = {each[0]: Register(*each) for each in row[key]}
    return Controller(name, sequences=list(filter(None, sequences)), **row)


def has_fast_panel(controller: Controller) -> bool:
    return any(isinstance(row, dict) and row["controller"] == controller.name and
               "fast" in row["glass"] for row in table()["panels"].values())


def read_waveform(row: dict[str, Any]) -> Waveform:
    first, second = row.pop("planes", (0, 0))
    scripts = {name: steps(row.pop(name, [])) for name in WAVEFORM_SCRIPTS}
    return Waveform(first_plane=first, second_plane=second, scripts=scripts, **row)


def find_panel(typed: str) -> Panel:
    panels = table()["panels"]
    try:
        name = names.resolve(typed, list(panels))
    except Problem as problem:
        raise ValueError(str(problem)) from None
    # A twin's entry is the name of its record.
    row = panels[panels[name]] if isinstance(panels[name], str) else panels[name]
    controller, glass = find_controller(row["controller"]), dict(row["glass"])
    if row["controllers"] > 1 or not controller.commands:
        raise ValueError(f"a file cannot describe {name}, which " +
                         ("has several controllers" if controller.commands else
                          "keeps all that it needs in its own flash"))
    scripts = {name: steps(glass.pop(name, [])) for name in PANEL_SCRIPTS}
    waveforms = {kind: read_waveform(dict(glass.pop(kind, {}))) for kind in KINDS}
    return Panel(name, controller, scripts, waveforms, **glass)
