# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD(Controller):
    FULL_UPDATE, PART_UPDATE = 0, 1

    def __init__(self):
        super().__init__(epdconfig, 122, 250)
        epdconfig.address = 0x14

    def init(self, update):
        return super().init()

    def getbuffer(self, image):
        return super().getbuffer(image.rotate(180))

    def displayPartial(self, image):
        self.write(0x24, image)

    def displayPartial_Wait(self, image):
        self.write(0x24, image)
        self.ReadBusy()
