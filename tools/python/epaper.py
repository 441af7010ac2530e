# SPDX-License-Identifier: GPL-2.0-only
"""The first name of epaper-drm's package epaper_drm, so that `import epaper` keeps working.

The name belongs to the package waveshare-epaper, which gets it wherever both are installed.
This is one file, and theirs is a folder, so neither overwrites the other.
"""

import os
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from epaper_drm import *  # noqa: F401, F403


def _hand_over() -> None:
    for folder in sys.path:
        spec = PathFinder.find_spec(__name__, [folder])
        if spec and spec.loader and os.path.basename(spec.origin or "") == "__init__.py":
            sys.modules[__name__] = module = module_from_spec(spec)
            spec.loader.exec_module(module)
            return

    import epaper_drm
    for name in ("command", "errors", "panel"):
        sys.modules[f"{__name__}.{name}"] = getattr(epaper_drm, name)
    sys.modules[__name__] = epaper_drm


_hand_over()
