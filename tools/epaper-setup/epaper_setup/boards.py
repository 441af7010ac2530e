# SPDX-License-Identifier: GPL-2.0-only
"""The boards of boards.tsv, and which one this is."""

from dataclasses import dataclass
from pathlib import Path

from . import Problem

# The header pin of each of a Raspberry Pi's GPIOs, from GPIO 0 on.
HEADER_PINS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
               15, 16, 18, 22, 37, 13)


def read_rows(name: str) -> list[list[str]]:
    lines = Path(__file__).with_name(name).read_text().splitlines()
    return [["" if cell == "-" else cell for cell in line.split("\t")]
            for line in lines if line and not line.startswith("#")]


@dataclass
class Board:
    """A row of boards.tsv, whose heading explains the fields."""

    compatibles: list[str]
    name: str
    soc: str
    spi: list[str]
    spi_pins: list[int]
    i2c: list[str]
    no_interrupt: list[int]
    # By header pin: a label and a notice.
    shared: dict[int, tuple[str, str]]
    # By header pin: a label and cells.
    pins: dict[int, tuple[str, tuple[int, ...]]]
    sources: str

    def groups(self) -> dict[str, int]:
        """The header pin in each pin group, where the tree does not say it."""
        return {group: int(pin) for compatible, pin, groups in read_rows("amlogic-groups.tsv")
                if compatible in self.compatibles for group in groups.split()}


def parse(row: list[str]) -> Board:
    compatibles, name, soc, spi, spi_pins, i2c, no_interrupt, shared, pin_list, sources = row
    pins = {int(pin): (label, tuple(map(int, cells)))
            for pin, label, *cells in (word.replace("=", ":").split(":")
                                       for word in pin_list.split())}
    return Board(compatibles.split(), name, soc, spi.split(), list(map(int, spi_pins.split())),
                 i2c.split(),
                 list(pins) if no_interrupt == "all" else list(map(int, no_interrupt.split())),
                 {int(pin): (label, notice)
                  for pin, label, notice in ([shared.split(maxsplit=2)] if shared else [])},
                 pins, sources)


def known() -> dict[str, Board]:
    return {compatible: board for board in map(parse, read_rows("boards.tsv"))
            for compatible in board.compatibles}


def look_up(compatible: str) -> Board:
    boards = known()
    if compatible not in boards:
        what = f"the header of {compatible}" if compatible else "the board"
        raise Problem(f"{what} is not known; --board takes {' '.join(boards)}; for any other, see "
                      "docs/other-boards.md")
    return boards[compatible]


def running() -> str:
    """This machine's first root compatible, or nothing if it has no device tree."""
    path = Path("/sys/firmware/devicetree/base/compatible")
    return path.read_bytes().partition(b"\0")[0].decode("latin-1") if path.exists() else ""
