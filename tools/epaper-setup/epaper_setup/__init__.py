# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup. main.py has the commands."""

import sys


class Problem(Exception):
    """Something that the user has to put right."""


def warn(text: str) -> None:
    print(f"epaper-setup: warning: {text}", file=sys.stderr)
