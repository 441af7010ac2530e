# SPDX-License-Identifier: GPL-2.0-only
"""Turns our Raspberry Pi overlays, with their parameters, into overlay source for another board.

U-Boot knows no parameters, so they are applied here, on a sketch of a Pi. Each device that
appears there is then written out with the board's own controllers and pins.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from . import Problem, devicetree, overrides, sketch
from .boards import HEADER_PINS, Board
from .claims import GPIO_PROPERTY
from .devicetree import Node, Tree
from .editor import Entry
from .firmware import Line
from .parameters import SIGNALS, bus_of

ACTIVE_LOW, PULL_UP, BRCM_PULL_UP = 1, 16, 2
# The Pi's GPIOs for the data lines and the clock, and for CE0 and CE1.
BUS_GPIOS, SELECT_GPIOS = (9, 10, 11), (8, 7)
I2C_GPIOS = (2, 3)
OUR_LINE = Line("", 0, "", "", True, True)


def block(head: str, lines: Iterable[str]) -> list[str]:
    return ["", f"{head} {{", *(f"\t{line}" if line else "" for line in lines), "};"]


def literal(name: str, value: bytes) -> str:
    if not value:
        return f"{name};"
    if re.fullmatch(rb"([ !#-\[\]-~]+\0)+", value):
        texts = ", ".join(f'"{text}"' for text in value.decode().split("\0")[:-1])
        return f"{name} = {texts};"
    if len(value) % 4:
        return f"{name} = [{value.hex(' ')}];"
    return f"{name} = <{' '.join(map(str, Node('', None, {name: value}).cells(name)))}>;"


def controller(labels: list[str], lines: list[str]) -> list[str]:
    """Switches an SPI or I2C controller on, with its pin groups."""
    return block(f"&{labels[0]}", [
        "#address-cells = <1>;", "#size-cells = <0>;", 'pinctrl-names = "default";',
        f"pinctrl-0 = {', '.join(f'<&{group}>' for group in labels[1:])};", 'status = "okay";',
        *lines])


def on_a_pi(source: Path, entry: Entry) -> tuple[Tree, dict[str, str]]:
    """A sketch with the panel in it, and the parameter behind each further device."""
    tree, overlay = sketch.board(False), devicetree.load(source / f"epaper-{entry.name}.dtbo")
    tree.link(overlay)
    added_by: dict[str, str] = {}
    for parameter in entry.parameters:
        with suppress(*devicetree.DAMAGE):
            overrides.apply_noting_nodes(overlay, parameter, OUR_LINE, added_by)
    tree.apply(overlay, OUR_LINE)
    return tree, added_by


class Port:
    """The overlay for one board, with any panels that share its header."""

    def __init__(self, board: Board, source: Path, entries: list[Entry]) -> None:
        self.board, self.entries = board, entries
        # What each header pin is used for.
        self.used: dict[int, str] = {}
        # The devices on each bus of the Pi, and those on none.
        self.devices: dict[str, list[str]] = {"spi0": [], "i2c1": [], "": []}
        self.selects = ["<0>"]
        self.pull_ups: list[str] = []
        for gpio in BUS_GPIOS:
            self.take(gpio, "a pin of the SPI bus")
        for entry in entries:
            self.add_panel(entry, *on_a_pi(source, entry))

    def take(self, gpio: int, use: str, parameter: str = "") -> int:
        """Returns the header pin that has this GPIO on a Pi."""
        cure = f"; move the wire, and give {parameter} the Pi's GPIO number for its new pin" \
            if parameter.endswith("_pin") else ""
        if gpio >= len(HEADER_PINS):
            raise Problem(f"GPIO {gpio}, {use}, is not on a Pi's header; pins go by the Pi's GPIO "
                          f"numbers on the {self.board.name} too, which are 0 to 27")
        pin = HEADER_PINS[gpio]
        name = f"header pin {pin} (GPIO {gpio} on a Pi)"
        if pin not in self.board.pins:
            raise Problem(f"{name} is needed for {use}, but is not known to be a GPIO on the "
                          f"{self.board.name}{cure}")
        if pin in self.board.spi_pins and gpio not in BUS_GPIOS:
            raise Problem(f"{name} is needed for {use}, but belongs to the SPI controller on the "
                          f"{self.board.name}{cure}")
        if self.used.setdefault(pin, use) != use:
            raise Problem(f"{name} is both {self.used[pin]} and {use}{cure}")
        return pin

    def cells(self, pin: int, flags: int) -> str:
        return " ".join(map(str, (*self.board.pins[pin][1], flags)))

    def reference(self, pin: int, flags: int) -> str:
        return f"<&{self.board.pins[pin][0]} {self.cells(pin, flags)}>"

    def add_panel(self, entry: Entry, tree: Tree, added_by: dict[str, str]) -> None:
        place = bus_of(entry.parameters)
        if not place.startswith("spi0"):
            raise Problem(f"{place} is a Raspberry Pi's; on the {self.board.name} there are "
                          "spi0-0, which is header pin 24, and spi0-1, which is pin 26")
        for bus in self.devices:
            for node in (tree.node(bus) if bus else tree.root).children:
                if node.set_by.get("compatible") is not OUR_LINE:
                    continue
                if bus == "spi0":
                    self.check_panel(node, place)
                    self.add_select(node, place)
                elif bus:
                    self.add_i2c(added_by[node.name])
                owner = place if bus == "spi0" else added_by[node.name]
                self.devices[bus] += Device(self, tree, owner, bus == "spi0").source(node)

    def check_panel(self, node: Node, place: str) -> None:
        if "spi-3wire" in node.values and self.board.soc != "broadcom":
            raise Problem("readable needs an SPI controller with half duplex, which the "
                          f"{self.board.name} lacks; leave readable out")
        if place != "spi0-0" and set(node.cells("select-gpios")[1::3]) & set(SELECT_GPIOS):
            raise Problem(f"this panel takes both chip selects itself; leave {place} out")

    def add_select(self, node: Node, place: str) -> None:
        """A GPIO, as on a Pi: not every controller holds its own select through a transfer."""
        index = node.cell("reg")
        self.selects += ["<0>"] * (index + 1 - len(self.selects))
        if "select-gpios" not in node.values and \
                HEADER_PINS[SELECT_GPIOS[index]] not in self.board.spi_pins:
            pin = self.take(SELECT_GPIOS[index], f"the chip select of {place}")
            self.selects[index] = self.reference(pin, ACTIVE_LOW)

    def add_i2c(self, parameter: str) -> None:
        if not self.board.i2c:
            raise Problem(f"{parameter} is not available on the {self.board.name}: it needs I2C on "
                          "header pins 3 and 5, and a pin that can interrupt")
        for gpio in I2C_GPIOS:
            self.take(gpio, "a pin of the I2C bus")

    def shared(self) -> list[tuple[int, str, str]]:
        """Each pin that is taken from one of the board's devices, its label, and a notice."""
        return [(pin, *self.board.shared[pin]) for pin in self.used if pin in self.board.shared]

    def source(self, root: Iterable[str] = (), spidevs: Iterable[str] = ()) -> str:
        """The properties in root are the overlay's own; the spidevs are switched off."""
        off = ['status = "disabled";']
        lines = [
            f"// For the {self.board.name}; it has not been tried on one.",
            f"// The header's pins are from: {self.board.sources}.",
            *(f"// epaper-setup {entry.name} {','.join(entry.parameters)}".rstrip()
              for entry in self.entries),
            *(f"// Header pin {pin}: {notice}." for pin, _, notice in self.shared()),
            "/dts-v1/;", "/plugin/;", *(block("/", root) if root else []),
            *controller(self.board.spi, [
                f"cs-gpios = {', '.join(self.selects)};",
                *(line for name in spidevs for line in block(name, off)), *self.devices["spi0"]])]
        if self.devices["i2c1"]:
            lines += controller(self.board.i2c, self.devices["i2c1"])
        if self.devices[""]:
            lines += block("&{/}", self.devices[""][1:])
        if self.pull_ups:
            lines += block("&pinctrl", block("epaper", self.pull_ups[1:])[1:])
        for _, label, _ in self.shared():
            lines += block(f"&{label}", off)
        return "\n".join(lines) + "\n"


class Device:
    """Writes one device of the sketch. Its owner is a panel's chip select, or a parameter."""

    def __init__(self, port: Port, tree: Tree, owner: str, is_panel: bool) -> None:
        self.port, self.tree, self.owner, self.is_panel = port, tree, owner, is_panel
        # The header pins that need a pull-up.
        self.pulled: set[int] = set()

    def take(self, gpio: int, name: str) -> int:
        board = self.port.board
        if self.is_panel:
            signal, parameter = SIGNALS.get(name, (name, ""))
            return self.port.take(gpio, f"{signal} of the panel on {self.owner}", parameter)
        pin = self.port.take(gpio, f"a pin of {self.owner}")
        if pin in board.no_interrupt:
            raise Problem(f"{self.owner} is not available on the {board.name}, whose header pin "
                          f"{pin} cannot interrupt")
        return pin

    def gpios(self, node: Node, name: str) -> Iterator[str]:
        cells = node.cells(name)
        # A first controller of 0 is how a parameter such as no_power says that there is no pin.
        if not cells[0]:
            return
        pins = [self.take(gpio, name) for gpio in cells[1::3]]
        if len(set(pins)) < len(pins):
            raise Problem(f"{name} has the same pin twice")
        flags = cells[2::3]
        if name != "interrupts-extended":
            self.pulled |= {pin for pin, flag in zip(pins, flags) if flag & PULL_UP}
            flags = [flag | PULL_UP * (pin in self.pulled) for pin, flag in zip(pins, flags)]
        yield (f"{name} = {', '.join(map(self.port.reference, pins, flags))};"
               f"\t// header pin {', '.join(map(str, pins))}")

    def properties(self, node: Node) -> Iterator[str]:
        for name, value in node.values.items():
            if GPIO_PROPERTY.fullmatch(name) or name == "interrupts-extended":
                yield from self.gpios(node, name)
            elif name == "interrupts":
                gpio, trigger = node.cells(name)
                pin = self.take(gpio, name)
                yield f"interrupt-parent = <&{self.port.board.pins[pin][0]}>;"
                yield f"interrupts = <{self.port.cells(pin, trigger)}>;"
            elif name not in ("phandle", "interrupt-parent", "pinctrl-0", "pinctrl-names"):
                yield literal(name, value)

    def pull_up_group(self) -> list[str]:
        """Rockchip's GPIO driver ignores the flag for a pull-up, so a pin group sets it."""
        board, name = self.port.board, f"epaper-{self.owner}-pull-up"
        if board.soc != "rockchip" or not self.pulled:
            return []
        pins = ", ".join(f"<{label.removeprefix('gpio')} {cells[0]} 0 &pcfg_pull_up>"
                         for label, cells in map(board.pins.__getitem__, sorted(self.pulled)))
        label = name.replace("-", "_")
        self.port.pull_ups += block(f"{label}: {name}", [f"rockchip,pins = {pins};"])
        return ['pinctrl-names = "default";', f"pinctrl-0 = <&{label}>;"]

    def source(self, node: Node, is_top: bool = True) -> list[str]:
        for group in filter(None, map(self.tree.phandles.get, node.cells("pinctrl-0"))):
            gpios, pulls = group.cells("brcm,pins"), group.cells("brcm,pull")
            self.pulled |= {HEADER_PINS[gpio] for gpio, pull in zip(gpios, pulls * len(gpios))
                            if pull == BRCM_PULL_UP}
        own = list(self.properties(node))
        children = [line for child in node.children for line in self.source(child, False)]
        return block(node.name, [*own, *(self.pull_up_group() if is_top else []), *children])
