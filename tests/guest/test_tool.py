# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl and the examples, on the simulated glass."""

import io
import json
import shutil
import subprocess
import time
from pathlib import Path

from PIL import Image

from common import pictures, report
from common.pictures import BLACK, DARK, LIGHT, RED, WHITE
from common.report import for_each

from . import board
from .case import PanelCase, ToolCase

SAVED = Path("/etc/epaper/spi0.0.conf")
PICTURE = Path("/tmp/it's a picture.png")


class Show(ToolCase):
    @for_each("wf0154t8", "waveshare-1in54c", "waveshare-2in13-v4", "waveshare-4in01f")
    def test_returns_with_the_picture_on_the_glass(self, name):
        panel = self.plug(name)
        PICTURE.write_bytes(pictures.png(panel.picture()))
        self.assertRegex(self.tool("show", PICTURE), r"Refreshing\.+ done")
        self.assertGlass(panel, panel.picture())
        time.sleep(100)
        self.assertEqual(panel.kinds(), ["full"])

    @for_each(("wf0154t8", "auto", "bwr"), ("waveshare-2in9-v2", "gray", "gray"))
    def test_same_as_preview_whatever_the_settings(self, name, mode, colors):
        panel = self.plug(name, {"rotation": 90})
        panel.set(mode=mode, dither="ordered", threshold=7)
        pictures.photograph((300, 200)).save(PICTURE, "JPEG")
        self.tool("show", "--fill", PICTURE)
        self.tool("preview", "--fill", "--size", "{}x{}".format(*panel.size), "--colors", colors,
                  PICTURE, "/tmp/preview.png")
        preview = Image.open(io.BytesIO(Path("/tmp/preview.png").read_bytes()))
        self.assertGlass(panel, preview.rotate(-90, expand=True))
        for ink in (DARK, LIGHT) if mode == "gray" else (RED, WHITE):
            self.assertGreater(pictures.share(preview, ink), 0.02)

    def test_budget_and_now(self):
        panel = self.plug("waveshare-1in54b-v2")
        panel.set(burst=1)
        self.show(panel.picture(1))
        self.assertRegex(self.show(panel.picture(2)), r"waits 1[78]\d s; --now")
        start = time.monotonic()
        self.assertEqual(self.show(panel.picture(3), "--now", "--quiet"), "")
        self.assertLess(time.monotonic() - start, 20)
        self.assertGlass(panel, panel.picture(3))
        self.assertEqual(len(panel.kinds()), 3)

    def test_refusals_leave_the_glass_alone(self):
        self.assertIn("doctor", self.tool("clear", code=3))
        panel = self.plug("wf0154t8")
        whole = pictures.png(panel.picture())
        self.assertIn("damaged", self.tool("show", "-", input=whole[:-200], code=4))
        with panel.card():
            self.assertIn("compositor", self.tool("clear", code=5))
        panel.sync()
        self.assertEqual(panel.kinds(), [])

    def test_fault_is_named(self):
        self.plug("wf0154t8", stuck=1)
        self.assertIn("BUSY stays asserted", self.tool("clear", code=6))

    def test_pattern_refresh_and_clear(self):
        panel = self.plug("waveshare-4in2bc")
        self.tool("test-pattern")
        pattern = panel.glass()
        report.send_file("test-pattern.png", pictures.png(pattern))
        spots = (0, 299), (20, 20), (60, 150), (370, 200)
        self.assertEqual([pattern.getpixel(at) for at in spots], [BLACK, BLACK, WHITE, RED])
        self.tool("refresh")
        self.assertGlass(panel, pattern)
        self.tool("clear")
        self.assertEqual(pictures.share(panel.glass(), WHITE), 1)
        self.assertEqual(panel.kinds(), ["full"] * 3)

    def test_clear_is_white_under_invert(self):
        panel = self.plug("waveshare-2in13-v4")
        panel.set(invert=1)
        self.tool("clear")
        self.assertEqual(pictures.share(panel.glass(), WHITE), 1)

    @for_each(("waveshare-2in13-v2", 90, "auto"), ("waveshare-2in9-v2", 0, "gray"),
              ("waveshare-1in54c", 180, "auto"), ("waveshare-4in01f", 270, "auto"))
    def test_screenshot(self, name, degrees, mode):
        panel = self.plug(name, {"rotation": degrees})
        self.assertIn("nothing", self.tool("screenshot", "/tmp/shot.png", code=1))
        panel.set(mode=mode)
        picture = panel.show(pictures.lopsided(panel.size, [DARK, LIGHT]) if mode == "gray" else
                             panel.picture())
        # It is what the glass shows, not what it is about to.
        panel.set(burst=1, refresh=1)
        panel.draw(panel.picture(5))
        self.tool("screenshot", "/tmp/shot.png")
        for file in ("/tmp/shot.png", panel.device / "epaper/glass"):
            shot = Image.open(io.BytesIO(Path(file).read_bytes()))
            self.assertIsNone(pictures.difference(shot, picture))
        self.assertEqual((panel.device / "epaper/glass").stat().st_mode & 0o777, 0o400)

    def test_in_a_container(self):
        def contained(picture, *arguments):
            return subprocess.run(
                ["unshare", "-m", "sh", "-c", 'mount -o remount,bind,ro /sys && ! touch "$0" && '
                 'exec epaperctl show "$@" -', panel.device / "epaper/sync", *arguments],
                input=pictures.png(picture), capture_output=True, check=False).returncode

        panel = self.plug("wf0154t8")
        panel.set(burst=1)
        for seed, *arguments in ((1,), (1,), (2, "--now")):
            self.assertEqual(contained(panel.picture(seed), *arguments), 0)
            self.assertGlass(panel, panel.picture(seed))
        panel.control(stuck=1)
        self.assertEqual([contained(panel.picture(seed)) for seed in (3, 4)], [6, 6])
        panel.control(stuck=0)
        self.assertEqual(contained(panel.picture(5)), 0)
        self.assertGlass(panel, panel.picture(5))

    def test_frame_behind_a_client_is_named(self):
        panel = self.plug("wf0154t8")
        with panel.card() as card:
            card.show(panel.picture(1))
            panel.draw(panel.picture(2))
            self.assertIn("another program", self.tool("refresh", code=5))

    def test_several_panels(self):
        first, second = self.plug("wf0154t8"), self.plug("waveshare-2in13-v4", socket=1)
        self.assertEqual([line.split()[:3] for line in self.tool("list").splitlines()],
                         [["spi0.0", "wf0154t8", "152x152"],
                          ["spi0.1", "waveshare-2in13-v4", "122x250"]])
        self.assertIn("--panel", self.tool("clear", code=2))
        self.assertIn("spi0.0, spi0.1", self.tool("-p", "other", "clear", code=3))
        for seed, choice in enumerate(("spi0.1", "waveshare-2in13-v4", second.fbdev)):
            self.show(second.picture(seed), "--panel", choice)
            self.assertGlass(second, second.picture(seed))
        self.assertEqual(first.kinds(), [])


class Settings(ToolCase):
    def setUp(self):
        super().setUp()
        self.addCleanup(shutil.rmtree, SAVED.parent, ignore_errors=True)
        self.panel = self.plug("wf0154t8")

    def test_status_has_every_file(self):
        self.panel.sync()
        status = json.loads(self.tool("status", "--json"))
        for path in (self.panel.device / "epaper").iterdir():
            if path.name not in ("sync", "refresh", "glass", "stop", "memory", "hold_ms",
                                 "next_border"):
                self.assertEqual(status[path.name], self.panel.get(path.name))
        self.assertEqual((status["width"], status["fbdev"]), (152, str(self.panel.fbdev)))
        self.assertRegex(self.tool("status"), r"(?m)^burst +20$")

    @for_each(("burst=0", "1 to 1000"), ("mode=fast", "cannot do"), ("../state=1", "KEY=VALUE"),
              ("invert", "KEY=VALUE"), ("border=white\nburst=2", "floating"))
    def test_set_is_all_or_nothing(self, assignment, message):
        self.assertIn(message, self.tool("set", "--save", "threshold=9", assignment, code=1))
        self.assertEqual(self.panel.get("threshold"), 128)
        self.assertFalse(SAVED.exists())

    def test_refusal_causes_no_refresh(self):
        self.panel.show(self.panel.picture())
        self.tool("set", "border=black", "burst=0", code=1)
        self.panel.sync()
        self.assertEqual(self.panel.kinds(), ["full"])

    def test_save_and_restore(self):
        self.tool("set", "--save", "burst=3", "border=red")
        SAVED.write_text("# mine\n" + SAVED.read_text())
        self.tool("set", "--save", "burst=4", "burst=5")
        self.tool("set", "threshold=9")
        self.assertEqual(SAVED.read_text(), "# mine\nborder=red\nburst=5\n")
        self.panel.unbind()
        self.panel.bind()
        self.tool("restore")
        self.assertEqual([self.panel.get(key) for key in ("burst", "border", "threshold")],
                         [5, "red", 128])

    @for_each(b"\n", b"\r\n", b"\r")
    def test_version_1_file_as_editors_leave_it(self, newline):
        text = Path("/tests/stored/settings-v1.conf").read_bytes()
        SAVED.parent.mkdir()
        SAVED.write_bytes((b"\xef\xbb\xbfbogus=\xe9\n" + text).strip().replace(b"\n", newline))
        self.assertIn(b"spi0.0.conf:1:", subprocess.run(["epaperctl", "restore"], check=False,
                                                        capture_output=True).stderr)
        for line in text.decode().splitlines()[1:]:
            key, value = line.split("=")
            self.assertEqual(str(self.panel.get(key)), value)


class Examples(PanelCase):
    def test_dashboard(self):
        panel = self.plug("waveshare-2in13b-v4", {"rotation": 90})
        board.run("python3", "-S", "/examples/dashboard.py", panel.fbdev)
        glass = panel.glass().rotate(90, expand=True)
        report.send_file("dashboard.png", pictures.png(glass))
        self.assertEqual([glass.getpixel(at) for at in ((249, 0), (249, 121))], [BLACK, WHITE])
        self.assertGreater(pictures.share(glass, RED), 0.005)
        self.assertEqual(panel.kinds(), ["full"])

    def test_damage_clips(self):
        panel = self.plug("waveshare-2in13d")
        board.run("damage-clips", panel.card_node)
        panel.sync()
        expected = Image.new("RGB", panel.size, WHITE)
        for step in range(5):
            expected = pictures.with_box(expected, (8 + 12 * step, 8, 10, 16))
        self.assertGlass(panel, expected)
        self.assertEqual(panel.kinds(), ["full"] + 5 * ["fast"])


class Messages(ToolCase):
    def test_text_from_words_and_from_standard_input(self):
        panel = self.plug("waveshare-2in13-v4")
        self.tool("text", "--rotate", "auto", "Back", "<soon>")
        glass = panel.glass()
        self.assertTrue(0.05 < pictures.share(glass, pictures.BLACK) < 0.3)
        self.tool("clear")
        self.tool("text", "--rotate", "90", input=b"Back <soon>\n")
        self.assertGlass(panel, glass, keep_as="text")

    def test_no_wait(self):
        panel = self.plug("wf0154t8")
        self.show(panel.picture(), "--no-wait")
        self.assertEqual(panel.get("full_refreshes"), 0)
        panel.sync()
        self.assertGlass(panel, panel.picture())
