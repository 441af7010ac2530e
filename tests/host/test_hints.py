# SPDX-License-Identifier: GPL-2.0-only
"""What epaperctl says to a request that another command serves. None of this needs a panel."""

import re
import shlex
import subprocess
import tempfile

from common import report
from common.report import for_each
from rig import build


class Hints(report.Case):
    def refusal(self, code, *arguments):
        result = subprocess.run([build.host_tool(), *arguments], capture_output=True, text=True,
                                check=False)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stderr

    def advice(self, code, *arguments):
        return shlex.split(self.refusal(code, *arguments).rpartition(": ")[2])

    def test_show_of_a_folder(self):
        folder = self.enterContext(tempfile.TemporaryDirectory(" Ann's $HOME"))
        self.assertEqual(self.advice(4, "show", folder), ["epaperctl", "slideshow", folder])

    @for_each("http://localhost/a.png?w=1&h='2'", "HTTPS://localhost/")
    def test_show_of_a_url(self, url):
        self.assertEqual(self.advice(4, "show", url),
                         ["curl", "-fsSL", url, "|", "epaperctl", "show", "-"])

    def test_slideshow_of_a_file(self):
        self.assertEqual(self.advice(2, "slideshow", __file__), ["epaperctl", "show", __file__])
        self.assertIn("No such file", self.refusal(4, "slideshow", __file__ + "x"))

    def test_set_of_each_overlay_parameter(self):
        names = re.findall(r"(?m)^(?:Params:| {7}) (\S+)",
                           (build.ROOT / "overlays/README").read_text().partition("\nLoad:")[2])
        self.assertIn("rotation", names)
        for name in names:
            name = name.replace("<n>-<m>", "0-1")
            for typed in (name, f"{name}=1"):
                self.assertEqual(self.advice(1, "set", "burst=2", typed),
                                 ["sudo", "epaper-setup", "--set", typed])

    @for_each("15", "0s", "-1m", "m", "1x", "nanh", "367d", "")
    def test_bad_time(self, time):
        self.assertIn("such as 90s", self.refusal(2, "slideshow", "/", "--every", time))

    def test_once_has_no_pace(self):
        self.assertIn("cannot go with", self.refusal(2, "slideshow", "/", "--once", "--every=1d"))
