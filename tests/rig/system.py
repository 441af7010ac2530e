# SPDX-License-Identifier: GPL-2.0-only
"""A whole Debian system, with systemd and udev, whose disk and glass last from boot to boot.

The disk is a part of the machine's RAM that a file backs, since guest time leaps while a real
disk waits. The kernel caches it like any disk, so a power cut loses what was not synced.
"""

import base64
import compileall
import datetime
import functools
import gzip
import hashlib
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import build, initramfs, machine
from . import tree as device_trees

KERNEL = "debian-arm64"
RAM_BASE, DISK_AT, DISK_SIZE = 1 << 30, 512 << 20, 384 << 20
EARLY_MODULES = ("of_pmem", "nd_pmem", "crc32c_generic", "ext4")
# udev finds and loads these. The board's regulator stays off, since it has a button's pin.
LATE_MODULES = (*sorted(set(initramfs.MODULES) - {"fixed"}), "gpio_keys", "evdev", "overlay")

UNUSED = ["usr/include", "usr/share/doc", "usr/share/man", "usr/share/locale", "usr/share/perl*",
          "usr/lib/*/perl*", "usr/lib/*/*.a", "usr/lib/*/gconv", "usr/share/gir-1.0", "usr/lib/gcc",
          "usr/lib/python3*/config-*", "usr/lib/tmpfiles.d/systemd*",
          "lib/udev/hwdb.d", "lib/systemd/system/timers.target.wants"]
# Each would only cost time here.
MASKED = ["serial-getty@.service", "getty-static.service", "systemd-logind.service", "dbus.service",
          "dbus.socket", "systemd-journal-flush.service", "systemd-firstboot.service",
          "systemd-sysusers.service", "modprobe@.service", "systemd-update-utmp.service",
          "systemd-update-utmp-runlevel.service", "dev-hugepages.mount", "dev-mqueue.mount",
          "sys-kernel-tracing.mount", "systemd-tmpfiles-setup-dev.service",
          "systemd-sysctl.service", "systemd-modules-load.service", "systemd-random-seed.service",
          "proc-sys-fs-binfmt_misc.automount"]
SKIPPED = ["load_system_certificate_list", "ftrace_check_for_weak_functions", "trace_eval_init",
           "tracer_init_tracefs"]

# What the packages' install scripts and the owner would have set up, and the test's own parts.
FILES = {
    "etc/fstab": "/dev/pmem0 / ext4 defaults 0 0\n",
    "etc/hostname": "pi\n",
    "etc/hosts": "127.0.0.1 localhost\n",
    "etc/machine-id": "0123456789abcdef0123456789abcdef\n",
    "etc/nsswitch.conf": "passwd: files\ngroup: files\nhosts: files\n",
    "etc/passwd": "root::0:0::/root:/bin/bash\npi::1000:1000::/home/pi:/bin/bash\n",
    "etc/group": "root:x:0:\ntty:x:5:\nutmp:x:43:\nvideo:x:44:pi\ninput:x:101:\ncrontab:x:102:\n"
                 "pi:x:1000:\n",
    **{f"etc/pam.d/common-{name}": f"{name.split('-')[0]} required pam_permit.so\n"
       for name in ("auth", "account", "password", "session", "session-noninteractive")},
    "usr/bin/sudo": '#!/bin/sh\nexec /usr/lib/as-root --reuid 0 --regid 0 --clear-groups '
                    'env HOME=/root "$@"\n',
    "usr/bin/apt": '#!/bin/sh\n[ "$1" = install ] && command -v "$2"\n',
    "usr/bin/power-cut": "#!/bin/sh\nlook cut\necho b >/proc/sysrq-trigger\n",
    "lib/systemd/system/multi-user.target.d/job.conf": "[Unit]\nWants=job.service\n",
    "lib/systemd/system/job.service":
        "[Service]\nWorkingDirectory=/home/pi/epaper-drm\nExecStart=bash -ex /job\n"
        "ExecStopPost=sh -c '[ $SERVICE_RESULT = success ] || { echo JOB FAILED >/dev/console; "
        "power-cut; }'\n",
}


def write(tree: Path, files: dict[str, str | bytes]) -> None:
    for name, contents in files.items():
        path, data = tree / name, contents.encode() if isinstance(contents, str) else contents
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        path.chmod(0o755 if data.startswith(b"#!") else 0o644)


def fill_disk(userland: Path, tree: Path) -> None:
    unused = {path for pattern in UNUSED for path in userland.glob(pattern)}
    shutil.copytree(userland, tree, symlinks=True, ignore=lambda folder, names: [
        name for name in names if Path(folder, name) in unused])
    write(tree, dict(FILES))
    for unit in MASKED:
        (tree / "etc/systemd/system" / unit).symlink_to("/dev/null")
    for target in ("usr/bin/look", "lib/systemd/system-shutdown/look"):
        initramfs.copy(build.ROOT / "tests/rig/system-look", tree / target)
    initramfs.copy(tree / "usr/bin/setpriv", tree / "usr/lib/as-root")
    (tree / "usr/lib/as-root").chmod(0o4755)
    compileall.compile_dir(tree / "usr/lib" / initramfs.PYTHON, quiet=2,
                           invalidation_mode=initramfs.UNCHECKED)


def fresh_disk() -> Path:
    """Debian without the product, cached beside the userland."""
    userland = build.userland("system")
    recipe = Path(__file__).read_bytes() + (build.ROOT / "tests/rig/system-look").read_bytes()
    folder = userland.with_name(f"{userland.name}-{hashlib.sha256(recipe).hexdigest()[:10]}")
    with build.alone_in(folder), tempfile.TemporaryDirectory() as scratch:
        if not (folder / "disk").exists():
            fill_disk(userland, Path(scratch, "tree"))
            build.output("fakeroot", "/sbin/mke2fs", "-qF", "-t", "ext4", "-b", "4096", "-d",
                         f"{scratch}/tree", folder / "part", f"{DISK_SIZE >> 20}M")
            (folder / "part").rename(folder / "disk")
    return folder / "disk"


def add_modules(tree: Path, debian: tuple[str, ...], ours: list[Path]) -> None:
    release = build.release(product().kernel)
    for module in [*build.kernel_modules(product().kernel, debian), *ours]:
        initramfs.add_module(module, tree / "lib/modules" / release)
    write(tree / "lib/modules" / release,
          {f"modules.{name}": "" for name in ("order", "builtin", "builtin.modinfo")})
    build.output("/sbin/depmod", "-b", tree, release)


@functools.cache
def product() -> build.Product:
    return build.make_product(KERNEL)


class System:
    """The product is installed as by make install. Its files go to the disk at the first boot."""

    def __init__(self, scratch: Path, panel: str) -> None:
        self.product = product()
        self.scratch, self.panel, self.new = scratch, panel, scratch / "early/new"
        # As in config.txt; a test may add parameters between boots.
        self.overlay = panel
        self.clock = datetime.datetime(2026, 6, 1, 12, 1)
        with (scratch / "ram").open("wb") as ram, fresh_disk().open("rb") as disk:
            ram.truncate(1 << 30)
            ram.seek(DISK_AT)
            shutil.copyfileobj(disk, ram)
        self.prepare_early_files()

        build.output("scripts/stage", self.product.tool.parent, self.new, "/usr/local",
                     "/etc/udev/rules.d")
        shutil.rmtree(self.new / "usr/src")
        add_modules(self.new, LATE_MODULES,
                    [path for path in self.product.modules
                     if not re.search("sim|test|kunit", path.name)])
        initramfs.copy(build.ROOT / "examples", self.new / "home/pi/epaper-drm/examples")
        overlay = self.product.overlay(panel)
        initramfs.copy(overlay, self.new / "boot/firmware/overlays" / overlay.name)
        write(self.new, {"boot/firmware/config.txt": "# epaper-drm: begin\n[all]\n"
                         f"dtoverlay=epaper-{panel}\n# epaper-drm: end\n"})

    def prepare_early_files(self) -> None:
        early, userland = self.new.parent, build.userland("base")
        for name in ("bin/busybox", "bin/kmod"):
            initramfs.copy(userland / name, early / name)
        initramfs.add_libraries(build.ARM64, early, list(early.glob("bin/*")))
        initramfs.copy(userland / "lib" / build.ARM64.triplet / build.ARM64.loader,
                       early / "lib" / build.ARM64.loader)
        initramfs.copy(build.ROOT / "tests/rig/system-init", early / "init")
        add_modules(early, EARLY_MODULES, [self.product.tool.with_name("epaper-sim.ko")])

    def device_tree(self) -> Path:
        tree = device_trees.make(self.scratch, self.product, self.overlay)
        build.output("fdtput", "-pts", tree, "/disk", "compatible", "pmem-region")
        build.output("fdtput", "-tx", tree, "/disk", "reg", 0, f"{RAM_BASE + DISK_AT:x}", 0,
                     f"{DISK_SIZE:x}")
        return tree

    def boot(self, job: str = "", files: dict[str, str | bytes] | None = None,
             hours_off: float = 1) -> machine.Run:
        """Runs the shell script `job` as root, until something reboots or cuts the power.

        Each look at the glass gives two files.
        """
        self.clock += datetime.timedelta(hours=hours_off)
        write(self.new, {"job": job, **(files or {})})
        initramfs.pack(self.new.parent, self.scratch / "early.cpio")
        shutil.rmtree(self.new)
        status = subprocess.run([
            "timeout", "--foreground", "1200", *build.ARM64.qemu.split(), *build.QEMU_FLAGS,
            *machine.COUNTED_TIME, "-M", "virt,memory-backend=ram", "-object",
            f"memory-backend-file,id=ram,size=1G,share=on,mem-path={self.scratch}/ram",
            "-rtc", f"base={self.clock.isoformat()},clock=vm",
            "-serial", f"file:{self.scratch}/console", "-dtb", self.device_tree(),
            "-kernel", self.product.kernel / build.ARM64.image,
            "-initrd", self.scratch / "early.cpio",
            "-append", f"console=ttyAMA0 loglevel=5 panic=-1 mem={DISK_AT >> 20}M apparmor=0 "
                       "vt.global_cursor_default=0 systemd.show_status=0 ro norandmaps "
                       f"initcall_blacklist={','.join(SKIPPED)} glass={self.panel}",
        ], stdin=subprocess.DEVNULL, check=False).returncode
        console = (self.scratch / "console").read_text(errors="replace")
        run = machine.Run(re.sub(r"@@ file .*\n", "", console), {
            name: gzip.decompress(base64.b64decode(data))
            for name, data in re.findall(r"(?m)@@ file (\S+) (\S+)$", console)})
        if status:
            run.console += f"\nBUG: QEMU ended with status {status}; 124 is a hang\n"
        if "end.glass" in run.files:
            write(self.new.parent, {"glass": run.files["end.glass"]})
        return run
