# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD(Controller):
    def __init__(self):
        super().__init__(epdconfig, 240, 360)

    def display_NUM(self, NUM):
        self.write(0x13, [NUM] * (30 * 360))

    def lut(self):
        for command in range(0x20, 0x25):
            self.write(command, bytes(42))

    def lut_GC(self):
        self.lut()

    def lut_DU(self):
        self.lut()

    def refresh(self):
        self.write(0x17, [0xa5])
