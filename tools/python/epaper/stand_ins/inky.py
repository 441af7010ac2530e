# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's library. Names, signatures and ink numbers are those of inky 2.4.0."""

from __future__ import annotations

import importlib
from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any

from PIL import Image, ImageOps

from ..errors import UsageError, WrongPanelError
from ..panel import preview
from . import epdconfig, screen
from .buffers import BLACK, BLUE, GREEN, ORANGE, RED, WHITE, YELLOW, Color, quantize, with_palette

Size = tuple[int, int]
NAMES = {BLACK: "BLACK", WHITE: "WHITE", RED: "RED", YELLOW: "YELLOW", GREEN: "GREEN",
         BLUE: "BLUE", ORANGE: "ORANGE"}


@dataclass(frozen=True)
class Board:
    """One of the library's modules. Its first resolution is the default."""

    panels: dict[Size, str]
    colour: str
    inks: tuple[Color, ...] = (WHITE, BLACK, RED)

    def panel_name(self, resolution: Size, colour: str) -> str:
        return "inky-" + self.panels[resolution].format(colour)


SEVEN = (BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE)
SIX = (BLACK, WHITE, YELLOW, RED, BLUE, GREEN)
FOUR = (BLACK, WHITE, YELLOW, RED)
BOARDS = {
    "inky": Board({(400, 300): "what-{}", (212, 104): "phat-{}"}, "black"),
    "inky_ssd1608": Board({(250, 122): "phat-ssd1608-{}"}, "black"),
    "inky_ssd1683": Board({(400, 300): "what-ssd1683-{}"}, "black"),
    "inky_jd79661": Board({(250, 122): "phat-jd79661"}, "red/yellow", FOUR),
    "inky_jd79668": Board({(400, 300): "what-jd79668"}, "red/yellow", FOUR),
    "inky_uc8159": Board({(600, 448): "impression-5in7", (640, 400): "impression-4in0"}, "multi",
                         SEVEN),
    "inky_ac073tc1a": Board({(800, 480): "impression-7in3"}, "multi", SEVEN),
    "inky_e640": Board({(600, 400): "spectra-4in0"}, "multi", SIX),
    "inky_e673": Board({(800, 480): "spectra-7in3"}, "multi", SIX),
    "inky_el133uf1": Board({(1600, 1200): "spectra-13in3"}, "multi", SIX),
}
# The library draws in landscape, and turns the picture clockwise for these.
PORTRAIT_GLASS = ((212, 104), (250, 122), (600, 400), (1600, 1200))
# Classes that fix the resolution, by module; and other names at the top of the package.
PRODUCTS = {"phat": {"InkyPHAT": ("inky", (212, 104)),
                     "InkyPHAT_SSD1608": ("inky_ssd1608", (250, 122))},
            "what": {"InkyWHAT": ("inky", (400, 300))}}
EXPORTS = {"Inky7Colour": "inky_uc8159", "Inky_Impressions_7": "inky_ac073tc1a",
           "InkyWHAT_SSD1683": "inky_ssd1683", "InkyE673": "inky_e673", "InkyE640": "inky_e640",
           "InkyEL133UF1": "inky_el133uf1"}
SUBMODULES = [*BOARDS, *PRODUCTS, "eeprom", "auto"]


def numbers(board: Board) -> dict[str, int]:
    found = {NAMES[ink]: number for number, ink in enumerate(board.inks)}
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
        self.border_colour: int | None = None

    @property
    def _inks(self) -> tuple[Color, ...]:
        """By their numbers in buf. Spectra has no ink 4, though its class calls that blue."""
        if len(self._board.inks) == 3:
            return WHITE, BLACK, {"red": RED, "yellow": YELLOW}.get(self.colour, BLACK)
        return (*SIX[:5], BLUE, GREEN) if self._board.inks == SIX else self._board.inks

    @property
    def _glass(self) -> screen.Glass:
        turned = self.resolution in PORTRAIT_GLASS
        return screen.Glass(self._board.panel_name(self.resolution, self.colour),
                            self.resolution[::-1] if turned else self.resolution,
                            len(set(self._inks)))

    def __getattr__(self, name: str) -> object:
        if name in ("_send_command", "_send_data", "_spi_write", "_update", "_busy_wait"):
            return epdconfig.refusal(f"Inky.{name}")
        raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")

    def setup(self) -> None:
        screen.screen_for(self._glass)

    def set_pixel(self, x: int, y: int, v: int) -> None:
        self.buf[y][x] = v & 7

    def set_border(self, colour: int) -> None:
        self.border_colour = colour

    def set_image(self, image: Image.Image, saturation: float = 0.5) -> None:
        """Converts as epaperctl does. A picture in mode P holds ink numbers, as a rule."""
        inks = self._board.inks
        if len(inks) == 3:
            image = image.resize(self.resolution)
        elif image.size != self.resolution:
            raise ValueError(f"Image must be ({self.width}x{self.height}) pixels!")
        if image.mode != "P" or inks in (FOUR, SIX) and image.palette and image.palette.palette:
            # The copy has no orientation tag to act on, and the library acts on none.
            image = quantize(preview(image.copy(), self._glass.name, size=self.resolution,
                                     saturation=0.5 + float(saturation)), self._inks, dither=False)
        elif inks == SIX:
            image = image.point([0, 1, 2, 3, 5, 6] + [1] * 250)
        data = image.tobytes()
        self.buf = [bytearray(data[start:start + self.width])
                    for start in range(0, len(data), self.width)]

    def show(self, busy_wait: bool = True) -> None:
        data = b"".join(row if isinstance(row, bytearray) else bytes(map(int, row))
                        for row in self.buf)
        page = with_palette(Image.frombytes("P", self.resolution, data), self._inks)
        page = ImageOps.mirror(page) if self.v_flip else page
        page = ImageOps.flip(page) if self.h_flip else page
        if self.resolution in PORTRAIT_GLASS:
            page = page.rotate(-90, expand=True)
        target = screen.screen_for(self._glass)
        if self._glass.inks == 3 and self.colour not in target.panel.inks:
            raise WrongPanelError(f"the program drives {self._glass}, but the panel is "
                                  f"{target.glass}, with no {self.colour} ink")
        target.draw(page, wait=busy_wait, border=self._border())

    def _border(self) -> str | None:
        """On glass of four inks or more, the border is fixed."""
        borders = ("white", "black", "red")[:self._glass.inks] if self._glass.inks < 4 else ()
        return dict(enumerate(borders)).get(-1 if self.border_colour is None else
                                            self.border_colour)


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
    """The overlay says which board it is. Other makers' panels pass for the Inky of their kind."""
    panels = screen.attached()
    if len(panels) > 1:
        raise UsageError("there are several panels; name one in the environment variable "
                         f"EPAPER_PANEL: {', '.join(panel.device for panel in panels)}")
    glass = screen.glass_of(panels[0])
    third_ink = panels[0].inks[2] if glass.inks == 3 else "black"
    candidates = [importlib.import_module(f"inky.{module}").Inky(
                      resolution, third_ink if len(board.inks) == 3 else None)
                  for module, board in BOARDS.items() for resolution in board.panels]
    fitting: list[Inky] = [each for each in candidates if each._glass.fits(glass)]
    if not fitting:
        raise WrongPanelError(f"the program drives an Inky, and none is like the panel, {glass}")
    if verbose:
        print(f"Detected {glass.name}")
    return max(fitting, key=lambda each: each._glass.name == glass.name)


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
        vars(module).update(read_eeprom=epdconfig.refusal("inky.eeprom.read_eeprom"))


def fill_package(package: ModuleType) -> None:
    """All submodules are imported here, or a later import would replace the function auto."""
    modules = {name: importlib.import_module(f"inky.{name}") for name in SUBMODULES}
    vars(package).update(numbers(BOARDS["inky"]), auto=auto, __version__="2.4.0")
    vars(package).update({name: modules[module].Inky for name, module in EXPORTS.items()})
    vars(package).update({name: getattr(modules[module], name)
                          for module, products in PRODUCTS.items() for name in products})
