# SPDX-License-Identifier: GPL-2.0-only
"""Where a library's bytes and pin levels for the panel go: nowhere.

Reset, power, waveforms and windows are the driver's business, so dropping them does no harm.
Dropping a picture would, so that is an error.
"""

from __future__ import annotations

import contextlib
import sys
import threading
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any, NoReturn

from ..errors import RawCommandError

# Commands that write picture memory. With a byte or two, other chips mean a setting by them.
ULTRACHIP_RAM = (0x10, 0x13, 0x14, 0x15)
SOLOMON_RAM = (0x24, 0x26, 0xa4, 0xa6)
# UltraChip's chips take a waveform at 0x24 and 0x26. These commands, which take more bytes there
# than on Solomon's, tell the two apart: panel setting, resolution, and other waveforms.
ULTRACHIP_SIGNS = {0x00: 1, 0x61: 3, 0x20: 8, 0x21: 8, 0x22: 8, 0x23: 8}
# No waveform is as long.
LONGEST_SETTING = 512


class Calls(threading.local):
    """What this thread is doing."""

    in_library = False
    # In a call that epaper-run knows: the pictures that it has sent. Otherwise None.
    pictures: list[bytearray] | None = None
    last_touched_panel = False


class Controller:
    """As much of one as it takes to tell a picture from a setting."""

    def __init__(self) -> None:
        self.dc_pins: set[int] = set()
        self.is_ultrachip = self.expects_command = self.busy = False
        self.command: int | None = None
        self.data = bytearray()

    def start(self, command: int | None) -> None:
        self.command, self.data = command, bytearray()

    def has_picture(self) -> bool:
        count = len(self.data)
        self.is_ultrachip |= count >= ULTRACHIP_SIGNS.get(-1 if self.command is None else
                                                          self.command, count + 1)
        return count > LONGEST_SETTING or count > 2 and self.command in ULTRACHIP_RAM or \
            count > 0 and self.command in SOLOMON_RAM and not self.is_ultrachip


calls, controller = Calls(), Controller()


@contextlib.contextmanager
def library_call() -> Iterator[None]:
    """While the library's own code is imported or opens its bus."""
    before, calls.in_library = calls.in_library, True
    try:
        yield
    finally:
        calls.in_library = before


@contextlib.contextmanager
def known_call() -> Iterator[list[bytearray]]:
    """The library may send pictures meanwhile, and is spared its pauses for the panel."""
    before, calls.pictures = calls.pictures, []
    try:
        yield calls.pictures
    finally:
        calls.pictures = before
        controller.start(None)


def skips_pause() -> bool:
    return calls.pictures is not None and calls.last_touched_panel


def set_pin(pin: int, level: object) -> None:
    calls.last_touched_panel = True
    if pin in controller.dc_pins:
        controller.expects_command = not level


def read_pin() -> int:
    """Alternates, which ends a wait for either level."""
    calls.last_touched_panel = True
    controller.busy = not controller.busy
    return int(controller.busy)


def as_bytes(values: Any) -> bytes:
    """Programs build buffers too, and may leave negative numbers in them."""
    if isinstance(values, (bytes, bytearray)):
        return bytes(values)
    if isinstance(values, list):
        with contextlib.suppress(TypeError, ValueError):
            return bytes(values)
    with contextlib.suppress(TypeError, ValueError):
        # Such as numpy's array of rows, which spidev takes as it is.
        if memoryview(values).itemsize == 1:
            return memoryview(values).tobytes()
    # What Pillow's getdata() gives has only a length and items.
    values = values if hasattr(values, "__iter__") or hasattr(values, "__len__") else [values]
    return bytes(int(value) & 255 for value in values)


def command(number: int, data: Any = None) -> None:
    """For a library that says itself which is which."""
    controller.start(number)
    if data is not None:
        send_data(data)


def send(values: Any) -> None:
    calls.last_touched_panel = True
    data = as_bytes(values)
    if controller.expects_command and len(data) == 1:
        controller.start(data[0])
    else:
        send_data(data)


def send_data(values: Any) -> None:
    controller.data += as_bytes(values)
    if not controller.has_picture():
        return
    if calls.pictures is None:
        controller.start(controller.command)
        raise RawCommandError(caller())
    if not calls.pictures or calls.pictures[-1] is not controller.data:
        calls.pictures.append(controller.data)


def refusal(call: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **options: object) -> NoReturn:
        raise RawCommandError(call)

    return refuse


def caller() -> str:
    """The outermost of the methods of one object that led here, such as "EPD.draw_logo"."""
    name, owner = "the program's send", None
    frame: FrameType | None = sys._getframe()
    while frame:
        this = frame.f_locals.get("self")
        if hasattr(type(this), "_adopted") and (owner is None or this is owner):
            name, owner = f"{type(this).__name__}.{frame.f_code.co_name}", this
        frame = frame.f_back
    return name
