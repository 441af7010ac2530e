# SPDX-License-Identifier: GPL-2.0-only
"""Python imports this at its start, since epaper-run puts this folder first in PYTHONPATH.

Every Python process under epaper-run pays for it, so the stand-ins load only when asked for.
"""

from __future__ import annotations

import importlib
import os
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader

HERE = os.path.dirname(os.path.abspath(__file__))
# Not "epaper": the program may have a module of that name.
PACKAGE = "_epaper_drm"


def ask(function: str, name: str) -> ModuleSpec | None:
    from importlib.util import module_from_spec, spec_from_file_location
    if PACKAGE not in sys.modules:
        path = os.path.normpath(f"{HERE}/../../__init__.py")
        loader = SourceFileLoader(PACKAGE, path)
        spec = spec_from_file_location(PACKAGE, path, loader=loader)
        assert spec
        sys.modules[PACKAGE] = module_from_spec(spec)
        try:
            loader.exec_module(sys.modules[PACKAGE])
        except BaseException:
            del sys.modules[PACKAGE]
            raise
    imports = importlib.import_module(f"{PACKAGE}.stand_ins.imports")
    found: ModuleSpec | None = getattr(imports, function)(name)
    return found


class StandIns:
    """Is asked before the program's own files."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name.startswith(PACKAGE):
            return None
        last = name.rpartition(".")[2]
        is_panel = last.startswith("epd") and "in" in last or "_in_" in last and last[0].isdigit()
        if is_panel or last.startswith("epdconfig") or name.partition(".")[0] == "inky":
            return ask("find", name)
        return None


class MissingLibrary:
    """Is asked after them: Waveshare's library need not be installed at all."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ask("library", name) if name.rpartition(".")[2] == "waveshare_epd" else None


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


sys.meta_path[:] = [StandIns(), *sys.meta_path, MissingLibrary()]
run_the_one_that_this_hides()
