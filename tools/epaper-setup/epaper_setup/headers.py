# SPDX-License-Identifier: GPL-2.0-only
"""How to get the headers of a kernel. As a program, it is scripts/check-kernel's helper."""

import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from . import boards, firmware


def programs_are_32_bit() -> bool:
    with suppress(OSError, subprocess.CalledProcessError):
        return subprocess.check_output(["dpkg", "--print-architecture"]).strip() == b"armhf"
    return sys.maxsize < 2 ** 32


def advice(release: str, board: str, is_32_bit: bool, installed: list[str]) -> str:
    """Installed has the release of each kernel that is there."""
    if is_32_bit and re.search(r"-(v8|2712)", release):
        why = "this 32-bit system runs a 64-bit kernel, for which it cannot build modules"
        model = (firmware.model_filters(board) or ["pi5" if "2712" in release else "pi4"])[0]
        # A Pi 5 has no 32-bit kernel, and from Trixie on neither has a Pi 4.
        flavour = {"pi5": "", "pi4": "v7l"}.get(model, "v7")
        if flavour and any(re.search(rf"-{flavour}\+?$", each) for each in installed):
            return (f"{why}; add arm_64bit=0 under [all] in config.txt, reboot, and run "
                    f"'sudo apt install linux-headers-rpi-{flavour}'")
        return f"{why}, and has no 32-bit kernel for this board; use the 64-bit Raspberry Pi OS"
    if armbian := re.search(r"-((current|edge|legacy|vendor)-[\w-]+)$", release):
        return (f"run 'sudo apt install linux-headers-{armbian[1]}'; if that brings a later "
                "version than the kernel's, run 'sudo apt full-upgrade' and reboot")
    return f"run 'sudo apt install linux-headers-{release}'"


def advice_here(release: str) -> str:
    return advice(release, boards.running(), programs_are_32_bit(),
                  [path.name for path in Path("/lib/modules").glob("*")])


if __name__ == "__main__":
    print(advice_here(sys.argv[1]))
