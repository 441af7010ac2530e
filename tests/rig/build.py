# SPDX-License-Identifier: GPL-2.0-only
"""Builds what goes into the machine: kernel, userland, modules, overlays and the tool."""

import contextlib
import fcntl
import functools
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / (os.environ.get("BUILD") or "build")

# The kernel that tests/guest runs on. KERNEL=plain has no checkers, and is several times as quick.
TEST_KERNEL = os.environ.get("KERNEL") or "debug"

# The calling make's variables describe its own build, not these.
ENV = {name: value for name, value in os.environ.items()
       if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD")}

QEMU_FLAGS = ["-m", "1024", "-nodefaults", "-display", "none", "-no-reboot",
              *os.environ.get("QEMU_FLAGS", "").split()]


@dataclass(frozen=True)
class Arch:
    """An architecture, as Debian, the kernel, the compiler and QEMU call it."""

    name: str
    kbuild: str
    triplet: str
    loader: str
    image: str
    qemu: str


ARM64 = Arch("arm64", "arm64", "aarch64-linux-gnu", "ld-linux-aarch64.so.1",
             "arch/arm64/boot/Image", "qemu-system-aarch64 -cpu cortex-a53")
ARMHF = Arch("armhf", "arm", "arm-linux-gnueabihf", "ld-linux-armhf.so.3",
             "arch/arm/boot/zImage", "qemu-system-arm -cpu cortex-a7")


def output(*command: object, env: dict[str, str] | None = None) -> str:
    """Runs a command whose errors speak for themselves, and returns what it printed."""
    result = subprocess.run([str(word) for word in command], cwd=ROOT, env=env or ENV,
                            stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        sys.exit(f"{result.stdout}error: {command[0]} failed")
    return result.stdout.strip()


def arch_of(flavour: str) -> Arch:
    return ARMHF if flavour == "debian-armhf" else ARM64


@functools.cache
def kernel(flavour: str) -> Path:
    """We build plain, debug and newest; debian-arm64, -arm64-16k and -armhf are packaged."""
    if flavour.startswith("debian-"):
        return Path(output("tests/rig/debian-kernel", flavour.removeprefix("debian-")))
    if flavour == "newest":
        return Path(output("tests/rig/kernel", "plain",
                           env={**ENV, "KSRC": output("tests/rig/kernel-source", "newest")}))
    return Path(output("tests/rig/kernel", flavour))


def headers(flavour: str) -> Path:
    return kernel(flavour) / "headers" if flavour.startswith("debian-") else kernel(flavour)


@functools.cache
def kernel_modules(tree: Path, names: tuple[str, ...]) -> set[Path]:
    """All of a kernel that we built; of Debian's, these modules and what they depend on."""
    if (tree / "modules.order").exists():
        return {(tree / name).with_suffix(".ko")
                for name in (tree / "modules.order").read_text().split()}
    files = {path.name.split(".")[0].replace("-", "_"): path
             for path in tree.glob("files/lib/modules/*/kernel/**/*.ko*")}
    found, wanted = set(), list(names)
    while wanted:
        # A module that is not there is built in, or left out of this kernel.
        if path := files.pop(wanted.pop().replace("-", "_"), None):
            found.add(path)
            wanted += output("/sbin/modinfo", "-F", "depends", path).split(",")
    return found


def release(tree: Path) -> str:
    """What uname -r says."""
    return (tree / "include/generated/utsrelease.h").read_text().split('"')[1]


@functools.cache
def userland(kind: str, arch: Arch = ARM64) -> Path:
    return Path(output("tests/rig/userland", kind, arch.name))


def tool_variables(arch: Arch = ARM64) -> list[str]:
    """Make variables that build epaperctl against the machine's userland."""
    root = userland("base", arch)
    libraries = f"{root}/usr/lib/{arch.triplet}"
    return [
        f"CROSS_COMPILE={arch.triplet}-",
        f"CPPFLAGS=--sysroot={root}",
        f"LDFLAGS=-Wl,-rpath-link,{libraries}:{root}/lib/{arch.triplet}",
        # The userland's libm.so is an absolute link, which leads out of it.
        "LDLIBS=-l:libm.so.6",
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
    programs: Arch = ARM64

    @property
    def machine(self) -> Arch:
        """A 64-bit kernel may run 32-bit programs."""
        if not (self.kernel / ARM64.image).exists():
            return ARMHF
        # The Pi 5's processor: the Cortex-A53 has no 16K pages.
        large_pages = self.has("ARM64_16K_PAGES")
        return replace(ARM64, qemu="qemu-system-aarch64 -cpu cortex-a76") if large_pages else ARM64

    def overlay(self, panel: str) -> Path:
        return self.overlays / f"epaper-{panel}.dtbo"

    def has(self, option: str) -> bool:
        """Whether the kernel was built with it."""
        return f"\nCONFIG_{option}=y" in (self.kernel / ".config").read_text()


def product_directory(flavour: str) -> Path:
    return BUILD / kernel(flavour).name


def built(flavour: str = TEST_KERNEL) -> Product:
    """What make_product() made."""
    directory = product_directory(flavour)
    return Product(kernel(flavour), sorted(directory.glob("*.ko")), directory / "overlays",
                   directory / "epaperctl", arch_of(flavour))


def make_product(flavour: str, targets: str = "all examples") -> Product:
    """Builds through the same make targets as a user, plus the simulator and KUnit suites."""
    arch, directory = arch_of(flavour), product_directory(flavour)
    variables = tool_variables(arch)
    print(f"Building the modules, overlays and epaperctl for Linux {release(kernel(flavour))}",
          file=sys.stderr)
    with alone_in(directory):
        output("make", "-s", f"-j{os.cpu_count()}", *targets.split(), f"BUILD={directory}",
               f"KDIR={headers(flavour)}", f"ARCH={arch.kbuild}", "EPAPER_TESTS=m", *variables,
               # Debian's kernels ask for debugging information, which only costs time here.
               "CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=", "KCFLAGS=-g0")
    return built(flavour)


@contextlib.contextmanager
def alone_in(directory: Path) -> Iterator[None]:
    """Test modules that run side by side may want the same thing built."""
    directory.mkdir(parents=True, exist_ok=True)
    with (directory / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@functools.cache
def simulator(flavour: str) -> Product:
    """For a kernel whose other modules come from DKMS."""
    return make_product(flavour, "modules EPAPER_DRIVERS=")


@functools.cache
def host_tool() -> Path:
    """epaperctl for this machine."""
    with alone_in(BUILD / "host"):
        output("make", "-s", f"-j{os.cpu_count()}", "tools", f"BUILD={BUILD}/host")
    return BUILD / "host/epaperctl"
