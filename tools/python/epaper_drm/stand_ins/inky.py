# SPDX-License-Identifier: GPL-2.0-only
"""Taking over the calls that draw, in a copy of Pimoroni's library."""

from __future__ import annotations

import functools
import importlib
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from PIL import Image, ImageChops, ImageOps

from ..errors import BadPictureError, WrongPanelError
from ..panel import INK_VALUES
from . import screen, wire
from .buffers import (BLACK, BLUE, GREEN, INVERTED, MONO, ORANGE, RED, WHITE, YELLOW, Color, Format,
                      with_palette)

Size = tuple[int, int]
NAMES = {color: name for name, color in INK_VALUES.items()}
SEVEN = (BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE)
SIX = (BLACK, WHITE, YELLOW, RED, BLUE, GREEN)
FOUR = (BLACK, WHITE, YELLOW, RED)
# The library draws in landscape, and turns the picture clockwise for these.
PORTRAIT_GLASS = ((212, 104), (250, 122), (600, 400), (1600, 1200))


@dataclass(frozen=True)
class Board:
    """One of the library's modules. Its first resolution is the default."""

    panels: dict[Size, str]
    colour: str
    inks: tuple[Color, ...] = (WHITE, BLACK, RED)
    # Where the glass begins in what _update() is given, once that is turned.
    left: int = 0

    def inks_of(self, display: Any) -> tuple[Color, ...]:
        """By their numbers in buf. Spectra has no ink 4, though its class calls that blue."""
        return self._inks(display.colour)

    def _inks(self, colour: str) -> tuple[Color, ...]:
        if len(self.inks) == 3:
            return WHITE, BLACK, {"red": RED, "yellow": YELLOW}.get(colour, BLACK)
        return (*SIX[:5], BLUE, GREEN) if self.inks == SIX else self.inks

    def glass(self, display: Any) -> screen.Glass:
        return self.glass_for((display.width, display.height), display.colour)

    def glass_for(self, resolution: Size, colour: str) -> screen.Glass:
        return screen.Glass("inky-" + self.panels.get(resolution, "{}").format(colour),
                            resolution[::-1] if resolution in PORTRAIT_GLASS else resolution,
                            len(set(self._inks(colour))))

    def show(self, display: Any, busy_wait: bool = True) -> None:
        """buf is an array of numpy's, of any shape, or rows of numbers."""
        (width, height), buf = (display.width, display.height), display.buf
        data = buf.astype("uint8").tobytes() if hasattr(buf, "astype") else \
            b"".join(map(wire.as_bytes, buf))
        if len(data) < width * height:
            raise BadPictureError(f"buf has {len(data)} pixels, not {width}x{height}")
        page = with_palette(Image.frombytes("P", (width, len(data) // width), data),
                            self.inks_of(display))
        page = ImageOps.mirror(page) if getattr(display, "v_flip", False) else page
        page = ImageOps.flip(page) if getattr(display, "h_flip", False) else page
        # The library's own value is 0 or -90.
        if (getattr(display, "rotation", 0) or 0) % 360 in (90, 180):
            page = page.rotate(180)
        if (width, height) in PORTRAIT_GLASS:
            page = page.rotate(-90, expand=True)
        self.draw(display, page, busy_wait)

    def update(self, display: Any, buf_a: Any, buf_b: Any = None, busy_wait: bool = True) -> None:
        """For subclasses that pack the controller's planes themselves."""
        inks, height = self.inks_of(display), self.glass(display).size[1]

        def unpack(packing: Format, buffer: Any) -> Image.Image:
            return packing.unpack(buffer, (len(buffer) * 8 // packing.bits // height, height))

        if len(inks) == 3:
            page = unpack(MONO, buf_a).convert("RGB")
            if inks[2] != BLACK:
                page.paste(inks[2], mask=ImageChops.invert(unpack(INVERTED, buf_b).convert("L")))
        else:
            parts = [unpack(Format(2 if inks == FOUR else 4, inks), buffer)
                     for buffer in (buf_a, buf_b) if buffer is not None]
            page = Image.new("RGB", (parts[0].width * len(parts), height))
            for index, part in enumerate(parts):
                page.paste(part, (index * part.width, 0))
        self.draw(display, page, busy_wait)

    def draw(self, display: Any, page: Image.Image, wait: bool) -> None:
        glass = self.glass(display)
        target, (width, height) = screen.screen_for(glass), glass.size
        if glass.inks == 3 and display.colour not in target.panel.inks:
            raise WrongPanelError(f"the program drives {glass}, but the panel is {target.glass}, "
                                  f"with no {display.colour} ink")
        left = min(self.left, page.width - width)
        inks, number = self.inks_of(display), getattr(display, "border_colour", None)
        border = dict(enumerate(inks)).get(number, WHITE) if number is not None else WHITE
        with target.lock:
            # A program that says nothing leaves the user's own setting. On glass of four or six
            # inks, the library sends no border either.
            if glass.inks not in (4, 6) and \
                    (border != WHITE or getattr(display, "_border_is_chosen", False)):
                target.set_border("red" if len(inks) == 3 and border == YELLOW else NAMES[border])
            target.draw(page.crop((left, 0, left + width, height)).convert("RGB"), screen.FLASHING)
        if wait:
            target.wait(screen.FLASHING)


BOARDS = {
    "inky": Board({(400, 300): "what-{}", (212, 104): "phat-{}"}, "black"),
    "inky_ssd1608": Board({(250, 122): "phat-ssd1608-{}"}, "black", left=8),
    "inky_ssd1683": Board({(400, 300): "what-ssd1683-{}"}, "black"),
    "inky_jd79661": Board({(250, 122): "phat-jd79661"}, "red/yellow", FOUR),
    "inky_jd79668": Board({(400, 300): "what-jd79668"}, "red/yellow", FOUR),
    "inky_ssd2683": Board({(400, 300): "what-ssd2683"}, "red/yellow", FOUR),
    "inky_uc8159": Board({(600, 448): "impression-5in7", (640, 400): "impression-4in0"}, "multi",
                         SEVEN),
    "inky_ac073tc1a": Board({(800, 480): "impression-7in3"}, "multi", SEVEN),
    "inky_e640": Board({(600, 400): "spectra-4in0"}, "multi", SIX),
    "inky_e673": Board({(800, 480): "spectra-7in3"}, "multi", SIX),
    "inky_el133uf1": Board({(1600, 1200): "spectra-13in3"}, "multi", SIX),
}
# The classes that auto() gives, where they are not the module's own.
PRODUCTS = {("inky", (212, 104)): ("phat", "InkyPHAT"), ("inky", (400, 300)): ("what", "InkyWHAT"),
            ("inky_ssd1608", (250, 122)): ("phat", "InkyPHAT_SSD1608")}


def from_overlay(package: str, verbose: bool) -> Any:
    """The overlay says which board it is. Other makers' panels pass for the Inky of their kind."""
    panel = screen.only(screen.attached(), "the Inky")
    glass = screen.glass_of(panel)
    third_ink = panel.inks[2] if glass.inks == 3 else "black"
    candidates = {(name, resolution): board.glass_for(resolution, third_ink)
                  for name, board in BOARDS.items() for resolution in board.panels}
    fitting = [key for key, each in candidates.items() if each.is_like(glass)]
    if not fitting:
        raise WrongPanelError(f"the program drives an Inky, and none is like the panel, {glass}")
    if verbose:
        print(f"Detected {glass.name}")
    name, resolution = key = max(fitting, key=lambda key: candidates[key].name == glass.name)
    module, cls = PRODUCTS.get(key, (name, "Inky"))
    make = getattr(importlib.import_module(f"{package}.{module}"), cls)
    if key in PRODUCTS:
        return make(third_ink)
    return make(resolution, third_ink) if len(BOARDS[name].inks) == 3 else make(resolution)


def take_over(cls: Any, board: Board | None) -> None:
    """Without a board, the module is newer than we are, and its picture gets a clear error."""
    def setup(self: Any) -> None:
        if board:
            screen.screen_for(board.glass(self))

    def set_border(self: Any, colour: int) -> None:
        own_set_border(self, colour)
        self._border_is_chosen = True

    def send_command(self: Any, command: int, *more: Any, data: Any = None) -> None:
        """The 13.3" takes its chip selects before the data."""
        given = more[hasattr(self, "cs_pin_0"):]
        wire.command(command, given[0] if given else data)

    def spi_write(self: Any, dc: int, values: Any) -> None:
        wire.send_data(values) if dc else wire.command(values[0])

    own_set_border = getattr(cls, "set_border", None) or (lambda self, colour: None)
    changes: dict[str, Callable[..., object]] = {
        "setup": setup, "set_border": set_border, "_send_command": send_command,
        "_spi_write": spi_write, "_busy_wait": lambda self, *arguments, **options: None}
    if board:
        changes.update(show=board.show, _update=board.update)
    for name, change in changes.items():
        if hasattr(cls, name):
            setattr(cls, name, functools.wraps(getattr(cls, name))(as_method(change)))
    cls._adopted = True


def as_method(function: Callable[..., object]) -> Callable[..., object]:
    return lambda *arguments, **options: function(*arguments, **options)


def adopt_auto(module: ModuleType) -> None:
    own = module.auto

    @functools.wraps(own)
    def auto(i2c_bus: object = None, ask_user: bool = False, verbose: bool = False) -> object:
        try:
            # Version 1.0 has no verbose.
            return own(i2c_bus=i2c_bus, verbose=True) if verbose else own(i2c_bus=i2c_bus)
        except RuntimeError:
            # I2C is off, or the board has no EEPROM.
            return from_overlay(module.__name__.rpartition(".")[0], verbose)

    vars(module)["auto"] = auto


def adopt_eeprom(module: ModuleType) -> None:
    own = module.read_eeprom

    @functools.wraps(own)
    def read_eeprom(*arguments: object, **options: object) -> object:
        try:
            return own(*arguments, **options)
        except ImportError:
            return None

    vars(module)["read_eeprom"] = read_eeprom


def adopt(module: ModuleType) -> None:
    name, cls = module.__name__.rpartition(".")[2], vars(module).get("Inky")
    if name == "auto" and hasattr(module, "auto"):
        adopt_auto(module)
    elif name == "eeprom" and hasattr(module, "read_eeprom"):
        adopt_eeprom(module)
    elif isinstance(cls, type) and cls.__module__ == module.__name__ and \
            not hasattr(cls, "_adopted") and hasattr(cls, "_send_command"):
        take_over(cls, BOARDS.get(name))
