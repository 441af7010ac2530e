# SPDX-License-Identifier: GPL-2.0-only
"""The attached panel, as the vendors' libraries think of it: unturned, and told what to do."""

from __future__ import annotations

import atexit
import errno
import functools
import logging
import os
import sys
import threading
import time
from dataclasses import dataclass

from PIL import Image, ImageOps

from ..errors import EpaperError, UsageError, WrongPanelError
from ..panel import Panel, at_boot, matching, no_panel, panels

# The kinds of call. Each is the value of the driver's "refresh mode" that does the same.
FLASHING, PARTIAL, GRAYS, ANY = "clean", "partial", "gray", "auto"
# How long a cleared page waits for a picture to share its refresh with.
HOLD_MS = 2000


@functools.lru_cache(maxsize=None)
def warn_once(words: str) -> None:
    logging.getLogger("epaper-run").warning("epaper-run: %s", words)


@dataclass(frozen=True)
class Glass:
    """What a vendor's module is written for."""

    name: str
    size: tuple[int, int]
    inks: int

    def __str__(self) -> str:
        inks = "16 greys" if self.inks == 16 else f"{self.inks} inks"
        return f"{self.name} ({self.size[0]}x{self.size[1]}, {inks})"

    def is_like(self, other: Glass) -> bool:
        """Not by name: one glass is sold under many, and its buffers are the same."""
        return (self.size, self.inks) == (other.size, other.inks)

    def runs_on(self, other: Glass) -> bool:
        """Black and white can do without red and yellow."""
        return self.is_like(other) or \
            self.size == other.size and self.inks == 2 and other.inks in (3, 4)


def glass_of(panel: Panel) -> Glass:
    (width, height), inks = panel.size, panel.inks
    return Glass(panel.name, (height, width) if panel.rotation % 180 else (width, height),
                 16 if "gray16" in inks else len(inks))


class Screen:
    """One for each panel, however many objects of the vendor's the program makes."""

    def __init__(self, panel: Panel) -> None:
        self.panel, self.glass, self._rotation = panel, glass_of(panel), panel.rotation
        # Whoever changes a part of the page holds this from page() to draw().
        self.lock = threading.RLock()
        self._page: Image.Image | None = None
        self._held_until, self._is_unsettled = 0.0, False

    @property
    def is_holding(self) -> bool:
        return time.monotonic() < self._held_until

    def page(self) -> Image.Image:
        """A copy of what the program drew last, or else of the glass."""
        if self._page:
            return self._page.copy()
        try:
            with Image.open(self.panel._path / "epaper/glass") as glass:
                page = glass.rotate(-self._rotation, expand=True)
        except OSError:
            return Image.new("1", self.glass.size, 255)
        if self.panel.get("invert"):
            black_or_white = page.convert("L").point([255] + [0] * 254 + [255])
            page.paste(ImageOps.invert(page), mask=black_or_white)
        return page

    def draw(self, page: Image.Image, kind: str, *, hold: bool = False) -> None:
        """The driver shows a held page even if the program is killed, unless a picture follows."""
        if kind != GRAYS and os.environ.get("EPAPER_REFRESH") == "auto":
            kind = ANY
        with self.lock:
            if hold and not self.is_holding:
                self._hold(HOLD_MS)
            self.panel._commit(page.rotate(self._rotation, expand=True) if self._rotation else page,
                               kind)
            if not hold and self.is_holding:
                self._hold(0)
            self._page, self._is_unsettled = page, True

    def clear(self, page: Image.Image, kind: str) -> None:
        """Programs clear to one colour after another against ghosts, so each must be shown."""
        with self.lock:
            if self.is_holding and self._page != page:
                self.wait(kind)
            self.draw(page, kind, hold=True)

    def _hold(self, milliseconds: int) -> None:
        """Where /sys is read-only this fails, and the cleared page has a refresh of its own."""
        self.panel._write("hold_ms", str(milliseconds))
        self._held_until = time.monotonic() + milliseconds / 1000

    def wait(self, kind: str = PARTIAL) -> None:
        """As the vendor's calls do. Only a flashing one sits out a wait for the budget."""
        self._held_until, self._is_unsettled = 0.0, False
        self.panel._sync("1" if kind in (FLASHING, GRAYS) else "soon")

    def settle(self) -> None:
        if self._is_unsettled:
            self.wait()

    def set_border(self, color: str) -> None:
        """For the next picture, so that both share a refresh."""
        if color == self.panel.get("border"):
            return
        code = self.panel._write("next_border", color)
        if code:
            warn_once(f"{self.glass.name} cannot have a {color} border" if code == errno.EOPNOTSUPP
                      else f"the border cannot be set: {os.strerror(code)}")


_screens: dict[str, Screen] = {}
_chosen: dict[Glass, Screen] = {}


def attached(wanted: Glass | None = None) -> list[Panel]:
    """Never empty. Those that suit the wanted glass best, or else all."""
    which = os.environ.get("EPAPER_PANEL") or None

    def suited(among: list[Panel]) -> list[Panel]:
        among = matching(among, which)
        if not wanted:
            return among
        return [panel for panel in among if wanted.is_like(glass_of(panel))] or \
            [panel for panel in among if wanted.runs_on(glass_of(panel))]

    found = at_boot(suited) or matching(panels(), which)
    if not found:
        raise no_panel(which)
    return found


def screen_of(panel: Panel) -> Screen:
    return _screens.setdefault(panel.device, Screen(panel))


def only(among: list[Panel], what: object) -> Panel:
    if len(among) > 1:
        raise UsageError(f"{what} could be {' or '.join(panel.device for panel in among)}; "
                         "name one in the environment variable EPAPER_PANEL")
    return among[0]


def wrong_panel(wanted: object, among: list[Panel]) -> WrongPanelError:
    return WrongPanelError(f"the program drives {wanted}, but the panel is "
                           f"{' or '.join(str(glass_of(panel)) for panel in among)}; change the "
                           "program's setting, or the panel with epaper-setup")


def screen_for(wanted: Glass) -> Screen:
    if wanted not in _chosen:
        found = attached(wanted)
        if not wanted.runs_on(glass_of(found[0])):
            raise wrong_panel(wanted, found)
        _chosen[wanted] = screen_of(only(found, wanted))
    return _chosen[wanted]


def settle_all() -> None:
    for screen in list(_screens.values()):
        screen.settle()


@atexit.register
def _settle_at_exit() -> None:
    try:
        settle_all()
    except EpaperError as error:
        print(f"epaper-run: {error}", file=sys.stderr)
