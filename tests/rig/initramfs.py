# SPDX-License-Identifier: GPL-2.0-only
"""The machine's root file system. All of it is in RAM: guest time leaps while a disk waits."""

import compileall
import fcntl
import hashlib
import lzma
import py_compile
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable
from pathlib import Path

from . import build

PYTHON = f"python3.{sys.version_info.minor}"
PROGRAMS = ["bin/busybox", "bin/kmod", f"usr/bin/{PYTHON}", "usr/bin/fdtput", "usr/bin/fdtget",
            "usr/bin/modetest"]
# The machine's programs load them as udev would.
MODULES = ("drm_shmem_helper", "drm_kms_helper", "drm_mipi_dbi", "fixed")
UNCHECKED = py_compile.PycInvalidationMode.UNCHECKED_HASH


def pack(tree: Path, archive: Path) -> None:
    names = "\0".join(str(path.relative_to(tree)) for path in sorted(tree.rglob("*")))
    with archive.open("wb") as file:
        subprocess.run(["cpio", "--quiet", "-0oH", "newc", "-R", "0:0"], cwd=tree,
                       input=names.encode(), stdout=file, check=True)


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, dirs_exist_ok=True)
    else:
        shutil.copy(source, target)


def add_module(module: Path, folder: Path) -> None:
    """Debian's own are unpacked here, and lose the signature and BTF that are slow to check."""
    target, data = folder / module.name.removesuffix(".xz"), module.read_bytes()
    folder.mkdir(parents=True, exist_ok=True)
    target.write_bytes(lzma.decompress(data) if module.suffix == ".xz" else data)
    if re.search("debian-kernel-arm64[^/]*/files/", str(module)):
        build.output(f"{build.ARM64.triplet}-strip", "-g", "-R", ".BTF", target)


def add_libraries(arch: build.Arch, tree: Path, programs: Iterable[Path]) -> None:
    """Copies every shared library that the programs need, directly or not."""
    for program in programs:
        dynamic = build.output(f"{arch.triplet}-readelf", "-d", program)
        for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
            target = tree / "usr/lib" / arch.triplet / name
            if not target.exists():
                found = [build.userland("base", arch) / folder / arch.triplet / name
                         for folder in ("usr/lib", "lib")]
                copy(next(path for path in found if path.exists()), target)
                add_libraries(arch, tree, [target])


def add_python(userland: Path, tree: Path) -> None:
    """Compiled here, since compiling under emulation would take most of each boot."""
    library = userland / "usr/lib" / PYTHON
    with zipfile.PyZipFile(f"{tree}/usr/lib/{PYTHON.replace('.', '')}.zip", "w") as archive:
        for path in library.iterdir():
            if (path.suffix == ".py" and not path.is_symlink()) or path.name in (
                    "collections", "concurrent", "ctypes", "encodings", "importlib", "json",
                    "logging", "re", "unittest", "urllib"):
                archive.writepy(str(path))
    for module in library.glob("lib-dynload/*.so"):
        if not re.match("_(ssl|sqlite|curses|dbm|test|codecs|hashlib|crypt)|nis|readline",
                        module.name):
            copy(module, tree / module.relative_to(userland))
    copy(library / "os.py", tree / "usr/lib" / PYTHON / "os.py")
    packages = tree / "usr/lib/python3/dist-packages"
    for pattern in ("PIL", "libfdt.py", "_libfdt*.so"):
        [path] = (userland / packages.relative_to(tree)).glob(pattern)
        copy(path, packages / path.name)
    compileall.compile_dir(packages, quiet=1, invalidation_mode=UNCHECKED)


def fill_base(arch: build.Arch, tree: Path) -> None:
    userland, libraries = build.userland("base", arch), f"usr/lib/{arch.triplet}"
    for program in PROGRAMS:
        copy(userland / program, tree / program)
    (tree / "usr/bin/python3").symlink_to(PYTHON)
    copy(userland / "lib" / arch.triplet / arch.loader, tree / "lib" / arch.loader)
    # For epaperctl.
    for library in ("libdrm.so.2", "libgdk_pixbuf-2.0.so.0", "liblcms2.so.2", "libexif.so.12",
                    "libpangocairo-1.0.so.0"):
        copy(userland / libraries / library, tree / libraries / library)
    for name in ("usr/share/mime/mime.cache", "etc/fonts/fonts.conf",
                 "usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"):
        copy(userland / name, tree / name)
    add_python(userland, tree)
    add_libraries(arch, tree, [*(tree / program for program in PROGRAMS),
                               *tree.rglob("*.so"), *(tree / libraries).glob("*.so.*")])


def base(arch: build.Arch) -> Path:
    """The part that comes from Debian, cached beside the userland."""
    userland = build.userland("base", arch)
    recipe = hashlib.sha256(Path(__file__).read_bytes()).hexdigest()[:10]
    archive = userland.with_name(f"{userland.name}-{recipe}.cpio")
    with open(f"{archive}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not archive.exists():
            with tempfile.TemporaryDirectory() as scratch:
                fill_base(arch, Path(scratch))
                pack(Path(scratch), archive.with_suffix(".part"))
            archive.with_suffix(".part").rename(archive)
    return archive


def make(archive: Path, product: build.Product, files: dict[str, Path],
         modules: tuple[str, ...] = ()) -> None:
    """Writes the base, the product, the guest's scripts and the given files."""
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        release = build.release(product.kernel)
        for module in [*build.kernel_modules(product.kernel, MODULES + modules), *product.modules]:
            add_module(module, tree / "lib/modules" / release)
        for name in ("modules.order", "modules.builtin", "modules.builtin.modinfo"):
            (tree / "lib/modules" / release / name).touch()
        build.output("/sbin/depmod", "-b", tree, release)

        copy(product.overlays, tree / "boot/firmware/overlays")
        copy(product.tool, tree / "usr/bin/epaperctl")
        copy(build.ROOT / "tests/rig/init", tree / "init")
        copy(build.ROOT / "drivers/catalogue.tsv", tree / "tests/catalogue.tsv")
        copy(build.ROOT / "tests/stored", tree / "tests/stored")
        build.output("scripts/stage", "--scripts", tree, "/usr")
        for package in ("tests/common", "tests/guest", "tests/quick"):
            copy(build.ROOT / package, tree / package)
        compileall.compile_dir(tree, quiet=1, stripdir=str(tree), prependdir="/",
                               invalidation_mode=UNCHECKED)
        for name, source in files.items():
            copy(source, tree / name.lstrip("/"))
        pack(tree, archive)
    archive.write_bytes(base(product.programs).read_bytes() + archive.read_bytes())
