# SPDX-License-Identifier: GPL-2.0-only
"""An Inky's name, from its EEPROM. As a program, it is make install's helper.

The layout and the variants are those of Pimoroni's inky.
"""

import ctypes
import errno
import fcntl
import struct
import sys

from . import Problem, boards

BUS, ADDRESS, LENGTH = "/dev/i2c-1", 0x50, 29
I2C_RDWR, I2C_M_RD = 0x0707, 1
BY_NAME = "name the panel instead: docs/panel-list.md and 'epaperctl panels inky' have the names"

INKS = {1: "black", 2: "red", 3: "yellow"}
# As in that library, the ink is the EEPROM's own field and not the variant's.
VARIANTS = {
    **dict.fromkeys((1, 4, 5), "phat-{ink}"), **dict.fromkeys((2, 3, 6, 7, 8), "what-{ink}"),
    **dict.fromkeys((10, 11, 12), "phat-ssd1608-{ink}"),
    **dict.fromkeys((17, 18, 19), "what-ssd1683-{ink}"),
    14: "impression-5in7", 15: "impression-4in0", 16: "impression-4in0", 20: "impression-7in3",
    21: "spectra-13in3", 27: "spectra-13in3", 22: "spectra-7in3", 26: "spectra-7in3",
    25: "spectra-4in0", 23: "phat-jd79661", 24: "what-jd79668", 28: "what-ssd2683",
}
HIGH_TEMPERATURE = (1, 6)


class Message(ctypes.Structure):
    """struct i2c_msg."""

    _fields_ = [("address", ctypes.c_uint16), ("flags", ctypes.c_uint16),
                ("length", ctypes.c_uint16), ("data", ctypes.c_void_p)]


def read_eeprom() -> bytes:
    """No stop follows the offset, so not even a chip with 8-bit addresses takes it as a write."""
    offset, contents = ctypes.create_string_buffer(2), ctypes.create_string_buffer(LENGTH)
    messages = (Message * 2)(Message(ADDRESS, 0, 2, ctypes.addressof(offset)),
                             Message(ADDRESS, I2C_M_RD, LENGTH, ctypes.addressof(contents)))
    try:
        with open(BUS, "rb", buffering=0) as bus:
            fcntl.ioctl(bus, I2C_RDWR, struct.pack("PI0P", ctypes.addressof(messages), 2))
    except FileNotFoundError:
        raise Problem(f"I2C is off, as there is no {BUS}; run 'sudo raspi-config nonint do_i2c 0' "
                      f"and try again, or {BY_NAME}") from None
    except OSError as error:
        if error.errno not in (errno.ENXIO, errno.EREMOTEIO, errno.EIO, errno.ETIMEDOUT):
            raise
        raise Problem("no EEPROM answers on I2C; only Pimoroni's Inky boards have one, and the "
                      f"earliest do not, so {BY_NAME}") from None
    return contents.raw


def detect() -> str:
    board = boards.known().get(boards.running())
    if board and board.soc != "broadcom":
        raise Problem(f"the EEPROM is read only on a Raspberry Pi, since {BUS} is another bus on "
                      f"the {board.name}; {BY_NAME}")
    width, height, ink, _, variant = struct.unpack_from("<HHBBB", read_eeprom())
    name = VARIANTS.get(variant)
    if not name or ("{ink}" in name and ink not in INKS):
        raise Problem(f"the EEPROM names a board that is not known (variant {variant}, ink {ink}, "
                      f"{width}x{height}); report that, or {BY_NAME}")
    hot = variant in HIGH_TEMPERATURE and INKS[ink] == "red"
    return "inky-" + name.format(ink=INKS.get(ink)) + "-ht" * hot


if __name__ == "__main__":
    try:
        print(detect())
    except (Problem, OSError) as problem:
        sys.exit(f"error: no PANEL was given, and none was found: {problem}")
