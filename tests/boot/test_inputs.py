# SPDX-License-Identifier: GPL-2.0-only
"""The overlay parameters touch and buttons, on Debian's kernel, which has their drivers."""

import tempfile
from pathlib import Path

from common import catalogue, inputs, report
from common.report import for_each
from rig import build, machine, tree


class Inputs(report.Case):
    @classmethod
    def setUpClass(cls):
        cls.product = build.make_product("debian-arm64")

    def test_in_the_machine(self):
        run = machine.boot(self.product, "common.report", "guest.inputs",
                           spares=[f"{inputs.WITH_BUTTONS},buttons", *inputs.TOUCH],
                           modules=("evdev", "gpio_keys", "goodix_ts"))
        self.assertEqual(run.trouble(), "")
        self.assertEqual(run.console.count("@@ passed"), 1 + len(inputs.TOUCH),
                         run.console.partition("@@ failed")[2][:3000] or run.console[-3000:])

    def merged(self, line):
        return tree.make(Path(self.enterContext(tempfile.TemporaryDirectory())), self.product, line)

    @for_each(*inputs.BUTTONS.items())
    def test_pins_of_the_buttons(self, name, pins):
        merged = self.merged(f"{name},buttons")
        self.assertEqual(
            [build.output("fdtget", merged, f"/epaper-buttons/{key}", "gpios").split()[1:]
             for key in build.output("fdtget", "-l", merged, "/epaper-buttons").split()],
            [[str(pin), "17"] for pin in pins])

    @for_each("waveshare-2in7-v2", "waveshare-2in7-v2,buttons=off", "waveshare-2in13-v4",
              "waveshare-2in13-v4,rotation=90,hflip", "waveshare-2in13-v4,touch=0")
    def test_off_unless_asked_for(self, line):
        self.assertNotRegex(build.output("dtc", "-q", "-O", "dts", self.merged(line)),
                            "epaper-buttons|touchscreen")

    def test_bare_glass_has_neither(self):
        for name in set(catalogue.PANELS) - set(catalogue.RECORDS):
            if not name.startswith(("inky", "adafruit", "waveshare")):
                self.assertNotRegex(self.product.overlay(name).read_bytes(), b"buttons|touch", name)
