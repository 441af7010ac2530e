# SPDX-License-Identifier: GPL-2.0-only
import hardware


class Device:
    value = 0

    def __init__(self, pin, pull_up=None):
        self.pin = pin
        hardware.use_pin(pin, "open")


class Button(Device):
    pass


class LED(Device):
    def on(self):
        hardware.use_pin(self.pin, 1)

    def off(self):
        hardware.use_pin(self.pin, 0)
