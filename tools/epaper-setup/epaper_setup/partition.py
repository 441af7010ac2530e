# SPDX-License-Identifier: GPL-2.0-only
"""Finding the boot partition, and writing to it."""

import os
from pathlib import Path

from . import Problem

# On a Pi 5, for the whole path of an overlay.
LONGEST_PATH = 63


def find() -> Path:
    """Newer systems leave a notice in /boot/config.txt, so the newer place goes first."""
    for folder in (Path("/boot/firmware"), Path("/boot")):
        if (folder / "config.txt").is_file():
            return folder
    raise Problem("there is no config.txt in /boot/firmware or /boot; name its folder with --boot, "
                  "or on other boards put the panel in the device tree")


def running_model() -> str:
    path = Path("/sys/firmware/devicetree/base/model")
    return path.read_text().rstrip("\0") if path.exists() else ""


def check_writable(boot: Path) -> None:
    if os.statvfs(boot).f_flag & os.ST_RDONLY:
        raise Problem(f"{boot} is read-only; make it writable with "
                      f"'sudo mount -o remount,rw {boot}', and try again")


def forgetful_root() -> list[str]:
    """A warning, or none."""
    mounts = [line.split() for line in Path("/proc/mounts").read_text(errors="replace").split("\n")]
    if [fields[2] for fields in mounts if fields[1:2] == ["/"]][-1:] != ["overlay"]:
        return []
    return ["the root file system is an overlay, which forgets the install at reboot; switch that "
            "off (raspi-config, Performance Options), reboot, and install again"]


def replace(path: Path, data: bytes) -> None:
    """A power cut leaves the old file or the new one, never a part."""
    if path.exists() and path.read_bytes() == data:
        return
    path = path.resolve()
    scratch = path.with_name(f"{path.name}.new")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with scratch.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists() and path.stat().st_mode != scratch.stat().st_mode:
            scratch.chmod(path.stat().st_mode)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)
