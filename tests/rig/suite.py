# SPDX-License-Identifier: GPL-2.0-only
"""Runs the tests, each module or part on the host or in a boot of its own, and counts.

Usage: python3 -m rig.suite quick|full|kernels
"""

import os
import re
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from quick import parts

from . import build, machine, traces

RESULTS = build.BUILD / "test"
VERDICT = re.compile(r"(?ms)^@@ (passed|failed|skipped) (\S+)(.*?)^@@ end$")

# No allocation of the console or of the checkers is to fail: the console hangs on that.
LEAK_OPTIONS = "kmemleak=on fbcon=map:9 slab_debug=A;-,kmemleak_*,debug_objects_cache"
BOOT_OPTIONS = {"guest.test_leaks": LEAK_OPTIONS, "guest.test_leaks_rest": LEAK_OPTIONS,
                "guest.test_fbdev_pages": "drm_kms_helper.drm_fbdev_overalloc=200 "
                                          "video=SPI-1:250x122-16"}

# These would not fit into the time of .ci/run, so make test-kernels has them.
BEFORE_A_RELEASE = ["boot.test_debian", "boot.test_howtos", "boot.test_power_off_rest",
                    "guest.test_live_hour", "guest.test_leaks_rest", "guest.test_lifecycle_long",
                    "guest.test_every_panel_as_file", "guest.test_real_glass",
                    "guest.test_transfers", "boot.test_dashboard"]

# What depends most on the kernel's version.
ON_THE_NEWEST = ["guest.test_fbdev", "guest.test_fbdev_pages", "guest.test_frames",
                 "guest.test_console"]

# Started first, so that the cores finish together.
LONGEST = ["guest.test_scheduling", "guest.test_desktops", "boot.test_install", "guest.test_panels",
           "guest.test_live", "guest.test_desktop_boot", "boot.test_vendor", "boot.test_gxepd2",
           "guest.test_tool", "guest.test_programs", "guest.test_it8951", "guest.test_leaks",
           "guest.test_faults", "boot.test_power_off", "guest.test_lifecycle", "guest.test_split"]


@dataclass(frozen=True)
class Job:
    """One run of `python3 -m`, in the machine or on the host, for a flavour of kernel."""

    name: str
    command: tuple[str, ...]
    in_guest: bool
    flavour: str


def module_job(module: str, flavour: str = build.TEST_KERNEL) -> Job:
    name = module if flavour == build.TEST_KERNEL else f"{module}@{flavour}"
    return Job(name, ("common.report", module, *os.environ.get("CASES", "").split()),
               module.startswith("guest."), flavour)


def quick_jobs() -> list[Job]:
    return [Job(name, ("quick", name), name in parts.IN_THE_MACHINE, "debian-arm64")
            for name in parts.IN_THE_MACHINE | parts.ON_THE_HOST]


def full_jobs() -> list[Job]:
    """The usual test modules, or those whose names contain a word of ONLY."""
    names = [f"{path.parent.name}.{path.stem}"
             for path in sorted(build.ROOT.glob("tests/*/test_*.py"))]
    words = os.environ.get("ONLY", "").split()
    # The modules of tests/boot also answer to their released names, which start with "host.".
    chosen = [name for name in names if
              (any(word in name or word in re.sub(r"^boot\.", "host.", name) for word in words)
               if words else name not in BEFORE_A_RELEASE)]
    if not chosen:
        sys.exit(f"error: ONLY matches none of {' '.join(names)}")
    return [module_job(name)
            for name in sorted(chosen, key=lambda name: (LONGEST + [name]).index(name))]


def kernels_jobs() -> list[Job]:
    return [*map(module_job, BEFORE_A_RELEASE),
            *(module_job(module, "newest") for module in ON_THE_NEWEST),
            *(Job(f"{name}@{flavour}", ("quick", name), True, flavour)
              for flavour in ("newest", "debian-arm64-16k") for name in parts.IN_THE_MACHINE)]


def run_in_guest(job: Job) -> machine.Run:
    product, module = build.built(job.flavour), job.command[1]
    files = {"/examples": build.ROOT / "examples",
             "/usr/bin/damage-clips": product.tool.with_name("damage-clips"),
             "/etc/udev/rules.d/72-epaper.rules": build.ROOT / "packaging/72-epaper.rules"}
    # Debian's built-in driver for the monitor would take the console.
    options = BOOT_OPTIONS.get(module, "") + \
        " initcall_blacklist=simplefb_driver_init" * product.has("FB_SIMPLE")
    return machine.boot(product, *job.command, files=files,
                        spares=() if product.has("OF_OVERLAY") else parts.PANELS,
                        share=build.userland("desktop") if "desktop" in module else None,
                        options=options)


def run_on_host(job: Job) -> machine.Run:
    result = subprocess.run([sys.executable, "-m", *job.command], check=False,
                            env={**os.environ, "KERNEL": job.flavour},
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return machine.Run(result.stdout)


def run_job(job: Job) -> Counter[str]:
    start = time.monotonic()
    run = run_in_guest(job) if job.in_guest else run_on_host(job)
    (RESULTS / f"{job.name}.log").write_text(run.console)
    for name, data in run.files.items():
        (RESULTS / os.path.basename(name)).write_bytes(data)

    verdicts = VERDICT.findall(run.console)
    if job.in_guest and run.trouble():
        verdicts.append(("failed", f"{job.name}:kernel", "\n" + run.trouble()))
    if "\n@@ done" not in run.console or not (verdicts or os.environ.get("CASES")):
        verdicts.append(("failed", f"{job.name}:incomplete", "\n" + run.console[-3000:]))

    counts = Counter(verdict for verdict, _, _ in verdicts)
    lines = [f"{verdict.upper()} {name}{details.rstrip()}"
             for verdict, name, details in verdicts if verdict == "failed"]
    lines += {f"SKIPPED in {job.name}: {details.strip()}"
              for verdict, _, details in verdicts if verdict == "skipped"}
    lines.append(f"{job.name}: {counts['passed']} ok, {counts['failed']} not ok, "
                 f"{time.monotonic() - start:.0f} s")
    print("\n".join(lines), flush=True)
    return counts


def main(choice: str) -> None:
    traces.recordings()
    jobs = {"quick": quick_jobs, "full": full_jobs, "kernels": kernels_jobs}[choice]()
    for flavour in sorted({job.flavour for job in jobs}):
        build.make_product(flavour)
    RESULTS.mkdir(parents=True, exist_ok=True)
    print(f"Running the tests in {len(jobs)} parts; logs and PNGs go to "
          f"{os.path.relpath(RESULTS)}", flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        total = sum(pool.map(run_job, jobs), Counter[str]())
    if not total:
        sys.exit("error: CASES matches no case")
    if total["skipped"]:
        print(f"{total['skipped']} skipped")
    print(f"{total['passed']} passed, {total['failed']} failed")
    sys.exit(bool(total["failed"]))


if __name__ == "__main__":
    main(sys.argv[1])
