# SPDX-License-Identifier: GPL-2.0-only
"""Finding a panel by the words on its box, and that all tools read a name alike."""

import re
import subprocess
import sys

from common import catalogue, report
from common.report import for_each
from rig import build

sys.path.append(str(build.ROOT / "tools/epaper-setup"))
from epaper_setup import Problem, names  # noqa: E402

V4 = "waveshare-2in13-v4"


def run(*command):
    return subprocess.run(command, cwd=build.ROOT, env=build.ENV, text=True, errors="replace",
                          capture_output=True, check=False, stdin=subprocess.DEVNULL)


def search(*words):
    result = run(build.host_tool(), "panels", *words)
    return [line.split()[0] for line in result.stdout.splitlines()], result


def preview(typed):
    return run(build.host_tool(), "preview", "--panel", typed, "/absent.png", "/dev/null").stderr


def suggested(message):
    match = re.search("is no panel's name; (?:the nearest are (.*?);)?", message)
    return match and (match[1] or "")


class Search(report.Case):
    @for_each(("7.5inch e-Paper HAT", "waveshare-7in5-v2", "waveshare-7in5-v1"),
              ("2.13inch e-Paper HAT V4", V4), ("250x122", V4, "adafruit-2in13-ssd1680"),
              ("waveshare spectra", "waveshare-3in6e", "waveshare-7in3e", "waveshare-13in3e"),
              ("10.3", "it8951"), ("7.8", "it8951"), ("6inch HD", "it8951"),
              ("13.3", "it8951", "waveshare-13in3k", "inky-spectra-13in3"),
              ("1872 × 1404", "it8951"),
              ("7.5 red", "waveshare-7in5b-v2", "adafruit-7in5-uc8179-red"),
              ('7.5" HD', "waveshare-7in5-hd"), ("2.9inch e-Paper (B) V4", "waveshare-2in9b-v4"),
              ("2.13inch e-Paper HAT (B)", "waveshare-2in13b-v4", "waveshare-2in13bc"),
              ("DEPG0420", "depg0420bnu"), ("epd7in5", "waveshare-7in5-v1", "waveshare-7in5-v2"),
              ("2,9 Zoll", "waveshare-2in9-v2"), ("4.2 three-colour", "waveshare-4in2b-v2-ssd"),
              ("7.3 colour", "waveshare-7in3g", "waveshare-7in3f"),
              ("5.65 ACeP 7-Color", "waveshare-5in65f", "inky-impression-5in7"),
              ("Inky Impression 7.3", "inky-spectra-7in3", "inky-impression-7in3"),
              ("pimoroni 2.13 red", "inky-phat-ssd1608-red", "inky-phat-red"),
              ("WeAct 4.2", "gdey042t81"), ("Good Display 7.5 800*480 B/W", "gdew075t7"),
              ("Waveshare 2.7inch E-Ink Display HAT for Raspberry Pi 5/4B/Zero 2 W, 264×176, "
               "Black/White, SPI Interface, Rev2.1", "waveshare-2in7-v2", "waveshare-2in7-v1"))
    def test_likeliest_is_first(self, words, first, *others):
        for found, result in search(words), search(*words.split()):
            self.assertEqual((found[:1], result.returncode), ([first], 0), result.stderr)
            self.assertLessEqual(set(others), set(found))

    @for_each(("7.5 red", "waveshare-7in5-v2"), ("2.13 V4", "waveshare-2in13-v3"),
              ("2.7", "waveshare-2in66"), ("3.5", "waveshare-3in52"), ("6", "waveshare-2in66"))
    def test_leaves_out(self, words, name):
        found, _ = search(words)
        self.assertTrue(found and name not in found, found)

    @for_each(("7.5", "sticker", "(B) red", "maker of the board", "early batch"),
              ("4.2 B V2", "Try -ssd"), ("inky", "--detect"), ("13.3", "USB socket", "vcom"))
    def test_says_how_to_tell_them_apart(self, words, *advice):
        _, result = search(words)
        for each in advice:
            self.assertIn(each, result.stderr)

    def test_one_candidate_needs_no_advice(self):
        self.assertEqual(search("2.66 G")[1].stderr, "")

    def test_marks_older_revisions(self):
        self.assertEqual([line.endswith(", older") for line in
                          search("waveshare 122x250 bw")[1].stdout.splitlines()],
                         [False, True, True, True])

    @for_each(("kindle", "no panel matches"), ("2.13 V9", V4), ("7.5 spectra", "waveshare-7in5-v2"))
    def test_no_match(self, words, message):
        found, result = search(words)
        self.assertEqual((found, result.returncode), ([], 3))
        self.assertIn(message, result.stderr)

    def test_no_words_list_all(self):
        self.assertEqual(search()[0], list(catalogue.PANELS))


class Agreement(report.Case):
    def test_each_name_has_its_own_key(self):
        for name in catalogue.PANELS:
            self.assertEqual(names.find(f"epaper-{name.upper().replace('-', '_')}.dtbo"), name)

    @for_each(("epd2in13_V4", V4), ("waveshare_epd.epd2in13_V4", V4), ('2.13" V4', V4),
              ("2.13inch e-Paper HAT V4", V4), ("epd7in5", "waveshare-7in5-v1"),
              ("epd7in5.py", "waveshare-7in5-v1"), ("7in5_HD", "waveshare-7in5-hd"),
              ("4.0inch e-Paper (E)", "waveshare-4in0e"), ("EPD_2IN9_V2", "waveshare-2in9-v2"),
              ("DEPG0420BNU", "depg0420bnu"), ("Inky wHAT red", "inky-what-red"))
    def test_name_is_taken(self, typed, name):
        self.assertEqual(names.resolve(typed, list(catalogue.PANELS)), name)
        self.assertIn("/absent.png", preview(typed))
        if " " not in typed:
            self.assertEqual(search(typed)[0][0], name)

    @for_each(("7.5inch e-Paper HAT", "waveshare-7in5-v2"), ("7.5 red", "waveshare-7in5b-v2"),
              ("250x122", V4), ("10.3", "it8951"), ("epd2in13_V9; echo", V4), ("kindle", ""),
              ("wavshare-2in13-v4", V4), ("gdey0213b47", "gdey0213b74"), ("é\udcff%s", ""),
              ("inky-phat-rde", "inky-phat-ssd1608-black"), ("epd2in13b", "waveshare-2in13b-v4"))
    def test_refusals_suggest_the_same(self, typed, first):
        with self.assertRaises(Problem) as caught:
            names.resolve(typed, list(catalogue.PANELS))
        expected = suggested(str(caught.exception))
        self.assertEqual(expected.split(", ")[0], first)
        self.assertEqual(suggested(preview(typed)), expected)

    @for_each(("scripts/list-panels",), ("tools/epaper-waveform/epaper-waveform", "--from"))
    def test_other_tools(self, *command):
        self.assertIn("waveshare-7in5-v1", run(*command, "epd7in5").stdout)
        self.assertEqual(suggested(run(*command, "7.5 red").stderr), suggested(preview("7.5 red")))
