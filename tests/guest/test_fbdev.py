# SPDX-License-Identifier: GPL-2.0-only
"""Programs that draw on the fbdev node."""

import fcntl
import mmap
import os
import struct
import time

from PIL import Image

from common import pictures
from common.pictures import BLACK, WHITE
from common.report import for_each

from . import board, kms
from .case import PanelCase

WAIT_FOR_VSYNC = 0x40044620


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
            panel.draw(panel.picture())
            self.assertEqual(panel.sync_error(), "EBUSY")
        panel.sync()
        self.assertGlass(panel, panel.picture())

    def test_state_knows_of_a_frame_at_once(self):
        panel = self.plug("wf0154t8")
        panel.sync()
        with open(panel.fbdev, "r+b") as node, mmap.mmap(node.fileno(), 4) as mapping:
            mapping[:] = bytes(4)
            self.assertNotEqual(panel.get("state"), "idle")
        panel.sync()
        with panel.card() as card:
            card.show(panel.picture(2))
            panel.draw(panel.picture(1))
            time.sleep(60)
            self.assertEqual(panel.get("state"), "waiting")

    @for_each("threshold", "suspend")
    def test_waiting_frame_outlasts(self, event):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            card.show(panel.picture(1))
            panel.draw(panel.picture(2))
            time.sleep(60)
            board.suspend() if event == "suspend" else panel.set(threshold=9)
        panel.sync()
        self.assertGlass(panel, panel.picture(2))

    def test_invert_just_after_the_first_mapped_frame(self):
        panel = self.plug("waveshare-2in13-v4")
        frame = kms.encode(panel.picture())
        with open(panel.fbdev, "r+b") as node, mmap.mmap(node.fileno(), len(frame)) as mapping:
            mapping[:] = frame
            panel.set(invert=1)
            self.assertTrue(mapping[:] == frame)

    def test_settings_still_redraw_after_suspend(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.show(Image.new("RGB", panel.size, (100, 100, 100)))
        board.suspend()
        panel.set(threshold=50)
        panel.sync()
        self.assertEqual(pictures.share(panel.glass(), WHITE), 1)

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
            panel.draw(first)
            time.sleep(1)
            card.show(panel.picture(2))
            panel.sync()
        time.sleep(60)
        self.assertGlass(panel, panel.picture(2))
        # One pixel drawn brings back the whole buffer.
        board.write(panel.fbdev, bytes(4))
        panel.sync()
        self.assertGlass(panel, first)

    @for_each(True, False)
    def test_sync_fails_while_a_client_has_the_card(self, shows):
        panel = self.plug("wf0154t8")
        panel.show(panel.picture(1))
        with open(panel.card_node) as bystander:
            kms.check(kms.drm.drmDropMaster(bystander.fileno()))
            with panel.card() as card:
                card.show(panel.picture(2))
                if not shows:
                    card.set({(card.crtc, "ACTIVE"): 0})
                panel.draw(panel.picture(3))
                self.assertEqual(panel.sync_error(), "EBUSY")
            # The card is still open, so the kernel does not fall back to fbdev by itself.
            time.sleep(60)
            self.assertGlass(panel, panel.picture(3))
            self.assertIsNone(panel.sync_error())

    def test_sync_succeeds_once_the_client_has_committed(self):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            card.show(panel.picture(1))
            panel.draw(panel.picture(2))
            self.assertEqual(panel.sync_error(), "EBUSY")
            buffer = card.buffer().fill(panel.picture(3))
            # So that the commit's worker has not yet run when sync begins.
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
            self.addCleanup(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))
            card.commit(buffer, kms.NONBLOCK)
            self.assertIsNone(panel.sync_error())
        self.assertGlass(panel, panel.picture(3))

    @for_each(0, 1)
    def test_what_nothing_has_drawn_in_is_white(self, invert):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(invert=invert)
        with open(panel.fbdev, "r+b", buffering=0) as node:
            for y in range(10, 20):
                node.seek((y * 122 + 30) * 4)
                node.write(bytes([255 * invert]) * 40 * 4)
        panel.sync()
        self.assertGlass(panel, pictures.with_box(Image.new("RGB", panel.size, WHITE),
                                                  (30, 10, 40, 10), BLACK))

    @for_each(True, False)
    def test_waiting_for_vsync_is_paced(self, pipeline_on):
        panel = self.plug("wf0154t8")
        with panel.card() as card, open(panel.fbdev) as node:
            card.show(panel.picture())
            card.set({(card.crtc, "ACTIVE"): pipeline_on})
            kms.check(kms.drm.drmDropMaster(card.fd))
            start = time.monotonic()
            for _ in range(60):
                fcntl.ioctl(node, WAIT_FOR_VSYNC, struct.pack("I", 0))
            self.assertAlmostEqual(time.monotonic() - start, 1, delta=0.03)
