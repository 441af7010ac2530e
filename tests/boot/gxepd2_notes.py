# SPDX-License-Identifier: GPL-2.0-only
"""How GxEPD2's recordings map onto our panels, their slips, and where the driver differs."""

import re

from common.catalogue import PANELS
from rig import traces
from rig.build import ROOT

PAGE = (ROOT / "docs/second-witness.md").read_text()


def rows(heading):
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    return [[cell.strip() for cell in line.split("|")[1:-1]]
            for line in section.splitlines() if line.startswith("|")][2:]


def names(cell):
    return set(re.findall("`(.*?)`", cell))


def overlay_of(glass):
    """The one of that name, if there is one."""
    name = glass.lower().replace("_", "-")
    return name if name in PANELS else None


# {glass: (our panel, {mode: what differs})}, and all that has a reason.
PAIRS = {glass: (overlay_of(glass), {"full": set(), "partial": set()})
         for glass in traces.recordings() if glass[0].isupper() and overlay_of(glass)}
PAIRS.update({glass: (overlay_of(glass) or f"waveshare-{panel.strip('`')}",
                      {"full": names(full), "partial": names(fast)})
              for glass, panel, full, fast in rows("Differences")})
EXPLAINED = {name for what, _ in rows("Reasons") for name in names(what)}

# The controllers that the simulator models, as the recordings name them.
MODELLED = re.compile(r"IL(0376F|3829|3895|91874)|UC8(151|159|175|176|179|253|276)|GD7965|"
                      r"SSD16(08|75|77|80|81|83|85)")

IT8951 = {"ED060SCT": "it8951", "ED060KC1": "it8951-6in0-hd", "ED078KC2": "it8951-7in8",
          "ES103TC1": "it8951-10in3"}
# Waveshare's library mirrors this one, and GxEPD2's class does not.
MIRRORED = {"ES103TC1"}

# Waveshare turns these by 180 degrees, and the simulator's glass is mounted to suit.
TURNED = {"GDEH0213B72", "GDEY0579T93", "GDEY0579Z93"}

# Fast refreshes that the driver does not make, in ways that the simulator does not model.
UNMODELLED = {("GDEH0576T81", "partial"), ("GDEW1248T3", "partial")}

# The rules that a recording breaks, by "glass" or "glass/mode". The driver breaks none.
SLIPS = {
    # It sends 40, a temperature reading, for 41, and goes on without a wait.
    "ACeP565": "busy",
    # Deep sleep, which this chip lacks, follows power-off without a wait.
    "GDEW0154Z04": "busy",
    # No wait follows the waveform load.
    "GDEY042Z98": "busy", "GDEH0576T81": "busy", "GDEY029T71H": "busy",
    # Reset is held for longer than a HAT would bear.
    "GDEP073E01": "reset",
    # It draws without the INIT waveform first.
    **dict.fromkeys(IT8951, "old"),
    # The planes are not the old and new picture, but only differ where a pixel is to be driven.
    "GDEW075Z08_BW/partial": "old", "GDEY075Z08/partial": "old", "GDEY042Z98/partial": "old",
}
