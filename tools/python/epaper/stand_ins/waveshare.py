# SPDX-License-Identifier: GPL-2.0-only
"""The class EPD of every Waveshare module. A method's name says what it does; see ROLES."""

from __future__ import annotations

import inspect
import logging
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from types import ModuleType
from typing import Any

from PIL import Image, ImageChops

from ..errors import BadPictureError
from . import buffers, epdconfig, screen, waveshare_table
from .buffers import Format

Buffer = Sequence[int]

ROLES = {
    "(partial_)?init.*": "start",
    "getbuffer": "pack",
    "getbuffer_4gray": "pack_grays",
    "getbuffer_part": "pack_window",
    "clear_black": "fill_black",
    "clear.*|display_base_color": "fill",
    "display_4gray": "draw_grays",
    "display_?part(ial)?|display_1gray": "draw_partial",
    "epd_4in2_partialdisplay": "draw_partial_window_first",
    "display.*|pwndisplay": "draw",
    "pwnclear": "fill",
    "(epd_)?sleep": "rest",
    # The 3.52" module leaves it to the program to choose a waveform and start it.
    "lut_gc|lut_du|refresh": "ignore",
}
RAW = re.compile(r"(?i).*(send|busy(?!_pin)|reset|lut|reg$|window|cursor|on_?display|display_num"
                 r"|cs_all|temperature)")
GRAYS = {"GRAY1": 0xff, "GRAY2": 0xc0, "GRAY3": 0x80, "GRAY4": 0x00}
# Blue is in the high byte, as Pillow takes a colour that is one number.
COLORS = {"BLACK": 0x000000, "WHITE": 0xffffff, "YELLOW": 0x00ffff, "RED": 0x0000ff,
          "BLUE": 0xff0000, "GREEN": 0x00ff00, "ORANGE": 0x0080ff}
# By the parameter that programs pass them as. The waveforms themselves are the driver's.
MODES: dict[str, dict[str, object]] = {
    "lut": {"lut_full_update": ["full"], "lut_partial_update": ["partial"]},
    "update": {"FULL_UPDATE": 0, "PART_UPDATE": 1},
    "mode": {"Seconds_1_5S": 0, "Seconds_1S": 1},
}


class StandIn:
    """What the methods of one EPD object do. Each gets the name that it was called by."""

    def __init__(self, module: waveshare_table.Module) -> None:
        self.module, self.size, self.format = module, module.glass.size, module.format
        self.in_partial_mode = False
        self.skew = 0

    @property
    def screen(self) -> screen.Screen:
        return screen.screen_for(self.module.glass)

    def start(self, name: str, mode: object = None) -> int:
        screen.screen_for(self.module.glass)
        self.in_partial_mode = "part" in name or name == "init" and mode in (1, ["partial"])
        return 0

    def pack(self, name: str, image: Image.Image) -> Buffer | Image.Image:
        if self.module.glass.inks == 16:
            return image.rotate(90, expand=True)
        # A mirrored buffer lies one pixel off, unless its picture was turned.
        self.skew = int(self.format.mirrored and image.size == self.size)
        return self.pack_as(self.format, image, self.size)

    def pack_grays(self, name: str, image: Image.Image) -> Buffer:
        turn = Image.TRANSPOSE if "transposes-grays" in self.module.quirks else Image.ROTATE_90
        return self.pack_as(replace(buffers.GRAY, turn=turn), image, self.size)

    def pack_window(self, name: str, image: Image.Image, width: int, height: int) -> Buffer:
        return self.pack_as(buffers.INVERTED, image, (width, height))

    def pack_as(self, packing: Format, image: Image.Image, size: tuple[int, int]) -> Buffer:
        if image.size in (size, size[::-1]):
            return packing.pack(image, turn=image.size != size)
        complaint = (f"the picture is {image.width}x{image.height}, and {self.module.glass.name} "
                     f"takes {size[0]}x{size[1]}")
        if self.module.glass.inks > 3 or "checks-size" in self.module.quirks:
            raise ValueError(complaint)
        # The vendor's carry on with a blank page, and some programs count on that.
        logging.getLogger("epaper-run").warning("%s, so the page is blank", complaint)
        return packing.pack(Image.new("1", size, 255))

    def fill(self, name: str, color: int | None = None, mode: object = None) -> None:
        """The colour is one byte of a buffer. Not every Clear heeds it."""
        page = Image.new("RGB", self.size, "white")
        if color is not None and not (name == "clear" and "clears-white" in self.module.quirks):
            packing = self.format if self.module.glass.inks > 3 else buffers.MONO
            length = packing.row_bytes(self.size[0]) * self.size[1]
            page = packing.unpack(bytes([color & 255]) * length, self.size)
        self.screen.hold(page)

    def fill_black(self, name: str) -> None:
        self.fill(name, 0)

    def unpack(self, buffer: Buffer | Image.Image) -> Image.Image:
        """The 12.48" modules take pictures, and have no getbuffer."""
        if not isinstance(buffer, Image.Image):
            return self.format.unpack(buffer, self.size, self.skew)
        if self.module.glass.inks == 16:
            return buffer
        return self.format.unpack(self.pack_as(self.format, buffer, self.size), self.size)

    def draw(self, name: str, black: Buffer | None, red: Buffer | None = None) -> None:
        if black is None and red is None:
            return
        target = self.screen
        page = target.page() if black is None else self.unpack(black)
        if red is not None:
            third_ink = buffers.YELLOW if "yellow" in target.panel.inks else buffers.RED
            page.paste(third_ink, mask=ImageChops.invert(self.unpack(red).convert("L")))
        target.draw(page, wait=not self.in_partial_mode or target.has_budget())

    def draw_grays(self, name: str, buffer: Buffer) -> None:
        self.screen.draw(buffers.GRAY.unpack(buffer, self.size), wait=True, grays=True)

    def draw_partial(self, name: str, *arguments: Any) -> None:
        """Takes a buffer and its window, or one buffer, or the old buffer and the new."""
        target = self.screen
        packing = buffers.MONO if "plain-partial" in self.module.quirks else self.format
        if len(arguments) == 5:
            page = self.with_window(target.page(), packing, *arguments)
        else:
            page = packing.unpack(arguments[-1], self.size, self.skew)
        target.draw(page, wait=target.has_budget())

    def draw_partial_window_first(self, name: str, *arguments: Any) -> None:
        self.draw_partial(name, arguments[-1], *arguments[:-1])

    def with_window(self, page: Image.Image, packing: Format, buffer: Buffer,
                    left: int, top: int, right: int, bottom: int) -> Image.Image:
        """The buffer holds the whole page, or only the window, widened to whole bytes."""
        if not (0 <= left < right and 0 <= top < bottom):
            raise BadPictureError(f"the window from {left},{top} to {right},{bottom} is empty")
        left, height = left // 8 * 8, bottom - top
        width = (right - left + 7) // 8 * 8
        if len(buffer) == packing.row_bytes(self.size[0]) * self.size[1]:
            window = packing.unpack(buffer, self.size).crop((left, top, left + width, bottom))
        else:
            cut_short = len(buffer) == (right - left) // 8 * height
            window = packing.unpack(buffer, (len(buffer) // height * 8 if cut_short else width,
                                             height))
        page.paste(window, (left, top))
        return page

    def rest(self, name: str) -> None:
        self.screen.release()

    def ignore(self, name: str) -> None:
        pass


class Base:
    _module: waveshare_table.Module
    _stand_in: StandIn

    def __new__(cls, *arguments: object, **options: object) -> Base:
        """Not in __init__, which a program's subclass may never call."""
        self = super().__new__(cls)
        self._stand_in = StandIn(cls._module)
        return self

    def __init__(self) -> None:
        pass

    def __getattr__(self, name: str) -> Callable[..., object]:
        if RAW.match(name):
            return epdconfig.refusal(f"EPD.{name}")
        raise AttributeError(f"{self._module.glass.name}.EPD has no attribute {name!r}")


def make_method(name: str, parameters: list[str]) -> Callable[..., object]:
    """With the vendor's signature, since programs count its parameters."""
    role = next(role for names, role in ROLES.items() if re.fullmatch(names, name.lower()))
    signature = inspect.Signature([
        inspect.Parameter(word, inspect.Parameter.POSITIONAL_OR_KEYWORD,
                          default=int(default, 0) if default else inspect.Parameter.empty)
        for word, _, default in (text.partition("=") for text in ["self", *parameters])])

    def method(self: Base, *arguments: object, **options: object) -> object:
        # Other versions of the library give these a colour alone, or a buffer alone.
        if role == "fill" and not parameters:
            arguments = ()
        elif not (role in ("fill", "draw_partial") and len(arguments) == 1 and not options):
            arguments = signature.bind(self, *arguments, **options).args[1:]
        return getattr(self._stand_in, role)(name.lower(), *arguments)

    method.__name__, method.__qualname__ = name, f"EPD.{name}"
    vars(method)["__signature__"] = signature
    return method


def constants(module: waveshare_table.Module) -> dict[str, object]:
    inks = module.glass.inks
    found: dict[str, object] = {"reset_pin": 17, "dc_pin": 25, "busy_pin": 24, "cs_pin": 8, **GRAYS}
    found.update(list(COLORS.items())[:inks] if inks > 3 else [("WHITE", 0xff), ("BLACK", 0x00)])
    for name, parameters in module.methods.items():
        if name.startswith("init") and parameters:
            found.update(MODES.get(parameters[0], {}))
    return found


def fill(target: ModuleType) -> None:
    module = waveshare_table.look_up(target.__name__.rpartition(".")[2])
    assert module
    width, height = module.glass.size
    width //= 2 if "half-width" in module.quirks else 1
    config = ModuleType("epdconfig")
    epdconfig.fill(config)
    methods = {name: make_method(name, parameters) for name, parameters in module.methods.items()}
    vars(target).update(
        GRAYS, EPD_WIDTH=width, EPD_HEIGHT=height, epdconfig=config,
        logger=logging.getLogger(target.__name__),
        EPD=type("EPD", (Base,), {"__module__": target.__name__, "_module": module, "width": width,
                                  "height": height, **constants(module), **methods}))
