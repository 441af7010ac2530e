# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, in every kind of refresh that it has."""

from common import report
from common.report import for_each

from . import board, wire
from .case import PanelCase

NAMES = sorted(path.stem.removeprefix("epaper-") for path in board.OVERLAYS.glob("*.dtbo"))


class EveryPanel(PanelCase):
    sent = []

    @classmethod
    def tearDownClass(cls):
        report.send_file("wire.txt", "".join(sorted(cls.sent)).encode())

    @for_each(*NAMES)
    def test_draws_and_sends_what_is_on_record(self, name):
        panel = self.plug(name, wire_log=1)
        self.assertEqual(panel.get("panel"), name)

        def check(kind, picture):
            self.assertGlass(panel, picture)
            self.assertEqual(panel.kinds()[-1], kind)

        sent = wire.sent_to(panel, check)
        self.sent.extend(f"{key}: {value}\n" for key, value in sent.items())
        self.assertEqual(sent, wire.on_record(name),
                         "if this is meant, copy build/test/wire.txt to tests/stored/")
