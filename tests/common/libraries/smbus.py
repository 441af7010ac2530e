# SPDX-License-Identifier: GPL-2.0-only
import hardware


class SMBus:
    def __init__(self, number):
        pass

    def read_byte(self, address):
        hardware.used.append(f"i2c:{address:#x}")
        return 0
