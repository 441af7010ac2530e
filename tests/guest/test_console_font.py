# SPDX-License-Identifier: GPL-2.0-only
"""The font that epaperctl, which udev runs, gives the console."""

import ctypes
import fcntl
import os
import struct

from common import pictures
from common.pictures import BLACK
from common.report import for_each

from . import board
from .case import ToolCase

KDFONTOP, SET, SET_DEFAULT = 0x4b72, 0, 2


def font_op(operation, width=0, height=0, data=None):
    buffer = ctypes.create_string_buffer(data or b"")
    with open("/dev/tty1", "w") as tty:
        fcntl.ioctl(tty, KDFONTOP, struct.pack("5IP", operation, 0, width, height, 256,
                                               ctypes.addressof(buffer) if data else 0))


def size(terminal=1):
    with open(f"/dev/tty{terminal}", "w") as tty:
        return tuple(os.get_terminal_size(tty.fileno()))


class Font(ToolCase):
    def plug_monitor(self):
        board.run("modprobe", "simpledrm")
        self.addCleanup(board.run, "rmmod", "simpledrm")

    @for_each(("waveshare-4in2-v2", 0, 50, 18), ("waveshare-2in13-v4", 90, 31, 7),
              ("waveshare-1in02", 90, 16, 10), ("waveshare-1in54-v2", 0, 25, 12),
              ("waveshare-7in5-v2", 0, 100, 30), ("waveshare-4in26", 0, 50, 15),
              ("gdem0397t81", 0, 50, 15), ("it8951-10in3", 0, 117, 43))
    def test_size(self, name, rotation, *cells):
        self.plug("it8951" if "it8951" in name else name, {"rotation": rotation}, glass=name)
        for _ in range(2):
            self.tool("console")
            self.assertEqual([size(1), size(9)], [cells, cells])

    def test_doubled_letters(self):
        """This kernel, like a Raspberry Pi's, has no 16x32 font of its own."""
        letters = []
        for name in ("waveshare-4in2-v2", "waveshare-4in26"):
            panel = self.plug(name)
            self.tool("set", "console=1")
            board.write("/dev/tty1", "\033c\033[?25lFog")
            panel.sync()
            letters.append(panel.glass().crop((0, 0, 24 << len(letters), 16 << len(letters))))
            self.doCleanups()
        self.assertGreater(pictures.share(letters[0], BLACK), 0.1)
        self.assertIsNone(pictures.difference(letters[0].resize((48, 32), 0), letters[1]))

    def test_a_monitor_keeps_the_font_that_the_kernel_gives_it(self):
        self.plug_monitor()
        before = size()
        self.plug("waveshare-4in26")
        for setting, cells in (("burst=2", before), ("console=1", (50, 15)), ("console=0", before)):
            self.tool("set", setting)
            self.assertEqual(size(), cells)

    @for_each(8, 14, 16)
    def test_the_owners_font_stays(self, height):
        self.plug("waveshare-4in26")
        font_op(SET, 8, height, bytes(range(256)) * 32)
        self.addCleanup(font_op, SET_DEFAULT)
        self.tool("set", "console=1")
        self.assertEqual(size(), (100, 480 // height))

    def test_the_kernels_command_line_decides(self):
        self.plug("waveshare-4in2-v2")
        font_op(SET_DEFAULT)
        with open("/tmp/cmdline", "w") as file:
            file.write("quiet fbcon=rotate:0,font:VGA8x8\n")
        board.run("mount", "--bind", "/tmp/cmdline", "/proc/cmdline")
        self.addCleanup(board.run, "umount", "/proc/cmdline")
        self.tool("console")
        self.assertEqual(size(), (50, 37))
