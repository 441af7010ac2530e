# SPDX-License-Identifier: GPL-2.0-only
"""The files stop and memory. Binding the driver anew stands for a reboot."""

import errno
import os
import threading
import time
from pathlib import Path

from PIL import Image

from common import pictures
from common.pictures import DARK, WHITE
from common.report import for_each

from . import board
from .case import SPOT
from .panel_files import FIRMWARE, FileCase, main

SMALL = "waveshare-2in13-v4"


def save(panel):
    panel.set(stop=1)
    return (panel.device / "epaper/memory").read_bytes()


def restore(panel, memory):
    with open(panel.device / "epaper/memory", "r+b", buffering=0) as file:
        while memory:
            memory = memory[file.write(memory):]


def reboot(panel, off_s=0):
    panel.unbind()
    time.sleep(off_s)
    panel.bind()


class Memory(FileCase):
    def assertRefused(self, error, action, *arguments):
        with self.assertRaises(OSError) as refusal:
            action(*arguments)
        self.assertEqual(errno.errorcode[refusal.exception.errno], error)

    def remembered(self, name=SMALL, off_s=0):
        panel = self.plug(name)
        panel.show(panel.picture())
        memory = save(panel)
        reboot(panel, off_s)
        return panel, memory

    @for_each((SMALL, "fast"), ("waveshare-2in13d", "fast"), ("waveshare-2in13-v1", "fast"),
              ("wf0154t8", "window"), ("waveshare-1in54g", "full"))
    def test_same_picture_is_free_and_a_small_change_is_cheap(self, name, kind):
        panel, memory = self.remembered(name)
        restore(panel, memory)
        panel.show(panel.picture())
        self.assertEqual(panel.kinds(), ["full"])
        self.assertGlass(panel, panel.show(pictures.with_box(panel.picture(), SPOT)))
        self.assertEqual(panel.kinds(), ["full", kind])

    def test_wear_carries_over(self):
        panel = self.plug(SMALL)
        memory = b""
        for seed in range(4):
            panel.set(clean_after=2, burst=2)
            restore(panel, memory)
            panel.show(pictures.with_box(panel.picture(), (*SPOT[:2], 1 + seed, 9)))
            wait_ms = panel.get("next_refresh_ms")
            memory = save(panel)
            reboot(panel)
        self.assertEqual(panel.kinds(), ["full", "fast", "fast", "full"])
        self.assertGreater(wait_ms, 100000)

    def test_daily_redraw_counts_the_time_switched_off(self):
        panel = self.plug("waveshare-2in9-v2")
        picture = pictures.with_box(panel.picture(), SPOT, DARK)
        with panel.card() as card:
            card.show(picture, wish="gray")
        time.sleep(100)
        memory = save(panel)
        reboot(panel, 200)
        panel.set(max_age_s=700)
        restore(panel, memory)
        time.sleep(380)
        self.assertEqual(panel.kinds(), ["gray"])
        time.sleep(40)
        self.assertEqual(panel.kinds(), ["gray", "gray"])
        self.assertGlass(panel, picture)

    @for_each(0, 1, None)
    def test_overdue_picture_takes_one_refresh(self, seed):
        panel, memory = self.remembered(off_s=600)
        panel.set(max_age_s=500)
        restore(panel, memory)
        time.sleep(60)
        if seed is not None:
            panel.show(panel.picture(seed))
        self.assertEqual(len(panel.kinds()), 1 if seed is None else 2)
        time.sleep(300)
        self.assertEqual(panel.kinds(), ["full", "full"])
        self.assertGlass(panel, panel.picture(seed or 0))

    @for_each("keep", "clear")
    def test_nothing_later_makes_it_false(self, on_shutdown):
        panel = self.plug(SMALL)
        panel.set(on_shutdown=on_shutdown)
        panel.show(panel.picture())
        self.assertRefused("EBUSY", (panel.device / "epaper/memory").read_bytes)
        panel.draw(panel.picture(1))
        memory = save(panel)
        left = panel.picture(1) if on_shutdown == "keep" else Image.new("RGB", panel.size, WHITE)
        panel.draw(panel.picture(2))
        panel.set(refresh=1, console=1)
        self.assertEqual(panel.sync_error(), "ENODEV")
        time.sleep(600)
        self.assertResting(panel)
        reboot(panel)
        restore(panel, memory)
        self.assertGlass(panel, panel.show(left))
        self.assertEqual(len(panel.kinds()), 2)

    def test_unknown_glass_is_not_saved(self):
        self.assertRefused("ENODATA", save, panel := self.plug(SMALL))
        reboot(panel)
        panel.show(panel.picture())
        panel.control(stick_in_refresh=1)
        panel.draw(panel.picture(1))
        self.assertRefused("ENODATA", save, panel)

    def test_damaged_short_or_late(self):
        panel, memory = self.remembered()
        for place, error in ((0, "EINVAL"), (4, "EINVAL"), (70, "EBADMSG"), (-1, "EBADMSG")):
            damaged = bytearray(memory)
            damaged[place] ^= 1
            self.assertRefused(error, restore, panel, damaged)
        restore(panel, memory[:-1])
        panel.show(panel.picture())
        self.assertEqual(panel.kinds(), ["full", "full"])
        self.assertRefused("EBUSY", restore, panel, memory)

    @for_each(("waveshare-2in13-v3", {}), (SMALL, {"rotation": 180}))
    def test_another_panel(self, name, properties):
        panel, memory = self.remembered()
        panel.remove_overlay()
        panel.apply_overlay(name, properties)
        self.assertRefused("EINVAL", restore, panel, memory)

    @for_each(("", True), ("mirror-x yes", False), ("invert black", False))
    def test_waveform_file_is_replaced_before_the_reboot(self, line, fits):
        panel = self.plug_with_text(f"like {SMALL}", SMALL, SMALL)
        panel.show(panel.picture())
        FIRMWARE.write_bytes(main.compile_text(f"like {SMALL}\n{line}".encode()))
        memory = save(panel)
        reboot(panel)
        if fits:
            restore(panel, memory)
            panel.show(panel.picture())
            self.assertEqual(panel.kinds(), ["full"])
        else:
            self.assertRefused("EINVAL", restore, panel, memory)

    def test_frame_during_a_slow_reading_does_not_spoil_the_last_clear(self):
        board.run("modprobe", "sim-zone")
        self.addCleanup(board.run, "rmmod", "sim-zone")
        panel = self.plug(SMALL, {"thermal-zone": "shed"})
        panel.set(on_shutdown="clear")
        panel.show(panel.picture())
        Path("/sys/module/sim_zone/parameters/reading_ms").write_text("20000")
        late = threading.Timer(5, panel.draw, [panel.picture(1)])
        late.start()
        panel.set(stop=1)
        late.join()
        self.assertGlass(panel, Image.new("RGB", panel.size, WHITE))

    def test_only_root_may(self):
        panel = self.plug(SMALL)
        for name in ("stop", "memory"):
            os.chmod(panel.device / "epaper" / name, 0o666)
        os.seteuid(1000)
        self.addCleanup(os.seteuid, 0)
        self.assertRefused("EPERM", save, panel)
        self.assertRefused("EPERM", restore, panel, b"EPGL")
        self.assertRefused("EPERM", (panel.device / "epaper/memory").read_bytes)
