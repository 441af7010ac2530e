# SPDX-License-Identifier: GPL-2.0-only
"""How the vendor's recordings map onto our panels, their slips, and our departures from them."""

import functools
import re

from common.catalogue import PANELS
from rig import traces
from rig.build import ROOT

# Products that are sold with red and with yellow have one recording and two overlays.
TWINS = {f"waveshare-{size}c": f"epd{size}bc"
         for size in ("2in13", "2in9", "4in2", "5in83", "7in5")}
RED_FOR_YELLOW = {"wf0154t8": "epd1in54c"}


def recording_of(name):
    if name in TWINS | RED_FOR_YELLOW:
        return (TWINS | RED_FOR_YELLOW)[name]
    if not name.startswith(("waveshare-", "inky-", "adafruit-")) or PANELS[name]["evidence"] == "D":
        return None
    spelt = name.replace("waveshare-", "epd").removesuffix("-v1").replace("-", "_")
    return next((each for each in traces.recordings() if each.lower() == spelt), spelt)


# What a recording needs of the model, where the datasheets leave it open.
RESTARTING_PLANES = {"epd7in5b_HD", "adafruit_2in13_ssd1680b"}
SURVIVING_REGISTERS = "family: SSD16xx"
# These return without waiting for the refresh.
UNAWAITED = ("inky_phat_ssd1608", "inky_what_ssd1683")
# A second recording of one product, and the glass of each IT8951's.
EARLIER = {"inky_spectra_13in3_old": "inky-spectra-13in3"}
IT8951 = {"it8951_6in0": "it8951", "it8951_6in0_py": "it8951", "it8951_6in0_HD": "it8951-6in0-hd",
          **{f"it8951_{size}": f"it8951-{size}" for size in ("7in8", "9in7", "10in3", "13in3")}}

# The vendor's picture lies this many pixels right of and below where it should.
SHIFTS = {"epd2in13_V2": (-1, 0), "epd2in66": (0, -2), "epd4in26": (0, -1), "epd7in5_HD": (0, -1),
          "epd3in97": (0, -1), "epd5in0": (0, -1)}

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
    # Deep sleep follows power-off without a wait here too.
    **{f"epd{size}": "busy" for size in """1in54g 1in64g 2in15g 2in36g 2in9g 3in0g 3in5g 3in7g
       3in97g 4in2g 4in37g 5in83g 7in3g 7in5h 10in2g 10in85g 13in3E""".split()},
    # The old plane is never written.
    **{f"epd{size}": "ram" for size in "1in54_DES 2in13_DES 2in9_DES 5in84 12in48".split()},
    # Power-off lacks its parameter.
    "epd2in13g": "parameters booster",
    # Addresses are set during a waveform load, and a plane is too long.
    "epd10in2b": "busy", "adafruit_3in52_jd79667": "overflow",
    # The right half's window is too narrow, and its old plane goes to command 00.
    "epd10in85/partial": "overflow old waveform",
    # The temperature is read after a status command.
    "epd12in48b_V2": "read",
}


def step_before_pause(name):
    """The step after which the driver must sleep as the vendor does; docs/departures.md has why."""
    if name.startswith(("inky-phat-ssd1608", "inky-what-ssd1683")):
        return "soft-reset"
    return "power-on" if PANELS[name]["family"] == "multicolor" else None


@functools.cache
def departures():
    """The table in docs/departures.md: {(panel, mode): registers that differ on purpose}."""
    found = {}
    text = (ROOT / "docs/departures.md").read_text()
    for panels, modes, registers in re.findall(r"(?m)^\| (`.*?) \| (.*?) \| (`.*?) \|", text):
        for panel in re.findall("`(.*?)`", panels):
            for mode in modes.split(", "):
                found.setdefault((panel, mode), set()).update(re.findall("`(.*?)`", registers))
    return found


def departures_of(name, *waveforms):
    return {what for waveform in ("all", *waveforms)
            for what in departures().get((name.removeprefix("waveshare-"), waveform), ())}
