# SPDX-License-Identifier: GPL-2.0-only
"""make bench: prints each figure beside its target."""

import json
import os
import re
import sys

from . import build, machine, picture_bench


def report(name: str, value: float, unit: str, limit: float | None) -> None:
    target = "" if limit is None else \
        f"at most {limit:.1f}: {'met' if value <= limit else 'MISSED'}"
    print(f"{name:60} {value:10.2f} {unit:12} {target}".rstrip(), flush=True)


def measure_driver(parts: list[str]) -> None:
    run = machine.boot(build.make_product("plain"), "guest.bench", *parts)
    for line in re.findall(r"(?m)^@@ figure (.*)$", run.console):
        report(*json.loads(line))
    if run.trouble() or "@@ done" not in run.console:
        sys.exit(f"{run.console[-3000:]}\nerror: the benchmark did not finish")


def main() -> None:
    parts = os.environ.get("ONLY", "").split()
    if parts != ["pictures"]:
        measure_driver([part for part in parts if part != "pictures"])
    if not parts or "pictures" in parts:
        for figure in picture_bench.figures():
            report(*figure)


if __name__ == "__main__":
    main()
