# SPDX-License-Identifier: GPL-2.0-only
"""Notes what reaches the hardware, and refuses what a Waveshare HAT's overlay has taken."""

import errno

used = []


def use_pin(pin, what):
    if pin in (8, 17, 18, 24, 25):
        raise OSError(errno.EBUSY, f"GPIO {pin} is busy")
    used.append(f"{pin}:{what}")
