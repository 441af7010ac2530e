# SPDX-License-Identifier: GPL-2.0-only
"""The console on a small panel, for the gallery."""

from common import pictures, report

from . import board

NAME = "waveshare-4in2-v2"

panel = board.Panel(NAME)
panel.load_driver()
panel.set(console=1)
# As udev does: this kernel has given the console to the other display.
board.run("epaperctl", "console")
board.write("/dev/tty1", "\033c$ epaperctl status\r\n" +
            board.run("epaperctl", "status").replace("\n", "\r\n") + "$ ")
panel.sync()
assert 0 < pictures.share(panel.glass(), pictures.BLACK) < 0.5
report.send_file("glass.png", pictures.png(panel.glass()))
