# SPDX-License-Identifier: GPL-2.0-only
"""What stands between a panel and its pins on a Raspberry Pi."""

import re
from collections.abc import Iterable, Iterator

from . import Conflict
from .boards import HEADER_PINS
from .claims import Claim, enabled_by, pi_header
from .firmware import Line, model_filters
from .machine import Machine, Panel
from .parameters import SIGNALS, bus_of, cure_for

# The SPI controllers whose drivers have no SPI_3WIRE: the Pi 5's, and SPI1 and SPI2 before it.
NO_HALF_DUPLEX = ("snps,dw-apb-ssi", "brcm,bcm2835-aux-spi")


class Check:
    """One panel against the rest of the machine."""

    def __init__(self, machine: Machine, panel: Panel) -> None:
        self.machine, self.panel, self.load = machine, panel, panel.load
        self.place = bus_of(self.load.words)
        self.bus_name, self.index = self.place[:-2], int(self.place[-1])
        self.bus = machine.tree.node(self.bus_name)
        self.node = self.bus.at(panel.node.name)
        header = pi_header(machine.tree)
        self.signals = [(pin, name) for name in panel.node.values if name.endswith("-gpios")
                        for pin in header.gpio_list(panel.node, name) if pin is not None]
        self.selects = header.gpio_list(self.bus, "cs-gpios")
        self.claims = header.claims()

    def blame(self, lines: Iterable[Line | None], text: str, fatal: bool) -> Conflict:
        others = [line for line in lines if line and line != self.load.line]
        return Conflict(f"{others[0] if others else 'the board itself'} {text}",
                        fatal and all(line.certain for line in others))

    def cure(self, name: str) -> str:
        if name not in SIGNALS or name == "select-gpios":
            return "remove that line"
        return cure_for(name) if name == "enable-gpios" else \
            f"remove that line, or {cure_for(name)}"

    def bus_overlay(self) -> str:
        return f"dtoverlay={self.bus_name}-{self.index + 1}cs"

    def loading(self) -> Iterator[Conflict]:
        """What keeps our overlay from loading, or Linux from creating the SPI device."""
        line = self.panel.bus_line
        if self.place == "spi2-2" and self.bus.string("compatible") == NO_HALF_DUPLEX[0]:
            yield Conflict("a Pi 5 has no spi2-2; use spi2-0 or spi2-1", True)
        elif not self.panel.bus_was_ready:
            yield Conflict(f"{self.place} also needs a line {self.bus_overlay()} before ours; add "
                           "it to config.txt, in place of any other overlay for that bus",
                           not line or line.certain)
        elif line and not line.certain and self.bus_name != "spi0":
            yield self.blame([line], f"may not apply, and {self.place} needs it", False)
        if "spi-3wire" in self.panel.node.values and \
                self.bus.string("compatible") in NO_HALF_DUPLEX:
            yield Conflict(f"readable needs an SPI controller with half duplex, which this board's "
                           f"{self.bus_name} lacks; leave readable out", True)

    def chip_select(self) -> Iterator[Conflict]:
        own_selects = "select-gpios" in self.panel.node.values
        if "cs-gpios" in self.bus.values and self.index >= len(self.selects) and not own_selects:
            yield self.blame([self.bus.set_by.get("cs-gpios")], "takes the panel's chip select "
                             f"away; remove that line, or make it {self.bus_overlay()}", True)
        if self.node and not self.bus.enabled():
            yield self.blame(enabled_by(self.bus), f"switches {self.bus_name} off; remove it", True)
        # Our overlay switches spidev off, but a later line may switch it on again.
        rivals = [[device.set_by.get("status"), device.set_by.get("reg")]
                  for device in self.bus.children if device is not self.node and
                  device.cells("reg")[:1] == [self.index] and device.okay()]
        # A device whose node is called as ours, as fbtft's is, merges with it.
        ours = [other.load.line for other in self.machine.panels]
        later = self.node.set_by.get("reg") if self.node else None
        rivals += [[line] for line in (self.panel.namesake, later) if line and line not in ours]
        for lines in rivals:
            yield self.blame(lines, f"has the panel's chip select, {self.place}; remove that line, "
                             "or move one of the two to another chip select", True)
        for other in self.machine.panels:
            if other is not self.panel and bus_of(other.load.words) == self.place:
                yield self.blame([other.load.line],
                                 f"is a second panel on {self.place}; remove it", True)

    def both_selects(self) -> Iterator[Conflict]:
        """Some panels drive CE0 and CE1 themselves, and take them from SPI0."""
        spi0 = self.machine.tree.node("spi0")
        if spi0.set_by.get("cs-gpios") != self.load.line:
            return
        left = [device for device in spi0.children
                if device is not self.node and device.cells("reg") and device.enabled()]
        if self.place == "spi0-1" or self.bus is not spi0 and left:
            yield Conflict(f"this panel takes both chip selects of spi0, so on {self.place} it "
                           f"would leave spidev0.0 with none; leave {self.place} out", True)
            return
        for device in left:
            yield self.blame([device.set_by.get("status"), device.set_by.get("reg")],
                             "needs a chip select of spi0, and this panel takes both; remove that "
                             "line, or move it to another bus", True)

    def bus_pins(self) -> dict[int, str]:
        """The SPI controller does not start unless it gets all of them, every chip select too."""
        pins = {claim.pin: f"a pin of {self.bus_name}"
                for claim in self.claims if claim.node is self.bus}
        pins.update({pin: f"the chip select of {self.bus_name}-{index}"
                     for index, pin in enumerate(self.selects) if pin is not None})
        return pins

    def bus_cure(self, pin: int) -> str:
        spare = self.place == "spi0-0" and self.selects[1:] == [pin]
        return "; dtoverlay=spi0-1cs before ours frees it" if spare else ""

    def parameter_behind(self, claim: Claim) -> str:
        """For a pin of a device that one of our own parameters added, such as the buttons."""
        # The pins of a bus count for the device on it, as those of I2C do for the touch screen.
        nodes = claim.node.lineage() + claim.node.children * (claim.name == "pinctrl-0")
        return next((self.panel.added_by[node.name] for node in nodes
                     if node.name in self.panel.added_by and node is not self.node and
                     node.set_by.get("compatible") == self.load.line), "")

    def beyond_the_header(self) -> Iterator[Conflict]:
        """Higher GPIOs serve the board's own parts. Only a Compute Module brings them out."""
        board = self.machine.board
        for pin, name in self.signals:
            if pin >= len(HEADER_PINS) and model_filters(board) and "compute-module" not in board:
                signal = SIGNALS.get(name, (name,))[0]
                yield Conflict(f"GPIO {pin}, the panel's {signal}, is not on the header; pins go "
                               "by their GPIO numbers, 0 to 27, and not by their places", True)

    def own_pins(self) -> Iterator[Conflict]:
        used = self.bus_pins()
        for pin, name in self.signals:
            signal, parameter = SIGNALS.get(name, (name, name))
            if pin in used:
                source = self.bus.set_by.get("cs-gpios") if pin in self.selects else None
                cure = f"{source} sets that: {self.cure(name)}" if source else \
                    f"give {parameter} another pin{self.bus_cure(pin)}"
                yield Conflict(f"GPIO {pin} is both {used[pin]} and {parameter}, the panel's "
                               f"{signal}; {cure}", not source or source.certain)
            used.setdefault(pin, parameter)
        for claim in self.claims:
            if (parameter := self.parameter_behind(claim)) and \
                    used.setdefault(claim.pin, f"a pin of {parameter}") != f"a pin of {parameter}":
                yield Conflict(f"GPIO {claim.pin} is both {used[claim.pin]} and a pin of "
                               f"{parameter}; leave {parameter} out, or move the other", True)

    def shared_pins(self) -> Iterator[Conflict]:
        bus_pins, signals = self.bus_pins(), dict(self.signals)
        panels = {other.load.line: bus_of(other.load.words) for other in self.machine.panels}
        added = {claim.pin: parameter for claim in self.claims
                 if (parameter := self.parameter_behind(claim))}
        for claim in self.claims:
            if claim.node in (self.node, self.bus) or self.parameter_behind(claim):
                continue
            pin, first = claim.pin, claim.lines[0]
            if (pin in signals or pin in added) and first and first in panels:
                yield self.blame([first], f"the panel on {panels[first]}, has GPIO {pin}; give "
                                 "this one other pins, or delete that line", True)
            elif pin in signals:
                signal = SIGNALS.get(signals[pin], (signals[pin],))[0]
                yield self.blame(claim.lines, f"also uses GPIO {pin}, the panel's {signal}; "
                                 f"{self.cure(signals[pin])}", signals[pin] == "select-gpios")
            elif pin in added:
                yield self.blame(claim.lines, f"also uses GPIO {pin}, a pin of {added[pin]}; "
                                 f"remove that line, or --unset {added[pin]}", False)
            elif pin in bus_pins and self.bus not in claim.node.lineage():
                yield self.blame(claim.lines, f"also uses GPIO {pin}, {bus_pins[pin]}; remove that "
                                 f"line, or give it another pin{self.bus_cure(pin)}", True)

    def firmware_pins(self) -> Iterator[Conflict]:
        """gpio=17,20-22=op,dh sets pins before Linux starts."""
        for line in self.machine.lines:
            pins, _, modes = line.value.partition("=")
            spans = [range(int(first), int(last or first) + 1)
                     for first, last in re.findall(r"(\d+)(?:-(\d+))?", pins)]
            for pin, name in self.signals:
                if line.key == "gpio" and line.applies and name == "busy-gpios" and \
                        "op" in modes and any(pin in span for span in spans):
                    yield self.blame([line], f"drives GPIO {pin} against the panel's BUSY; "
                                     "remove that pin from it", False)


def foreign_tree(machine: Machine, labels: list[str]) -> Conflict:
    name = machine.tree_file.name if machine.tree_file else "the device tree"
    return Conflict(f"{name} lacks labels that the overlay needs ({', '.join(labels)}), as the "
                    "trees of Debian's and other mainline kernels do; boot the Raspberry Pi's own "
                    "kernel, or build the overlay that --print-overlay gives, as "
                    "docs/other-boards.md shows", True)


def conflicts(machine: Machine, place: str | None = None) -> list[Conflict]:
    """Those of the last panel on a chip select, or of every panel."""
    found = [Conflict(f"{line} loads a file that cannot be read, so its pins are a guess", False)
             for line in machine.unreadable]
    chosen = [panel for panel in machine.panels if place in (None, bus_of(panel.load.words))]
    for panel in chosen[-1:] if place else chosen:
        if panel.missing_labels:
            found.append(foreign_tree(machine, panel.missing_labels))
            continue
        check = Check(machine, panel)
        found += [*check.loading(), *check.chip_select(), *check.both_selects(), *check.own_pins(),
                  *check.beyond_the_header(), *check.shared_pins(), *check.firmware_pins()]
    return list(dict.fromkeys(found))
