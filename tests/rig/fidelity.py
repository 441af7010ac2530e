# SPDX-License-Identifier: GPL-2.0-only
"""How near a dithered picture comes to its photograph, for epaperctl and for Pimoroni's method."""

import io
import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from . import build

Colors = list[tuple[int, int, int]]
Array = NDArray[np.float64]

# Black, white, green, blue, red, yellow and orange: as programs give them, and on each glass.
# docs/pictures.md names the sources.
PURE = [(0, 0, 0), (255, 255, 255), (0, 255, 0), (0, 0, 255), (255, 0, 0), (255, 255, 0),
        (255, 128, 0)]
SEVEN = [(57, 48, 57), (255, 255, 255), (58, 91, 70), (61, 59, 94), (156, 72, 75), (208, 190, 71),
         (177, 106, 73)]
LARGE_SEVEN = [(0, 0, 0), (217, 242, 255), (3, 124, 76), (27, 46, 198), (245, 80, 34),
               (255, 255, 68), (239, 121, 44)]
SPECTRA = [(26, 13, 35), (185, 202, 205), (40, 82, 57), (0, 69, 139), (121, 9, 0), (202, 184, 0)]
OTHER_SPECTRA = [(2, 2, 2), (179, 182, 171), (33, 69, 40), (0, 47, 107), (117, 10, 0),
                 (201, 184, 0)]
PIMORONIS_SPECTRA = [(0, 0, 0), (161, 164, 165), *SEVEN[2:6]]

# The panel, the inks that the result is painted in, and those that Pimoroni's library has for it.
GLASSES = {
    'seven colours, 5.7"': ("inky-impression-5in7", SEVEN, SEVEN),
    'seven colours, 7.3"': ("inky-impression-7in3", LARGE_SEVEN, LARGE_SEVEN),
    "Spectra 6": ("inky-spectra-7in3", SPECTRA, PIMORONIS_SPECTRA),
    "Spectra 6, inks that epaperctl does not know": ("inky-spectra-7in3", OTHER_SPECTRA,
                                                     PIMORONIS_SPECTRA),
}
SIZE = (600, 448)


def photographs() -> dict[str, Image.Image]:
    return {path.stem: ImageOps.fit(Image.open(path).convert("RGB"), SIZE)
            for path in sorted(Path(build.output("tests/rig/photographs")).glob("[a-z]*"))}


def preview(picture: Image.Image, *options: str) -> Image.Image:
    data = io.BytesIO()
    picture.save(data, "PNG", compress_level=0)
    result = subprocess.run([build.host_tool(), "preview", "--size", "{}x{}".format(*picture.size),
                             *options, "-", "-"], input=data.getvalue(), stdout=subprocess.PIPE,
                            check=True)
    return Image.open(io.BytesIO(result.stdout)).convert("RGB")


def quantize(picture: Image.Image, colors: Colors, dither: int) -> Image.Image:
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for color in colors for level in color])
    return picture.quantize(palette=palette, dither=dither)


def our_inks(photograph: Image.Image, panel: str) -> Image.Image:
    """Here and below, a picture of ink numbers."""
    return quantize(preview(photograph, "--panel", panel), PURE, Image.Dither.NONE)


def pimoronis_inks(photograph: Image.Image, measured: Colors) -> Image.Image:
    """Floyd-Steinberg into inks half way between measured and pure."""
    blended = (np.array(measured) + np.array(PURE[:len(measured)])) // 2
    return quantize(photograph, blended.tolist(), Image.Dither.FLOYDSTEINBERG)


def linear(levels: object) -> Array:
    part = np.asarray(levels, dtype=np.float64) / 255
    return np.where(part <= 0.04045, part / 12.92, ((part + 0.055) / 1.055) ** 2.4)


def blocks_in_lab(light: Array) -> Array:
    height, width, _ = light.shape
    means = light.reshape(height // 8, 8, width // 8, 8, 3).mean(axis=(1, 3))
    xyz = means @ np.array([[.4339, .3762, .1899], [.2126, .7152, .0722], [.0177, .1095, .8728]]).T
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), 2, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], axis=2)


def both_in_lab(photograph: Image.Image, inks: Image.Image, looks: Colors,
                adapted: bool) -> tuple[Array, Array]:
    """The photograph's black is raised to the ink's. An adapted eye takes the glass for white."""
    lights = linear(looks) / (linear(looks[1]) if adapted else 1)
    wanted = lights[0] + linear(photograph) * (1 - lights[0])
    return blocks_in_lab(wanted), blocks_in_lab(lights[np.asarray(inks)])


def distance(photograph: Image.Image, inks: Image.Image, looks: Colors, adapted: bool) -> float:
    """The mean CIE76 distance of 8x8 blocks."""
    wanted, shown = both_in_lab(photograph, inks, looks, adapted)
    return float(np.linalg.norm(wanted - shown, axis=2).mean())


def side_by_side(glass: str, adapted: bool) -> tuple[float, float]:
    """Ours and Pimoroni's, over all the photographs."""
    panel, looks, theirs = GLASSES[glass]
    scores = np.mean([(distance(each, our_inks(each, panel), looks, adapted),
                       distance(each, pimoronis_inks(each, theirs), looks, adapted))
                      for each in photographs().values()], axis=0)
    return float(scores[0]), float(scores[1])
