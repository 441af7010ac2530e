# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own options for a second page and for 16 bits, which this module boots with."""

import fcntl
import mmap
import struct
import time

from common.report import for_each

from . import board, kms
from .case import PanelCase

GET_VARIABLES, PAN = 0x4600, 0x4606


def pan(node, top):
    variables = bytearray(fcntl.ioctl(node, GET_VARIABLES, bytes(160)))
    struct.pack_into("I", variables, 20, top)
    fcntl.ioctl(node, PAN, variables)


class Pages(PanelCase):
    def fact(self, panel, name):
        return next(panel.device.glob(f"graphics/*/{name}")).read_text().strip()

    @for_each(("waveshare-2in13-v4", 90), ("waveshare-2in13b-v4", 270),
              ("waveshare-7in5-v1", 0))
    def test_only_the_visible_page_is_shown(self, name, degrees):
        panel = self.plug(name, {"rotation": degrees})
        width, height = panel.size
        self.assertEqual([self.fact(panel, key) for key in ("virtual_size", "bits_per_pixel")],
                         [f"{width},{2 * height}", "16"])
        stride, size = int(self.fact(panel, "stride")), int(self.fact(panel, "stride")) * height

        def page(seed):
            data = kms.encode(panel.picture(seed), kms.RGB565)
            return b"".join(data[start:start + 2 * width].ljust(stride)
                            for start in range(0, len(data), 2 * width))

        with open(panel.fbdev, "r+b", buffering=0) as node, \
                mmap.mmap(node.fileno(), 2 * size) as mapping:
            for turn, hidden in enumerate((1, 0, 1), 1):
                mapping[hidden * size:(hidden + 1) * size] = page(turn)
                time.sleep(60)
                self.assertEqual(len(panel.kinds()), turn - 1)
                pan(node, hidden * height)
                time.sleep(60)
                self.assertGlass(panel, panel.picture(turn).rotate(-degrees, expand=True))
            node.write(page(9))
        # A silenced console pans back, which is not drawing.
        board.run("chvt", 2)
        board.run("chvt", 1)
        panel.sync()
        self.assertEqual(len(panel.kinds()), 3)

    def test_refused_pan_loses_no_frame(self):
        panel = self.plug("waveshare-7in5-v1")
        with open(panel.fbdev, "r+b", buffering=0) as node, panel.card() as card:
            card.show(panel.picture(1))
            node.write(kms.encode(panel.picture(2), kms.RGB565))
            time.sleep(60)
            with self.assertRaises(OSError):
                pan(node, panel.size[1])
        panel.sync()
        self.assertGlass(panel, panel.picture(2))
