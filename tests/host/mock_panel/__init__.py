# SPDX-License-Identifier: GPL-2.0-only
"""A panel without a kernel: files in the likeness of sysfs, and a log in place of the driver.

With this folder in PYTHONPATH, sitecustomize.py points epaper-run at them.
"""

import struct
from pathlib import Path

from PIL import Image

WAVESHARE_HAT = {"reset": 17, "dc": 25, "busy": 24, "enable": 18}


class MockPanel:
    def __init__(self, folder, size, colors="black white", name="mock", pins=WAVESHARE_HAT,
                 select=0):
        self.folder, self.size = Path(folder), size
        self.device, node = self.folder / f"devices/spi0.{select}", self.folder / "base/spi/display"
        self.values = {"panel": name, "colors": colors, "refresh_kinds": "full fast gray",
                       "mode": "auto", "border": "white", "invert": 0, "next_refresh_ms": 0,
                       "vcom_microvolt": 1500000, "sync": ""}
        for path in (node, self.device / "drm/card0/card0-SPI-1"):
            path.mkdir(parents=True)
        (node / "reg").write_bytes(struct.pack(">I", select))
        for role, pin in pins.items():
            (node / f"{role}-gpios").write_bytes(struct.pack(">3I", 1, pin, 0))
        (self.device / "of_node").symlink_to(node)
        (self.device / "drm/card0/card0-SPI-1/modes").write_text("{}x{}\n".format(*size))
        (self.device / "epaper").mkdir()
        self.set(**self.values)
        (self.folder / "log").touch()

    def set(self, **values):
        for name, value in values.items():
            (self.device / "epaper" / name).write_text(f"{value}\n")

    def variables(self, *path):
        return {"MOCK_PANEL": str(self.folder),
                "PYTHONPATH": ":".join(map(str, [Path(__file__).parent, *path]))}

    def log(self):
        """Each commit's refresh mode, and each write to sysfs."""
        return (self.folder / "log").read_text().split()

    def page(self, number=-1):
        with Image.open(sorted(self.folder.glob("*.png"))[number]) as page:
            return page.convert("RGB")
