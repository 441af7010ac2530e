# SPDX-License-Identifier: GPL-2.0-only
import contextlib
import itertools
import os
from pathlib import Path

from _epaper_drm import device_tree, kms, panel

FOLDER = Path(os.environ["MOCK_PANEL"])
numbers = itertools.count(len(list(FOLDER.glob("*.png"))))


def log(word):
    with open(FOLDER / "log", "a") as file:
        print(word, file=file)
    return 0


class Card:
    millimetres = int(os.environ.get("MOCK_WIDTH_MM", 0)), 0

    def commit(self, picture, refresh):
        assert picture.mode in kms.FORMATS
        picture.save(FOLDER / f"{next(numbers):04}.png", compress_level=1)
        log(refresh)


device_tree.BASE, device_tree.DEVICES = FOLDER / "base", FOLDER / "devices"
device_tree.UDEV_QUEUE = FOLDER / "queue"
kms.open_card = lambda device: contextlib.nullcontext(Card())
panel.Panel._write = lambda self, name, value: log(f"{name}={value}")
