# SPDX-License-Identifier: GPL-2.0-only
"""The package epaper_drm, mostly under its first name."""

import subprocess

from common import pictures

from .program_case import ProgramCase


class Package(ProgramCase):
    def test_first_script_shows_what_epaperctl_does(self):
        panel = self.plug("waveshare-2in13g")
        self.run_program("import epaper; epaper.find().show(photo)",
                         photo=pictures.photograph((300, 200)))
        glass = panel.glass()
        self.assertGreater(pictures.share(glass, pictures.BLACK), 0.02)
        subprocess.run(["epaperctl", "show", self.folder / "photo.png"], check=True)
        self.assertGlass(panel, glass)
        self.assertEqual(panel.kinds(), ["full"])

    def test_facts_settings_and_waiting(self):
        panel = self.plug("waveshare-2in13-v4", {"rotation": 90})
        picture = panel.picture()
        self.assertEqual(self.run_program("""
            import epaper
            panel = epaper.find("waveshare-2in13-v4")
            print(epaper.panels(), panel.name, panel.size, panel.rotation, panel.inks)
            panel.set(burst=7, splash=True, min_interval_ms=60000)
            print(panel.get("burst"), panel.status()["splash"])
            panel.text("--help")
            panel.clear()
            panel.show(picture, wait=False)
            print(panel.get("state"))
            panel.wait()
            print(panel.get("state"), panel.screenshot().tobytes() == picture.tobytes())
            panel.refresh()
            """, picture=picture).splitlines(), [
                "[epaper_drm.Panel('spi0.0')] waveshare-2in13-v4 (250, 122) 90 ('black', 'white')",
                "7 1", "waiting", "idle True"])
        self.assertGlass(panel, picture.rotate(-90, expand=True))
        self.assertEqual(panel.kinds(), ["full", "full", "fast", "full"])

    def test_failures_have_the_drivers_words(self):
        panel = self.plug("wf0154t8")
        attempt = """
            import epaper
            try:
                epaper.find().{}
            except epaper.EpaperError as error:
                print(type(error).__name__, error)
            """.format
        self.assertEqual(self.run_program(attempt("set(burst=5, mode='gray')")),
                         "EpaperError this panel cannot do mode=gray")
        self.assertEqual(panel.get("burst"), 20)
        with panel.card():
            self.assertIn("InUseError another program", self.run_program(attempt("clear()")))
        panel.control(stuck=1)
        said = self.run_program(attempt("text('x')"))
        self.assertIn(f"PanelFaultError spi0.0: {panel.get('error').partition(';')[0]}", said)
        self.assertIn("BUSY", said)
        panel.control(stuck=0)
