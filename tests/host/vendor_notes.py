# SPDX-License-Identifier: GPL-2.0-only
"""How the vendor's recordings map onto our panels, their slips, and our departures from them."""

import re

from rig.build import ROOT

# Products that are sold with red and with yellow have one recording and two overlays.
TWINS = {f"waveshare-{size}c": f"epd{size}bc"
         for size in ("2in13", "2in9", "4in2", "5in83", "7in5")}
YELLOW = {*TWINS, "waveshare-1in54c"}
RED_FOR_YELLOW = {"wf0154t8": "epd1in54c"}


def recording_of(name):
    if name in TWINS | RED_FOR_YELLOW:
        return (TWINS | RED_FOR_YELLOW)[name]
    if not name.startswith("waveshare-"):
        return None
    model = name.removeprefix("waveshare-").removesuffix("-v1")
    return "epd" + re.sub(r"_(v\d|hd)", lambda match: match[0].upper(), model.replace("-", "_"))


# What a recording needs of the model, where the datasheets leave it open.
RESTARTING_PLANES = {"epd7in5b_HD"}
SURVIVING_REGISTERS = "family: SSD16xx"

# The vendor's picture lies this many pixels right of and below where it should.
SHIFTS = {"epd2in13_V2": (-1, 0), "epd2in66": (0, -2), "epd4in26": (0, -1), "epd7in5_HD": (0, -1)}

# The rules that a recording breaks, by "recording" or "recording/mode". The driver breaks none.
SLIPS = {
    # Addresses are set during a waveform load, and the table is 6 bytes too long.
    "epd1in54_V2": "busy overflow",
    "epd2in7_V2/grey": "overflow",
    # 20000 bytes go into a plane of 15000.
    "epd4in2/full": "overflow", "epd4in2/partial": "overflow",
    # Deep sleep follows power-off without a wait.
    "epd2in13d": "busy", "epd2in7": "busy", "epd2in7b": "busy", "epd2in9d": "busy",
    "epd4in01f": "busy",
    # The old plane gets the inverse of the new one, so that every pixel is driven.
    "epd2in13_V2/partial": "old", "epd2in13d/partial": "old", "epd2in9d/partial": "old",
    # The shift leaves a row unwritten, and the clear gives white as the old picture.
    "epd2in66": "ram", "epd2in66/partial": "old overflow",
    # A parameter sent as a command, a mistyped command, and commands of the other family.
    "epd2in13_V4/fast": "opcode", "epd2in7b_V2": "opcode", "epd2in9b_V4": "opcode busy",
    "epd4in2b_V2_old": "opcode", "epd4in2b_V2_uc": "opcode",
    # Reset is held after deep sleep.
    "epd5in65f": "reset",
}


def departures():
    """The table in docs/panels.md: {(panel, mode): registers that differ on purpose}."""
    found = {}
    text = (ROOT / "docs/panels.md").read_text().split("## Departures")[1]
    for panels, modes, registers in re.findall(r"(?m)^\| (`.*?) \| (.*?) \| (`.*?) \|", text):
        for panel in re.findall("`(.*?)`", panels):
            for mode in modes.split(", "):
                found.setdefault((panel, mode), set()).update(re.findall("`(.*?)`", registers))
    return found
