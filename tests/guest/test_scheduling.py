# SPDX-License-Identifier: GPL-2.0-only
"""Which refresh happens when, with the panels' true timings."""

import errno
import os
import random
import select
import time

from common import pictures
from common.pictures import BLACK, RED, WHITE
from common.report import for_each

from . import kms
from .case import EACH_FAMILY, FAST, SPOT, PanelCase, stamp, stamped


class Merging(PanelCase):
    @for_each("waveshare-7in5-v1", *FAST)
    def test_forty_frames(self, name):
        panel = self.plug(name)
        frames = [panel.picture(seed) for seed in range(40)]
        with panel.card() as card:
            for frame in frames:
                due = time.monotonic() + 0.05
                card.show(frame)
                time.sleep(max(0, due - time.monotonic()))
            time.sleep(30)
        self.assertLessEqual(len(panel.kinds()), 3)
        self.assertGlass(panel, frames[-1])

    def test_flipping_through_a_cold_refresh(self):
        panel = self.plug("wf0154t8", slowness=3)
        with panel.card() as card:
            buffers = [card.buffer().fill(panel.picture(seed)) for seed in (1, 2)]
            card.commit(buffers[0])
            panel.wait_for("refreshing")
            flips = 0
            while not panel.get("full_refreshes"):
                flips += 1
                before = time.monotonic()
                self.assertTrue(card.flip(buffers[flips % 2], 0.1))
                self.assertLess(time.monotonic() - before, 0.1)
                time.sleep(0.2)
            panel.sync()
        self.assertEqual(panel.refreshes()[0]["ms"], 45000)
        self.assertGreater(flips, 200)
        self.assertGlass(panel, panel.picture(1 + flips % 2))
        self.assertLogged("timed out", times=0)

    @for_each(*EACH_FAMILY)
    def test_same_picture_is_not_sent(self, name):
        panel = self.plug(name)
        picture = panel.show(panel.picture())
        transfers = panel.report()["transfers"]
        panel.show(picture)
        with panel.card() as card:
            # Other colours, same inks.
            card.show(picture.point(lambda level: 10 + level * 9 // 10))
            time.sleep(60)
        self.assertEqual(panel.report()["transfers"], transfers)

    @for_each(*EACH_FAMILY)
    def test_picture_stays(self, name):
        panel = self.plug(name)
        time.sleep(30)
        with panel.card() as card:
            card.show(panel.picture())
            card.set({(card.crtc, "ACTIVE"): 0})
        time.sleep(60)
        panel.unbind()
        panel.bind()
        time.sleep(60)
        self.assertEqual(panel.kinds(), ["full"])
        self.assertGlass(panel, panel.picture())

    @for_each(*EACH_FAMILY)
    def test_idle_costs_nothing(self, name):
        panel = self.plug(name)
        reads = panel.report()["busy_reads"]
        panel.show(pictures.with_box(panel.show(panel.picture()), SPOT))
        time.sleep(2)
        self.assertFalse(panel.report()["boosting"])
        time.sleep(28)
        self.assertResting(panel)
        before = panel.report()
        self.assertLess(before["busy_reads"] - reads, 60, "BUSY was polled")
        time.sleep(600)
        self.assertEqual({**panel.report(), "now": 0}, {**before, "now": 0})


class Kinds(PanelCase):
    @for_each(("wf0154t8", "full window"), ("depg0420bnu", "full window fast"),
              ("waveshare-7in5-v1", "full"), ("waveshare-1in54b-v2", "full"), ("mde0154a", "full"),
              ("waveshare-4in2-v2", "full fast gray"))
    def test_refresh_kinds(self, name, kinds):
        panel = self.plug(name)
        self.assertEqual(panel.get("refresh_kinds"), kinds)
        picture = panel.show(pictures.with_box(panel.show(panel.picture()), SPOT))
        self.assertEqual(panel.kinds(), ["full", (kinds + " full").split()[1]])
        self.assertGlass(panel, picture)

    @for_each(("wf0154t8", 2 * 2888), ("depg0420bnu", 15000))
    def test_small_change_sends_little(self, name, frame_bytes):
        panel = self.plug(name)
        panel.set(clean_after=100)
        picture = panel.picture()
        width, height = picture.size
        with panel.card() as card:
            card.show(picture)
            panel.sync()
            for box in [(41, 101, 30, 13), (0, 0, 1, 1), (width - 1, height - 1, 1, 1)]:
                sent = panel.report()["bytes"]
                picture = pictures.with_box(picture, box, BLACK if box[2] > 1 else WHITE)
                card.show(picture)
                panel.sync()
                self.assertLess(panel.report()["bytes"] - sent, frame_bytes / 4)
                self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full"] + 3 * ["window"])

    def test_unofficial_waveform_needs_mode_fast(self):
        panel = self.plug("depg0420bnu")
        picture = panel.show(panel.picture())
        panel.set(mode="fast")
        for color in (BLACK, WHITE):
            picture = panel.show(pictures.with_box(picture, SPOT, color))
            self.assertGlass(panel, picture)
            time.sleep(10)
        panel.set(mode="full")
        panel.show(pictures.with_box(picture, SPOT))
        self.assertEqual(panel.kinds(), ["full", "fast", "fast", "full"])

    @for_each(*FAST, "wf0154t8")
    def test_ghosts_are_cleaned(self, name):
        panel = self.plug(name)
        panel.set(clean_after=3)
        picture = panel.show(panel.picture())
        for number in range(1, 6):
            stamp(panel, number)
            panel.sync()
            self.assertGlass(panel, stamped(picture, number))
        partial = panel.kinds()[1]
        self.assertEqual(panel.kinds(), ["full", partial, partial, partial, "full", partial])
        self.assertEqual((panel.get("full_refreshes"), panel.get("partial_refreshes")), (2, 4))

    def test_red_is_never_drawn_fast(self):
        panel = self.plug("waveshare-2in9b-v4")
        picture = panel.show(panel.picture(mono=True))
        for color in (BLACK, RED, WHITE, BLACK):
            picture = panel.show(pictures.with_box(picture, SPOT, color))
            self.assertGlass(panel, picture)
        self.assertEqual(panel.kinds(), ["full", "fast", "full", "full", "fast"])

    def test_refresh_mode_holds_for_one_commit(self):
        panel = self.plug("depg0420bnu")
        picture = panel.picture()
        with panel.card() as card:
            for index, wish in enumerate(["fast", "fast", None, "full", None]):
                picture = pictures.with_box(picture, (40 + 20 * index, 200, 9, 9))
                card.show(picture, wish=wish)
                panel.sync()
            card.set({(card.connector, "refresh mode"): 1})
            panel.sync()
        self.assertEqual(panel.kinds(), ["full", "fast", "window", "full", "window", "full"])
        self.assertGlass(panel, picture)

    def test_refresh_mode_that_the_panel_lacks(self):
        with self.plug("wf0154t8").card() as card, self.assertRaises(OSError) as refusal:
            card.commit(card.buffer(), wish="fast")
        self.assertEqual(refusal.exception.errno, errno.EOPNOTSUPP)


class Budget(PanelCase):
    def tick(self, panel, seconds, step):
        start = time.monotonic()
        for number in range(1, seconds // step + 1):
            time.sleep(max(0, start + number * step - time.monotonic()))
            stamp(panel, number)
        return number

    @for_each("wf0154t8", *FAST)
    def test_clock_for_an_hour(self, name):
        panel = self.plug(name)
        picture = panel.show(panel.picture(mono=True))
        last = self.tick(panel, 3600, 3)
        time.sleep(1)
        panel.wait_for("idle")
        slow = [kind for kind in panel.kinds() if kind != "fast"]
        self.assertTrue((15 if name in FAST else 35) <= len(slow) <= 41, len(slow))
        self.assertGlass(panel, stamped(picture, last))
        self.assertLogged("interval_s", times=name not in FAST)

    def test_burst_of_one(self):
        panel = self.plug("waveshare-1in54b-v2")
        panel.set(burst=1)
        panel.show(panel.picture())
        self.assertTrue(179000 < panel.get("next_refresh_ms") <= 180000)
        self.tick(panel, 700, 10)
        self.assertEqual(panel.get("state"), "waiting")
        starts = [refresh["at"] / 1e6 for refresh in panel.refreshes()]
        self.assertEqual(len(starts), 4)
        for earlier, later in zip(starts, starts[1:]):
            self.assertTrue(180 <= later - earlier - 13.608 < 182, starts)

    def test_no_budget_and_refresh_outside_it(self):
        panel = self.plug("waveshare-2in13d")
        panel.set(burst=1, mode="full")
        panel.show(panel.picture())
        start = time.monotonic()
        panel.set(refresh=1)
        panel.sync()
        panel.draw(panel.picture(1))
        panel.set(interval_s=0)
        for seed in range(1, 25):
            panel.show(panel.picture(seed))
        self.assertEqual(len(panel.kinds()), 26)
        self.assertLess(time.monotonic() - start, 100)
        self.assertEqual(panel.get("next_refresh_ms"), 0)

    @for_each((86400, 2), (0, 1))
    def test_left_for_25_hours(self, max_age_s, refreshes):
        panel = self.plug("wf0154t8")
        panel.set(max_age_s=max_age_s)
        panel.show(panel.picture())
        time.sleep(25 * 3600)
        self.assertEqual(panel.kinds(), ["full"] * refreshes)
        self.assertGlass(panel, panel.picture())


class Blinking(PanelCase):
    def toggle(self, panel, times, seconds):
        plain = panel.picture()
        with panel.card() as card:
            buffers = [card.buffer().fill(picture)
                       for picture in (plain, pictures.with_box(plain, SPOT))]
            for count in range(times + 1):
                card.commit(buffers[count % 2])
                time.sleep(seconds if count else 30)
            time.sleep(30)
        self.assertGlass(panel, pictures.with_box(plain, SPOT) if times % 2 else plain)
        return len(panel.kinds()) - 1

    @for_each(*((name, times) for name in ("wf0154t8", *FAST) for times in (240, 241)))
    def test_cursor_is_not_followed_but_lands(self, name, times):
        self.assertEqual(self.toggle(self.plug(name), times, 0.5), 2 - times % 2)

    def test_undone_change_lands_beside_a_cursor(self):
        panel = self.plug("waveshare-2in13-v4")
        plain, tick = panel.show(panel.picture()), (20, 180, 9, 9)
        with panel.card() as card:
            for count in range(30):
                # The cursor toggles in one commit, and the tick in the next.
                blink = pictures.with_box(plain, SPOT) if count % 2 else plain
                for ticked in (count in (10, 11), count in (9, 10)):
                    card.show(pictures.with_box(blink, tick) if ticked else blink)
                    time.sleep(0.25)
            self.assertEqual([plain.getpixel(tick[:2]), panel.glass().getpixel(tick[:2])],
                             [WHITE, WHITE])

    @for_each("wf0154t8", *FAST)
    def test_icon_is_followed(self, name):
        self.assertEqual(self.toggle(self.plug(name), 5, 60), 5)


class Waiting(PanelCase):
    def test_state_wakes_poll(self):
        panel = self.plug("wf0154t8")
        panel.sync()
        states = []
        with open(panel.device / "epaper/state", "rb", buffering=0) as state:
            poll = select.poll()
            poll.register(state, select.POLLPRI)
            state.read()
            self.assertEqual(poll.poll(5000), [])
            panel.draw(panel.picture())
            while poll.poll(60000):
                states.append(os.pread(state.fileno(), 32, 0).decode().strip())
        self.assertEqual(states, ["waiting", "refreshing", "idle"])

    def test_sync_after_a_commit_that_does_not_block(self):
        panel = self.plug("waveshare-2in13-v4")
        with panel.card() as card:
            card.show(panel.picture())
            for seed in range(1, 4):
                panel.sync()
                card.commit(card.buffer().fill(panel.picture(seed)), kms.NONBLOCK)
                panel.sync()
                self.assertGlass(panel, panel.picture(seed))

    def test_sync_can_be_interrupted(self):
        panel = self.plug("wf0154t8")
        panel.draw(panel.picture())
        start = time.monotonic()
        os.system(f"timeout 2 sh -c 'echo 1 > {panel.device}/epaper/sync'")
        self.assertLess(time.monotonic() - start, 5)
        self.assertEqual(panel.get("state"), "refreshing")


class RandomRun(PanelCase):
    SETTINGS = {"mode": ["auto", "full", "fast"], "burst": [1, 3, 20], "interval_s": [0, 20, 180],
                "clean_after": [0, 2, 20], "dither": ["none", "ordered"], "refresh": [1],
                "threshold": [1, 128, 255], "border": ["white", "black", "floating"], "sync": [1],
                "settle_ms": [0, 10, 700], "min_interval_ms": [0, 0, 4000]}

    @for_each(*((name, seed) for seed in (1, 2, 3)
                for name in ("wf0154t8", "depg0420bnu", "waveshare-2in13-v1", *FAST)))
    def test_ends_on_the_last_frame(self, name, seed):
        dice = random.Random(f"{name}{seed}")
        # With one plane to write, a controller must copy or swap.
        panel = self.plug(name, planes_after=min(seed, 2) if name.endswith("v1") else seed)
        inks = [pictures.NAMED[color] for color in panel.get("colors").split()]
        picture = panel.picture()
        for _ in range(50):
            if dice.random() < 0.3:
                setting = dice.choice(list(self.SETTINGS))
                value = dice.choice(self.SETTINGS[setting])
                if value != "fast" or "fast" in panel.get("refresh_kinds"):
                    panel.set(**{setting: value})
            box = [dice.randrange(side) for side in picture.size] + \
                [dice.choice([1, 7, 30, 200]) for _ in "wh"]
            picture = pictures.with_box(picture, box, dice.choice(inks))
            if dice.random() < 0.5:
                panel.draw(picture)
            else:
                with panel.card() as card:
                    card.show(picture, wish=dice.choice([None, None, "full"]))
            time.sleep(dice.choice([0, 0, 0.02, 0.3, 1.49, 1.97, 3, 20, 28.4, 31]))
        time.sleep(0.2)
        panel.wait_for("idle")
        self.assertGlass(panel, picture)
