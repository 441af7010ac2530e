# SPDX-License-Identifier: GPL-2.0-only
from .spi import SPI


class EPD:
    def __init__(self, vcom):
        self.spi = SPI(data_hz=24000000)
        self.update_system_info()
        self.set_vcom(vcom)

    def update_system_info(self):
        self.width, self.height = self.spi.read_data(20)[:2]

    def run(self):
        self.spi.write_cmd(1)

    def display_buffer(self):
        """A fork's own."""
        self.spi.write_cmd(0x37)
