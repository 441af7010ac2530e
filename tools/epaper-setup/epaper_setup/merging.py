# SPDX-License-Identifier: GPL-2.0-only
"""The device tree that the boot script of Armbian or DietPi would hand to Linux."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import libfdt

from . import Conflict, devicetree
from .boards import HEADER_PINS, Board
from .claims import Claim, Header, enabled_by
from .devicetree import DAMAGE, Node, Tree
from .environment import KEY, Environment
from .firmware import Line
from .parameters import SIGNALS, cure_for

NAME = "epaper-drm"
# What the boot scripts add to the tree's size, for all overlays together.
ROOM = 65536
ALL_DROPPED = "so the board would boot with none of its overlays"


def find_tree(folder: Path, env: Environment, compatibles: list[str]) -> Path | None:
    """The one that fdtfile names, or else U-Boot's default, which is taken to be the board's."""
    if named := "".join(env.words("fdtfile")).strip().lstrip("/"):
        # Some scripts add the maker's folder themselves, and some drop it.
        places = [folder / named, *(each / named for each in sorted(folder.glob("*/"))),
                  folder / Path(named).name]
        return next((path for path in places if path.is_file()), None)
    trees = sorted([*folder.glob("*.dtb"), *folder.glob("*/*.dtb")],
                   key=lambda path: (len(path.name), path))
    return next((path for compatible in compatibles for path in trees
                 if devicetree.board_of(path) == compatible), None)


def listed_overlays(boot: Path, tree: Path, env: Environment,
                    ours: bytes | None) -> Iterator[tuple[Line, bytes]]:
    """In the order in which they are applied. Like U-Boot, it skips a file that is missing."""
    prefixes = [*(f"{prefix}-" for prefix in env.words("overlay_prefix")), ""]
    for word in env.words("overlays"):
        paths = [tree.parent / f"overlay/{prefix}{word}.dtbo" for prefix in prefixes]
        for path in [path for path in paths if path.is_file()][:1]:
            yield env.line("overlays", word), path.read_bytes()
    for word in env.words(KEY):
        path = boot / f"overlay-user/{word}.dtbo"
        if word == NAME and ours is not None:
            yield env.line(KEY, word), ours
        elif word != NAME and path.is_file():
            yield env.line(KEY, word), path.read_bytes()


def is_spidev(node: Node) -> bool:
    return node.name.startswith("spidev") or "spidev" in node.string("compatible") or \
        node.string("compatible") == "rohm,dh2228fv"


class Merged:
    """libfdt, which U-Boot uses too, says what applies. Our own tree says who set what."""

    def __init__(self, board: Board, boot: Path, tree_file: Path, env: Environment,
                 ours: bytes | None) -> None:
        self.board, self.tree_file, self.env = board, tree_file, env
        self.our_line = env.line(KEY, NAME)
        self.tree = Tree(devicetree.load(tree_file))
        fdt = devicetree.open_blob(tree_file.read_bytes())
        fdt.resize(fdt.totalsize() + ROOM)
        self.blob = fdt.as_bytearray()
        # Why each overlay that fails does so.
        self.failures = {line: reason for line, data in listed_overlays(boot, tree_file, env, ours)
                         if (reason := self.apply(line, data))}
        self.bus = self.tree.node(board.spi[0])

    def apply(self, line: Line, data: bytes) -> str:
        try:
            overlay = devicetree.parse(data).copy()
        except DAMAGE:
            return "its file is damaged"
        if missing := self.tree.missing_labels(overlay):
            if not self.tree.root.child("__symbols__").values:
                return "the tree was built without symbols"
            return f"the tree has no label {', '.join(missing)}"
        # A merge that fails spoils both of its inputs.
        blob = bytearray(self.blob)
        if error := libfdt.fdt_overlay_apply(blob, bytearray(data)):
            return str(libfdt.fdt_strerror(error))
        self.blob = blob
        with suppress(*DAMAGE):
            self.tree.link(overlay)
            self.tree.apply(overlay, line)
            self.tree.export(overlay, list(overlay.child("__symbols__").values))
        return ""

    def spidevs(self) -> list[str]:
        """Our overlay sets the bus's chip selects, which would leave these with the wrong ones."""
        return [node.name for node in self.bus.children if is_spidev(node) and node.okay()]

    def blame(self, lines: list[Line | None], text: str) -> Conflict:
        others = [line for line in lines if line and line != self.our_line]
        return Conflict(f"{others[0] if others else self.tree_file.name} {text}", True)

    def is_ours(self, node: Node) -> bool:
        return any(each.set_by.get("compatible") == self.our_line for each in node.lineage())

    def on_the_bus(self) -> Iterator[Conflict]:
        later = [line for name in ("status", "pinctrl-0", "cs-gpios")
                 if (line := self.bus.set_by.get(name)) != self.our_line]
        if later:
            yield self.blame(later, "changes the panel's SPI bus after our overlay; remove it")
        for node in self.bus.children:
            if node.okay() and "compatible" in node.values and not self.is_ours(node):
                yield self.blame([*enabled_by(node)[:1], node.set_by.get("compatible")],
                                 f"puts {node.name} on the panel's SPI bus, whose chip selects our "
                                 "overlay sets; switch that off, or adapt --print-overlay")
        # Armbian's fixup script runs after all the overlays.
        key, number = "param_spidev_spi_bus", self.board.spi[0].lstrip("spic") or "0"
        if self.env.words(key) == [number] and any(map(is_spidev, self.bus.children)):
            yield self.blame([self.env.line(key, number)],
                             "puts spidev on the panel's SPI bus; remove that line")

    def on_the_pins(self) -> Iterator[Conflict]:
        numbers = {(self.tree.labelled(label), cells): pin
                   for pin, (label, cells) in self.board.pins.items() if self.tree.labelled(label)}
        claims = Header(self.tree, numbers, self.board.groups()).claims()
        ours: dict[int, Claim] = {}
        for claim in claims:
            if claim.lines[0] == self.our_line and (claim.pin not in ours or claim.name in SIGNALS):
                ours[claim.pin] = claim
        for claim in claims:
            if claim.lines[0] == self.our_line or not (own := ours.get(claim.pin)):
                continue
            is_signal = own.node.parent is self.bus and own.name in SIGNALS
            use = f"the panel's {SIGNALS[own.name][0]}" if is_signal else \
                "a pin of the panel's SPI bus" if own.node is self.bus else \
                f"a pin of {own.node.name}"
            cure = f", or {cure_for(own.name)}" if is_signal and own.name != "select-gpios" else ""
            yield self.blame(list(claim.lines), f"gives header pin {claim.pin} (GPIO "
                             f"{HEADER_PINS.index(claim.pin)} on a Pi), {use}, to "
                             f"{claim.node.name}; switch that off{cure}")

    def conflicts(self) -> list[Conflict]:
        found = [Conflict(f"the panel's overlay does not apply to {self.tree_file} ({reason}), "
                          f"{ALL_DROPPED}; see docs/other-boards.md" if line == self.our_line else
                          f"{line} does not apply to {self.tree_file.name} ({reason}), "
                          f"{ALL_DROPPED}; remove it", True)
                 for line, reason in self.failures.items()]
        if self.our_line not in self.failures:
            found += [*self.on_the_bus(), *self.on_the_pins()]
        return list(dict.fromkeys(found))
