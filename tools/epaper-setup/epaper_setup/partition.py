# SPDX-License-Identifier: GPL-2.0-only
"""Finding the boot partition, and writing to it."""

import errno
import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from . import Problem

# On a Pi 5, for the whole path of an overlay.
LONGEST_PATH = 63
PI_FILE, U_BOOT_FILES = "config.txt", ("armbianEnv.txt", "dietpiEnv.txt")


def find(folder: Path | None, is_pi: bool) -> Path | None:
    """The boot file. Newer Pi systems leave a notice in /boot/config.txt, so /boot goes last."""
    names = (PI_FILE, *U_BOOT_FILES) if is_pi else (*U_BOOT_FILES, PI_FILE)
    folders = [folder] if folder else [Path("/boot/firmware"), Path("/boot")]
    return next((each / name for each in folders for name in names if (each / name).is_file()),
                None)


def root_of(boot: Path) -> Path | None:
    """The root file system, if the boot partition is mounted in its usual place on it."""
    boot = boot.absolute()
    return next((folder.parent for folder in (boot, boot.parent) if folder.name == "boot"), None)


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
            "off (on a Pi: raspi-config, Performance Options), reboot, and install again"]


@contextmanager
def taking_turns(boot: Path) -> Iterator[None]:
    """Locks the folder itself, so that no lock file is needed on a partition that may be full."""
    folder = os.open(boot, os.O_RDONLY | os.O_DIRECTORY)
    try:
        fcntl.flock(folder, fcntl.LOCK_EX)
        yield
    finally:
        os.close(folder)


def fill(path: Path, data: bytes, mode: str = "wb") -> None:
    with path.open(mode) as file:
        file.write(data)
        file.truncate()
        os.fsync(file.fileno())


def write(files: dict[Path, bytes]) -> bool:
    """Writes all the files or none, and says whether any has changed.

    A power cut leaves each one old or new, never a part.
    """
    scratches: dict[Path, Path] = {}
    new_folders: list[Path] = []
    try:
        for name, data in files.items():
            path = name.resolve()
            if path.exists() and path.read_bytes() == data:
                continue
            new_folders[:0] = [folder for folder in path.parents if not folder.exists()]
            path.parent.mkdir(parents=True, exist_ok=True)
            scratch = scratches[path] = path.with_name(f"{path.name}.epaper-new")
            fill(scratch, data)
            if path.exists() and path.stat().st_mode != scratch.stat().st_mode:
                scratch.chmod(path.stat().st_mode)
        for name, scratch in scratches.items():
            scratch.replace(name)
    except BaseException as error:
        for made in [*scratches.values(), *new_folders]:
            with suppress(OSError):
                (os.rmdir if made in new_folders else os.unlink)(made)
        if isinstance(error, OSError):
            raise OSError(error.errno, error.strerror, str(name)) from None
        raise
    return bool(scratches)


def shorten(path: Path, data: bytes) -> None:
    """Works on a full partition too, where the only room is that of the file itself."""
    try:
        write({path: data})
    except OSError as error:
        if error.errno != errno.ENOSPC or len(data) > path.stat().st_size + 1:
            raise
        fill(path, data, "r+b")
