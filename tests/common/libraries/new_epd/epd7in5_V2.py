# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD(Controller):
    idle = 1

    def __init__(self):
        super().__init__(epdconfig, 800, 480)

    def init_part(self):
        return Controller.init(self)

    def getbuffer(self, image):
        """Byte by byte, as the real one is, since make bench counts the time."""
        buffer = super().getbuffer(image)
        for index in range(len(buffer)):
            buffer[index] ^= 0xff
        return buffer

    def display(self, image):
        self.write(0x13, image)

    def display_Partial(self, Image, Xstart, Ystart, Xend, Yend):
        self.write(0x13, Image)
