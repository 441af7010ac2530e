# SPDX-License-Identifier: GPL-2.0-only
"""Test pictures, and the simulator's glass as a picture."""

import io

from PIL import Image, ImageChops, ImageDraw

BLACK, WHITE, RED = (0, 0, 0), (255, 255, 255), (255, 0, 0)
DARK, LIGHT = (128, 128, 128), (192, 192, 192)
GREEN, BLUE, YELLOW, ORANGE = (0, 255, 0), (0, 0, 255), (255, 255, 0), (255, 128, 0)
UNKNOWN = (255, 0, 255)
GRAYS = [(17 * level,) * 3 for level in range(1, 15)]

# In the order of enum sim_ink.
INKS = [BLACK, WHITE, RED, DARK, LIGHT, GREEN, BLUE, YELLOW, ORANGE] + [UNKNOWN] * 8 + GRAYS
NAMED = {"black": BLACK, "white": WHITE, "red": RED, "green": GREEN, "blue": BLUE,
         "yellow": YELLOW, "orange": ORANGE}


def named(colors):
    """The inks in the driver's file "colors"; of 14 greys, as many as a picture holds."""
    return [ink for name in colors.split()
            for ink in (GRAYS[::2] if name == "gray16" else [NAMED[name]])]


def from_inks(size, inks):
    glass = Image.frombytes("P", size, inks)
    glass.putpalette([level for ink in INKS for level in ink])
    return glass.convert("RGB")


def png(picture):
    data = io.BytesIO()
    picture.save(data, "PNG", compress_level=1)
    return data.getvalue()


def difference(first, second):
    """The box around the pixels that differ, or None."""
    if first.size != second.size:
        return first.size, second.size
    if first.tobytes() == second.tobytes():
        return None
    return ImageChops.difference(first, second).getbbox()


def lopsided(size, colors=(), seed=0):
    """A picture that no shift, turn or mirror maps onto itself; each seed gives another."""
    width, height = size
    picture = Image.new("RGB", size, WHITE)
    draw = ImageDraw.Draw(picture)
    draw.rectangle((0, 0, width - 1, height - 1), outline=BLACK)
    draw.rectangle((5, 5, 5 + width // 10, height // 2), fill=BLACK)
    draw.rectangle((5, 5, width // 2, 5 + height // 12), fill=BLACK)
    draw.rectangle((5, height // 4, width // 3, height // 4 + height // 14), fill=BLACK)
    draw.line((0, height - 1, width - 3, height // 3), fill=BLACK)
    for index, color in enumerate(color for color in colors if color not in (BLACK, WHITE)):
        top = 7 + index * (height // 9)
        draw.rectangle((width * 2 // 3 + index, top, width - 6, top + height // 11), fill=color)
    # The seed in binary, on both sides, so that most of the picture changes with it.
    for bit in range(12):
        if seed >> bit & 1:
            draw.rectangle((3 + bit * 6, height - 12, 7 + bit * 6, height - 4), fill=BLACK)
            draw.rectangle((width - 8 - bit * 6, 2, width - 4 - bit * 6, 4), fill=BLACK)
    return picture


def with_box(picture, box, color=BLACK):
    """A copy with a filled box, given as (x, y, width, height)."""
    x, y, width, height = box
    changed = picture.copy()
    changed.paste(color, (x, y, x + width, y + height))
    return changed


def share(picture, color):
    """The part of a picture of few colours that has this one."""
    counts = {found: count for count, found in picture.getcolors(4096)}
    return counts.get(color, 0) / (picture.width * picture.height)


def photograph(size):
    """Smooth shading, edges and grain, as in a photograph; the same every time."""
    fractal = Image.effect_mandelbrot(size, (-0.9, 0.05, -0.6, 0.3), 90)
    ramp = Image.linear_gradient("L")
    grain = Image.frombytes("L", (61, 59), bytes(i * i * 167 % 251 for i in range(61 * 59)))
    grains = Image.new("L", size)
    for x in range(0, size[0], 61):
        for y in range(0, size[1], 59):
            grains.paste(grain, (x, y))
    shades = (ramp.resize(size), Image.radial_gradient("L").resize(size),
              ramp.rotate(90).resize(size))
    return Image.merge("RGB", [Image.blend(Image.blend(shade, fractal, 0.35), grains, 0.2)
                               .point(lambda level: level * 3 // 2) for shade in shades])
