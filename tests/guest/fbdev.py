# SPDX-License-Identifier: GPL-2.0-only
"""A program that keeps the fbdev node open and mapped, in whatever format the node has."""

import fcntl
import mmap
import os
import struct

from PIL import Image

from . import kms

GET_VARIABLES, PUT_VARIABLES, PAN = 0x4600, 0x4601, 0x4606
SET_TERMINAL_MODE, TEXT, GRAPHICS = 0x4b3a, 0, 1


class Node:
    def __init__(self, panel):
        self.fd = os.open(panel.fbdev, os.O_RDWR)
        width, height, _, rows, _, _, bits = struct.unpack_from("7I", self.variables())
        self.size, self.pages = (width, height), rows // height
        self.format = kms.RGB565 if bits == 16 else kms.XRGB8888
        self.stride = int(next(panel.device.glob("graphics/*/stride")).read_text())
        self.page_size = self.stride * height
        self.map = mmap.mmap(self.fd, self.pages * self.page_size)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.map.close()
        os.close(self.fd)

    def variables(self):
        return bytearray(fcntl.ioctl(self.fd, GET_VARIABLES, bytes(160)))

    @property
    def visible(self):
        return struct.unpack_from("I", self.variables(), 20)[0] // self.size[1]

    def pan(self, page, request=PAN):
        variables = self.variables()
        struct.pack_into("I", variables, 20, page * self.size[1])
        if request == PAN:
            fcntl.ioctl(self.fd, request, variables)
            return
        # On any display, a console in text mode would undo this request at once.
        with open("/dev/tty0", "wb", buffering=0) as terminal:
            fcntl.ioctl(terminal, SET_TERMINAL_MODE, GRAPHICS)
            fcntl.ioctl(self.fd, request, variables)
            fcntl.ioctl(terminal, SET_TERMINAL_MODE, TEXT)

    def draw(self, picture, page=0, mapped=False):
        data = kms.encode(picture, self.format)
        row = len(data) // self.size[1]
        data = b"".join(data[start:start + row].ljust(self.stride)
                        for start in range(0, len(data), row))
        if mapped:
            self.map[page * self.page_size:(page + 1) * self.page_size] = data
        else:
            os.pwrite(self.fd, data, page * self.page_size)
        return picture

    def read(self, page):
        data = os.pread(self.fd, self.page_size, page * self.page_size)
        layout = "BGR;16" if self.format == kms.RGB565 else "BGRX"
        return Image.frombytes("RGB", self.size, data, "raw", layout, self.stride)
