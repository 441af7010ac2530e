# SPDX-License-Identifier: GPL-2.0-only
"""Turns a text about a panel into the file that the overlay's parameter "waveform" names.

A text says which built-in panel yours is like, and what differs:

    like adafruit-2in13-ssd1680
    offset 8

--from prints a panel with all that can be changed, and with comments. A text that starts
with "controller NAME" instead holds only tables and voltages. The manual page has both kinds.
"""

import argparse
import os
import struct
import sys
import zlib
from pathlib import Path

from . import MAX_FILE, Mistakes, lines, printing, records, version1, version2

MAGIC = b"EPAPERWF"
HEADER, CRC = struct.Struct("<8sHH12s"), struct.Struct("<I")
MAX_TEXT, MAX_MISTAKES = 1 << 20, 20


def sealed(version: int, controller: records.Controller, body: bytes) -> bytes:
    size = HEADER.size + len(body) + CRC.size
    data = HEADER.pack(MAGIC, version, size, controller.name.encode()) + body
    return data + CRC.pack(zlib.crc32(data))


def compile_text(data: bytes) -> bytes:
    if data.startswith(MAGIC):
        raise ValueError("this is a finished waveform file; give the text first")
    if len(data) > MAX_TEXT:
        raise ValueError("this is too large to be a panel's text")
    text = lines.split(data)
    version = 2 if text and text[0][1].split()[0] == "like" else 1
    controller, body = (version2.compile_text if version == 2 else version1.compile_text)(text)
    if HEADER.size + len(body) + CRC.size > MAX_FILE:
        raise Mistakes([(text[-1][0], f"the result would be over {MAX_FILE} bytes")])
    return sealed(version, controller, body)


def write_file(text: Path, output: Path) -> None:
    with text.open("rb") as file:
        data = compile_text(file.read(MAX_TEXT + 1))
    if output.exists() and os.path.samefile(text, output):
        raise ValueError("the output would overwrite it")
    output.write_bytes(data)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="epaper-waveform", description=__doc__,
                                     usage="%(prog)s TEXT OUTPUT\n       %(prog)s --from PANEL",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("text", type=Path, nargs="?", metavar="TEXT", help="the text to read")
    parser.add_argument("output", type=Path, nargs="?", metavar="OUTPUT",
                        help="the file to write, usually in /lib/firmware")
    parser.add_argument("--from", dest="panel", metavar="PANEL",
                        help="print a built-in panel as a text to start from")
    arguments = parser.parse_args()
    if not (arguments.output if arguments.panel is None else not arguments.text):
        parser.error("give TEXT and OUTPUT, or else --from PANEL")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    prefix = "epaper-waveform: " + (f"{arguments.text}: " if arguments.text else "")
    try:
        if arguments.text:
            write_file(arguments.text, arguments.output)
        else:
            print(printing.as_text(records.find_panel(arguments.panel)), end="", flush=True)
    except Mistakes as mistakes:
        sys.exit("\n".join(f"{prefix}line {number}: {text}"
                           for number, text in mistakes.found[:MAX_MISTAKES]))
    except ValueError as error:
        sys.exit(f"{prefix}{error}")
    except OSError as error:
        hint = "; use sudo" if isinstance(error, PermissionError) else ""
        name = error.filename or arguments.output or "standard output"
        sys.exit(f"epaper-waveform: {name}: {error.strerror}{hint}")
