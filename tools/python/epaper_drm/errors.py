# SPDX-License-Identifier: GPL-2.0-only
"""What can go wrong. Each message has the words of the driver or of epaperctl."""


class EpaperError(RuntimeError):
    """Any failure of this package."""


class UsageError(EpaperError, ValueError):
    """An option has a value that it does not take, or there are several panels to choose from."""


class NoPanelError(EpaperError):
    """There is no panel, or none of that name."""


class BadPictureError(EpaperError):
    """The picture cannot be read."""


class InUseError(EpaperError):
    """Another program, probably a desktop, holds the panel."""


class PanelFaultError(EpaperError):
    """The driver tried, and the panel did not refresh."""


class WrongPanelError(EpaperError):
    """Under epaper-run: the vendor's module is for another panel than the one attached."""


class RawCommandError(EpaperError):
    """Under epaper-run: the program tried to draw by commands to the controller."""

    def __init__(self, call: str) -> None:
        super().__init__(f"{call}() talks to the controller or its pins, which the epaper-drm "
                         "driver owns; draw with the library's usual calls, such as display()")
