# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's library, for a program that has no copy that imports.

Names, signatures and ink numbers are those of inky 2.4.0.
"""

from __future__ import annotations

import importlib
from dataclasses import replace
from types import ModuleType
from typing import Any

from PIL import Image

from ..panel import preview
from . import inky, screen, wire
from .buffers import quantize
from .inky import BOARDS, FOUR, NAMES, SEVEN, SIX, Board, Size

# Classes that fix the resolution, by module; and other names at the top of the package.
PRODUCTS = {"phat": {"InkyPHAT": ("inky", (212, 104)),
                     "InkyPHAT_SSD1608": ("inky_ssd1608", (250, 122))},
            "what": {"InkyWHAT": ("inky", (400, 300))}}
EXPORTS = {"Inky7Colour": "inky_uc8159", "Inky_Impressions_7": "inky_ac073tc1a",
           "InkyWHAT_SSD1683": "inky_ssd1683", "InkyE673": "inky_e673", "InkyE640": "inky_e640",
           "InkyEL133UF1": "inky_el133uf1"}
SUBMODULES = [*BOARDS, *PRODUCTS, "eeprom", "auto"]


def numbers(board: Board) -> dict[str, int]:
    found = {NAMES[ink].upper(): number for number, ink in enumerate(board.inks)}
    return {"YELLOW": 2, **found, **({"CLEAN": 7} if board.inks == SEVEN else {})}


class Inky:
    """Each board's class is this one with its Board and its ink numbers."""

    _board: Board
    eeprom = None

    def __init__(self, resolution: Size | None = None, colour: str | None = None, cs_pin: int = 8,
                 dc_pin: int = 22, reset_pin: int = 27, busy_pin: int = 17, h_flip: bool = False,
                 v_flip: bool = False, spi_bus: object = None, i2c_bus: object = None,
                 gpio: object = None, *, cs_pin_0: int = 26, cs_pin_1: int = 16) -> None:
        board = self._board
        self.resolution = resolution or next(iter(board.panels))
        self.colour = colour or board.colour
        if self.resolution not in board.panels:
            raise ValueError("Resolution {}x{} not supported!".format(*self.resolution))
        if self.colour not in (("black", "red", "yellow") if len(board.inks) == 3 else
                               (board.colour,)):
            raise ValueError(f"Colour {self.colour} is not supported!")
        self.width, self.height = self.WIDTH, self.HEIGHT = self.resolution
        self.h_flip, self.v_flip = h_flip, v_flip
        self.buf: Any = [bytearray(self.width) for _ in range(self.height)]
        self.border_colour = numbers(board)["WHITE"]

    def __getattr__(self, name: str) -> object:
        if name in ("_send_command", "_send_data", "_spi_write", "_update", "_busy_wait"):
            return wire.refusal(f"Inky.{name}")
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def setup(self) -> None:
        screen.screen_for(self._board.glass(self))

    def set_pixel(self, x: int, y: int, v: int) -> None:
        self.buf[y][x] = v & 7

    def set_border(self, colour: int) -> None:
        self.border_colour, self._border_is_chosen = colour, True

    def set_image(self, image: Image.Image, saturation: float = 0.5) -> None:
        """Converts as epaperctl does. A picture in mode P holds ink numbers, as a rule."""
        board, inks = self._board, self._board.inks
        if len(inks) == 3:
            image = image.resize(self.resolution)
        elif image.size != self.resolution:
            raise ValueError(f"Image must be ({self.width}x{self.height}) pixels!")
        if image.mode != "P" or inks in (FOUR, SIX) and image.palette and image.palette.palette:
            # The copy has no orientation tag to act on, and the library acts on none.
            image = quantize(preview(image.copy(), board.glass(self).name, size=self.resolution,
                                     saturation=0.5 + float(saturation)), board.inks_of(self),
                             dither=False)
        elif inks == SIX:
            image = image.point([0, 1, 2, 3, 5, 6] + [1] * 250)
        data = image.tobytes()
        self.buf = [bytearray(data[start:start + self.width])
                    for start in range(0, len(data), self.width)]

    def show(self, busy_wait: bool = True) -> None:
        self._board.show(self, busy_wait)


def board_class(board: Board, name: str = "Inky", **more: object) -> type[Inky]:
    width, height = next(iter(board.panels))
    return type(name, (Inky,), {
        "_board": board, "WIDTH": width, "HEIGHT": height, **numbers(board),
        "DESATURATED_PALETTE": [list(ink) for ink in board.inks], **more})


def product_class(name: str, module: str, resolution: Size) -> type[Inky]:
    def __init__(self: Inky, colour: str = "black") -> None:
        Inky.__init__(self, resolution, colour)

    panels = {resolution: BOARDS[module].panels[resolution]}
    return board_class(replace(BOARDS[module], panels=panels), name, __init__=__init__)


def auto(i2c_bus: object = None, ask_user: bool = False, verbose: bool = False) -> Inky:
    found: Inky = inky.from_overlay("inky", verbose)
    return found


def fill_submodule(module: ModuleType) -> None:
    name = module.__name__.rpartition(".")[2]
    if name in BOARDS:
        board = BOARDS[name]
        own = board_class(board, __module__=module.__name__)
        vars(module).update(numbers(board), Inky=own,
                            DESATURATED_PALETTE=[list(ink) for ink in board.inks],
                            **({"BLUE": 5, "GREEN": 6} if board.inks == SIX else {}))
    elif name in PRODUCTS:
        vars(module).update({product: product_class(product, *place)
                             for product, place in PRODUCTS[name].items()})
    elif name == "auto":
        vars(module).update(auto=auto)
    else:
        vars(module).update(read_eeprom=wire.refusal("inky.eeprom.read_eeprom"))


def fill_package(package: ModuleType) -> None:
    """All submodules are imported here, or a later import would replace the function auto."""
    vars(package).update(__is_stand_in__=True)
    modules = {name: importlib.import_module(f"inky.{name}") for name in SUBMODULES}
    vars(package).update(numbers(BOARDS["inky"]), auto=auto, __version__="2.4.0")
    vars(package).update({name: modules[module].Inky for name, module in EXPORTS.items()})
    vars(package).update({name: getattr(modules[module], name)
                          for module, products in PRODUCTS.items() for name in products})
