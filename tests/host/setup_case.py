# SPDX-License-Identifier: GPL-2.0-only
"""A scratch system for epaper-setup, and mainline's device trees to put in it."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from common import report
from rig import build

SETUP = build.ROOT / "tools/epaper-setup/epaper-setup"
sys.path.append(str(SETUP.parent))

HAT = "waveshare-2in13-v4"
PANELS = (HAT, "waveshare-2in7-v2", "waveshare-13in3e", "waveshare-12in48", "it8951", "wf0154t8",
          "inky-spectra-7in3", "inky-spectra-13in3", "inky-phat-ssd1608-red")
SCRATCH = tempfile.TemporaryDirectory()


@functools.cache
def overlays():
    """A few panels, since each run of epaper-setup copies all that it is given."""
    folder = Path(SCRATCH.name) / "overlays"
    folder.mkdir()
    shutil.copy(build.ROOT / "overlays/README", folder)
    for name in PANELS:
        build.output("scripts/build-overlay", name, folder / f"epaper-{name}.dtbo")
    return folder


def compiled(source, *options):
    return subprocess.run(["dtc", "-q", *options], input=source.encode(), stdout=subprocess.PIPE,
                          check=True).stdout


@functools.cache
def kernel_source():
    return Path(os.environ.get("KSRC") or build.output("tests/rig/kernel-source", "stable"))


@functools.cache
def tree_source(name):
    """The name is a path under arch/arm64/boot/dts or arch/arm/boot/dts, without .dts."""
    path = sorted(kernel_source().glob(f"arch/arm*/boot/dts/{name}.dts"))[-1]
    return build.output("gcc", "-E", "-P", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                        "-I", kernel_source() / "scripts/dtc/include-prefixes", path)


@functools.cache
def mainline_tree(name):
    return compiled(tree_source(name), "-@")


class SystemCase(report.Case):
    """self.root stands for /, and self.boot is the boot partition in it."""

    BOOT = "boot"

    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.boot = self.root / self.BOOT
        self.boot.mkdir(parents=True)

    def put(self, name, data):
        path = self.boot / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return path

    def command(self, *arguments):
        return [SETUP, "--boot", self.boot, "--overlays", overlays(), *arguments]

    def setup(self, *arguments, code=0):
        """Returns its warnings and errors, and leaves the rest in self.printed."""
        result = subprocess.run(self.command(*arguments), capture_output=True, text=True,
                                check=False)
        self.assertEqual(result.returncode, code, result.stderr)
        self.assertNotIn("Traceback", result.stderr)
        self.printed = result.stdout
        return result.stderr

    def snapshot(self):
        return {path: path.is_file() and path.read_bytes() for path in self.root.rglob("*")}

    def refusal(self, *arguments):
        before, text = self.snapshot(), self.setup(*arguments, code=1)
        self.assertEqual(self.snapshot(), before)
        return text

    def diagnosis(self, *arguments):
        self.setup("--diagnose", *arguments)
        return self.printed
