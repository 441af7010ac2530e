# SPDX-License-Identifier: GPL-2.0-only
"""make gallery: docs/gallery.png, from epaperctl's previews and the simulated glass."""

import io
import sys

from PIL import Image, ImageDraw, ImageFont

from . import build, fidelity, machine

TILE, GAP, CAPTION, COLUMNS = (400, 300), 8, 22, 3
KINDS = {"Black and white": "bw", "With red": "bwr", "Four colours": "bwry", "Spectra 6": "6color",
         "Seven colours": "7color", "Four greys": "gray", "16 greys": "gray16"}


def font(pixels: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype("DejaVuSans.ttf", pixels)


def dashboard(photograph: Image.Image) -> Image.Image:
    page = Image.new("RGB", TILE, "#f5f5f5")
    draw = ImageDraw.Draw(page)
    draw.rectangle((0, 0, TILE[0], 44), "#111111")
    draw.text((12, 8), "Tuesday", "white", font(24))
    draw.text((12, 56), "14 °C", "#1a73e8", font(44))
    for line, (text, color) in enumerate((("09:00  Bins out", "#333333"),
                                          ("12:30  Lunch with Sam", "#333333"),
                                          ("14:30  Dentist", "#d93025"),
                                          ("Rain from 17:00", "#808080"))):
        draw.text((12, 120 + 22 * line), text, color, font(13))
    draw.line([(12 + 25 * step, 280 - step * step * 7 % 50) for step in range(16)], "#188038", 2)
    page.paste(photograph.resize((200, 150)), (188, 58))
    return page


def console() -> Image.Image:
    run = machine.boot(build.make_product("debian-arm64"), "guest.console_picture",
                       panel="waveshare-4in2-v2")
    if "glass.png" not in run.files:
        sys.exit(f"{run.console[-3000:]}\nerror: the console gave no picture")
    return Image.open(io.BytesIO(run.files["glass.png"]))


def main() -> None:
    photographs = fidelity.photographs()
    photograph = photographs["coffee"].resize(TILE)
    tiles = {caption: fidelity.preview(photograph, "--colors", colors, "--as-seen")
             for caption, colors in KINDS.items()}
    tiles["A dashboard on Spectra 6"] = fidelity.preview(dashboard(photographs["chelsea"]),
                                                         "--colors", "6color", "--as-seen")
    tiles["The console"] = console()

    across, down = TILE[0] + GAP, TILE[1] + CAPTION + GAP
    sheet = Image.new("RGB", (COLUMNS * across - GAP, len(tiles) // COLUMNS * down - GAP), "white")
    draw = ImageDraw.Draw(sheet)
    draw.fontmode = "1"
    for index, (caption, tile) in enumerate(tiles.items()):
        left, top = index % COLUMNS * across, index // COLUMNS * down
        draw.text((left, top + 2), caption, "black", font(15))
        sheet.paste(tile, (left, top + CAPTION))
    sheet.convert("P", palette=Image.Palette.ADAPTIVE).save(build.ROOT / "docs/gallery.png",
                                                            optimize=True)


if __name__ == "__main__":
    main()
