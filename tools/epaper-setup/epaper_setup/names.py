# SPDX-License-Identifier: GPL-2.0-only
"""A panel's name, from what a person typed. As a program, it is scripts/list-panels' helper."""

import difflib
import re
import sys

from . import Problem


def resolve(typed: str, names: list[str]) -> str:
    """Takes our own names, and the vendors': epd2in13_V4, or GDEY0213B74."""
    name = re.sub(r"^epaper-|\.(py|dtbo)$", "", typed.lower()).replace("_", "-")
    name = re.sub(r"^(waveshare-)?epd-?(?=\d)|^(?=\d+in\d)", "waveshare-", name)
    # The vendor's first versions have no suffix.
    for candidate in (name, f"{name}-v1"):
        if candidate in names:
            return candidate

    part = name.replace(".", "in")
    near = [each for each in names if part and part in each][:8] or \
        difflib.get_close_matches(name, names, 4, 0.5)
    nearest = f"the nearest are {', '.join(near)}; " if near else ""
    raise Problem(f"{typed!r} is no panel; {nearest}docs/panel-list.md and 'epaperctl panels' "
                  "have all")


if __name__ == "__main__":
    try:
        print(resolve(sys.argv[1], sys.argv[2:]))
    except Problem as problem:
        sys.exit(f"error: PANEL={problem}")
