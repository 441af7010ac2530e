# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: unplugging, over and over."""

from common.report import for_each

from .test_lifecycle import WAYS, UnpluggingCase


class Unplugging(UnpluggingCase):
    @for_each(*WAYS)
    def test_in_mid_refresh_100_times(self, way):
        self.unplug_in_mid_refresh(way, 20)
