# SPDX-License-Identifier: GPL-2.0-only
"""Pictures reach the glass pixel for pixel, through DRM and through fbdev."""

import contextlib
import fcntl
import mmap
import os
import struct
import subprocess
import time
from ctypes import byref, c_uint32

from common import pictures, report
from common.pictures import BLACK, RED, WHITE
from common.report import for_each

from . import board, kms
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
              (kms.RGB565, 0, 0), (kms.RGB565, 6, 2))
    def test_format_pitch_offset(self, pixel_format, padding, offset):
        panel = self.plug("waveshare-2in13b-v4")
        with panel.card() as card:
            buffer = card.buffer(None, pixel_format, padding, offset)
            card.commit(buffer.fill(panel.picture()))
            panel.sync()
        self.assertGlass(panel, panel.picture())

    def test_part_of_a_larger_framebuffer(self):
        panel = self.plug("wf0154t8")
        large = pictures.lopsided((300, 200), [RED])
        with panel.card() as card:
            buffer = card.buffer(large.size).fill(large)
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


class Fbdev(PanelCase):
    def check_cat_and_mmap(self, panel):
        with open("/tmp/frame", "wb") as frame:
            frame.write(kms.encode(panel.picture(1)))
        board.run("sh", "-c", f"cat /tmp/frame > {panel.fbdev}")
        time.sleep(60)
        self.assertGlass(panel, panel.picture(1))
        self.assertEqual(len(panel.kinds()), 1)

        frame = kms.encode(panel.picture(2))
        with open(panel.fbdev, "r+b") as node, mmap.mmap(node.fileno(), len(frame)) as mapping:
            mapping[:] = frame
            time.sleep(60)
            self.assertGlass(panel, panel.picture(2))
            mapping[:] = kms.encode(panel.picture(3))
            panel.sync()
            self.assertGlass(panel, panel.picture(3))
        self.assertEqual(len(panel.kinds()), 3)

    @for_each("waveshare-7in5-v1", "waveshare-2in13-v4", "waveshare-2in13d")
    def test_cat_and_mmap(self, name):
        self.check_cat_and_mmap(self.plug(name))

    def test_beside_another_display(self):
        board.run("modprobe", "simpledrm")
        self.addCleanup(board.run, "rmmod", "simpledrm")
        panel = self.plug("waveshare-7in5-v1")
        self.assertEqual(panel.fbdev.name, "fb1")
        self.check_cat_and_mmap(panel)

    def test_one_row_at_a_time(self):
        panel = self.plug("wf0154t8")
        expected = pictures.with_box(panel.show(panel.picture()), (0, 100, 152, 1))
        with open(panel.fbdev, "r+b", buffering=0) as node:
            node.seek(100 * 152 * 4)
            node.write(bytes(152 * 4))
        panel.sync()
        self.assertGlass(panel, expected)

    def test_last_page_of_the_mapping(self):
        panel = self.plug("depg0420bnu")
        picture = panel.show(pictures.with_box(panel.picture(), (390, 299, 10, 1), WHITE))
        with open(panel.fbdev, "r+b") as node, mmap.mmap(node.fileno(), 480000) as mapping:
            mapping[-40:] = bytes(40)
            panel.sync()
        self.assertGlass(panel, pictures.with_box(picture, (390, 299, 10, 1)))

    def test_frame_drawn_while_the_card_is_merely_open(self):
        board.run("modprobe", "simpledrm")
        self.addCleanup(board.run, "rmmod", "simpledrm")
        panel = self.plug("wf0154t8")
        with panel.card():
            panel.show(panel.picture())
        panel.sync()
        self.assertGlass(panel, panel.picture())

    def test_frame_drawn_while_a_client_keeps_the_display_off(self):
        panel = self.plug("wf0154t8")
        panel.show(panel.picture(1))
        with panel.card() as card:
            card.set({(card.crtc, "ACTIVE"): 0})
            panel.draw(panel.picture(2))
            time.sleep(1)
        panel.sync()
        self.assertGlass(panel, panel.picture(2))

    def test_after_a_client_switched_the_display_off(self):
        panel = self.plug("wf0154t8")
        panel.show(panel.picture(1))
        with panel.card() as card:
            card.set({(card.crtc, "ACTIVE"): 0})
            kms.check(kms.drm.drmDropMaster(card.fd))
            self.assertGlass(panel, panel.show(panel.picture(2)))

    def test_falling_back_is_not_drawing(self):
        panel = self.plug("wf0154t8")
        first = panel.show(panel.picture(1))
        with panel.card() as card:
            card.show(panel.picture(2))
            panel.sync()
            panel.draw(first)
            panel.sync()
        time.sleep(60)
        self.assertGlass(panel, panel.picture(2))
        # One pixel drawn brings back the whole buffer.
        board.write(panel.fbdev, bytes(4))
        panel.sync()
        self.assertGlass(panel, first)
