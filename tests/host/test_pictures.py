# SPDX-License-Identifier: GPL-2.0-only
"""How epaperctl's pictures look: colour, text, codes, and the options that change them."""

import subprocess

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont, ImageOps

from common import pictures
from common.pictures import BLACK, BLUE, GREEN, RED, WHITE, YELLOW
from common.report import for_each
from rig import fidelity

from .preview_case import BLOCKS, SIZE, PreviewCase, saved

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
DITHERS = ("auto", "diffusion", "atkinson", "ordered", "none")
PALETTES = {"bw": [], "bwr": [RED], "bwy": [YELLOW], "bwry": [RED, YELLOW],
            "6color": [GREEN, BLUE, RED, YELLOW], "7color": fidelity.PURE[2:],
            "gray": [pictures.DARK, pictures.LIGHT], "gray16": pictures.GRAYS}


def colors_of(picture):
    return {color for _, color in picture.getcolors()}


def lettered(color, page, size=(250, 40), pixels=12):
    picture = Image.new("RGB", size, page)
    ImageDraw.Draw(picture).text((4, 10), "Meeting 14:30, rain 60% illegal", color,
                                 ImageFont.truetype(FONT, pixels))
    return picture


class Color(PreviewCase):
    @for_each(*((glass, True) for glass in fidelity.GLASSES),
              *((glass, False) for glass in list(fidelity.GLASSES)[:3]))
    def test_beats_pimoronis_method(self, glass, adapted):
        ours, theirs = fidelity.side_by_side(glass, adapted)
        self.assertLessEqual(ours, 0.7 * theirs)

    @for_each(*((color, glass) for glass in list(fidelity.GLASSES)[:3] for color in
                ((110, 160, 230), (70, 160, 60), (224, 172, 135), (200, 40, 40))))
    def test_hue_is_kept(self, color, glass):
        """Sky, foliage, skin and a red."""
        panel, looks, _ = fidelity.GLASSES[glass]
        flat = Image.new("RGB", SIZE, color)
        wanted, shown = (complex(*lab.mean(axis=(0, 1))[1:]) for lab in
                         fidelity.both_in_lab(flat, fidelity.our_inks(flat, panel), looks, True))
        self.assertLess(abs(np.angle(shown / wanted, deg=True)), 20)

    def test_error_does_not_smear(self):
        picture = Image.new("RGB", SIZE, (200, 200, 200))
        picture.paste((0, 250, 250), (0, 0, 96, 32))
        below = self.preview(picture, "--colors", "7color").crop((0, 32, 96, 64))
        self.assertEqual(colors_of(below), {BLACK, WHITE})
        self.assertAlmostEqual(pictures.share(below.crop((0, 0, 96, 8)), WHITE), 0.578, delta=0.05)

    @for_each(*((colors, dither) for colors in list(PALETTES)[1:6] for dither in DITHERS))
    def test_grey_takes_no_coloured_ink(self, colors, dither):
        ramp = Image.linear_gradient("L").rotate(90).crop((0, 0, 256, 16))
        self.assertEqual(colors_of(self.preview(ramp, "--colors", colors, "--dither", dither,
                                                size=ramp.size)), {BLACK, WHITE})

    @for_each(*((colors, dither) for colors in PALETTES for dither in DITHERS))
    def test_inks_pass_through(self, colors, dither):
        inks = [BLACK, WHITE, *PALETTES[colors]]
        picture = Image.new("RGB", SIZE, WHITE)
        picture.putdata([inks[i * i % 101 % len(inks)] for i in range(96 * 30)])
        self.assertIsNone(pictures.difference(
            self.preview(picture, "--colors", colors, "--dither", dither), picture))

    def test_each_dither_has_its_own_pattern_and_the_right_light(self):
        results = [self.preview(Image.new("RGB", SIZE, (170,) * 3), "--dither", dither)
                   for dither in DITHERS[1:4]]
        self.assertEqual(len({result.tobytes() for result in results}), 3)
        for result in results:
            self.assertAlmostEqual(pictures.share(result, WHITE), 0.4, delta=0.05)
        self.assertIsNone(pictures.difference(results[2].crop((0, 0, 8, 8)),
                                              results[2].crop((24, 16, 32, 24))))

    @for_each(("--brightness", "1.5", (102,) * 3, (153,) * 3),
              ("--contrast", "2", (98,) * 3, (68,) * 3),
              ("--saturation", "0", (255, 0, 0), (76,) * 3),
              ("--saturation", "2", (160, 100, 100), (202, 82, 82)))
    def test_tone(self, option, factor, given, meant):
        self.assertIsNone(pictures.difference(
            self.preview(Image.new("RGB", SIZE, given), "--colors", "7color", option, factor),
            self.preview(Image.new("RGB", SIZE, meant), "--colors", "7color")))

    @for_each(("inky-spectra-7in3", (800, 480), fidelity.SPECTRA),
              ("epd7in3f", (800, 480), fidelity.LARGE_SEVEN),
              ("waveshare-5in65f", (600, 448), fidelity.SEVEN))
    def test_by_name_and_as_seen(self, name, size, looks):
        pictures.lopsided(size, fidelity.PURE[:len(looks)]).save(self.folder / "in.png")
        self.tool("preview", "--panel", name, "--as-seen", "in.png", "out.png")
        with Image.open(self.folder / "out.png") as result:
            self.assertEqual((result.size, colors_of(result)), (size, set(looks)))

    def test_unknown_name(self):
        self.assertIn("epaperctl panels", self.tool("preview", "-p", "kindle", "a", "b", code=3))
        self.assertIn("--size", self.tool("preview", "-p", "it8951", "a", "b", code=2))


class Drawings(PreviewCase):
    @for_each(*((colors, ink, page) for colors in ("bw", "7color") for ink, page in
                ((BLACK, WHITE), ((51, 51, 51), (245, 245, 245)), ((128, 128, 128), WHITE))))
    def test_small_text_is_solid(self, colors, ink, page):
        result = self.preview(lettered(ink, page), "--colors", colors, size=(250, 40))
        self.assertEqual(colors_of(result), {BLACK, WHITE})
        inked = np.asarray(result)[..., 0] == 0
        cover = 255 - np.asarray(lettered(BLACK, WHITE))[..., 0]
        self.assertEqual((inked[cover == 0].sum(), (~inked[cover > 170]).sum()), (0, 0))

    @for_each(((26, 115, 232), BLUE), ((217, 48, 37), RED))
    def test_coloured_text_has_one_ink(self, color, ink):
        self.assertEqual(colors_of(self.preview(lettered(color, WHITE), "--colors", "6color",
                                                size=(250, 40))), {ink, WHITE})

    @for_each(14, 20)
    def test_letters_with_holes_are_solid(self, pixels):
        def shown(color):
            page = Image.new("RGB", (250, 40), WHITE)
            ImageDraw.Draw(page).text((4, 10), "10:30 go 8B&@", color,
                                      ImageFont.truetype(FONT, pixels))
            return np.asarray(page)[..., 0], np.asarray(self.preview(page, size=page.size))[..., 0]

        self.assertEqual(shown((170,) * 3)[1][shown(BLACK)[0] < 85].max(), 0)

    def test_near_white_band_on_a_white_page(self):
        page = pictures.with_box(Image.new("RGB", SIZE, WHITE), (0, 0, 96, 30), (248,) * 3)
        self.assertEqual(colors_of(self.preview(page)), {WHITE})

    @for_each((BLACK, (204,) * 3, WHITE), (WHITE, (110,) * 3, BLACK))
    def test_line_stands_clear_of_a_dithered_ground(self, ink, ground, halo):
        page = pictures.with_box(Image.new("RGB", SIZE, ground), (9, 30, 70, 1), ink)
        result = self.preview(page)
        self.assertEqual([colors_of(result.crop((9, y, 79, y + 1))) for y in (29, 30, 31)],
                         [{halo}, {ink}, {halo}])
        self.assertEqual(colors_of(result.crop((9, 40, 79, 42))), {BLACK, WHITE})

    def test_scaled_card_gets_no_rim(self):
        page = pictures.with_box(Image.new("RGB", (250, 167), WHITE), (31, 31, 187, 99), (190,) * 3)
        result = np.asarray(self.preview(page))[..., 0]
        self.assertTrue(result[:, 20:70].any(axis=1).all() and result[20:40].any(axis=0).all())

    def test_dashboard_with_a_photograph(self):
        photograph = fidelity.photographs()["coffee"].resize((160, 120))
        page = lettered((80, 80, 80), (245, 245, 245), (250, 200))
        page.paste(photograph, (40, 64))
        result = self.preview(page, "--colors", "6color", size=page.size)
        inks = fidelity.quantize(result.crop((40, 64, 200, 184)), fidelity.PURE, 0)
        alone = fidelity.quantize(fidelity.preview(photograph, "--colors", "6color", "--dither",
                                                   "diffusion"), fidelity.PURE, 0)
        within, apart = (fidelity.distance(photograph, each, fidelity.SPECTRA, False)
                         for each in (inks, alone))
        self.assertLess(within, 1.05 * apart)
        result.paste(WHITE, (40, 64, 200, 184))
        self.assertEqual(colors_of(result.crop((0, 30, 250, 200))), {WHITE})
        self.assertEqual(colors_of(result), {BLACK, WHITE})

    @for_each("china", "rocket")
    def test_a_sky_is_no_page(self, name):
        sky = fidelity.photographs()[name].crop((380, 0, 500, 150))
        self.assertIsNone(pictures.difference(fidelity.preview(sky),
                                              fidelity.preview(sky, "--dither", "diffusion")))

    def test_svg_is_drawn_at_the_panels_size(self):
        icon = b'<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24">' \
               b'<rect x="3.12" y="6" width="0.36" height="12"/></svg>'
        self.assertIsNone(pictures.difference(
            self.preview(icon, size=(200, 200)),
            pictures.with_box(Image.new("RGB", (200, 200), WHITE), (26, 50, 3, 100))))

    def test_svg_after_a_long_comment(self):
        drawing = b'<svg xmlns="http://www.w3.org/2000/svg" width="96" height="64">' \
                  b'<rect width="96" height="64"/></svg>'
        self.assertEqual(colors_of(self.preview(b"\n" * 20 + b"<!--" + b"x" * 5000 + b"-->" +
                                                drawing)), {BLACK})

    @for_each(("90", -90), ("180", 180), ("270", 90), ("auto", -90))
    def test_rotate(self, option, degrees):
        turned = BLOCKS.rotate(degrees, expand=True)
        self.assertIsNone(pictures.difference(
            self.preview(BLOCKS, "--rotate", option, size=turned.size), turned))

    def test_rotate_auto_leaves_what_fits(self):
        self.assertIsNone(pictures.difference(self.preview(BLOCKS, "--rotate", "auto"), BLOCKS))


class Codes(PreviewCase):
    TEXTS = {"short": "https://example.org", "long": "https://example.org/" + "path/" * 32,
             "dense": "e-paper " * 100}

    def code(self, text, *options):
        return subprocess.check_output(["qrencode", "-o", "-", *options, self.TEXTS[text]])

    def assertReads(self, glass, text):
        """As a camera sees it: larger, and a little soft."""
        glass.resize((glass.width * 3, glass.height * 3), Image.NEAREST) \
            .filter(ImageFilter.GaussianBlur(0.7)).save(self.folder / "seen.png")
        found = subprocess.run(["zbarimg", "-q", "--raw", "--nodbus", self.folder / "seen.png"],
                               capture_output=True, text=True, check=False).stdout
        self.assertEqual(found.rstrip("\n"), self.TEXTS[text])

    @for_each(*((text, module, size) for text in TEXTS for module in (1, 3, 10, 25)
                for size in ((250, 122), (104, 212), (400, 300))))
    def test_reads(self, text, module, size):
        self.assertReads(self.preview(self.code(text, "-s", str(module)), size=size), text)

    @for_each("svg", "jpeg", "turned", "no margin", "in a page")
    def test_reads_however_it_comes(self, how):
        (self.folder / "code.png").write_bytes(self.code("long", "-s", "7"))
        code = Image.open(self.folder / "code.png").convert("RGB")
        page = lettered(BLACK, WHITE, (1000, 600), 50)
        page.paste(code, (500, 110))
        source = {"svg": self.code("long", "-t", "SVG"), "no margin": self.code("long", "-m", "0"),
                  "jpeg": saved(code.resize((333, 333)), "JPEG", quality=60),
                  "turned": code.rotate(90), "in a page": page}[how]
        self.assertReads(self.preview(source, "--colors", "7color", size=(250, 122)), "long")

    @for_each(("3080e0", "ffffff"), ("808080", "ffffff"), ("000000", "606060"),
              ("ffffff", "000000"))
    def test_reads_in_other_colours(self, modules, page):
        glass = self.preview(self.code("long", "-s", "10", f"--foreground={modules}",
                                       f"--background={page}"), size=(250, 122))
        self.assertReads(ImageOps.invert(glass) if modules == "ffffff" else glass, "long")

    def test_pale_things_beside_a_code_stay(self):
        (self.folder / "code.png").write_bytes(self.code("short", "-s", "10"))
        page = pictures.with_box(Image.new("RGB", (1000, 600), WHITE), (600, 200, 200, 200), YELLOW)
        page.paste(Image.open(self.folder / "code.png").convert("RGB"), (50, 100))
        glass = self.preview(page, "--colors", "7color", size=(500, 300))
        self.assertEqual(glass.getpixel((350, 150)), YELLOW)
        self.assertReads(glass, "short")


class Text(PreviewCase):
    def text(self, message, *options, size="250x122"):
        self.tool("preview", "--size", size, "--text", *options, "--", message, "out.png")
        with Image.open(self.folder / "out.png") as result:
            return result.convert("RGB")

    def inked(self, picture):
        return pictures.difference(picture, Image.new("RGB", picture.size, WHITE))

    @for_each("Hi", "Back at half past two", "word " * 90, "Привет, κόσμε, שלום", "x" * 200)
    def test_is_as_large_as_fits(self, message):
        result = self.text(message)
        left, top, right, bottom = self.inked(result)
        self.assertTrue(left > 1 and top > 1 and right < 249 and bottom < 121)
        self.assertTrue(right - left > 200 or bottom - top > 65)
        self.assertEqual(colors_of(result), {BLACK, WHITE})

    @for_each("<b>a</b>", "a &amp; b", "<", "%s%n", "-x")
    def test_stays_text(self, message):
        self.assertTrue(self.inked(self.text(message)))
        for parsed in ("a", "a & b"):
            self.assertTrue(pictures.difference(self.text(message), self.text(parsed)))

    def test_turned(self):
        self.assertIsNone(pictures.difference(
            self.text("Hello", "--rotate", "auto", size="122x250"),
            self.text("Hello").rotate(-90, expand=True)))

    @for_each(("word " * 2000, "too long"), (b"caf\xe9", "UTF-8"))
    def test_refused(self, message, words):
        self.assertIn(words, self.tool("preview", "--size", "250x122", "--text", message, "out.png",
                                       code=4))

    def test_missing_script_is_named(self):
        self.assertIn("fonts-noto", self.tool("preview", "--size", "99x99", "--text", "\U0010fffd",
                                              "out.png"))
