# SPDX-License-Identifier: GPL-2.0-only
"""With drivers/core/extras deleted, the core builds and is an ordinary tiny driver."""

import dataclasses
import shutil
import tempfile
from pathlib import Path

from common import report
from rig import build, machine, suite


class WithoutExtras(report.Case):
    def test_datasheet_panels_draw(self):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        build.output("cp", "-r", "Makefile", "Kbuild", "drivers", "packaging", "scripts", folder)
        shutil.rmtree(folder / "drivers/core/extras")
        # The families' modules are the same in both builds.
        build.output("make", "-s", "-C", folder, "modules", "EPAPER_FAMILIES=", "ARCH=arm64",
                     "CROSS_COMPILE=aarch64-linux-gnu-", f"KDIR={build.headers(build.TEST_KERNEL)}")
        core, usual = folder / "build/drm_epaper.ko", build.built()
        modules = [core if path.name == core.name else path for path in usual.modules]

        run = machine.boot(dataclasses.replace(usual, modules=modules), "common.report",
                           "guest.plain", options="fbcon=map:9")
        self.assertEqual(run.trouble(), "")
        verdicts = suite.VERDICT.findall(run.console)
        self.assertEqual([verdict for verdict, _, _ in verdicts], 5 * ["passed"], verdicts)
