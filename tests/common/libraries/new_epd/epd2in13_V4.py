# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD(Controller):
    def __init__(self):
        super().__init__(epdconfig, 122, 250)

    def displayPartial(self, image):
        self.write(0x24, image)

    def displayPartBaseImage(self, image):
        self.write(0x26, image)

    def display_icon(self, icon):
        """A fork's own, which sends a small picture."""
        self.write(0x44, [0, 0])
        self.write(0x24, icon)

    def display_twice(self, image):
        """A fork's own, which sends nothing itself."""
        self.display(self.getbuffer(image))
        self.displayPartial(self.getbuffer(image))
