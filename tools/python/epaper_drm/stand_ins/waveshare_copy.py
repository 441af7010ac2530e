# SPDX-License-Identifier: GPL-2.0-only
"""Finding out which glass a copy of a Waveshare module is for, and what its buffers mean.

The table describes the newest version. Older ones pack black and white otherwise: the 7.5" V2 had
the other polarity until 2021, and the 7.5" V1 two bits a pixel. So the copy gets a sample to pack.
"""

from __future__ import annotations

import contextlib
import inspect
from dataclasses import replace
from types import ModuleType
from typing import Any

from PIL import Image

from . import wire
from .buffers import BLACK, FORMATS, WHITE, Format
from .screen import Glass
from .waveshare_table import Module

SAMPLE_SIZE, SAMPLE_DOT = (16, 4), (2, 0)
# The constant that only a module with this many inks has, and its buffers.
COLOR_SIGNS = (("ORANGE", 7, "seven"), ("GREEN", 6, "six"), ("YELLOW", 4, "four"))


class Copy:
    """Is made before the class's methods are taken over."""

    def __init__(self, module: ModuleType, cls: type, listed: Module | None, *,
                 is_stand_in: bool = False) -> None:
        size = getattr(module, "EPD_WIDTH", None), getattr(module, "EPD_HEIGHT", None)
        if listed and None not in size and "half-width" not in listed.quirks and \
                size != listed.glass.size:
            # A fork has put another panel's code under this name.
            listed = None
        self.module, self.cls, self.listed = module, cls, listed
        self.getbuffer: Any = getattr(cls, "getbuffer", None)
        self.display: Any = getattr(cls, "display", None) or getattr(cls, "Display", None)
        self.planes = len(inspect.signature(self.display).parameters) - 1 if self.display else 1
        self.described = listed if is_stand_in else None

    def describe(self, epd: Any) -> Module:
        if not self.described:
            module = self.listed or self.guess(epd)
            if module.glass.inks <= 3 and self.getbuffer:
                module = replace(module, format=self.find_format(epd, module))
            self.described = module
        return self.described

    def guess(self, epd: Any) -> Module:
        """For a panel that is newer than the table, or a copy under another name."""
        size = (getattr(self.module, "EPD_WIDTH", None) or epd.width,
                getattr(self.module, "EPD_HEIGHT", None) or epd.height)
        inks, name = next(((inks, name) for sign, inks, name in COLOR_SIGNS
                           if hasattr(epd, sign) and self.planes == 1), (self.planes + 1, "mono"))
        return Module(Glass(self.module.__name__.rpartition(".")[2], size, inks), FORMATS[name],
                      frozenset(), {})

    def find_format(self, epd: Any, module: Module) -> Format:
        """A small sample is quick, and does for every copy that takes its size from the object."""
        for size in (SAMPLE_SIZE, module.glass.size):
            sample: Any = object.__new__(type("Sample", (self.cls,), {"__del__": lambda _: None}))
            vars(sample).update(vars(epd), width=size[0], height=size[1])
            page = Image.new("1", size, 255)
            page.putpixel(SAMPLE_DOT, 0)
            with contextlib.suppress(Exception):
                return self.format_of(sample, wire.as_bytes(self.getbuffer(sample, page)),
                                      module.format)
        return module.format

    def format_of(self, sample: Any, data: bytes, listed: Format) -> Format:
        size, white = (sample.width, sample.height), data[len(data) // 2]
        colors = (BLACK, WHITE) if white else (WHITE, BLACK)
        [found] = [each for each in (Format(1, colors), FORMATS["mono-2bit"], FORMATS["mono-4bit"])
                   if each.length(size) == len(data)]
        # Owners swap black and white in getbuffer on purpose. Then display() does not undo it.
        if self.listed and found.bits == listed.bits == 1 and colors != listed.colors and \
                self.sends_unchanged(sample, data):
            found = replace(found, colors=listed.colors)
        if listed.mirrored:
            row = Format(1, colors).unpack(data, size).crop((0, 0, size[0], 1))
            dot = row.convert("L").tobytes().find(0)
            if dot > size[0] // 2:
                return replace(found, mirrored=True, skew=dot + SAMPLE_DOT[0] + 1 - size[0])
        return found

    def sends_unchanged(self, sample: Any, data: bytes) -> bool:
        with wire.known_call() as pictures, contextlib.suppress(Exception):
            self.display(sample, *(bytearray(data) for _ in range(self.planes)))
        return bool(pictures) and pictures[-1] == data
