# SPDX-License-Identifier: GPL-2.0-only
"""Tests that run on the host; some boot the emulated machine themselves."""
