# SPDX-License-Identifier: GPL-2.0-only
"""Taking over the calls that draw, in a copy of GregDMeyer's library for the IT8951.

Only its class EPD is changed. AutoEPDDisplay, with its turning and its search for changes, runs
on top of that as it is.
"""

from __future__ import annotations

import functools
from types import ModuleType
from typing import Any

from PIL import Image, ImageOps

from .. import kms
from ..errors import BadPictureError, RawCommandError
from . import pins, screen, wire

Pair = tuple[int, int]

# Of the library's DisplayModes.
INIT, GC16 = 0, 2
# The bits that count, by the library's PixelModes.
BITS = {0: 2, 1: 3}
# Commands that load a picture or show one.
PICTURE_COMMANDS = (0x14, 0x20, 0x21, 0x34, 0x37)
# The 10.3" glass is wired mirrored. Only its width in millimetres tells it from the 7.8".
MIRRORED_SIZE, MIRRORED_ABOVE_MM = (1872, 1404), 190


class SPI(pins.Inert):
    """In place of the library's compiled module for the bus."""

    def __init__(self, *arguments: object, **options: object) -> None:
        pass

    def write_cmd(self, cmd: int, *arguments: int) -> None:
        if cmd in PICTURE_COMMANDS:
            raise RawCommandError(wire.caller())

    def write_pixels(self, *arguments: object) -> None:
        raise RawCommandError(wire.caller())

    pack_and_write_pixels = write_pixels

    def read_data(self, n: int) -> list[int]:
        return [0] * n


def fill_spi(module: ModuleType) -> None:
    vars(module).update(SPI=SPI)


class Controller:
    """Its memory, which is loaded first and shown afterwards."""

    def __init__(self) -> None:
        found = screen.attached()
        fitting = [panel for panel in found if screen.glass_of(panel).inks == 16]
        if not fitting:
            raise screen.wrong_panel("an IT8951", found)
        self.screen = screen.screen_of(screen.only(fitting, "the IT8951"))
        self.memory = Image.new("L", self.screen.glass.size, 255)
        self.is_mirrored = False
        if self.memory.size == MIRRORED_SIZE:
            # The program has made up for the mirror, and so does the driver.
            with kms.open_card(self.screen.panel._path) as card:
                self.is_mirrored = max(card.millimetres) > MIRRORED_ABOVE_MM

    def load(self, pixels: Any, xy: Pair, dims: Pair, bits: int) -> None:
        data = wire.as_bytes(pixels)
        if len(data) < dims[0] * dims[1]:
            raise BadPictureError(f"the buffer has {len(data)} pixels, not {dims[0]}x{dims[1]}")
        levels = bytes((level >> 8 - bits) * 15 // (2 ** bits - 1) * 17 for level in range(256))
        self.memory.paste(Image.frombytes("L", tuple(dims), data.translate(levels)), tuple(xy))

    def show(self, xy: Pair, dims: Pair, mode: int) -> None:
        left, top = xy
        area = Image.new("L", tuple(dims), 255) if mode == INIT else \
            self.memory.crop((left, top, left + dims[0], top + dims[1]))
        is_whole = area.size == self.memory.size
        if self.is_mirrored:
            area, left = ImageOps.mirror(area), self.memory.width - left - area.width
        # For a part of the glass, the driver has a waveform that flashes only there.
        kind = screen.PARTIAL if mode not in (INIT, GC16) else \
            screen.FLASHING if is_whole else screen.ANY
        with self.screen.lock:
            page = area
            if not is_whole:
                page = self.screen.page().convert("L")
                page.paste(area, (left, top))
            self.screen.draw(page, kind, hold=mode == INIT)


@functools.lru_cache(maxsize=None)
def controller() -> Controller:
    return Controller()


class Methods:
    """Each replaces the method of its name in the library's class EPD."""

    def update_system_info(self: Any) -> None:
        self.width, self.height = controller().memory.size
        self.img_buf_address, self.firmware_version, self.lut_version = 0, "epaper-drm", ""

    def get_vcom(self: Any) -> float:
        return -abs(int(controller().screen.panel.get("vcom_microvolt"))) / 1e6

    def set_vcom(self: Any, vcom: float) -> None:
        if not -5 < vcom < 0:
            raise ValueError("vcom must be between -5 and 0")
        in_force = Methods.get_vcom(self)
        if abs(vcom - in_force) > 0.005:
            screen.warn_once(f"the program asks for a VCOM of {vcom:.2f} V, and the driver keeps "
                             f"{in_force:.2f} V; if the panel's ribbon agrees with the program, "
                             f"run: sudo epaper-setup it8951 vcom={round(-vcom * 1000) * 1000}")

    def load_img_area(self: Any, buf: Any, rotate_mode: int = 0, xy: Pair | None = None,
                      dims: Pair | None = None, pixel_format: int | None = None) -> None:
        if rotate_mode:
            raise BadPictureError("the controller's own turning is not passed on; turn the "
                                  "picture, as AutoEPDDisplay(rotate=...) does")
        controller().load(buf, xy or (0, 0), dims if xy and dims else controller().memory.size,
                          4 if pixel_format is None else BITS.get(pixel_format, 4))

    def display_area(self: Any, xy: Pair, dims: Pair, display_mode: int) -> None:
        controller().show(xy, dims, display_mode)

    def wait_display_ready(self: Any) -> None:
        """The library calls this before each picture, which a cleared page is waiting for."""
        if not controller().screen.is_holding:
            controller().screen.settle()

    def sleep(self: Any) -> None:
        controller().screen.settle()

    standby = sleep


def adopt(module: ModuleType) -> None:
    for name, method in vars(Methods).items():
        if not name.startswith("_"):
            setattr(module.EPD, name, method)
    module.EPD._adopted = True
