# SPDX-License-Identifier: GPL-2.0-only
"""Taking over the methods that draw, in the class of one of Waveshare's panel modules.

A method's name says what it does; see ROLES. All other methods stay the library's own.
"""

from __future__ import annotations

import functools
import inspect
import re
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from PIL import Image, ImageChops

from ..errors import BadPictureError
from . import buffers, screen, waveshare_copy, waveshare_table, wire
from .buffers import Format
from .screen import ANY, FLASHING, GRAYS, PARTIAL

Buffer = Sequence[int]

# Names in lower case: the method of Drawing that takes over, and the counts of parameters that
# it knows. With another count, the method is a fork's own.
ROLES: dict[str, tuple[str, Sequence[int]]] = {
    "(partial_)?init.*": ("start", range(9)),
    "(epd_)?sleep": ("rest", range(9)),
    "clear(_fast|_base|_black)?|pwnclear|display_base_color": ("fill", (0, 1, 2)),
    "display(_fast)?(_base)?|displaypartbaseimage|pwndisplay": ("draw", (1, 2)),
    "display_4gray": ("draw_grays", (1,)),
    "display_?part(ial)?(_wait)?|display_1gray": ("draw_partial", (1, 2, 5)),
    "epd_4in2_partialdisplay": ("draw_partial_window_first", (5,)),
}
# The 3.52" module's display() only uploads. The program then picks a waveform, and starts it.
STEP_BY_STEP_ROLES: dict[str, tuple[str, Sequence[int]]] = {
    "display_num": ("draw_pattern", (1,)), "lut_(gc|du)": ("pick_waveform", (0,)),
    "refresh": ("start_waveform", (0,)),
}


class Call:
    """One call of a method that was taken over."""

    def __init__(self, epd: Any, name: str, own: Callable[[], Any]) -> None:
        self.epd, self.name, self.own = epd, name.lower(), own

    def run_own(self) -> Any:
        """For all that it does beside driving the panel, such as setting other pins up."""
        with wire.known_call():
            return self.own()


class Drawing:
    """What the methods of one class do. Like the controller's, its state is one for all objects."""

    def __init__(self, copy: waveshare_copy.Copy) -> None:
        self.copy, self.names = copy, {name.lower() for name in dir(copy.cls)}
        self.is_step_by_step = self.names >= {"lut_gc", "refresh"}
        self.waveform = FLASHING
        self.skew = 0

    def screen(self, call: Call) -> screen.Screen:
        return screen.screen_for(self.copy.describe(call.epd).glass)

    def start(self, call: Call, mode: object = None, *more: object) -> object:
        self.screen(call)
        is_partial = "part" in call.name or call.name == "init" and mode is not None and \
            mode in (1, getattr(call.epd, "lut_partial_update", 1))
        always_flashes = "display-flashes" in self.copy.describe(call.epd).quirks
        self.waveform = FLASHING
        result = call.run_own()
        # Afterwards, since it may have begun with the plain init.
        if is_partial and not always_flashes:
            self.waveform = PARTIAL
        return result

    def rest(self, call: Call, *arguments: object) -> object:
        screen.settle_all()
        return call.run_own()

    def fill(self, call: Call, color: int | None = None, mode: object = None) -> None:
        """The colour is one byte of a buffer. Not every Clear heeds it."""
        module, kind = self.copy.describe(call.epd), self.waveform
        if "clear-has-mode" in module.quirks and mode in (0, 1):
            kind = PARTIAL if mode else FLASHING
        size, page = module.glass.size, Image.new("1", module.glass.size, 255)
        color = 0 if call.name == "clear_black" else color
        if color is not None and not (call.name == "clear" and "clears-white" in module.quirks):
            packing = module.format if module.glass.inks > 3 else buffers.MONO
            page = packing.unpack(bytes([color & 255]) * packing.length(size), size)
        if call.name == "display_base_color":
            kind = PARTIAL if "quiet-base" in module.quirks else FLASHING
        self.screen(call).clear(page, FLASHING if self.is_step_by_step else kind)

    def unpack(self, call: Call, buffer: Buffer | Image.Image) -> Image.Image:
        """The 12.48" modules take pictures, and have no getbuffer."""
        module = self.copy.describe(call.epd)
        if not isinstance(buffer, Image.Image):
            return module.format.unpack(buffer, module.glass.size, self.skew)
        if module.glass.inks == 16:
            return buffer.convert("L")
        return module.format.unpack(module.pack(buffer), module.glass.size)

    def draw(self, call: Call, black: Buffer | None, red: Buffer | None = None) -> None:
        if black is None and red is None:
            return
        target = self.screen(call)
        if self.is_step_by_step and black is not None:
            target.draw(self.unpack(call, black), PARTIAL, hold=True)
            return
        kind = ANY if call.name == "pwndisplay" else FLASHING if "base" in call.name else \
            self.waveform
        with target.lock:
            page = target.page() if black is None else self.unpack(call, black)
            if red is not None and self.copy.describe(call.epd).glass.inks == 3:
                page = page.convert("RGB")
                page.paste(buffers.YELLOW if "yellow" in target.panel.inks else buffers.RED,
                           mask=ImageChops.invert(self.unpack(call, red).convert("L")))
            target.draw(page, kind)
        target.wait(kind)

    def draw_grays(self, call: Call, buffer: Buffer | None) -> None:
        if buffer is not None:
            target = self.screen(call)
            target.draw(buffers.GRAY.unpack(buffer, target.glass.size), GRAYS)
            target.wait(GRAYS)

    def draw_partial(self, call: Call, *arguments: Any) -> None:
        """Takes a buffer and its window, or one buffer, or the old buffer and the new."""
        if len(arguments) == 2 and isinstance(arguments[1], int):
            # A fork's option, such as whether to wait.
            arguments = arguments[:1]
        if arguments[0 if len(arguments) == 5 else -1] is None:
            return
        target, module = self.screen(call), self.copy.describe(call.epd)
        packing = buffers.MONO if "plain-partial" in module.quirks else module.format
        with target.lock:
            target.draw(with_window(without_grays(target), packing, *arguments)
                        if len(arguments) == 5 else
                        packing.unpack(arguments[-1], module.glass.size, self.skew), PARTIAL)
        # The Touch HAT's library has a twin of this call that waits.
        if f"{call.name}_wait" not in self.names:
            target.wait()

    def draw_partial_window_first(self, call: Call, *arguments: Any) -> None:
        self.draw_partial(call, arguments[-1], *arguments[:-1])

    def draw_pattern(self, call: Call, number: int) -> None:
        with wire.known_call() as pictures:
            call.own()
        self.draw(call, pictures[-1] if pictures else None)

    def pick_waveform(self, call: Call) -> None:
        self.waveform = PARTIAL if call.name == "lut_du" else FLASHING

    def start_waveform(self, call: Call) -> None:
        target = self.screen(call)
        target.draw(target.page(), self.waveform)
        target.wait(self.waveform)


def without_grays(target: screen.Screen) -> Image.Image:
    """The page. No flash-free waveform can keep greys, so each becomes the nearer ink."""
    page = target.page()
    if page.mode == "1" or target.glass.inks > 2:
        return page
    return page.convert("L").point([0] * 160 + [255] * 96, "1")


def with_window(page: Image.Image, packing: Format, buffer: Buffer,
                left: int, top: int, right: int, bottom: int) -> Image.Image:
    """The buffer holds the whole page, or only the window, widened to whole bytes."""
    if not (0 <= left < right and 0 <= top < bottom):
        raise BadPictureError(f"the window from {left},{top} to {right},{bottom} is empty")
    left, height = left // 8 * 8, bottom - top
    width = (right - left + 7) // 8 * 8
    if len(buffer) == packing.length(page.size):
        window = packing.unpack(buffer, page.size).crop((left, top, left + width, bottom))
    else:
        cut_short = len(buffer) == (right - left) // 8 * height
        window = packing.unpack(buffer, (len(buffer) // height * 8 if cut_short else width, height))
    page.paste(window, (left, top))
    return page


def taken_over(own: Callable[..., object], name: str,
               role: Callable[..., object]) -> Callable[..., object]:
    signature = inspect.signature(own)

    @functools.wraps(own)
    def method(epd: object, /, *arguments: object, **options: object) -> object:
        call = Call(epd, name, functools.partial(own, epd, *arguments, **options))
        # Other versions of the library give these a colour alone, or a buffer alone.
        if role.__name__ == "fill" and len(signature.parameters) == 1:
            return role(call)
        if role.__name__ in ("fill", "draw_partial") and len(arguments) == 1 and not options:
            return role(call, *arguments)
        bound = signature.bind(epd, *arguments, **options)
        bound.apply_defaults()
        return role(call, *bound.args[1:])

    # Programs count the parameters, with a function of inspect that ignores functools.wraps.
    vars(method)["__signature__"] = signature
    return method


def note_skew(drawing: Drawing, getbuffer: Callable[..., object]) -> Callable[..., object]:
    """The 2.13" V2's mirrored buffer lies one pixel off, unless its picture was turned."""
    @functools.wraps(getbuffer)
    def method(epd: object, image: Image.Image, *more: object, **options: object) -> object:
        module = drawing.copy.describe(epd)
        drawing.skew = module.format.skew if image.size == module.glass.size else 0
        return getbuffer(epd, image, *more, **options)

    return method


def take_over(copy: waveshare_copy.Copy) -> None:
    drawing, cls = Drawing(copy), copy.cls
    roles = {**ROLES, **(STEP_BY_STEP_ROLES if drawing.is_step_by_step else {})}
    for name, own in inspect.getmembers(cls, inspect.isfunction):
        for names, (role, counts) in roles.items():
            if re.fullmatch(names, name.lower()) and \
                    len(inspect.signature(own).parameters) - 1 in counts:
                setattr(cls, name, taken_over(own, name, getattr(drawing, role)))
    if copy.listed and copy.listed.format.mirrored and copy.getbuffer:
        setattr(cls, "getbuffer", note_skew(drawing, copy.getbuffer))
    setattr(cls, "_adopted", True)


def adopt(module: ModuleType) -> None:
    """Programs name modules of their own after panels too, and those stay as they are."""
    listed = waveshare_table.look_up(module.__name__.rpartition(".")[2])
    sign = r"getbuffer|.*(?i:send_?command).*" if listed else "send_command|SendCommand"
    classes = [cls for cls in vars(module).values() if isinstance(cls, type) and
               any(name.lower().startswith("display") for name in dir(cls)) and
               any(re.fullmatch(sign, name) for name in dir(cls))]
    for cls in classes:
        if cls.__module__ == module.__name__ and not hasattr(cls, "_adopted"):
            take_over(waveshare_copy.Copy(module, cls, listed))
