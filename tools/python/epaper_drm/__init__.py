# SPDX-License-Identifier: GPL-2.0-only
"""Draw on an e-paper panel through the epaper-drm driver.

    import epaper_drm
    from PIL import Image
    epaper_drm.find().show(Image.open("photo.jpg"))
"""

from .errors import (BadPictureError, EpaperError, InUseError, NoPanelError, PanelFaultError,
                     RawCommandError, UsageError, WrongPanelError)
from .panel import Panel, find, panels, preview

__version__ = "0.3.0"
__all__ = ["BadPictureError", "EpaperError", "InUseError", "NoPanelError", "Panel",
           "PanelFaultError", "RawCommandError", "UsageError", "WrongPanelError", "find", "panels",
           "preview"]
