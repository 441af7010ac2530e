# SPDX-License-Identifier: GPL-2.0-only
"""The part of make bench that times programs under epaper-run."""

from . import board
from .program import Program

# The module, its call, and the limit in milliseconds.
CALLS = {"waveshare-2in13-v4": ("epd2in13_V4", "displayPartial(epd.getbuffer(page))", 15),
         "waveshare-7in5-v2": ("epd7in5_V2", "display_Partial(epd.getbuffer(page), 0, 0, 800, 480)",
                               90)}


def partial_update(panel, package, module, call):
    """The slowest of three 8x16 changes, 0.2 s after the last, with getbuffer and wire time."""
    program, times = Program(["epaper-run"], "/tmp"), []
    program.do(f"""
        from PIL import Image
        from {package} import {module}
        epd = {module}.EPD()
        page = Image.new("1", (epd.width, epd.height), 255)
        epd.init()
        epd.display(epd.getbuffer(page))""")
    for left in (8, 32, 56, 80):
        program.do(f"page.paste(0, ({left}, 70, {left + 8}, 86)); time.sleep(0.2)")
        before = panel.report()["now"]
        program.do(f"epd.{call}")
        refresh = panel.refreshes()[-1]
        assert refresh["kind"] == "fast" and refresh["at"] > before, refresh
        times.append((refresh["at"] - before) / 1000)
    program.close()
    # The first starts the booster.
    return max(times[1:])


def figures():
    for name, (module, call, limit) in CALLS.items():
        panel = board.Panel(name)
        panel.apply_overlay(name)
        panel.set(interval_s=0)
        for package, whose in (("new_epd", "own copy"), ("waveshare_epd", "no copy")):
            yield (f"epaper-run, 8x16 change, {name}, {whose}",
                   partial_update(panel, package, module, call), "ms", limit)
        panel.remove_overlay()
