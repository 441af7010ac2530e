# SPDX-License-Identifier: GPL-2.0-only
"""Running epaperctl, which holds the one conversion from pictures to inks."""

from __future__ import annotations

import io
import os
import shutil
import subprocess
from pathlib import Path
from typing import Union

from PIL import Image

from . import errors

Picture = Union[Image.Image, str, "os.PathLike[str]"]

BY_EXIT_CODE = {2: errors.UsageError, 3: errors.NoPanelError, 4: errors.BadPictureError,
                5: errors.InUseError, 6: errors.PanelFaultError}
# cron's PATH lacks the first.
INSTALLED_IN = "/usr/local/bin:/usr/bin"
ORIENTATION = 0x112
PNG_MODES = ("1", "L", "LA", "I", "I;16", "P", "RGB", "RGBA")


def epaperctl(*arguments: str, data: bytes = b"") -> str:
    """Returns what it printed, or raises the error that goes with its exit code."""
    program = shutil.which("epaperctl") or shutil.which("epaperctl", path=INSTALLED_IN)
    if not program:
        raise errors.EpaperError("epaperctl is not installed: this package needs epaper-drm, "
                                 "from its Debian packages or 'sudo make install'")
    result = subprocess.run([program, "--quiet", *arguments], input=data, capture_output=True,
                            check=False)
    if result.returncode:
        # Its libraries may have grumbled before it.
        words = result.stderr.decode(errors="replace").split("epaperctl: ", 1)[-1].strip()
        raise BY_EXIT_CODE.get(result.returncode, errors.EpaperError)(
            words or f"epaperctl ended with status {result.returncode}")
    return result.stdout.decode()


def options(**values: object) -> list[str]:
    """True is a flag; None and False are left out."""
    return [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
            for name, value in values.items() if value is not None and value is not False]


def encode(picture: Picture) -> bytes:
    """A file as it is, or an image without loss."""
    try:
        return png(picture) if isinstance(picture, Image.Image) else Path(picture).read_bytes()
    except OSError as error:
        raise errors.BadPictureError(str(error)) from error


def png(image: Image.Image) -> bytes:
    if not all(image.size):
        raise errors.BadPictureError("the picture has no pixels")
    # Only an image straight from a file: one made from it keeps the tag even once it is turned.
    # Pillow turns a TIFF itself.
    exif = Image.Exif()
    if image.format not in (None, "TIFF"):
        exif[ORIENTATION] = image.getexif().get(ORIENTATION, 1)
    profile = image.info.get("icc_profile")
    if image.mode in ("I;16B", "I;16L"):
        image = image.convert("I")
    # Mode I serves for 8 bits as well as for the 16 that PNG would take it for.
    elif image.mode not in PNG_MODES or image.mode == "I" and image.getextrema()[1] < 256:
        image, profile = image.convert("RGBA"), None
    data = io.BytesIO()
    image.save(data, "PNG", compress_level=1, icc_profile=profile, exif=exif.tobytes())
    return data.getvalue()
