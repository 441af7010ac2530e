# SPDX-License-Identifier: GPL-2.0-only
"""The figures of epaperctl's pictures, which are measured on this machine."""

import subprocess
import time
from collections.abc import Callable, Iterator

from PIL import Image

from . import build, fidelity, large_files

# A name, a value, its unit, and the most that it should be.
Figure = tuple[str, float, str, float | None]


def command(kind: str, *options: str) -> list[str]:
    return [str(build.host_tool()), "preview", *options, str(large_files.path(kind)), "/dev/null"]


def least_ms(action: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        action()
        return 1000 * (time.perf_counter() - start)

    return min(once() for _ in range(7))


def with_pillow() -> None:
    with Image.open(large_files.path("12 MP JPEG")) as photograph:
        fidelity.quantize(photograph.resize((640, 480)), fidelity.PURE[:6],
                          Image.Dither.FLOYDSTEINBERG)


def figures() -> Iterator[Figure]:
    for glass in fidelity.GLASSES:
        for adapted, name in ((False, glass), (True, "  scaled to the glass's white")):
            ours, theirs = fidelity.side_by_side(glass, adapted)
            yield f"{name}: Pimoroni", theirs, "CIE76", None
            yield f"{name}: epaperctl", ours, "CIE76", 0.7 * theirs

    line = command("12 MP JPEG", "--panel", "waveshare-7in3e")
    pillow = least_ms(with_pillow)
    yield "12 MP JPEG to 800x480 in six inks: Pillow", pillow, "ms", None
    yield "  epaperctl, with its start and its PNG", \
        least_ms(lambda: subprocess.run(line, check=True)), "ms", pillow

    for kind in (kind for kind in large_files.KINDS if kind.startswith("48")):
        for size in ("800x480", "1872x1404"):
            kibibytes = subprocess.run(["time", "-f", "%M", *command(kind, "--size", size)],
                                       stderr=subprocess.PIPE, check=True).stderr
            yield f"peak memory, {kind} to {size}", int(kibibytes) / 1024, "MiB", \
                None if "progressive" in kind else 100
