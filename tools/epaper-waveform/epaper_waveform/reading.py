# SPDX-License-Identifier: GPL-2.0-only
"""Reads the lines after "like PANEL" into a copy of that panel."""

import copy
import difflib
import re

from . import MAX_MS, MAX_PAUSES_MS, lines
from .records import KINDS, PANEL_SCRIPTS, PAUSE, WAVEFORM_SCRIPTS, Panel, Step, Waveform
from .settings import OF_PANEL, OF_WAVEFORM, Setting, Value, choice, has_planes, number

KEYWORDS = [*OF_PANEL, *OF_WAVEFORM, *KINDS, *PANEL_SCRIPTS, *WAVEFORM_SCRIPTS, "invert", "pause",
            "wait"]
INVERTIBLE = choice({"black": 0, "red": 1, "yellow": 1})


def parse_values(keyword: str, words: list[str], value: Value, most: int = 1) -> list[int]:
    values = [each for word in words if (each := value.parse(word)) is not None]
    if not 1 <= len(values) == len(words) <= most:
        raise ValueError(f"'{keyword}' takes {'two values, each ' * (most > 1)}{value.expected}")
    return values


class Reader:
    def __init__(self, base: Panel, like_line: int) -> None:
        self.base, self.panel = base, copy.deepcopy(base)
        # The line of each thing that the text gave, such as "size" or "full planes".
        self.given = {"like": like_line}
        # The refresh and the script that further lines belong to.
        self.kind = ""
        self.script: list[Step] | None = None

    def line_of(self, *names: str) -> int:
        """The first of these that the text gave."""
        return next(self.given[name] for name in (*names, "like") if name in self.given)

    def note(self, name: str, line: int) -> None:
        if name in self.given:
            raise ValueError(f"line {self.given[name]} has '{name}' already")
        self.given[name] = line

    def waveform(self, keyword: str) -> Waveform:
        if not self.kind:
            raise ValueError(f"'{keyword}' belongs to a refresh: put it below a line like 'full'")
        return self.panel.waveforms[self.kind]

    def set(self, owner: Panel | Waveform, keyword: str, setting: Setting,
            words: list[str]) -> None:
        members = setting.members.split()
        if not setting.applies(self.panel.controller):
            raise ValueError(f"the {self.panel.controller.name} has no '{keyword}'")
        values = parse_values(keyword, words, setting.value, len(members))
        # The row of an offset is seldom wanted.
        if len(values) < len(members) and keyword != "offset":
            raise ValueError(f"'{keyword}' takes two values")
        for member, value in zip(members, values):
            setattr(owner, member, value)

    def start_refresh(self, kind: str, line: int, words: list[str]) -> None:
        self.kind, self.script = kind, None
        self.note(kind, line)
        if words == ["none"] and kind != "full":
            self.panel.waveforms[kind], self.kind = Waveform(), ""
        elif words:
            [self.waveform(kind).ms] = parse_values(kind, words, number(1, MAX_MS))
        elif not self.waveform(kind).ms:
            raise ValueError(f"{self.base.name} has no {kind} refresh: give the new one's usual "
                             f"time in ms, as in '{kind} 1500'")

    def start_script(self, name: str, line: int, words: list[str]) -> None:
        self.script = []
        if name in PANEL_SCRIPTS:
            self.kind, self.panel.scripts[name] = "", self.script
        else:
            self.waveform(name).scripts[name] = self.script
        self.note(f"{self.kind} {name}".strip(), line)
        if words:
            raise ValueError(f"'{name}' stands alone; its commands go on the lines below")
        if name in ("closing", "boosted") and self.panel.controller.family != "multicolor":
            raise ValueError(f"the {self.panel.controller.name} has no '{name}' script")

    def add_step(self, keyword: str, line: int, text: str) -> None:
        if self.script is None:
            self.script = []
            raise ValueError("a command belongs to a script: put it below 'init', or below "
                             "'setup' or 'tables' in a refresh")
        if keyword == "pause":
            [ms] = parse_values(keyword, text.split()[1:], number(1, MAX_PAUSES_MS))
            self.script.append(Step(PAUSE, pause_ms=ms, line=line))
        elif keyword == "wait":
            if text != "wait" or not self.script or self.script[-1].opcode == PAUSE:
                raise ValueError("'wait' stands alone, below the command that BUSY follows")
            self.script[-1].awaited = True
        else:
            lines.add_bytes(self.script, line, text)

    def read(self, line: int, text: str) -> None:
        keyword, *words = text.split()
        if keyword in OF_PANEL:
            self.note(keyword, line)
            words = re.split("[x ]+", " ".join(words)) if keyword == "size" else words
            self.set(self.panel, keyword, OF_PANEL[keyword], words)
        elif keyword in OF_WAVEFORM:
            self.set(self.waveform(keyword), keyword, OF_WAVEFORM[keyword], words)
            self.note(f"{self.kind} {keyword}", line)
        elif keyword == "invert":
            if not has_planes(self.panel.controller):
                raise ValueError(f"the {self.panel.controller.name} has no planes to invert")
            [accent] = parse_values(keyword, words, INVERTIBLE)
            self.note("invert accent" if accent else "invert black", line)
        elif keyword in KINDS:
            self.start_refresh(keyword, line, words)
        elif keyword in PANEL_SCRIPTS + WAVEFORM_SCRIPTS:
            self.start_script(keyword, line, words)
        elif keyword in ("like", "controller"):
            raise ValueError(f"line {self.given['like']} names the panel and controller already")
        elif keyword in ("pause", "wait") or not re.match("[a-z_-]{3}", keyword):
            self.add_step(keyword, line, text)
        else:
            near = difflib.get_close_matches(keyword, KEYWORDS, 1)
            raise ValueError(f"{keyword[:20]!r} is no setting; " +
                             (f"did you mean '{near[0]}'?" if near else "--from prints them all"))
