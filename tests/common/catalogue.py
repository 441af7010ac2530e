# SPDX-License-Identifier: GPL-2.0-only
"""The driver's list of panels."""

from pathlib import Path

HERE = Path(__file__).resolve()
PATH = next(path for path in (HERE.parents[1] / "catalogue.tsv",
                              HERE.parents[2] / "drivers/catalogue.tsv") if path.exists())
HEADER, *ROWS = (line.lstrip("# ").split("\t") for line in PATH.read_text().splitlines()[1:])
PANELS = {row[0]: dict(zip(HEADER, row)) for row in ROWS}
RECORDS = [name for name, panel in PANELS.items() if panel["record"] == name]


def glass_of(name):
    """What the simulator calls it: a twin is the same glass as its record."""
    return PANELS[name]["record"] if name in PANELS else name
