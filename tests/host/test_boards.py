# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup on Armbian and DietPi, with each board's tree from Debian's kernel source."""

import re
import shutil
import subprocess

from common.releases import STORED
from common.report import for_each
from rig import build

from .setup_case import HAT, SETUP, SystemCase, compiled, mainline_tree, tree_source

from epaper_setup import boards, devicetree
from epaper_setup.claims import Header

# Each board's tree, its SPI controller, and header pins 11, 12, 13, 15, 18, 22 and 24 as the
# maker's documents name them. Pin 24 of the M2 Zero is in the SPI controller's group.
BOARDS = {
    "zero2w": ("allwinner/sun50i-h618-orangepi-zero2w", "spi@5011000",
               "PH2 PI1 PH3 PI5 PH4 PI6 PH5"),
    "zero3": ("allwinner/sun50i-h618-orangepi-zero3", "spi@5011000",
              "PC6 PC11 PC5 PC8 PC14 PC7 PH9"),
    "m2-zero": ("allwinner/sun8i-h2-plus-bananapi-m2-zero", "spi@1c68000",
                "PA1 PA16 PA0 PA3 PC4 PA2 -"),
    "zero-3w": ("rockchip/rk3566-radxa-zero-3w", "spi@fe640000", "3A1 3A3 3A2 3B0 3B2 3C1 4C6"),
    "zero-3e": ("rockchip/rk3566-radxa-zero-3e", "spi@fe640000", "3A1 3A3 3A2 3B0 3B2 3C1 4C6"),
    "3b-v1.1": ("rockchip/rk3566-orangepi-3b-v1.1", "spi@fe640000", "3C6 3C7 4A0 4A2 4A1 4A4 4A6"),
    "3b-v2.1": ("rockchip/rk3566-orangepi-3b-v2.1", "spi@fe640000", "3C6 3C7 4A0 4A2 4A1 4A4 4A6"),
    "rock-4se": ("rockchip/rk3399-rock-4se", "spi@ff1d0000", "4C2 4A3 4C6 4C5 4D4 4D5 1B2"),
    "5": ("rockchip/rk3588s-orangepi-5", "spi@fecb0000", "4B2 0D5 4B3 0D4 1D2 2D4 1C4"),
    "5-plus": ("rockchip/rk3588-orangepi-5-plus", "spi@feb00000", "1A4 3A1 1A7 1B0 3B6 1A2 1B4"),
    "rock-5b": ("rockchip/rk3588-rock-5b", "spi@feb00000", "3C1 3B5 3B7 3C0 4C4 - 1B4"),
    "potato": ("amlogic/meson-gxl-s905x-libretech-cc", "spi@8d80", "AO8 AO6 AO9 - X15 X0 X10"),
    "c4": ("amlogic/meson-sm1-odroid-c4", "spi@13000", "X3 X16 X4 X7 X1 X2 X10"),
}
# For each signal, its header pin and its flags.
WIRINGS = {
    HAT: {"reset": (11, 1), "enable": (12, 0), "busy": (18, 0), "dc": (22, 0)},
    "inky-spectra-7in3": {"busy": (11, 17), "reset": (13, 1), "dc": (15, 0)},
    "it8951 vcom=1500000": {"reset": (11, 1), "busy": (18, 1)},
}
ENV = "verbosity=1\noverlay_prefix=soc\nrootdev=UUID=1234\nrootfstype=ext4\n"
OVERLAY = "overlay-user/epaper-drm.dtbo"


def pin_cells(name, board):
    """A pin's controller and cells, by the rules of the kernel's bindings."""
    if match := re.fullmatch(r"P([A-I])(\d+)", name):
        return "pio", [ord(match[1]) - ord("A"), int(match[2])]
    if match := re.fullmatch(r"(\d)([A-D])(\d)", name):
        return f"gpio{match[1]}", [8 * (ord(match[2]) - ord("A")) + int(match[3])]
    if name.startswith("AO"):
        return "gpio_ao", [int(name[2:])]
    return "gpio", [{"potato": 79, "c4": 65}[board] + int(name[1:])]


class BoardCase(SystemCase):
    def make_system(self, board="zero2w", more="", env="armbianEnv.txt"):
        self.name = BOARDS[board][0]
        self.tree = self.put(f"dtb/{self.name}.dtb", mainline_tree(self.name))
        self.env = self.put(env, f"{ENV}fdtfile={self.name}.dtb\n{more}")

    def stock_overlay(self, name, source):
        self.put(f"dtb/{self.name.split('/')[0]}/overlay/soc-{name}.dtbo",
                 compiled(f"/dts-v1/; /plugin/; {source}", "-@"))

    def merged(self, *before):
        """As U-Boot would, with libfdt's own tool."""
        target = self.root / "merged.dtb"
        build.output("fdtoverlay", "-i", self.tree, "-o", target, *before, self.boot / OVERLAY)
        tree = devicetree.Tree(devicetree.load(target))
        target.unlink()
        return tree

    def panels(self, tree):
        return [node for node in tree.root.walk() if "busy-gpios" in node.values]

    def muxed_pins(self, tree, nodes):
        """The header pins in those devices' pin groups."""
        row = boards.look_up(tree.root.string("compatible"))
        header = Header(tree, {(tree.node(label), cells): pin
                               for pin, (label, cells) in row.pins.items()}, row.groups())
        return sorted(claim.pin for claim in header.claims()
                      if claim.name == "pinctrl-0" and claim.node in nodes)


class EachBoard(BoardCase):
    def test_every_row_is_tried(self):
        tried = {devicetree.parse(mainline_tree(name)).string("compatible")
                 for name, _, _ in BOARDS.values()}
        self.assertEqual([board.name for board in boards.known().values()
                          if board.soc != "broadcom" and not tried & set(board.compatibles)], [])

    def assertWired(self, board, pins, wiring):
        tree = self.merged()
        [node] = self.panels(tree)

        def reference(pin, flags):
            label, cells = pin_cells(pins[pin], board)
            return [tree.phandle(label), *cells, flags]

        self.assertEqual((node.parent.name, node.enabled(), node.cells("reg")),
                         (BOARDS[board][1], True, [0]))
        self.assertEqual({name: node.cells(name) for name in node.values if "gpios" in name},
                         {f"{name}-gpios": reference(*pin) for name, pin in wiring.items()})
        self.assertEqual(node.parent.cells("cs-gpios"),
                         [0] if pins[24] == "-" else reference(24, 1))

        row = boards.look_up(tree.root.string("compatible"))
        pulled = [11] * (row.soc == "rockchip" and wiring["busy"][1] == 17)
        self.assertEqual(self.muxed_pins(tree, [node, node.parent]), pulled + row.spi_pins)

    @for_each(*BOARDS)
    def test_three_wirings(self, board):
        self.make_system(board)
        pins = dict(zip((11, 12, 13, 15, 18, 22, 24), BOARDS[board][2].split()))
        for panel, wiring in WIRINGS.items():
            if lacking := [pin for pin, _ in wiring.values() if pins[pin] == "-"]:
                self.assertIn(f"header pin {lacking[0]} ", self.refusal(*panel.split()))
                continue
            warnings = self.setup(*panel.split())
            if board == "potato":
                self.assertRegex(warnings, r"\A.*header pin 11: set the switch 9J3.*\n\Z")
            else:
                self.assertEqual(warnings, "")
            self.assertWired(board, pins, wiring)


class Parameters(BoardCase):
    def test_as_on_a_pi(self):
        self.make_system()
        self.setup(HAT, "rotation=90,no_power,busy_low=1,speed=2000000,waveform=epaper/a.bin")
        self.setup("--set", "hflip,reset_pin=5", "--unset", "speed")
        [node] = self.panels(self.merged())
        self.assertEqual((node.cells("rotation"), node.cells("spi-max-frequency"),
                          node.string("firmware-name"), node.cells("reset-gpios")[1:],
                          node.cells("busy-gpios")[1:], "flip-horizontal" in node.values,
                          "enable-gpios" in node.values),
                         ([90], [4000000], "epaper/a.bin", [8, 0, 1], [7, 4, 1], True, False))

    def test_two_panels(self):
        self.make_system()
        self.setup(HAT)
        self.assertIn("is both RST of the panel on spi0-0", self.refusal("wf0154t8", "spi0-1"))
        self.setup("wf0154t8", "spi0-1,reset_pin=5,dc_pin=6,busy_pin=13,no_power")
        self.assertIn("say which", self.refusal("--set", "hflip"))
        first, second = sorted(self.panels(self.merged()), key=lambda node: node.name)
        self.assertEqual(second.cells("reg") + first.parent.cells("cs-gpios")[5:], [1, 7, 9, 1])

    def test_panel_that_drives_its_own_selects(self):
        self.make_system("c4")
        self.assertEqual(self.setup("waveshare-12in48"), "")
        [node] = self.panels(self.merged())
        self.assertEqual((node.cells("select-gpios")[1::3], node.parent.cells("cs-gpios")),
                         ([75, 22, 68, 81], [0]))

    @for_each(("c4", "inky-spectra-13in3", "header pin 37 (GPIO 26"),
              ("zero-3w", "waveshare-13in3e", "header pin 26 (GPIO 7"),
              ("m2-zero", "waveshare-13in3e", "belongs to the SPI controller"),
              ("zero3", f"{HAT} reset_pin=5", "header pin 29"), ("c4", f"{HAT} readable", "duplex"),
              ("c4", f"{HAT} spi1-0", "spi0-0"), ("c4", f"{HAT} dc_pin=40", "0 to 27"),
              ("c4", f"{HAT} dc_pin=10", "is both"), ("c4", f"{HAT} --board acme,x", "acme,x"),
              ("c4", "waveshare-13in3e spi0-1", "takes both"),
              ("c4", f"{HAT} --board radxa,zero-3w", "tree of the ODROID-C4"))
    def test_refused(self, board, arguments, words):
        self.make_system(board)
        self.assertIn(words, self.refusal(*arguments.split()))


class OtherOverlays(BoardCase):
    @for_each(("zero2w", '&pio { p: p { pins = "PH2", "PH3"; }; }; '
               '&uart5 { pinctrl-0 = <&p>; status = "okay"; };', "header pin 11 (GPIO 17"),
              ("rock-4se", '&pwm0 { status = "okay"; };', "header pin 11 (GPIO 17"),
              ("c4", '&pwm_ef { pinctrl-0 = <&pwm_e_pins>; status = "okay"; };', "no_power"),
              ("c4", "&{/} { onewire { gpios = <&gpio 66 0>; }; };", "the panel's BUSY"),
              ("rock-4se", '&uart4 { status = "okay"; };', "a pin of the panel's SPI bus"),
              ("zero2w", '&spi1 { can@0 { compatible = "x,can"; reg = <0>; }; };', "can@0"),
              ("zero2w", "&nowhere { x; };", "none of its overlays"))
    def test_clash_is_named(self, board, source, words):
        self.make_system(board, "overlays=absent other\n")
        self.stock_overlay("other", source)
        self.assertRegex(self.refusal(HAT), f"line 6, 'overlays=other', .*{re.escape(words)}")
        self.setup("--force", HAT)
        self.assertIn(words, self.diagnosis())

    def test_spidev_gives_way(self):
        self.make_system(more="overlays=spidev\n")
        self.stock_overlay("spidev", '&spi1 { status = "okay"; spidev@0 { compatible = '
                                     '"rohm,dh2228fv"; reg = <0>; }; };')
        self.assertIn("takes the place of spidev@0", self.setup(HAT))
        [node] = self.panels(self.merged(*self.boot.glob("dtb/*/overlay/*")))
        self.assertFalse(node.parent.at("spidev@0").okay())
        self.env.write_text(self.env.read_text() + "param_spidev_spi_bus=1\n")
        self.assertIn("'param_spidev_spi_bus=1'", self.refusal(HAT))

    def test_later_overlay_that_undoes_ours(self):
        self.make_system()
        self.setup(HAT)
        self.put("overlay-user/mine.dtbo", compiled("/dts-v1/; /plugin/; &spi1 { cs-gpios; };"))
        self.env.write_text(self.env.read_text().replace("epaper-drm", "epaper-drm mine"))
        self.assertIn("'user_overlays=mine', changes the panel's SPI bus", self.diagnosis())
        self.setup(HAT)
        self.assertIn("user_overlays=mine epaper-drm\n", self.env.read_text())


class BootFile(BoardCase):
    @for_each(("", "user_overlays=epaper-drm\n"), ("x=1", "x=1\nuser_overlays=epaper-drm\n"),
              ("user_overlays=\nx=1\n", "user_overlays=epaper-drm\nx=1\n"),
              ("user_overlays=a  b", "user_overlays=a  b epaper-drm"),
              ("user_overlays=a\r\n", "user_overlays=a epaper-drm \r\n"),
              ("#user_overlays=a\n# caf\xe9\n",
               "#user_overlays=a\n# caf\xe9\nuser_overlays=epaper-drm\n"),
              ("user_overlays=a\n user_overlays=b\n",
               "user_overlays=a\n user_overlays=b epaper-drm\n"),
              ("user_overlays=my-epaper-drm\n", "user_overlays=my-epaper-drm epaper-drm\n"))
    def test_once_twice_and_back(self, old, new):
        self.make_system(env="dietpiEnv.txt")
        start = self.env.read_bytes()
        self.env.write_bytes(start + old.encode("latin-1"))
        before = self.snapshot()
        for printed in ("reboot", ""):
            self.setup(HAT)
            self.assertEqual("reboot" in self.printed, bool(printed))
            self.assertEqual(self.env.read_bytes(), start + new.encode("latin-1"))
        self.setup("--remove")
        self.assertEqual(self.snapshot(), before)

    def test_later_changes_outlive_the_removal(self):
        self.make_system()
        old = self.env.read_text()
        self.setup(HAT)
        self.env.write_text(self.env.read_text() + "usbstoragequirks=1\n")
        self.setup("--remove")
        self.assertEqual(self.env.read_text(), old + "usbstoragequirks=1\n")

    @for_each(('user_overlays="a b"\n', "has quotes"), ("\0\0", "plain text"),
              ("x=\\\n", "backslash"), ("fdtfile=gone.dtb\n", "no device tree"))
    def test_refused(self, more, words):
        self.make_system(more=more)
        self.assertIn(words, self.refusal(HAT))

    def test_other_line_ends_hide_no_clash(self):
        self.make_system(more="overlays=w1\n")
        self.stock_overlay("w1", "&{/} { onewire { gpios = <&pio 7 2 0>; }; };")
        text = self.env.read_bytes()
        for end, words in ((b"\r\n", "(?s)Windows line ends.*header pin 11"), (b"\r", "Mac line")):
            self.env.write_bytes(text.replace(b"\n", end))
            self.assertRegex(self.refusal(HAT), words)

    def test_system_that_boots_another_way(self):
        self.make_system()
        self.put("extlinux/extlinux.conf", "")
        self.assertIn("--print-overlay", self.refusal(HAT))

    def test_tree_is_found_by_its_compatible(self):
        self.make_system("zero3")
        self.make_system("zero2w")
        self.env.write_text(ENV)
        self.setup("--board", "xunlong,orangepi-zero2w", HAT)
        self.setup("--set", "rotation=90")
        self.assertEqual(self.panels(self.merged())[0].cells("reset-gpios")[1:], [7, 2, 1])

    def test_stored_overlay_opens(self):
        self.make_system(more="user_overlays=epaper-drm\n")
        stored = self.put(OVERLAY, (STORED / "user-overlay-v1.dtbo").read_bytes())
        self.setup("spi0-1", "--set", "hflip")
        self.assertRegex(self.diagnosis(), f"{HAT},rotation=90 for the Orange Pi Zero 2W\n.*"
                                           "wf0154t8,spi0-1,inky,busy_pin=5,hflip for .*\n\\Z")
        build.output("fdtput", stored, "/", "epaper-drm,version", "2")
        self.assertIn("later release", self.refusal(HAT))


class KernelUpdate(BoardCase):
    def update(self, release, tree):
        """Through the hook. Armbian has removed the link to the old trees by then."""
        shutil.rmtree(self.boot / "dtb", ignore_errors=True)
        self.tree = self.put(f"dtb-{release}/{self.name}.dtb", tree)
        wrapper = self.put("../setup", "#!/bin/sh\n" + " ".join(map(str, self.command('"$@"'))))
        wrapper.chmod(0o755)
        hook = SETUP.with_name("kernel-hook").read_text().replace("/usr/sbin/epaper-setup",
                                                                  str(wrapper))
        result = subprocess.run(["sh", "-c", hook, "hook", release], capture_output=True, text=True,
                                check=True)
        shutil.copytree(self.boot / f"dtb-{release}", self.boot / "dtb")
        self.assertEqual(result.stdout, "")
        return result.stderr

    def test_overlay_is_parked_while_it_does_not_fit(self):
        self.make_system(more="user_overlays=mine\n")
        self.setup(HAT, "rotation=90")
        env, renamed = self.env.read_bytes(), tree_source(self.name).replace("spi1_pins", "other")
        self.assertRegex(self.update("7.0", compiled(renamed, "-@")),
                         "(?s)no label spi1_pins.*switched off")
        self.assertFalse((self.boot / OVERLAY).exists())
        self.assertIn("absent\toverlay\tit was switched off", self.diagnosis())
        self.assertEqual(self.update("7.1", mainline_tree(self.name)), "")
        self.assertEqual(self.panels(self.merged())[0].cells("rotation"), [90])
        self.assertEqual((self.env.read_bytes(), len(list(self.boot.glob("overlay-user/*")))),
                         (env, 1))

    def test_nothing_is_set_up(self):
        self.make_system()
        self.assertEqual(self.update("7.0", b"junk"), "")
        self.assertFalse((self.boot / "overlay-user").exists())


class PrintOverlay(BoardCase):
    def test_tree_without_symbols(self):
        """It is refused, and the way that docs/other-boards.md shows works."""
        self.make_system("zero-3w")
        self.tree.write_bytes(compiled(tree_source(self.name)))
        self.assertIn("built without symbols", self.refusal(HAT))
        before = self.snapshot()
        self.setup("--print-overlay", "inky-spectra-7in3")
        self.assertEqual(self.snapshot(), before)
        whole = compiled(tree_source(self.name) + re.sub("/dts-v1/;|/plugin/;", "", self.printed))
        tree = devicetree.Tree(devicetree.parse(whole))
        [node] = self.panels(tree)
        self.assertEqual(tree.phandles[node.cell("busy-gpios")].name, "gpio@fe760000")

    def test_needs_no_boot_file_and_dtc_finds_no_fault(self):
        for compatible, board in {board.name: (name, board)
                                  for name, board in boards.known().items()}.values():
            self.setup("--print-overlay", "--board", compatible, "it8951", "vcom=-1500000")
            result = subprocess.run(["dtc"], input=self.printed.encode(), capture_output=True,
                                    check=True)
            self.assertEqual(result.stderr, b"", board.name)
            self.assertIn(board.sources, self.printed)
