# SPDX-License-Identifier: GPL-2.0-only
"""The base of every scenario. Each one also checks that no rule of the simulator was broken."""

import subprocess

from common import pictures, report
from common.pictures import BLACK, WHITE

from . import board

FIRST_FIVE = ["wf0154t8", "depg0420bnu", "waveshare-7in5-v1", "waveshare-1in54b-v2", "mde0154a"]

# One slow panel of each family, and one fast panel of each family that has one.
SLOW = ["wf0154t8", "waveshare-7in5-v1", "waveshare-1in54b-v2"]
FAST = ["waveshare-2in13d", "waveshare-2in13-v4"]
EACH_FAMILY = SLOW + FAST
# Four colours of both kinds; Spectra 6 and seven colours differ from these in their records only.
COLOR = ["waveshare-1in54g", "waveshare-1in64g"]

# A small box where the lopsided picture is white, on all of these.
SPOT = (72, 130, 12, 12)


def stamp(panel, number):
    """Writes a number, in binary, into row 100 of the fbdev node."""
    row = b"".join(bytes([255 * (number >> bit & 1)]) * 4 for bit in range(16))
    with open(panel.fbdev, "r+b", buffering=0) as node:
        node.seek((100 * panel.size[0] + 20) * 4)
        node.write(row)


def stamped(picture, number):
    for bit in range(16):
        picture = pictures.with_box(picture, (20 + bit, 100, 1, 1),
                                    WHITE if number >> bit & 1 else BLACK)
    return picture


class PanelCase(report.Case):
    excused = ()

    def setUp(self):
        self.log = board.KernelLog()
        self.addCleanup(self.log.close)

    def plug(self, name, properties=None, glass=None, socket=0, **options):
        panel = board.Panel(glass or name, socket, **options)
        self.addCleanup(self.take_down, panel)
        panel.apply_overlay(name, properties)
        return panel

    def take_down(self, panel):
        panel.remove_overlay()
        state, violations = panel.report(), panel.read_events().violations
        panel.unplug()
        self.assertEqual([text for text in violations if text.split()[0] not in self.excused], [])
        self.assertEqual((state["violations"], state["boosting"], state["in_reset"]),
                         (len(violations), 0, 0))

    def assertGlass(self, panel, expected, keep_as=None):
        glass = panel.glass()
        wrong = pictures.difference(glass, expected)
        if wrong or keep_as:
            name = f"failed-{self._testMethodName}" if wrong else keep_as
            report.send_file(f"{name}.png", pictures.png(glass))
        self.assertIsNone(wrong, "the glass differs in this box")

    def assertResting(self, panel):
        state = panel.report()
        self.assertFalse(state["boosting"])
        self.assertTrue(state["asleep"] or not state["supplied"])

    def assertLogged(self, *words, times=1):
        lines = [line for line in self.log.lines() if all(word in line for word in words)]
        self.assertEqual(len(lines), times, self.log.lines())


class ToolCase(PanelCase):
    def tool(self, *arguments, code=0, **options):
        result = subprocess.run(["epaperctl", *map(str, arguments)], capture_output=True,
                                check=False, **options)
        text = (result.stdout + result.stderr).decode()
        self.assertEqual(result.returncode, code, text)
        return text

    def show(self, picture, *arguments, **options):
        return self.tool("show", "-", *arguments, input=pictures.png(picture), **options)


class FaultCase(PanelCase):
    def assertFails(self, panel, error, *words):
        """The frame is not counted, the cause is named, and the booster is off."""
        shown = panel.get("full_refreshes") + panel.get("partial_refreshes")
        self.assertEqual(panel.sync_error(), error)
        self.assertEqual(panel.get("state"), "error")
        for word in words:
            self.assertIn(word, panel.get("error"))
        message, _, retry = panel.get("error").rpartition("; ")
        self.assertRegex(retry, r"^(next try in \d+ (s|min|h)|trying again now)$")
        self.assertLogged(message)
        self.assertEqual(panel.get("full_refreshes") + panel.get("partial_refreshes"), shown)
        self.assertFalse(panel.report()["boosting"])

    def assertRecovers(self, panel, picture):
        """With no help, and with a full refresh."""
        panel.wait_for("idle")
        self.assertGlass(panel, picture)
        self.assertEqual((panel.kinds()[-1], panel.get("error")), ("full", ""))
        self.assertResting(panel)
