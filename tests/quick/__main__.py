# SPDX-License-Identifier: GPL-2.0-only
"""Runs the part of make test whose name it is given."""

import sys

from common import report

from .parts import IN_THE_MACHINE, ON_THE_HOST

report.run((IN_THE_MACHINE | ON_THE_HOST)[sys.argv[1]], every_word=True)
