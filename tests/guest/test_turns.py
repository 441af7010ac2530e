# SPDX-License-Identifier: GPL-2.0-only
"""Several epaperctl at once, the refresh that each asks for, and a panel's own inks."""

import io
import shutil
import subprocess
import time
from pathlib import Path

from PIL import Image

from common import pictures
from common.pictures import RED, WHITE

from .case import SPOT, ToolCase

SETTINGS = Path("/etc/epaper")


def start(*arguments):
    return subprocess.Popen(["epaperctl", "--quiet", *arguments], stderr=subprocess.PIPE)


class Turns(ToolCase):
    def assertAllSucceed(self, programs):
        self.assertEqual([(program.communicate()[1], program.returncode) for program in programs],
                         [(b"", 0)] * len(programs))

    def test_shows_take_turns(self):
        panel = self.plug("waveshare-2in13-v4")
        for seed in range(4):
            Path(f"/tmp/{seed}.png").write_bytes(pictures.png(panel.picture(seed)))
        self.assertAllSucceed([start("show", f"/tmp/{seed}.png") for seed in range(4)])
        self.assertIn(None, [pictures.difference(panel.glass(), panel.picture(seed))
                             for seed in range(4)])

    def test_waits_for_a_holder_that_takes_no_lock(self):
        """As epaperctl in another container looks from here."""
        panel = self.plug("waveshare-2in13-v4")
        with panel.card():
            clear = start("clear")
            time.sleep(1)
        self.assertAllSucceed([clear])
        self.assertEqual(panel.kinds(), ["full"])

    def test_saves_take_turns(self):
        self.addCleanup(shutil.rmtree, SETTINGS, ignore_errors=True)
        self.plug("wf0154t8")
        settings = ["burst=3", "threshold=9", "interval_s=7", "settle_ms=20"]
        self.assertAllSucceed([start("set", "--save", setting) for setting in settings])
        self.assertCountEqual((SETTINGS / "spi0.0.conf").read_text().split(), settings)


class Refresh(ToolCase):
    def test_is_chosen_for_one_picture(self):
        panel = self.plug("waveshare-2in13-v4")
        changed = pictures.with_box(panel.picture(), SPOT)
        self.show(panel.picture())
        self.show(changed, "--refresh", "full")
        self.show(changed, "--refresh", "full")
        time.sleep(20)
        self.show(Image.new("RGB", panel.size), "--refresh", "fast")
        self.tool("clear", "--refresh", "auto")
        self.show(changed)
        self.tool("clear")
        self.assertEqual(panel.kinds(), ["full"] * 3 + ["fast"] * 3 + ["full"])
        self.assertEqual(pictures.share(panel.glass(), WHITE), 1)

    def test_clear_with_the_budget_spent(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(burst=1)
        self.show(panel.picture())
        self.tool("clear")
        self.assertEqual(panel.kinds(), ["full", "fast"])
        self.assertEqual(pictures.share(panel.glass(), WHITE), 1)
        time.sleep(400)
        self.assertEqual(panel.kinds(), ["full", "fast", "full"])

    def test_now_leaves_a_fast_refresh_fast(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(burst=1)
        self.show(panel.picture())
        self.show(pictures.with_box(panel.picture(), SPOT), "--refresh", "fast", "--now")
        self.assertEqual(panel.kinds(), ["full", "fast"])

    def test_fast_where_there_is_none(self):
        panel = self.plug("wf0154t8")
        self.assertIn("no fast refresh", self.tool("clear", "--refresh", "fast", code=1))
        self.assertEqual(panel.kinds(), [])


class Inks(ToolCase):
    def test_saved_file_is_the_default(self):
        self.addCleanup(shutil.rmtree, SETTINGS, ignore_errors=True)
        panel = self.plug("wf0154t8")
        pink = Image.new("RGB", panel.size, (230, 150, 150))
        SETTINGS.mkdir(exist_ok=True)
        (SETTINGS / "spi0.0.inks").write_text("white #ffffff\nred #ff0000\n")
        self.show(pink, "--inks", "/dev/null")
        built_in = pictures.share(panel.glass(), RED)
        self.show(pink)
        self.assertLess(pictures.share(panel.glass(), RED), built_in - 0.1)
        self.tool("preview", "--panel", "wf0154t8", "-", "/tmp/out.png", input=pictures.png(pink))
        self.assertGlass(panel, Image.open(io.BytesIO(Path("/tmp/out.png").read_bytes())))
