# SPDX-License-Identifier: GPL-2.0-only
"""The stand-in's getbuffer against the planes that Waveshare's own modules sent."""

import sys
from collections import defaultdict
from types import ModuleType

from PIL import Image

from common import pictures, report
from common.report import for_each
from rig import traces
from rig.build import ROOT

from . import replay

sys.path.insert(0, str(ROOT / "tools/python"))
from epaper_drm.stand_ins import waveshare_fallback, waveshare_table  # noqa: E402

MODULES = [name for name, module in waveshare_table.MODULES.items()
           if "getbuffer" in module.methods]
RECORDED_AS = {"epd4in2b_V2": "epd4in2b_V2_ssd"}

# What the vendor's display() does to a buffer on its way to the wire; the rest send it as it is.
INVERTS_BLACK = "epd2in7b epd3in52b epd7in5b_V2 epd7in5b_V2_old".split()
INVERTS_RED = """epd1in54b_V2 epd2in15b epd2in66b epd2in7b epd2in7b_V2 epd2in9b_V4 epd3in52b
    epd4in2b_V2 epd5in79b epd5in83b_V2 epd7in5b_HD epd13in3b""".split()


def stand_in(name):
    module = ModuleType(name)
    waveshare_fallback.fill(module)
    return module.EPD()


def planes(recording, mode):
    """{(chip, command): all its data}"""
    found, chip, command = defaultdict(bytes), "0", None
    for line in traces.text(recording, mode).splitlines():
        kind, _, value = line.partition(" ")
        if kind == "S":
            chip = value
        elif kind == "C":
            command = value
        elif kind == "D" and command in ("10", "13", "24", "26", "a4", "a6"):
            found[chip, command] += bytes.fromhex(value)
    return found


def inverted(buffer):
    return bytes(255 - value for value in buffer)


def pixels(buffer, bits):
    return [value >> shift & (1 << bits) - 1
            for value in buffer for shift in range(8 - bits, -1, -bits)]


def columns(buffer, rows, start, end):
    row = len(buffer) // rows
    return b"".join(bytes(buffer[y * row + start:y * row + end]) for y in range(rows))


def plane_of(picture, ink):
    """As programs make it: black wherever the picture has this ink."""
    return Image.frombytes("L", picture.size,
                           bytes(0 if pixel == ink else 255 for pixel in picture.getdata()))


class Buffers(report.Case):
    def recording(self, name):
        recording = RECORDED_AS.get(name, name)
        if recording not in traces.recordings():
            self.skipTest("no recordings: give their folders as TRACES=")
        return recording

    def assertSent(self, name, buffer, sent):
        rows = waveshare_table.MODULES[name].glass.size[1]
        row = len(buffer) // rows
        if name.startswith("epd5in79"):
            # Each half has the byte on the seam. The four-colour glass takes rows from both ends.
            halves = [columns(buffer, rows, 0, (row + 1) // 2),
                      columns(buffer, rows, row // 2, row)]
            if name == "epd5in79g":
                wanted = [half[y * row // 2:(y + 1) * row // 2] for half in halves
                          for top in range(rows // 2) for y in (top, rows - 1 - top)]
                halves = [b"".join(wanted)]
        elif name.startswith(("epd10in85", "epd13in3E")):
            halves = [columns(buffer, rows, 0, row // 2), columns(buffer, rows, row // 2, row)]
        else:
            halves = [bytes(buffer)]
        for half in halves:
            self.assertTrue(any(half == plane[:len(half)] or half == plane[-len(half):]
                                for plane in sent.values()), "no plane is this buffer")

    @for_each(*MODULES)
    def test_is_the_recorded_plane(self, name):
        recording, epd = self.recording(name), stand_in(name)
        picture, sent = replay.picture(recording, "picture.png"), planes(recording, "full")
        if waveshare_table.MODULES[name].glass.inks != 3:
            buffers = [epd.getbuffer(picture)]
        else:
            buffers = [epd.getbuffer(plane_of(picture, ink))
                       for ink in (pictures.BLACK, pictures.RED)]
        if name == "epd5in83":
            self.assertEqual(pixels(buffers[0], 2), pixels(sent["0", "10"], 4))
        elif name in ("epd5in83bc", "epd7in5bc"):
            self.assertEqual([4 if not red else 3 * white for white, red in
                              zip(*(pixels(buffer, 1) for buffer in buffers))],
                             pixels(sent["0", "10"], 4))
        elif name == "epd2in13g":
            # Each row gets one more byte.
            self.assertEqual(bytes(buffers[0]), columns(sent["0", "10"], 250, 0, 31))
        elif name == "epd1in54b":
            self.assertEqual([3 * white for white in pixels(buffers[0], 1)],
                             pixels(sent["0", "10"], 2))
            self.assertSent(name, buffers[1], sent)
        else:
            for buffer, inverts in zip(buffers, (INVERTS_BLACK, INVERTS_RED)):
                self.assertSent(name, inverted(buffer) if name in inverts else buffer, sent)

    @for_each(*(name for name in MODULES
                if "getbuffer_4Gray" in waveshare_table.MODULES[name].methods))
    def test_grays_are_the_recorded_planes(self, name):
        """display_4Gray sends one bit of each pixel to each plane, by a code of its own."""
        recording = self.recording(name)
        levels = pixels(stand_in(name).getbuffer_4Gray(replay.picture(recording, "grey.png")), 2)
        width, height = waveshare_table.MODULES[name].glass.size
        if name == "epd5in79":
            # The left half, which has three of the levels.
            levels, width = list(columns(levels, height, 0, 400)), 400
        sent = planes(recording, "grey")
        first, second = (pixels(sent["0", command][-width * height // 8:], 1) for command in
                         (("24", "26") if ("0", "26") in sent else ("10", "13")))
        codes = set(zip(levels, first, second, strict=True))
        self.assertEqual(sorted(level for level, *_ in codes),
                         [0, 1, 3] if name == "epd5in79" else [0, 1, 2, 3])
        self.assertEqual(len({code[1:] for code in codes}), len(codes))

    def test_every_recorded_python_module_has_a_stand_in(self):
        self.recording("epd7in5")
        recorded = {name for name in traces.recordings() if name.startswith("epd") and
                    "C driver" not in traces.header(name, "full", "source")}
        self.assertEqual({name for name in recorded if not waveshare_table.look_up(name)},
                         {"epd4in2b_V2_ssd", "epd4in2b_V2_uc"})

    @for_each(*MODULES)
    def test_display_reads_back_what_getbuffer_packed(self, name):
        module = waveshare_table.MODULES[name]
        size, packing = module.glass.size, module.format
        picture = pictures.lopsided(size, packing.colors)
        for turned in (False, True)[:1 + (size[0] != size[1])]:
            given = picture.rotate(90 if packing.mirrored else -90, expand=True) if turned \
                else picture
            buffer = stand_in(name).getbuffer(given)
            page = packing.unpack(buffer, size, 0 if turned else packing.skew)
            self.assertIsNone(pictures.difference(page.convert("RGB"), picture))
