# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for the vendors' libraries, which epaper-run gives to existing programs.

Imports are relative throughout: hook/sitecustomize.py loads the package under a private name.
"""
