# SPDX-License-Identifier: GPL-2.0-only
"""What each release promised: a folder under tests/stored, named after its commit."""

import json
from pathlib import Path

STORED = Path(__file__).parents[1] / "stored"
INTERFACES = {path.parent.name: json.loads(path.read_text())
              for path in STORED.glob("*/interface.json")}
assert INTERFACES
