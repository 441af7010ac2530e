# SPDX-License-Identifier: GPL-2.0-only
"""Unmodified Debian programs on the panel. They come over 9p, so time is real here."""

import subprocess
import time
from pathlib import Path

from common import pictures, report
from common.report import for_each

from . import board
from .desktop import ROOT, RealTimeCase, mount_desktop

PANEL = "waveshare-7in5-v1"


def setUpModule():
    mount_desktop()


class DesktopCase(RealTimeCase):
    name, glass = PANEL, None

    def setUp(self):
        super().setUp()
        self.panel = self.plug(self.name, glass=self.glass)
        self.picture = self.panel.picture(5)
        self.picture.save(ROOT / "tmp/picture.png")

    def start_seat(self):
        self.start("seatd")
        self.wait_until((ROOT / "run/seatd.sock").exists)
        (ROOT / "run/seatd.sock").chmod(0o777)

    def assertShownAndIdle(self, name, top=0, clock=False):
        box = (0, top, *self.picture.size)
        self.wait_until(lambda: self.panel.get("state") == "idle" and not pictures.difference(
            self.panel.glass().crop(box), self.picture.crop(box)))
        glass, before, start = self.panel.glass(), len(self.panel.kinds()), time.time()
        report.send_file(f"desktop-{name}.png", pictures.png(glass))
        self.assertIsNone(pictures.difference(glass.crop(box), self.picture.crop(box)))
        time.sleep(15)
        ticks = 1 + (time.time() - start) // 60 if clock else 0
        self.assertLessEqual(len(self.panel.kinds()) - before, ticks)

    def start_weston(self):
        (ROOT / "tmp/weston.ini").write_text(
            "[core]\nrequire-input=false\n[shell]\nbackground-image=/tmp/picture.png\n"
            "background-type=scale\nstartup-animation=none\n")
        self.start_seat()
        self.client = self.start("weston", "--backend=drm-backend.so", "--use-pixman", "--tty=1",
                                 "--config=/tmp/weston.ini",
                                 f"--drm-device={self.panel.card_node.name}")


class LargeAndGray(DesktopCase):
    name, glass = "it8951", "it8951-7in8"

    def test_weston(self):
        self.start_weston()
        # The grey of its bar has a clock's letters on it, in further greys.
        self.wait_until(lambda: self.panel.kinds() and
                        len(self.panel.glass().crop((1700, 0, 1872, 30)).getcolors()) > 4)
        self.assertShownAndIdle("weston-it8951", top=40, clock=True)

    def test_console(self):
        self.panel.set(console=1)
        self.addCleanup(self.panel.set, console=0)
        board.write("/dev/tty1", "\033c" + "The quick brown fox jumps over the lazy dog. " * 200)
        self.panel.sync()
        board.write("/dev/tty1", "more")
        self.panel.sync()
        report.send_file("console-it8951.png", pictures.png(self.panel.glass()))
        self.assertEqual(self.panel.refreshes()[-1]["source"], "A2")
        self.assertTrue(0.9 < pictures.share(self.panel.glass(), pictures.WHITE) < 0.99)


class Desktops(DesktopCase):
    def test_weston(self):
        self.start_weston()
        # Its bar is black, and may come after the background.
        self.wait_until(lambda: pictures.share(self.panel.glass().crop((400, 2, 450, 20)),
                                               pictures.BLACK) == 1)
        self.assertShownAndIdle("weston", top=40, clock=True)

    def test_sway(self):
        (ROOT / "tmp/sway.conf").write_text("xwayland disable\n"
                                            "output * bg /tmp/picture.png stretch\n")
        self.start_seat()
        self.client = self.start("sway", "-c", "/tmp/sway.conf", user=1000)
        self.assertShownAndIdle("sway")

    def test_xorg(self):
        (ROOT / "tmp/xorg.conf").write_text(
            'Section "Device"\nIdentifier "epaper"\nDriver "modesetting"\n'
            f'Option "kmsdev" "{self.panel.card_node}"\nOption "AccelMethod" "none"\nEndSection\n'
            'Section "Module"\nDisable "glx"\nEndSection\n')
        self.picture.convert("1").save(ROOT / "tmp/picture.xbm")
        self.client = self.start("/usr/lib/xorg/Xorg", ":0", "vt1", "-noreset", "-nocursor",
                                 "-config", "/tmp/xorg.conf")
        self.wait_until(lambda: not self.start("xsetroot", "-display", ":0",
                                               "-bitmap", "/tmp/picture.xbm",
                                               "-fg", "white", "-bg", "black").wait())
        self.assertShownAndIdle("xorg")

    def test_fbi(self):
        self.addCleanup(subprocess.run, ["killall", "fbi"], check=False)
        self.start("fbi", "-T", "1", "-d", str(self.panel.fbdev), "--noverbose",
                   "/tmp/picture.png")
        self.assertShownAndIdle("fbi")

    @for_each(("ls", "ls --color=always -l /dev/fb0 /bin/ls /tmp /dev/shm -d", 0.9),
              ("top", "top -n 1", 0.8),
              ("whiptail", "whiptail --title Menu --menu Choose 12 40 3 a one b two c three", 0.6),
              ("inverse", "setterm --inversescreen on; ls --color=always /", 0))
    def test_console_program(self, name, command, white):
        board.write("/dev/tty1", "\033c")
        self.panel.set(console=1, interval_s=0)
        with open("/dev/tty1", "r+b", buffering=0) as terminal:
            self.client = self.start("dash", "-c", f"exec 2>&1; {command}", stdin=terminal,
                                     stdout=terminal)
        self.addCleanup(subprocess.run, ["killall", "-q", "whiptail"], check=False)
        word = {"ls": b"/tmp", "top": b"COMMAND", "whiptail": b"Cancel", "inverse": b"usr"}[name]
        self.wait_until(lambda: word in Path("/dev/vcs1").read_bytes())
        self.panel.sync()
        glass = self.panel.glass()
        report.send_file(f"console-{name}.png", pictures.png(glass))
        self.assertTrue(white < pictures.share(glass, pictures.WHITE) < white + 0.3)

        # Each character on the screen has some of both inks in its cell.
        rows, columns, _, _, *cells = Path("/dev/vcsa1").read_bytes()
        for index, character in enumerate(cells[::2]):
            x, y = index % columns * 8, index // columns * (glass.height // rows)
            if chr(character).isalnum():
                self.assertEqual(len(glass.crop((x, y, x + 8, y + 8)).getcolors()), 2, index)
