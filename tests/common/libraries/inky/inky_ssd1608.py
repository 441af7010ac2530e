# SPDX-License-Identifier: GPL-2.0-only
from .board import Board


class Inky(Board):
    """Its buffer has six more rows above the glass, and eight below."""

    WHITE, BLACK, RED = range(3)

    def __init__(self, colour):
        super().__init__((250, 122), colour, 136)
