# SPDX-License-Identifier: GPL-2.0-only
"""The lines of a panel's text that set numbers: how each is read, and how it is printed."""

import re
from collections.abc import Callable
from typing import NamedTuple

from . import MAX_MS
from .records import Controller

# By enum epaper_palette, and as epaperctl's --colors.
PALETTES = {"bw": 0, "bwr": 1, "bwy": 2, "7color": 4, "bwry": 5, "6color": 6}

# The bits of a plane, as in drivers/include/panel.h: the inks that are sent as a 1.
BLACK, WHITE, DARK, ACCENT, ONES, ZEROES, OLD = 1, 2, 4, 8, 15, 16, 32
INKS = {"black": BLACK, "white": WHITE, "dark": DARK, "light": ACCENT}
PLANES = {"none": 0, "zeroes": ZEROES, "ones": ONES, "accent": ACCENT,
          "not-black": ONES ^ BLACK, "not-white": ONES ^ WHITE, "not-accent": ONES ^ ACCENT}


class Value(NamedTuple):
    """`parse` gives None for a word that is not what `expected` describes."""

    expected: str
    parse: Callable[[str], int | None]
    show: Callable[[int], str] = str


def number(least: int, most: int) -> Value:
    return Value(f"a number from {least} to {most}",
                 lambda word: int(word) if re.fullmatch("[0-9]{1,6}", word) and
                 least <= int(word) <= most else None)


def choice(options: dict[str, int]) -> Value:
    words = {value: word for word, value in options.items()}
    return Value(" or ".join(options), options.get, words.__getitem__)


def parse_plane(word: str) -> int | None:
    age, word = OLD * word.startswith("old-"), word.removeprefix("old-")
    if word in PLANES:
        return age | PLANES[word]
    inks = set(word.split("+"))
    return age | sum(INKS[ink] for ink in inks) if inks <= set(INKS) else None


def show_plane(plane: int) -> str:
    named = {bits: word for word, bits in PLANES.items()}.get(plane & ~OLD)
    return "old-" * bool(plane & OLD) + \
        (named or "+".join(ink for ink, bit in INKS.items() if plane & bit))


YES_OR_NO = choice({"yes": 1, "no": 0})
PLANE = Value("a plane such as white, not-black, accent, old-white, black+dark, zeroes or none",
              parse_plane, show_plane)
BYTE = Value("a hexadecimal byte",
             lambda word: int(word, 16) if re.fullmatch("(0x)?[0-9a-f]{1,2}", word) else None,
             "{:02x}".format)
INCHES = Value("inches from 0.5 to 20, such as 2.13",
               lambda word: round(100 * float(word)) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", word)
               and 0.5 <= float(word) <= 20 else None, lambda hundredths: f"{hundredths / 100:g}")


class Setting(NamedTuple):
    members: str
    value: Value
    meaning: str
    # Whether the controller's family looks at those members.
    applies: Callable[[Controller], object] = lambda _: True


def has_planes(controller: Controller) -> bool:
    return controller.family in ("uc81xx", "ssd16xx")


def has_pixel_codes(controller: Controller) -> bool:
    return controller.pixel_bits > 1


OF_PANEL = {
    "size": Setting("width height", number(64, 2048), "columns and rows, as with rotation=0"),
    "offset": Setting("ram_x ram_y", number(0, 2048),
                      "the first column and row of RAM that are on the glass",
                      lambda controller: controller.offset),
    "mirror-x": Setting("mirror_x", YES_OR_NO, "RAM runs from right to left"),
    "mirror-y": Setting("mirror_y", YES_OR_NO, "RAM runs from bottom to top"),
    "inks": Setting("palette", choice(PALETTES), "bw, bwr (red), bwy (yellow), bwry, 6color..."),
    "row-width": Setting("ram_width", number(0, 2048),
                         "a row is padded to this many pixels; 0 for no padding", has_pixel_codes),
    "interleaved": Setting("interleaved", YES_OR_NO,
                           "RAM takes the first row, the last, the second...", has_pixel_codes),
    "diagonal": Setting("diagonal", INCHES, "in inches"),
    "reset-ms": Setting("reset_ms", number(0, 1000), "the reset pulse; 0 for the driver's own"),
    "max-celsius": Setting("max_celsius", number(1, 100), "the top of its rated range"),
    "fixed-border": Setting("fixed_border", YES_OR_NO, "the border cannot be changed"),
    "window": Setting("window", YES_OR_NO, "a full refresh can be limited to what changed",
                      lambda controller: controller.window),
    "clean-after": Setting("clean_after", number(0, 255), "partial refreshes between full ones",
                           lambda controller: controller.fast),
}

OF_WAVEFORM = {
    "slowest-ms": Setting("slowest_ms", number(0, MAX_MS),
                          "if it can take over twice the usual time; else 0"),
    "planes": Setting("first_plane second_plane", PLANE,
                      "the inks that are a 1 in the first and second RAM plane", has_planes),
    "load": Setting("load", BYTE, "command 22's byte that loads a stored waveform first, or 00",
                    lambda controller: controller.load_steps),
    "update": Setting("update", BYTE, "the byte that starts the refresh",
                      lambda controller: controller.family in ("ssd16xx", "multicolor")),
    "spares-accent": Setting("spares_accent", YES_OR_NO, "red or yellow pixels stay as they are",
                             has_planes),
    "unofficial": Setting("unofficial", YES_OR_NO, "only for mode=fast"),
}
