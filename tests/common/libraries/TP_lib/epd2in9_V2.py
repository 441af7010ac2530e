# SPDX-License-Identifier: GPL-2.0-only
from controller import Controller

from . import epdconfig


class EPD_2IN9_V2(Controller):
    def __init__(self):
        super().__init__(epdconfig, 128, 296)
