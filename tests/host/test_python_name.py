# SPDX-License-Identifier: GPL-2.0-only
"""The name epaper, which our Python package shares with waveshare-epaper."""

import subprocess
import sys
import tempfile
from pathlib import Path

from common import report
from common.report import for_each
from rig.build import ROOT

THEIRS = {"epaper/__init__.py": "def epaper(model): return 'theirs'\n",
          "epaper/e-Paper/epd2in13_V4.py": "", "epaper/__pycache__/__init__.cpython-311.pyc": ""}
# What version 0.2.0 installed, in short.
RELEASED = {"epaper/__init__.py": '"""Draw through the epaper-drm driver."""\n',
            "epaper/panel.py": "", "epaper/py.typed": "", "epaper/stand_ins/inky.py": ""}


class NameCase(report.Case):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.packages, self.manifest = self.root / "dist-packages", self.root / "manifest"
        self.packages.mkdir()

    def add(self, files):
        for name, text in files.items():
            (self.packages / name).parent.mkdir(parents=True, exist_ok=True)
            (self.packages / name).write_text(text)

    def files(self):
        return {str(path.relative_to(self.packages)): path.read_text()
                for path in self.packages.rglob("*") if path.is_file()}


class Import(NameCase):
    def python(self, text, *path):
        return subprocess.run([sys.executable, "-Bc", text], check=True, text=True, cwd="/",
                              env={"PYTHONPATH": ":".join(map(str, path))},
                              stdout=subprocess.PIPE).stdout.strip()

    def test_first_name_is_the_same_package(self):
        self.assertEqual(self.python(
            "from epaper.errors import NoPanelError; import epaper.panel, epaper_drm;"
            "print(epaper is epaper_drm, NoPanelError is epaper_drm.NoPanelError)",
            ROOT / "tools/python"), "True True")

    @for_each("before", "after", "beside")
    def test_theirs_has_the_name(self, where):
        self.add(THEIRS)
        subprocess.run([ROOT / "scripts/stage", "--scripts", self.root, "/usr"], check=True)
        ours = self.root / "usr/lib/python3/dist-packages"
        self.assertEqual(sorted(path.name for path in ours.iterdir()), ["epaper.py", "epaper_drm"])
        if where == "beside":
            (self.packages / "epaper").rename(ours / "epaper")
        path = (self.packages, ours) if where == "before" else (ours, self.packages)
        self.assertEqual(self.python(
            "import epaper, epaper_drm; print(epaper.epaper(''), epaper_drm.find.__name__)", *path),
            "theirs find")


class UpgradeAndRemoval(NameCase):
    def install(self, files):
        """As make install does: the manifest lists what was not there before."""
        before = set(self.packages.rglob("*"))
        self.add(files)
        self.manifest.write_text("".join(
            f"{path}\n" for path in ["/usr/local/bin/epaperctl",
                                     *set(self.packages.rglob("*")) - before]))

    def share(self):
        said = subprocess.run([ROOT / "scripts/share-python-name", self.manifest], check=True,
                              text=True, stderr=subprocess.PIPE).stderr
        self.assertEqual(self.manifest.read_text(), "/usr/local/bin/epaperctl\n")
        return said

    @for_each(("folder", RELEASED, "epaper/__pycache__/panel.cpython-311.pyc"),
              ("file", {"epaper.py": "# epaper-drm"}, "__pycache__/epaper.cpython-311.pyc"))
    def test_ours_goes_whole(self, _, files, compiled):
        self.install(files)
        self.add({compiled: ""})
        self.assertEqual((self.share(), list(self.packages.iterdir())), ("", []))

    @for_each(("folder", RELEASED, THEIRS),
              ("file", {"epaper.py": "# epaper-drm"}, {"epaper.py": "# another's"}))
    def test_what_pip_wrote_over_ours_stays(self, _, ours, theirs):
        self.install(ours)
        self.add(theirs)
        self.assertEqual((self.share(), self.files()), ("", theirs))

    def test_damage_by_the_release_is_named(self):
        self.add(THEIRS)
        self.install(RELEASED)
        self.assertIn("pip install --force-reinstall waveshare-epaper", self.share())
        self.assertEqual(list(self.files()), ["epaper/e-Paper/epd2in13_V4.py"])
