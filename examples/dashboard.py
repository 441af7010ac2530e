#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Draws the time and the load on a panel's fbdev node. Run it from cron or a timer.

    python3 dashboard.py /dev/epaper/spi0.0-fb
"""

import os
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw


def dashboard(width: int, height: int) -> Image.Image:
    # Pillow's own font is small, so draw small and enlarge.
    zoom = max(1, min(width // 80, height // 50))
    page = Image.new("RGB", (width // zoom, height // zoom), "white")
    draw = ImageDraw.Draw(page)
    draw.rectangle((0, 0, page.width, 14), fill="black")
    draw.text((0, 2), time.strftime(" %a %d %b"), fill="white")
    draw.text((0, 18), time.strftime(" %H:%M"), fill="red")
    draw.text((0, 32), f" load {os.getloadavg()[0]:.2f}", fill="black")
    return page.resize((width, height), Image.NEAREST)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    node = Path(sys.argv[1]).resolve()
    facts = Path("/sys/class/graphics") / node.name
    width, height = map(int, (facts / "virtual_size").read_text().split(","))
    stride = int((facts / "stride").read_text())

    node.write_bytes(dashboard(width, height).tobytes("raw", "BGRX", stride))
    # Optional: wait until it is on the glass. This raises OSError if the panel fails.
    (facts / "device/epaper/sync").write_text("1")


if __name__ == "__main__":
    main()
