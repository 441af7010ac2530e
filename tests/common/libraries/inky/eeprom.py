# SPDX-License-Identifier: GPL-2.0-only
from smbus import SMBus


def read_eeprom(i2c_bus=None):
    SMBus(1).read_byte(0x50)
