# SPDX-License-Identifier: GPL-2.0-only
"""Applies a parameter by its entry in __overrides__, as the Raspberry Pi's documentation has it."""

import re

from .devicetree import Node, active_fragments
from .firmware import Line

NUMBERS = {"y": 1, "yes": 1, "on": 1, "true": 1, "down": 1, "up": 2, "": 0, "n": 0, "no": 0,
           "off": 0, "false": 0}
SIZES = {".": 1, ";": 2, ":": 4, "#": 8}


def number(value: str) -> int:
    return NUMBERS[value] if value in NUMBERS else \
        int(value, 8 if re.fullmatch("0[0-7]+", value) else 0)


class Reader:
    """An entry is a run of cells and strings."""

    def __init__(self, data: bytes) -> None:
        self.data = data

    def cell(self) -> int:
        cell, self.data = self.data[:4], self.data[4:]
        return int.from_bytes(cell, "big")

    def string(self) -> str:
        text, self.data = self.data.split(b"\0", 1)
        return text.decode("latin-1")

    def look_up(self, table: str, key: str) -> str:
        """A table that is not closed goes on after a cell, which is its last key's value."""
        while not table.endswith("}"):
            table += f"{self.cell()},{self.string()}"
        rows = [row.replace("'", "").partition("=") for row in table[:-1].split(",")]
        # The first row without a key is the default. A row without a value gives the key itself.
        matches = [row for row in rows if row[0] == key] + [row for row in rows if not row[0]]
        _, equals, value = matches[0]
        return value if equals else key


def switch_fragments(root: Node, switches: str, value: str) -> None:
    wanted = value not in NUMBERS and not value.isdigit() or bool(number(value))
    for sign, index in re.findall(r"([-+=!])(\d+)", switches):
        fragment = root.at(f"fragment@{index}") or root.child(f"fragment-{index}")
        active = {"+": True, "-": False, "=": wanted, "!": not wanted}[sign]
        for content in fragment.children:
            content.name = "__overlay__" if active else "__dormant__"


def assign(node: Node, name: str, kind: str, value: str, line: Line) -> None:
    if kind in ("?", "!"):
        node.values.pop(name, None)
        if bool(number(value)) == (kind == "?"):
            node.set(name, b"", line)
    elif kind[:1] in SIZES:
        size = SIZES[kind[0]]
        node.patch(name, int(kind[1:]), (number(value) % 256 ** size).to_bytes(size, "big"), line)
        if name == "reg" and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{node.cell('reg'):x}"
    elif name == "name":
        node.name = value
    else:
        if name == "status" and value not in ("okay", "disabled"):
            value = "okay" if number(value) else "disabled"
        node.set(name, value.encode() + b"\0", line)


def apply(root: Node, parameter: str, line: Line) -> bool:
    """Returns False if this tree has no such parameter. A bad value raises one of DAMAGE."""
    key, equals, given = parameter.partition("=")
    entry = root.child("__overrides__").values.get(key)
    reader = Reader(entry or b"")
    while reader.data:
        phandle, target, value = reader.cell(), reader.string(), given if equals else "true"
        if not phandle:
            switch_fragments(root, target, value)
            continue
        [(name, kind, sign, literal)] = re.findall(
            r"(?s)^(.[^.;:#?!\[{=]*)([^{=]*)([{=]?)(.*)$", target)
        if sign == "{":
            value = reader.look_up(literal, value)
        elif sign:
            value = literal or (str(reader.cell()) if kind else reader.string())
        assign(root.by_phandle(phandle) or Node(""), name, kind, value, line)
    return entry is not None


def apply_noting_nodes(overlay: Node, parameter: str, line: Line, added_by: dict[str, str]) -> bool:
    """As apply(). For each node that the parameter brings in, added_by gets the parameter."""
    def nodes() -> set[Node]:
        return {node for _, content in active_fragments(overlay) for node in content.walk()}

    before, known = nodes(), apply(overlay, parameter, line)
    added_by.update({node.name: parameter.partition("=")[0] for node in nodes() - before})
    return known
