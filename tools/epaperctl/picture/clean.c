// SPDX-License-Identifier: GPL-2.0-only
/*
 * The inks of a page. A mark gets one solid ink that stands out from its fill. A fill gets a
 * pattern that is tied to the glass; or one ink, if the pattern would drown its text.
 */

#include <string.h>

#include "mixer.h"
#include "page.h"

/* A mark's longer side, in pixels: less is a dot, and more is no small letter. */
#define SMALLEST_LETTER	6
#define SMALL_LETTER	21

/* A longer mark may be a chart's line, which can change its colour on the way. */
#define LONG_MARK	48

/*
 * Large letters can be read on a pattern whose luma is this far from their ink's; and if their
 * strokes are thinner than THICK_STROKE, further in proportion.
 */
#define LEGIBLE		136
#define THICK_STROKE	6.5

/* A fill this close to an ink is that ink. Greys lie closer together than colours. */
#define NEAR_INK	20
#define NEAR_GRAY	9

/* An ink with a smaller share of a pattern would only look like dirt. */
#define LEAST_SHARE	0.06f

struct fill {
	/* Fills of one colour that only a mark divides, as an O does, act as one. */
	struct fill *leader;
	int small_letters, large_letters;
	/* The large letters' pixels, and the length of their outlines. */
	int inked, outline;
	/* The letters that are lighter than the fill, less those that are darker. */
	int lighter;
	/* One ink, or several for a pattern; and the luma of those inks together. */
	struct mix mix;
	int luma;
};

struct painter {
	struct page page;
	const struct palette *palette;
	/* One for each area. */
	struct fill *fills;
	uint32_t *result;
};

/* The pixels of a mark are in the page's queue. */
struct mark {
	int count;
	struct box box;
	/* It divides two fills, as a border does. */
	bool is_border;
	/* The way from the ground's colour to the mark's, in red, green and blue. */
	int64_t tint[3];
};

static struct fill *fill_under(const struct painter *painter, int at)
{
	struct fill *fill = &painter->fills[painter->page.labels[painter->page.grounds[at]]];

	while (fill->leader) {
		fill->leader = fill->leader->leader ?: fill->leader;
		fill = fill->leader;
	}
	return fill;
}

static uint32_t color_under(const struct page *page, int at)
{
	return area_at(page, page->grounds[at])->color;
}

/* Calls @meet for each two pixels, side by side or one above the other, on different fills. */
static void follow_borders(struct painter *painter, void (*meet)(struct painter *, int, int))
{
	const struct page *page = &painter->page;

	for (int y = 0, at = 0; y < page->height; y++) {
		for (int x = 0; x < page->width; x++, at++) {
			int others[] = { x ? at - 1 : at, y ? at - page->width : at };

			if (page->kinds[at] == FILL &&
			    page->labels[at] == page->labels[others[0]] &&
			    page->labels[at] == page->labels[others[1]])
				continue;
			for (int i = 0; i < 2 && page->grounds[at] >= 0; i++)
				if (page->grounds[others[i]] >= 0 &&
				    page->labels[page->grounds[others[i]]] !=
				    page->labels[page->grounds[at]])
					meet(painter, at, others[i]);
		}
	}
}

static void join_fills(struct painter *painter, int a, int b)
{
	if (color_gap(color_under(&painter->page, a), color_under(&painter->page, b)) <= NOISE &&
	    fill_under(painter, a) != fill_under(painter, b))
		fill_under(painter, a)->leader = fill_under(painter, b);
}

/* Over the pixels around, since text for an LCD has coloured fringes that cancel out. */
static void add_tint(const struct page *page, int at, int radius, int64_t *tint)
{
	uint32_t ground = page->pixels[page->grounds[at]];
	struct box box = around(page, at, radius);

	for_each_in(page, box, near)
		for (int i = 0; i < 3 && page->kinds[near] >= FRINGE; i++)
			tint[i] += channel_of(page->pixels[near], i) - channel_of(ground, i);
}

static bool is_lighter(const int64_t *tint)
{
	return 77 * tint[0] + 150 * tint[1] + 29 * tint[2] > 0;
}

static void visit_marks(struct painter *painter,
			void (*visit)(struct painter *, const struct mark *))
{
	const struct page *page = &painter->page;
	int total = page->width * page->height;
	g_autofree uint8_t *pending = allocate(total, 1);

	for (int at = 0; at < total; at++)
		pending[at] = page->kinds[at] == MARK;
	for (uint8_t *next = pending; (next = memchr(next, true, pending + total - next));) {
		struct mark mark = { gather(page, next - pending, pending),
				     box_at(page, next - pending) };

		for (int i = 0; i < mark.count; i++) {
			enclose(&mark.box, box_at(page, page->queue[i]));
			mark.is_border |= color_gap(color_under(page, page->queue[i]),
						    color_under(page, page->queue[0])) >= VISIBLE;
			add_tint(page, page->queue[i], 1, mark.tint);
		}
		visit(painter, &mark);
	}
}

static bool is_line(const struct mark *mark)
{
	int length = longer_side(mark->box), breadth = shorter_side(mark->box);

	return length > LONG_MARK && (breadth < 4 || mark->count < length * breadth / 7);
}

static void count_letter(struct painter *painter, const struct mark *mark)
{
	const struct page *page = &painter->page;
	struct fill *fill = fill_under(painter, page->queue[0]);
	int length = longer_side(mark->box), breadth = shorter_side(mark->box);

	/* Dots and dashes fill their box. */
	if (length < SMALLEST_LETTER || mark->is_border || is_line(mark) ||
	    mark->count > 0.85 * length * breadth)
		return;
	fill->lighter += is_lighter(mark->tint) ? 1 : -1;
	if (length <= SMALL_LETTER) {
		fill->small_letters++;
		return;
	}
	fill->large_letters++;
	fill->inked += mark->count;
	for (int i = 0; i < mark->count; i++) {
		int at = page->queue[i];

		/* Each left or upper edge has a right or lower one. */
		fill->outline += 2 * (!at || page->kinds[at - 1] != MARK) +
				 2 * (at < page->width || page->kinds[at - page->width] != MARK);
	}
}

static void make_solid(struct fill *fill, const struct palette *palette, uint32_t ink)
{
	fill->mix = (struct mix) { 1, .shares = { 1 } };
	while (palette->inks[fill->mix.inks[0]] != ink)
		fill->mix.inks[0]++;
	fill->luma = luma_of(ink);
}

static void make_pattern(struct fill *fill, const struct palette *palette, const struct mix *mix)
{
	float total = 0, luma = 0;

	for (int i = 0; i < mix->count; i++)
		total += mix->shares[i] >= LEAST_SHARE ? mix->shares[i] : 0;
	for (int i = 0; i < mix->count; i++) {
		if (mix->shares[i] < LEAST_SHARE)
			continue;
		fill->mix.inks[fill->mix.count] = mix->inks[i];
		fill->mix.shares[fill->mix.count++] = mix->shares[i] / total;
		luma += mix->shares[i] / total * luma_of(palette->inks[mix->inks[i]]);
	}
	fill->luma = luma;
}

static bool is_legible(const struct fill *fill, uint32_t ink, bool light)
{
	double stroke = fill->outline ? 2.0 * fill->inked / fill->outline : THICK_STROKE;

	return (light ? 1 : -1) * (luma_of(ink) - fill->luma) >=
	       LEGIBLE * MAX(1, THICK_STROKE / stroke);
}

static bool needs_one_ink(const struct fill *fill)
{
	bool light = fill->lighter > 0;

	/* A degree sign beside large digits is no small text. */
	return fill->small_letters > MIN(fill->large_letters, 2) ||
	       (fill->large_letters && !is_legible(fill, light ? WHITE : BLACK, light));
}

static void choose_mix(const struct palette *palette, struct mixer *mixer, struct fill *fill,
		       uint32_t color)
{
	uint32_t ink = nearest_ink(palette, as_paper(color));
	struct mix mix;

	if (contrast_of(as_paper(color), ink) < (is_gray(palette) ? NEAR_GRAY : NEAR_INK)) {
		make_solid(fill, palette, ink);
		return;
	}
	mixer_mix(mixer, color, &mix);
	make_pattern(fill, palette, &mix);
	if (needs_one_ink(fill))
		make_solid(fill, palette, ground_ink(palette, color, fill->lighter <= 0));
}

/* Only the direction of a @tint counts, since thin strokes never reach their full colour. */
static uint32_t full_color(uint32_t ground, const int64_t *tint)
{
	double reach = G_MAXINT;
	uint32_t color = 0;

	/* As far as colours go, and a little further in case the ground is at the limit already. */
	for (int i = 0; i < 3; i++) {
		int room = tint[i] > 0 ? 255 - channel_of(ground, i) : channel_of(ground, i);

		if (tint[i])
			reach = MIN(reach, (double)(room + RIPPLE) / ABS(tint[i]));
	}
	for (int i = 0; i < 3; i++)
		color = color << 8 | (int)CLAMP(channel_of(ground, i) + reach * tint[i], 0, 255);
	return color;
}

static uint32_t ink_for(const struct painter *painter, const struct mark *mark, int at)
{
	const struct palette *palette = painter->palette;
	const struct fill *fill = fill_under(painter, at);
	uint32_t pixel = painter->page.pixels[at], ground = palette->inks[fill->mix.inks[0]], ink;
	int64_t local[3] = {};
	const int64_t *tint = longer_side(mark->box) > LONG_MARK ? local : mark->tint;
	bool light;

	/* An exact ink stays, unless its fill has taken the same one. */
	if (is_ink(palette, pixel) && (fill->mix.count > 1 || pixel != ground))
		return pixel;
	if (tint == local)
		add_tint(&painter->page, at, 2, local);
	light = is_lighter(tint);
	pixel = full_color(color_under(&painter->page, at), tint);
	if (fill->mix.count == 1)
		return mark_ink(palette, pixel, light, ground);
	ink = mark_ink(palette, pixel, light, light ? BLACK : WHITE);
	if (is_line(mark) || is_legible(fill, ink, light))
		return ink;
	return light ? WHITE : BLACK;
}

/* A thin line would be lost in a pattern, so the pattern keeps clear of it. */
static void clear_around(struct painter *painter, int at)
{
	const struct page *page = &painter->page;
	struct box box = around(page, at, 2);

	for_each_in(page, box, near)
		if (page->grounds[near] < 0 || fill_under(painter, near) != fill_under(painter, at))
			return;
	box = around(page, at, 1);
	for_each_in(page, box, near)
		if (page->kinds[near] != MARK)
			painter->result[near] = is_light(painter->result[at]) ? BLACK : WHITE;
}

static void paint_mark(struct painter *painter, const struct mark *mark)
{
	for (int i = 0; i < mark->count; i++) {
		int at = painter->page.queue[i];

		painter->result[at] = ink_for(painter, mark, at);
		if (is_line(mark) && fill_under(painter, at)->mix.count > 1)
			clear_around(painter, at);
	}
}

/* Two fills that differ, but came to have the same ink, get a line between them. */
static void separate(struct painter *painter, int a, int b)
{
	const struct mix *one = &fill_under(painter, a)->mix, *other = &fill_under(painter, b)->mix;
	uint32_t ink = painter->palette->inks[one->inks[0]];
	uint32_t first = color_under(&painter->page, a), second = color_under(&painter->page, b);

	if (one->count == 1 && other->count == 1 && one->inks[0] == other->inks[0] &&
	    contrast_of(first, second) >= VISIBLE)
		painter->result[contrast_of(first, ink) > contrast_of(second, ink) ? a : b] =
			is_light(ink) ? BLACK : WHITE;
}

static void paint_fills(struct painter *painter)
{
	const struct page *page = &painter->page;
	const struct palette *palette = painter->palette;
	g_autofree struct mixer *mixer = mixer_new(palette);

	for (int y = 0, at = 0; y < page->height; y++) {
		for (int x = 0; x < page->width; x++, at++) {
			struct fill *fill;

			painter->result[at] = page->pixels[at];
			if (page->kinds[at] == PHOTOGRAPH)
				continue;
			fill = fill_under(painter, at);
			if (!fill->mix.count)
				choose_mix(palette, mixer, fill, color_under(page, at));
			painter->result[at] = palette->inks[ink_in_pattern(&fill->mix, x, y)];
		}
	}
}

static void paint(struct painter *painter)
{
	struct page *page = &painter->page;
	g_autofree struct fill *fills = allocate(page->areas->len, sizeof(*fills));
	g_autofree uint32_t *result = allocate(page->width * page->height, sizeof(*result));

	painter->fills = fills;
	painter->result = result;
	find_marks(page);
	follow_borders(painter, join_fills);
	visit_marks(painter, count_letter);
	paint_fills(painter);
	follow_borders(painter, separate);
	visit_marks(painter, paint_mark);
	memcpy(page->pixels, result, page->width * page->height * sizeof(*result));
}

/* Sixteen greys need no patterns, and keep the edges of letters smooth. */
static void paint_in_grays(struct page *page, const struct palette *palette)
{
	for (int at = 0; at < page->width * page->height; at++) {
		uint32_t color = page->pixels[at], ground;

		if (page->kinds[at] == PHOTOGRAPH)
			continue;
		ground = color_under(page, at);
		if (page->kinds[at] == FILL || contrast_of(color, ground) < RIPPLE / 2)
			color = ground;
		/* Dark greys can be shown, so less counts as black here. */
		if (color == ground && color_gap(ground, as_paper(ground)) < 32)
			color = as_paper(ground);
		page->pixels[at] = nearest_ink(palette, color);
	}
}

/* Gives all but the photographs in @picture their inks, which diffusion then leaves alone. */
void keep_drawings_clean(struct picture *picture, const struct palette *palette)
{
	int total = picture->width * picture->height;
	g_autofree uint8_t *kinds = allocate(total, 1), *shaded = allocate(total, 1);
	g_autofree int *numbers = allocate(total, 3 * sizeof(*numbers));
	g_autoptr(GArray) areas = g_array_new(FALSE, TRUE, sizeof(struct area));
	struct painter painter = {
		{ picture->width, picture->height, picture->pixels, kinds, shaded, numbers, areas,
		  numbers + total, numbers + 2 * total }, palette
	};

	if (!find_fills(&painter.page))
		return;
	if (palette->count == MAX_INKS)
		paint_in_grays(&painter.page, palette);
	else
		paint(&painter);
}
