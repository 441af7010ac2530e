# SPDX-License-Identifier: GPL-2.0-only
"""Finding panels, drawing on them, and their settings."""

from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Literal, Union

from PIL import Image

from . import errors
from .command import Picture, encode, epaperctl, options

DEVICES = Path("/sys/bus/spi/devices")

Placement = Literal["fit", "fill", "center"]
Turn = Literal[0, 90, 180, 270, "auto"]
Dither = Literal["auto", "diffusion", "atkinson", "ordered", "none"]
Value = Union[int, str]


def _conversion(placement: Placement, **values: object) -> list[str]:
    if placement not in ("fit", "fill", "center"):
        raise errors.UsageError(f"placement takes fit, fill or center, not {placement!r}")
    return [f"--{placement}", *options(**values)]


def _output_picture(*arguments: str, data: bytes = b"") -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        epaperctl(*arguments, f"{folder}/out.png", data=data)
        with Image.open(f"{folder}/out.png") as picture:
            return picture.convert("RGB")


class Panel:
    """One attached panel; find() and panels() give them.

    The commands wait until the glass has changed, unless wait is false. They respect the
    refresh budget, unless now is true. The other options are those of epaperctl.
    """

    def __init__(self, device: str) -> None:
        self.device = device
        """Such as "spi0.0"."""

    def __repr__(self) -> str:
        return f"epaper.Panel({self.device!r})"

    @property
    def name(self) -> str:
        """Such as "waveshare-2in13-v4"."""
        return str(self.get("panel"))

    @property
    def size(self) -> tuple[int, int]:
        """Width and height as programs see them, that is after the overlay's rotation."""
        for modes in (DEVICES / self.device).glob("drm/card*/card*-SPI-*/modes"):
            for mode in modes.read_text().split():
                width, height = mode.split("x")
                return int(width), int(height)
        raise errors.NoPanelError(f"{self.device} has no mode")

    @property
    def rotation(self) -> int:
        """The overlay's parameter: how far the panel is mounted counter-clockwise."""
        cell = DEVICES / self.device / "of_node/rotation"
        return int.from_bytes(cell.read_bytes(), "big") if cell.exists() else 0

    @property
    def inks(self) -> tuple[str, ...]:
        """Such as ("black", "white", "red")."""
        return tuple(str(self.get("colors")).split())

    def get(self, name: str) -> Value:
        """One setting or status value; numbers come as int."""
        folder = DEVICES / self.device / "epaper"
        try:
            text = (folder / name).read_text().strip()
        except (OSError, UnicodeError) as error:
            if not folder.exists():
                raise errors.NoPanelError(f"{self.device} is no e-paper panel") from error
            raise errors.UsageError(f"{self.device} has no value {name!r} to read") from error
        return int(text) if text.isdigit() else text

    def status(self) -> dict[str, Value]:
        """All that 'epaperctl status' shows."""
        return dict(json.loads(self._run("status", "--json")))

    def set(self, *, save: bool = False, **settings: Value) -> None:
        """Changes all the settings or none. With save they last across boots, which needs root."""
        self._run("set", *options(save=save), "--",
                  *(f"{name}={int(value) if isinstance(value, bool) else value}"
                    for name, value in settings.items()))

    def show(self, picture: Picture, *, wait: bool = True, now: bool = False,
             placement: Placement = "fit", rotate: Turn = 0, dither: Dither = "auto",
             brightness: float = 1, contrast: float = 1, saturation: float = 1) -> None:
        """Shows a Pillow image of any size and mode, or a file."""
        self._run("show", "-", *options(no_wait=not wait, now=now),
                  *_conversion(placement, rotate=rotate, dither=dither, brightness=brightness,
                               contrast=contrast, saturation=saturation), data=encode(picture))

    def text(self, message: str, *, wait: bool = True, now: bool = False, rotate: Turn = 0) -> None:
        """Shows a message, wrapped and as large as fits."""
        self._run("text", *options(no_wait=not wait, now=now, rotate=rotate),
                  data=message.encode(errors="surrogatepass"))

    def clear(self, *, wait: bool = True, now: bool = False) -> None:
        self._run("clear", *options(no_wait=not wait, now=now))

    def refresh(self, *, wait: bool = True) -> None:
        """Redraws fully, to clear ghosts."""
        self._run("refresh", *options(no_wait=not wait))

    def wait(self) -> None:
        """Returns once all that was drawn is on the glass."""
        self._run("wait")

    def screenshot(self) -> Image.Image:
        """What the glass shows."""
        return _output_picture("screenshot", f"--panel={self.device}")

    def _run(self, *arguments: str, data: bytes = b"") -> str:
        return epaperctl(f"--panel={self.device}", *arguments, data=data)


def panels() -> list[Panel]:
    """Every attached panel, if any."""
    return [Panel(path.parent.name) for path in sorted(DEVICES.glob("*/epaper"))]


def find(which: str | None = None) -> Panel:
    """The only panel, or the one with this name, device (spi0.0) or node (/dev/fb1)."""
    return Panel(json.loads(epaperctl("status", "--json", *options(panel=which)))["device"])


def preview(picture: Picture, panel: str, *, size: tuple[int, int] | None = None,
            as_seen: bool = False, placement: Placement = "fit", rotate: Turn = 0,
            dither: Dither = "auto", brightness: float = 1, contrast: float = 1,
            saturation: float = 1) -> Image.Image:
    """What show() would put on the panel of this name. It needs no panel."""
    return _output_picture(
        "preview", *options(panel=panel, size=size and "{}x{}".format(*size), as_seen=as_seen),
        *_conversion(placement, rotate=rotate, dither=dither, brightness=brightness,
                     contrast=contrast, saturation=saturation), "-", data=encode(picture))
