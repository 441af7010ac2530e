# SPDX-License-Identifier: GPL-2.0-only
"""make gallery: docs/gallery.png, from epaperctl's previews and the simulated glass."""

import io
import sys

from PIL import Image, ImageDraw, ImageFont

from . import build, dashboards, fidelity, machine

TILE, GAP, CAPTION, COLUMNS = (400, 300), 8, 22, 4
KINDS = {"Black and white": "bw", "With red": "bwr", "Four colours": "bwry", "Spectra 6": "6color",
         "Seven colours": "7color", "Four greys": "gray", "16 greys": "gray16"}


def console() -> Image.Image:
    run = machine.boot(build.make_product("debian-arm64"), "guest.console_picture",
                       panel="waveshare-4in2-v2")
    if "glass.png" not in run.files:
        sys.exit(f"{run.console[-3000:]}\nerror: the console gave no picture")
    return Image.open(io.BytesIO(run.files["glass.png"]))


def main() -> None:
    photographs = fidelity.photographs()
    photograph = photographs["coffee"].resize(TILE)
    tiles = {f"A {name} dashboard, {glass}": fidelity.preview(
        dashboards.dashboard(theme, photographs[subject]), "--colors", colors, "--as-seen")
        for glass, colors in (("in black and white", "bw"), ("on Spectra 6", "6color"))
        for name, theme, subject in (("light", dashboards.LIGHT, "coffee"),
                                     ("dark", dashboards.DARK, "chelsea"))}
    tiles |= {caption: fidelity.preview(photograph, "--colors", colors, "--as-seen")
              for caption, colors in KINDS.items()}
    tiles["The console"] = console()

    height = 2 * (dashboards.SIZE[1] + TILE[1] + 2 * (CAPTION + GAP)) - GAP
    sheet = Image.new("RGB", (COLUMNS * (TILE[0] + GAP) - GAP, height), "white")
    draw, left, top = ImageDraw.Draw(sheet), 0, 0
    draw.fontmode = "1"
    for caption, tile in tiles.items():
        draw.text((left, top + 2), caption, "black", ImageFont.truetype("DejaVuSans.ttf", 15))
        sheet.paste(tile, (left, top + CAPTION))
        left += tile.width // TILE[0] * (TILE[0] + GAP)
        if left >= sheet.width:
            left, top = 0, top + tile.height + CAPTION + GAP
    sheet.convert("P", palette=Image.Palette.ADAPTIVE).save(build.ROOT / "docs/gallery.png",
                                                            optimize=True)


if __name__ == "__main__":
    main()
