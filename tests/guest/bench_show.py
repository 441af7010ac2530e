# SPDX-License-Identifier: GPL-2.0-only
"""For make bench: from the start of "epaperctl show" to the start of the waveform."""

import json
import subprocess
import time
from pathlib import Path

from . import board

panel = board.Panel("waveshare-7in5-v2")
panel.apply_overlay("waveshare-7in5-v2")
panel.set(interval_s=0)
# Each folder has a picture, and then the same with a small change.
for folder in sorted(Path("/pictures").iterdir()):
    for file in sorted(folder.iterdir()):
        before = panel.report()["now"]
        subprocess.run(["epaperctl", "show", "--quiet", "--refresh", "fast", file], check=True)
        refresh = panel.refreshes()[-1]
        time.sleep(0.2)
    assert refresh["at"] > before and refresh["kind"] == "fast"
    print("@@ figure", json.dumps([f"epaperctl show to waveform: {folder.name}",
                                   (refresh["at"] - before) / 1000, "ms"]), flush=True)
print("@@ done")
