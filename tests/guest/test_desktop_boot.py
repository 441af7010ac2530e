# SPDX-License-Identifier: GPL-2.0-only
"""What surrounds the panel on a whole system: udev, a monitor and Plymouth."""

import fcntl
import grp
import shutil
import struct
import subprocess
import time
from pathlib import Path

from common import pictures, report
from common.report import for_each

from . import board
from .desktop import ENV, ROOT, RealTimeCase, mount_desktop

SAVED = Path("/etc/epaper/spi0.0.conf")
GET_CONSOLE_MAP = 0x460f
WITH_LIBRARIES = {"LD_LIBRARY_PATH": f"{ROOT}/lib/aarch64-linux-gnu:"
                                     f"{ROOT}/usr/lib/aarch64-linux-gnu", **ENV}


def setUpModule():
    mount_desktop()
    Path("/etc/group").write_text("video:x:44:\n")
    shutil.copy(ROOT / "lib/udev/rules.d/71-seat.rules", "/etc/udev/rules.d")


class UdevCase(RealTimeCase):
    def setUp(self):
        super().setUp()
        SAVED.parent.mkdir()
        self.addCleanup(shutil.rmtree, SAVED.parent)
        Path("/run/udev/control").unlink(missing_ok=True)
        daemon = subprocess.Popen(["systemd-udevd"], executable=ROOT / "bin/udevadm",
                                  env=WITH_LIBRARIES)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)
        while not Path("/run/udev/control").exists() and daemon.poll() is None:
            time.sleep(0.5)

    def udevadm(self, *arguments):
        return board.run(ROOT / "bin/udevadm", *arguments, env=WITH_LIBRARIES)

    def plug_monitor(self):
        board.run("modprobe", "simpledrm")
        self.addCleanup(board.run, "rmmod", "simpledrm")
        self.udevadm("settle")


class Udev(UdevCase):
    def test_names_permissions_and_saved_settings(self):
        SAVED.write_text("burst=3\n")
        SAVED.with_name("no-desktop").touch()
        panel = self.plug("wf0154t8")
        self.udevadm("settle")
        self.assertEqual(panel.get("burst"), 3)
        self.assertEqual(Path("/dev/epaper/spi0.0-card").resolve(), panel.card_node)
        self.assertEqual(Path("/dev/epaper/spi0.0-fb").resolve(), panel.fbdev)
        facts = self.udevadm("info", panel.card_node)
        self.assertIn("ID_SEAT=seat-epaper", facts)
        self.assertRegex(facts, "CURRENT_TAGS=:(seat:systemd|systemd:seat):\n")
        member = {"user": 1000, "group": 1000, "extra_groups": [grp.getgrnam("video").gr_gid]}
        board.run("epaperctl", "set", "burst=4", **member)
        board.run("epaperctl", "clear", **member)
        board.run("cat", panel.device / "epaper/glass", errors="replace", **member)
        board.run("sh", "-c", ": > /dev/epaper/spi0.0-fb", **member)
        self.assertEqual(pictures.share(panel.glass(), pictures.WHITE), 1)
        with self.assertRaises(subprocess.CalledProcessError):
            board.run("epaperctl", "set", "burst=5", user=1000, group=1000, extra_groups=[])
        with self.assertRaises(subprocess.CalledProcessError):
            board.run("cat", panel.device / "epaper/glass", user=1000, group=1000, extra_groups=[])


class Console(UdevCase):
    def assertConsoleOn(self, panel, on_panel):
        self.udevadm("settle")
        with open("/dev/fb0") as node:
            places = {struct.unpack("II", fcntl.ioctl(node, GET_CONSOLE_MAP,
                                                      struct.pack("II", terminal, 0)))[1]
                      for terminal in (1, 2, 6)}
        self.assertEqual({f"fb{place}" == panel.fbdev.name for place in places}, {on_panel})

    @for_each("panel-first", "monitor-first")
    def test_follows_the_setting(self, order):
        if order == "monitor-first":
            self.plug_monitor()
        panel = self.plug("waveshare-2in13-v4")
        self.udevadm("settle")
        if order == "panel-first":
            self.plug_monitor()
        self.assertConsoleOn(panel, False)
        monitor = Path("/dev/fb1" if order == "panel-first" else "/dev/fb0")
        before = monitor.read_bytes()
        board.write("/dev/tty1", f"\033clogin {order}: ")
        self.assertNotEqual(monitor.read_bytes(), before)
        panel.sync()
        self.assertEqual(panel.kinds(), [])

        panel.set(console=1)
        self.assertConsoleOn(panel, True)
        panel.sync()
        self.assertTrue(0 < pictures.share(panel.glass(), pictures.BLACK) < 0.1)
        panel.set(console=0)
        self.assertConsoleOn(panel, False)

    def test_saved_setting(self):
        SAVED.write_text("console=1\n")
        self.plug_monitor()
        self.assertConsoleOn(self.plug("waveshare-2in13-v4"), True)


class Plymouth(UdevCase):
    def plymouth(self, *arguments):
        self.assertEqual(self.start("plymouth", *arguments).wait(), 0)

    def start_splash(self, mode):
        (ROOT / "run/udev").mkdir(exist_ok=True)
        board.run("mount", "--bind", "/run/udev", ROOT / "run/udev")
        self.addCleanup(board.run, "umount", "-l", ROOT / "run/udev")
        self.client = self.start(
            "plymouthd", "--no-daemon", f"--mode={mode}", "--tty=tty1", "--kernel-command-line="
            "splash plymouth.ignore-serial-consoles plymouth.splash=spinfinity")
        self.wait_until(lambda: not self.start("plymouth", "--ping").wait())
        self.plymouth("show-splash")

    def holds(self, node):
        return str(node) in " ".join(str(fd.readlink()) for fd in
                                     Path(f"/proc/{self.client.pid}/fd").iterdir() if fd.exists())

    @for_each("boot", "shutdown")
    def test_leaves_the_picture(self, mode):
        """At boot the panel appears under a running splash, and at power-off it is there first."""
        self.plug_monitor()
        if mode == "boot":
            self.start_splash(mode)
        panel = self.plug("waveshare-7in5-v1")
        self.udevadm("settle")
        picture = panel.show(panel.picture())
        if mode == "shutdown":
            self.start_splash(mode)
        self.wait_until(lambda: self.holds("/dev/dri/card0"))
        self.assertTrue(self.holds("/dev/dri/card0"), "the monitor has the splash")
        time.sleep(5)
        self.plymouth("quit")
        panel.sync()
        self.assertEqual(panel.kinds(), ["full"])
        self.assertGlass(panel, picture)

    def test_draws_when_asked_to(self):
        SAVED.write_text("splash=1\n")
        self.start_splash("boot")
        panel = self.plug("waveshare-7in5-v1")
        self.wait_until(lambda: panel.get("full_refreshes"))
        report.send_file("plymouth.png", pictures.png(panel.glass()))
        self.assertTrue(self.holds(panel.card_node))
        self.plymouth("quit")
        self.assertIn("full", panel.kinds())
