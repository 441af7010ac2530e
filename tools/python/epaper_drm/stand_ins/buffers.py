# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's buffers: rows padded to bytes, with the first pixel in the high bits."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from PIL import Image, ImageOps

from ..errors import BadPictureError
from .wire import as_bytes

Color = tuple[int, int, int]
BLACK, WHITE, DARK, LIGHT = (0, 0, 0), (255, 255, 255), (128, 128, 128), (192, 192, 192)
RED, YELLOW, ORANGE = (255, 0, 0), (255, 255, 0), (255, 128, 0)
GREEN, BLUE = (0, 255, 0), (0, 0, 255)
INVERSES = bytes(range(255, -1, -1))


def with_palette(codes: Image.Image, colors: Sequence[Color]) -> Image.Image:
    """Codes without a colour are white."""
    picture = Image.frombytes("P", codes.size, codes.tobytes())
    picture.putpalette([level for color in [*colors, *[WHITE] * 256][:256] for level in color])
    return picture


def quantize(picture: Image.Image, colors: Sequence[Color], dither: bool = True) -> Image.Image:
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for color in [*colors, *[BLACK] * 256][:256] for level in color])
    return picture.convert("RGB").quantize(palette=palette, dither=int(dither))


@dataclass(frozen=True)
class Format:
    """How getbuffer packs a picture. "turn" is what it does to one whose sides are swapped."""

    bits: int
    colors: tuple[Color, ...]
    turn: int = Image.ROTATE_90
    dithers_before_turning: bool = False
    exact_colors_only: bool = False
    mirrored: bool = False
    skew: int = 0
    padding: int = 0
    as_bytearray: bool = False

    def codes(self, picture: Image.Image, turn: bool) -> Image.Image:
        if turn and not self.dithers_before_turning:
            return self.codes(picture.transpose(self.turn), False)
        if turn:
            return self.codes(picture, False).transpose(self.turn)
        if self.exact_colors_only:
            code_of = {color: code for code, color in enumerate(self.colors)}
            return Image.frombytes("L", picture.size, bytes(
                code_of.get(pixel, 0) for pixel in picture.convert("RGB").getdata()))
        if DARK in self.colors:
            return picture.convert("L").point([{192: 2, 128: 1}.get(level, level >> 6)
                                               for level in range(256)])
        if RED in self.colors:
            return quantize(picture, self.colors)
        return picture.convert("1").convert("L").point(
            [self.colors.index(BLACK)] + [self.colors.index(WHITE)] * 255)

    def row_bytes(self, width: int) -> int:
        return (width * self.bits + 7) // 8

    def length(self, size: tuple[int, int]) -> int:
        return self.row_bytes(size[0]) * size[1]

    def pack(self, picture: Image.Image, turn: bool = False) -> list[int] | bytearray:
        if self.bits == 1 and self.as_bytearray:
            # A short cut, to be soon enough for flash-free updates.
            data = (picture.transpose(self.turn) if turn else picture).convert("1").tobytes()
            return bytearray(data if self.colors[0] == BLACK else data.translate(INVERSES))
        codes = self.codes(picture, turn)
        codes = Image.frombytes("P", codes.size, codes.tobytes())
        rows = Image.new("P", (self.row_bytes(codes.width) * 8 // self.bits, codes.height),
                         self.padding)
        if self.mirrored and not turn:
            rows.paste(ImageOps.mirror(codes), (self.skew, 0))
        else:
            rows.paste(codes)
        data = rows.tobytes("raw", f"P;{self.bits}")
        return bytearray(data) if self.as_bytearray else list(data)

    def unpack(self, buffer: Iterable[int], size: tuple[int, int], skew: int = 0) -> Image.Image:
        """In mode 1 if that will do, which is the quickest to hand to the driver."""
        data = as_bytes(buffer)
        (width, height), row = size, self.row_bytes(size[0])
        if len(data) < row * height:
            raise BadPictureError(f"the buffer has {len(data)} bytes, and {width}x{height} pixels "
                                  f"need {row * height}")
        padded, box = (row * 8 // self.bits, height), (skew, 0, skew + width, height)
        if self.bits == 1:
            layout = "1" if self.colors[0] == BLACK else "1;I"
            picture = Image.frombytes("1", padded, data, "raw", layout).crop(box)
        else:
            codes = Image.frombytes("P", padded, data, "raw", f"P;{self.bits}")
            picture = with_palette(codes.crop(box), self.colors).convert(
                "RGB" if RED in self.colors else "L")
        return ImageOps.mirror(picture) if self.mirrored else picture


MONO = Format(1, (BLACK, WHITE), dithers_before_turning=True, padding=1)
SEVEN = Format(4, (BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE))
GRAY = Format(2, (BLACK, DARK, LIGHT, WHITE))
INVERTED = Format(1, (WHITE, BLACK), padding=1, as_bytearray=True)
FORMATS = {
    "mono": MONO,
    "mono-bytes": Format(1, (BLACK, WHITE), as_bytearray=True),
    "mono-inverted": INVERTED,
    "mono-mirrored": replace(MONO, mirrored=True, skew=1, turn=Image.TRANSPOSE),
    "mono-2bit": Format(2, (BLACK, BLACK, BLACK, WHITE), dithers_before_turning=True),
    "mono-4bit": Format(4, (BLACK, BLACK, BLACK, WHITE)),
    "four": Format(2, (BLACK, WHITE, YELLOW, RED)),
    "six": Format(4, (BLACK, WHITE, YELLOW, RED, BLACK, BLUE, GREEN)),
    "seven": SEVEN,
    "seven-exact": replace(SEVEN, exact_colors_only=True),
}
