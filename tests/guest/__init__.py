# SPDX-License-Identifier: GPL-2.0-only
"""Scenarios that run in the emulated machine, against the real modules."""
