# SPDX-License-Identifier: GPL-2.0-only
from PIL import Image

from .interface import EPD

INIT, DU, GC16, GL16 = range(4)


class AutoEPDDisplay:
    def __init__(self, vcom):
        self.epd = EPD(vcom)
        self.frame_buf = Image.new("L", (self.epd.width, self.epd.height), 255)

    def draw(self, mode, box=None):
        area = self.frame_buf.crop(box)
        corner = box[:2] if box else (0, 0)
        self.epd.wait_display_ready()
        self.epd.load_img_area(area.tobytes(), xy=corner, dims=area.size)
        self.epd.display_area(corner, area.size, mode)
