# SPDX-License-Identifier: GPL-2.0-only
"""The overlay lines of the tests of touch and buttons, which host and machine must agree on."""

TOUCH = [
    *(f"waveshare-2in13-v4,touch,rotation={degrees}{flips}" for degrees in (0, 90, 180, 270)
      for flips in ("", ",hflip", ",vflip", ",hflip,vflip")),
    "waveshare-2in13-v4,touch", "waveshare-2in13-v3,vflip,rotation=90,hflip=off,touch",
    "waveshare-2in13-v2,touch", "waveshare-2in13-v2,touch,rotation=270,hflip",
]

# The GPIO of each key, from the boards' own examples.
BUTTONS = {"inky-impression-5in7": [5, 6, 16, 24], "inky-spectra-7in3": [5, 6, 16, 24],
           "inky-spectra-13in3": [5, 6, 25, 24], "waveshare-2in7-v2": [5, 6, 13, 19],
           "waveshare-2in7b-v1": [5, 6, 13, 19], "adafruit-2in13-ssd1680": [5, 6]}
KEY_PROG = [148, 149, 202, 203]
WITH_BUTTONS = "waveshare-2in7-v2"
