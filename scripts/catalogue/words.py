# SPDX-License-Identifier: GPL-2.0-only
"""What boxes and shops call the panels. This becomes drivers/names.tsv, which all tools read.

Its rows are of three kinds:
  rule   PATTERN REPLACEMENT          in order, these turn what was typed into plain words
  panel  NAME KEYS WORDS OTHERS REMARK  the likeliest first. Words that spell a key name the
                                      panel; the others are its further revisions
  note   PATTERN PATTERN TEXT         shown if each pattern matches a name that a search found
Python and PCRE must read each pattern alike.
"""

import re
from typing import Any

from epaper_setup.names import fold

Panel = dict[str, Any]

COLORS = r"\W?colou?r(?:s|ed)?\b"
RULES = [
    (r"^epaper-|\.(?:py|dtbo)$|_|e[-_ ]?paper|epd|\be[-_ ]?ink\b", ""),
    # These hold numbers that say nothing of the glass; "Rev2.1" is the adapter board's.
    (r"raspberry\W*pi(?:\W+(?:zero|pico|2?wh?|[1-5][ab]?)\b(?![.,]\d|\W*in))*", ""),
    (r"\brev\W*\d[\d.]*|\b\d\.\dv\b|\b[35]v\b", ""),
    (r"\bv(?:er|ersion)?[ .]?(\d)(?:\.\d)?\b", r"v\1"),
    (r"(?<!\d)(\d{2,4})\s*(?:x|×|\*|by)\s*(\d{2,4})", r"\1x\2"),
    (r"(?<!\d)(\d\d?)(?:in|[.,])(\d\d?)(?![\dx])", r"\1.\2"),
    (r"\.0(?!\d)|inch(?:es)?|(?<![a-z])(?:in|zoll)\b", ""),
    (r"\bb\W?w\W?([ry])\b", r"bw\1"),
    (rf"(?<![\w.])(?:2|two|dual|bi){COLORS}|\bb[/&]w\b|\bmono(?:chrome)?\b", "bw"),
    (rf"(?<![\w.])(?:3|three|tri){COLORS}", "3color"),
    (rf"(?<![\w.])(?:4|four|quad){COLORS}", "4color"),
    (rf"\bspectra\W?6(?:{COLORS}|\b(?!\.\d))|\be6\b", "spectra"),
    (rf"(?<![\w.])(?:6|six){COLORS}", "6color"),
    (rf"(?<![\w.])(?:7|seven){COLORS}|\bacep\b", "7color"),
    (r"\b(?:multi)?colou?r(?:s|ed|ful)?\b", "color"),
    (r"(?<![\w.])(4|16)\W?(?:levels?\W)?gr[ae]y\w*", r"gray\1"),
    (r"\bgr[ae]y(?:s|scale)?\b", "gray"),
    (r"\b(?:hat|module|display|screen|panel|raw|ink|for|with|and)\b", ""),
    (r"[^a-z0-9.]+|(?<!\d)\.|\.(?!\d)", ""),
]

# In the order in which they are listed.
MAKERS = {"waveshare": "", "pimoroni": "", "adafruit": "bonnet breakout featherwing"}
INKS = {"bw": "", "gray16": "gray bw", "bwr": "red color 3color", "bwy": "yellow color 3color",
        "bwry": "red yellow color 4color", "6color": "spectra color", "7color": "orange color"}

FURTHER_WORDS = {
    # Waveshare's wiki lists these boards.
    "it8951": "waveshare 6 7.8 9.7 10.3 13.3 hd d flexible 800x600 1448x1072 1872x1404 1200x825 "
              "1600x1200",
    r"waveshare-2in(13|9)d": "flexible",
    r"waveshare-2in(13-v[234]|9-v2)": "touch",
    # By WeAct's own examples.
    r"gdeh0154d67|depg0213bn|gdey0213z98|depg0290bs|gdem029c90|gdey042t81": "weact",
}

# Waveshare's names have a revision. These makers' later boards have later controllers.
OLDER = r"inky-(impression|.hat-(black|red|yellow))|adafruit.*-(il\d+|ssd1608|ssd1675|legacy)"

NOTES = [
    ("^waveshare|^it8951", "^adafruit|^inky",
     "Go by the maker of the board: Waveshare's pins are not Adafruit's and Pimoroni's, and the "
     "wrong overlay can harm the board."),
    (r"^waveshare-\d+in\d+(-|$)", r"^waveshare-\d+in\d+[a-z]",
     "The letter in brackets on the box tells the inks: none, (D) or (K) black and white, (B) red, "
     "(C) yellow, (G) or (H) four colours, (E) six, (F) seven."),
    ("^waveshare.*-v[2-9]", r"^waveshare-\d+in\d+(bc|g|-v1|b-v1|b?-v3)$",
     "The revision (V2, V3, V4) is on a sticker on the back or on the ribbon; the first had none. "
     "\"Rev2.1\" on the circuit board is the adapter's, and does not count."),
    ("^waveshare-7in5.*-v2$", "-old$",
     "A 7.5\" V2 that stays faint, or fails to refresh, is from an early batch: use -old."),
    ("-v2-ssd$", "-v2-uc$",
     "The 4.2\" (B) V2 hides two controllers. Try -ssd; if it stops at \"BUSY stays asserted\", "
     "use -uc; if red and white are then exchanged, use -old."),
    ("^adafruit.*-ssd1680$", "-legacy$",
     "If Adafruit's 2.13\" has a strip of noise along one edge, its glass starts 8 columns in: use "
     "-legacy. The product's page names the controller."),
    ("^inky", "^inky", "An Inky knows its own name: run 'sudo epaper-setup --detect'."),
    ("^it8951", "^(?!it8951)",
     "Choose it8951 if a separate driver board with a USB socket sits between Pi and glass."),
    ("^it8951", "^it8951", "An IT8951 needs vcom, the voltage that is printed on the ribbon."),
    ("^waveshare|^adafruit|^inky", "^(?!waveshare|adafruit|inky|it8951)",
     "The other names are part numbers, for bare glass: look for one on the back or the ribbon."),
]


def maker(panel: Panel) -> str:
    return "waveshare" if panel["name"] == "it8951" else str(panel["compatible"].split(",")[0])


def size_in_name(name: str) -> float:
    match = re.search(r"(\d+)in(\d+)", name)
    return float(f"{match[1]}.{match[2]}") if match else 0


def product(panel: Panel) -> tuple[str, float]:
    """Of a Waveshare panel: what follows the size on its box, and the revision."""
    match = re.fullmatch(r"waveshare-\d+in\d+([a-z]?)c?(-hd|-des)?(?:-v(\d))?(-old)?.*",
                         panel["name"])
    return (match[1] + (match[2] or ""), int(match[3] or 1) - 0.5 * bool(match[4])) if match else \
        ("", 1)


class Table:
    def __init__(self, panels: list[Panel]) -> None:
        self.panels = panels
        self.sizes_sold = sorted({size_in_name(panel["name"]) for panel in panels})

    def sizes(self, panel: Panel) -> list[float]:
        """As in its name, and as its glass is sold: 7.49 inches as 7.5."""
        inches: float = panel["glass"]["diagonal"] / 100
        sold = min(self.sizes_sold, key=lambda size: abs(size - inches))
        sizes = [size_in_name(panel["record"]), sold if abs(sold - inches) < 0.025 else inches]
        return list(filter(None, sizes)) or [0]

    def is_older(self, panel: Panel) -> bool:
        variant, revision = product(panel)
        return bool(re.match(OLDER, panel["name"])) or maker(panel) == "waveshare" and any(
            product(other)[0] == variant and product(other)[1] > revision and
            size_in_name(other["name"]) == size_in_name(panel["name"]) for other in self.panels)

    def rank(self, panel: Panel) -> tuple[float | str, ...]:
        """What is on sale comes first, but a Waveshare product's revisions stay together."""
        variant, revision = product(panel)
        place = [*MAKERS, maker(panel)].index(maker(panel))
        older, inks = self.is_older(panel), list(INKS).index(panel["colors"])
        return (place, older and place > 0, bool(variant), inks, variant, older,
                self.sizes(panel)[0], -revision, panel["name"])

    def words(self, panel: Panel) -> list[str]:
        words = [panel["name"], re.sub(r"\([a-z].*", "", panel["label"]), maker(panel),
                 MAKERS.get(maker(panel), ""), panel["controller"], panel["colors"],
                 "black white", INKS[panel["colors"]], "gray gray4" * bool(panel["gray.ms"]),
                 *(more for names, more in FURTHER_WORDS.items()
                   if re.fullmatch(names, panel["name"]))]
        if panel["name"] != "it8951":
            words += [f"{size:g}" for size in self.sizes(panel)]
            words.append(f"{panel['width']}x{panel['height']}")
        folded = [word for text in words for word in fold(text, RULES)]
        turned = [re.sub(r"^(\d+)x(\d+)$", r"\2x\1", word) for word in folded]
        return list(dict.fromkeys(folded + turned))

    def others(self, panel: Panel) -> list[str]:
        """What its owner may really have: the same size and inks, on the same pins."""
        def kind(each: Panel) -> tuple[object, ...]:
            return self.sizes(each)[0], each["colors"], each["pins.reset"], each["pins.busy"]

        return [other["name"] for other in self.panels if kind(other) == kind(panel) and
                other["record"] == other["name"] != panel["record"] and
                (maker(other) == maker(panel) or maker(panel) not in MAKERS)]

    def row(self, panel: Panel) -> list[str]:
        key = "".join(fold(panel["name"], RULES))
        remark = "older" if self.is_older(panel) else \
            f"as {panel['record']}" if panel["record"] != panel["name"] else \
            '6", 7.8", 9.7", 10.3" and 13.3"' * (panel["name"] == "it8951")
        keys = dict.fromkeys([key, key.removeprefix("waveshare")])
        return ["panel", panel["name"], " ".join(keys), " ".join(self.words(panel)),
                " ".join(self.others(panel)), remark]


def rows(panels: list[Panel]) -> list[list[str]]:
    table = Table(panels)
    table.panels = sorted(panels, key=table.rank)
    return [*(["rule", *rule] for rule in RULES), *map(table.row, table.panels),
            *(["note", *note] for note in NOTES)]
