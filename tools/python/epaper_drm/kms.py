# SPDX-License-Identifier: GPL-2.0-only
"""Handing a picture that is already in inks to the driver, through libdrm."""

from __future__ import annotations

import contextlib
import ctypes
import errno
import fcntl
import functools
import mmap
import os
import struct
import threading
import time
from collections.abc import Iterator
from ctypes import POINTER, byref, c_char, c_int, c_size_t, c_uint32, c_uint64, c_void_p
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PIL import Image

from . import errors

# By Pillow's mode: the fourcc, the bits of a pixel, and Pillow's name for that layout.
FORMATS = {"1": (b"R1  ", 1, "1"), "L": (b"R8  ", 8, "L"), "RGB": (b"XR24", 32, "BGRX")}
CREATE_DUMB, MAP_DUMB = 0xc02064b2, 0xc01064b3
CLIENT_CAP_ATOMIC, ALLOW_MODESET, MODE_BYTES = 3, 0x400, 68
# The lock does not reach into a container, so a program there may have the card for a moment.
MASTER_TRIES, MASTER_PAUSE_S = 100, 0.02


def _structure(**fields: Any) -> Any:
    return type("Structure", (ctypes.Structure,), {"_fields_": list(fields.items())})


_IDS = POINTER(c_uint32)
_ENUM = _structure(value=c_uint64, name=c_char * 32)
# The start of what each drmModeGet function returns, as in xf86drmMode.h.
_RESULTS = {
    "Resources": _structure(count_fbs=c_int, fbs=_IDS, count_crtcs=c_int, crtcs=_IDS,
                            count_connectors=c_int, connectors=_IDS),
    "PlaneResources": _structure(count=c_uint32, planes=_IDS),
    "Connector": _structure(ids=c_uint32 * 5, mm=c_uint32 * 2, subpixel=c_int, count_modes=c_int,
                            modes=c_void_p),
    "Property": _structure(id=c_uint32, flags=c_uint32, name=c_char * 32, count_values=c_int,
                           values=c_void_p, count_enums=c_int, enums=POINTER(_ENUM)),
}


@functools.lru_cache(maxsize=None)
def _libdrm() -> ctypes.CDLL:
    drm = ctypes.CDLL("libdrm.so.2", use_errno=True)
    for name, result in _RESULTS.items():
        getattr(drm, f"drmModeGet{name}").restype = POINTER(result)
    drm.drmModeObjectGetProperties.restype = POINTER(_structure(count=c_uint32, ids=_IDS))
    drm.drmModeAtomicAlloc.restype = POINTER(c_char)
    return drm


def _call(function: str, *arguments: object) -> Any:
    result = getattr(_libdrm(), function)(*arguments)
    if result < 0 if isinstance(result, int) else not result:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result


class Card:
    """An open card. All that is made on it goes when it is closed."""

    def __init__(self, fd: int, cleanup: contextlib.ExitStack) -> None:
        self.fd, self._cleanup = fd, cleanup
        _call("drmSetClientCap", fd, c_uint64(CLIENT_CAP_ATOMIC), c_uint64(1))
        resources = self._get("Resources")
        self.crtc, self.connector = resources.crtcs[0], resources.connectors[0]
        self.plane = self._get("PlaneResources").planes[0]
        connector = self._get("Connector", self.connector)
        self.mode = ctypes.string_at(connector.modes, MODE_BYTES * connector.count_modes)
        self.millimetres = connector.mm[0], connector.mm[1]

    def _own(self, pointer: Any, free: str) -> Any:
        self._cleanup.callback(getattr(_libdrm(), free), pointer)
        return pointer

    def _get(self, name: str, *arguments: int) -> Any:
        return self._own(_call(f"drmModeGet{name}", self.fd, *arguments),
                         f"drmModeFree{name}").contents

    def _framebuffer(self, picture: Image.Image) -> int:
        fourcc, bits, layout = FORMATS[picture.mode]
        data, pitch = picture.tobytes("raw", layout), (picture.width * bits + 7) // 8
        request = struct.pack("6IQ", picture.height, pitch, 8, 0, 0, 0, 0)
        *_, handle, _, size = struct.unpack("6IQ", fcntl.ioctl(self.fd, CREATE_DUMB, request))
        *_, offset = struct.unpack("2IQ", fcntl.ioctl(self.fd, MAP_DUMB,
                                                      struct.pack("2IQ", handle, 0, 0)))
        with mmap.mmap(self.fd, size, offset=offset) as memory:
            memory.write(data)
        number, four = c_uint32(), c_uint32 * 4
        _call("drmModeAddFB2", self.fd, *picture.size, int.from_bytes(fourcc, "little"),
              four(handle), four(pitch), four(), byref(number), 0)
        return number.value

    def _add(self, request: object, owner: int, values: dict[str, int | str]) -> None:
        """A word is the name of one of the property's values."""
        found = self._own(_call("drmModeObjectGetProperties", self.fd, owner, 0),
                          "drmModeFreeObjectProperties").contents
        properties = {each.name.decode(): each for each in
                      (self._get("Property", number) for number in found.ids[:found.count])}
        for name, value in values.items():
            try:
                known = properties[name]
                number = value if isinstance(value, int) else {
                    each.name.decode(): each.value for each in known.enums[:known.count_enums]
                }[value]
            except KeyError:
                raise errors.EpaperError(f"the driver that is loaded is too old for {name!r} = "
                                         f"{value}; after an upgrade, reboot") from None
            _call("drmModeAtomicAddProperty", request, owner, known.id, c_uint64(number))

    def commit(self, picture: Image.Image, refresh: str) -> None:
        mode, (width, height) = c_uint32(), picture.size
        _call("drmModeCreatePropertyBlob", self.fd, self.mode[:MODE_BYTES], c_size_t(MODE_BYTES),
              byref(mode))
        request = self._own(_call("drmModeAtomicAlloc"), "drmModeAtomicFree")
        self._add(request, self.crtc, {"MODE_ID": mode.value, "ACTIVE": 1})
        self._add(request, self.connector, {"CRTC_ID": self.crtc, "refresh mode": refresh})
        self._add(request, self.plane, {
            "FB_ID": self._framebuffer(picture), "CRTC_ID": self.crtc, "CRTC_X": 0, "CRTC_Y": 0,
            "CRTC_W": width, "CRTC_H": height, "SRC_X": 0, "SRC_Y": 0, "SRC_W": width << 16,
            "SRC_H": height << 16})
        _call("drmModeAtomicCommit", self.fd, request, ALLOW_MODESET, None)


def _open_as_master(node: str) -> int:
    for _ in range(MASTER_TRIES):
        fd = os.open(node, os.O_RDWR)
        if _libdrm().drmIsMaster(fd):
            return fd
        os.close(fd)
        time.sleep(MASTER_PAUSE_S)
    raise errors.InUseError(
        f"another program, probably the desktop's compositor, holds {node}; stop it, or keep "
        "desktops off the panel with 'sudo mkdir -p /etc/epaper && "
        "sudo touch /etc/epaper/no-desktop' and reboot")


@dataclass
class _Turn:
    """The files that are open for it."""

    lock: int | None = None
    card: int | None = None


class _Turns(threading.local):
    """A signal handler that clears the panel may interrupt its own thread's turn."""

    def __init__(self) -> None:
        self.taken: dict[Path, _Turn] = {}


_turns = _Turns()


def _take_turn(device: Path, cleanup: contextlib.ExitStack) -> _Turn:
    turn = _turns.taken[device] = _Turn()
    cleanup.callback(_turns.taken.__delitem__, device)
    with contextlib.suppress(OSError):
        turn.lock = os.open(device / "epaper", os.O_RDONLY | os.O_DIRECTORY)
        cleanup.callback(os.close, turn.lock)
        fcntl.flock(turn.lock, fcntl.LOCK_EX)
    return turn


def _flock(turn: _Turn, operation: int) -> None:
    if turn.lock is not None:
        with contextlib.suppress(OSError):
            fcntl.flock(turn.lock, operation)


@contextlib.contextmanager
def step_aside(device: Path) -> Iterator[None]:
    """For epaperctl in a signal handler, which would wait for ever for the interrupted turn."""
    with contextlib.ExitStack() as back:
        turn = _turns.taken.pop(device, None)
        if turn:
            back.callback(_turns.taken.__setitem__, device, turn)
            if turn.card is not None:
                _libdrm().drmDropMaster(turn.card)
                back.callback(_libdrm().drmSetMaster, turn.card)
            _flock(turn, fcntl.LOCK_UN)
            back.callback(_flock, turn, fcntl.LOCK_EX)
        yield


@contextlib.contextmanager
def open_card(device: Path) -> Iterator[Card]:
    """Takes its turn with other threads and programs, by the lock that epaperctl takes too."""
    cards = list(device.glob("drm/card*"))
    if not cards:
        raise errors.NoPanelError(f"{device.name} is no e-paper panel")
    node = f"/dev/dri/{cards[0].name}"
    try:
        with contextlib.ExitStack() as cleanup:
            turn = _turns.taken.get(device) or _take_turn(device, cleanup)
            if turn.card is None:
                turn.card = _open_as_master(node)
                cleanup.callback(os.close, turn.card)
                cleanup.callback(setattr, turn, "card", None)
            yield Card(turn.card, cleanup)
    except OSError as error:
        advice = "; use sudo, or join the video group" if error.errno == errno.EACCES else ""
        raise errors.EpaperError(f"cannot draw on {node}: {error.strerror or error}{advice}") \
            from error
