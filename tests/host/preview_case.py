# SPDX-License-Identifier: GPL-2.0-only
"""The base of the tests of epaperctl's pictures, built for the host."""

import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from common import report
from rig import build

TOOL = build.host_tool()
SIZE = (96, 64)
# Blocks of 16 pixels, which JPEG keeps clean.
BLOCKS = Image.frombytes("L", (6, 4), bytes(255 * (c == ".") for c in
                                            "###..." "#....." "##...#" "#...#.")) \
    .resize(SIZE, Image.NEAREST).convert("RGB")


def saved(picture, kind, **options):
    data = io.BytesIO()
    picture.save(data, kind, **options)
    return data.getvalue()


class PreviewCase(report.Case):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tool(self, *arguments, code=0, **options):
        result = subprocess.run([TOOL, *arguments], capture_output=True, text=True, check=False,
                                cwd=self.folder, **options)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stdout + result.stderr

    def preview(self, source, *options, size=SIZE):
        """The input's name always has the wrong extension."""
        data = source if isinstance(source, bytes) else saved(source, "PNG")
        (self.folder / "in.tif").write_bytes(data)
        self.tool("preview", "--size", "{}x{}".format(*size), *options, "in.tif", "out.png")
        with Image.open(self.folder / "out.png") as result:
            return result.convert("RGB")
