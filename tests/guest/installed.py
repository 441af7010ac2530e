# SPDX-License-Identifier: GPL-2.0-only
"""What a user does after the reboot; boot.test_install looks at the glass."""

import sys

from common import pictures, report

from . import board

panel = board.Panel(sys.argv[1])
panel.load_driver()
board.run("epaperctl", "show", "/tmp/photo.jpg")
print(board.run("epaperctl", "doctor"))
assert not panel.read_events().violations
report.send_file("glass.png", pictures.png(panel.glass()))
