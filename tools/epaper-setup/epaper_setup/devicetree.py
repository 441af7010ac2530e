# SPDX-License-Identifier: GPL-2.0-only
"""A device tree that takes overlays, and remembers which line of the boot file set what."""

import functools
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import libfdt

from .firmware import Line

# What a damaged file can lead to, here and in overrides.py.
DAMAGE = (libfdt.FdtException, LookupError, ValueError, struct.error)


def pack(*cells: int) -> bytes:
    return struct.pack(f">{len(cells)}I", *(cell & 0xffffffff for cell in cells))


@dataclass(eq=False)
class Node:
    name: str
    parent: "Node | None" = None
    values: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    set_by: dict[str, Line | None] = field(default_factory=dict)

    def cells(self, name: str) -> list[int]:
        data = self.values.get(name, b"")
        return list(struct.unpack_from(f">{len(data) // 4}I", data))

    def cell(self, name: str, default: int = 0) -> int:
        return [*self.cells(name), default][0]

    def strings(self, name: str) -> list[str]:
        return self.values.get(name, b"").decode("latin-1").split("\0")[:-1]

    def string(self, name: str) -> str:
        return [*self.strings(name), ""][0]

    def set(self, name: str, value: bytes, line: Line | None) -> None:
        self.values[name], self.set_by[name] = value, line

    def patch(self, name: str, offset: int, data: bytes, line: Line | None = None) -> None:
        old = self.values.get(name, b"").ljust(offset, b"\0")
        self.set(name, old[:offset] + data + old[offset + len(data):], line)

    def child(self, name: str) -> "Node":
        """Creates it if there is none."""
        if not (found := [node for node in self.children if node.name == name]):
            found = [Node(name, self)]
            self.children += found
        return found[0]

    def at(self, path: str) -> "Node | None":
        """As in libfdt, a name may leave its unit address out."""
        name, _, rest = path.strip("/").partition("/")
        if not name:
            return self
        return next((node.at(rest) for node in self.children
                     if name in (node.name, node.name.partition("@")[0])), None)

    def walk(self, enabled_only: bool = False) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            if not enabled_only or node.okay():
                yield node
                waiting += node.children[::-1]

    def copy(self, parent: "Node | None" = None) -> "Node":
        twin = Node(self.name, parent, self.values.copy(), [], self.set_by.copy())
        twin.children = [node.copy(twin) for node in self.children]
        return twin

    def lineage(self) -> list["Node"]:
        return [self, *(self.parent.lineage() if self.parent else [])]

    def okay(self) -> bool:
        return self.values.get("status") in (None, b"", b"ok\0", b"okay\0")

    def enabled(self) -> bool:
        return all(node.okay() for node in self.lineage())

    def by_phandle(self, phandle: int) -> "Node | None":
        wanted = pack(phandle)
        return next((node for node in self.walk() if node.values.get("phandle") == wanted), None)


def open_blob(data: bytes) -> libfdt.Fdt:
    if len(data) < 40 or struct.unpack_from(">I", data, 4)[0] > len(data):
        raise ValueError("it is cut short")
    return libfdt.Fdt(data)


@functools.cache
def board_of(path: Path) -> str:
    """A tree's first root compatible, or nothing if the file cannot be read."""
    try:
        value = bytes(open_blob(path.read_bytes()).getprop(0, "compatible"))
    except (OSError, *DAMAGE):
        return ""
    return value.partition(b"\0")[0].decode("latin-1")


@functools.lru_cache(maxsize=32)
def parse(data: bytes) -> Node:
    """Callers share the result, so they copy it before they change it."""
    fdt = open_blob(data)

    def fill(node: Node, offset: int) -> Node:
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            node.values[found.name] = bytes(found)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            fill(node.child(fdt.get_name(at)), at)
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return fill(Node(""), 0)


def load(path: Path) -> Node:
    return parse(path.read_bytes()).copy()


def shift_references(node: Node, fixups: Node, delta: int) -> None:
    for name in fixups.values:
        for offset in fixups.cells(name):
            [phandle] = struct.unpack_from(">I", node.values[name], offset)
            node.patch(name, offset, pack(phandle + delta))
    for child in fixups.children:
        shift_references(node.child(child.name), child, delta)


def active_fragments(overlay: Node) -> list[tuple[Node, Node]]:
    """Each fragment that is switched on, and its content."""
    return [(node, content) for node in overlay.children if (content := node.at("__overlay__"))]


class Tree:
    """A board's tree. A sketch of one makes up an empty node for each label that it lacks."""

    def __init__(self, root: Node, is_sketch: bool = False) -> None:
        self.root, self.is_sketch = root, is_sketch
        self.phandles = {node.cell("phandle"): node for node in root.walk()
                         if "phandle" in node.values}
        self.last_phandle = max(self.phandles, default=0)
        self.labels: dict[str, Node] = {}

    def labelled(self, label: str) -> Node | None:
        if label not in self.labels:
            path = label if label.startswith("/") else self.root.child("__symbols__").string(label)
            if path and (node := self.root.at(path)):
                self.labels[label] = node
            elif self.is_sketch:
                self.labels[label] = self.root.child(label)
        return self.labels.get(label)

    def node(self, label: str) -> Node:
        """An unknown label gives an empty node that is no part of the tree."""
        return self.labelled(label) or Node(label)

    def phandle(self, label: str) -> int:
        node = self.node(label)
        if "phandle" not in node.values:
            self.last_phandle += 1
            node.values["phandle"] = pack(self.last_phandle)
            self.phandles[self.last_phandle] = node
        return node.cell("phandle")

    def find(self, path: str) -> Node | None:
        alias, _, rest = path.partition("/")
        start = self.labels.get(alias) if alias else self.root
        if target := self.root.child("aliases").string(alias):
            start = self.root.at(target)
        return start.at(rest) if start else None

    def missing_labels(self, overlay: Node) -> list[str]:
        """Any one of these keeps the whole overlay from loading."""
        return [label for label in overlay.child("__fixups__").values if not self.labelled(label)]

    def link(self, overlay: Node) -> None:
        """Gives the overlay phandles of its own, and ours for the labels that it names."""
        delta = self.last_phandle
        for node in overlay.walk():
            if phandle := node.cell("phandle"):
                node.values["phandle"] = pack(phandle + delta)
                self.last_phandle = max(self.last_phandle, phandle + delta)
        shift_references(overlay, overlay.child("__local_fixups__"), delta)
        fixups = overlay.child("__fixups__")
        for label in fixups.values:
            for path, name, offset in (place.split(":") for place in fixups.strings(label)):
                (overlay.at(path) or Node("")).patch(name, int(offset), pack(self.phandle(label)))

    def merge(self, target: Node, source: Node, line: Line | None, is_top: bool = True) -> None:
        for name, value in source.values.items():
            if name == "phandle":
                self.phandles[source.cell(name)] = target
            if name != "phandle" or not is_top:
                target.set(name, value, line)
        for child in source.children:
            self.merge(target.child(child.name), child, line, False)

    def apply(self, overlay: Node, line: Line | None) -> bool:
        """Merges a linked overlay. Like the Pi's firmware, it stops at a target that is missing."""
        outward = []
        for fragment, content in active_fragments(overlay):
            own = None if "target-path" in fragment.values else \
                overlay.by_phandle(fragment.cell("target"))
            if not own:
                outward.append((fragment, content))
            elif content not in own.lineage():
                self.merge(own, content, line)
        for fragment, content in outward:
            path = fragment.string("target-path")
            if target := self.find(path) if path else self.phandles.get(fragment.cell("target")):
                self.merge(target, content, line)
            elif not self.is_sketch:
                return False
        return True

    def export(self, overlay: Node, labels: list[str]) -> None:
        """Lets later overlays use these labels of a merged one."""
        for label in labels:
            source = overlay.at(overlay.child("__symbols__").string(label))
            if source and (node := self.phandles.get(source.cell("phandle"))):
                self.labels[label] = node
