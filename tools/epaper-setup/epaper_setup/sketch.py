# SPDX-License-Identifier: GPL-2.0-only
"""Stand-ins for files that are not there: a board's own tree, and the stock overlays.

The labels and pins are those of bcm270x.dtsi, bcm2711-rpi-ds.dtsi and bcm2712-rpi.dtsi in the
Raspberry Pi's kernel.
"""

import re

from .devicetree import Node, Tree, pack
from .firmware import Line

DEVICES = {"i2s": (18, 19, 20, 21), "i2c1": (2, 3), "uart0": (), "spi0": (9, 10, 11),
           "spi1": (19, 20, 21)}
BEFORE_PI5 = {"spi2": (40, 41, 42), "spi3": (1, 2, 3), "spi4": (5, 6, 7), "spi5": (13, 14, 15),
              "spi6": (19, 20, 21), "uart2": (0, 1), "uart3": (4, 5), "uart4": (8, 9),
              "uart5": (12, 13), "i2c3": (4, 5), "i2c4": (8, 9), "i2c5": (12, 13), "i2c6": (22, 23)}
PI5 = {"spi2": (1, 2, 3), "spi3": (5, 6, 7), "spi4": (9, 10, 11), "spi5": (13, 14, 15),
       "uart1": (0, 1), "uart2": (4, 5), "uart3": (8, 9), "uart4": (12, 13)}
SYNONYMS = {"i2s_clk_producer": "i2s", "i2s_clk_consumer": "i2s", "i2c_arm": "i2c1",
            "rp1_gpio": "gpio"}
SWITCHES = {"i2s": "i2s", "spi": "spi0", "i2c": "i2c1", "i2c_arm": "i2c1", "i2c1": "i2c1"}
# The defaults of the spiN-Mcs overlays.
CHIP_SELECTS = {"spi0": (8, 7), "spi1": (18, 17, 16), "spi2": (43, 44, 45), "spi2-pi5": (0, 24)}
SOUND_CARD = re.compile("hifiberry|iqaudio|justboom|allo-|audioinjector|googlevoicehat|"
                        "i2s-dac|max98357a|rpi-(dac|codec|digi)|wm8960")


def set_chip_selects(tree: Tree, bus: str, pins: list[int], line: Line | None) -> None:
    tree.node(bus).set("cs-gpios", b"".join(pack(tree.phandle("gpio"), pin, 1) for pin in pins),
                       line)
    for index in range(len(pins)):
        spidev = tree.node(bus).child(f"spidev@{index}")
        spidev.set("compatible", b"spidev\0", line)
        spidev.set("reg", pack(index), line)


def board(pi5: bool) -> Tree:
    tree = Tree(Node(""), is_sketch=True)
    gpio = tree.node("gpio")
    for label, pins in {**DEVICES, **(PI5 if pi5 else BEFORE_PI5)}.items():
        group = tree.labels[f"{label}_pins"] = gpio.child(f"{label}_pins")
        group.values["brcm,pins"] = pack(*pins)
        tree.node(label).values.update({"status": b"disabled\0",
                                        "pinctrl-0": pack(tree.phandle(f"{label}_pins"))})
    for bus, driver in (("spi0", b"spi"), ("spi1", b"aux-spi"), ("spi2", b"aux-spi")):
        tree.node(bus).values["compatible"] = \
            b"snps,dw-apb-ssi\0" if pi5 else b"brcm,bcm2835-%s\0" % driver
    set_chip_selects(tree, "spi0", [8, 7], None)
    for index in range(2):
        tree.labels[f"spidev{index}"] = tree.node("spi0").child(f"spidev@{index}")
    tree.labels.update({synonym: tree.node(label) for synonym, label in SYNONYMS.items()})
    tree.root.child("__overrides__").values.update(
        {name: pack(tree.phandle(label)) + b"status\0" for name, label in SWITCHES.items()})
    return tree


def guess_overlay(tree: Tree, name: str, parameters: list[str], line: Line) -> None:
    """Does what an overlay of that name is known for."""
    pins = {key: int(value) for parameter in parameters
            for key, value in re.findall(r"^(\w*(?:pin\d?|gpio))=(\d{1,3})$", parameter)}
    if spi := re.fullmatch(r"(spi[0-2])-([0-3])cs(-pi5)?", name):
        defaults = CHIP_SELECTS.get(spi[1] + (spi[3] or ""), ())[:int(spi[2])]
        set_chip_selects(tree, spi[1], [pins.get(f"cs{index}_pin", pin)
                                        for index, pin in enumerate(defaults)], line)
        tree.node(spi[1]).set("status", b"okay\0", line)
        return
    if SOUND_CARD.match(name):
        tree.node("i2s").set("status", b"okay\0", line)
    if name in ("pwm", "pwm-2chan", "gpio-ir", "gpio-ir-tx", "pps-gpio"):
        pins.setdefault("pin" if "pwm" in name else "gpiopin" if "pps" in name else "gpio_pin", 18)
    tree.root.child(f"{name}@{line.number}").set(
        "gpios", b"".join(pack(tree.phandle("gpio"), pin, 0) for pin in pins.values()), line)
