# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image, ImageOps

from controller import Controller

from . import epdconfig


class EPD(Controller):
    FULL_UPDATE, PART_UPDATE = 0, 1

    def __init__(self):
        super().__init__(epdconfig, 122, 250)

    def init(self, update):
        return super().init()

    def getbuffer(self, image):
        """Mirrored, and one pixel off unless it is turned."""
        rows = Image.new("1", ((self.width + 7) // 8 * 8, self.height), 255)
        rows.paste(ImageOps.mirror(self.upright(image)), (int(image.width == self.width), 0))
        return list(rows.tobytes())
