# SPDX-License-Identifier: GPL-2.0-only
"""Which imports get a stand-in, and making its module."""

from __future__ import annotations

import functools
import importlib.abc
import sys
from collections.abc import Callable, Iterator
from importlib.machinery import ModuleSpec
from types import ModuleType

from . import epdconfig, inky, waveshare, waveshare_table

LIBRARY_PATH = "<epaper-run: waveshare_epd>"


class Filler(importlib.abc.Loader):
    def __init__(self, fill: Callable[[ModuleType], None]) -> None:
        self.fill = fill

    def exec_module(self, module: ModuleType) -> None:
        module.__file__ = self.fill.__code__.co_filename
        self.fill(module)


class Listing(importlib.abc.PathEntryFinder):
    """For programs that list the library's modules with pkgutil."""

    def find_spec(self, name: str, target: object = None) -> None:
        return None

    def iter_modules(self, prefix: str = "") -> Iterator[tuple[str, bool]]:
        for name in sorted([*waveshare_table.MODULES, "epdconfig"]):
            yield prefix + name, False


def find(name: str) -> ModuleSpec | None:
    spec = functools.partial(ModuleSpec, name, origin="epaper-run")
    package, _, last = name.rpartition(".")
    if name == "inky":
        return spec(Filler(inky.fill_package), is_package=True)
    if package == "inky" and last in inky.SUBMODULES:
        return spec(Filler(inky.fill_submodule))
    if last in ("epdconfig", "epdconfig_12_in_48"):
        return spec(Filler(epdconfig.fill))
    return spec(Filler(waveshare.fill)) if waveshare_table.look_up(last) else None


def library(name: str) -> ModuleSpec:
    def fill(module: ModuleType) -> None:
        module.__path__ = [LIBRARY_PATH]
        sys.path_importer_cache[LIBRARY_PATH] = Listing()

    return ModuleSpec(name, Filler(fill), origin="epaper-run", is_package=True)
