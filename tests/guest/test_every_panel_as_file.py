# SPDX-License-Identifier: GPL-2.0-only
"""Every panel with one controller, printed by --from and loaded over another panel."""

from common.report import for_each

from .panel_files import SINGLE, FileCase


class EveryPanelAsFile(FileCase):
    @for_each(*SINGLE)
    def test_sends_what_its_record_sends(self, name):
        self.assertSendsItsRecord(name)
