# SPDX-License-Identifier: GPL-2.0-only
"""A Python program that runs statements as it is sent them, so that one start serves many steps."""

import os
import subprocess
import textwrap
from pathlib import Path

LIBRARIES = Path(__file__).parent.parent / "common/libraries"
DONE = "@ done\n"
LOOP = f"""import sys, time
for line in sys.stdin:
    exec(eval(line))
    print(end={DONE!r}, flush=True)"""


class Program:
    def __init__(self, under, folder):
        self.process = subprocess.Popen(
            [*under, "python3", "-c", LOOP], cwd=folder, text=True, bufsize=1,
            env={**os.environ, "PYTHONPATH": f"{LIBRARIES}:{os.environ['PYTHONPATH']}"},
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def send(self, statements):
        print(repr(textwrap.dedent(statements)), file=self.process.stdin)

    def finish(self):
        """Returns what the statements printed."""
        said = ""
        while (line := self.process.stdout.readline()) != DONE:
            assert line, f"the program ended: {said}"
            said += line
        return said

    def do(self, statements):
        self.send(statements)
        return self.finish()

    def close(self):
        with self.process:
            self.process.kill()
