# SPDX-License-Identifier: GPL-2.0-only
"""Draw on an e-paper panel through the epaper-drm driver.

    import epaper
    from PIL import Image
    epaper.find().show(Image.open("photo.jpg"))
"""

from .errors import (BadPictureError, EpaperError, InUseError, NoPanelError, PanelFaultError,
                     RawCommandError, UsageError, WrongPanelError)
from .panel import Panel, find, panels, preview

__version__ = "0.2.0"
__all__ = ["BadPictureError", "EpaperError", "InUseError", "NoPanelError", "Panel",
           "PanelFaultError", "RawCommandError", "UsageError", "WrongPanelError", "find", "panels",
           "preview"]
