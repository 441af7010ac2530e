# SPDX-License-Identifier: GPL-2.0-only
"""The base of the tests that run a Python program on the host."""

import subprocess
import sys
import textwrap

from rig.build import ROOT

from .preview_case import TOOL, PreviewCase

RUN = ROOT / "tools/epaper-run/epaper-run"


class PythonCase(PreviewCase):
    def write(self, name, text=""):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(textwrap.dedent(text))

    def start(self, *command, code=0, **variables):
        environment = {"PATH": f"{TOOL.parent}:/usr/bin:/bin", "PYTHONDONTWRITEBYTECODE": "1",
                       **variables}
        result = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True,
                                text=True, check=False)
        self.assertEqual(result.returncode, code, result.stdout + result.stderr)
        return (result.stdout + result.stderr).strip()

    def python(self, text, **options):
        self.write("program.py", text)
        return self.start(RUN, sys.executable, "program.py", **options)
