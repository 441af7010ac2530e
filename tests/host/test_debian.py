# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: the packages and the upgrades, on Debian's own kernels."""

import dataclasses
import re

from rig import build, machine

from .scratch_pi import PANEL, STOCK, PiCase


class PackageCase(PiCase):
    def install_packages(self, folder):
        # This machine's dpkg knows nothing of the libraries in the sysroot.
        root, triplet = build.userland("base", self.arch), self.arch.triplet
        libraries = [re.fullmatch(r"(.*)\.so\.(\d+)", path.name) for top in ("lib", "usr/lib")
                     for path in (root / top / triplet).glob("*.so.*")]
        self.write(f"{folder}/debian/shlibs.local",
                   "".join(f"{each[1]} {each[2]} libc6\n" for each in libraries if each))
        rules = (self.upper / folder / "debian/rules").read_text()
        self.write(f"{folder}/debian/rules", rules.replace(
            "-- overlays tools", '-- overlays tools PKG_CONFIG="$$PKG_CONFIG" '
            f'CC="{triplet}-gcc {self.env["CPPFLAGS"]}"') +
            f"override_dh_shlibdeps:\n\tdh_shlibdeps -l{root}/usr/lib/{triplet}:"
            f"{root}/lib/{triplet}\n")
        self.inside(f"cd /{folder}; make deb DEB_FLAGS='-a{self.arch.name} -d'; "
                    "dpkg -i --force-architecture --force-depends build/*.deb")

    def assertPurges(self):
        self.inside(f"dpkg --purge epaper-drm:{self.arch.name} epaper-drm-dkms")
        self.assertEqual(self.config.read_bytes(), STOCK)
        self.assertEqual(self.inside("find /boot /lib/modules /usr/share -name '*epaper*'"), "")


class Arm64(PackageCase):
    def test_install(self):
        self.assertNotIn("MIPI_DBI=", (self.product.kernel / ".config").read_text())
        self.install_packages("clone")
        self.inside("lintian --allow-root --fail-on error,warning build/*.deb")
        self.inside(f"epaper-setup {PANEL}")
        self.assertShowsAPhoto("usr")

        # Plain SPI messages carry the bytes that drm_mipi_dbi does.
        for name in (PANEL, "waveshare-2in13-v4", "waveshare-2in13d"):
            run = machine.boot(self.installed("usr"), "guest.wire", name, panel=name)
            self.assertIn("@@ same bytes", run.console, run.console[-2000:])

        old_programs = dataclasses.replace(self.installed("usr"), programs=build.ARMHF)
        run = machine.boot(old_programs, "guest.vsync", PANEL, panel=PANEL)
        self.assertIn("@@ 32 bits waited", run.console, run.console[-2000:])
        self.assertPurges()


class Armhf(PackageCase):
    flavour = "debian-armhf"

    def test_upgrade(self):
        self.add_release()
        self.install_packages("release")
        self.inside(f"epaper-setup {PANEL} speed=2000000")
        self.write("etc/epaper/spi0.0.conf", "burst=3\n")
        config = self.config.read_bytes()
        self.install_packages("clone")
        self.assertEqual(self.config.read_bytes(), config)
        self.assertUpgraded("usr")
        self.assertPurges()


class Upgrade(PiCase):
    flavour = "debian-armhf"

    def test_upgrade_on_an_older_boot(self):
        self.add_release()
        self.inside(f"cd /release; make install PANEL={PANEL} PARAMS=speed=2000000")
        self.write("etc/epaper/spi0.0.conf", "burst=3\n")
        config = self.config.read_bytes()
        self.inside("mv /boot/firmware/* /boot; rmdir /boot/firmware")
        # The scratch root is an overlay itself.
        self.assertIn("forgets the install", self.inside(f"make install PANEL={PANEL}"))
        self.assertEqual((self.upper / "boot/config.txt").read_bytes(), config)
        self.assertUpgraded("usr/local", "boot")
        self.inside("make uninstall")
        self.assertEqual((self.upper / "boot/config.txt").read_bytes(), STOCK)
        self.assertEqual(
            self.inside("find /boot /usr/local /usr/src /lib/modules -name '*epaper*'"), "")
