# SPDX-License-Identifier: GPL-2.0-only
"""Unplugging, suspend, neighbours and threads."""

import contextlib
import errno
import mmap
import os
import random
import threading
import time

from common import pictures
from common.report import for_each

from . import board, kms
from .case import COLOR, EACH_FAMILY, SPOT, PanelCase

WAYS = ("unbind", "unload", "overlay")


class UnpluggingCase(PanelCase):
    def unplug_in_mid_refresh(self, way, turns):
        """On each of five panels, with the card open and the node mapped."""
        for name in EACH_FAMILY:
            panel = self.plug(name)
            frames = [panel.picture(seed) for seed in (1, 2)]
            for turn in range(turns):
                self.unplug_once(panel, name, way, frames[turn % 2])
            self.assertEqual(panel.kinds(), ["full"] * turns)
            self.doCleanups()

    def unplug_once(self, panel, name, way, picture):
        with open(panel.fbdev, "r+b", buffering=0) as node, panel.card() as card, \
                mmap.mmap(node.fileno(), 8192) as mapping:
            card.show(picture)
            mapping[0] = mapping[4096]
            panel.wait_for("refreshing")
            if way == "unbind":
                panel.unbind()
            elif way == "unload":
                board.run("rmmod", (panel.device / "driver").resolve().name)
            else:
                panel.remove_overlay()

            self.assertGlass(panel, picture)
            self.assertFalse(panel.report()["supplied"])
            mapping[1] = 0
            with contextlib.suppress(OSError):
                node.write(bytes(4))
            with self.assertRaises(OSError) as refusal:
                card.commit(card.buffers[0])
            self.assertEqual(refusal.exception.errno, errno.ENODEV)
        if way == "unbind":
            panel.bind()
        elif way == "unload":
            panel.load_driver()
        else:
            panel.apply_overlay(name)


class Unplugging(UnpluggingCase):
    @for_each(*WAYS)
    def test_in_mid_refresh(self, way):
        self.unplug_in_mid_refresh(way, 2)

    def test_core_unloads_and_the_last_frame_lands(self):
        panel = self.plug("wf0154t8")
        panel.set(burst=1)
        panel.show(panel.picture(1))
        panel.draw(last := panel.picture(2))
        loaded = [line.split()[0] for line in open("/proc/modules") if "epaper" in line]
        board.run("rmmod", *(name for name in loaded if name != "epaper_sim"))
        self.assertGlass(panel, last)

    def test_unbind_ends_a_sync_that_waits_for_the_budget(self):
        panel = self.plug("wf0154t8")
        panel.set(burst=1, interval_s=86400)
        panel.show(panel.picture(1))
        panel.draw(last := panel.picture(2))
        results = []
        waiter = threading.Thread(target=lambda: results.append(panel.sync_error()))
        waiter.start()
        time.sleep(5)
        panel.unbind()
        waiter.join()
        self.assertEqual(results, [None])
        self.assertGlass(panel, last)


class Suspend(PanelCase):
    @for_each(*EACH_FAMILY)
    def test_picture_stays_and_the_next_is_right(self, name):
        panel = self.plug(name)
        picture = panel.show(panel.picture())
        board.suspend()
        time.sleep(60)
        self.assertEqual((panel.kinds(), panel.report()["power_cuts"]), (["full"], 1))
        self.assertGlass(panel, panel.show(pictures.with_box(picture, SPOT)))

    @for_each(*EACH_FAMILY, *COLOR, "it8951")
    def test_in_mid_refresh_with_a_frame_waiting(self, name):
        panel = self.plug(name)
        with panel.card() as card:
            card.show(panel.picture(1))
            panel.wait_for("refreshing")
            card.show(panel.picture(2))
            board.suspend()
            self.assertGlass(panel, panel.picture(2))
            self.assertResting(panel)
            card.show(panel.picture(3))
            panel.sync()
        self.assertGlass(panel, panel.picture(3))


class Neighbours(PanelCase):
    @for_each(("wf0154t8", "waveshare-2in13-v4"), ("waveshare-1in54b-v2", "waveshare-7in5-v1"))
    def test_two_panels_on_one_bus(self, slow_name, quick_name):
        slow, quick = self.plug(slow_name), self.plug(quick_name, socket=1)
        quick.set(burst=7)
        slow.draw(slow.picture(1))
        quick.show(quick.picture(2))
        quick.show(quick.picture(3))
        self.assertTrue(slow.report()["refreshing"], "the quick one had to wait")
        slow.sync()
        self.assertGlass(slow, slow.picture(1))
        self.assertGlass(quick, quick.picture(3))
        self.assertEqual((slow.get("burst"), quick.get("burst")), (20, 7))


class Threads(PanelCase):
    SETTINGS = [("mode", "auto"), ("mode", "full"), ("dither", "ordered"), ("dither", "none"),
                ("threshold", 9), ("threshold", 200), ("clean_after", 3), ("refresh", 1),
                ("border", "black"), ("border", "white"), ("invert", 1), ("invert", 0)]

    @for_each(*EACH_FAMILY)
    def test_commit_set_and_sync_together(self, name):
        panel = self.plug(name)
        panel.set(interval_s=0)
        errors = []

        def repeat(seed, action):
            dice = random.Random(seed)
            try:
                for _ in range(25):
                    action(dice)
                    time.sleep(dice.choice([0, 0.001, 0.3]))
            except Exception as error:
                errors.append(error)

        with panel.card() as card:
            buffers = [card.buffer().fill(panel.picture(seed)) for seed in range(3)]
            card.commit(buffers[0])
            actions = [lambda dice: card.commit(dice.choice(buffers)),
                       lambda dice: panel.set(**dict([dice.choice(self.SETTINGS)])),
                       # A frame on the fbdev node cannot be shown while the card is held.
                       lambda dice: self.assertIn(panel.sync_error(), (None, "EBUSY")),
                       lambda dice: board.write(panel.fbdev, os.urandom(64))] * 2
            threads = [threading.Thread(target=repeat, args=job) for job in enumerate(actions)]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
            panel.set(invert=0)
            # The last fbdev write is to reach the driver before the commit that replaces it.
            self.assertIn(panel.sync_error(), (None, "EBUSY"))
            card.commit(buffers[2], kms.NONBLOCK)
            panel.sync()
        self.assertEqual(errors, [])
        self.assertGlass(panel, panel.picture(2))
