# SPDX-License-Identifier: GPL-2.0-only
"""A scratch Pi-like root to install into.

It is a throw-away overlay on this machine's own, so dpkg and DKMS are real. Its "running" kernel
is Debian's packaged one, whose headers cross-compile.
"""

import io
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from common import pictures, report
from rig import build, machine

MODULES = re.search(r"NAME=\((.*)\)", (build.ROOT / "packaging/dkms.conf").read_text())[1].split()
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


class PiCase(report.Case):
    flavour = "debian-arm64"

    def setUp(self):
        if os.geteuid():
            self.skipTest("the scratch root needs root")
        self.product = build.simulator(self.flavour)
        self.arch, self.release = self.product.programs, build.release(self.product.kernel)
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
                   f"all modules clean:\n\t$(MAKE) -C {build.headers(self.flavour)} "
                   f"ARCH={self.arch.kbuild} CROSS_COMPILE={self.arch.triplet}- "
                   "$(filter-out all,$@)\n")
        for name in ("include", ".config"):
            (self.upper / self.headers / name).symlink_to(self.product.kernel / name)
        self.env = {**build.ENV, "PATH": "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin",
                    **dict(variable.split("=", 1) for variable in
                           build.tool_variables(self.arch))}

    def write(self, name, text):
        path = self.upper / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def add_release(self, commit):
        """Puts the released source in /release. d69a9a3 needs drm_mipi_dbi, which armhf has."""
        archive = subprocess.run(["git", "archive", "--prefix=release/", commit], cwd=build.ROOT,
                                 capture_output=True, check=False)
        if archive.returncode:
            self.skipTest(f"this copy's history does not have {commit}")
        subprocess.run(["tar", "-x", "-C", self.upper], input=archive.stdout, check=True)

    def inside(self, command, code=0):
        enter = """mount -t overlay -o "lowerdir=/,upperdir=$0/upper,workdir=$0/work" pi "$0/root"
            for folder in /dev /proc /sys "$2"; do mount --rbind "$folder" "$0/root$folder"; done
            exec chroot "$0/root" sh -ec "cd /clone; $1" """
        result = subprocess.run(["unshare", "-m", "sh", "-ec", enter, self.scratch, command,
                                 self.product.kernel.parent], env=self.env, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
        self.assertEqual(result.returncode, code, result.stdout[-3000:])
        return result.stdout

    def installed(self, prefix, boot="boot/firmware"):
        modules = list(self.upper.glob(f"usr/lib/modules/{self.release}/updates/dkms/*.ko*"))
        self.assertEqual(sorted(path.name.split(".")[0] for path in modules), sorted(MODULES))
        return build.Product(self.product.kernel,
                             modules + [self.product.tool.with_name("epaper-sim.ko")],
                             self.upper / boot / "overlays",
                             self.upper / prefix / "bin/epaperctl", self.arch)

    def assertUpgraded(self, prefix, boot="boot/firmware"):
        self.assertEqual(len(self.inside("dkms status; ls -d /usr/src/epaper*").splitlines()), 2)
        self.assertEqual((self.upper / "etc/epaper/spi0.0.conf").read_text(), "burst=3\n")
        self.assertShowsAPhoto(prefix, boot)

    def assertShowsAPhoto(self, prefix, boot="boot/firmware"):
        config = self.upper / boot / "config.txt"
        self.assertIn(f"[all]\r\ndtoverlay=epaper-{PANEL}".encode(), config.read_bytes())
        self.assertEqual(self.inside(
            "unset PYTHONDONTWRITEBYTECODE; python3 -c 'import epaper, epaper_drm'; "
            "epaper-run python3 -c 'import epd2in13_V4; print(epd2in13_V4.EPD().width)'"), "122\n")
        picture = pictures.lopsided((640, 384))
        picture.resize((1280, 768), Image.NEAREST).save(self.scratch / "photo.jpg", quality=95)
        run = machine.boot(self.installed(prefix, boot), "guest.installed", PANEL, panel=PANEL,
                           files={"/tmp/photo.jpg": self.scratch / "photo.jpg",
                                  "/boot/firmware/config.txt": config})
        self.assertEqual(run.trouble(), "")
        self.assertIn("glass.png", run.files, run.console[-2000:])
        glass = Image.open(io.BytesIO(run.files["glass.png"]))
        wrong = sum(a != b for a, b in zip(glass.getdata(), picture.getdata()))
        self.assertLess(wrong, 640 * 384 / 200, "only JPEG's ringing may differ")
