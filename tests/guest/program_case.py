# SPDX-License-Identifier: GPL-2.0-only
"""The base of the scenarios that run a Python program."""

import os
import subprocess
import tempfile
import textwrap
from pathlib import Path

from .case import PanelCase

TAKES_THE_PINS = "raise SystemExit('GPIO busy')\n"


class ProgramCase(PanelCase):
    under = ()

    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def add_copy(self, *modules):
        """The vendor's files, which fail at import once the driver has the pins."""
        for module in modules:
            path = self.folder / f"{module.replace('.', '/')}.py"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(TAKES_THE_PINS)

    def run_program(self, text, code=0, variables=None, **images):
        """The program finds each of the images in a variable of its name."""
        head = "from PIL import Image\n"
        for name, image in images.items():
            image.save(self.folder / f"{name}.png", compress_level=1)
            head += f"{name} = Image.open('{name}.png')\n"
        (self.folder / "program.py").write_text(head + textwrap.dedent(text))
        result = subprocess.run([*self.under, "python3", "program.py"], cwd=self.folder, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False,
                                env={**os.environ, **(variables or {})})
        self.assertEqual(result.returncode, code, result.stdout)
        return result.stdout.strip()
