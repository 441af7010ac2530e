# SPDX-License-Identifier: GPL-2.0-only
"""FBIO_WAITFORVSYNC from a 32-bit program on a 64-bit kernel, for boot.test_debian."""

import fcntl
import struct
import sys

from . import board

panel = board.Panel(sys.argv[1])
panel.load_driver()
with open(panel.fbdev) as node:
    fcntl.ioctl(node, 0x40044620, bytes(4))
print(f"@@ {8 * struct.calcsize('P')} bits waited")
