# SPDX-License-Identifier: GPL-2.0-only
"""The recordings that TRACES names: one or more folders, with a folder for each recording."""

import functools
import gzip
import os
import re
import sys
from pathlib import Path


@functools.cache
def recordings() -> dict[str, Path]:
    given = os.environ.get("TRACES", "")
    found = {}
    for folder in filter(None, [given] if Path(given).is_dir() else re.split(r"[:\s]", given)):
        inside = {path.parent.name: path.parent for path in Path(folder).glob("*/*.trace*")}
        if not inside:
            sys.exit(f"error: TRACES names {folder}, which holds no recordings (*/*.trace[.gz])")
        found.update(inside)
    return found


@functools.cache
def text(recording: str, mode: str) -> str:
    """One recording, or nothing if it is not there."""
    if recording in recordings():
        plain = recordings()[recording] / f"{mode}.trace"
        packed = plain.with_suffix(".trace.gz")
        if plain.exists():
            return plain.read_text()
        if packed.exists():
            return gzip.decompress(packed.read_bytes()).decode()
    return ""


def header(recording: str, mode: str, key: str) -> str:
    match = re.search(rf"(?m)^# {key}: (.*)", text(recording, mode))
    return match[1] if match else ""
