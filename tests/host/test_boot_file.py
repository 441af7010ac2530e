# SPDX-License-Identifier: GPL-2.0-only
"""epaper-setup beside other writers, on a full partition, and on Debian and Ubuntu."""

import os
import subprocess

from common import report
from common.releases import STORED
from common.report import for_each
from rig import build

from .setup_case import HAT, SystemCase, compiled, mainline_tree, overlays

from epaper_setup import devicetree, headers
from epaper_setup.firmware import Line
from epaper_setup.overrides import apply

UNENDED = "dtparam=audio=on\n[cm4]\notg_mode=1"
PI4, PI5 = "raspberrypi,4-model-b", "raspberrypi,5-model-b"


class PiCase(SystemCase):
    BOOT = "boot/firmware"

    def setUp(self):
        super().setUp()
        self.config = self.put("config.txt", UNENDED)

    def append(self, text):
        self.config.write_bytes(self.config.read_bytes() + text.encode())


class OtherWriters(PiCase):
    @for_each("\n", "\r\n")
    def test_line_appended_to_a_file_that_had_no_final_newline(self, end):
        self.put("config.txt", UNENDED.replace("\n", end))
        self.setup(HAT)
        self.append(f"gpu_mem=16{end}")
        self.assertIn("gpu_mem=16", self.config.read_text().splitlines())
        self.setup("--remove")
        self.assertEqual(self.config.read_bytes().decode(),
                         f"{UNENDED}\n[all]\ngpu_mem=16\n".replace("\n", end))

    @for_each("config-v1.txt", "config-v2.txt")
    def test_stored_block_opens(self, name):
        """Both releases wrote version 1 alike. Version 2 notes the line end that it added."""
        self.put("config.txt", (STORED / name).read_bytes())
        self.setup("--set", "hflip")
        self.assertEqual(self.config.read_bytes(), (STORED / "config-v2.txt").read_bytes().replace(
            b".bin", b".bin,hflip"))
        self.setup("--remove")
        self.assertEqual(self.config.read_text(),
                         f"dtparam=audio=on\ndtoverlay=epaper-{HAT}\n[cm4]\notg_mode=1")

    @for_each("--remove", "--set=hflip")
    def test_line_glued_to_a_released_block(self, command):
        self.put("config.txt", (STORED / "config-v1.txt").read_bytes() + b"gpu_mem=16\n")
        self.assertIn("'gpu_mem=16' is stuck", self.diagnosis())
        self.assertIn("'gpu_mem=16' was stuck", self.setup(command))
        self.assertEqual(self.config.read_text().splitlines()[-1], "gpu_mem=16")

    def test_several_at_once_take_turns(self):
        self.setup(HAT)
        wanted = ["hflip", "vflip", "rotation=90", "no_power"]
        runs = [subprocess.Popen(self.command("--set", word), stdout=subprocess.DEVNULL)
                for word in wanted]
        self.assertEqual([run.wait() for run in runs], [0] * len(wanted))
        *_, line, end = self.config.read_text().splitlines()
        self.assertEqual((sorted(line.split(",")[1:]), end), (sorted(wanted), "# epaper-drm: end"))


class FullPartition(PiCase):
    def on_a_small_partition(self, script):
        """The script has epaper-setup as "$@", and starts in the partition."""
        if os.geteuid():
            self.skipTest("mounting a small partition needs root")
        start = f'mount -t tmpfs -o size=128k none "$0"; cd "$0"; printf "{UNENDED}" >config.txt'
        return subprocess.run(["unshare", "-m", "sh", "-c", f"{start}; {script}", self.boot,
                               *self.command()], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, check=False).stdout

    def test_install_names_the_file_and_leaves_nothing(self):
        self.assertRegex(
            self.on_a_small_partition(f'head -c 100k /dev/zero >filler; "$@" {HAT}; echo $?; ls; '
                                      "cat config.txt"),
            r"\Aepaper-setup: /.*/overlays/epaper-\S+\.dtbo: No space left on device\n1\n"
            r"config.txt\nfiller\ndtparam=audio=on\n\[cm4\]\notg_mode=1\Z")

    @for_each("", "rm overlays/*;")
    def test_remove_works(self, first):
        self.assertEqual(
            self.on_a_small_partition(f'"$@" {HAT} >/dev/null; {first} cat /dev/zero >filler 2>&-; '
                                      '"$@" --remove; ls . overlays; cat config.txt'),
            f".:\nconfig.txt\nfiller\noverlays\n\noverlays:\n{UNENDED}")


class WithoutTheBoardsTree(PiCase):
    @for_each((PI5, "", f"{HAT} readable", "half duplex"), (PI4, "", f"{HAT} spi2-0", "spi2-1cs"),
              (PI4, "dtoverlay=spi1-1cs", f"{HAT} spi1-0,no_power,readable", "half duplex"),
              (PI5, "", f"{HAT} spi2-2", "no spi2-2"), (PI4, "", f"{HAT} dc_pin=7", "spi0-1cs"),
              (PI4, "", "waveshare-13in3e spi0-1", "takes both"), ("pi5", "", HAT, "5-model-b"))
    def test_refused(self, board, line, arguments, words):
        self.put("config.txt", line)
        self.assertIn(words, self.refusal("--board", board, *arguments.split()))

    def test_bus_line_that_may_not_apply_only_warns(self):
        self.put("config.txt", "[gpio4=1]\ndtoverlay=spi1-1cs\n")
        self.assertIn("may not apply", self.setup(HAT, "spi1-0,no_power"))

    def test_it8951_without_vcom(self):
        self.assertIn("--set vcom=1500000", self.setup("it8951"))
        self.assertEqual(self.setup("--set", "vcom=1500000"), "")

    @for_each(("waveshare-12in48", [1] * 4, [0] * 4), ("inky-spectra-13in3", [17], [16]))
    def test_busy_low_sets_every_line(self, name, low, high):
        for value, flags in (("1", low), ("0", high)):
            overlay = devicetree.load(overlays() / f"epaper-{name}.dtbo")
            apply(overlay, f"busy_low={value}", Line("", 0, "", "", True, True))
            self.assertEqual(overlay.at("fragment@1/__overlay__/display").cells("busy-gpios")[2::3],
                             flags)


class Debian(PiCase):
    @for_each((PI4, "bcm2711-rpi-4-b"), ("raspberrypi,3-model-b", "bcm2837-rpi-3-b"))
    def test_mainline_tree_is_refused_and_the_way_out_works(self, board, name):
        tree = self.put(f"{name}.dtb", mainline_tree(f"broadcom/{name}"))
        self.put("config.txt", "# It is automatically generated upon install or update of either "
                               "the\n# firmware or the Linux kernel.\nupstream_kernel=1\n")
        self.assertRegex(self.refusal("--board", board, HAT),
                         f"(?s)raspi-firmware-custom.*{name}.dtb lacks labels .*spidev0.*--print-")
        self.setup("--board", board, "--print-overlay", HAT)
        build.output("fdtoverlay", "-i", tree, "-o", tree, self.put("x", compiled(self.printed)))
        self.assertEqual(build.output("fdtget", tree, "/soc/spi@7e204000/display@0",
                                      "dc-gpios").split()[1:], ["25", "0"])


class Ubuntu(PiCase):
    def setUp(self):
        super().setUp()
        self.put("config.txt", "os_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n")
        for name in ("state", "overlays/README"):
            self.put(f"current/{name}", "")

    def copies(self):
        return sorted(str(path.parent.relative_to(self.root))
                      for path in self.root.rglob(f"epaper-{HAT}.dtbo"))

    def test_overlays_reach_the_next_kernel(self):
        (self.root / "etc/flash-kernel").mkdir(parents=True)
        self.assertEqual(self.setup(HAT), "")
        for name in ("board.dtb", "overlays/README"):
            self.put(f"new/{name}", "")
        self.setup("--kernel", "7.0.0-1001-raspi")
        self.assertEqual(self.copies(), ["boot/firmware/current/overlays",
                                         "boot/firmware/new/overlays",
                                         "etc/flash-kernel/dtbs/overlays"])
        self.setup("--remove")
        self.assertEqual(self.copies(), [])

    def test_card_without_its_root(self):
        self.assertIn("once on the Pi itself", self.setup(HAT))


class Headers(report.Case):
    @for_each(("6.12.47+rpt-rpi-v8", PI4, True, "v7l", "arm_64bit=0 .*linux-headers-rpi-v7l'"),
              ("6.12.47+rpt-rpi-v8", PI4, True, "v7", "use the 64-bit Raspberry Pi OS"),
              ("6.12.47+rpt-rpi-v8", PI5, True, "v7l", "use the 64-bit Raspberry Pi OS"),
              ("6.12.47+rpt-rpi-v8", "raspberrypi,3-model-b", True, "v7", "headers-rpi-v7'"),
              ("6.12.47+rpt-rpi-v8", PI4, False, "v8", r"linux-headers-6.12.47\+rpt-rpi-v8"),
              ("6.18.9-current-sunxi64", "", False, "", "install linux-headers-current-sunxi64'"))
    def test_advice_can_be_followed(self, release, board, is_32_bit, other, pattern):
        self.assertRegex(headers.advice(release, board, is_32_bit, [f"6.12.47+rpt-rpi-{other}"]),
                         pattern)


class CheckKernel(SystemCase):
    def test_32_bit_image(self):
        for name, answer in (("uname", "6.12.47+rpt-rpi-2712"), ("dpkg", "armhf")):
            self.put(name, f"#!/bin/sh\necho {answer}\n").chmod(0o755)
        result = subprocess.run([build.ROOT / "scripts/check-kernel", self.root], text=True,
                                env={"PATH": f"{self.boot}:/usr/bin:/bin"}, capture_output=True,
                                check=False)
        self.assertEqual(result.returncode, 1)
        self.assertIn("use the 64-bit Raspberry Pi OS", result.stderr)
        self.assertNotIn("apt install", result.stderr)
