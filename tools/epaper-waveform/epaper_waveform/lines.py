# SPDX-License-Identifier: GPL-2.0-only
"""What both kinds of text have in common: comments, and commands in hexadecimal."""

import codecs
import re
from collections.abc import Callable

from . import Mistake
from .records import PAUSE, Step

# A line's number, and its text without the comment.
Line = tuple[int, str]


def split(data: bytes) -> list[Line]:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    return [(number, words) for number, line in enumerate(re.split(r"\r\n?|\n", text), 1)
            if (words := line.partition("#")[0].strip().lower())]


def read_each(lines: list[Line], read: Callable[[int, str], None]) -> list[Mistake]:
    """Goes on after a mistake, so that one run names them all."""
    found = []
    for number, text in lines:
        try:
            read(number, text)
        except ValueError as error:
            found.append((number, str(error)))
    return found


def parse_bytes(text: str) -> bytes:
    data = b""
    for word in text.replace(",", " ").split():
        match = re.fullmatch(r"(?:0x)?([0-9a-f]{1,2})(?:\*([0-9]{1,3}))?", word)
        if not match:
            raise ValueError(f"{word[:20]!r} is no hexadecimal byte")
        data += bytes([int(match[1], 16)]) * int(match[2] or 1)
    return data


def add_bytes(script: list[Step], number: int, text: str) -> None:
    """Takes "OPCODE: BYTES", or more bytes for the last command."""
    opcode, colon, data = text.rpartition(":")
    if colon:
        code = parse_bytes(opcode)
        if len(code) != 1:
            raise ValueError("a command starts with one opcode")
        script.append(Step(code[0], line=number))
    elif not script or script[-1].opcode == PAUSE:
        raise ValueError("expected 'OPCODE: BYTES'")
    script[-1].data += parse_bytes(data)


def length_fault(step: Step, least: int, most: int) -> str:
    """Empty if there is none."""
    command, length = f"command {step.opcode:02x}", len(step.data)
    if length > most:
        return (f"{command} is too long: {length} bytes are more than {most}; "
                "does a line after it lack its colon?")
    if length < least:
        return f"{command} is too short: it needs {least} bytes, and has {length}" if length else \
            f"{command} is a command without bytes"
    return ""
