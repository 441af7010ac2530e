# SPDX-License-Identifier: GPL-2.0-only
"""A seeded random run of everything that can happen to a panel; the last frame must be shown."""

import random
import time

from PIL import Image, ImageChops

from common import pictures

from . import board, fbdev, kms
from .case import PanelCase

ROUNDS, STEPS = 10, 7
# On both sides of the 10 ms that end a frame, of the mapping's 50 ms, and of a refresh.
PAUSES_S = [0, 0, 0, 0.005, 0.03, 0.07, 1, 20]
# None of these changes a picture in pure inks, except invert.
SETTINGS = [("mode", "auto"), ("mode", "full"), ("dither", "ordered"), ("dither", "none"),
            ("threshold", 9), ("threshold", 200), ("clean_after", 2), ("refresh", 1),
            ("border", "black"), ("border", "white"), ("invert", 1), ("invert", 0),
            ("settle_ms", 300), ("settle_ms", 10), ("burst", 3), ("burst", 20)]


def inverted(picture):
    """Black and white swapped; red stays."""
    red, green, _ = picture.split()
    return Image.composite(picture, ImageChops.invert(picture), ImageChops.difference(red, green))


class Run:
    """Each step does one thing, and notes in `last` the frame that was drawn last."""

    def __init__(self, panel, node, seed):
        self.panel, self.node, self.dice = panel, node, random.Random(seed)
        self.pictures = [panel.picture(number) for number in range(7)]
        self.card, self.story = None, []
        self.write()

    def step(self):
        action = self.dice.choice([self.write, self.write, self.flip, self.commit, self.commit,
                                   self.leave, self.set, self.set, self.type_unseen, self.type,
                                   self.switch_terminal, self.suspend, self.fail])
        pause = self.dice.choice(PAUSES_S)
        self.story.append((action.__name__, action(), pause))
        time.sleep(pause)

    def new_picture(self):
        return self.dice.choice(self.pictures)

    def write(self):
        mapped = self.dice.random() < 0.5
        self.last = self.node.draw(self.new_picture(), self.node.visible, mapped)
        return mapped

    def flip(self):
        if self.node.pages == 1 or self.card:
            return self.write()
        hidden = 1 - self.node.visible
        self.last = self.node.draw(self.new_picture(), hidden, self.dice.random() < 0.5)
        self.node.pan(hidden, self.dice.choice([fbdev.PAN, fbdev.PUT_VARIABLES]))
        return hidden

    def commit(self):
        if self.card:
            self.client_frame = pictures.with_box(self.client_frame, (
                x := self.dice.randrange(100), y := self.dice.randrange(100), 9, 9))
            self.card.show(self.client_frame, clips=[(x, y, x + 9, y + 9)])
        else:
            self.card, self.client_frame = self.panel.card(), self.new_picture()
            self.card.commit(self.card.buffer().fill(self.client_frame),
                             kms.MODESET | self.dice.choice([0, kms.NONBLOCK]))
            # A commit that does not block reads the buffer later, so the next step must not draw.
            self.card.set({(self.card.crtc, "ACTIVE"): 1})
        self.last = self.client_frame
        return self.leave() if self.dice.random() < 0.5 else "stays"

    def leave(self):
        if self.card:
            self.card.close()
        self.card = None

    def set(self):
        name, value = self.dice.choice(SETTINGS)
        self.panel.set(**{name: value})
        return name, value

    def type_unseen(self):
        board.write("/dev/tty0", f"{self.dice.random()}\n")

    def type(self):
        self.panel.set(console=1)
        self.type_unseen()
        self.panel.set(console=0)
        self.last = self.node.read(self.node.visible)

    def switch_terminal(self):
        board.run("chvt", 2)
        board.run("chvt", 1)

    def suspend(self):
        board.suspend()

    def fail(self):
        report = self.panel.report()
        fault = self.dice.choice([
            {"stick_in_refresh": 1},
            {"fail_transfer": report["transfers"] + self.dice.randrange(1, 30)},
            # The driver cannot be blamed for commands to a controller that sticks while awake.
            {"stuck": 1} if report["asleep"] else {}])
        self.panel.control(**fault)
        return fault

    def finish(self):
        """Mends the panel and waits, without asking for a refresh. Returns the due picture."""
        self.leave()
        self.panel.control(stick_in_refresh=0, fail_transfer=0)
        # A refresh that came unstuck before its deadline would count as an idle booster.
        time.sleep(70)
        self.panel.control(stuck=0)
        pause = 1
        while self.panel.get("state") != "idle" and pause < 200_000:
            time.sleep(pause := 2 * pause)
        return inverted(self.last) if self.panel.get("invert") else self.last


class MixedCase(PanelCase):
    # A transfer that fails between an opcode and its data leaves that command bare.
    excused = ("parameters",)

    def check_mixed_run(self, name, seed):
        panel = self.plug(name)
        with fbdev.Node(panel) as node:
            run = Run(panel, node, seed)
            self.addCleanup(run.leave)
            for _ in range(ROUNDS):
                for _ in range(STEPS):
                    run.step()
                due = run.finish()
                self.assertEqual((panel.get("state"), pictures.difference(panel.glass(), due)),
                                 ("idle", None), run.story[-2 * STEPS:])
                self.assertIsNone(panel.sync_error())
