# SPDX-License-Identifier: GPL-2.0-only
"""Reads config.txt as the firmware does, by the Raspberry Pi's documentation of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import Problem

# The firmware ignores the rest of a line.
READ_LENGTH = 98

# The model filters that each board answers to, by its root compatible after "raspberrypi,".
# The Compute Modules 3 and 3+ share one, so a filter with a question mark may or may not hold.
MODELS = {
    **dict.fromkeys(("model-a", "model-a-plus", "model-b", "model-b-i2c0", "model-b-rev2",
                     "model-b-plus"), "pi1"),
    "model-zero": "pi0", "model-zero-w": "pi0 pi0w", "model-zero-2-w": "pi0 pi0w pi02",
    "2-model-b": "pi2", "2-model-b-rev2": "pi2", "3-model-b": "pi3", "3-model-a-plus": "pi3 pi3+",
    "3-model-b-plus": "pi3 pi3+", "4-model-b": "pi4", "400": "pi4 pi400", "5-model-b": "pi5",
    "500": "pi5 pi500", "compute-module": "pi1 cm1", "0-compute-module": "pi0 pi02 cm0",
    "3-compute-module": "pi3 cm3 pi3+? cm3+?", "4-compute-module": "pi4 cm4",
    "4-compute-module-s": "pi4 cm4s", "5-compute-module": "pi5 cm5",
}


@dataclass(frozen=True)
class Line:
    """A line without its comment. If it is not certain, it holds on some boards or boots only."""

    file: str
    number: int
    text: str
    section: str
    applies: bool
    certain: bool

    @property
    def key(self) -> str:
        return re.split(r"[=\s]", self.text)[0]

    @property
    def value(self) -> str:
        return self.text[len(self.key) + 1:READ_LENGTH].strip()

    def __str__(self) -> str:
        under = "" if self.certain else f" under {self.section}"
        return f"{self.file} line {self.number}{under}, '{self.text}',"


def model_filters(board: str) -> list[str]:
    """Empty if the board is no Raspberry Pi that we know."""
    maker, _, model = board.partition(",")
    return MODELS.get(model, "").split() if maker == "raspberrypi" else []


class Filters:
    """The sections in force. One replaces another of its kind, and the kinds combine."""

    def __init__(self, board: str) -> None:
        self.board = model_filters(board)
        # For each kind, its text and whether it holds; None if that cannot be told from here.
        self.active: dict[str, tuple[str, bool | None]] = {}

    def enter(self, text: str) -> None:
        name = text[1:].partition("]")[0].lower()
        if name == "all":
            self.active.clear()
        elif re.match(r"(pi|cm)\d", name):
            known = self.board and f"{name}?" not in self.board
            self.active["model"] = text, name in self.board if known else None
        elif name in ("none", "tryboot"):
            self.active[name] = text, False
        else:
            self.active[re.split("[=:]|(?<=^0x)", name)[0]] = text, None

    def line(self, file: str, number: int, text: str) -> Line:
        verdicts = [holds for _, holds in self.active.values()]
        return Line(file, number, text, "".join(name for name, _ in self.active.values()),
                    False not in verdicts, None not in verdicts)


def read_file(boot: Path, files: list[str], data: bytes, filters: Filters) -> Iterator[Line]:
    for number, raw in enumerate(data.removeprefix(b"\xef\xbb\xbf").splitlines(), 1):
        text = raw.partition(b"#")[0].decode(errors="replace").strip()
        if text.startswith("["):
            filters.enter(text)
        elif text:
            line = filters.line(files[-1], number, text)
            yield line
            name = line.value.lstrip("/")
            if line.key == "include" and line.applies and name not in files and \
                    (boot / name).is_file():
                yield from read_file(boot, [*files, name], (boot / name).read_bytes(), filters)


def read(boot: Path, config: bytes, board: str) -> list[Line]:
    """Every line, in the firmware's order, with those of included files."""
    return list(read_file(boot, ["config.txt"], config, Filters(board)))


def setting(lines: list[Line], key: str, default: str = "") -> str:
    """A value that is certain outranks one that is not."""
    found = [line for line in lines if line.key == key and line.applies]
    return sorted(found, key=lambda line: line.certain)[-1].value if found else default


def overlay_prefix(boot: Path, lines: list[Line]) -> str:
    """What goes before NAME.dtbo, from the top of the boot partition."""
    prefix = setting(lines, "overlay_prefix", "overlays/")
    prefixed = (setting(lines, "os_prefix") + prefix).lstrip("/")
    if not prefix.startswith("/") and (boot / f"{prefixed}README").exists():
        prefix = prefixed
    if ".." in prefix.split("/") or "\0" in prefix:
        raise Problem(f"config.txt puts the overlays at {prefix!r}, outside the boot partition")
    return prefix.lstrip("/")


def waiting_prefixes(boot: Path, lines: list[Line]) -> list[str]:
    """As overlay_prefix(), for a kernel that waits under [tryboot] for its first boot."""
    folders = [line.value.lstrip("/") for line in lines
               if line.key == "os_prefix" and "[tryboot]" in line.section.lower()]
    return [f"{folder}overlays/" for folder in folders if ".." not in folder.split("/") and
            (boot / f"{folder}overlays/README").exists() and any((boot / folder).glob("*.dtb"))]


def check_quotes(lines: list[Line]) -> None:
    """To the firmware a quote is a part of the name or value."""
    ours = False
    for line in lines:
        if line.key == "dtoverlay":
            ours = bool(re.match(r"\W*epaper-", line.value))
        if ours and line.applies and line.key in ("dtoverlay", "dtparam") and \
                re.search("[\"'`\u2018\u2019\u201c\u201d]", line.text):
            raise Problem(f"{line} has quotes, which the firmware does not understand; remove them")
