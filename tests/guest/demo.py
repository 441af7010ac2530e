# SPDX-License-Identifier: GPL-2.0-only
"""Draws one picture as a user would, after a boot with the overlay applied."""

import subprocess
import sys
from pathlib import Path

from PIL import Image, ImageDraw

from common import pictures, report

from . import board

PICTURE = Path("/tmp/picture")


def lettering(text, zoom):
    small = Image.new("RGB", (6 * len(text) + 1, 12), "white")
    ImageDraw.Draw(small).text((1, 0), text, fill="black")
    return small.resize((small.width * zoom, small.height * zoom), Image.NEAREST)


def poster(size, name):
    width, height = size
    page = Image.new("RGB", size, "white")
    fractal = Image.effect_mandelbrot((width, height * 2 // 3), (-1.0, 0.205, -0.58, 0.373), 60)
    shade = fractal.point(lambda level: level and max(120, 290 - level))
    page.paste(Image.merge("RGB", [fractal.point(lambda level: level and 255 - level // 2),
                                   shade, shade]), (0, height // 3))
    title = lettering("epaper-drm", max(1, min(width // 100, height // 64)))
    page.paste(title, (4, 2))
    page.paste(lettering(f"simulated {name}", 1 + (width > 500)), (8, title.height + 4))
    return page


def main(name):
    panel = board.Panel(name)
    panel.load_driver()
    # The default would draw the poster's finest detail like text; see docs/pictures.md.
    options = [] if PICTURE.exists() else ["--dither", "diffusion"]
    if not PICTURE.exists():
        poster(panel.size, name).save(PICTURE, "PNG", compress_level=0)
    show = subprocess.run(["epaperctl", "show", *options, "-"], stdin=PICTURE.open(), text=True,
                          stderr=subprocess.PIPE, check=False)
    for line in show.stderr.splitlines() + panel.read_events().violations:
        print("@@ say", line)
    if not show.returncode and not panel.events.violations:
        report.send_file("glass.png", pictures.png(panel.glass()))


if __name__ == "__main__":
    main(sys.argv[1])
