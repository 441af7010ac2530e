# SPDX-License-Identifier: GPL-2.0-only
"""The driver without its extras. boot.test_plain builds it and runs these cases."""

import fcntl
import time

from common import pictures
from common.report import for_each

from . import board, fbdev, kms
from .case import FIRST_FIVE, SPOT, PanelCase

# No file says when the glass is done, so this outlasts every refresh.
REFRESH_S = 60


class Plain(PanelCase):
    @for_each(*FIRST_FIVE)
    def test_draws(self, name):
        panel = self.plug(name)
        self.assertFalse((panel.device / "epaper").exists())
        first, second = (pictures.lopsided(panel.size, seed=seed) for seed in (1, 2))
        with panel.card() as card:
            self.assertNotIn((card.connector, "refresh mode"), card.properties)
            card.show(first)
            time.sleep(REFRESH_S)
            self.assertGlass(panel, first)
            card.show(changed := pictures.with_box(first, SPOT), clips=[(72, 130, 84, 142)])
            board.suspend()
            time.sleep(REFRESH_S)
            self.assertGlass(panel, changed)

        # With no console on it, the stock emulation waits for a program to set its mode.
        with open(panel.fbdev, "r+b", buffering=0) as node:
            variables = bytearray(fcntl.ioctl(node, fbdev.GET_VARIABLES, bytes(160)))
            variables[84] = 128  # activate = FB_ACTIVATE_FORCE
            fcntl.ioctl(node, fbdev.PUT_VARIABLES, variables)
            node.write(kms.encode(second))
        time.sleep(REFRESH_S)
        self.assertGlass(panel, second)
        self.assertResting(panel)
