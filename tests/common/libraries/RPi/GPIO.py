# SPDX-License-Identifier: GPL-2.0-only
import hardware

BOARD, BCM, OUT, IN = 10, 11, 0, 1
modes = [None]
setmode = modes.append


def getmode():
    return modes[-1]


def setup(channel, direction):
    for pin in channel if isinstance(channel, list) else [channel]:
        hardware.use_pin(pin, "open")


def output(channel, value):
    for pin, level in zip(channel, value) if isinstance(channel, list) else [(channel, value)]:
        hardware.use_pin(pin, level)


def input(channel):
    hardware.use_pin(channel, "read")


def cleanup():
    hardware.used.append("cleanup")
