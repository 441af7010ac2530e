# SPDX-License-Identifier: GPL-2.0-only
"""A text that starts with "controller NAME": tables and voltages, on top of the overlay's panel."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from . import MAX_MS, Mistake, Mistakes, lines, records
from .records import Controller, Step

KINDS = ["full", "fast"]
HOW_TO_START = "start with 'like PANEL', or with a 'controller' line and 'full MS' or 'fast MS'"


@dataclass
class Section:
    line: int
    ms: int = 0
    script: list[Step] = field(default_factory=list)


class Reader:
    def __init__(self) -> None:
        self.controller: Controller | None = None
        self.sections: dict[str, Section] = {}

    def read(self, number: int, text: str) -> None:
        keyword, *rest = text.split()
        value = " ".join(rest)
        if keyword == "controller":
            if self.controller or not re.fullmatch("[a-z0-9-]{1,11}", value):
                raise ValueError("name one controller, once, such as 'controller uc8276'")
            self.controller = records.find_controller(value)
        elif keyword in KINDS:
            if keyword in self.sections:
                raise ValueError(f"there is a {keyword} waveform already")
            self.sections[keyword] = Section(number)
            if not re.fullmatch("[0-9]{1,5}", value) or not 1 <= int(value) <= MAX_MS:
                raise ValueError(f"'{keyword}' needs a duration of 1 to {MAX_MS} ms")
            self.sections[keyword].ms = int(value)
        elif self.sections:
            lines.add_bytes(list(self.sections.values())[-1].script, number, text)
        else:
            raise ValueError(f"{keyword[:20]!r} is not expected here; {HOW_TO_START}")


def check_section(controller: Controller, kind: str, section: Section) -> Iterator[Mistake]:
    opcodes = [step.opcode for step in section.script]
    if kind == "fast" and not records.has_fast_panel(controller):
        yield section.line, f"no {controller.name} panel has a fast refresh"
    for index, step in enumerate(section.script):
        register = controller.registers.get(step.opcode)
        if step.opcode in opcodes[:index]:
            yield step.line, f"opcode {step.opcode:02x} comes twice"
        elif not register:
            yield step.line, (f"command {step.opcode:02x} is no waveform or voltage register of "
                              f"the {controller.name}")
        elif fault := lines.length_fault(step, register.needed or 1, register.max_len):
            yield step.line, fault
    for register in controller.registers.values():
        if register.needed and register.opcode not in opcodes:
            yield section.line, f"the {kind} waveform lacks table {register.opcode:02x}"
    if not opcodes:
        yield section.line, f"the {kind} waveform is empty"


def compile_text(text: list[lines.Line]) -> tuple[Controller, bytes]:
    """Returns the file's controller and body."""
    reader = Reader()
    if found := lines.read_each(text, reader.read):
        raise Mistakes(found)
    if not reader.controller or not reader.sections:
        raise Mistakes([(text[0][0] if text else 1, HOW_TO_START)])
    body = b""
    for kind, section in reader.sections.items():
        found += check_section(reader.controller, kind, section)
        if not found:
            body += struct.pack("<BBH", KINDS.index(kind), len(section.script), section.ms)
            body += b"".join(struct.pack("<BH", step.opcode, len(step.data)) + step.data
                             for step in section.script)
    if found:
        raise Mistakes(found)
    return reader.controller, body
