# SPDX-License-Identifier: GPL-2.0-only
"""make test-kernels: the packages and the upgrades, on Debian's own kernels."""

import dataclasses
import re

from host.setup_case import mainline_tree
from common.releases import INTERFACES
from common.report import for_each
from rig import build, machine

from .scratch_pi import PANEL, STOCK, WATCHED, PiCase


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

    @for_each(*INTERFACES)
    def test_upgrade(self, release):
        self.add_release(release)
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

    @for_each(*INTERFACES)
    def test_upgrade_on_an_older_boot(self, release):
        self.add_release(release)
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


class Armbian(PiCase):
    def test_install_kernel_update_and_uninstall(self):
        """boot.test_install covers the modules, so DKMS is left out."""
        name = "rockchip/rk3566-radxa-zero-3w"
        self.write("usr/local/bin/dkms", "#!/bin/sh\n").chmod(0o755)
        self.write(f"boot/dtb/{name}.dtb", "").write_bytes(mainline_tree(name))
        env = self.write("boot/armbianEnv.txt", f"fdtfile={name}.dtb\n")
        watched = f"{WATCHED}; find /etc/kernel; cat /boot/armbianEnv.txt"
        before = self.inside(f"rm -r /boot/firmware; {watched}")

        self.inside(f"make install PANEL={PANEL} PARAMS=rotation=90")
        self.assertIn("user_overlays=epaper-drm\n", env.read_text())
        self.assertEqual(self.inside(
            f"fdtoverlay -i /boot/dtb/{name}.dtb -o /tree /boot/overlay-user/*.dtbo; "
            "fdtget /tree /spi@fe640000/display@0 rotation"), "90\n")
        self.assertIn("the panel is switched off", self.inside(
            f"cp -r /boot/dtb /boot/dtb-9; fdtput -r /boot/dtb-9/{name}.dtb /__symbols__; "
            "/etc/kernel/postinst.d/zz-epaper-drm 9; rm -r /boot/dtb-9"))
        self.inside("make uninstall")
        self.assertEqual(self.inside(watched), before)
