# SPDX-License-Identifier: GPL-2.0-only
"""A text that starts with "like PANEL". Its file holds the whole panel that results."""

import struct

from . import Mistakes, checks, consequences, lines, records
from .reading import Reader
from .records import PAUSE, Controller, Panel, Step


def encode_scripts(scripts: dict[str, list[Step]]) -> bytes:
    data = b""
    for script in scripts.values():
        data += bytes([len(script)])
        for step in script:
            data += struct.pack("<HH", PAUSE, step.pause_ms) if step.opcode == PAUSE else \
                struct.pack("<HBH", step.opcode, step.awaited, len(step.data)) + step.data
    return data


def encode(panel: Panel) -> bytes:
    data = struct.pack("<7H8B", panel.width, panel.height, panel.ram_x, panel.ram_y,
                       panel.ram_width, panel.diagonal, panel.reset_ms, panel.palette,
                       panel.max_celsius, panel.clean_after, panel.window, panel.mirror_x,
                       panel.mirror_y, panel.interleaved, panel.fixed_border)
    data += encode_scripts(panel.scripts)
    for each in panel.waveforms.values():
        data += struct.pack("<2H6B", each.ms, each.slowest_ms, each.first_plane, each.second_plane,
                            each.load, each.update, each.spares_accent, each.unofficial)
        data += encode_scripts(each.scripts)
    return data


def compile_text(text: list[lines.Line]) -> tuple[Controller, bytes]:
    """Returns the file's controller and body."""
    (number, like), *rest = text
    try:
        reader = Reader(records.find_panel(like.removeprefix("like").strip()), number)
    except ValueError as error:
        raise Mistakes([(number, str(error))]) from None
    found = lines.read_each(rest, reader.read) + consequences.follow(reader)
    # A line that could not be read would only get a second, misleading complaint.
    named = {number for number, _ in found}
    found += [mistake for mistake in checks.check(reader) if mistake[0] not in named]
    if found:
        raise Mistakes(found)
    return reader.panel.controller, encode(reader.panel)
