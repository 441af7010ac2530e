# SPDX-License-Identifier: GPL-2.0-only
"""Drawings of odd sizes, animations and long texts."""

import base64
import resource

from PIL import Image

from common import pictures
from common.pictures import BLACK, WHITE
from common.report import for_each

from .preview_case import BLOCKS, PreviewCase, saved


def svg(attributes, body='<rect width="50%" height="100%"/>'):
    return ('<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'{attributes}>{body}</svg>').encode()


def inked(picture):
    return pictures.difference(picture, Image.new("RGB", picture.size, WHITE))


def limit_processor_time():
    """Some hundred times what is needed, and unlike the clock it does not feel the host's load."""
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


class Drawings(PreviewCase):
    def refusal(self, data, *options):
        (self.folder / "in").write_bytes(data)
        return self.tool("preview", "--size", "99x99", *options, "in", "out.png", code=4)

    @for_each((1000, 12, (0, 235, 400, 245)), (3000, 40, (0, 234, 400, 245)),
              (12, 800, (396, 0, 400, 480)), (90000, 9, (0, 239, 400, 240)))
    def test_banner(self, width, height, box):
        result = self.preview(svg(f'width="{width}" height="{height}"'), size=(800, 480))
        self.assertLessEqual(max(abs(a - b) for a, b in zip(inked(result), box)), 1)

    def test_banner_fills(self):
        result = self.preview(svg('width="3000" height="4"'), "--fill")
        self.assertEqual([result.getpixel((x, 9)) for x in (9, 86)], [BLACK, WHITE])

    @for_each("0 0 0 0", "0 0 0.01 0.01", "0 0 100 0.2")
    def test_no_size(self, box):
        self.assertIn("viewBox", self.refusal(svg(f'viewBox="{box}"')))

    def test_negative_size(self):
        self.assertIn("viewBox", self.refusal(svg('viewBox="0 0 -5 -5"')))

    @for_each("", 'width="100%" height="100%"', 'stroke-width="2" data-height="9"')
    def test_without_a_size_the_panel_is_its_window(self, attributes):
        drawing = svg(attributes, '<rect x="20" y="10" width="30" height="40"/>')
        for option, box in (("--fit", (20, 10, 50, 50)), ("--center", (20, 10, 50, 50)),
                            ("--rotate=90", (46, 20, 86, 50))):
            self.assertEqual(inked(self.preview(drawing, option)), box)

    def test_without_a_size_a_large_one_is_reduced(self):
        drawing = svg("", '<rect width="960" height="320"/>')
        self.assertEqual(inked(self.preview(drawing)), (0, 0, 96, 32))

    @for_each('width="48" height="32"', 'style="width: 48px;height:32px"', "viewBox='0 0 48 32'")
    def test_with_a_size_it_is_enlarged(self, attributes):
        drawing = b"<!-- <svg> -->" + svg(attributes, '<rect width="24" height="16"/>')
        self.assertEqual(inked(self.preview(drawing)), (0, 0, 48, 32))

    def test_web_page_with_an_icon_is_no_damaged_drawing(self):
        page = b"<!DOCTYPE html><html lang=en><body>Log in" + svg('width="9" height="9"')
        self.assertIn("web page", self.refusal(page))

    @for_each(("{}", True), ("<switch>{}<text>21</text></switch>", False))
    def test_html_in_it_is_named(self, body, lost):
        body = body.format('<foreignObject width="9" height="9"><p>21</p></foreignObject>')
        (self.folder / "in").write_bytes(svg('width="96" height="64"', body))
        said = self.tool("preview", "--size", "99x99", "in", "out.png")
        self.assertEqual("foreignObject" in said, lost)

    def test_many_switches(self):
        (self.folder / "in").write_bytes(svg('width="9" height="9"', "<switch/>" * 30000))
        self.tool("preview", "--size", "9x9", "in", "out.png", preexec_fn=limit_processor_time)

    def test_too_long_to_center(self):
        self.assertIn("--fit", self.refusal(svg('width="40000" height="9"'), "--center"))

    @for_each('<image width="96" height="64" href="cat.png"/>',
              "<image\n xlink:href = 'cat.png' width='96' height='64'/>",
              '<use href="cat.png#a"/>')
    def test_link_is_named(self, body):
        BLOCKS.save(self.folder / "cat.png")
        self.assertRegex(self.refusal(svg('width="96" height="64"', body)),
                         "cat.png.*not followed")

    def test_embedded_picture_is_no_link(self):
        data = base64.b64encode(saved(BLOCKS, "PNG")).decode()
        body = ('<!-- <image href="old.png"/> --><a href="page.html"><use href="#none"/></a>'
                f'<image width="96" height="64" href="data:image/png;base64,{data}"/>')
        result = self.preview(svg('width="96" height="64"', body), "--dither", "none")
        self.assertAlmostEqual(pictures.share(result, BLACK), pictures.share(BLOCKS, BLACK),
                               delta=0.02)


class Animations(PreviewCase):
    def test_first_frame_in_the_time_of_one(self):
        first = BLOCKS.resize((384, 256), Image.NEAREST).convert("P")
        later = [pictures.with_box(first, (x % 300, 200, 9, 9), 0) for x in range(600)]
        first.save(self.folder / "in", "GIF", save_all=True, append_images=later, duration=20,
                   comment="a , and a ;")
        self.tool("preview", "--size", "384x256", "in", "out.png", preexec_fn=limit_processor_time)
        with Image.open(self.folder / "out.png") as result:
            self.assertIsNone(pictures.difference(result, first.convert("RGB")))

    def test_a_film_is_refused_before_it_fills_the_memory(self):
        with open(self.folder / "in", "wb") as film:
            film.write(b"\0\0\0\x14ftypqt  \0\0\0\0qt  ")
            film.truncate(400 << 20)
        self.assertIn("no picture", self.tool(
            "preview", "--size", "9x9", "in", "out.png", code=4,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (100 << 20, 100 << 20))))


class LongText(PreviewCase):
    def text(self, message, size, code=0):
        said = self.tool("preview", "--size", size, "--text", "-", "out.png", input=message,
                         code=code, preexec_fn=limit_processor_time)
        if code:
            return said
        with Image.open(self.folder / "out.png") as result:
            return result.convert("RGB")

    @for_each((8000, "1872x1404"), (3000, "800x480"))
    def test_all_of_it_is_shown(self, count, size):
        words = ("quick brown foxes " * count)[:count]
        result = self.text(words, size)
        left, top, right, bottom = inked(result)
        self.assertTrue(0 < left and right < result.width and 0 < top and bottom < result.height)
        self.assertGreater(bottom - top, 0.7 * result.height)
        for other in ("Q" + words[1:], words[:-1] + "Q"):
            self.assertTrue(pictures.difference(self.text(other, size), result))

    @for_each(("words ", 7000, "800x480"), ("a line\n", 9400, "250x122"), ("W", 250000, "800x480"),
              ("é\n", 80000, "1872x1404"))
    def test_too_long(self, piece, times, size):
        self.assertIn("too long", self.text(piece * times, size, code=4))

    @for_each("Back   \t\r\nsoon \n", "Back  \rsoon", "Back\xa0 \nsoon\u3000\n\xa0")
    def test_trailing_spaces_change_nothing(self, message):
        self.assertIsNone(pictures.difference(self.text(message, "250x122"),
                                              self.text("Back\nsoon", "250x122")))
