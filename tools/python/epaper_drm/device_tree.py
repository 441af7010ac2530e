# SPDX-License-Identifier: GPL-2.0-only
"""The panels that the device tree describes, whether or not the driver has them yet."""

from __future__ import annotations

import os
import stat
import struct
from dataclasses import dataclass
from pathlib import Path

BASE = Path("/sys/firmware/devicetree/base")
DEVICES = Path("/sys/bus/spi/devices")
UDEV_QUEUE = Path("/run/udev/queue")
# Radio chips have a BUSY and a reset line too.
NODE_NAMES = ("display", "panel", "epaper", "epd", "eink")
# CE0 and CE1 of the Raspberry Pi's SPI0.
NATIVE_SELECTS = {0: 8, 1: 7}


def cells(path: Path) -> list[int]:
    return [cell for cell, in struct.iter_unpack(">I", path.read_bytes())] if path.exists() else []


def gpios(path: Path) -> list[int | None]:
    """The line of each entry. An entry without a controller is empty."""
    lines: list[int | None] = []
    rest = cells(path)
    while rest:
        line = rest[1] if rest[0] and len(rest) >= 3 else None
        lines.append(line)
        rest = rest[1 if line is None else 3:]
    return lines


def is_ready(device: Path) -> bool:
    """Bound, and udev has given the video group its rights and applied the saved settings."""
    try:
        mode = (device / "epaper/sync").stat().st_mode
    except OSError:
        return False
    return any(device.glob("drm/card*/card*-SPI-*/modes")) and \
        (bool(mode & stat.S_IWGRP) or not UDEV_QUEUE.exists())


@dataclass(frozen=True)
class Node:
    path: Path
    device: Path | None
    """None until the SPI controller's driver is loaded."""

    @property
    def is_coming(self) -> bool:
        return not (self.device and is_ready(self.device))

    def has_select(self, bus: int, select: int) -> bool:
        if self.device and not self.device.name.startswith(f"spi{bus}."):
            return False
        # With select-gpios, the driver works CE0 and CE1 itself.
        return select in cells(self.path / "reg") or \
            NATIVE_SELECTS.get(select, -1) in gpios(self.path / "select-gpios")

    def pins(self) -> set[int]:
        found = {line for path in self.path.glob("*-gpios") for line in gpios(path)}
        selects = gpios(self.path.parent / "cs-gpios")
        for select in cells(self.path / "reg"):
            if select < len(selects):
                found.add(selects[select])
            elif self.has_select(0, select):
                found.add(NATIVE_SELECTS.get(select))
        return {line for line in found if line is not None}


def is_enabled(node: Path) -> bool:
    status = node / "status"
    return not status.exists() or status.read_bytes().startswith(b"ok")


def panel_nodes() -> list[Node]:
    devices = {link.resolve(): link.parent for link in DEVICES.glob("*/of_node")}
    nodes = [Node(path, devices.get(path)) for path in
             (Path(folder) for folder, _, files in os.walk(BASE)
              if {"busy-gpios", "reset-gpios", "reg"}.issubset(files))
             if is_enabled(path) and is_enabled(path.parent)]
    return [node for node in nodes if node.path.name.startswith(NODE_NAMES) or
            node.device and (node.device / "epaper").exists()]
