# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD(Controller):
    """A set bit is white here, and black in later versions."""

    def __init__(self):
        super().__init__(epdconfig, 800, 480)

    def display(self, image):
        self.write(0x13, [~value for value in image])

    def sleep(self):
        self.write(0x07, [0xa5])

    def Dev_exit(self):
        epdconfig.module_exit()
