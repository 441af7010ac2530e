# SPDX-License-Identifier: GPL-2.0-only
"""What each of Pimoroni's modules has, written once."""


class Board:
    def __init__(self, resolution, colour, rows):
        (self.width, self.height), self.colour = resolution, colour
        self.buf = [[self.WHITE] * self.width for _ in range(rows)]
        self.border_colour, self.h_flip, self.v_flip = self.WHITE, False, False

    def setup(self):
        raise SystemExit("GPIO busy")

    def _send_command(self, command, data=None):
        self.setup()

    def _update(self, *planes):
        self._send_command(0x10, planes[0])

    def set_border(self, colour):
        self.border_colour = colour

    def show(self, busy_wait=True):
        self._update(self.buf)
