# SPDX-License-Identifier: GPL-2.0-only
"""make install, in a scratch Pi-like root; what DKMS built there is then booted."""

from .scratch_pi import MODULES, PANEL, STOCK, WATCHED, PiCase


class FromTheSource(PiCase):
    def test_from_a_clone(self):
        before = self.inside(WATCHED)
        self.inside(f"make install PANEL={PANEL}")
        self.assertShowsAPhoto("usr/local")
        self.assertEqual(self.inside("git status --porcelain --ignored"), "")
        self.assertIn("unchanged", self.inside("echo broken >>drivers/core/wire/bus.c; "
                                               f"make install PANEL={PANEL}", 2))
        self.assertEqual(len(list(self.upper.glob("usr/lib/modules/*/updates/dkms/*.ko"))),
                         len(MODULES))
        self.inside("make uninstall")
        self.assertEqual(self.inside(WATCHED), before)
        self.assertEqual(self.config.read_bytes(), STOCK)

    def test_refusals_touch_nothing(self):
        before = self.inside(WATCHED)
        self.assertIn("rotation", self.inside(f"make install PANEL={PANEL} PARAMS=rotation=45", 2))
        self.assertIn("'$(shell touch /boot/x)' is no panel",
                      self.inside("make install PANEL='$(shell touch /boot/x)'", 2))
        self.assertIn("I2C is off", self.inside("mount -t tmpfs none /dev; make install", 2))
        self.inside(f"mv /{self.headers} /headers")
        self.assertIn(f"apt install linux-headers-{self.release}",
                      self.inside(f"make install PANEL={PANEL}", 2))
        self.inside(f"mv /headers /{self.headers}")
        self.assertEqual(self.inside(WATCHED), before)
        self.assertEqual(self.config.read_bytes(), STOCK)

    def test_read_only_boot_partition_is_found_first(self):
        before = self.inside(WATCHED)
        self.assertIn("mount -o remount,rw /boot/firmware", self.inside(
            f"mount --bind -o ro /boot/firmware /boot/firmware; make install PANEL={PANEL}", 2))
        self.assertEqual(self.inside(WATCHED), before)
