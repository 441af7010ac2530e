# SPDX-License-Identifier: GPL-2.0-only
"""An overlay with its parameters applied, as the Pi's dtoverlay command hands it to the kernel."""

import sys

import libfdt

sys.path.append("/usr/share/epaper-drm")
from epaper_setup import devicetree, overrides  # noqa: E402


def write_node(writer, node):
    writer.begin_node(node.name)
    for name, value in node.values.items():
        writer.property(name, value)
    for child in node.children:
        write_node(writer, child)
    writer.end_node()


def with_parameters(path, *parameters):
    root = devicetree.load(path)
    names = {node: "/".join(each.name for each in node.lineage()[::-1]) for node in root.walk()}
    for parameter in parameters:
        assert overrides.apply(root, parameter, None)

    # That command resolves labels first. Here the kernel does, for what is still there.
    nodes, fixups = {name: node for node, name in names.items()}, root.child("__fixups__")
    for label in list(fixups.values):
        kept = [place for place in fixups.strings(label)
                if place.split(":")[1] in nodes[place.split(":")[0]].values]
        fixups.values[label] = "".join(f"{place}\0" for place in kept).encode()
    fixups.values = {label: places for label, places in fixups.values.items() if places}
    root.children = [node for node in root.children
                     if node.name not in ("__overrides__", "__local_fixups__")]
    writer = libfdt.FdtSw()
    writer.finish_reservemap()
    write_node(writer, root)
    return bytes(writer.as_fdt().as_bytearray())
