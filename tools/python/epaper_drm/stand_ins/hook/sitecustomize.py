# SPDX-License-Identifier: GPL-2.0-only
"""Python imports this at its start, since epaper-run puts this folder first in PYTHONPATH.

Every Python process under epaper-run pays for it, so the rest loads only when it is needed.
"""

from __future__ import annotations

import importlib
import os
import sys
from importlib.machinery import ModuleSpec

HERE = os.path.dirname(os.path.abspath(__file__))
# Not "epaper_drm": a virtual environment may hold another version of it.
PACKAGE = "_epaper_drm"
BY_NAME = ("spidev", "gpiozero", "RPi.GPIO", "epaper", "IT8951.spi", "IT8951.interface")


def may_touch_a_panel(name: str) -> bool:
    last = name.rpartition(".")[2]
    return last.startswith("epd") and "in" in last or "_in_" in last and last[0].isdigit() or \
        last.startswith(("epdconfig", "inky")) or name.startswith("inky.") or \
        last == "waveshare_epd" or name in BY_NAME or ".IT8951." in name


class Finder:
    """Is asked before the program's own files."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name == PACKAGE:
            # Without its __init__.py: a program that only works some pins may have no Pillow.
            package = ModuleSpec(name, None, is_package=True)
            package.submodule_search_locations = [os.path.normpath(f"{HERE}/../..")]
            return package
        if name.startswith(PACKAGE) or not may_touch_a_panel(name):
            return None
        others = [finder for finder in sys.meta_path
                  if finder is not self and hasattr(finder, "find_spec")]
        imports = importlib.import_module(f"{PACKAGE}.stand_ins.imports")
        found: ModuleSpec | None = imports.find(name, path, others)
        return found


def run_the_one_that_this_hides() -> None:
    sys.path[:] = [folder for folder in sys.path if os.path.abspath(folder) != HERE]
    this = sys.modules.pop("sitecustomize")
    try:
        importlib.import_module("sitecustomize")
    except ModuleNotFoundError as error:
        if error.name != "sitecustomize":
            raise
    finally:
        sys.modules.setdefault("sitecustomize", this)


sys.meta_path.insert(0, Finder())
run_the_one_that_this_hides()
