# SPDX-License-Identifier: GPL-2.0-only
"""Guards on spidev, gpiozero and RPi.GPIO: what the driver holds is inert, and the rest is real.

The device tree says what it holds, so a program that starts first cannot take a pin from it.
"""

from __future__ import annotations

import functools
import re
from collections.abc import Callable
from types import ModuleType
from typing import Any

from .. import device_tree
from . import wire

# The GPIO at each position of the Raspberry Pi's header.
HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
          21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
          36: 16, 37: 26, 38: 20, 40: 21}
GPIOZERO_DEVICES = ("LED", "Button", "OutputDevice", "InputDevice", "DigitalOutputDevice",
                    "DigitalInputDevice")


@functools.lru_cache(maxsize=None)
def nodes() -> list[device_tree.Node]:
    return device_tree.panel_nodes()


@functools.lru_cache(maxsize=None)
def held_pins() -> set[int]:
    wire.controller.dc_pins.update(line for node in nodes() for line in
                                   device_tree.gpios(node.path / "dc-gpios") if line is not None)
    return {pin for node in nodes() for pin in node.pins()}


def do_nothing(*arguments: object, **options: object) -> int:
    return 0


class Inert:
    """Takes any call."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return do_nothing

    def __enter__(self) -> Inert:
        return self

    def __exit__(self, *exception: object) -> None:
        pass


class InertPin(Inert):
    """In place of a device of gpiozero."""

    def __init__(self, number: int) -> None:
        self._number = number

    @property
    def value(self) -> int:
        return wire.read_pin()

    @value.setter
    def value(self, level: object) -> None:
        wire.set_pin(self._number, level)

    is_active = is_pressed = is_lit = value

    def on(self) -> None:
        self.value = 1

    def off(self) -> None:
        self.value = 0


class InertBus(Inert):
    """In place of an open SpiDev."""

    def xfer(self, values: Any, *settings: object) -> list[int]:
        wire.send(values)
        return [0] * len(values)

    xfer2 = xfer3 = writebytes = writebytes2 = xfer

    def readbytes(self, count: int) -> list[int]:
        return [0] * count


def is_guarded(value: object) -> bool:
    """Whether this is one of the guarded libraries for pins, or was made by one."""
    name = value.__name__ if isinstance(value, ModuleType) else type(value).__module__
    return isinstance(value, InertPin) or name == "RPi.GPIO" or name.startswith("gpiozero")


def guard_spidev(module: ModuleType) -> None:
    real = module.SpiDev

    class SpiDev:
        def __init__(self, bus: int = -1, client: int = -1) -> None:
            vars(self)["_device"] = real()
            if bus >= 0:
                self.open(bus, client)

        def open(self, bus: int, device: int) -> None:
            # The vendors' libraries open 0.0 wherever the overlay has put the panel.
            if wire.calls.in_library and (bus, device) == (0, 0) or \
                    any(node.has_select(bus, device) for node in nodes()):
                vars(self)["_device"] = InertBus()
                return
            if isinstance(self._device, InertBus):
                vars(self)["_device"] = real()
            self._device.open(bus, device)

        def __getattr__(self, name: str) -> Any:
            if name == "_device":
                raise AttributeError(name)
            return getattr(self._device, name)

        def __setattr__(self, name: str, value: object) -> None:
            if type(self) is SpiDev or hasattr(real, name):
                setattr(self._device, name, value)
            else:
                super().__setattr__(name, value)

        def __enter__(self) -> SpiDev:
            return self

        def __exit__(self, *exception: object) -> None:
            self._device.close()

    vars(module)["SpiDev"] = SpiDev


def gpiozero_pin(name: object) -> int | None:
    """Of 17, "GPIO17", "BCM17", "BOARD11" or "J8:11"."""
    match = re.fullmatch(r"(?:GPIO|BCM|(BOARD|J8:))?(\d+)", str(name).upper())
    if not match:
        return None
    return HEADER.get(int(match[2])) if match[1] else int(match[2])


def guard_gpiozero(module: ModuleType) -> None:
    def guarded(make: Callable[..., object], skipped: int) -> Callable[..., object]:
        def new(*arguments: object, **options: object) -> object:
            pin = gpiozero_pin(options.get("pin", next(iter(arguments[skipped:]), None)))
            if pin is not None and pin in held_pins():
                return InertPin(pin)
            return make(*arguments[:1]) if make is object.__new__ else make(*arguments, **options)

        return new

    for name in GPIOZERO_DEVICES:
        device: Any = getattr(module, name, None)
        if isinstance(device, type):
            # What __new__ returns is of another class, so Python does not call __init__.
            setattr(device, "__new__", staticmethod(guarded(device.__new__, 1)))
        elif device:
            setattr(module, name, guarded(device, 0))


def guard_rpi_gpio(module: ModuleType) -> None:
    def gpio_of(channel: int) -> int:
        getmode = getattr(module, "getmode", None)
        return HEADER.get(channel, -1) if getmode and getmode() == module.BOARD else channel

    def guarded(name: str, real: Callable[..., object]) -> Callable[..., object]:
        def call(*arguments: Any, **options: Any) -> object:
            if "channel" in options:
                arguments = (options.pop("channel"), *arguments)
            if not arguments or arguments[0] is None:
                return real(*arguments, **options)
            channels = list(arguments[0]) if isinstance(arguments[0], (list, tuple)) else \
                [arguments[0]]
            free = [index for index, channel in enumerate(channels)
                    if gpio_of(channel) not in held_pins()]
            if len(free) == len(channels):
                return real(*arguments, **options)
            rest = list(arguments[1:])
            if name == "output":
                levels = rest[0] if isinstance(rest[0], (list, tuple)) else rest * len(channels)
                for channel, level in zip(channels, levels):
                    wire.set_pin(gpio_of(channel), level)
                rest = [[levels[index] for index in free]]
            if free:
                return real([channels[index] for index in free], *rest, **options)
            return wire.read_pin() if name == "input" else \
                channels[0] if name == "wait_for_edge" else None

        return call

    for name in ("setup", "output", "input", "cleanup", "wait_for_edge", "add_event_detect",
                 "remove_event_detect", "event_detected"):
        if hasattr(module, name):
            setattr(module, name, guarded(name, getattr(module, name)))
