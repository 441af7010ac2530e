# SPDX-License-Identifier: GPL-2.0-only
"""Whole lives: boot with the overlay applied by fdtoverlay, draw, and power off or reboot."""

import re

from common import events, report
from common.report import for_each
from rig import build, machine

# How long a full refresh takes, in seconds.
PANELS = {"wf0154t8": 15, "waveshare-7in5-v1": 4.273, "waveshare-1in54b-v2": 13.608,
          "waveshare-2in13d": 2.057, "waveshare-2in13-v4": 4.012}
LATER = {"waveshare-1in64g": 12.358, "waveshare-5in79b": 22.804, "it8951": 0.827}
SCENARIOS = [("once", "poweroff"), ("waiting-pi", "reboot"), ("clear-pi", "poweroff"),
             ("stuck-later", "poweroff")]

EVERY_LIFE = [*((name, *scenario) for name in PANELS for scenario in SCENARIOS),
              ("wf0154t8", "waiting", "poweroff"), ("wf0154t8", "clear", "reboot"),
              *((name, "stuck", "poweroff") for name in list(PANELS)[:3]),
              *((name, *scenario) for name in LATER for scenario in SCENARIOS[1::2]),
              ("waveshare-13in3e", "waiting", "poweroff")]

# Each life is a boot. These have every scenario and every family; test_power_off_rest has the rest.
SAMPLE = [("waveshare-2in13d", "once", "poweroff"), ("wf0154t8", "waiting", "poweroff"),
          ("wf0154t8", "clear", "reboot"), ("waveshare-2in13-v4", "clear-pi", "poweroff"),
          ("waveshare-7in5-v1", "stuck", "poweroff"), ("it8951", "waiting-pi", "reboot"),
          ("waveshare-1in64g", "stuck-later", "poweroff")]


class PowerOffCase(report.Case):
    def live(self, name, scenario, command):
        run = machine.boot(build.built(), "guest.power_off", name, scenario, command,
                           panel=name, limit_s=300)
        self.assertEqual(run.trouble(), "")
        found = [re.search(f"{start}(.*)", run.console) for start in ("@@ expect", "last words:")]
        self.assertTrue(all(found), run.console[-2000:])
        expected, final = (events.fields(match[1]) for match in found)

        # The IT8951's board has no power switch.
        switched = name != "it8951"
        self.assertEqual([final[key] for key in ("violations", "boosting", "supplied")],
                         [0, 0, not switched])
        self.assertEqual(final["refreshes"], expected["refreshes"])
        self.assertIn(expected["glass"], ("any", final["glass"]))
        # The last frame gets another try, unless the failed one has driven the glass.
        self.assertEqual(final["power_cuts"], switched * (1 + (scenario == "stuck")))
        # The bound in docs/refresh.md.
        deadline = max(4 * (PANELS | LATER | {"waveshare-13in3e": 19.7})[name] + 5, 35)
        self.assertLess((final["now"] - expected["now"]) / 1e6, 2 * (deadline + 15))


class PowerOff(PowerOffCase):
    @for_each(*SAMPLE)
    def test(self, *life):
        self.live(*life)
