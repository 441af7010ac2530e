# SPDX-License-Identifier: GPL-2.0-only
"""The attached panel, as the vendors' libraries think of it: unturned, and told what to do."""

from __future__ import annotations

import atexit
import os
import sys
import threading
from dataclasses import dataclass

from PIL import Image

from ..errors import EpaperError, UsageError, WrongPanelError
from ..panel import Panel, Value, find, panels

# Longer than it takes to hand over a picture, so that it shares a refresh with new settings.
SETTLE_MS = 20000


@dataclass(frozen=True)
class Glass:
    """What a vendor's module is written for."""

    name: str
    size: tuple[int, int]
    inks: int

    def __str__(self) -> str:
        inks = "16 greys" if self.inks == 16 else f"{self.inks} inks"
        return f"{self.name} ({self.size[0]}x{self.size[1]}, {inks})"

    def fits(self, other: Glass) -> bool:
        """Not by name: one glass is sold under many, and its buffers are the same."""
        return (self.size, self.inks) == (other.size, other.inks)


def glass_of(panel: Panel) -> Glass:
    (width, height), inks = panel.size, panel.inks
    return Glass(panel.name, (height, width) if panel.rotation % 180 else (width, height),
                 16 if "gray16" in inks else len(inks))


def attached() -> list[Panel]:
    """Never empty: find() says why there is none."""
    chosen = os.environ.get("EPAPER_PANEL")
    return [find(chosen)] if chosen else panels() or [find()]


class Screen:
    """One for each panel, however many objects of the vendor's the program makes."""

    def __init__(self, panel: Panel) -> None:
        self.panel, self.glass = panel, glass_of(panel)
        self._lock = threading.RLock()
        self._page: Image.Image | None = None
        self._holds_page = False
        self._mono_mode: Value = "auto"

    def page(self) -> Image.Image:
        """A copy of what the program drew last, or else of the glass."""
        if self._page:
            return self._page.copy()
        try:
            return self.panel.screenshot().rotate(-self.panel.rotation, expand=True)
        except EpaperError:
            return Image.new("RGB", self.glass.size, "white")

    def hold(self, page: Image.Image) -> None:
        """A cleared page is shown only if no picture replaces it before release()."""
        with self._lock:
            self._page, self._holds_page = page.convert("RGB"), True

    def release(self) -> None:
        with self._lock:
            if self._holds_page:
                self.draw(self._page, wait=self.has_budget())
            elif self._page and self.has_budget():
                self.panel.wait()

    def has_budget(self) -> bool:
        """Whether a wait is sure to take only as long as the refresh."""
        return not self.panel.get("next_refresh_ms")

    def draw(self, page: Image.Image, *, wait: bool, grays: bool = False,
             border: str | None = None) -> None:
        with self._lock:
            self._page, self._holds_page = page.convert("RGB"), False
            picture = self._page.rotate(self.panel.rotation, expand=True)
            changes = self._changes(grays, border)
            if not changes:
                self.panel.show(picture, wait=wait)
                return
            settle_ms = self.panel.get("settle_ms")
            self.panel.set(save=False, settle_ms=SETTLE_MS, **changes)
            try:
                self.panel.show(picture, wait=False)
            finally:
                self.panel.set(settle_ms=settle_ms)
            if wait:
                self.panel.wait()

    def _changes(self, grays: bool, border: str | None) -> dict[str, Value]:
        changes: dict[str, Value] = {}
        mode = self.panel.get("mode")
        if grays and mode != "gray":
            changes["mode"], self._mono_mode = "gray", mode
        elif not grays and mode == "gray":
            changes["mode"] = self._mono_mode
        if border and border != self.panel.get("border"):
            changes["border"] = border
        return changes


_screens: dict[str, Screen] = {}


def screen_for(wanted: Glass) -> Screen:
    glasses = {panel: glass_of(panel) for panel in attached()}
    fitting = [panel for panel, glass in glasses.items() if wanted.fits(glass)]
    if not fitting:
        raise WrongPanelError(f"the program drives {wanted}, but the panel is "
                              f"{' or '.join(map(str, glasses.values()))}; change the program's "
                              "setting, or the panel with epaper-setup")
    if len(fitting) > 1:
        raise UsageError(f"{wanted} could be {' or '.join(panel.device for panel in fitting)}; "
                         "name one in the environment variable EPAPER_PANEL")
    return _screens.setdefault(fitting[0].device, Screen(fitting[0]))


def release_all() -> None:
    for screen in _screens.values():
        screen.release()


@atexit.register
def _release_at_exit() -> None:
    try:
        release_all()
    except EpaperError as error:
        print(f"epaper-run: {error}", file=sys.stderr)
