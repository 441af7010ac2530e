# SPDX-License-Identifier: GPL-2.0-only
"""Tests that need only the host: none of them boots the emulated machine."""
