# SPDX-License-Identifier: GPL-2.0-only
"""make demo: draws a picture on a simulated panel, and saves a PNG of the glass."""

import os
import re
import sys
from pathlib import Path

from . import build, machine


def main() -> None:
    panel = build.output("scripts/list-panels",
                         os.environ.get("PANEL") or "waveshare-7in5-v1").split()[0]
    image = os.environ.get("IMAGE")
    if image and not Path(image).is_file():
        sys.exit(f"error: IMAGE={image} is not a file")

    product = build.make_product("plain" if os.environ.get("KSRC") else "debian-arm64")
    print(f"Booting the machine with dtoverlay=epaper-{panel}", file=sys.stderr)
    run = machine.boot(product, "guest.demo", panel, panel=panel, limit_s=600,
                       files={"/tmp/picture": Path(image)} if image else {})
    print("\n".join(re.findall(r"(?m)^@@ say (.*)$", run.console)))
    if run.trouble() or "glass.png" not in run.files:
        (build.BUILD / "demo.log").write_text(run.console)
        sys.exit(f"error: no picture; the machine's console is in {build.BUILD / 'demo.log'}")

    target = build.BUILD / "demo.png"
    target.write_bytes(run.files["glass.png"])
    print(f"The glass is in {os.path.relpath(target)}")


if __name__ == "__main__":
    main()
