# SPDX-License-Identifier: GPL-2.0-only
"""The make targets' refusals, the overlays and schemas, and lists that must agree."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import yaml

from common import report
from common.report import for_each
from rig import build, tree

ROOT = build.ROOT
PANELS = [line.split() for line in build.output("scripts/list-panels").splitlines()]


class ScratchCase(report.Case):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_tool(self, *command):
        return subprocess.run(command, cwd=ROOT, env=build.ENV, text=True, check=False,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


class Make(ScratchCase):
    def refusal(self, *arguments):
        result = self.run_tool("make", "-s", f"BUILD={self.folder}/build", *arguments)
        self.assertEqual(result.returncode, 2)
        self.assertFalse((self.folder / "build").exists())
        return result.stdout.splitlines()[:-1]

    @for_each(("include/config/auto.conf", None, None, "apt install linux-headers"),
              ("include/generated/uapi/linux/version.h", r"CODE \d+", "CODE 394837",
               "Linux 6.6 is too old"),
              ("include/config/auto.conf", "CONFIG_DRM_GEM_SHMEM_HELPER=.", "",
               "lacks CONFIG_DRM_GEM_SHMEM_HELPER"))
    def test_unfit_kernel(self, broken, pattern, replacement, message):
        for name in ("include/config/auto.conf", "include/generated/uapi/linux/version.h"):
            text = (build.kernel(build.TEST_KERNEL) / name).read_text()
            (self.folder / name).parent.mkdir(parents=True)
            if name != broken or pattern:
                (self.folder / name).write_text(re.sub(pattern, replacement, text)
                                                if name == broken else text)
        [sentence] = self.refusal("modules", f"KDIR={self.folder}")
        self.assertIn(message, sentence)

    def test_unknown_panel_gets_the_nearest(self):
        [sentence] = self.refusal("demo", "PANEL=epd7in5_V9; echo")
        self.assertIn("waveshare-7in5-v2", sentence)
        self.assertLess(sum(name in sentence for name, _, _ in PANELS), 8)

    @for_each(("epd2in13_V4", "waveshare-2in13-v4"), ("epd7in5.py", "waveshare-7in5-v1"),
              ("7in5_HD", "waveshare-7in5-hd"), ("DEPG0420BNU", "depg0420bnu"))
    def test_vendors_spelling(self, typed, name):
        self.assertEqual(build.output("scripts/list-panels", typed).split()[0], name)


class DeviceTree(ScratchCase):
    def complaints(self, trees):
        result = self.run_tool("dt-validate", "-s", ROOT / "dt-bindings", *trees)
        return [line for line in result.stdout.splitlines() if "display@" in line]

    def test_schemas_are_valid(self):
        # Their $id is where they would lie in the kernel.
        bindings = self.folder / "devicetree/bindings"
        shutil.copytree(ROOT / "dt-bindings", bindings / "display")
        result = self.run_tool("dt-doc-validate", "-u", bindings, bindings)
        self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_overlays_apply_and_validate(self):
        board, trees = tree.make(self.folder, build.built()), []
        for name, _, _ in PANELS:
            trees.append(self.folder / f"{name}.dtb")
            build.output("fdtoverlay", "-i", board, "-o", trees[-1],
                         build.built().overlays / f"epaper-{name}.dtbo")
        self.assertEqual(self.complaints(trees), [])

        # The same check does complain about a bad tree.
        build.output("fdtput", trees[0], "/sim-spi/display@0", "rotation", "45")
        build.output("fdtput", trees[1], "/sim-spi/display@0", "sparkle", "1")
        build.output("fdtput", "-d", trees[2], "/sim-spi/display@0", "busy-gpios")
        for bad, word in zip(trees, ("rotation", "sparkle", "busy-gpios")):
            self.assertIn(word, "".join(self.complaints([bad])))

    def test_schemas_list_every_compatible(self):
        def listed(path):
            choices = yaml.safe_load(path.read_text())["properties"]["compatible"]["oneOf"]
            return sorted(name for each in choices for name in each.get("items", [each])[0]["enum"])

        self.assertEqual(sorted(map(listed, (ROOT / "dt-bindings").glob("*,*.yaml"))),
                         sorted(sorted(compatible for _, compatible, its in PANELS if its == family)
                                for family in {family for _, _, family in PANELS}))

    def test_controller_follows_the_panel(self):
        board, merged = tree.make(self.folder, build.built()), self.folder / "merged.dtb"
        build.output("fdtoverlay", "-i", board, "-o", merged,
                     build.built().overlay("waveshare-2in13-v4"))
        where, panel = (merged, "/sim-spi/display@0", "compatible"), "waveshare,epd2in13-v4"
        self.assertEqual(build.output("fdtget", *where), f"{panel} solomon,ssd1680")
        # Released overlays name the panel alone.
        for names, valid in (([panel], True), ([panel, "solomon,ssd1681"], False),
                             (["solomon,ssd1680"], False)):
            build.output("fdtput", "-ts", *where, *names)
            self.assertEqual(not self.complaints([merged]), valid, names)

    def test_paths_fit_the_firmware(self):
        self.assertLessEqual(max(len(f"current/overlays/epaper-{name}.dtbo")
                                 for name, _, _ in PANELS), 63)

    def test_every_parameter_has_help(self):
        names = [name for panel in ("wf0154t8", "waveshare-2in13-v4", "inky-spectra-7in3")
                 for name in build.output("fdtget", "-p", build.built().overlay(panel),
                                          "/__overrides__").split()]
        self.assertEqual({re.sub(r"spi\d-\d", "spi<n>-<m>", name) for name in names},
                         set(re.findall(r"(?m)^(?:Params: | {8})(\S+) {4}",
                                        (ROOT / "overlays/README").read_text())))


class Lists(ScratchCase):
    def test_what_follows_from_the_records_is_current(self):
        result = self.run_tool("scripts/catalogue/generate", "--check")
        self.assertEqual((result.returncode, result.stdout), (0, ""))

    def test_a_new_record_is_all_that_a_panel_needs(self):
        for name in ("Makefile", "docs", "drivers", "dt-bindings", "overlays", "packaging",
                     "scripts", "tools"):
            build.output("cp", "-r", name, self.folder)
        with (self.folder / "drivers/ssd16xx/ssd1681.c").open("a") as file:
            file.write('const struct epaper_panel novel = { "novel", "acme,novel", 0, '
                       '{ { 5 }, { 6 }, { 7 }, { 12 }, 99 }, "C", &ssd1681, 0, 64, 48, '
                       '.full.ms = 1500 };\n')
        self.assertIn("panels.def", self.run_tool(self.folder / "scripts/catalogue/generate",
                                                  "--check").stdout)
        build.output("make", "-C", self.folder, "catalogue")
        build.output("make", "-C", self.folder, "build/overlays/epaper-novel.dtbo")
        for name, text in {"drivers/ssd16xx/panels.def": 'PANEL(novel, "acme", "novel")',
                           "dt-bindings/solomon,ssd1680.yaml": "- acme,novel",
                           "drivers/catalogue.tsv": "ssd1681\t64\t48\tbw\t1500",
                           "docs/panel-list.md":
                           "| `novel` | NOVEL | 64x48 | BW | SSD1681 |"}.items():
            self.assertIn(text, (self.folder / name).read_text())
        self.assertEqual(build.output("fdtget", self.folder / "build/overlays/epaper-novel.dtbo",
                                      "/fragment@1/__overlay__/display@0", "busy-gpios"), "-1 7 0")

    @for_each(("core/wire/busy.c", '#include "../picture/image.h"', "may not use"),
              ("core/display/kms.c", '#include "../wire/bus.h"', "may not use"),
              ("core/display/kms.c", '#include "../schedule/worker.h"', "may not use"),
              ("core/display/kms.c", '#include "../extras/extras.h"', "may not use"),
              ("core/display/kms.c", "drm->fb_helper;", "belong in core/extras"),
              ("core/schedule/worker.c", '#include "../wire/bus.h"', "may not use"),
              ("core/controller/cycle.c", '#include "../schedule/policy.h"', "may not use"),
              ("uc81xx/commands.c", '#include "../core/wire/bus.h"', "may not use"),
              ("core/wire/busy.c", "epaper_bus_reset(bus);", "circle"))
    def test_layer_check_complains(self, name, line, complaint):
        shutil.copytree(ROOT / "drivers", self.folder / "drivers")
        self.assertEqual(self.run_tool("scripts/check-layers", self.folder).stdout, "")
        with (self.folder / "drivers" / name).open("a") as file:
            print(line, file=file)
        self.assertIn(complaint, self.run_tool("scripts/check-layers", self.folder).stdout)

    def test_versions_agree(self):
        version = re.search(r"\((.*)\)", (ROOT / "debian/changelog").read_text())[1]
        self.assertIn(f'PACKAGE_VERSION="{version}"', (ROOT / "packaging/dkms.conf").read_text())
        self.assertIn(f'MODULE_VERSION("{version}")',
                      (ROOT / "drivers/core/display/driver.c").read_text())
        self.assertIn(f'__version__ = "{version}"',
                      (ROOT / "tools/python/epaper_drm/__init__.py").read_text())

    def test_every_failure_message_has_its_cure(self):
        page = (ROOT / "docs/troubleshooting.md").read_text()
        source = "".join(path.read_text() for path in (ROOT / "drivers/core").rglob("*.c"))
        messages = re.findall(r'\bepaper_fail\(bus, -\w+,\s*"(?:%s)?([^;%]*)', source)
        self.assertGreater(len(messages), 6)
        self.assertEqual([message for message in messages if message.strip() not in page], [])


class WaveformText(ScratchCase):
    EXAMPLE = (ROOT / "examples/uc8276-blank-otp.txt").read_text()

    def compile(self, data):
        (self.folder / "in").write_bytes(data)
        return self.run_tool("tools/epaper-waveform/epaper-waveform", self.folder / "in",
                             self.folder / "out")

    @for_each(("plain", EXAMPLE.encode()), ("utf-16", EXAMPLE.encode("utf-16")),
              ("windows", EXAMPLE.strip().upper().replace("\n", "\r\n").encode("utf-8-sig")),
              ("pasted", EXAMPLE.replace("96 96 29", "0x96, 0x96,\n\t0x29").encode()))
    def test_example_gives_the_stored_file(self, _, data):
        self.assertEqual(self.compile(data).stdout, "")
        self.assertEqual((self.folder / "out").read_bytes(),
                         (ROOT / "tests/stored/waveform-v1.bin").read_bytes())

    @for_each(("96 96 29", "96 9g", "line 7: '9g'"), ("30: 09", "06: 09", "line 8: opcode 06"),
              ("full 1040", "full", "line 5: 'full' needs"),
              ("controller", "#", "'controller' line"),
              ("30: 09", "30:", "without bytes"), ("30: 09", "30: 0*261", "line 8: command 30"),
              ("uc8276\n", "uc8267\n", "line 3: uc8267 is no controller; try uc8276"),
              ("06: 96", "06 96", "line 6: command 01 is too long"),
              ("30: 09", "a1: 09", "line 8: command a1 is no waveform or voltage register"),
              ("24: 01", "# 24: 01", "line 5: the full waveform lacks table 24"),
              ("00*35    # VCOM", "#", "line 13: command 20 is too short"))
    def test_mistake_is_named(self, old, new, message):
        result = self.compile(self.EXAMPLE.replace(old, new).encode())
        self.assertEqual(result.returncode, 1)
        self.assertIn(message, result.stdout)
        self.assertFalse((self.folder / "out").exists())
