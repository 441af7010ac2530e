# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: a clock that ticks each second, for a whole hour."""

from common.report import for_each

from .test_live import ClockCase


class NeverFrozen(ClockCase):
    @for_each("fbdev", "console")
    def test_clock_for_an_hour(self, author):
        flashes = len(self.run_clock(author, 3600))
        self.assertTrue(15 <= flashes <= 41, flashes)
