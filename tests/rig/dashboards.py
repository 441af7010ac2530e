# SPDX-License-Identifier: GPL-2.0-only
"""A light and a dark dashboard in the colours of ordinary web pages, for tests and the gallery."""

import math
from dataclasses import dataclass

from PIL import Image, ImageDraw, ImageFont, ImageOps

SIZE = (800, 480)
# Drawn larger and then reduced, for the smooth edges that a browser gives.
ZOOM = 3

Box = tuple[float, float, float, float]


@dataclass(frozen=True)
class Theme:
    """Colours as CSS writes them."""

    page: str
    card: str
    border: str
    text: str
    muted: str
    accent: str
    bars: str


LIGHT = Theme("#fafafa", "#ffffff", "#c4c7cc", "#212121", "#6b7280", "#1a73e8", "#7fb8f5")
DARK = Theme("#111111", "#1c1c1c", "#50545c", "#e1e1e1", "#9b9b9b", "#ffc107", "#ffc107")


class Sheet:
    """Takes places in the panel's pixels."""

    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self.large = Image.new("RGB", (SIZE[0] * ZOOM, SIZE[1] * ZOOM), theme.page)
        self.draw = ImageDraw.Draw(self.large)
        self.texts: list[tuple[tuple[int, int], str, str, ImageFont.FreeTypeFont, str]] = []

    def box(self, box: Box, color: str, radius: int = 0, border: str | None = None) -> None:
        left, top, right, bottom = (round(ZOOM * side) for side in box)
        self.draw.rounded_rectangle((left, top, right - 1, bottom - 1), radius * ZOOM, color,
                                    border, ZOOM)

    def card(self, box: Box) -> None:
        self.box(box, self.theme.card, 14, self.theme.border)

    def line(self, points: list[tuple[float, float]], color: str, width: int) -> None:
        self.draw.line([(ZOOM * x, ZOOM * y) for x, y in points], color, ZOOM * width, "curve")

    def text(self, place: tuple[int, int], words: str, color: str, pixels: int,
             bold: bool = False, anchor: str = "ls") -> None:
        font = ImageFont.truetype(f"DejaVuSans{'-Bold' * bold}.ttf", pixels)
        self.texts.append((place, words, color, font, anchor))

    def finish(self) -> Image.Image:
        page = self.large.reduce(ZOOM)
        for place, words, color, font, anchor in self.texts:
            ImageDraw.Draw(page).text(place, words, color, font, anchor)
        return page


def weather(sheet: Sheet) -> None:
    theme = sheet.theme
    sheet.card((12, 12, 470, 228))
    sheet.text((32, 50), "Tuesday 14 May", theme.text, 24, True)
    sheet.text((28, 152), "21.5°", theme.text, 96, True)
    sheet.text((32, 202), "Sunny. Wind 14 km/h, humidity 48%", theme.muted, 17)
    sheet.box((366, 86, 422, 142), "#ffb300", 28)
    for ray in range(12):
        across, down = math.cos(ray * math.pi / 6), math.sin(ray * math.pi / 6)
        sheet.line([(394 + reach * across, 114 + reach * down) for reach in (36, 50)],
                   theme.text, 3)


def agenda(sheet: Sheet, first: str) -> None:
    theme = sheet.theme
    sheet.card((482, 240, 788, 468))
    sheet.text((502, 280), "Today", theme.text, 26, True)
    sheet.box((664, 258, 770, 284), "#d93025", 13)
    sheet.text((717, 276), "Bins out", "#ffffff", 15, True, "ms")
    for row, (time, what) in enumerate(((first, "Dentist"), ("12:30", "Lunch with Sam"),
                                        ("16:15", "Swimming"), ("19:00", "Choir"))):
        top = 298 + 41 * row
        sheet.box((502, top, 770, top + 1), theme.border)
        sheet.text((502, top + 28), time, theme.accent, 20, True)
        sheet.text((582, top + 28), what, theme.text, 20)


def power(sheet: Sheet) -> None:
    theme = sheet.theme
    sheet.card((12, 240, 470, 468))
    sheet.text((32, 276), "Solar power, and use", theme.muted, 17)
    sheet.text((450, 286), "3.2 kW", theme.accent, 36, True, "rs")
    for hour in range(12):
        left, height = 34 + 35 * hour, round(10 + 96 * math.sin((hour + 0.5) * math.pi / 12) ** 2)
        sheet.box((left, 436 - height, left + 28, 436), theme.bars)
        sheet.text((left + 14, 456), str(7 + hour), theme.muted, 13, anchor="ms")
    use = (372, 346, 358, 334, 322, 312, 318, 308, 326, 348, 330, 316)
    sheet.line([(48 + 35 * hour, level) for hour, level in enumerate(use)], theme.text, 2)


def dashboard(theme: Theme, photograph: Image.Image | None = None,
              first: str = "09:00") -> Image.Image:
    """`first` is the time of the first appointment."""
    sheet = Sheet(theme)
    weather(sheet)
    agenda(sheet, first)
    power(sheet)
    if photograph:
        size = (306 * ZOOM, 216 * ZOOM)
        mask = Image.new("L", size)
        ImageDraw.Draw(mask).rounded_rectangle((0, 0, size[0] - 1, size[1] - 1), 14 * ZOOM, 255)
        sheet.large.paste(ImageOps.fit(photograph, size), (482 * ZOOM, 12 * ZOOM), mask)
    return sheet.finish()
