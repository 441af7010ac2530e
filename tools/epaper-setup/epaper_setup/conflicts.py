# SPDX-License-Identifier: GPL-2.0-only
"""What stands between a panel and its pins."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .claims import claims, enabled_by, gpio_list
from .devicetree import Node
from .firmware import Line
from .machine import Load, Machine
from .parameters import bus_of

# Each line of a panel: its property, its name on the board, and the parameter that moves it.
SIGNALS = {"reset-gpios": ("RST", "reset_pin"), "dc-gpios": ("D/C", "dc_pin"),
           "busy-gpios": ("BUSY", "busy_pin"), "enable-gpios": ("PWR", "power_pin"),
           "select-gpios": ("chip select", "select-gpios")}


@dataclass(frozen=True)
class Conflict:
    """If it is fatal, the panel cannot work, or two outputs may fight."""

    text: str
    fatal: bool


class Check:
    """One panel against the rest of the machine."""

    def __init__(self, machine: Machine, load: Load, node: Node) -> None:
        self.machine, self.tree, self.load = machine, machine.tree, load
        self.place = bus_of(load.words)
        self.bus_name, self.index = self.place[:-2], int(self.place[-1])
        self.bus = self.tree.node(self.bus_name)
        self.node = self.bus.child(node.name)
        self.signals = [(pin, name) for name in node.values if name.endswith("-gpios")
                        for pin in gpio_list(self.tree, node, name) if pin is not None]
        self.selects = gpio_list(self.tree, self.bus, "cs-gpios")
        self.claims = claims(self.tree)

    def blame(self, lines: Iterable[Line | None], text: str, fatal: bool) -> Conflict:
        others = [line for line in lines if line and line != self.load.line]
        return Conflict(f"{others[0] if others else 'the board itself'} {text}",
                        fatal and all(line.certain for line in others))

    def cure(self, name: str) -> str:
        if name not in SIGNALS or name == "select-gpios":
            return "remove that line"
        move = f"move the wire and --set {SIGNALS[name][1]}=N"
        return f"--set no_power if the board has no PWR pin, or {move}" \
            if name == "enable-gpios" else f"remove that line, or {move}"

    def chip_select(self) -> Iterator[Conflict]:
        own_selects = "select-gpios" in self.node.values
        if "cs-gpios" in self.bus.values and self.index >= len(self.selects) and not own_selects:
            yield self.blame([self.bus.set_by.get("cs-gpios")], "takes the panel's chip select "
                             f"away; remove that line, or make it {self.bus_overlay()}", True)
        if not self.bus.enabled():
            yield self.blame(enabled_by(self.bus), f"switches {self.bus_name} off; remove it", True)
        for device in self.bus.children:
            # Our overlay switches spidev off, but a later line may switch it on again.
            if device is not self.node and device.cells("reg")[:1] == [self.index] and \
                    device.string("status") in ("", "ok", "okay"):
                yield self.blame([device.set_by.get("status"), device.set_by.get("reg")],
                                 f"has the panel's chip select, {self.place}; remove that line, "
                                 "or move one of the two to another chip select", True)
            elif device is not self.node and device.cells("reg") and device.enabled() and \
                    self.bus.set_by.get("cs-gpios") == self.load.line:
                yield self.blame([device.set_by.get("status"), device.set_by.get("reg")],
                                 f"needs a chip select of {self.bus_name}, and this panel takes "
                                 "both; remove that line, or move it to another bus", True)
        for load, _, _ in self.machine.panels:
            if load is not self.load and bus_of(load.words) == self.place:
                yield self.blame([load.line], f"is a second panel on {self.place}; remove it", True)

    def bus_overlay(self) -> str:
        return f"dtoverlay={self.bus_name}-{self.index + 1}cs"

    def bus_pins(self) -> dict[int, str]:
        own = [claim.pin for claim in self.claims if claim.node is self.bus and
               claim.name == "pinctrl-0" and claim.pin not in self.selects]
        pins = {pin: f"a pin of {self.bus_name}" for pin in own}
        select = self.selects[self.index] if self.index < len(self.selects) else None
        return pins if select is None else {**pins, select: f"the chip select of {self.place}"}

    def own_pins(self) -> Iterator[Conflict]:
        used = self.bus_pins()
        for pin, name in self.signals:
            signal, parameter = SIGNALS.get(name, (name, name))
            if pin in used:
                source = self.bus.set_by.get("cs-gpios") if pin in self.selects else None
                yield Conflict(f"GPIO {pin} is both {used[pin]} and {parameter}, the panel's "
                               f"{signal}" + (f"; {source} sets that: {self.cure(name)}" if source
                                              else f"; give {parameter} another pin"), True)
            used.setdefault(pin, parameter)

    def shared_pins(self) -> Iterator[Conflict]:
        bus_pins, signals = self.bus_pins(), dict(self.signals)
        panels = {load.line: bus_of(load.words) for load, _, _ in self.machine.panels}
        for claim in self.claims:
            if claim.node is self.node or claim.pin in bus_pins and claim.node is self.bus:
                continue
            pin, first = claim.pin, claim.lines[0]
            if pin in signals and first and first in panels:
                yield self.blame([first], f"the panel on {panels[first]}, has GPIO {pin}; give "
                                 "this one other pins, or delete that line", True)
            elif pin in signals:
                signal = SIGNALS.get(signals[pin], (signals[pin],))[0]
                yield self.blame(claim.lines, f"also uses GPIO {pin}, the panel's {signal}; "
                                 f"{self.cure(signals[pin])}", claim.node is self.bus or
                                 signals[pin] == "select-gpios")
            elif pin in bus_pins and self.bus not in claim.node.lineage():
                yield self.blame(claim.lines, f"also uses GPIO {pin}, {bus_pins[pin]}; remove "
                                 "that line, or give it another pin", True)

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


def conflicts(machine: Machine, place: str | None = None) -> list[Conflict]:
    """Those of the last panel on a chip select, or of every panel."""
    found = [Conflict(f"{line} loads a file that cannot be read, so its pins are a guess", False)
             for line in machine.unreadable]
    chosen = [panel for panel in machine.panels if place in (None, bus_of(panel[0].words))]
    for load, node, bus_was_ready in chosen[-1:] if place else chosen:
        check = Check(machine, load, node)
        if not bus_was_ready:
            found.append(Conflict(f"{check.bus_name} also needs a line {check.bus_overlay()} "
                                  "before ours", "cs-gpios" in check.bus.values))
        found += [*check.chip_select(), *check.own_pins(), *check.shared_pins(),
                  *check.firmware_pins()]
    return list(dict.fromkeys(found))
