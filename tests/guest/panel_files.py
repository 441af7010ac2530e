# SPDX-License-Identifier: GPL-2.0-only
"""Panels as waveform files. The installed tool is imported, since starting Python is slow here."""

import sys
from pathlib import Path

from common import catalogue

from . import board, wire
from .case import PanelCase

sys.path.append("/usr/share/epaper-drm")
from epaper_waveform import main, printing, records  # noqa: E402

FIRMWARE = Path("/lib/firmware/my-panel.bin")
WITH_FILE = {"firmware-name": FIRMWARE.name}
SINGLE = [name for name in catalogue.RECORDS
          if name != "it8951" and records.table()["panels"][name]["controllers"] == 1]


def stranger(name):
    """The panel on the same controller that has least in common; itself, if there is no other."""
    panel = catalogue.PANELS[name]
    return max((other for other in SINGLE
                if catalogue.PANELS[other]["controller"] == panel["controller"]),
               key=lambda other: sum(value != panel[key]
                                     for key, value in catalogue.PANELS[other].items()))


class FileCase(PanelCase):
    def plug_with_text(self, text, overlay, glass, **options):
        FIRMWARE.write_bytes(main.compile_text(text.encode()))
        return self.plug(overlay, WITH_FILE, glass=glass, **board.wiring_of(overlay, 0), **options)

    def assertSendsItsRecord(self, name):
        panel = self.plug_with_text(printing.as_text(records.find_panel(name)), stranger(name),
                                    name, wire_log=1)
        self.assertEqual(panel.get("panel"), stranger(name))
        sent = wire.sent_to(panel, lambda _, picture: self.assertGlass(panel, picture), name)
        self.assertEqual(sent, wire.on_record(name))
