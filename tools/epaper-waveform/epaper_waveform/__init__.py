# SPDX-License-Identifier: GPL-2.0-only
"""Waveform files for the epaper drivers. docs/waveforms.md describes their text and bytes."""

# As in the driver.
MAX_FILE, MAX_STEPS, MAX_MS, MAX_PAUSES_MS = 8192, 160, 60000, 3000

# A line's number, and what is wrong there.
Mistake = tuple[int, str]


class Mistakes(Exception):
    """All that is wrong with a text."""

    def __init__(self, found: list[Mistake]) -> None:
        super().__init__()
        self.found = sorted(set(found))
