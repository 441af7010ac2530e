# SPDX-License-Identifier: GPL-2.0-only
from .auto import auto  # noqa: F401

__version__ = "the program's own"
