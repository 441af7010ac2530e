# SPDX-License-Identifier: GPL-2.0-only
"""Edits config.txt. Bytes that we do not touch come out as they went in."""

import re
from dataclasses import dataclass

from . import Problem, warn
from .parameters import LONGEST_LINE, bus_of, is_known

BEGIN, END = "# epaper-drm: begin", "# epaper-drm: end"
# Marks a line that we switched off, and that --remove switches on again.
WAS = "#was "
# Stands in our block if we had to end the line before it. --remove takes that line end back.
ADDED_LINE_END = "# epaper-drm: the file had no final newline"
OVERLAY = "dtoverlay=epaper-"
BOM = "\xef\xbb\xbf"


@dataclass
class Entry:
    """A panel in config.txt, and the indices of its lines."""

    name: str
    parameters: list[str]
    indices: list[int]


def words_of(line: str) -> list[str]:
    return re.findall(r"[^,:\s]+", line.partition("#")[0].partition("=")[2])


def overlay_lines(name: str, parameters: list[str]) -> list[str]:
    lines = [OVERLAY + name]
    for parameter in parameters:
        if len(f"{lines[-1]},{parameter}") <= LONGEST_LINE:
            lines[-1] += f",{parameter}"
        else:
            lines.append(f"dtparam={parameter}")
    return lines


class Config:
    """config.txt as lines."""

    def __init__(self, data: bytes, known: set[str]) -> None:
        if b"\0" in data:
            raise Problem("config.txt is not plain text; save it as ASCII or UTF-8")
        text = data.decode("latin-1")
        self.known = known
        self.bom = BOM if text.startswith(BOM) else ""
        self.separator = "\r" if "\r" in text and "\n" not in text else "\n"
        self.cr = "\r" if "\r\n" in text else ""
        self.lines = text.removeprefix(self.bom).split(self.separator)
        self.glued = self.split_glued_line()

    def split_glued_line(self) -> str:
        """Earlier releases could leave END with no line end, and other installers append."""
        for index, line in enumerate(self.lines):
            if line.startswith(END) and line.strip() != END and \
                    END not in map(str.strip, self.lines):
                self.lines[index:index + 1] = [END + self.cr, line.removeprefix(END)]
                return line.removeprefix(END).strip()
        return ""

    def warn_of_glued_line(self) -> None:
        if self.glued:
            warn(f"'{self.glued}' was stuck to the end of '{END}', where it had no effect; it "
                 "now has a line of its own")

    def encode(self) -> bytes:
        return (self.bom + self.separator.join(self.lines)).encode("latin-1")

    def block(self) -> range:
        stripped = [line.strip() for line in self.lines]
        if BEGIN not in stripped and END not in stripped:
            return range(0)
        if stripped.count(BEGIN) != 1 or END not in stripped[stripped.index(BEGIN):]:
            raise Problem(f"config.txt must have '{BEGIN}' and then '{END}' once, or neither")
        return range(stripped.index(BEGIN), stripped.index(END) + 1)

    def entries(self) -> list[Entry]:
        found: list[Entry] = []
        ours = False
        for index, line in enumerate(line.strip() for line in self.lines):
            words = words_of(line)
            if line.startswith("dtoverlay="):
                ours = line.startswith(OVERLAY)
                if ours:
                    found.append(Entry(words[0].removeprefix("epaper-"), words[1:], [index]))
            elif line.startswith("dtparam=") and ours and \
                    all(is_known(word, self.known) for word in words):
                found[-1].indices.append(index)
                found[-1].parameters.extend(words)
        return found

    def panels(self, in_force: set[int]) -> dict[str, Entry]:
        """For each chip select, the panel that we manage, or else the last that applies."""
        ranked = sorted(self.entries(), key=lambda entry: (entry.indices[0] in self.block(),
                                                           entry.indices[0] in in_force))
        return {bus_of(entry.parameters): entry for entry in ranked}

    def add_block(self) -> None:
        if self.lines[-1]:
            self.lines[-1] += self.cr
            self.lines += [BEGIN + self.cr, "[all]" + self.cr, END]
            self.end_last_line()
        else:
            self.lines[-1:-1] = [line + self.cr for line in (BEGIN, "[all]", END)]

    def end_last_line(self) -> None:
        """Without a line end after END, the next line that anyone appends would be a comment."""
        if self.lines[-1].strip() == END:
            self.lines[-1:] = [END + self.cr, ""]
            self.lines.insert(self.block().start + 1, ADDED_LINE_END + self.cr)

    def enable(self, name: str, parameters: list[str], instead_of: str) -> None:
        """Writes a panel in the place of any on the given chip select."""
        if not self.block():
            self.add_block()
        block = self.block()
        entries = [entry for entry in self.entries() if bus_of(entry.parameters) == instead_of]
        if [(entry.name, entry.parameters, entry.indices[0] in block) for entry in entries] == \
                [(name, parameters, True)]:
            return
        replaced = [index for entry in entries for index in entry.indices]
        inside = [index for index in replaced if index in block]
        for index in set(replaced) - set(inside):
            self.lines[index] = WAS + self.lines[index]
        self.lines = [line for index, line in enumerate(self.lines) if index not in inside]
        at = inside[0] if inside else block[-1]
        self.lines[at:at] = [line + self.cr for line in overlay_lines(name, parameters)]
        self.end_last_line()

    def cut_block(self) -> list[str]:
        """Returns our lines. Those that people wrote between them stay."""
        block = self.block()
        if not block:
            return []
        indices = {index for entry in self.entries() for index in entry.indices}
        ours = [self.lines[index] for index in block if index in indices]
        kept = [self.lines[index] for index in block[1:-1] if index not in indices]
        before, after = self.lines[:block.start], self.lines[block.stop:]
        if ADDED_LINE_END in map(str.strip, kept):
            kept = [line for line in kept if line.strip() != ADDED_LINE_END]
            after = [] if after == [""] else after
        sections = [line.strip() for line in before if line.strip().startswith("[")]
        # Lines that people added later rely on our [all].
        needs_all = any(line.strip() for line in kept[1:] + after) and \
            sections[-1:] not in ([], ["[all]"])
        if kept and kept[0].strip() == "[all]" and not needs_all:
            del kept[0]
        self.lines = before + kept + after or [""]
        if not after:
            self.lines[-1] = self.lines[-1].removesuffix(self.cr)
        return ours

    def move_block_to_end(self) -> None:
        ours = self.cut_block()
        self.add_block()
        at = self.block()[-1]
        self.lines[at:at] = ours

    def disable(self) -> None:
        self.cut_block()
        self.lines = [re.sub(rf"^{WAS}(?=\s*({OVERLAY}|dtparam=))", "", line)
                      for line in self.lines]
