# SPDX-License-Identifier: GPL-2.0-only
"""The released names that show without a panel. guest.test_released has the others."""

import re
import tempfile
from pathlib import Path

import yaml

from common import report
from common.releases import INTERFACES
from common.report import for_each
from rig import build


class Released(report.Case):
    def assertKept(self, released, present):
        self.assertEqual(set(released) - set(present), set())

    @for_each(*INTERFACES)
    def test_overlays(self, release):
        for name, compatible in INTERFACES[release]["panels"].items():
            overlay = build.built().overlays / f"epaper-{name}.dtbo"
            self.assertIn(compatible.encode() + b"\0", overlay.read_bytes())
            self.assertKept(INTERFACES[release]["parameters"],
                            build.output("fdtget", "-p", overlay, "/__overrides__").split())

    @for_each(*INTERFACES)
    def test_properties(self, release):
        schema = yaml.safe_load((build.ROOT / "dt-bindings/epaper-common.yaml").read_text())
        self.assertKept(INTERFACES[release]["properties"], schema["properties"])

    @for_each(*INTERFACES)
    def test_modules_and_make_targets(self, release):
        self.assertKept(INTERFACES[release]["modules"],
                        [path.stem for path in build.built().modules])
        rules = re.findall(r"(?m)^([a-z -]+):", (build.ROOT / "Makefile").read_text())
        self.assertKept(INTERFACES[release]["make targets"], " ".join(rules).split())

    @for_each(*INTERFACES)
    def test_installed_paths_and_setup_options(self, release):
        root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        build.output("scripts/stage", build.built().tool.parent, root, "", "/rules")
        self.assertKept(INTERFACES[release]["installed"],
                        [str(path.relative_to(root)) for path in root.rglob("*")])
        self.assertKept(INTERFACES[release]["epaper-setup"],
                        build.output(root / "sbin/epaper-setup", "--help").split())
