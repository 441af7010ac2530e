# SPDX-License-Identifier: GPL-2.0-only
"""Finding panels, drawing on them, and their settings."""

from __future__ import annotations

import errno
import json
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Literal, TypeVar, Union

from PIL import Image

from . import device_tree, errors, kms
from .command import ORIENTATION, Picture, encode, epaperctl, options

BOOT_WAIT_S, BOOT_POLL_S = 30, 0.1
INK_VALUES = {"black": (0, 0, 0), "white": (255, 255, 255), "red": (255, 0, 0),
              "yellow": (255, 255, 0), "green": (0, 255, 0), "blue": (0, 0, 255),
              "orange": (255, 128, 0)}

Placement = Literal["fit", "fill", "center"]
Turn = Literal[0, 90, 180, 270, "auto"]
Dither = Literal["auto", "diffusion", "atkinson", "ordered", "none"]
Refresh = Literal["auto", "full", "fast"]
Value = Union[int, str]
Found = TypeVar("Found")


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
    refresh budget, unless now is true. The other options are those of epaperctl. Threads and
    programs that draw at the same time take turns.
    """

    def __init__(self, device: str) -> None:
        self.device = device
        """Such as "spi0.0"."""

    def __repr__(self) -> str:
        return f"epaper_drm.Panel({self.device!r})"

    @property
    def _path(self) -> Path:
        return device_tree.DEVICES / self.device

    @property
    def name(self) -> str:
        """Such as "waveshare-2in13-v4"."""
        return str(self.get("panel"))

    @property
    def size(self) -> tuple[int, int]:
        """Width and height as programs see them, that is after the overlay's rotation."""
        for modes in self._path.glob("drm/card*/card*-SPI-*/modes"):
            for mode in modes.read_text().split():
                width, height = mode.split("x")
                return int(width), int(height)
        raise errors.NoPanelError(f"{self.device} has no mode")

    @property
    def rotation(self) -> int:
        """The overlay's parameter: how far the panel is mounted counter-clockwise."""
        return next(iter(device_tree.cells(self._path / "of_node/rotation")), 0)

    @property
    def inks(self) -> tuple[str, ...]:
        """Such as ("black", "white", "red")."""
        return tuple(str(self.get("colors")).split())

    def get(self, name: str) -> Value:
        """One setting or status value; numbers come as int."""
        folder = self._path / "epaper"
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
             brightness: float = 1, contrast: float = 1, saturation: float = 1,
             refresh: Refresh = "auto") -> None:
        """Shows a Pillow image of any size and mode, or a file."""
        conversion = _conversion(placement, rotate=rotate, dither=dither, brightness=brightness,
                                 contrast=contrast, saturation=saturation)
        is_plain = (now, rotate, dither, brightness, contrast, saturation) == \
            (False, 0, "auto", 1, 1, 1) and refresh in ("auto", "full", "fast")
        in_inks = self._in_inks(picture) if is_plain else None
        if in_inks is None:
            self._run("show", "-", *options(no_wait=not wait, now=now, refresh=refresh),
                      *conversion, data=encode(picture))
            return
        # With the budget spent, "full" would freeze a screen that can refresh without a flash.
        self._commit(in_inks, "clean" if refresh == "full" and self.get("next_refresh_ms") else
                     refresh)
        if wait:
            self.wait()

    def text(self, message: str, *, wait: bool = True, now: bool = False, rotate: Turn = 0,
             refresh: Refresh = "auto") -> None:
        """Shows a message, wrapped and as large as fits."""
        self._run("text", *options(no_wait=not wait, now=now, rotate=rotate, refresh=refresh),
                  data=message.encode(errors="surrogatepass"))

    def clear(self, *, wait: bool = True, now: bool = False,
              refresh: Refresh | None = None) -> None:
        self._run("clear", *options(no_wait=not wait, now=now, refresh=refresh))

    def refresh(self, *, wait: bool = True) -> None:
        """Redraws fully, to clear ghosts."""
        self._run("refresh", *options(no_wait=not wait))

    def wait(self) -> None:
        """Returns once all that was drawn is on the glass."""
        self._sync("1")

    def screenshot(self) -> Image.Image:
        """What the glass shows."""
        return _output_picture("screenshot", f"--panel={self.device}")

    def _in_inks(self, picture: Picture) -> Image.Image | None:
        """The picture, if epaperctl's conversion would leave it as it is."""
        if not isinstance(picture, Image.Image) or picture.size != self.size or \
                picture.mode not in ("1", "L", "P", "RGB") or \
                picture.info.keys() & {"transparency", "icc_profile"}:
            return None
        try:
            picture.load()
        except OSError as error:
            raise errors.BadPictureError(str(error)) from error
        if picture.format and picture.getexif().get(ORIENTATION, 1) != 1:
            return None
        if picture.mode == "1":
            return picture
        inks = {INK_VALUES[ink] for ink in self.inks if ink in INK_VALUES}
        if "gray16" in self.inks:
            inks.update((level,) * 3 for level in range(0, 256, 17))
        elif self.get("mode") == "gray":
            inks.update([(128,) * 3, (192,) * 3])
        picture = picture.convert("RGB") if picture.mode == "P" else picture
        colors = [(color,) * 3 if picture.mode == "L" else color
                  for _, color in picture.getcolors(len(inks)) or []]
        return picture if colors and inks.issuperset(colors) else None

    def _commit(self, picture: Image.Image, refresh: str) -> None:
        """The picture has the panel's size and inks. refresh is a value of "refresh mode"."""
        if refresh in ("fast", "gray") and refresh not in str(self.get("refresh_kinds")).split():
            raise errors.EpaperError(f"{self.name} has no {refresh} refresh")
        with kms.open_card(self._path) as card:
            card.commit(picture, refresh)

    def _write(self, name: str, value: str) -> int:
        """Returns 0 or an errno value."""
        try:
            with open(self._path / "epaper" / name, "wb", buffering=0) as file:
                file.write(f"{value}\n".encode())
        except OSError as error:
            return error.errno or errno.EIO
        return 0

    def _sync(self, how: Literal["1", "soon"]) -> None:
        """With "soon", returns at once where the wait would be for the budget."""
        code = self._write("sync", how)
        if code in (errno.EROFS, errno.EACCES, errno.ENOENT):
            # epaperctl can wait without writing there, as it must in a container.
            if how == "1" or not self.get("next_refresh_ms"):
                self._run("wait")
        elif code == errno.EBUSY:
            raise errors.InUseError(f"another program holds the card of {self.device}, so what was "
                                    "drawn on its fbdev node is not shown yet")
        elif code not in (0, errno.EAGAIN):
            raise errors.PanelFaultError(f"{self.device}: {self.get('error') or os.strerror(code)}")

    def _run(self, *arguments: str, data: bytes = b"") -> str:
        with kms.step_aside(self._path):
            return epaperctl(f"--panel={self.device}", *arguments, data=data)


def panels() -> list[Panel]:
    """Every attached panel, if any."""
    return [Panel(path.parent.name) for path in sorted(device_tree.DEVICES.glob("*/epaper"))]


def at_boot(look: Callable[[list[Panel]], Found]) -> Found:
    """Asks again while look() finds none, and a panel in the device tree is not ready yet."""
    deadline, nodes = time.monotonic() + BOOT_WAIT_S, None
    while True:
        # Judged first, or a panel that turns up in between would be missed.
        is_last_try = nodes is not None and not any(node.is_coming for node in nodes) or \
            time.monotonic() > deadline
        found = look([panel for panel in panels()
                      if is_last_try or device_tree.is_ready(panel._path)])
        if found or is_last_try:
            return found
        if nodes:
            time.sleep(BOOT_POLL_S)
        nodes = device_tree.panel_nodes()


def matching(among: list[Panel], which: str | None) -> list[Panel]:
    """which is a name, a device or a node."""
    if which is None:
        return among
    node = os.path.basename(os.path.realpath(which)) if os.path.exists(which) else None
    return [panel for panel in among if which in (panel.device, panel.name) or node in
            [entry.name for kind in ("drm", "graphics") for entry in panel._path.glob(f"{kind}/*")]]


def no_panel(which: str | None) -> errors.NoPanelError:
    devices = ", ".join(panel.device for panel in panels())
    return errors.NoPanelError(f"'{which}' is none of the panels: {devices}" if devices else
                               "there is no e-paper panel; 'epaperctl doctor' finds out why")


def find(which: str | None = None) -> Panel:
    """The only panel, or the one with this name, device (spi0.0) or node (/dev/fb1).

    At boot it waits up to 30 s for a panel that the driver has not taken yet.
    """
    found = at_boot(lambda among: matching(among, which))
    if not found:
        raise no_panel(which)
    if len(found) > 1:
        raise errors.UsageError("there are several panels; give find() one of them: " +
                                ", ".join(panel.device for panel in found))
    return found[0]


def preview(picture: Picture, panel: str, *, size: tuple[int, int] | None = None,
            as_seen: bool = False, placement: Placement = "fit", rotate: Turn = 0,
            dither: Dither = "auto", brightness: float = 1, contrast: float = 1,
            saturation: float = 1) -> Image.Image:
    """What show() would put on the panel of this name. It needs no panel."""
    return _output_picture(
        "preview", *options(panel=panel, size=size and "{}x{}".format(*size), as_seen=as_seen),
        *_conversion(placement, rotate=rotate, dither=dither, brightness=brightness,
                     contrast=contrast, saturation=saturation), "-", data=encode(picture))
