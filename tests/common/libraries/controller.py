# SPDX-License-Identifier: GPL-2.0-only
"""What each of Waveshare's panel modules has, written once."""


class Controller:
    idle = 0

    def __init__(self, config, width, height):
        self.config, self.width, self.height, self.starts = config, width, height, 0
        self.reset_pin, self.dc_pin, self.cs_pin, self.busy_pin = 17, 25, 8, 24

    def send_command(self, command):
        self.config.digital_write(self.dc_pin, 0)
        self.config.digital_write(self.cs_pin, 0)
        self.config.spi_writebyte([command])

    def send_data(self, data):
        self.config.digital_write(self.dc_pin, 1)
        self.config.spi_writebyte([data])

    def write(self, command, data=()):
        self.send_command(command)
        for value in data:
            self.send_data(value)

    def ReadBusy(self):
        while self.config.digital_read(self.busy_pin) != self.idle:
            self.config.delay_ms(10)

    def init(self):
        self.config.module_init()
        self.config.digital_write(self.reset_pin, 0)
        self.config.delay_ms(200)
        self.config.digital_write(self.reset_pin, 1)
        self.ReadBusy()
        self.starts += 1
        return 0

    def upright(self, image):
        return (image if image.width == self.width else image.rotate(90, expand=True)).convert("1")

    def getbuffer(self, image):
        return bytearray(self.upright(image).tobytes())

    def display(self, image):
        self.write(0x24, image)

    def Clear(self, color=0xff):
        self.write(0x24, [color] * (self.width * self.height // 8))

    def sleep(self):
        self.write(0x10, [1])
        self.config.delay_ms(2000)
        self.config.module_exit()
