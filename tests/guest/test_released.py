# SPDX-License-Identifier: GPL-2.0-only
"""What was written against a release works with today's modules and tools."""

import json
import shutil
import subprocess
from pathlib import Path

from common import pictures
from common.releases import INTERFACES, STORED
from common.report import for_each

from . import board
from .case import PanelCase


def exit_code(command):
    return subprocess.run(["epaperctl", *command.split()], capture_output=True,
                          check=False).returncode


class Released(PanelCase):
    @for_each(*((path.parent.name, path.stem) for path in STORED.glob("*/*.dtbo")))
    def test_its_overlay_binds_and_draws(self, release, overlay):
        panel = board.Panel(overlay.removeprefix("epaper-"))
        self.addCleanup(self.take_down, panel)
        panel.apply_blob((STORED / release / f"{overlay}.dtbo").read_bytes())
        self.assertGlass(panel, panel.show(panel.picture()))

    @for_each(*INTERFACES)
    def test_compatibles_load_a_module(self, release):
        aliases = next(Path("/lib/modules").glob("*/modules.alias")).read_text()
        for compatible in INTERFACES[release]["panels"].values():
            self.assertIn(f"alias of:N*T*C{compatible} ", aliases)
            self.assertIn(f"alias spi:{compatible.split(',')[1]} ", aliases)

    @for_each(*INTERFACES)
    def test_sysfs(self, release):
        interface = INTERFACES[release]
        panels = [self.plug("waveshare-2in9-v2"), self.plug("wf0154t8", socket=1)]
        for name, values in interface["settings"].items():
            for value in values.split():
                panel = panels[value == "red"]
                panel.set(**{name: value})
                self.assertEqual(str(panel.get(name)), value)
        panels[0].set(**dict.fromkeys(interface["action files"], 1))
        status = json.loads(board.run("epaperctl", "-p", "spi0.1", "status", "--json"))
        for name in interface["status files"] + list(interface["settings"]):
            self.assertEqual(status[name], panels[1].get(name))
        self.assertEqual(set(interface["status keys"]) - set(status), set())

    @for_each(*INTERFACES)
    def test_kms_property(self, release):
        self.plug("waveshare-2in13-v4")
        values = " ".join(f"{name}={value}" for value, name in
                          enumerate(INTERFACES[release]["refresh mode"]))
        self.assertRegex(board.run("modetest", "-M", "epaper", "-a", "-c"),
                         rf"refresh mode:\s+flags:.*\s+enums: {values}")

    @for_each(*INTERFACES)
    def test_commands_options_and_exit_codes(self, release):
        self.addCleanup(shutil.rmtree, "/etc/epaper", ignore_errors=True)
        panel = self.plug("wf0154t8")
        Path("/tmp/in.png").write_bytes(pictures.png(panel.picture()))
        expected = {command: int(code) for code, commands in
                    INTERFACES[release]["epaperctl"].items() for command in commands}
        self.assertEqual({command: exit_code(command) for command in expected}, expected)
        with panel.card():
            self.assertEqual(exit_code("clear"), 5)
        panel.control(stuck=1)
        self.assertEqual(exit_code("refresh"), 6)
