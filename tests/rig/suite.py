# SPDX-License-Identifier: GPL-2.0-only
"""make test: runs each test module, on the host or in a boot of its own, and counts."""

import os
import re
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import build, machine, traces

RESULTS = build.BUILD / "test"
VERDICT = re.compile(r"(?ms)^@@ (passed|failed|skipped) (\S+)(.*?)^@@ end$")

# No allocation of the console or of the checkers is to fail: the console hangs on that.
BOOT_OPTIONS = {"guest.test_leaks": "kmemleak=on fbcon=map:9 "
                                    "slab_debug=A;-,kmemleak_*,debug_objects_cache",
                "guest.test_fbdev_pages": "drm_kms_helper.drm_fbdev_overalloc=200 "
                                          "video=SPI-1:250x122-16"}

# For make test-kernels. With it, a slow machine would need more than an hour for .ci/run.
ON_REQUEST = "host.test_debian"

# Started first, so that the cores finish together.
LONGEST = ["guest.test_live", "host.test_power_off", "guest.test_desktops", "host.test_install",
           "guest.test_desktop_boot", "guest.test_programs", "guest.test_leaks",
           "guest.test_scheduling", "guest.test_panels", "guest.test_lifecycle",
           "guest.test_device_tree", "guest.test_tool", "host.test_vendor", "host.test_gxepd2",
           "guest.test_split", "guest.test_transfers", "guest.test_faults", "guest.test_settings"]


def modules() -> list[str]:
    """The usual test modules, or those whose names contain a word of ONLY."""
    names = [f"{path.parent.name}.{path.stem}"
             for path in sorted(build.ROOT.glob("tests/*/test_*.py"))]
    words = os.environ.get("ONLY", "").split()
    chosen = [name for name in names
              if (any(word in name for word in words) if words else name != ON_REQUEST)]
    if not chosen:
        sys.exit(f"error: ONLY matches none of {' '.join(names)}")
    return sorted(chosen, key=lambda name: (LONGEST + [name]).index(name))


def run_in_guest(module: str, product: build.Product) -> machine.Run:
    files = {"/examples": build.ROOT / "examples",
             "/usr/bin/damage-clips": product.tool.with_name("damage-clips"),
             "/etc/udev/rules.d/72-epaper.rules": build.ROOT / "packaging/72-epaper.rules"}
    share = build.userland("desktop") if "desktop" in module else None
    return machine.boot(product, "common.report", module, *os.environ.get("CASES", "").split(),
                        files=files, share=share,
                        options=BOOT_OPTIONS.get(module, ""))


def run_on_host(module: str) -> machine.Run:
    result = subprocess.run([sys.executable, "-m", "common.report", module,
                             *os.environ.get("CASES", "").split()], check=False,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return machine.Run(result.stdout)


def run_module(module: str, product: build.Product) -> Counter[str]:
    start = time.monotonic()
    in_guest = module.startswith("guest.")
    run = run_in_guest(module, product) if in_guest else run_on_host(module)
    log = RESULTS / f"{module}.log"
    log.write_text(run.console)
    for name, data in run.files.items():
        (RESULTS / Path(name).name).write_bytes(data)

    verdicts = VERDICT.findall(run.console)
    if in_guest and run.trouble():
        verdicts.append(("failed", f"{module}:kernel", "\n" + run.trouble()))
    if "\n@@ done" not in run.console or not verdicts:
        verdicts.append(("failed", f"{module}:incomplete", "\n" + run.console[-3000:]))

    counts = Counter(verdict for verdict, _, _ in verdicts)
    lines = [f"{verdict.upper()} {name}{details.rstrip()}"
             for verdict, name, details in verdicts if verdict == "failed"]
    lines += {f"SKIPPED in {module}: {details.strip()}"
              for verdict, _, details in verdicts if verdict == "skipped"}
    lines.append(f"{module}: {counts['passed']} ok, {counts['failed']} not ok, "
                 f"{time.monotonic() - start:.0f} s")
    print("\n".join(lines), flush=True)
    return counts


def main() -> None:
    traces.recordings()
    chosen = modules()
    product = build.make_product("debug")
    RESULTS.mkdir(parents=True, exist_ok=True)
    print(f"Running {len(chosen)} test modules; logs and PNGs go to {os.path.relpath(RESULTS)}",
          flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        total = sum(pool.map(lambda module: run_module(module, product), chosen), Counter[str]())
    if total["skipped"]:
        print(f"{total['skipped']} skipped")
    print(f"{total['passed']} passed, {total['failed']} failed")
    sys.exit(bool(total["failed"]))


if __name__ == "__main__":
    main()
