# SPDX-License-Identifier: GPL-2.0-only
"""epaperctl's picture handling, built for the host."""

import struct
import zlib

from PIL import Image

from common import pictures
from common.pictures import BLACK, BLUE, DARK, GREEN, LIGHT, ORANGE, RED, WHITE, YELLOW
from common.report import for_each
from rig import build

from .preview_case import BLOCKS, SIZE, PreviewCase, saved


def turned_by_exif():
    exif = Image.Exif()
    exif[0x112] = 6
    return saved(BLOCKS.rotate(90, expand=True), "JPEG", exif=exif)


def black_on_nothing():
    picture = Image.new("RGBA", SIZE)
    picture.putalpha(BLOCKS.convert("L").point(lambda level: 255 - level))
    return saved(picture, "PNG")


def claiming(width, height):
    header = b"IHDR" + struct.pack(">2I5B", width, height, 8, 2, 0, 0, 0)
    whole = saved(BLOCKS, "PNG")
    return whole[:12] + header + struct.pack(">I", zlib.crc32(header)) + whole[33:]


AS_SAVED = {
    "png": saved(BLOCKS, "PNG"), "transparent": black_on_nothing(),
    "palette": saved(BLOCKS.convert("P"), "PNG"), "1-bit": saved(BLOCKS.convert("1"), "PNG"),
    "16-bit": saved(BLOCKS.convert("L").convert("I").point(lambda level: level * 257), "PNG"),
    "jpeg": saved(BLOCKS, "JPEG"), "progressive": saved(BLOCKS, "JPEG", progressive=True),
    "cmyk": saved(BLOCKS.convert("CMYK"), "JPEG"), "exif": turned_by_exif(),
    "trailer": saved(BLOCKS, "JPEG") + b"\xff\xd8 a phone's video", "gif": saved(BLOCKS, "GIF"),
    "bmp": saved(BLOCKS, "BMP"),
}
PHOTO = pictures.photograph((200, 150))


class Preview(PreviewCase):
    @for_each(*AS_SAVED)
    def test_same_result(self, name):
        self.assertIsNone(pictures.difference(self.preview(AS_SAVED[name]), BLOCKS))

    @for_each(*((kind, "damaged", saved(PHOTO, kind)[:len(saved(PHOTO, kind)) * 2 // 3])
                for kind in ("PNG", "JPEG", "GIF", "BMP", "PPM")),
              ("progressive", "damaged", saved(PHOTO, "JPEG", progressive=True)[:3000]),
              ("text", "no picture", b"hello\n" * 999), ("empty", "empty", b""),
              ("huge", "128 megapixels", claiming(12000, 11000)))
    def test_refused(self, _, message, data):
        (self.folder / "in").write_bytes(data)
        self.assertIn(message, self.tool("preview", "--size", "9x9", "in", "out.png", code=4))
        self.assertFalse((self.folder / "out.png").exists())

    @for_each("PPM", "TGA", "BMP", "TIFF")
    def test_large_file_gives_no_warning(self, kind):
        (self.folder / "in").write_bytes(saved(BLOCKS.resize((384, 256)), kind))
        self.assertEqual(self.tool("preview", "--size", "9x9", "in", "out.png"), "")

    def test_plain_pbm_without_a_last_newline(self):
        self.assertEqual(self.preview(b"P1 2 2 1 0 0 1", size=(2, 2)).convert("L").tobytes(),
                         bytes([0, 255, 255, 0]))

    def test_hundred_megapixel_photo(self):
        photo = saved(BLOCKS.convert("L").resize((12288, 8192), Image.NEAREST), "JPEG")
        self.assertIsNone(pictures.difference(self.preview(photo, "--dither", "none"), BLOCKS))

    @for_each(("--fit", (192, 256), (0, 64, 192, 192)), ("--fill", (192, 256), (-96, 0, 288, 256)),
              ("--center", (192, 256), (48, 96, 144, 160)),
              ("--center", (32, 32), (-32, -16, 64, 48)))
    def test_placement(self, option, size, box):
        expected = Image.new("RGB", size, WHITE)
        expected.paste(BLOCKS.resize((box[2] - box[0], box[3] - box[1]), Image.NEAREST), box)
        result = self.preview(BLOCKS, option, "--dither", "none", size=size)
        wrong = sum(a != b for a, b in zip(result.getdata(), expected.getdata()))
        self.assertLess(wrong, size[0] * size[1] / 1000)

    @for_each((128, 0.216), (188, 0.503))
    def test_diffusion_is_in_linear_light(self, level, white):
        result = self.preview(Image.new("RGB", SIZE, (level,) * 3), "--colors", "bwr")
        self.assertAlmostEqual(pictures.share(result, WHITE), white, delta=0.015)
        self.assertEqual(pictures.share(result, RED), 0)

    @for_each(("bw",), ("bwr", RED), ("bwy", YELLOW), ("gray", DARK, LIGHT),
              ("bwry", RED, YELLOW), ("6color", RED, GREEN, BLUE, YELLOW),
              ("7color", RED, GREEN, BLUE, YELLOW, ORANGE))
    def test_palette(self, colors, *inks):
        found = self.preview(PHOTO, "--colors", colors, size=PHOTO.size).getcolors()
        self.assertEqual({color for _, color in found}, {BLACK, WHITE, *inks})
        exact = pictures.lopsided(SIZE, inks)
        self.assertIsNone(pictures.difference(self.preview(exact, "--colors", colors), exact))

    @for_each(((139, 0, 0), RED), ((255, 69, 0), RED), ((224, 172, 105), WHITE),
              ((255, 255, 0), WHITE), ((90, 90, 90), BLACK))
    def test_nearest_ink(self, color, ink):
        result = self.preview(Image.new("RGB", SIZE, color), "--colors", "bwr", "--dither", "none")
        self.assertEqual(pictures.share(result, ink), 1)

    @for_each((), ("frob",), ("show",), ("preview", "a", "b"), ("--size", "0x9", "list"),
              ("--size", "9", "list"), ("--colors", "rgb", "list"), ("--dither", "x", "list"),
              ("--rotate", "45", "list"), ("--contrast", "nan", "list"),
              ("--brightness", "-1", "list"), ("--saturation", "1x", "list"))
    def test_usage_errors(self, *arguments):
        self.assertIn("epaperctl", self.tool(*arguments, code=2))

    def test_manual_has_all_that_the_help_has(self):
        manual = (build.ROOT / "tools/epaperctl/epaperctl.1").read_text().replace("\\-", "-")
        words = [line.replace("-p, ", "").replace("-q, ", "").split()[0]
                 for line in self.tool("--help").splitlines() if line.startswith("  ")]
        self.assertEqual([word for word in words if word not in manual], ["-h,"])
