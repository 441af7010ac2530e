# SPDX-License-Identifier: GPL-2.0-only
"""Which header pins the enabled devices of a tree take."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from .devicetree import Node, Tree
from .firmware import Line

GPIO_PROPERTY = re.compile(r"(.*[-,])?(?<!nr-)gpios?|gpio-(?!controller|line|res|range|hog)\w+")


@dataclass(frozen=True)
class Claim:
    """A pin, its user and the property that names it, and the lines that made it so."""

    pin: int
    node: Node
    name: str
    lines: tuple[Line | None, ...]


def gpio_list(tree: Tree, node: Node, name: str) -> list[int | None]:
    """The pins in a property; None for a gap, or for a pin that is not the header's."""
    cells, pins = node.cells(name), list[int | None]()
    while cells:
        phandle = cells.pop(0)
        controller = tree.root.by_phandle(phandle) if phandle else None
        count = controller.cell("#gpio-cells", 2) if controller else 0
        pins.append(cells[0] if cells and controller is tree.node("gpio") else None)
        del cells[:count]
    return pins


def group_pins(group: Node) -> Iterator[tuple[int, Line | None]]:
    for node in group.walk():
        for pin in node.cells("brcm,pins"):
            yield pin, node.set_by.get("brcm,pins")
        for pin in map(int, re.findall(r"gpio(\d+)", " ".join(node.strings("pins")))):
            yield pin, node.set_by.get("pins")


def pins_of(tree: Tree, node: Node) -> Iterator[tuple[int | None, str, Line | None]]:
    gpio = tree.node("gpio")
    for name in node.values:
        if name == "gpios" and "gpio-hog" in node.values:
            yield node.cell(name) if node.parent is gpio else None, name, None
        elif GPIO_PROPERTY.fullmatch(name) or name == "interrupts-extended":
            yield from ((pin, name, None) for pin in gpio_list(tree, node, name))
    if node.cell("interrupt-parent") == tree.phandle("gpio"):
        yield from ((pin, "interrupts", None) for pin in node.cells("interrupts")[::2])
    for phandle in node.cells("pinctrl-0"):
        group = tree.root.by_phandle(phandle)
        if group and gpio in group.lineage():
            yield from ((pin, "pinctrl-0", line) for pin, line in group_pins(group))


def enabled_by(node: Node) -> tuple[Line | None, ...]:
    return tuple(each.set_by.get("status") for each in node.lineage())


def claims(tree: Tree) -> list[Claim]:
    """A claim's first line that is not None is the one to show."""
    return [Claim(pin, node, name, (node.set_by.get(name), line, *enabled_by(node)))
            for node in tree.root.walk() if node.enabled() and not node.name.startswith("__")
            for pin, name, line in pins_of(tree, node) if pin is not None]
