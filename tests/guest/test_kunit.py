# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, and reports each of their cases as a test."""

import re

from common import report
from common.report import for_each

from . import board

LOG = board.KernelLog()
board.run("modprobe", "-a", "epaper-uc81xx", "epaper-uc8159", "epaper-ssd16xx",
          "epaper-multicolor", "epaper-it8951", "epaper-kunit")
RESULTS = dict(re.findall(r"(?ms)# Subtest: (epaper-\S+)(.*?)^(?:not )?ok ",
                          "\n".join(LOG.lines())))


class KUnit(report.Case):
    def test_every_suite_ran(self):
        self.assertEqual(set(RESULTS), {"epaper-convert", "epaper-cycle",
                                        "epaper-image", "epaper-panels",
                                        "epaper-policy", "epaper-waveform-file"})

    @for_each(*((suite, case, result) for suite, text in RESULTS.items()
                for result, case in re.findall(r"(?m)^    (ok|not ok) \d+ (.*)$", text)))
    def test(self, suite, case, result):
        self.assertEqual(result, "ok", RESULTS[suite])
