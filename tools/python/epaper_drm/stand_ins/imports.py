# SPDX-License-Identifier: GPL-2.0-only
"""Which modules are changed as they are imported, and which have a fallback."""

from __future__ import annotations

import copy
import importlib
import importlib.abc
import logging
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

Change = Callable[[ModuleType], None]

LIBRARY_PATH = "<epaper-run: waveshare_epd>"
GUARDS = {"spidev": "guard_spidev", "gpiozero": "guard_gpiozero", "RPi.GPIO": "guard_rpi_gpio"}


def part(name: str) -> Any:
    """Loaded late, since most parts need Pillow."""
    return importlib.import_module(f"{__package__}.{name}")


class Fallback(importlib.abc.Loader):
    def __init__(self, fill: Change) -> None:
        self.fill = fill

    def exec_module(self, module: ModuleType) -> None:
        module.__file__ = self.fill.__code__.co_filename
        self.fill(module)


class OwnCopy(importlib.abc.Loader):
    """Runs the program's own module, and then changes it."""

    def __init__(self, loader: Any, adopt: Change, fill: Change | None) -> None:
        self.loader, self.adopt, self.fill = loader, adopt, fill

    def __getattr__(self, name: str) -> Any:
        return getattr(self.loader, name)

    def create_module(self, spec: ModuleSpec) -> Any:
        return self.loader.create_module(spec)

    def exec_module(self, module: ModuleType) -> None:
        name, before, modules_before = module.__name__, dict(vars(module)), set(sys.modules)
        if module.__spec__:
            # The rest of Python need not know: pkg_resources goes by the loader's class.
            module.__loader__ = module.__spec__.loader = self.loader
        try:
            with part("wire").library_call():
                self.loader.exec_module(module)
            self.adopt(module)
        except (Exception, SystemExit) as error:
            if not self.fill:
                raise
            logging.getLogger("epaper-run").info("%s cannot be imported (%r), so it gets a "
                                                 "stand-in", name, error)
            vars(module).clear()
            vars(module).update(before, __import_error__=repr(error))
            for loaded in set(sys.modules) - modules_before:
                if loaded.startswith(f"{name}."):
                    del sys.modules[loaded]
            Fallback(self.fill).exec_module(module)


class Listing(importlib.abc.PathEntryFinder):
    """For programs that list the library's modules with pkgutil."""

    def find_spec(self, name: str, target: object = None) -> None:
        return None

    def iter_modules(self, prefix: str = "") -> Iterator[tuple[str, bool]]:
        for name in sorted([*part("waveshare_table").MODULES, "epdconfig"]):
            yield prefix + name, False


def fill_library(module: ModuleType) -> None:
    module.__path__ = [LIBRARY_PATH]
    sys.path_importer_cache[LIBRARY_PATH] = Listing()


def add_waveshare_epaper_calls(module: ModuleType) -> None:
    """Where `import epaper` gives our package, programs for waveshare-epaper run all the same."""
    package = sys.modules[module.__name__]
    if package.__name__ == "epaper_drm":
        vars(package).update(epaper=lambda model: importlib.import_module(f"waveshare_epd.{model}"),
                             modules=lambda: sorted(part("waveshare_table").MODULES))


def adopt_inky(module: ModuleType) -> None:
    """Programs have modules too whose names begin with inky."""
    if module.__name__.startswith("inky.") or "Inky" in vars(module):
        part("inky").adopt(module)


def changes(name: str) -> tuple[Change | None, Change | None]:
    """What changes the program's own copy of the module, and what fills one in without a copy."""
    package, _, last = name.rpartition(".")
    if name in GUARDS:
        return getattr(part("pins"), GUARDS[name]), None
    if name == "epaper":
        return add_waveshare_epaper_calls, None
    if package.rpartition(".")[2] == "IT8951":
        return (part("it8951").adopt if last == "interface" else None,
                part("it8951").fill_spi if last == "spi" else None)
    if last == "waveshare_epd":
        return (lambda module: None), fill_library
    if last.startswith("epdconfig"):
        return part("epdconfig").adopt, part("epdconfig").fill
    if name == "inky":
        return part("inky").adopt, part("inky_fallback").fill_package
    if package == "inky" and hasattr(sys.modules[package], "__is_stand_in__"):
        fallback = part("inky_fallback")
        return None, fallback.fill_submodule if last in fallback.SUBMODULES else None
    if package == "inky" or last.startswith("inky"):
        return adopt_inky, None
    known = part("waveshare_table").look_up(last)
    # Inkycal's modules for the IT8951 run a C program that opens the bus itself.
    return (None if known and known.glass.inks == 16 else part("waveshare").adopt,
            part("waveshare_fallback").fill if known else None)


def find(name: str, path: object, other_finders: Sequence[Any]) -> ModuleSpec | None:
    adopt, fill = changes(name)
    own: ModuleSpec | None = next(filter(None, (finder.find_spec(name, path)
                                                for finder in other_finders)), None)
    if own and adopt and hasattr(own.loader, "exec_module"):
        own = copy.copy(own)
        own.loader = OwnCopy(own.loader, adopt, fill)
        return own
    # A folder without __init__.py holds the library's modules, but is no copy of inky.
    if not fill or own and fill is fill_library:
        return None
    return ModuleSpec(name, Fallback(fill), origin="epaper-run",
                      is_package=name == "inky" or fill is fill_library)
