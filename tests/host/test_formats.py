# SPDX-License-Identifier: GPL-2.0-only
"""Files as phones and browsers save them: formats, orientation, profiles, and their memory."""

import os
import resource
import subprocess
from pathlib import Path

from PIL import Image, ImageOps

from common import pictures
from common.report import for_each
from rig import large_files

from .preview_case import BLOCKS, SIZE, TOOL, PreviewCase, saved

ADOBE_RGB = Path("/usr/share/color/icc/colord/AdobeRGB1998.icc")
PACKAGES = {"WEBP": "webp-pixbuf-loader", "HEIC": "heif-gdk-pixbuf", "AVIF": "libavif-gdk-pixbuf"}


class FormatCase(PreviewCase):
    def encoded(self, picture, kind, *flags, **options):
        if kind not in ("HEIC", "AVIF"):
            return saved(picture, kind, lossless=True, quality=98, subsampling=0, **options)
        # heif-enc takes EXIF from a JPEG only.
        source = self.folder / ("source.jpg" if "exif" in options else "source.png")
        picture.save(source, quality=98, **options)
        command = ["heif-enc", "-q", "95", *flags, source, "-o"] if kind == "HEIC" else \
            ["avifenc", "--min", "0", "--max", "4", *flags, source]
        subprocess.run([*command, self.folder / "encoded"], capture_output=True, check=True)
        return (self.folder / "encoded").read_bytes()

    def assertSame(self, data, picture, *options):
        self.assertIsNone(pictures.difference(
            self.preview(data, "--dither", "none", *options, size=picture.size), picture))


class Formats(FormatCase):
    @for_each(*PACKAGES)
    def test_is_read(self, kind):
        self.assertSame(self.encoded(BLOCKS, kind), BLOCKS)

    @for_each(*PACKAGES)
    def test_cut_short(self, kind):
        data = self.encoded(pictures.photograph((200, 150)), kind)
        (self.folder / "in").write_bytes(data[:len(data) * 2 // 3])
        self.assertIn("damaged", self.tool("preview", "--size", "9x9", "in", "out.png", code=4))

    @for_each(*PACKAGES, "SVG")
    def test_missing_decoder_is_named(self, kind):
        (self.folder / "in").write_bytes(b"<svg/>" if kind == "SVG" else self.encoded(BLOCKS, kind))
        self.assertIn(f"apt install {PACKAGES.get(kind, 'librsvg2-common')}", self.tool(
            "preview", "--size", "9x9", "in", "out.png", code=4,
            env={**os.environ, "GDK_PIXBUF_MODULE_FILE": "/dev/null"}))

    def test_interlaced_png(self):
        large = BLOCKS.resize((1920, 1280), Image.NEAREST)
        self.assertSame(large_files.interlaced_png(large), BLOCKS)

    @for_each(*((kind, orientation) for kind in ("JPEG", "PNG", "WEBP", "TIFF")
                for orientation in range(1, 9)), ("HEIC", 6), ("HEIC", 3))
    def test_exif_orientation(self, kind, orientation):
        exif = Image.Exif()
        exif[0x112] = orientation
        tagged = BLOCKS.copy()
        tagged.info["exif"] = exif.tobytes()
        data = saved(BLOCKS, kind, exif=exif) if kind == "TIFF" else \
            self.encoded(BLOCKS, kind, exif=exif.tobytes())
        self.assertSame(data, ImageOps.exif_transpose(tagged))

    def test_heic_as_phones_turn_it(self):
        """With a box of its own, here in place of one that is not needed, and EXIF as well."""
        exif = Image.Exif()
        exif[0x112] = 6
        data = self.encoded(BLOCKS, "HEIC", exif=exif.tobytes())
        if b"irot" not in data:
            data = data.replace(b"pixi\0", b"irot\3", 1)
        self.assertSame(data, BLOCKS.rotate(-90, expand=True))

    def test_avif_orientation(self):
        self.assertSame(self.encoded(BLOCKS, "AVIF", "--irot", "1"), BLOCKS.rotate(90, expand=True))


class Profiles(FormatCase):
    def shares(self, source):
        result = self.preview(source, "--colors", "6color")
        return [pictures.share(result, ink) for ink in pictures.NAMED.values()]

    def assertLooksLike(self, data, color, stored):
        def gap(other):
            return sum(abs(a - b) for a, b in
                       zip(self.shares(data), self.shares(Image.new("RGB", SIZE, other))))

        self.assertLess(gap(color), gap(stored) / 3)

    @for_each("JPEG", "PNG", *PACKAGES)
    def test_embedded_profile(self, kind):
        """Adobe RGB's 170, 100, 80 is sRGB's 191, 100, 78."""
        stored = (170, 100, 80)
        self.assertLooksLike(self.encoded(Image.new("RGB", SIZE, stored), kind,
                                          icc_profile=ADOBE_RGB.read_bytes()),
                             (191, 100, 78), stored)

    def test_display_p3_by_its_number(self):
        """Its 170, 100, 80 is sRGB's 181, 96, 75."""
        stored = (170, 100, 80)
        self.assertLooksLike(self.encoded(Image.new("RGB", SIZE, stored), "AVIF",
                                          "--cicp", "12/13/6"),
                             (181, 96, 75), stored)

    @for_each("sRGB.icc", "damaged")
    def test_inks_stay_exact(self, name):
        profile = b"x" * 300 if name == "damaged" else ADOBE_RGB.with_name(name).read_bytes()
        picture = pictures.lopsided(SIZE, pictures.NAMED.values())
        self.assertIsNone(pictures.difference(
            self.preview(saved(picture, "PNG", icc_profile=profile), "--colors", "7color"),
            picture))


class Memory(PreviewCase):
    def under_cap(self, kind, mebibytes, *options):
        return subprocess.run(
            [TOOL, "preview", *options, large_files.path(kind), self.folder / "out.png"], text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (mebibytes << 20,) * 2),
            capture_output=True, check=False)

    @for_each(*((kind, *options) for kind in ("48 MP JPEG", "48 MP PNG") for options in
                (("--panel", "waveshare-7in3e"), ("--size", "1872x1404", "--fill"),
                 ("--panel", "waveshare-13in3e", "--center"))))
    def test_is_reduced_while_it_is_read(self, kind, *options):
        result = self.under_cap(kind, 100, *options)
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    @for_each(("48 MP progressive JPEG", 100), ("48 MP PNG", 20), ("12 MP WebP", 30))
    def test_running_out_is_a_message(self, kind, mebibytes):
        result = self.under_cap(kind, mebibytes, "--size", "1872x1404")
        self.assertEqual(result.returncode, 1, result.stderr)
        self.assertIn("out of memory", result.stderr)
        self.assertFalse((self.folder / "out.png").exists())
