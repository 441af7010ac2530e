# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup, on config.txt as people leave it."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from common import report
from common.report import for_each
from rig import build

SETUP = build.ROOT / "tools/epaper-setup/epaper-setup"
STOCK = b"# Pi\ndtparam=audio=on\n[cm4]\notg_mode=1\n"
BLOCK = b"# epaper-drm: begin\n[all]\ndtoverlay=epaper-wf0154t8\n# epaper-drm: end\n"
SECOND = "dtoverlay=epaper-waveshare-4in2-v2,spi0-1,reset_pin=5,dc_pin=6,busy_pin=13"
TWO = BLOCK.replace(b"t8\n", f"t8\n{SECOND}\ndtparam=no_power\n".encode())
AS_LEFT = {
    "stock": STOCK, "crlf": STOCK.replace(b"\n", b"\r\n"), "cr": STOCK.replace(b"\n", b"\r"),
    "bom": b"\xef\xbb\xbf" + STOCK, "no-newline": STOCK.strip(), "empty": b"",
    "crlf-no-newline": STOCK.strip().replace(b"\n", b"\r\n"), "latin-1": b"# caf\xe9\x85\n" + STOCK,
    "commented": b"#dtoverlay=epaper-mde0154a\n" + STOCK,
    "older": b"\xef\xbb\xbfdtoverlay=epaper-mde0154a\n" + STOCK,
}


class SetupCase(report.Case):
    def setUp(self):
        self.boot = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.config, self.source = self.boot / "config.txt", self.boot / "source"
        (self.boot / "overlays").mkdir()
        shutil.copytree(build.built().overlays, self.source)
        shutil.copy(build.ROOT / "overlays/README", self.source)
        self.config.write_bytes(STOCK)

    def setup(self, *arguments, code=0):
        result = subprocess.run([SETUP, "--boot", self.boot,
                                 "--overlays", self.source, *arguments], capture_output=True,
                                text=True, check=False)
        self.assertEqual(result.returncode, code, result.stderr)
        return result.stderr

    def active(self):
        lines = self.config.read_bytes().removeprefix(b"\xef\xbb\xbf").splitlines()
        return [line.decode() for line in lines if line and not line.startswith(b"#")]


class Setup(SetupCase):
    @for_each(*AS_LEFT)
    def test_once_twice_and_back(self, name):
        self.config.write_bytes(AS_LEFT[name])
        self.setup("wf0154t8")
        self.assertEqual(self.active()[-2:], ["[all]", "dtoverlay=epaper-wf0154t8"])
        self.assertEqual(sum("epaper" in line for line in self.active()), 1)
        self.assertTrue((self.boot / "overlays/epaper-wf0154t8.dtbo").exists())
        if "crlf" in name:
            self.assertNotRegex(self.config.read_bytes(), b"[^\r]\n")

        once = self.config.stat()
        self.setup("wf0154t8")
        self.assertEqual(self.config.stat().st_ino, once.st_ino)
        self.assertEqual((self.boot / "config.txt.epaper-backup").read_bytes(), AS_LEFT[name])

        self.setup("--remove")
        self.assertEqual(self.config.read_bytes(), AS_LEFT[name])
        self.assertEqual(list(self.boot.glob("overlays/*")) + list(self.boot.glob("config.txt.*")),
                         [])

    def test_long_parameters_are_wrapped(self):
        parameters = "rotation=270,hflip,speed=10000000,reset_pin=5,waveform=epaper/my-own.bin"
        self.setup("waveshare-4in2b-v2-ssd", parameters)
        lines = self.active()[4:]
        self.assertLessEqual(max(map(len, lines)), 78)
        self.assertEqual(",".join(lines).replace("dtparam=", ""),
                         f"dtoverlay=epaper-waveshare-4in2b-v2-ssd,{parameters}")

    def test_wiring_outlives_a_change_of_panel_and_voltages_do_not(self):
        self.config.write_bytes(b"dtoverlay=epaper-mde0154a,inky,vcom=1500000\n"
                                b"dtparam=rotation=90,waveform=mine.bin\n" + STOCK)
        self.assertEqual(self.setup("mde0154a"), "")
        self.assertIn("vcom=1500000,rotation=90,waveform=mine.bin", self.active()[-1])
        for panel in ("wf0154t8", "depg0420bnu"):
            self.setup(panel)
            self.assertEqual(self.active(), ["dtparam=audio=on", "[cm4]", "otg_mode=1", "[all]",
                                             f"dtoverlay=epaper-{panel},inky,rotation=90"])

    def test_dropped_parameters_are_named(self):
        self.setup("wf0154t8", "inky,rotation=90")
        self.assertIn("no longer in force: inky\n", self.setup("wf0154t8", "rotation=180"))

    def test_second_panel(self):
        self.setup("wf0154t8")
        self.setup("mde0154a", "spi0-1,inky,busy_pin=5")
        self.assertEqual(self.active()[-2:], ["dtoverlay=epaper-wf0154t8",
                                              "dtoverlay=epaper-mde0154a,spi0-1,inky,busy_pin=5"])
        self.setup("--remove")
        self.assertEqual(self.config.read_bytes(), STOCK)

    def test_later_lines_stay_under_all(self):
        self.config.write_bytes(STOCK + BLOCK + b"gpu_mem=16\n")
        self.setup("--remove")
        self.assertEqual(self.config.read_bytes(), STOCK + b"[all]\ngpu_mem=16\n")

    @for_each(("line 2, 'dtoverlay=spi0-0cs'", b"\ndtoverlay=spi0-0cs\n", "wf0154t8"),
              ("spi0-1cs", b"dtoverlay=spi0-1cs", "wf0154t8", "spi0-1"),
              ("plain text", STOCK.decode().encode("utf-16"), "wf0154t8"),
              ("or neither", BLOCK[:-18], "wf0154t8"), ("no panel", STOCK, "../x"),
              ("no parameter", STOCK, "wf0154t8", "rotate=90"),
              ("takes a file name", STOCK, "wf0154t8", "waveform=a\narm_freq=9"),
              ("takes no value", STOCK, "wf0154t8", "no_power=0"),
              ("microvolts", STOCK, "wf0154t8", "vcom=1500"),
              ("GPIO 24 is both", STOCK, "wf0154t8", "reset_pin=24"),
              ("GPIO 25 is both", b"dtoverlay=spi0-2cs,cs0_pin=25", "wf0154t8"),
              ("GPIO 24 is both", b"dtoverlay=spi2-2cs-pi5", "wf0154t8", "spi2-1"),
              ("GPIO 10 is both", STOCK, "wf0154t8", "dc_pin=10"),
              ("GPIO 18 is both", b"dtoverlay=spi1-1cs", "wf0154t8", "spi1-0"),
              ("line 1, 'dtoverlay=\"epaper-x\"', has quotes", b'dtoverlay="epaper-x"', "wf0154t8"),
              ("line 2, ", b"dtoverlay=epaper-wf0154t8\ndtparam=waveform='a'", "wf0154t8"),
              ("has quotes", "dtoverlay=epaper-mde0154a,rotation=“90”".encode(), "--set=hflip"),
              ("say which", TWO, "mde0154a"), ("say which", TWO, "--set", "hflip"),
              ("say which", TWO, "mde0154a", "rotation=90"),
              ("on spi0-0 already", TWO, "spi0-1", "--unset", "spi0-1"),
              ("no panel to change", STOCK, "--set", "hflip"),
              ("no parameter", BLOCK, "--unset", "rotate"),
              ("outside the boot", b"overlay_prefix=../", "wf0154t8"),
              ("nearest are waveshare-4in2b-v2-ssd, waveshare-4in2b-v2-uc", STOCK, "epd4in2b_V2"),
              ("the panel on spi0-0", BLOCK, "mde0154a", "spi0-1"),
              ("needs the D/C", STOCK, "wf0154t8", "no_dc,readable"),
              ("too long", STOCK, "wf0154t8", "waveform=" + "a" * 70))
    def test_refusal_changes_nothing(self, message, config, *arguments):
        self.config.write_bytes(config)
        self.assertIn(message, self.setup(*arguments, code=1))
        self.assertEqual(self.config.read_bytes(), config)
        self.assertEqual(list(self.boot.glob("overlays/*")), [])

    def test_shared_pin_is_named(self):
        self.config.write_bytes(b"dtoverlay=pwm\n#dtoverlay=spi0-0cs\ndtoverlay=w1-gpio,gpiopin=4")
        self.assertRegex(self.setup("wf0154t8"), r"\A.*'dtoverlay=pwm', also uses GPIO 18,.*\n\Z")
        self.assertEqual(self.setup("wf0154t8", "no_power"), "")

    @for_each(b"dtoverlay=w1-gpio,gpiopin=25", b"dtoverlay=gpio-ir", b"dtoverlay=iqaudio-dacplus",
              b"dtparam=i2c_arm=on,i2s=on", b"dtoverlay=pwm-2chan,pin2=13")
    def test_other_users_of_a_pin(self, line):
        self.config.write_bytes(line)
        self.assertIn("also uses GPIO", self.setup("wf0154t8"))

    def test_second_bus_needs_its_overlay(self):
        self.assertIn("dtoverlay=spi1-2cs",
                      self.setup("wf0154t8", "spi1-1,inky,busy_pin=5", code=1))

    def test_chip_select_that_was_moved(self):
        self.config.write_bytes(b"dtoverlay=spi1-1cs,cs0_pin=16\n")
        self.assertEqual(self.setup("wf0154t8", "spi1-0"), "")

    def test_our_lines_go_after_the_one_that_they_need(self):
        self.config.write_bytes(BLOCK.replace(b"t8", b"t8,spi1-0,no_power") +
                                b"dtoverlay=spi1-1cs\n")
        self.assertEqual(self.setup("wf0154t8", "spi1-0,no_power"), "")
        self.assertEqual(self.active(), ["dtoverlay=spi1-1cs", "[all]",
                                         "dtoverlay=epaper-wf0154t8,spi1-0,no_power"])
        self.setup("--remove")
        self.assertEqual(self.config.read_bytes(), b"dtoverlay=spi1-1cs\n")

    @for_each("wf0154t8", "waveshare-4in2-v2", "epd4in2_V2")
    def test_naming_one_of_two_changes_neither(self, name):
        self.config.write_bytes(TWO)
        self.setup(name)
        self.assertEqual(self.config.read_bytes(), TWO)

    def test_set_and_unset(self):
        self.setup("wf0154t8", "rotation=90,no_power,hflip")
        for arguments, line in {"--set rotation=180": "no_power,hflip,rotation=180",
                                "--set power_pin=5 --unset hflip": "rotation=180,power_pin=5",
                                "--set spi0-1 --unset rotation": "power_pin=5,spi0-1"}.items():
            self.assertEqual(self.setup(*arguments.split()), "")
            self.assertEqual(self.active()[4:], [f"dtoverlay=epaper-wf0154t8,{line}"])

    @for_each("wf0154t8", "spi0-0")
    def test_set_on_one_of_two(self, name):
        self.config.write_bytes(TWO)
        self.setup(name, "--set", "vflip")
        self.assertEqual(self.config.read_bytes(), TWO.replace(b"t8", b"t8,vflip"))

    @for_each(("os_prefix=current/\n[tryboot]\nos_prefix=new/", "current/overlays/"),
              ("os_prefix=bare/", "overlays/"), ("overlay_prefix=ov/x-", "ov/x-"),
              ("os_prefix=current/\noverlay_prefix=/overlays/", "overlays/"),
              ("include more.txt", "current/overlays/"), ("[none]\ninclude more.txt", "overlays/"))
    def test_where_the_overlays_go(self, text, prefix):
        for folder in ("current", "new"):
            (self.boot / folder / "overlays").mkdir(parents=True)
            (self.boot / folder / "overlays/README").touch()
        (self.boot / "more.txt").write_text("include more.txt\nos_prefix=current/\n")
        self.config.write_text(text)

        def copies():
            return [path for path in self.boot.rglob("*wf0154t8.dtbo")
                    if path.parent != self.source]

        self.setup("wf0154t8")
        self.assertEqual(copies(), [self.boot / f"{prefix}epaper-wf0154t8.dtbo"])
        self.setup("--remove")
        self.assertEqual((copies(), self.config.read_text()), ([], text))
