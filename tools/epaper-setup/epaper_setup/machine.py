# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the firmware would hand to Linux, for a given config.txt."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from . import devicetree, firmware, overrides, sketch
from .devicetree import DAMAGE, Node, Tree
from .firmware import Line, model_filters
from .parameters import bus_of


@dataclass
class Load:
    """A dtoverlay line, and the parameters up to the next. With no name, those of the board."""

    line: Line
    name: str = ""
    parameters: list[tuple[str, Line]] = field(default_factory=list)

    @property
    def words(self) -> list[str]:
        return [word for word, _ in self.parameters]

    @property
    def is_ours(self) -> bool:
        return self.name.startswith("epaper-")


def loads_of(lines: list[Line]) -> list[Load]:
    loads: list[Load] = []
    for line in lines:
        if not line.applies:
            continue
        if line.key in ("dtoverlay", "device_tree_overlay"):
            name, words, *_ = *re.split("[,:]", line.value, maxsplit=1), ""
            loads.append(Load(line, name.strip()))
        elif line.key in ("dtparam", "device_tree_param"):
            loads, words = loads or [Load(line)], line.value
        else:
            continue
        loads[-1].parameters += [(word.strip(), line) for word in words.split(",") if word]
    return loads


@dataclass
class Panel:
    """One of our overlays, as it was applied."""

    load: Load
    node: Node
    # The labels that the overlay needs and the tree lacks.
    missing_labels: list[str]
    # The line that gave its bus chip selects before ours came, or None if the board has them.
    bus_line: Line | None
    bus_was_ready: bool
    # The line that had put a node of the same name on that bus, into which ours was merged.
    namesake: Line | None
    # The parameter behind each further device, such as the buttons, by the name of its node.
    added_by: dict[str, str]


class Machine:
    """Our own overlays come from source, since they may not be in the boot partition yet."""

    def __init__(self, boot: Path, config: bytes, board: str, source: Path) -> None:
        self.boot, self.board, self.source = boot, board, source
        self.lines = firmware.read(boot, config, board)
        self.prefix = firmware.overlay_prefix(boot, self.lines)
        self.loads = loads_of(self.lines)
        self.unreadable: list[Line] = []
        self.tree_file = self.find_tree()
        self.tree = self.read_tree()
        self.panels: list[Panel] = []
        for load in self.loads:
            self.apply(load)

    def shipped_trees(self) -> list[Path]:
        """The firmware's own choice comes before its variants, which have longer names."""
        folder = self.boot / firmware.setting(self.lines, "os_prefix").lstrip("/")
        first = "bcm28" if firmware.setting(self.lines, "upstream_kernel") == "1" else "bcm27"
        return sorted(folder.glob("bcm2*.dtb"),
                      key=lambda path: (not path.name.startswith(first), len(path.name), path))

    def find_tree(self) -> Path | None:
        if named := firmware.setting(self.lines, "device_tree"):
            return self.boot / (firmware.setting(self.lines, "os_prefix") + named).lstrip("/")
        # Some boards boot with the tree of a close relative, as the 3A+ does with the 3B+'s.
        filters = model_filters(self.board)
        boards = {path: devicetree.board_of(path) for path in self.shipped_trees()}
        fitting = [path for path, board in boards.items() if board and board == self.board] + \
            [path for path, board in boards.items() if filters and model_filters(board) == filters]
        return fitting[0] if fitting else None

    def read_tree(self) -> Tree:
        with suppress(OSError, *DAMAGE):
            if self.tree_file:
                return Tree(devicetree.load(self.tree_file))
        return sketch.board("pi5" in model_filters(self.board) or
                            any(load.name.endswith("-pi5") for load in self.loads))

    def chip(self) -> str:
        """As overlay_map.dtb calls it, or nothing if the board is not known."""
        if chips := re.findall(r"brcm,(bcm\d+)", " ".join(self.tree.root.strings("compatible"))):
            return "bcm2835" if re.match("bcm283|bcm270|bcm2710", chips[0]) else str(chips[0])
        filters = model_filters(self.board)
        return {"pi5": "bcm2712", "pi4": "bcm2711"}.get(filters[0], "bcm2835") if filters else ""

    def mapped(self, name: str) -> list[str]:
        """The overlay that overlay_map.dtb puts in its place, and parameters; or none at all."""
        with suppress(OSError, *DAMAGE):
            rows = devicetree.parse((self.boot / f"{self.prefix}overlay_map.dtb").read_bytes())
            if entry := rows.at(name):
                for key in (self.chip(), "renamed"):
                    if key in entry.values:
                        return (entry.string(key) or name).split(",")
                if self.chip() or "deprecated" in entry.values:
                    return []
        return [name]

    def read_overlay(self, load: Load, name: str) -> tuple[Node, list[str]]:
        """Returns it linked, and the labels for lack of which the firmware would skip it."""
        path = self.source / f"{name}.dtbo"
        if not load.is_ours or not path.is_file():
            path = self.boot / f"{self.prefix}{name}.dtbo"
        try:
            overlay = devicetree.load(path)
            missing = self.tree.missing_labels(overlay)
            self.tree.link(overlay)
            return overlay, missing
        except (OSError, *DAMAGE) as error:
            if not isinstance(error, FileNotFoundError):
                self.unreadable.append(load.line)
            # Beside a real tree, a file that is not there is one that the firmware skips.
            if not load.is_ours and (self.tree.is_sketch or load.line in self.unreadable):
                sketch.guess_overlay(self.tree, name, load.words, load.line)
            return Node(""), []

    def apply(self, load: Load) -> None:
        name, *implied = (self.mapped(load.name) or [""]) if load.name else [""]
        overlay, missing = self.read_overlay(load, name) if name else (Node(""), [])
        added_by: dict[str, str] = {}
        for parameter, line in [*((word, load.line) for word in implied), *load.parameters]:
            # The firmware skips a parameter that it cannot use.
            with suppress(*DAMAGE):
                if not overrides.apply_noting_nodes(overlay, parameter, line, added_by):
                    overrides.apply(self.tree.root, parameter, line)

        for node in overlay.walk() if load.is_ours else []:
            if "busy-gpios" in node.values:
                bus = self.tree.node(bus_of(load.words)[:-2])
                ready = bus.at(f"spidev@{node.cell('reg')}") is not None
                namesake = (bus.at(node.name) or Node("")).set_by.get("reg")
                self.panels.append(Panel(load, node, missing, bus.set_by.get("cs-gpios"), ready,
                                         namesake, added_by))
        if not missing and self.tree.apply(overlay, load.line):
            self.tree.export(overlay, list(overlay.child("__exports__").values))
