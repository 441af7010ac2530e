# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup. main.py has the commands."""

import sys
from typing import NamedTuple


class Problem(Exception):
    """Something that the user has to put right."""


class Conflict(NamedTuple):
    """If it is fatal, the panel cannot work, or two outputs may fight."""

    text: str
    fatal: bool


def warn(text: str) -> None:
    print(f"epaper-setup: warning: {text}", file=sys.stderr)
