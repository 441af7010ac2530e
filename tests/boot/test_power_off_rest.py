# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: each way to power off, on the panels that test_power_off leaves out."""

from common.report import for_each

from .test_power_off import EVERY_LIFE, SAMPLE, PowerOffCase


class PowerOff(PowerOffCase):
    @for_each(*(life for life in EVERY_LIFE if life not in SAMPLE))
    def test(self, *life):
        self.live(*life)
