# SPDX-License-Identifier: GPL-2.0-only
"""What epaper-run puts in place of the parts of the vendors' libraries that touch the panel.

The program's own copy of its library runs. imports.py hands each module of it to one of these:

    waveshare.py, inky.py, it8951.py    take over the calls that draw, and pass pages to screen.py
    epdconfig.py, pins.py               lead the panel's bus and pins to wire.py, and so nowhere
    *_fallback.py                       stand for a library that is missing or cannot be imported

Imports are relative throughout: hook/sitecustomize.py loads the package under a private name.
"""
