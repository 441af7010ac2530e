# SPDX-License-Identifier: GPL-2.0-only
"""A device tree that takes overlays, and remembers which line of config.txt set each property."""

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

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.children:
            yield from node.walk()

    def lineage(self) -> list["Node"]:
        return [self, *(self.parent.lineage() if self.parent else [])]

    def enabled(self) -> bool:
        return all(node.string("status") in ("", "ok", "okay") for node in self.lineage())

    def by_phandle(self, phandle: int) -> "Node | None":
        return next((node for node in self.walk() if node.values.get("phandle") == pack(phandle)),
                    None)


def load(path: Path) -> Node:
    data = path.read_bytes()
    if len(data) < 40 or struct.unpack_from(">I", data, 4)[0] > len(data):
        raise ValueError("it is cut short")
    fdt = libfdt.Fdt(data)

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


def shift_references(node: Node, fixups: Node, delta: int) -> None:
    for name in fixups.values:
        for offset in fixups.cells(name):
            [phandle] = struct.unpack_from(">I", node.values[name], offset)
            node.patch(name, offset, pack(phandle + delta))
    for child in fixups.children:
        shift_references(node.child(child.name), child, delta)


def merge(target: Node, source: Node, line: Line | None) -> None:
    for name, value in source.values.items():
        target.set(name, value, line)
    for child in source.children:
        merge(target.child(child.name), child, line)


class Tree:
    """A board's tree. An unknown label gets an empty node, since the board may be a sketch."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.last_phandle = max(node.cell("phandle") for node in root.walk())
        symbols = root.child("__symbols__")
        self.labels = {label: node for label in symbols.values
                       if (node := root.at(symbols.string(label)))}

    def node(self, label: str) -> Node:
        if label not in self.labels:
            self.labels[label] = self.root.child(label)
        return self.labels[label]

    def phandle(self, label: str) -> int:
        node = self.node(label)
        if "phandle" not in node.values:
            self.last_phandle += 1
            node.values["phandle"] = pack(self.last_phandle)
        return node.cell("phandle")

    def find(self, path: str) -> Node | None:
        alias, _, rest = path.partition("/")
        start = self.labels.get(alias) if alias else self.root
        if target := self.root.child("aliases").string(alias):
            start = self.root.at(target)
        return start.at(rest) if start else None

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

    def apply(self, overlay: Node, line: Line) -> None:
        """Merges a linked overlay. Fragments that patch its own nodes go first."""
        fragments = [(node, content) for node in overlay.children
                     if (content := node.at("__overlay__"))]
        for root in (overlay, self.root):
            for fragment, content in fragments:
                target = root.by_phandle(fragment.cell("target"))
                if path := fragment.string("target-path"):
                    target = self.find(path) if root is self.root else None
                if target and content not in target.lineage():
                    values = {key: value for key, value in content.values.items()
                              if key != "phandle"}
                    merge(target, Node("", None, values, content.children), line)
