# SPDX-License-Identifier: GPL-2.0-only
"""Every panel, in every kind of refresh that it has."""

import time
from pathlib import Path

from common import catalogue, pictures, report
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
                         ("spectra" in name or "jd79" in name or "ssd2683" in name))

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


class Particulars(PanelCase):
    """What the bytes on record do not show: other settings, and time."""

    @for_each(("inky-phat-ssd1608-red", "06"), ("inky-phat-ssd1608-yellow", "0f"),
              ("inky-what-ssd1683-red", "06"), ("inky-phat-red", "73"), ("inky-phat-yellow", "33"),
              ("waveshare-2in66b", "06"))
    def test_border_in_the_third_ink(self, name, value):
        panel = self.plug(name)
        panel.set(border="red")
        panel.show(panel.picture())
        self.assertEqual((pictures.INKS[panel.report()["border"]], panel.refreshes()[-1]["r3c"]),
                         (pictures.named(panel.get("colors"))[-1], value))

    @for_each(("inky-phat-ssd1608-black", 127), ("waveshare-2in66", 127),
              ("waveshare-2in13b-v4", 9))
    def test_display_mode_2_keeps_the_vendors_temperature(self, name, celsius):
        panel = self.plug(name, {"thermal-zone": "room", "vcom-microvolt": -1500000}, room=9000)
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual([(each["kind"], each["celsius"], each["r2c"])
                          for each in panel.refreshes()], [("full", celsius, "3c")])

    @for_each(("inky-phat-ssd1608-black", "soft-reset", 1000),
              ("inky-phat-jd79661", "power-on", 470))
    def test_pause(self, name, step, least_ms):
        panel = self.plug(name, step_log=1)
        panel.show(panel.picture())
        [refresh] = panel.refreshes()
        self.assertGreaterEqual(refresh["at"] - refresh["step_times"][step], 1000 * least_ms)

    @for_each("waveshare-2in13g-v2", "inky-spectra-4in0")
    def test_only_mode_fast_is_quick(self, name):
        panel, seconds = self.plug(name), []
        for seed, mode in enumerate(("auto", "fast")):
            panel.set(mode=mode)
            start = time.monotonic()
            panel.show(panel.picture(seed))
            seconds.append(time.monotonic() - start)
        self.assertEqual([each["source"] for each in panel.refreshes()], ["stored", "stored-quick"])
        self.assertLess(seconds[1], 0.7 * seconds[0])
