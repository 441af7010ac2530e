# SPDX-License-Identifier: GPL-2.0-only
"""Reading waveshare.txt, and the other names that programs give to its modules."""

from __future__ import annotations

import logging
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from .buffers import FORMATS, MONO, Format
from .screen import Glass

# Inkycal's and pwnagotchi's names for their copies.
RENAMED = {
    "epd_4_in_2": "epd4in2", "epd_4_in_2_colour": "epd4in2bc", "epd_5_in_83": "epd5in83",
    "epd_5_in_83_V2": "epd5in83_V2", "epd_5_in_83_colour": "epd5in83bc", "epd_7_in_5": "epd7in5",
    "epd_7_in_5_colour": "epd7in5bc", "epd_7_in_5_v2": "epd7in5_V2",
    "epd_7_in_5_v2_colour": "epd7in5b_V2", "epd_7_in_5_v3": "epd7in5_HD",
    "epd_7_in_5_v3_colour": "epd7in5b_HD", "epd_13_in_3": "epd13in3k",
    "epd_13_in_3_colour": "epd13in3b", "epd7in5_V2_fast": "epd7in5_V2",
}


@dataclass(frozen=True)
class Module:
    glass: Glass
    format: Format
    quirks: frozenset[str]
    methods: dict[str, list[str]]

    def pack(self, image: Image.Image, packing: Format | None = None,
             size: tuple[int, int] | None = None) -> list[int] | bytearray:
        """As the module's getbuffer does."""
        packing, size = packing or self.format, size or self.glass.size
        if image.size in (size, size[::-1]):
            return packing.pack(image, turn=image.size != size)
        complaint = (f"the picture is {image.width}x{image.height}, and {self.glass.name} "
                     f"takes {size[0]}x{size[1]}")
        if self.glass.inks > 3 or "checks-size" in self.quirks:
            raise ValueError(complaint)
        # The vendor's carry on with a blank page, and some programs count on that.
        logging.getLogger("epaper-run").warning("%s, so the page is blank", complaint)
        return packing.pack(Image.new("1", size, 255))


def parse(line: str) -> Module:
    name, size, inks, format_name, *words = line.split()
    width, height = map(int, size.split("x"))
    calls = [word.rstrip(")").split("(") for word in words if "(" in word]
    return Module(Glass(name, (width, height), int(inks)),
                  MONO if format_name == "-" else FORMATS[format_name],
                  frozenset(word for word in words if "(" not in word),
                  {method: list(filter(None, parameters.split(",")))
                   for method, parameters in calls})


def fold(name: str) -> str:
    """Copies differ in case and underscores; Inkycal's epd_12_in_48 is not epd12in48, though."""
    return name[:4] + name[4:].lower().replace("_", "")


_LINES = Path(__file__).with_name("waveshare.txt").read_text().replace("\n    ", " ").splitlines()
_ALL = {module.glass.name: module
        for module in (parse(line) for line in _LINES if line and not line.startswith("#"))}
MODULES = {name: module for name, module in _ALL.items() if "_in_" not in name}
_BY_SPELLING = {fold(name): _ALL[RENAMED.get(name, name)] for name in [*_ALL, *RENAMED]}


def look_up(name: str) -> Module | None:
    return _BY_SPELLING.get(fold(name))
