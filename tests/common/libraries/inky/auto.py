# SPDX-License-Identifier: GPL-2.0-only
from . import eeprom


def auto(i2c_bus=None, ask_user=False, verbose=False):
    eeprom.read_eeprom()
    raise RuntimeError("no EEPROM")
