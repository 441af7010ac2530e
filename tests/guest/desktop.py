# SPDX-License-Identifier: GPL-2.0-only
"""Debian's larger programs, which come over 9p. Time is real while they do."""

import os
import subprocess
import time
from pathlib import Path

from . import board
from .case import PanelCase

ROOT = Path("/desktop")
ENV = {"PATH": "/usr/bin:/usr/sbin:/bin:/sbin", "XDG_RUNTIME_DIR": "/tmp", "HOME": "/tmp",
       "WLR_RENDERER": "pixman", "WLR_LIBINPUT_NO_DEVICES": "1",
       "TERM": "linux", "WLR_BACKENDS": "drm,libinput"}


def mount_desktop():
    ROOT.mkdir()
    board.run("mount", "-t", "9p", "-o", "trans=virtio,ro,cache=loose,msize=512000", "share", ROOT)
    for folder in ("tmp", "run", "var"):
        board.run("mount", "-t", "tmpfs", "none", ROOT / folder)
    Path("/dev/shm").mkdir()
    for folder in ("dev", "proc", "sys"):
        board.run("mount", "--rbind", f"/{folder}", ROOT / folder)
    board.run("chmod", "-R", "a+rwX", "/dev/shm", "/dev/null")
    (ROOT / "var/log").mkdir()
    (ROOT / "var/lib/xkb").mkdir(parents=True)


class RealTimeCase(PanelCase):
    # The host's load could break these two rules. Every other module checks them.
    excused = ("reset", "booster")
    client = None

    def start(self, *command, user=0, **options):
        def enter():
            os.chroot(ROOT)
            os.chdir("/")
            os.setgid(user)
            os.setuid(user)

        program = subprocess.Popen(command, env=ENV, preexec_fn=enter, start_new_session=True,
                                   **{"stdin": subprocess.DEVNULL, **options})
        self.addCleanup(program.wait)
        self.addCleanup(program.terminate)
        return program

    def wait_until(self, condition):
        deadline = time.monotonic() + 400
        while not condition() and time.monotonic() < deadline:
            self.assertFalse(self.client and self.client.poll(), "the program failed")
            time.sleep(2)
