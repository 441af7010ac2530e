# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the firmware would hand to Linux, for a given config.txt."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from . import devicetree, firmware, overrides, sketch
from .devicetree import DAMAGE, Node, Tree
from .firmware import Line


@dataclass
class Load:
    """A dtoverlay line, and the parameters up to the next. With no name, those of the board."""

    line: Line
    name: str = ""
    parameters: list[tuple[str, Line]] = field(default_factory=list)

    @property
    def words(self) -> list[str]:
        return [word for word, _ in self.parameters]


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


class Machine:
    """Our own overlays come from source, since they may not be in the boot partition yet."""

    def __init__(self, boot: Path, config: bytes, model: str, source: Path) -> None:
        self.boot, self.model, self.source = boot, model, source
        self.lines = firmware.read(boot, config, model)
        self.prefix = firmware.overlay_prefix(boot, self.lines)
        self.loads = loads_of(self.lines)
        self.unreadable: list[Line] = []
        self.tree = self.board_tree()
        # Each panel's node, and whether its bus was set up when its line came.
        self.panels: list[tuple[Load, Node, bool]] = []
        for load in self.loads:
            self.apply(load)

    def board_tree(self) -> Tree:
        folder = self.boot / firmware.setting(self.lines, "os_prefix").lstrip("/")
        named = firmware.setting(self.lines, "device_tree")
        candidates = [folder / named] if named else \
            sorted(folder.glob("bcm27*.dtb")) if self.model else []
        for path in candidates:
            with suppress(OSError, *DAMAGE):
                root = devicetree.load(path)
                if named or root.string("model") == self.model.partition(" Rev ")[0]:
                    return Tree(root)
        return sketch.board("pi5" in firmware.model_filters(self.model) or
                            any(load.name.endswith("-pi5") for load in self.loads))

    def mapped(self, name: str) -> str:
        """overlay_map.dtb renames some overlays, and picks others by the board."""
        with suppress(OSError, *DAMAGE):
            entry = devicetree.load(self.boot / f"{self.prefix}overlay_map.dtb").child(name)
            chip = self.tree.root.strings("compatible")[-1:] or [""]
            return entry.string(chip[0].removeprefix("brcm,")) or entry.string("renamed") or name
        return name

    def read_overlay(self, load: Load) -> Node:
        path = self.source / f"{load.name}.dtbo"
        if not load.name.startswith("epaper-") or not path.is_file():
            path = self.boot / f"{self.prefix}{self.mapped(load.name)}.dtbo"
        try:
            overlay = devicetree.load(path)
            self.tree.link(overlay)
            return overlay
        except (OSError, *DAMAGE) as error:
            if not isinstance(error, FileNotFoundError):
                self.unreadable.append(load.line)
            if not load.name.startswith("epaper-"):
                sketch.guess_overlay(self.tree, load.name, load.words, load.line)
            return Node("")

    def apply(self, load: Load) -> None:
        overlay = self.read_overlay(load) if load.name else Node("")
        for parameter, line in load.parameters:
            # The firmware skips a parameter that it cannot use.
            with suppress(*DAMAGE):
                if not overrides.apply(overlay, parameter, line):
                    overrides.apply(self.tree.root, parameter, line)

        for node in overlay.walk():
            if load.name.startswith("epaper-") and "busy-gpios" in node.values:
                bus = self.tree.node(node.lineage()[2].string("target-path") or "spi0")
                self.panels.append((load, node, "cs-gpios" in bus.values))
        self.tree.apply(overlay, load.line)
