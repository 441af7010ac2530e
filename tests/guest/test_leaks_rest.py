# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: the sweep over probe's allocations, for the families that test_leaks omits."""

from common.report import for_each

from .case import SLOW
from .test_leaks import ProbeCase


class Probe(ProbeCase):
    @for_each(*SLOW[:-1])
    def test_each_allocation_fails_in_turn(self, name):
        self.fail_each_allocation(name)
