# SPDX-License-Identifier: GPL-2.0-only
"""What follows from the lines of a text, so that a small change needs one line."""

from collections.abc import Iterator

from . import Mistake
from .reading import Reader
from .records import Panel
from .settings import ACCENT, BLACK, ONES, WHITE

SOLOMON_LAST_GATE, ULTRACHIP_RESOLUTION = 0x01, 0x61


def size_opcode(panel: Panel) -> int:
    return SOLOMON_LAST_GATE if panel.controller.family == "ssd16xx" else ULTRACHIP_RESOLUTION


def scanned(panel: Panel, data: bytes) -> tuple[int, int]:
    """The sources and gates that the size command asks for with these bytes."""
    if size_opcode(panel) == SOLOMON_LAST_GATE:
        return 0, int.from_bytes(data[:2], "little") + 1
    return int.from_bytes(data[:len(data) // 2]), int.from_bytes(data[len(data) // 2:])


def needed(panel: Panel) -> tuple[int, int]:
    """The sources and gates that the size command should ask for."""
    if size_opcode(panel) == SOLOMON_LAST_GATE:
        return 0, panel.ram_y + panel.height
    row = panel.ram_width or panel.width
    return row + -row % 8 * (panel.controller.pixel_bits == 1), panel.height


def size_bytes(panel: Panel, old: bytes) -> bytes:
    """In the layout of the old bytes. Raises OverflowError if that has no room."""
    sources, gates = needed(panel)
    if size_opcode(panel) == SOLOMON_LAST_GATE:
        return (gates - 1).to_bytes(2, "little") + old[2:]
    return sources.to_bytes(len(old) // 2) + gates.to_bytes(len(old) - len(old) // 2)


def follow_size(reader: Reader) -> Iterator[Mistake]:
    """The controller must be told a new size. Commands in the text itself are never changed."""
    panel, base, opcode = reader.panel, reader.base, size_opcode(reader.panel)
    if panel.width != base.width and panel.controller.pixel_bits > 1 and \
            "row-width" not in reader.given:
        padded = base.ram_width or panel.width % 4
        panel.ram_width = panel.width + -panel.width % 8 if padded else 0
    if needed(panel) == needed(base):
        return
    old = [scanned(base, step.data) for _, script in base.all_scripts() for step in script
           if step.opcode == opcode]
    new = [step for _, script in panel.all_scripts() for step in script if step.opcode == opcode]
    for step in (step for step in new if scanned(panel, step.data) in old):
        try:
            data = size_bytes(panel, step.data)
        except OverflowError:
            yield reader.line_of("size"), f"command {opcode:02x} of {base.name} cannot hold that"
            continue
        if step.line and step.data != data:
            yield step.line, (f"command {opcode:02x} still has the size of {base.name}; write "
                              f"'{opcode:02x}: {data.hex(' ')}'")
        step.data = data
    # Without the command, a Solomon controller scans all its gates.
    if not new and opcode == ULTRACHIP_RESOLUTION:
        yield reader.line_of("size", "row-width"), (
            "nothing tells the controller this size: start from a panel whose script has "
            "command 61, or add that command to 'init'")


def invert(reader: Reader, name: str) -> Iterator[Mistake]:
    """Turns over, in every refresh, the planes that tell black (or else the accent) from white."""
    if name not in reader.given:
        return
    if name == "invert accent" and not reader.panel.palette:
        yield reader.given[name], "this panel has no red or yellow; 'inks' gives it one"
    for waveform in reader.panel.waveforms.values():
        for member in ("first_plane", "second_plane"):
            plane = getattr(waveform, member)
            has_black, has_accent = (bool(plane & ink) != bool(plane & WHITE)
                                     for ink in (BLACK, ACCENT))
            if has_black if name == "invert black" else has_accent and not has_black:
                setattr(waveform, member, plane ^ ONES)


def follow(reader: Reader) -> list[Mistake]:
    return [*follow_size(reader), *invert(reader, "invert black"), *invert(reader, "invert accent")]
