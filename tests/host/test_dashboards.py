# SPDX-License-Identifier: GPL-2.0-only
"""--dither auto on text, rules and flat colour."""

import random

import numpy as np
from PIL import Image, ImageDraw, ImageFont, ImageOps

from common import pictures
from common.pictures import BLACK, WHITE
from common.report import for_each
from rig import dashboards, fidelity, legibility

from .preview_case import PreviewCase, saved

THEMES = {"light": (dashboards.LIGHT, WHITE), "dark": (dashboards.DARK, BLACK)}


def written(page, place, words, color, pixels, bold=False):
    page = page.copy()
    font = ImageFont.truetype(legibility.FONTS[bold], pixels)
    ImageDraw.Draw(page).text(place, words, color, font)
    return page


def colors_in(picture, where):
    """In a box, or under a mask."""
    pixels = np.asarray(picture.crop(where)).reshape(-1, 3) if isinstance(where, tuple) else \
        np.asarray(picture)[where]
    return {tuple(color) for color in np.unique(pixels, axis=0).tolist()}


def shown(page, glass="bw"):
    return fidelity.preview(page, "--colors", glass)


class Text(PreviewCase):
    @for_each(*((glass, *sizes) for glass in legibility.GLASSES
                for sizes in ((16, 200, 0.96), (12, 15, 0.93))))
    def test_random_colours_fonts_and_sizes(self, glass, least, most, needed):
        scores = legibility.scores(glass, least, most, 40 if least == 16 else 15)
        self.assertEqual({each: score for each, score in scores.items() if score < needed}, {})

    @for_each(("6color", "21.5°C", 0, 35, (218, 231, 28), (119, 119, 119)),
              ("bwr", "3.2 kW", 4, 40, (21, 50, 131), (220, 190, 6)))
    def test_thin_strokes_on_a_middle_tone(self, glass, words, font, *rest):
        page = legibility.Sample(words, legibility.FONTS[font], *rest).draw()
        self.assertGreaterEqual(legibility.score(page, shown(page, glass)), 0.96)

    @for_each(("#212121", "#ffffff", 96), ("#03a9f4", "#fafafa", 44), ("#9b9b9b", "#1c1c1c", 150),
              ("#ffc107", "#111111", 60))
    def test_every_letter_is_solid(self, color, ground, pixels):
        def page(color, ground):
            return written(Image.new("RGB", (6 * pixels, 2 * pixels), ground), (9, 9), "Hill: 4.8",
                           color, pixels, True)

        cover = np.asarray(page(WHITE, BLACK))[..., 0]
        for glass in ("bw", "6color"):
            result = shown(page(color, ground), glass)
            letters, behind = colors_in(result, cover > 200), colors_in(result, cover == 0)
            self.assertEqual((len(letters), len(behind), len(letters | behind)), (1, 1, 2))

    @for_each("JPEG", "scaled")
    def test_ripples_do_not_tear_letters(self, how):
        page = written(Image.new("RGB", (400, 150), "#1c1c1c"), (9, 9), "21.5°C", "#c8c8c8", 96)
        source = saved(page, "JPEG", quality=75) if how == "JPEG" else \
            page.resize((560, 210), Image.LANCZOS)
        result, level = self.preview(source, size=page.size), np.asarray(page)[..., 0]
        self.assertEqual(colors_in(result, level == 0xc8), {WHITE})
        self.assertLess(np.count_nonzero(np.asarray(result)[..., 0][level == 0x1c]), 5)


class Fills(PreviewCase):
    @for_each("#f5f5f5", "#e8eaed", "#111111", "#2d2d2d", "#1e293b")
    def test_near_white_and_near_black_are_clean(self, color):
        for glass in legibility.GLASSES:
            self.assertIn(shown(Image.new("RGB", (64, 64), color), glass).getcolors(),
                          ([(4096, WHITE)], [(4096, BLACK)]))

    def test_shaded_dark_page_is_clean(self):
        shade = Image.linear_gradient("L").point(lambda level: 16 + level // 8).convert("RGB")
        result = shown(written(shade, (9, 9), "Rain at five", "#94a3b8", 14))
        self.assertEqual(colors_in(result, (0, 30, 256, 256)), {BLACK})
        self.assertGreater(pictures.share(result, WHITE), 0.002)

    @for_each(*legibility.GLASSES)
    def test_pattern_is_tied_to_the_glass(self, glass):
        page = Image.new("RGB", (300, 160), "#a8dcc8")
        first, second = (shown(written(page, (20, 10), number, BLACK, 64, True), glass)
                         for number in ("18.5°", "20.1°"))
        self.assertGreater(len(colors_in(first, (0, 96, 8, 104))), 1)
        self.assertIsNone(pictures.difference(first.crop((0, 96, 64, 160)),
                                              first.crop((200, 96, 264, 160))))
        changed = np.any(np.asarray(first) != np.asarray(second), axis=2)
        digits = written(written(page, (20, 10), "18.5°", BLACK, 64, True), (20, 10), "20.1°",
                         BLACK, 64, True)
        self.assertEqual(changed[np.all(np.asarray(digits) == np.asarray(page), axis=2)].sum(), 0)

    @for_each(("#0d6efd", WHITE, BLACK), ("#b0b0b0", BLACK, WHITE), ("#ffc107", BLACK, WHITE))
    def test_fill_with_small_text_is_one_ink_and_keeps_its_shape(self, fill, text, ink):
        page = pictures.with_box(Image.new("RGB", (200, 80), WHITE), (20, 20, 160, 40), fill)
        result = shown(written(page, (30, 30), "Bins out", text, 14))
        self.assertEqual(colors_in(result, (110, 22, 178, 58)), {ink})
        self.assertEqual(colors_in(result, (30, 30, 90, 46)), {BLACK, WHITE})
        self.assertEqual(colors_in(result, (20, 20, 180, 21)), {BLACK})

    def test_tight_badge_keeps_its_text(self):
        page = Image.new("RGB", (120, 60), "#111111")
        ImageDraw.Draw(page).rounded_rectangle((20, 20, 76, 38), 9, "#16a34a")
        result = shown(written(page, (27, 22), "online", WHITE, 12, True)).crop((27, 25, 69, 35))
        self.assertTrue(0.25 < pictures.share(result, WHITE) < 0.65)

    def test_slices_of_a_ring_stay_apart(self):
        page = Image.new("RGB", (200, 200), WHITE)
        for start, end, color in ((0, 198, "#36a2eb"), (200, 358, "#ff6384")):
            ImageDraw.Draw(page).arc((20, 20, 180, 180), start, end, color, 24)
        for box in ((92, 160, 108, 176), (92, 24, 108, 40)):
            self.assertEqual(colors_in(shown(page), box), {BLACK, WHITE})

    @for_each(*range(6))
    def test_border_is_whole_or_absent(self, seed):
        """Borders from faint to plain, between the panel's pixels and with round corners."""
        chance, drawn = random.Random(seed), set()
        for contrast in range(16 + seed, 160, 12):
            large, shift = Image.new("RGB", (480, 320), "#fafafa"), chance.randrange(4)
            ImageDraw.Draw(large).rounded_rectangle((40 + shift, 40, 440, 280 + shift), 48, WHITE,
                                                    (255 - contrast,) * 3, 4)
            result = shown(large.reduce(4))
            ImageDraw.floodfill(result, (0, 0), (255, 0, 0))
            closed = result.getpixel((60, 40)) == WHITE
            self.assertEqual(closed, pictures.share(result, BLACK) > 0, contrast)
            drawn.add(closed)
        self.assertEqual(drawn, {False, True})


class Artwork(PreviewCase):
    """Pictures with flat patches and sharp edges, which are no fills or letters."""

    REDUCED = {
        "16 colours": lambda each: each.quantize(16, dither=Image.Dither.NONE),
        "256 colours": lambda each: each.quantize(256, dither=Image.Dither.NONE),
        "posterised": lambda each: ImageOps.posterize(each, 3),
        "16 greys": lambda each: each.convert("L").point(lambda level: level // 16 * 17),
    }

    def assert_like_diffusion(self, page, box):
        """Blocks of 6x6 pixels that are a fifth lighter or darker are blotches."""
        auto, plain = (np.asarray(result.crop(box).convert("L").reduce(6), float) for result in
                       (shown(page), fidelity.preview(page, "--dither", "diffusion")))
        self.assertLess(np.mean(np.abs(auto - plain) > 51), 0.015)

    @for_each(*REDUCED)
    def test_photograph_with_few_colours(self, how):
        for photograph in fidelity.photographs().values():
            page = self.REDUCED[how](photograph).convert("RGB")
            self.assert_like_diffusion(page, (0, 0, 600, 444))
            self.assert_like_diffusion(page.resize((720, 540), Image.BILINEAR), (0, 0, 720, 540))

    @for_each(*THEMES)
    def test_such_a_photograph_leaves_the_page_around_it_clean(self, theme):
        page = dashboards.dashboard(THEMES[theme][0])
        bare = shown(page)
        for reduce, photograph in zip(self.REDUCED.values(), fidelity.photographs().values()):
            page.paste(reduce(photograph.resize((306, 216))).convert("RGB"), (482, 12))
            self.assert_like_diffusion(page, (482, 12, 788, 228))
            self.assertIsNone(pictures.difference(*(pictures.with_box(each, (478, 8, 314, 224))
                                                    for each in (shown(page), bare))))

    def test_gradient_with_text_has_no_solid_end(self):
        ends = (Image.new("RGB", (240, 60), color) for color in ("#667eea", "#764ba2"))
        ramp = Image.linear_gradient("L").rotate(-90).resize((240, 60))
        page = Image.new("RGB", (400, 300), WHITE)
        page.paste(Image.composite(*ends, ramp), (30, 20))
        self.assert_like_diffusion(written(page, (38, 26), "3.2 kW", WHITE, 30, True),
                                   (30, 62, 270, 80))


class OddPages(PreviewCase):
    @for_each((1, 1), (1, 40), (40, 2), (3, 3), (9, 9))
    def test_tiny(self, *size):
        page = pictures.with_box(Image.new("RGB", size, "#f0f0f0"), (0, 0, 1, 1), "#202020")
        self.assertEqual(shown(page).getpixel((0, 0)), BLACK)


class Dashboards(PreviewCase):
    @for_each(*((theme, glass) for theme in THEMES for glass in ("bw", "6color")))
    def test_changed_time_changes_only_its_digits(self, theme, glass):
        photograph = fidelity.photographs()["chelsea"]
        pages = [dashboards.dashboard(THEMES[theme][0], photograph, first)
                 for first in ("09:00", "10:15")]
        first, second = (shown(page, glass) for page in pages)
        meant, changed = pictures.difference(*pages), pictures.difference(first, second)
        self.assertLessEqual(np.abs(np.subtract(meant, changed)).max(), 2)
        for box in ((0, 0, 800, 10), (260, 20, 460, 60), (680, 350, 780, 352)):
            self.assertEqual(colors_in(first, box), {THEMES[theme][1]})
