# SPDX-License-Identifier: GPL-2.0-only
"""The figures of epaperctl's pictures, on this machine and in the emulated one."""

import json
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from PIL import Image

from . import build, dashboards, fidelity, large_files, legibility, machine

# A name, a value, its unit, and the most that it should be.
Figure = tuple[str, float, str, float | None]


def command(kind: str, *options: str) -> list[str]:
    return [str(build.host_tool()), "preview", *options, str(large_files.path(kind)), "/dev/null"]


def processor_s() -> float:
    """Of this program and its children. Unlike the clock, it hardly feels other programs."""
    used = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(each.ru_utime + each.ru_stime for each in used)


def least_ms(action: Callable[[], object]) -> float:
    def once() -> float:
        start = processor_s()
        action()
        return 1000 * (processor_s() - start)

    return min(once() for _ in range(7))


def with_pillow() -> None:
    with Image.open(large_files.path("12 MP JPEG")) as photograph:
        fidelity.quantize(photograph.resize((640, 480)), fidelity.PURE[:6],
                          Image.Dither.FLOYDSTEINBERG)


def write_pairs(root: Path) -> None:
    """For each kind of picture, a folder with one picture and the next."""
    photographs = fidelity.photographs()
    pages = [dashboards.dashboard(dashboards.LIGHT, photographs["chelsea"], first)
             for first in ("09:00", "10:15")]
    inked = fidelity.preview(pages[0])
    marked = inked.copy()
    marked.paste("black", (424, 24, 432, 40))
    pairs = {"in inks, RGB PNG": [inked, marked],
             "in inks, 1-bit PNG": [inked.convert("1"), marked.convert("1")],
             "dashboard, PNG": pages,
             "photograph, JPEG": [photographs[name].resize(dashboards.SIZE)
                                  for name in ("coffee", "china")]}
    for name, pair in pairs.items():
        (root / name).mkdir()
        for index, picture in enumerate(pair):
            picture.save(root / name / str(index), name.split()[-1], quality=90)


def command_to_waveform() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as scratch:
        write_pairs(Path(scratch))
        run = machine.boot(build.make_product("plain"), "guest.bench_show",
                           files={"/pictures": Path(scratch)})
    if run.trouble() or "@@ done" not in run.console:
        sys.exit(f"{run.console[-3000:]}\nerror: the benchmark did not finish")
    for line in re.findall(r"(?m)^@@ figure (.*)$", run.console):
        name, value, unit = json.loads(line)
        yield name, value, unit, 100 if "in inks" in name else None


def text_scores() -> Iterator[Figure]:
    for least, most in ((16, 200), (12, 15)):
        scores = [score for glass in legibility.GLASSES
                  for score in legibility.scores(glass, least, most, 100).values()]
        yield f"text of {least} to {most} pixels, worst of {len(scores)}", \
            100 * min(scores), "% correlation", None


def figures() -> Iterator[Figure]:
    yield from command_to_waveform()
    yield from text_scores()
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
