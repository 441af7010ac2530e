# SPDX-License-Identifier: GPL-2.0-only
"""A panel's name, from what a person typed. As a program, it is scripts/list-panels' helper.

All knowledge of names is in names.tsv, which scripts/catalogue/words.py explains.
epaperctl's names.c reads the same table in the same way, and a test compares the two.
"""

import functools
import os
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from . import Problem

MOST_SUGGESTIONS = 5


def read_data(name: str) -> str:
    """One of make catalogue's files: beside this package once installed, or else in the source."""
    folder = Path(__file__).resolve().parents[1]
    return (folder / name if (folder / name).exists() else
            folder / "../../drivers" / name).read_text(encoding="utf-8")


@functools.cache
def rows(kind: str) -> list[list[str]]:
    return [cells[1:] for line in read_data("names.tsv").splitlines()
            if (cells := line.split("\t"))[0] == kind]


def fold(text: str, rules: Iterable[Sequence[str]]) -> list[str]:
    """Makes the same words of epd2in13_V4, 2in13-v4 and 2.13inch e-Paper HAT V4."""
    text = text.lower()
    for pattern, replacement in rules:
        text = re.sub(pattern, f" {replacement} ", text, flags=re.ASCII)
    return text.split()


def find(typed: str) -> str | None:
    key = "".join(fold(typed, rows("rule")))
    # Waveshare's modules for its first versions have no suffix, but a box may hold any.
    for wanted in (key, key + "v1" * bool(re.search(r"[0-9]in[0-9]", typed.lower()))):
        for name, keys, *_ in rows("panel"):
            if wanted in keys.split():
                return name
    return None


def word_score(typed: str, word: str) -> int:
    """Sizes and part numbers count most, and a word that only starts alike counts least."""
    has_digit = any(letter.isdigit() for letter in typed)
    if typed == word or (len(typed) >= 3 and "." not in typed and
                         (typed in word if has_digit else word.startswith(typed))):
        return len(typed) + 10 * has_digit
    alike = len(os.path.commonprefix([typed, word]))
    return alike if alike >= 4 else 0


def nearest(typed: str) -> list[str]:
    """The panels that fit the words best, in the table's order."""
    words = fold(typed, rows("rule"))
    scores = {name: sum(max(word_score(each, word) for word in known.split()) for each in words)
              for name, _, known, *_ in rows("panel")}
    best = max(scores.values())
    return [name for name, score in scores.items() if score == best > 0]


def resolve(typed: str, names: list[str]) -> str:
    """Takes our own names, and the vendors': epd2in13_V4, or GDEY0213B74."""
    name = typed if typed in names else find(typed)
    if name and name in names:
        return name
    near = [each for each in nearest(typed) if each in names][:MOST_SUGGESTIONS]
    advice = f"the nearest are {', '.join(near)}; " if near else ""
    raise Problem(f"{typed!r} is no panel's name; {advice}'epaperctl panels WORDS' searches by "
                  "what is on the box, and docs/panel-list.md has them all")


if __name__ == "__main__":
    try:
        print(resolve(sys.argv[1], sys.argv[2:]))
    except Problem as problem:
        sys.exit(f"error: PANEL={problem}")
