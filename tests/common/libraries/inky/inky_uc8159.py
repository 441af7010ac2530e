# SPDX-License-Identifier: GPL-2.0-only
from .board import Board


class Inky(Board):
    BLACK, WHITE, GREEN, BLUE, RED, YELLOW, ORANGE, CLEAN = range(8)
    SATURATED_PALETTE = "the program's own"

    def __init__(self, resolution=(600, 448)):
        super().__init__(resolution, "multi", resolution[1])
