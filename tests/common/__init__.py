# SPDX-License-Identifier: GPL-2.0-only
"""Test helpers that run both on the host and in the emulated machine."""
