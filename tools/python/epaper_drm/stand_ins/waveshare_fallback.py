# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's panel modules, made from the table, for a program that has no copy that imports."""

from __future__ import annotations

import inspect
import logging
import re
from collections.abc import Callable
from dataclasses import replace
from types import ModuleType
from typing import Any

from PIL import Image

from . import buffers, epdconfig, waveshare, waveshare_copy, waveshare_table, wire

RAW = re.compile(r"(?i).*(send|busy(?!_pin)|reset|lut|reg$|window|cursor|on_?display|display_num"
                 r"|cs_all|temperature)")
GRAYS = {"GRAY1": 0xff, "GRAY2": 0xc0, "GRAY3": 0x80, "GRAY4": 0x00}
# Blue is in the high byte, as Pillow takes a colour that is one number.
COLORS = {"BLACK": 0x000000, "WHITE": 0xffffff, "YELLOW": 0x00ffff, "RED": 0x0000ff,
          "BLUE": 0xff0000, "GREEN": 0x00ff00, "ORANGE": 0x0080ff}
# By the parameter that programs pass them as. The waveforms themselves are the driver's.
MODES: dict[str, dict[str, object]] = {
    "lut": {"lut_full_update": ["full"], "lut_partial_update": ["partial"]},
    "update": {"FULL_UPDATE": 0, "PART_UPDATE": 1},
    "mode": {"Seconds_1_5S": 0, "Seconds_1S": 1},
}


class Base:
    _module: waveshare_table.Module
    _cause: str

    def __init__(self) -> None:
        # Programs look for the colours in vars().
        vars(self).update({name: getattr(self, name)
                           for name in [*constants(self._module), "width", "height"]})

    def __getattr__(self, name: str) -> Any:
        if RAW.match(name):
            return wire.refusal(f"EPD.{name}")
        raise AttributeError(f"epaper-run's stand-in for {self._module.glass.name}.EPD has no "
                             f"{name!r}, and the program's own cannot be imported: {self._cause}")

    def Dev_exit(self) -> None:
        """Of the versions of 2020."""
        epdconfig.finish_drawing()


def packers(module: waveshare_table.Module) -> dict[str, Callable[..., object]]:
    turn = Image.TRANSPOSE if "transposes-grays" in module.quirks else Image.ROTATE_90

    def getbuffer(self: Base, image: Image.Image) -> object:
        if module.glass.inks == 16:
            return image.rotate(90, expand=True)
        return module.pack(image)

    def getbuffer_4Gray(self: Base, image: Image.Image) -> object:
        return module.pack(image, replace(buffers.GRAY, turn=turn))

    def getbuffer_Part(self: Base, image: Image.Image, width: int, height: int) -> object:
        return module.pack(image, buffers.INVERTED, (width, height))

    functions: list[Callable[..., object]] = [getbuffer, getbuffer_4Gray, getbuffer_Part]
    return {each.__name__: each for each in functions if each.__name__ in module.methods}


def empty_method(name: str, parameters: list[str]) -> Callable[..., object]:
    """With the vendor's signature. waveshare.py gives it its meaning."""
    def method(self: Base, *arguments: object, **options: object) -> int | None:
        return 0 if "init" in name.lower() else None

    method.__name__, method.__qualname__ = name, f"EPD.{name}"
    vars(method)["__signature__"] = inspect.Signature([
        inspect.Parameter(word, inspect.Parameter.POSITIONAL_OR_KEYWORD,
                          default=int(default, 0) if default else inspect.Parameter.empty)
        for word, _, default in (text.partition("=") for text in ["self", *parameters])])
    return method


def constants(module: waveshare_table.Module) -> dict[str, object]:
    inks = module.glass.inks
    found: dict[str, object] = {"reset_pin": 17, "dc_pin": 25, "busy_pin": 24, "cs_pin": 8, **GRAYS}
    found.update(list(COLORS.items())[:inks] if inks > 3 else [("WHITE", 0xff), ("BLACK", 0x00)])
    for name, parameters in module.methods.items():
        if name.startswith("init") and parameters:
            found.update(MODES.get(parameters[0], {}))
    return found


def fill(target: ModuleType) -> None:
    module = waveshare_table.look_up(target.__name__.rpartition(".")[2])
    assert module
    width, height = module.glass.size
    width //= 2 if "half-width" in module.quirks else 1
    config = ModuleType("epdconfig")
    epdconfig.fill(config)
    cls = type("EPD", (Base,), {
        "__module__": target.__name__, "_module": module, "width": width, "height": height,
        "_cause": vars(target).get("__import_error__", "there is none"), **constants(module),
        **{name: empty_method(name, parameters) for name, parameters in module.methods.items()},
        **packers(module)})
    waveshare.take_over(waveshare_copy.Copy(target, cls, module, is_stand_in=True))
    vars(target).update(GRAYS, EPD_WIDTH=width, EPD_HEIGHT=height, epdconfig=config,
                        logger=logging.getLogger(target.__name__), EPD=cls)
