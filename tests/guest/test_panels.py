# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, in every kind of refresh that it has."""

from pathlib import Path

from common import catalogue, report
from common.report import for_each

from . import wire
from .case import PanelCase

# One of each new kind, for a person to look at.
KEPT = ("waveshare-2in13g", "inky-spectra-7in3", "waveshare-7in3f", "waveshare-5in79g",
        "waveshare-12in48b", "it8951")


class EveryPanel(PanelCase):
    sent = []

    @classmethod
    def tearDownClass(cls):
        report.send_file("wire.txt", "".join(sorted(cls.sent)).encode())

    @for_each(*catalogue.RECORDS)
    def test_draws_and_sends_what_is_on_record(self, name):
        panel = self.plug(name, wire_log=1)
        self.assertEqual(panel.get("panel"), name)
        self.assertEqual(panel.report()["pulled_up"], name.startswith("inky") and
                         ("spectra" in name or "jd79" in name))

        def check(kind, picture):
            self.assertGlass(panel, picture, keep_as=name in KEPT and f"{name}-{kind}")
            self.assertEqual(panel.kinds()[-1], kind)

        sent = wire.sent_to(panel, check)
        self.sent.extend(f"{key}: {value}\n" for key, value in sent.items())
        self.assertEqual(sent, wire.on_record(name),
                         "if this is meant, copy build/test/wire.txt to tests/stored/")

    @for_each(*sorted(set(catalogue.PANELS) - set(catalogue.RECORDS)))
    def test_twin_is_sent_what_its_record_is(self, name):
        panel = self.plug(name, wire_log=1)
        self.assertEqual(panel.get("panel"), name)
        panel.sync()
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual(" ".join(panel.read_events().wire),
                         wire.ON_RECORD[f"{catalogue.glass_of(name)} full"])

    def test_every_compatible_loads_one_module(self):
        lines = next(Path("/lib/modules").glob("*/modules.alias")).read_text().splitlines()
        for name, panel in catalogue.PANELS.items():
            alias = f"alias spi:{panel['compatible'].split(',')[1]} "
            self.assertEqual([line for line in lines if line.startswith(alias)],
                             [f"{alias}epaper_{panel['family']}"], name)
