# SPDX-License-Identifier: GPL-2.0-only
"""The machine's device tree: QEMU's own, the simulated board, and overlays applied before boot."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from . import build

# The labels give the nodes the phandles that an overlay needs.
SPARE = """/ {{ spares {{ status = "disabled";
    spare{number}_i2c: {name}-i2c {{ }};
    spare{number}: {name} {{
        compatible = "epaper-sim-spi"; #address-cells = <1>; #size-cells = <0>;
        i2c = <&spare{number}_i2c>;
        spare{number}_spidev: spidev@0 {{ compatible = "rohm,dh2228fv"; reg = <0>; }};
    }};
}}; }};
"""


def apply_with_parameters(tree: Path, overlay: Path, parameters: list[str]) -> None:
    """fdtoverlay knows no parameters, so this uses epaper-setup's model of the Pi's firmware."""
    sys.path.append(str(build.ROOT / "tools/epaper-setup"))
    from epaper_setup import devicetree, firmware, overrides

    def source(node: devicetree.Node) -> str:
        values = "".join(f"{name} = [{value.hex(' ')}];" for name, value in node.values.items())
        return f"{node.name or '/'} {{{values}{''.join(map(source, node.children))}}};\n"

    base, added = devicetree.Tree(devicetree.load(tree)), devicetree.load(overlay)
    line = firmware.Line("", 0, "", "", True, True)
    base.link(added)
    known = all(overrides.apply(added, parameter, line) for parameter in parameters)
    if not (known and base.apply(added, line)):
        raise ValueError(f"{overlay.name} does not apply with {parameters}")
    tree.with_suffix(".dts").write_text("/dts-v1/;" + source(base.root))
    build.output("dtc", "-q", "-o", tree, tree.with_suffix(".dts"))


def apply(tree: Path, product: build.Product, panel: str) -> None:
    name, *parameters = panel.split(",")
    if parameters:
        apply_with_parameters(tree, product.overlay(name), parameters)
    else:
        build.output("fdtoverlay", "-i", tree, "-o", tree, product.overlay(name))


def make(scratch: Path, product: build.Product, panel: str | None = None,
         spares: Sequence[str] = ()) -> Path:
    """A panel is named as in config.txt, such as "waveshare-2in13-v4,touch,rotation=90".

    Each of `spares` gets buses of its own, which a test can fit in place of SPI0 and I2C1.
    """
    tree, source = scratch / "board.dtb", scratch / "board.dts"
    names = ["epaper-" + spare.replace("=", "") for spare in spares]
    subprocess.run([*product.machine.qemu.split(), *build.QEMU_FLAGS, "-M", f"virt,dumpdtb={tree}"],
                   capture_output=True, check=True)
    source.write_text(build.output("dtc", "-q", "-O", "dts", tree) +
                      (build.ROOT / "tests/sim/board.dtsi").read_text() +
                      "".join(SPARE.format(name=name, number=number)
                              for number, name in enumerate(names)))
    build.output("dtc", "-q", "-@", "-o", tree, source)
    if panel:
        apply(tree, product, panel)
    for name, spare in zip(names, spares):
        for place, label, end in (("/__symbols__", "spi0", ""), ("/aliases", "i2c1", "-i2c"),
                                  ("/__symbols__", "spidev0", "/spidev@0")):
            build.output("fdtput", "-ts", tree, place, label, f"/spares/{name}{end}")
        apply(tree, product, spare)
    return tree
