# SPDX-License-Identifier: GPL-2.0-only
"""make bench: prints each figure beside its target."""

import json
import os
import re
import sys

from . import build, machine


def main() -> None:
    run = machine.boot(build.make_product("plain"), "guest.bench",
                       *os.environ.get("ONLY", "").split())
    for line in re.findall(r"(?m)^@@ figure (.*)$", run.console):
        name, value, unit, limit = json.loads(line)
        target = "" if limit is None else \
            f"at most {limit:.1f}: {'met' if value <= limit else 'MISSED'}"
        print(f"{name:60} {value:10.2f} {unit:12} {target}".rstrip())
    if run.trouble() or "@@ done" not in run.console:
        sys.exit(f"{run.console[-3000:]}\nerror: the benchmark did not finish")


if __name__ == "__main__":
    main()
