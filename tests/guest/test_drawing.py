# SPDX-License-Identifier: GPL-2.0-only
"""Pictures reach the glass pixel for pixel, through DRM and through fbdev."""

import contextlib
import fcntl
import mmap
import os
import struct
import subprocess
from ctypes import byref, c_uint32

from common import pictures, report
from common.pictures import BLACK, RED, WHITE
from common.report import for_each

from . import kms
from .case import FIRST_FIVE, PanelCase


class Drawing(PanelCase):
    @for_each(*FIRST_FIVE)
    def test_drm_then_fbdev(self, name):
        panel = self.plug(name)
        with panel.card() as card:
            card.show(panel.picture(1))
            panel.sync()
        self.assertGlass(panel, panel.picture(1), keep_as=name)
        self.assertGlass(panel, panel.show(panel.picture(2)))
        self.assertEqual(panel.kinds(), ["full", "full"])
        self.assertResting(panel)

    @for_each(*FIRST_FIVE)
    def test_modetest(self, name):
        panel = self.plug(name)
        with panel.card() as card:
            mode = f"{card.connector}:{card.size[0]}x{card.size[1]}"
        with subprocess.Popen(["modetest", "-M", "epaper", "-s", mode], stdin=subprocess.PIPE,
                              stdout=subprocess.DEVNULL) as modetest:
            panel.wait_for("refreshing")
            panel.sync()
            modetest.communicate(b"\n")
        self.assertEqual(modetest.returncode, 0)
        glass = panel.glass()
        report.send_file(f"modetest-{name}.png", pictures.png(glass))
        # SMPTE bars: grey, yellow, cyan, green, magenta, red and blue, at three quarters.
        bars = [glass.getpixel((glass.width * (2 * bar + 1) // 14, 10)) for bar in range(7)]
        red = RED if "red" in panel.get("colors") else BLACK
        self.assertEqual(bars, [WHITE, WHITE, WHITE, BLACK, BLACK, red, BLACK])

    @for_each((kms.XRGB8888, 0, 0), (kms.XRGB8888, 36, 4100), (kms.XRGB8888, 3, 1),
              (kms.RGB565, 0, 0), (kms.RGB565, 6, 2), (kms.ARGB8888, 0, 0), (kms.R8, 1, 3),
              (kms.R1, 0, 0), (kms.R1, 3, 5))
    def test_format_pitch_offset(self, pixel_format, padding, offset):
        panel = self.plug("waveshare-2in13b-v4")
        with panel.card() as card:
            buffer = card.buffer(None, pixel_format, padding, offset)
            picture = panel.picture(mono=pixel_format in (kms.R8, kms.R1))
            card.commit(buffer.fill(picture))
            panel.sync()
        self.assertGlass(panel, picture)

    @for_each(kms.XRGB8888, kms.R1)
    def test_part_of_a_larger_framebuffer(self, pixel_format):
        panel = self.plug("wf0154t8")
        large = pictures.lopsided((300, 200), [RED] * (pixel_format != kms.R1))
        with panel.card() as card:
            buffer = card.buffer(large.size, pixel_format).fill(large)
            card.commit(buffer, origin=(131, 9))
            large = pictures.with_box(large, (140, 60, 9, 9))
            card.commit(buffer.fill(large), origin=(131, 9),
                        clips=[(0, 0, 50, 50), (100, 60, 149, 69)])
            panel.sync()
        self.assertGlass(panel, large.crop((131, 9, 283, 161)))

    def test_only_the_damage_is_read(self):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            card.show(panel.picture())
            card.show(pictures.with_box(panel.picture(), (0, 0, 152, 152)),
                      clips=[(33, 90, 70, 95), (100, 100, 101, 101)])
            panel.sync()
        expected = pictures.with_box(panel.picture(), (33, 90, 37, 5))
        self.assertGlass(panel, pictures.with_box(expected, (100, 100, 1, 1)))

    def test_odd_damage_clips(self):
        panel = self.plug("wf0154t8")
        limit = 2**31 - 1
        with panel.card() as card:
            card.show(panel.picture(1))
            for clip in [(5, 5, 5, 5), (90, 90, 10, 10), (200, 0, 300, 9), (-9, -9, -1, -1),
                         (-limit, -limit, limit, limit)]:
                with contextlib.suppress(OSError):  # DRM refuses most of them itself
                    card.show(panel.picture(2), clips=[clip])
            panel.sync()
            self.assertGlass(panel, panel.picture(1))
            card.show(panel.picture(3), clips=[(x, y, x + 2, y + 2) for x in range(0, 152, 2)
                                               for y in range(0, 152, 2)])
            panel.sync()
        self.assertGlass(panel, panel.picture(3))

    def test_imported_dma_buf(self):
        panel = self.plug("wf0154t8")
        size, seal_shrink, udmabuf_create = 24 * 4096, 2, 0x40187542
        memory = os.memfd_create("frame", os.MFD_ALLOW_SEALING)
        os.ftruncate(memory, size)
        fcntl.fcntl(memory, fcntl.F_ADD_SEALS, seal_shrink)
        with open("/dev/udmabuf") as exporter, panel.card() as card:
            dma_buf = fcntl.ioctl(exporter, udmabuf_create,
                                  bytearray(struct.pack("2I2Q", memory, 0, 0, size)))
            handle = c_uint32()
            kms.check(kms.drm.drmPrimeFDToHandle(card.fd, dma_buf, byref(handle)))
            buffer = card.buffer(memory=(handle.value, mmap.mmap(memory, size)))
            card.commit(buffer.fill(panel.picture()))
            panel.sync()
        os.close(dma_buf)
        self.assertGlass(panel, panel.picture())

    def test_colours_go_to_the_ink_a_person_would_pick(self):
        panel = self.plug("wf0154t8")
        inks = {(139, 0, 0): RED, (255, 69, 0): RED, (224, 172, 105): WHITE, (141, 85, 36): BLACK,
                (255, 255, 0): WHITE, (190, 190, 190): WHITE, (70, 70, 70): BLACK}
        picture = expected = panel.picture()
        for index, (color, ink) in enumerate(inks.items()):
            picture = pictures.with_box(picture, (20 * index, 100, 20, 20), color)
            expected = pictures.with_box(expected, (20 * index, 100, 20, 20), ink)
        panel.show(picture)
        self.assertGlass(panel, expected)
