# SPDX-License-Identifier: GPL-2.0-only
"""Installs into a scratch Pi-like root, and boots what DKMS built there.

The root is a throw-away overlay on this machine's own, so dpkg and DKMS are real. Its
"running" kernel is the emulated machine's, whose headers cross-compile.
"""

import io
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from common import pictures, report
from rig import build, machine

PANEL = "waveshare-7in5-v1"
STOCK = b"dtparam=audio=on\r\ndtoverlay=vc4-kms-v3d\r\n\r\n[cm5]\r\ndtoverlay=dwc2"
WATCHED = "find /boot /etc/udev /etc/epaper /usr/local /usr/src /var/lib/dkms /lib/modules " \
          "-not -name 'modules.*' -not -name 'mok.*' -not -path '*/updates' " \
          "-not -path '*/updates/dkms' 2>/dev/null | sort"


def clone(target):
    """The work tree as a repository of its own, cloned through a URL."""
    with tempfile.TemporaryDirectory() as origin:
        shutil.copytree(build.ROOT, origin, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".git", "build", ".mypy_cache"))
        subprocess.run("git init -q && git add -A && git -c user.name=test -c user.email= "
                       f"commit -qm test && git clone -q file://$PWD {shlex.quote(str(target))}",
                       shell=True, cwd=origin, check=True)


class Pi(report.Case):
    def setUp(self):
        if os.geteuid():
            self.skipTest("the scratch root needs root")
        self.product = build.built("debug")
        self.release = (self.product.kernel / "include/config/kernel.release").read_text().strip()
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory(dir="/dev/shm")))
        self.upper = self.scratch / "upper"
        for folder in ("work", "root", "upper/boot/firmware/overlays"):
            (self.scratch / folder).mkdir(parents=True)
        self.config = self.upper / "boot/firmware/config.txt"
        self.config.write_bytes(STOCK)
        clone(self.upper / "clone")

        self.write("usr/local/bin/uname", f'#!/bin/sh\n[ "$1" = -r ] && echo {self.release} '
                                          '|| exec /bin/uname "$@"\n').chmod(0o755)
        self.headers = f"usr/lib/modules/{self.release}/build"
        self.write(f"{self.headers}/Makefile",
                   f"all modules clean:\n\t$(MAKE) -C {self.product.kernel} ARCH=arm64 "
                   f"CROSS_COMPILE={build.CROSS} $(filter-out all,$@)\n")
        for name in ("include", ".config"):
            (self.upper / self.headers / name).symlink_to(self.product.kernel / name)
        self.env = {**build.ENV, "PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
                    **dict(variable.split("=", 1) for variable in build.tool_variables())}

    def write(self, name, text):
        path = self.upper / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def inside(self, command, code=0):
        enter = """mount -t overlay -o "lowerdir=/,upperdir=$0/upper,workdir=$0/work" pi "$0/root"
            for folder in /dev /proc /sys "$2"; do mount --rbind "$folder" "$0/root$folder"; done
            exec chroot "$0/root" sh -ec "cd /clone; $1" """
        result = subprocess.run(["unshare", "-m", "sh", "-ec", enter, self.scratch, command,
                                 self.product.kernel.parent], env=self.env, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(result.returncode, code, result.stdout[-3000:])
        return result.stdout

    def assertShowsAPhoto(self, tool):
        self.assertIn(f"[all]\r\ndtoverlay=epaper-{PANEL}\r\n".encode(), self.config.read_bytes())
        modules = list(self.upper.glob(f"usr/lib/modules/{self.release}/updates/dkms/*.ko"))
        self.assertEqual(len(modules), 4)
        installed = build.Product(self.product.kernel,
                                  modules + [self.product.tool.with_name("epaper-sim.ko")],
                                  self.upper / "boot/firmware/overlays", self.upper / tool)
        picture = pictures.lopsided((640, 384))
        picture.resize((1280, 768), Image.NEAREST).save(self.scratch / "photo.jpg", quality=95)
        run = machine.boot(installed, "guest.installed", PANEL, panel=PANEL,
                           files={"/tmp/photo.jpg": self.scratch / "photo.jpg",
                                  "/boot/firmware/config.txt": self.config})
        self.assertEqual(run.trouble(), "")
        self.assertIn("glass.png", run.files, run.console[-2000:])
        glass = Image.open(io.BytesIO(run.files["glass.png"]))
        wrong = sum(a != b for a, b in zip(glass.getdata(), picture.getdata()))
        self.assertLess(wrong, 640 * 384 / 200, "only JPEG's ringing may differ")

    def test_from_a_clone(self):
        before = self.inside(WATCHED)
        self.inside(f"make install PANEL={PANEL}")
        self.assertShowsAPhoto("usr/local/bin/epaperctl")
        self.assertEqual(self.inside("git status --porcelain --ignored"), "")
        self.assertIn("unchanged", self.inside("echo broken >>drivers/core/wire/bus.c; "
                                               f"make install PANEL={PANEL}", 2))
        self.assertEqual(len(list(self.upper.glob("usr/lib/modules/*/updates/dkms/*.ko"))), 4)
        self.inside("make uninstall")
        self.assertEqual(self.inside(WATCHED), before)
        self.assertEqual(self.config.read_bytes(), STOCK)

    def test_from_the_packages(self):
        # This machine's dpkg knows nothing of the arm64 libraries in the sysroot.
        self.write("clone/debian/shlibs.local", "".join(
            f"{library} libc6\n" for library in ("libc 6", "libm 6", "ld-linux-aarch64 1",
                                                 "libdrm 2", "libglib-2.0 0", "libgobject-2.0 0",
                                                 "libgdk_pixbuf-2.0 0")))
        root = build.userland("base")
        self.write("clone/debian/rules", (build.ROOT / "debian/rules").read_text().replace(
            "-- overlays tools", '-- overlays tools PKG_CONFIG="$$PKG_CONFIG" '
            f'CC="{build.CROSS}gcc {self.env["CPPFLAGS"]}"') +
            f"override_dh_shlibdeps:\n\tdh_shlibdeps -l{root}/usr/lib/aarch64-linux-gnu:"
            f"{root}/lib/aarch64-linux-gnu\n")
        self.inside("make deb DEB_FLAGS='-aarm64 -d'")
        self.inside("lintian --allow-root --fail-on error,warning build/*.deb")
        self.inside("dpkg -i --force-architecture --force-depends build/*.deb; "
                    f"epaper-setup {PANEL}")
        self.assertShowsAPhoto("usr/bin/epaperctl")
        self.inside("dpkg --purge epaper-drm:arm64 epaper-drm-dkms")
        self.assertEqual(self.config.read_bytes(), STOCK)
        self.assertEqual(self.inside("find /boot /lib/modules -name '*epaper*'"), "")

    def test_refusals_touch_nothing(self):
        before = self.inside(WATCHED)
        self.assertIn("rotation", self.inside(f"make install PANEL={PANEL} PARAMS=rotation=45", 2))
        self.assertIn(PANEL, self.inside("make install PANEL='$(shell touch /boot/x)'", 2))
        self.inside(f"mv /{self.headers} /headers")
        self.assertIn(f"apt install linux-headers-{self.release}",
                      self.inside(f"make install PANEL={PANEL}", 2))
        self.inside(f"mv /headers /{self.headers}")
        self.assertEqual(self.inside(WATCHED), before)
        self.assertEqual(self.config.read_bytes(), STOCK)
