# SPDX-License-Identifier: GPL-2.0-only
"""The emulated arm64 machine that make demo, make test and make bench run in."""
