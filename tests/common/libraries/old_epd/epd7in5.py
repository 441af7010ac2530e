# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image

from controller import Controller

from . import epdconfig


class EPD(Controller):
    def __init__(self):
        super().__init__(epdconfig, 640, 384)

    def getbuffer(self, image):
        """Two bits a pixel, where later versions have four."""
        codes = self.upright(image).convert("L").point([0] + [3] * 255)
        return list(Image.frombytes("P", codes.size, codes.tobytes()).tobytes("raw", "P;2"))
