# SPDX-License-Identifier: GPL-2.0-only
"""Touch and buttons through mainline's drivers. boot.test_inputs runs this on Debian's kernel."""

import os
import struct
import time
from pathlib import Path

from PIL import Image, ImageOps

from common import inputs, pictures
from common.report import for_each

from . import board
from .case import PanelCase

EV_KEY, EV_ABS = 1, 3
BTN_TOUCH, ABS_MT_POSITION_X, ABS_MT_POSITION_Y = 0x14a, 0x35, 0x36


class InputCase(PanelCase):
    def open_input(self, name):
        time.sleep(1)
        [node] = [path.name for path in Path("/sys/class/input").glob("event*")
                  if name in (path / "device/name").read_text()]
        self.events = self.enterContext(open(f"/dev/input/{node}", "rb", buffering=0))
        os.set_blocking(self.events.fileno(), False)

    def events_after(self, file, text):
        board.write(board.SIM / file, text)
        time.sleep(0.1)
        return {(kind, code): value for kind, code, value in
                struct.iter_unpack("16xHHi", self.events.read(4096) or b"") if kind}


class Buttons(InputCase):
    def test_each_key_is_reported_and_the_panel_draws(self):
        panel = self.plug(f"{inputs.WITH_BUTTONS},buttons", glass=inputs.WITH_BUTTONS)
        board.release_supply()
        board.run("modprobe", "-a", "evdev", "gpio_keys")
        self.addCleanup(board.run, "rmmod", "gpio_keys")
        self.open_input("epaper-buttons")
        for pin, key in zip(inputs.BUTTONS[inputs.WITH_BUTTONS], inputs.KEY_PROG):
            self.assertEqual(self.events_after("input", f"{pin} 0"), {(EV_KEY, key): 1})
            self.assertEqual(self.events_after("input", f"{pin} -1"), {(EV_KEY, key): 0})
        self.assertGlass(panel, panel.show(panel.picture()))


class Touch(InputCase):
    @for_each(*enumerate(inputs.TOUCH))
    def test_a_touch_on_a_mark_is_reported_at_the_mark(self, _, line):
        name, mark = line.split(",")[0], (17, 95)
        panel = self.plug(line.replace("=", ""), glass=name)
        board.run("modprobe", "-a", "evdev", "goodix_ts")
        board.write(board.SIM / "i2c", 1)
        self.addCleanup(board.write, board.SIM / "i2c", 0)
        self.open_input("Goodix Capacitive")
        panel.show(pictures.with_box(Image.new("RGB", panel.size, "white"), (*mark, 1, 1)))

        # Waveshare's touch examples draw at the raw point, and turn the page on all but the V2.
        column, row, _, _ = ImageOps.invert(panel.glass()).getbbox()
        x, y = (column, row) if name.endswith("v2") else (121 - column, 249 - row)
        seen = self.events_after("touch", f"{x} {y}")
        self.assertEqual((seen[EV_ABS, ABS_MT_POSITION_X], seen[EV_ABS, ABS_MT_POSITION_Y]), mark)
        self.assertEqual(seen[EV_KEY, BTN_TOUCH], 1)
        self.assertEqual(self.events_after("touch", "lift")[EV_KEY, BTN_TOUCH], 0)
