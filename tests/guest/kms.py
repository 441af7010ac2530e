# SPDX-License-Identifier: GPL-2.0-only
"""A small atomic KMS client on libdrm."""

import ctypes
import fcntl
import mmap
import os
import select
import struct
from ctypes import POINTER, byref, c_char, c_int, c_uint16, c_uint32, c_uint64, c_void_p

from PIL import Image, ImageChops

drm = ctypes.CDLL("libdrm.so.2", use_errno=True)
XRGB8888, RGB565, ARGB8888, R8, R1 = (int.from_bytes(code, "little") for code in
                                      (b"XR24", b"RG16", b"AR24", b"R8  ", b"R1  "))
BITS = {XRGB8888: 32, RGB565: 16, ARGB8888: 32, R8: 8, R1: 1}
CREATE_DUMB, MAP_DUMB = 0xc02064b2, 0xc01064b3
EVENT, NONBLOCK, MODESET = 0x1, 0x200, 0x400
REFRESH_MODES = ["auto", "full", "fast", "gray", "clean", "partial"]


def structure(*fields):
    return type("Structure", (ctypes.Structure,), {"_fields_": fields})


IDS = POINTER(c_uint32)
Mode = structure(("clock", c_uint32), ("h", c_uint16 * 5), ("v", c_uint16 * 5),
                 ("vrefresh", c_uint32), ("rest", c_char * 40))
for function, result in {
    "drmModeGetResources": structure(*((name, kind) for what in ("fbs", "crtcs", "connectors")
                                       for name, kind in ((f"n_{what}", c_int), (what, IDS)))),
    "drmModeGetPlaneResources": structure(("count", c_uint32), ("planes", IDS)),
    "drmModeGetConnector": structure(("ids", c_uint32 * 5), ("mm", c_uint32 * 2),
                                     ("subpixel", c_int), ("count", c_int),
                                     ("modes", POINTER(Mode))),
    "drmModeObjectGetProperties": structure(("count", c_uint32), ("ids", IDS)),
    "drmModeGetProperty": structure(("id", c_uint32), ("flags", c_uint32), ("name", c_char * 32)),
    "drmModeAtomicAlloc": c_void_p,
}.items():
    getattr(drm, function).restype = POINTER(result)


def check(result):
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def encode(picture, pixel_format=XRGB8888):
    if pixel_format in (R8, R1):
        return picture.convert("L" if pixel_format == R8 else "1").tobytes()
    # Alpha is 0 here, and must be ignored.
    if pixel_format != RGB565:
        return picture.tobytes("raw", "BGRX")
    red, green, blue = picture.split()
    low = ImageChops.add(green.point(lambda g: (g << 3) & 0xe0), blue.point(lambda b: b >> 3))
    high = ImageChops.add(red.point(lambda r: r & 0xf8), green.point(lambda g: g >> 5))
    return Image.merge("LA", (low, high)).tobytes()


class Buffer:
    """A framebuffer in a dumb buffer, or in the given (handle, mapping)."""

    def __init__(self, card, size=None, pixel_format=XRGB8888, padding=0, offset=0, memory=None):
        self.size, self.format, self.offset = size or card.size, pixel_format, offset
        self.row = (self.size[0] * BITS[pixel_format] + 7) // 8
        self.pitch = self.row + padding
        handle, self.map = memory or self.allocate(card.fd, offset + self.pitch * self.size[1])
        number, four = c_uint32(), c_uint32 * 4
        check(drm.drmModeAddFB2(card.fd, *self.size, pixel_format, four(handle),
                                four(self.pitch), four(offset), byref(number), 0))
        self.id = number.value

    @staticmethod
    def allocate(fd, size):
        request = struct.pack("6IQ", size // 4096 + 1, 1024, 32, 0, 0, 0, 0)
        *_, handle, _, size = struct.unpack("6IQ", fcntl.ioctl(fd, CREATE_DUMB, request))
        *_, offset = struct.unpack("2IQ", fcntl.ioctl(fd, MAP_DUMB,
                                                      struct.pack("2IQ", handle, 0, 0)))
        return handle, mmap.mmap(fd, size, offset=offset)

    def fill(self, picture):
        data = encode(picture, self.format)
        if self.pitch != self.row:
            data = b"".join(data[start:start + self.row].ljust(self.pitch, b"\x55")
                            for start in range(0, len(data), self.row))
        self.map[self.offset:self.offset + len(data)] = data
        return self


class Card:
    def __init__(self, path):
        self.fd = os.open(path, os.O_RDWR)
        check(drm.drmSetClientCap(self.fd, c_uint64(3), c_uint64(1)))
        resources = drm.drmModeGetResources(self.fd).contents
        self.crtc, self.connector = resources.crtcs[0], resources.connectors[0]
        self.plane = drm.drmModeGetPlaneResources(self.fd).contents.planes[0]
        connector = drm.drmModeGetConnector(self.fd, self.connector).contents
        self.mode, self.mm = connector.modes[0], tuple(connector.mm)
        self.size = self.mode.h[0], self.mode.v[0]
        self.properties = {}
        for owner in (self.crtc, self.connector, self.plane):
            found = drm.drmModeObjectGetProperties(self.fd, owner, 0).contents
            for number in found.ids[:found.count]:
                name = drm.drmModeGetProperty(self.fd, number).contents.name.decode()
                self.properties[owner, name] = number
        self.on, self.buffers = False, []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        for buffer in self.buffers:
            buffer.map.close()
        self.buffers = []
        if self.fd is not None:
            os.close(self.fd)
        self.fd = None

    def buffer(self, *arguments, **options):
        self.buffers.append(Buffer(self, *arguments, **options))
        return self.buffers[-1]

    def blob(self, data):
        number = c_uint32()
        check(drm.drmModeCreatePropertyBlob(self.fd, data, ctypes.c_size_t(len(data)),
                                            byref(number)))
        return number.value

    def request(self, values):
        request = drm.drmModeAtomicAlloc()
        for key, value in values.items():
            drm.drmModeAtomicAddProperty(request, key[0], self.properties[key], c_uint64(value))
        return request

    def set(self, values, flags=MODESET):
        request = self.request(values)
        try:
            check(drm.drmModeAtomicCommit(self.fd, request, flags, None))
        finally:
            drm.drmModeAtomicFree(request)

    def values(self, buffer, clips=None, wish=None, origin=(0, 0)):
        plane = {"FB_ID": buffer.id, "SRC_X": origin[0] << 16, "SRC_Y": origin[1] << 16}
        values = {}
        if not self.on:
            plane.update(CRTC_ID=self.crtc, CRTC_W=self.size[0], CRTC_H=self.size[1],
                         SRC_W=self.size[0] << 16, SRC_H=self.size[1] << 16)
            values = {(self.crtc, "MODE_ID"): self.blob(bytes(self.mode)),
                      (self.crtc, "ACTIVE"): 1, (self.connector, "CRTC_ID"): self.crtc}
        if clips:
            plane["FB_DAMAGE_CLIPS"] = self.blob(b"".join(struct.pack("4i", *c) for c in clips))
        if wish:
            values[self.connector, "refresh mode"] = REFRESH_MODES.index(wish)
        return values | {(self.plane, name): value for name, value in plane.items()}

    def commit(self, buffer, flags=MODESET, **options):
        self.set(self.values(buffer, **options), flags)
        self.on = True

    def show(self, picture, **options):
        self.commit((self.buffers[0] if self.buffers else self.buffer()).fill(picture), **options)

    def flip(self, buffer, limit_s):
        """A page flip; returns the count and time of its event, if that came in time."""
        self.commit(buffer, NONBLOCK | EVENT)
        if not select.select([self.fd], [], [], limit_s)[0]:
            return None
        seconds, microseconds, count = struct.unpack("16x3I4x", os.read(self.fd, 1024))
        return count, seconds + microseconds / 1e6
