# SPDX-License-Identifier: GPL-2.0-only
"""Boots the machine, runs one Python module in it, and collects what it says."""

import base64
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from . import build, initramfs, tree

# One nanosecond an instruction and no idle time: hours pass in seconds, and a
# duration does not depend on the host's load.
COUNTED_TIME = ["-icount", "shift=0,sleep=off"]

KERNEL_TROUBLE = re.compile(
    r"WARNING:(?! memory leak will occur if overlay removed)|BUG:|Oops|Call trace:|"
    r"Kernel panic|INFO: (task|possible|trying)|UBSAN|unreferenced object")


@dataclass
class Run:
    """What one boot left behind."""

    console: str
    files: dict[str, bytes] = field(default_factory=dict)

    def trouble(self) -> str:
        """The kernel's first warning and what follows it, or nothing."""
        match = KERNEL_TROUBLE.search(self.console)
        return self.console[match.start():][:6000] if match else ""


def boot(product: build.Product, *job: str, panel: str | None = None,
         spares: Sequence[str] = (), files: dict[str, Path] | None = None,
         share: Path | None = None, modules: tuple[str, ...] = (), options: str = "",
         limit_s: int = 1500) -> Run:
    """Runs `python3 -m JOB...`. With a share, which is mounted over 9p, time is real.

    `panel` and `spares` are as in tree.make(). `modules` names more modules of Debian's kernel.
    """
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        initramfs.make(scratch / "root.cpio", product, files or {}, modules)
        arch = product.machine
        command = [
            "timeout", "--foreground", str(limit_s), *arch.qemu.split(), *build.QEMU_FLAGS,
            "-M", "virt", "-serial", f"file:{scratch}/console",
            "-kernel", str(product.kernel / arch.image),
            "-initrd", str(scratch / "root.cpio"),
            "-dtb", str(tree.make(scratch, product, panel, spares)),
            # The memory above mem= is another display's framebuffer. A hidden
            # cursor has no timer, so idle hours pass quickly.
            "-append", f"console=ttyAMA0 loglevel=5 panic=-1 mem=1000M log_buf_len=4M "
                       f"vt.global_cursor_default=0 kunit.enable=1 kunit.autorun=1 {options} "
                       f"job={','.join(job)}",
        ]
        if share:
            command += ["-fsdev", f"local,id=share,path={str(share).replace(',', ',,')},"
                                  "security_model=none,readonly=on",
                        "-device", "virtio-9p-device,fsdev=share,mount_tag=share"]
        else:
            command += COUNTED_TIME
        status = subprocess.run(command, stdin=subprocess.DEVNULL, check=False).returncode
        console = (scratch / "console").read_text(errors="replace")

    # The kernel's messages do not wait for the end of a line.
    moved = 1
    while moved:
        console, moved = re.subn(r"(?m)^(@@ file [^[\n]*)(\[ *\d+\.\d+\] .*\n)", r"\2\1", console)
    run = Run(re.sub(r"(?m)^@@ file .*\n", "", console))
    for file_name, data in re.findall(r"(?m)^@@ file (\S+) (\S*)$", console):
        run.files[file_name] = run.files.get(file_name, b"") + base64.b64decode(data)
    if status:
        run.console += f"\nBUG: QEMU ended with status {status}; 124 is a hang\n"
    return run
