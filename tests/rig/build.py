# SPDX-License-Identifier: GPL-2.0-only
"""Builds what goes into the machine: kernel, userland, modules, overlays and the tool."""

import functools
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / (os.environ.get("BUILD") or "build")
CROSS = "aarch64-linux-gnu-"

# The calling make's variables describe its own build, not these.
ENV = {name: value for name, value in os.environ.items()
       if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD")}


def output(*command: object, env: dict[str, str] | None = None) -> str:
    """Runs a command whose errors speak for themselves, and returns what it printed."""
    result = subprocess.run([str(word) for word in command], cwd=ROOT, env=env or ENV,
                            stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        sys.exit(f"{result.stdout}error: {command[0]} failed")
    return result.stdout.strip()


@functools.cache
def kernel(flavour: str) -> Path:
    return Path(output("tests/rig/kernel", flavour))


@functools.cache
def userland(kind: str) -> Path:
    return Path(output("tests/rig/userland", kind))


def tool_variables() -> list[str]:
    """Make variables that build epaperctl against the arm64 userland."""
    root = userland("base")
    libraries = f"{root}/usr/lib/aarch64-linux-gnu"
    return [
        f"CROSS_COMPILE={CROSS}",
        f"CPPFLAGS=--sysroot={root}",
        f"LDFLAGS=-Wl,-rpath-link,{libraries}:{root}/lib/aarch64-linux-gnu",
        f"PKG_CONFIG=PKG_CONFIG_SYSROOT_DIR={root} "
        f"PKG_CONFIG_LIBDIR={libraries}/pkgconfig:{root}/usr/share/pkgconfig pkg-config",
    ]


@dataclass(frozen=True)
class Product:
    """The files under test, and the kernel that they were built for."""

    kernel: Path
    modules: list[Path]
    overlays: Path
    tool: Path


def product_directory(flavour: str) -> Path:
    return BUILD / kernel(flavour).name


def built(flavour: str) -> Product:
    """What make_product() made."""
    directory = product_directory(flavour)
    return Product(kernel(flavour), sorted(directory.glob("*.ko")), directory / "overlays",
                   directory / "epaperctl")


def make_product(flavour: str) -> Product:
    """Builds through the same make targets as a user, plus the simulator and KUnit suites."""
    directory, variables = product_directory(flavour), tool_variables()
    print("Building the modules, overlays and epaperctl", file=sys.stderr)
    output("make", "-s", f"-j{os.cpu_count()}", "all", "examples", f"BUILD={directory}",
           f"KDIR={kernel(flavour)}", "ARCH=arm64", "EPAPER_TESTS=m", *variables)
    return built(flavour)
