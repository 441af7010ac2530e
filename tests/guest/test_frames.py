# SPDX-License-Identifier: GPL-2.0-only
"""Frames from several sources, and frames that cannot be read: the newest is the one shown."""

import errno
import fcntl
import mmap
import os
import struct
import subprocess
import time
from ctypes import byref, c_uint32
from pathlib import Path

from common import pictures
from common.report import for_each

from . import board, fbdev, kms, test_leaks
from .case import SPOT, PanelCase
from .mixed import MixedCase

PANEL = "waveshare-2in13-v4"


class Order(PanelCase):
    def run_before_the_kernels_workers(self):
        os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
        self.addCleanup(os.sched_setscheduler, 0, os.SCHED_OTHER, os.sched_param(0))

    @for_each(*((mapped, stays) for mapped in (True, False) for stays in (True, False)))
    def test_commit_just_after_an_fbdev_frame_wins(self, mapped, stays):
        panel = self.plug(PANEL)
        older, newer = panel.picture(1), panel.picture(2)
        self.run_before_the_kernels_workers()
        with fbdev.Node(panel) as node, panel.card() as card:
            buffer = card.buffer().fill(newer)
            node.draw(older, mapped=mapped)
            card.commit(buffer)
            if stays:
                time.sleep(1)
                self.assertIsNone(panel.sync_error())
            card.close()
            time.sleep(1)
        panel.sync()
        self.assertGlass(panel, newer)

    @for_each(0, kms.NONBLOCK)
    def test_mapped_frame_just_after_a_commit_wins(self, flags):
        panel = self.plug(PANEL)
        frames = [panel.picture(seed) for seed in range(3)]
        self.run_before_the_kernels_workers()
        with fbdev.Node(panel) as node, panel.card() as card:
            buffer = card.buffer().fill(frames[1])
            node.draw(frames[0], mapped=True)
            card.commit(buffer, kms.MODESET | flags)
            node.draw(frames[2], mapped=True)
        panel.sync()
        self.assertGlass(panel, frames[2])

    def test_master_leaves_at_any_moment_of_the_fbdev_commit(self):
        """The worker runs only while this sleeps, so each turn stops it a little later."""
        panel = self.plug(PANEL)
        picture = panel.show(panel.picture())
        self.run_before_the_kernels_workers()
        with open(panel.fbdev, "r+b", buffering=0) as node, panel.card() as card:
            buffer = card.buffer().fill(picture)
            for turn in range(150):
                kms.check(kms.drm.drmSetMaster(card.fd))
                card.commit(buffer)
                os.pwrite(node.fileno(), bytes(4), 0)
                time.sleep(3e-6 * 1.03 ** turn)
                kms.check(kms.drm.drmDropMaster(card.fd))
                self.assertIsNone(panel.sync_error(), f"turn {turn}")

    def test_refresh_mode_alone_redraws_an_fbdev_frame(self):
        panel = self.plug(PANEL)
        picture = panel.show(panel.picture())
        with panel.card() as card:
            card.set({(card.connector, "refresh mode"): 1})
            panel.sync()
        self.assertEqual(panel.kinds(), ["full", "full"])
        self.assertGlass(panel, picture)


class Unreadable(PanelCase):
    def import_buffer(self, card):
        size, seal_shrink, udmabuf_create = 32 * 4096, 2, 0x40187542
        memory = os.memfd_create("frame", os.MFD_ALLOW_SEALING)
        self.addCleanup(os.close, memory)
        os.ftruncate(memory, size)
        fcntl.fcntl(memory, fcntl.F_ADD_SEALS, seal_shrink)
        with open("/dev/udmabuf") as exporter:
            dma_buf = fcntl.ioctl(exporter, udmabuf_create,
                                  bytearray(struct.pack("2I2Q", memory, 0, 0, size)))
        handle = c_uint32()
        kms.check(kms.drm.drmPrimeFDToHandle(card.fd, dma_buf, byref(handle)))
        os.close(dma_buf)
        return card.buffer(memory=(handle.value, mmap.mmap(memory, size)))

    def refuse_cpu_access(self, refuse):
        """udmabuf allocates at the first access by the CPU, and fails without that memory."""
        test_leaks.set_filter("require", "begin_cpu_udmabuf")
        for name, value in {"verbose": 0, "ignore-gfp-wait": 0, "times": -1,
                            "probability": 100 * refuse}.items():
            board.write(test_leaks.DEBUG / "failslab" / name, value)

    @for_each("commit", "sync")
    def test_frame_is_reported_and_then_shown_by_the_next(self, event):
        if not (test_leaks.DEBUG / "failslab").exists():
            self.skipTest("this kernel has no fault injection")
        panel = self.plug(PANEL)
        self.addCleanup(self.refuse_cpu_access, False)
        with panel.card() as card:
            card.show(panel.picture(1))
            buffer = self.import_buffer(card).fill(panel.picture(2))
            self.refuse_cpu_access(True)
            card.commit(buffer)
            self.assertEqual(panel.sync_error(), "ENOMEM")
            self.assertEqual((panel.get("state"), panel.get("next_try_ms")), ("error", "-1"))
            self.assertIn('"next_try_ms": -1,', board.run("epaperctl", "status", "--json"))
            self.assertIn("cannot read the framebuffer", panel.get("error"))
            self.refuse_cpu_access(False)
            if event == "commit":
                card.commit(buffer, clips=[(0, 0, 1, 1)])
                time.sleep(60)
            else:
                panel.sync()
        self.assertGlass(panel, panel.picture(2))
        self.assertEqual(panel.get("error"), "")


class Modesets(PanelCase):
    @for_each(True, False)
    def test_crtc_stays_on_without_its_plane(self, drawn):
        panel = self.plug(PANEL)
        with panel.card() as card:
            buffer = card.buffer().fill(panel.picture(1))
            values = card.values(buffer)
            if drawn:
                card.set(values)
            card.set(values | {(card.plane, "FB_ID"): 0, (card.plane, "CRTC_ID"): 0})
            panel.sync()
            self.assertEqual(panel.kinds(), ["full"] * drawn)
            if drawn:
                self.assertGlass(panel, panel.picture(1))
            # Without a modeset, and with clips that have no earlier frame to refer to.
            card.commit(buffer.fill(panel.picture(2)), 0, clips=[(0, 0, 1, 1)])
            panel.sync()
        self.assertGlass(panel, panel.picture(2))

    @for_each(0, 2)
    def test_alpha_is_ignored_in_each_blend_mode(self, mode):
        """Linux 7.3 warns of a format with alpha on a plane without this property."""
        panel = self.plug(PANEL)
        with panel.card() as card:
            buffer = card.buffer(pixel_format=kms.ARGB8888).fill(panel.picture())
            card.set(card.values(buffer) | {(card.plane, "pixel blend mode"): mode})
            panel.sync()
        self.assertGlass(panel, panel.picture())

    @for_each((2**31 - 1, 122, 250, 0), (2**31 // 1000 + 1, 122, 250, 0), (1830, 2**15, 2**15, 4),
              (1830, 2**16 - 1, 2**16 - 1, 0), (1830, 2**10, 2**10, 2**15))
    def test_mode_that_overflows_is_refused(self, clock, htotal, vtotal, vscan):
        panel = self.plug(PANEL)
        with panel.card() as card:
            card.mode.clock, card.mode.h[3], card.mode.v[3] = clock, htotal, vtotal
            card.mode.v[4] = vscan
            with self.assertRaises(OSError) as refusal:
                card.show(panel.picture())
        self.assertEqual(refusal.exception.errno, errno.EINVAL)


class NextTry(PanelCase):
    def wait_without_sync(self):
        """As in a container: this user may not write to the driver's files."""
        return subprocess.run(["epaperctl", "wait"], user=1000, capture_output=True, timeout=600,
                              check=False).returncode

    def test_counts_down_while_the_panel_fails(self):
        panel = self.plug(PANEL)
        picture = panel.show(panel.picture())
        self.assertEqual(panel.get("next_try_ms"), 0)
        panel.control(stuck=1)
        panel.draw(pictures.with_box(picture, SPOT))
        self.assertEqual(self.wait_without_sync(), 6)
        before = panel.get("next_try_ms")
        time.sleep(0.2)
        self.assertAlmostEqual(before - panel.get("next_try_ms"), 200, delta=50)
        # The failure that is on record must not count, since the next try succeeds.
        panel.control(stuck=0)
        self.assertEqual((self.wait_without_sync(), panel.get("next_try_ms")), (0, 0))


class ThermalZone(PanelCase):
    def test_is_held_while_it_is_read_and_may_go(self):
        board.run("modprobe", "sim-zone")
        panel = self.plug("depg0420bnu", {"thermal-zone": "shed"})
        panel.show(panel.picture(1))
        self.assertGreater(int(Path("/sys/module/sim_zone/parameters/held_reads").read_text()), 0)
        # This would hang if the driver kept its reference.
        board.run("rmmod", "sim-zone")
        panel.show(panel.picture(2))
        board.run("modprobe", "sim-zone")
        self.addCleanup(board.run, "rmmod", "sim-zone")
        self.assertGlass(panel, panel.show(panel.picture(3)))
        self.assertEqual([refresh["celsius"] for refresh in panel.refreshes()], [7, 23, 7])


class Mixed(MixedCase):
    @for_each(("wf0154t8", 2))
    def test_last_frame_is_on_the_glass(self, name, seed):
        self.check_mixed_run(name, seed)
