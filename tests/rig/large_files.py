# SPDX-License-Identifier: GPL-2.0-only
"""Pictures of a phone's size, made from a sample photograph and kept in the build directory."""

import struct
import zlib
from pathlib import Path

from PIL import Image

from . import build, fidelity

KINDS: dict[str, tuple[tuple[int, int], str, dict[str, int]]] = {
    "12 MP JPEG": ((4000, 3000), "JPEG", {"quality": 90}),
    "12 MP WebP": ((4000, 3000), "WEBP", {"method": 0}),
    "48 MP JPEG": ((8000, 6000), "JPEG", {"quality": 90}),
    "48 MP progressive JPEG": ((8000, 6000), "JPEG", {"quality": 90, "progressive": True}),
    "48 MP PNG": ((8000, 6000), "PNG", {"compress_level": 1}),
}
# Each pass: its first column and row, and its steps.
ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
         (0, 1, 1, 2)]


def path(kind: str) -> Path:
    size, form, options = KINDS[kind]
    target = build.BUILD / "large" / kind
    with build.alone_in(target.parent):
        if not target.exists():
            # Tiles, since an enlargement would have none of a real picture's detail.
            tile = fidelity.photographs()["china"].resize((1000, 750))
            picture = Image.new("RGB", size)
            for index in range(size[0] // 1000 * (size[1] // 750)):
                picture.paste(tile, (index * 1000 % size[0], index * 1000 // size[0] * 750))
            picture.save(target.with_suffix(".part"), form, **options)
            target.with_suffix(".part").rename(target)
    return target


def interlaced_png(picture: Image.Image) -> bytes:
    """In greys. Pillow reads these but does not write them."""
    data, (width, height) = picture.convert("L").tobytes(), picture.size
    rows = b"".join(b"\0" + data[y * width + left:(y + 1) * width:across]
                    for left, top, across, down in ADAM7 for y in range(top, height, down))
    chunks = [b"IHDR" + struct.pack(">2I5B", width, height, 8, 0, 0, 0, 1),
              b"IDAT" + zlib.compress(rows), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks)
