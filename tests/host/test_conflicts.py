# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup reads what other overlays claim. These are made up, each to show one way."""

import subprocess

from common.report import for_each

from .test_config_txt import SetupCase

DEVICE = "&{/} { dev: thing { %s }; };"
GROUP = "&gpio { group: group { %s }; };" + DEVICE % "pinctrl-0 = <&group>;"
OVERLAYS = {
    "button": DEVICE % "gpios = <&gpio 17 1>;" +
    '/ { __overrides__ { where = <&dev>, "gpios:4"; on = <&dev>, "status"; '
    'pick = <&dev>, "gpios:4{a=5,b=24,c=", <25>, "=6}"; }; };',
    "muxed": GROUP % "brcm,pins = <4 25>;",
    "rp1": GROUP % 'pins = "gpio24";',
    "spare": "&gpio { group { brcm,pins = <25>; }; };",
    "alarm": DEVICE % "interrupt-parent = <&gpio>; interrupts = <24 2>;",
    "hog": "&gpio { hog { gpio-hog; gpios = <17 0>; }; };",
    "expander": "&i2c1 { status = \"okay\"; far: far { #gpio-cells = <2>; }; };" +
    DEVICE % "reset-gpios = <&far 17 0>;",
    "song": '&i2s_clk_producer { status = "okay"; };',
    "serial": '&uart4 { status = "okay"; };',
    "screen": '&spi0 { status = "okay"; lcd: lcd@0 { reg = <0>; }; };'
    '/ { __overrides__ { cs = <&lcd>, "reg:0"; }; };',
    "opens": '&spidev0 { status = "okay"; };',
    "choosy": "/ { fragment@0 { target = <&spi0>; __dormant__ { can@0 { reg = <0>; }; }; }; "
    '__overrides__ { first = <0>, "=0"; }; };',
    "pwm": GROUP % "brcm,pins = <12>;",
}
BOARD = """/dts-v1/; / { gpio: pins { ser: ser { pins = "gpio25"; }; };
    uart4: serial { status = "disabled"; pinctrl-0 = <&ser>; };
    spi0: spi { cs-gpios = <&gpio 8 1>; spidev0: spidev@0 { reg = <0>; }; };
    __overrides__ { talk = <&uart4>, "status"; }; };"""


class Conflicts(SetupCase):
    def compile(self, source, target):
        subprocess.run(["dtc", "-q@", "-o", self.boot / target], input=source, text=True,
                       check=True)

    def write(self, text):
        for name, source in OVERLAYS.items():
            if name in text:
                self.compile(f"/dts-v1/; /plugin/; {source}", f"overlays/{name}.dtbo")
        self.config.write_text(text)

    @for_each(("button", "17, the panel's RST", "reset_pin"), ("button,where=24", "24", "busy_pin"),
              ("button\ndtparam=where=0x19", "25", "dc_pin"), ("button,pick=b", "24", "busy_pin"),
              ("button,pick=c", "25", "dc_pin"), ("muxed", "25", "dc_pin"),
              ("rp1", "24", "busy_pin"),
              ("alarm", "24", "busy_pin"), ("hog", "17", "reset_pin"), ("song", "18", "no_power"))
    def test_a_pin_is_a_warning(self, line, pin, cure):
        self.write(f"\ndtoverlay={line}\n")
        self.assertRegex(self.setup("wf0154t8"),
                         rf"\A.*warning: config.txt line 2, .* also uses GPIO {pin}.*{cure}.*\n\Z")

    @for_each(("screen", "chip select"), ("choosy,first", "chip select"), ("serial", "GPIO 8"),
              ("button,where=11", "GPIO 11, a pin of spi0"))
    def test_the_bus_stops_the_edit(self, line, words):
        self.write(f"dtoverlay={line}\n")
        self.assertRegex(self.setup("wf0154t8", code=1), f"line 1, 'dtoverlay={line}', .*{words}")
        self.assertEqual(len(self.active()), 1)
        self.assertIn(words, self.setup("wf0154t8", "--force"))
        self.assertEqual(self.active()[-1], "dtoverlay=epaper-wf0154t8")

    @for_each("button,where=5", "button,on=off", "button,pick=z", "spare", "expander",
              "screen,cs=1", "choosy", "choosy,first=off", "pwm", "opens",
              "\n[none]\ndtoverlay=screen",
              "\n[tryboot]\n[pi4]\ndtoverlay=screen",
              "button,where=5\ndtoverlay=\ndtparam=where=17")
    def test_no_false_alarm(self, line):
        self.write(f"dtparam=spi=on,i2c_arm=on\ndtoverlay={line}\n")
        self.assertEqual(self.setup("wf0154t8"), "")

    def test_section_of_an_unknown_board_only_warns(self):
        self.write("[cm4]\ndtoverlay=screen\n")
        self.assertIn("line 2 under [cm4]", self.setup("wf0154t8"))

    def test_included_file(self):
        self.write("include extra.txt # screen\n")
        (self.boot / "extra.txt").write_text("\n\ndtoverlay=screen\n")
        self.assertIn("extra.txt line 3", self.setup("wf0154t8", code=1))

    @for_each("dtoverlay=opens", "dtoverlay=\ndtparam=spi=off")
    def test_later_line_that_undoes_ours(self, line):
        self.setup("wf0154t8")
        self.write(f"{self.config.read_text()}{line}\n")
        self.assertEqual(self.setup("wf0154t8"), "")
        self.assertEqual(self.active()[-1], "dtoverlay=epaper-wf0154t8")

    def test_the_boards_own_tree(self):
        self.compile(BOARD, "board.dtb")
        self.write("device_tree=board.dtb\ndtparam=talk\n")
        self.assertIn("'dtparam=talk', also uses GPIO 25", self.setup("wf0154t8"))

    def test_damaged_overlay(self):
        self.write("dtoverlay=muxed\n")
        path = self.boot / "overlays/muxed.dtbo"
        for data in (b"", b"text" * 40, path.read_bytes()[:100]):
            path.write_bytes(data)
            self.assertIn("cannot be read", self.setup("wf0154t8"))

    def test_firmware_drives_busy(self):
        self.write("gpio=22-24=op,dh\ngpio=18=op,dh\n")
        self.assertRegex(self.setup("wf0154t8"), r"\A.*line 1, .* drives GPIO 24.*\n\Z")


class OtherBoards(SetupCase):
    compile, write = Conflicts.compile, Conflicts.write

    @for_each(("waveshare-13in3e", ""), ("waveshare-12in48", ""), ("inky-phat-red", ""),
              ("it8951 vcom=1500000", "dtoverlay=song"), ("waveshare-10in85", "dtoverlay=spi0-0cs"),
              ("inky-spectra-13in3", "dtoverlay=spi0-0cs"))
    def test_no_false_alarm(self, name, line):
        self.write(f"dtparam=spi=on\n{line}\n")
        self.assertNotIn("warning", self.setup(*name.split()))

    @for_each(("waveshare-12in48", "button,where=27", "27, the panel's BUSY", 0),
              ("waveshare-12in48", "button,where=22", "22, the panel's D/C", 0),
              ("inky-spectra-13in3", "button,where=16", "16, the panel's chip select", 1),
              ("waveshare-13in3e", "screen,cs=1", "takes both", 1),
              ("adafruit-2in13-ssd1680", "button", "17, the panel's BUSY", 0))
    def test_every_line_is_checked(self, name, line, words, code):
        self.write(f"dtoverlay={line}\n")
        self.assertIn(words, self.setup(name, code=code))
