# SPDX-License-Identifier: GPL-2.0-only
"""The base of the scenarios that run a Python program."""

import os
import subprocess
import tempfile
import textwrap
from pathlib import Path

from .case import PanelCase
from .program import Program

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

    def save(self, images):
        """Returns the lines that give a program each of the images in a variable of its name."""
        head = "from PIL import Image\n"
        for name, image in images.items():
            image.save(self.folder / f"{name}.png", compress_level=1)
            head += f"{name} = Image.open('{name}.png')\n"
        return head

    def run_program(self, text, code=0, variables=None, **images):
        (self.folder / "program.py").write_text(self.save(images) + textwrap.dedent(text))
        result = subprocess.run([*self.under, "python3", "program.py"], cwd=self.folder, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False,
                                env={**os.environ, **(variables or {})})
        self.assertEqual(result.returncode, code, result.stdout)
        return result.stdout.strip()

    def start_program(self, text, **images):
        """As run_program(), but it then waits for more. It finds tests/common/libraries."""
        program = Program(self.under, self.folder)
        self.addCleanup(program.close)
        program.do(self.save(images) + textwrap.dedent(text))
        return program
