# SPDX-License-Identifier: GPL-2.0-only
"""How well text survives the conversion to inks, on seeded random samples."""

import random
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from . import fidelity

Color = tuple[int, int, int]

GLASSES = ["bw", "bwr", "gray", "6color"]
FONTS = [f"/usr/share/fonts/truetype/dejavu/DejaVu{family}{weight}.ttf"
         for family in ("Sans", "SansMono", "Serif") for weight in ("", "-Bold")]
WORDS = ["21.5°C", "Today", "09:00 Dentist", "3.2 kW", "Humidity 48%", "Living room", "11:47",
         "Wind 14 km/h", "Bills"]


@dataclass(frozen=True)
class Sample:
    """One line of text on a plain ground."""

    words: str
    font: str
    pixels: int
    color: Color
    ground: Color

    def draw(self) -> Image.Image:
        """With a margin of 16 pixels around the text's box."""
        font = ImageFont.truetype(self.font, self.pixels)
        left, top, right, bottom = font.getbbox(self.words)
        page = Image.new("RGB", (right - left + 32, bottom - top + 32), self.ground)
        ImageDraw.Draw(page).text((16 - left, 16 - top), self.words, self.color, font)
        return page


def contrast(one: Color, other: Color) -> float:
    """The ratio that WCAG defines."""
    dark, light = sorted(fidelity.linear([one, other]) @ [0.2126, 0.7152, 0.0722] + 0.05)
    return float(light / dark)


def random_color(chance: random.Random) -> Color:
    """Half of them are greys, or close to white or black, as on real pages."""
    least, span = chance.choice([(0, 256), (0, 256), (0, 256), (0, 48), (224, 32),
                                 (chance.randrange(256), 1)])
    return (least + chance.randrange(span), least + chance.randrange(span),
            least + chance.randrange(span))


def sample(seed: int, least: int, most: int) -> Sample:
    """Its colours have a contrast of 3:1 or more. Small sizes are the likelier."""
    chance = random.Random(seed)
    color = ground = (0, 0, 0)
    while contrast(color, ground) < 3:
        color, ground = random_color(chance), random_color(chance)
    return Sample(chance.choice(WORDS), chance.choice(FONTS),
                  round(least * (most / least) ** chance.random()), color, ground)


def score(source: Image.Image, result: Image.Image) -> float:
    """The correlation over the text's box and 4 pixels, in grey, blurred with a sigma of 1."""
    box = (12, 12, source.width - 12, source.height - 12)
    grays = [np.asarray(each.crop(box).convert("L").filter(ImageFilter.GaussianBlur(1))).ravel()
             for each in (source, result)]
    return float(np.nan_to_num(np.corrcoef(grays)[0, 1]))


def scores(glass: str, least: int, most: int, count: int) -> dict[Sample, float]:
    """Each kind of glass gets samples of its own."""
    first = 1000 * GLASSES.index(glass)
    pages = {each: each.draw() for each in
             (sample(seed, least, most) for seed in range(first, first + count))}
    return {each: score(page, fidelity.preview(page, "--colors", glass))
            for each, page in pages.items()}
