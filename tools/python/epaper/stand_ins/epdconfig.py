# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's hardware layer, without the hardware."""

from __future__ import annotations

import time
from collections.abc import Callable
from types import ModuleType
from typing import NoReturn

from ..errors import RawCommandError
from . import screen

PINS = {"RST_PIN": 17, "DC_PIN": 25, "CS_PIN": 8, "BUSY_PIN": 24, "PWR_PIN": 18, "MOSI_PIN": 10,
        "SCLK_PIN": 11}
RAW = ("digital_write", "digital_read", "spi_writebyte", "spi_writebyte2", "spi_readbyte",
       "DEV_SPI_write", "DEV_SPI_nwrite", "DEV_SPI_read")


def refusal(call: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **options: object) -> NoReturn:
        raise RawCommandError(call)

    return refuse


class Refused:
    """In place of the library's handles on the bus and the pins."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, call: str) -> Callable[..., NoReturn]:
        if call.startswith("_"):
            raise AttributeError(call)
        return refusal(f"{self._name}.{call}")


def delay_ms(delaytime: float) -> None:
    time.sleep(delaytime / 1000)


def module_init(cleanup: bool = False) -> int:
    return 0


def module_exit(cleanup: bool = False) -> None:
    screen.release_all()


def fill(module: ModuleType) -> None:
    vars(module).update(PINS, delay_ms=delay_ms, module_init=module_init, module_exit=module_exit,
                        SPI=Refused("epdconfig.SPI"), GPIO=Refused("epdconfig.GPIO"),
                        **{name: refusal(f"epdconfig.{name}") for name in RAW})
