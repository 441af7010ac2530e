# SPDX-License-Identifier: GPL-2.0-only
"""Which header pins the enabled devices of a tree take."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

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


@dataclass
class Header:
    """The pins that matter in a tree, under the numbers by which the caller wants them."""

    tree: Tree
    # By the controller, and the cells that come before the flags.
    numbers: dict[tuple[Node | None, tuple[int, ...]], int]
    # By the name of a pin group, where only the driver knows its pins.
    groups: dict[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.chips = {controller for controller, _ in self.numbers}

    def pins_on(self, controller: Node | None, cells: list[int]) -> list[int | None]:
        """For a list of pins and their flags that does not name the controller each time."""
        size = max(controller.cell("#gpio-cells", 2), 1) if controller else 2
        return [self.numbers.get((controller, tuple(cells[at:at + size - 1])))
                for at in range(0, len(cells), size)]

    def gpio_list(self, node: Node, name: str) -> list[int | None]:
        """The pins in a property; None for a gap, or for a pin that is not the header's."""
        cells, pins = node.cells(name), list[int | None]()
        while cells:
            controller = self.tree.phandles.get(cells.pop(0))
            count = controller.cell("#gpio-cells", 2) if controller else 0
            pins.append(self.numbers.get((controller, tuple(cells[:count][:-1]))))
            del cells[:count]
        return pins

    def muxed_by(self, node: Node) -> Iterator[tuple[int | None, str]]:
        """The pins in one node of a pin group, and the property that names each."""
        chip = next((each for each in node.lineage() if each in self.chips), None)
        named, numbered = " ".join(node.strings("pins")), node.cells("brcm,pins")
        # Given both, a Pi 5 reads only brcm,pins, and the older models only pins.
        if chip and "rp1" in chip.string("compatible") and "brcm,pins" in node.values:
            named = ""
        for pin in [] if named else numbered:
            yield self.numbers.get((chip, (pin,))), "brcm,pins"
        for number in re.findall(r"gpio(\d+)", named):
            yield self.numbers.get((chip, (int(number),))), "pins"
        # Allwinner's banks from L on belong to a second controller, which counts from 0 again.
        for bank, number in re.findall(r"P([A-Z])(\d+)", named):
            first = "L" if bank >= "L" else "A"
            yield self.numbers.get((chip, (ord(bank) - ord(first), int(number)))), "pins"
        rockchip = node.cells("rockchip,pins")
        for index, pin in zip(rockchip[::4], rockchip[1::4]):
            yield self.numbers.get((self.tree.labelled(f"gpio{index}"), (pin,))), "rockchip,pins"
        for group in node.strings("groups"):
            yield self.groups.get(group), "groups"

    def pins_of(self, node: Node) -> Iterator[tuple[int | None, str, Line | None]]:
        for name in node.values:
            pins: list[int | None] = []
            if name == "gpios" and "gpio-hog" in node.values:
                pins = self.pins_on(node.parent, node.cells(name))
            elif name == "interrupts-extended" or "gpio" in name and GPIO_PROPERTY.fullmatch(name):
                pins = self.gpio_list(node, name)
            elif name == "interrupts" and "interrupt-parent" in node.values:
                pins = self.pins_on(self.tree.phandles.get(node.cell("interrupt-parent")),
                                    node.cells(name))
            elif name == "pinctrl-0":
                groups = filter(None, map(self.tree.phandles.get, node.cells(name)))
                yield from ((pin, name, part.set_by.get(source)) for group in groups
                            for part in group.walk() for pin, source in self.muxed_by(part))
            for pin in pins:
                yield pin, name, None

    def claims(self) -> list[Claim]:
        """A claim's first line that is not None is the one to show."""
        return [Claim(pin, node, name, (node.set_by.get(name), line, *enabled_by(node)))
                for node in self.tree.root.walk(enabled_only=True) if not node.name.startswith("__")
                for pin, name, line in self.pins_of(node) if pin is not None]


def pi_header(tree: Tree) -> Header:
    """By GPIO number, with those that only a Compute Module brings out."""
    gpio = tree.node("gpio")
    return Header(tree, {(gpio, (pin,)): pin for pin in range(60)})


def enabled_by(node: Node) -> tuple[Line | None, ...]:
    return tuple(each.set_by.get("status") for each in node.lineage())
