# SPDX-License-Identifier: GPL-2.0-only
"""What make test runs: a choice of the other folders' tests that needs no kernel to be built."""
