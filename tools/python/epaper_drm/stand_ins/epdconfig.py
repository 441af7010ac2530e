# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's hardware layer, epdconfig. Only its calls for the panel become inert."""

from __future__ import annotations

import functools
import re
import sys
import time
from collections.abc import Callable
from types import ModuleType
from typing import Any

from ..errors import EpaperError
from . import pins, wire

PANEL_PIN = re.compile(r"(?:EPD_)?(?:[MS\d]+_)?(RST|DC|CS|BUSY)(?:_[MS])?_PIN")
BUS_WRITE = re.compile(r"spi_writebyte.*|DEV_SPI_n?write")
BUS_READ = re.compile(r"spi_readbyte.*|DEV_SPI_read")
PINS = {"RST_PIN": 17, "DC_PIN": 25, "CS_PIN": 8, "BUSY_PIN": 24, "PWR_PIN": 18, "MOSI_PIN": 10,
        "SCLK_PIN": 11, "CS_M_PIN": 8, "CS_S_PIN": 7}


def send(data: object, *length: object) -> None:
    wire.send(data)


def panel_pins(module: ModuleType) -> set[int]:
    """Those that the library takes for the panel's, even if the overlay has named others."""
    roles = [(match[1], pin) for name, pin in vars(module).items()
             if (match := PANEL_PIN.fullmatch(name)) and isinstance(pin, int)]
    wire.controller.dc_pins.update(pin for role, pin in roles if role == "DC")
    return {pin for _, pin in roles} | pins.held_pins()


def finish_drawing() -> None:
    screen = sys.modules.get(f"{__package__}.screen")
    if screen:
        screen.settle_all()


def adopt(module: ModuleType) -> None:
    own, inert = dict(vars(module)), panel_pins(module)
    if not own.keys() & {"module_init", "digital_write"}:
        # A module of the program's own, such as its settings.
        return
    if "module_init" not in own:
        raise ImportError("it has no module_init()")
    # Through any other library for pins, these two would reset the panel or cut its power.
    is_guarded = any(map(pins.is_guarded, own.values()))

    def digital_write(pin: int, value: object) -> object:
        if pin in inert:
            wire.set_pin(pin, value)
            return None
        wire.calls.last_touched_panel = False
        return own["digital_write"](pin, value)

    def digital_read(pin: int) -> object:
        return wire.read_pin() if pin in inert else own["digital_read"](pin)

    def delay_ms(delaytime: float) -> None:
        if not wire.skips_pause():
            time.sleep(delaytime / 1000)

    def open_or_close(name: str) -> Callable[..., object]:
        @functools.wraps(own.get(name, pins.do_nothing))
        def call(*arguments: object, **options: object) -> object:
            if name == "module_exit":
                finish_drawing()
            if not is_guarded or name not in own:
                return 0
            if name == "module_init" and "DEV_SPI_read" in own:
                # With cleanup=True it loads a C library that takes the bus through /dev/mem.
                arguments, options = (), {}
            with wire.library_call():
                return own[name](*arguments, **options)

        return call

    changes: dict[str, Any] = {name: open_or_close(name) for name in ("module_init", "module_exit")}
    changes.update(digital_write=digital_write, digital_read=digital_read, delay_ms=delay_ms)
    changes.update({name: send for name in own if BUS_WRITE.fullmatch(name)})
    changes.update({name: pins.do_nothing for name in own if BUS_READ.fullmatch(name)})
    vars(module).update(changes)


def fill(module: ModuleType) -> None:
    """For where the program has no epdconfig, or one that cannot be imported."""
    cause = vars(module).get("__import_error__", "there is none")

    def other_pin(pin: int, *value: object) -> None:
        if pin != PINS["PWR_PIN"]:
            raise EpaperError(f"GPIO {pin} is not the panel's, and needs the program's own "
                              f"{module.__name__}, which cannot be imported: {cause}")

    def missing(name: str) -> None:
        raise AttributeError(f"epaper-run's stand-in for {module.__name__} has no {name!r}, and "
                             f"the program's own cannot be imported: {cause}")

    vars(module).update(PINS, **{f"EPD_{name}": pin for name, pin in PINS.items()})
    vars(module).update(
        dict.fromkeys(["module_init", "module_exit", "spi_writebyte", "spi_writebyte2",
                       "spi_writebyte_M", "spi_writebyte2_M", "spi_writebyte_S", "spi_writebyte2_S",
                       "spi_readbyte", "DEV_SPI_write", "DEV_SPI_nwrite", "DEV_SPI_read"],
                      pins.do_nothing),
        digital_write=other_pin, digital_read=other_pin, SPI=pins.InertBus(), __getattr__=missing)
    adopt(module)
    gpio = pins.Inert()
    vars(gpio).update(output=module.digital_write, input=module.digital_read)
    vars(module).update(GPIO=gpio)
