# SPDX-License-Identifier: GPL-2.0-only
"""The base of the tests that follow a how-to page on a whole system, over several boots."""

import re
import shlex
import tempfile
import zlib
from pathlib import Path

from common import events, pictures, report
from rig import build, system

# For a job: returns when the service has run to its end, and the panel is at rest.
SETTLE = """
settle() {
    sleep "${2:-20}"
    while [ "$(systemctl is-active "$1")" = activating ]; do sleep 5; done
}
"""
# As on a slow card, the driver starts long after the services could.
LATE_DRIVER = {"etc/modprobe.d/late.conf":
               "install drm_epaper sleep 6; modprobe --ignore-install drm_epaper\n"}


def printed(page, heading):
    """The commands under a heading of the manual, as the user pi would type them."""
    section = (build.ROOT / "docs" / page).read_text().split(f"\n## {heading}\n")[1]
    commands = re.search(r"(?s)```sh\n(.*?)```", section.split("\n## ")[0])[1]
    return ("\nsetpriv --reuid pi --regid pi --init-groups env HOME=/home/pi bash -exc "
            f"{shlex.quote(commands)}\n")


class SystemCase(report.Case):
    panel, size = "waveshare-2in7-v2", (176, 264)

    def setUp(self):
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory(dir="/dev/shm")))
        self.system, self.boots = system.System(scratch, self.panel), 0

    def picture(self, seed):
        return pictures.lopsided(self.size, seed=seed)

    def boot(self, job="", files=None, **options):
        self.last = self.system.boot(SETTLE + job, files, **options)
        self.boots += 1
        print(f"Boot {self.boots} of {self.id()}:\n{self.last.console}", flush=True)
        self.assertEqual(self.last.trouble(), "")
        self.assertFalse("JOB FAILED" in self.last.console, self.last.console[-3000:])
        self.assertFalse("ordering cycle" in self.last.console)
        self.assertIn("end.glass", self.last.files, self.last.console[-3000:])
        if last_words := re.search("last words:(.*)", self.last.console):
            final = events.fields(last_words[1])
            self.assertEqual((final["violations"], final["glass"]),
                             (0, zlib.crc32(self.last.files["end.glass"])))

    def glass(self, look):
        return pictures.from_inks(self.size, self.last.files[f"{look}.glass"])

    def refreshes(self, look):
        """Since the look before, without those that only prepare for a picture."""
        log = events.Events()
        log.add(self.last.files[f"{look}.log"].decode())
        self.assertEqual(log.violations, [])
        return [refresh["kind"] for refresh in log.refreshes
                if refresh["kind"] != "init" and (refresh["changed"] or refresh["kind"] != "fast")]

    def assertSaw(self, look, refreshes, picture):
        wrong = pictures.difference(self.glass(look), picture)
        self.assertEqual((look, self.refreshes(look), wrong), (look, refreshes, None))
