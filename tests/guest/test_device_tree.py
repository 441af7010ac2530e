# SPDX-License-Identifier: GPL-2.0-only
"""The optional properties: other buses, sensors, VCOM and waveform files, and bad values."""

import errno
import struct
import time
import zlib
from pathlib import Path

from common import pictures
from common.report import for_each

from . import board
from .case import EACH_FAMILY, FIRST_FIVE, SLOW, SPOT, PanelCase
from .parameters import with_parameters

FIRMWARE = Path("/lib/firmware/waveform.bin")
WITH_FILE = {"firmware-name": FIRMWARE.name}
STORED = Path("/tests/stored/waveform-v1.bin").read_bytes()


class OtherBus(PanelCase):
    def test_parameter_lands_on_its_bus(self):
        """The parameter is applied as epaper-setup applies it, and the kernel merges the result."""
        pins = [f"{name}_pin={pin}" for name, pin in board.WIRING[1].items()]
        panel = board.Panel("wf0154t8", socket=1)
        self.addCleanup(self.take_down, panel)
        panel.device = panel.device.with_name("spi1.0")
        panel.apply_blob(with_parameters(board.OVERLAYS / "epaper-wf0154t8.dtbo", "spi1-0", *pins))
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual(panel.device.with_name("spi0.0").joinpath("driver").resolve().name,
                         "spidev")


class Refusals(PanelCase):
    @for_each(("reset-gpios", None), ("busy-gpios", None), ("busy-gpios", (99, 0)),
              ("reset-gpios", (25, 1)), ("enable-gpios", (24, 0)), ("dc-gpios", (99, 0)),
              ("rotation", 45), ("rotation", 360), ("rotation", -90), ("rotation", "90"),
              ("rotation", True), ("vcom-microvolt", 3100000), ("vcom-microvolt", 0),
              ("spi-cpha", True), ("thermal-zone", "attic"), ("firmware-name", "absent.bin"),
              ("firmware-name", True))
    def test_bad_property_is_named(self, name, value):
        panel = self.plug("wf0154t8", {name: value})
        self.assertFalse(panel.bound())
        self.assertTrue([line for line in self.log.lines("spi0.0") if name in line])
        self.assertEqual(panel.report()["bytes"], 0)

    def test_vcom_without_a_known_scale(self):
        self.assertFalse(self.plug("waveshare-2in9-v1", {"vcom-microvolt": 1500000}).bound())
        self.assertLogged("vcom-microvolt", "not published")


class Wiring(PanelCase):
    @for_each(*SLOW, "waveshare-2in9-v1")
    def test_clock_is_capped(self, name):
        panel = self.plug(name, {"spi-max-frequency": 50000000})
        self.assertLogged("spi-max-frequency", "limit")
        self.assertGlass(panel, panel.show(panel.picture()))

    @for_each(*EACH_FAMILY, "depg0420bnu")
    def test_three_line_bus(self, name):
        panel = self.plug(name, {"dc-gpios": None}, dc=-1, three_line=1)
        self.assertGlass(panel, panel.show(pictures.with_box(panel.show(panel.picture()), SPOT)))

    def test_supply_instead_of_a_power_pin(self):
        node = Path("/sys/firmware/devicetree/base/sim-supply")
        phandle = int.from_bytes((node / "phandle").read_bytes(), "big")
        panel = self.plug("wf0154t8", {"enable-gpios": None, "power-supply": phandle}, power=6)
        self.assertGlass(panel, panel.show(panel.picture()))
        panel.unbind()
        self.assertFalse(panel.report()["supplied"])


class Reading(PanelCase):
    def sensor(self, panel, name):
        return int(next(panel.device.glob(f"hwmon/*/{name}")).read_text())

    def debugfs(self, panel):
        return Path("/sys/kernel/debug/dri") / panel.card_node.name.removeprefix("card")

    @for_each(*FIRST_FIVE)
    def test_readings(self, name):
        panel = self.plug(name, {"spi-3wire": True})
        for celsius, low_supply in ((31, 0), (-7, 1)):
            panel.control(celsius=celsius, low_supply=low_supply)
            self.assertEqual(self.sensor(panel, "temp1_input"), celsius * 1000)
            self.assertEqual(self.sensor(panel, "in0_min_alarm"), low_supply)
            self.assertResting(panel)
            time.sleep(11)
        solomon = "ssd16xx" in str((panel.device / "driver").resolve())
        files = self.debugfs(panel)
        self.assertRegex((files / "revision").read_text(), "^d0 d1 d2" if solomon else "^70")
        if solomon:
            self.assertEqual((files / "user_id").read_text(), "e0 e1 e2 e3 e4 e5 e6 e7 e8 e9\n")
        self.assertEqual((files / "user_id").exists(), solomon)
        self.assertEqual(panel.kinds(), [])

    @for_each(*SLOW)
    def test_refresh_is_not_disturbed(self, name):
        panel = self.plug(name, {"spi-3wire": True})
        panel.draw(panel.picture(1))
        panel.wait_for("refreshing")
        with self.assertRaises(OSError) as refusal:
            self.sensor(panel, "temp1_input")
        self.assertEqual(refusal.exception.errno, errno.EBUSY)
        time.sleep(30)
        panel.draw(panel.picture(2))
        panel.wait_for("refreshing")
        self.assertEqual(self.sensor(panel, "temp1_input"), 23000)
        self.assertTrue(panel.report()["refreshing"])
        panel.sync()
        self.assertGlass(panel, panel.picture(2))

    def test_failed_panel_is_left_to_its_retries(self):
        panel = self.plug("mde0154a", {"spi-3wire": True})
        self.sensor(panel, "temp1_input")
        panel.control(stuck=1)
        panel.draw(panel.picture())
        panel.wait_for("error")
        time.sleep(200)
        start = time.monotonic()
        for _ in range(5):
            with self.assertRaises(OSError):
                self.sensor(panel, "temp1_input")
        self.assertLess(time.monotonic() - start, 1)

    @for_each({}, {"spi-3wire": True, "dc-gpios": None})
    def test_nothing_without_the_wiring(self, properties):
        panel = self.plug("mde0154a", properties, three_line=bool(properties))
        self.assertFalse((panel.device / "hwmon").exists())
        self.assertTrue((self.debugfs(panel) / "name").exists())
        self.assertFalse((self.debugfs(panel) / "revision").exists())


class Overrides(PanelCase):
    @for_each("wf0154t8", "depg0420bnu", "waveshare-1in54b-v2", "mde0154a")
    def test_host_temperature_is_handed_over(self, name):
        panel = self.plug(name, {"thermal-zone": "room"})
        for seed, millicelsius in enumerate((8600, -4000, 95000)):
            panel.control(room=millicelsius)
            self.assertGlass(panel, panel.show(panel.picture(seed)))
        self.assertEqual([refresh["celsius"] for refresh in panel.refreshes()], [9, -4, 60])

    @for_each("waveshare-2in13d", "waveshare-2in13-v4", "waveshare-7in5-v2")
    def test_no_fast_refresh_outside_the_rated_range(self, name):
        panel = self.plug(name, {"thermal-zone": "room"}, room=20000)
        for seed, celsius in enumerate((20, 20, -5, -6, 20)):
            panel.control(room=celsius * 1000)
            self.assertGlass(panel, panel.show(panel.picture(seed)))
        self.assertEqual(panel.kinds(), ["full", "fast", "full", "full", "fast"])
        self.assertLogged("rated 0 to 50 C")

    @for_each(("wf0154t8", "r82", "1c"), ("depg0420bnu", "r82", "0e"),
              ("waveshare-7in5bc", "r82", "1e"), ("waveshare-1in54b-v2", "r2c", "3c"),
              ("mde0154a", "r2c", "3c"), ("waveshare-2in13-v4", "r2c", "3c"),
              ("waveshare-2in9-v2", "r2c", "3c"))
    def test_vcom(self, name, register, code):
        panel = self.plug(name, {"vcom-microvolt": -1500000})
        self.assertGlass(panel, panel.show(pictures.with_box(panel.show(panel.picture()), SPOT)))
        self.assertEqual([refresh.get(register) for refresh in panel.refreshes()], [code] * 2)


def resealed(data):
    """With the size and checksum put right, so that the parser has to look further."""
    data = data[:10] + struct.pack("<H", len(data)) + data[12:-4]
    return data + struct.pack("<I", zlib.crc32(data))


# Made up for the simulator, which only reads their direction. Not for real glass.
FILES = {
    "waveshare-7in5-v1": "controller uc8159\nfull 4000\n20: 00*220\n"
                         "21: 01 21 00 00 00 09 09 0*253\n22: 01 12 00 00 00 09 09 0*253",
    "waveshare-2in13-v4": "controller ssd1680\nfull 4000\n2c: 30\n"
                          "32: 90 00*11 60 00*11 90 00*11 60 00*23 09 09 00*91",
    "waveshare-2in13d": "controller uc8151\nfull 2000\n20: 0*44\n21: 60 9 9 0 0 1 0*36\n"
                        "22: 60 9 9 0 0 1 0*36\n23: 90 9 9 0 0 1 0*36\n24: 90 9 9 0 0 1 0*36",
}


class WaveformFiles(PanelCase):
    def make(self, text):
        Path("/tmp/waveform.txt").write_text(text)
        board.run("python3", "-S", "/usr/bin/epaper-waveform", "/tmp/waveform.txt", FIRMWARE)

    def test_version_1_file_rescues_a_blank_otp(self):
        FIRMWARE.write_bytes(STORED)
        panel = self.plug("depg0420bnu", WITH_FILE, blank_otp=1)
        self.assertGlass(panel, panel.show(pictures.with_box(panel.show(panel.picture()), SPOT)))
        self.assertEqual(panel.refreshes()[0]["r21"], "01540a94000101")
        self.assertEqual(panel.refreshes()[0]["r82"], "05")

    @for_each(*FILES)
    def test_each_family(self, name):
        self.make(FILES[name])
        panel = self.plug(name, WITH_FILE, blank_otp=1)
        self.assertGlass(panel, panel.show(panel.picture()))
        self.assertEqual(panel.refreshes()[0]["source"], "host")

    def test_fast_waveform_needs_mode_fast(self):
        self.make("controller ssd1680\nfast 300\n32: 00*12 80 00*11 40 00*35 0c 00*92")
        panel = self.plug("waveshare-2in13-v4", WITH_FILE)
        for seed, mode in enumerate(("auto", "auto", "fast")):
            panel.set(mode=mode)
            self.assertGlass(panel, panel.show(panel.picture(seed)))
        self.assertEqual([refresh["source"] for refresh in panel.refreshes()],
                         ["stored", "stored-fast", "host"])

    @for_each(("truncated", STORED[:-9]), ("truncated", STORED[:5]),
              ("truncated", resealed(STORED[:-9])), ("oversized", STORED + bytes(3)),
              ("oversized", STORED + bytes(1 << 20)), ("no waveform file", b"controller uc8276\n"),
              ("checksum", STORED[:40] + b"\xee" + STORED[41:]),
              ("version 3", resealed(STORED[:8] + b"\3" + STORED[9:])),
              ("controller uc8151", resealed(STORED.replace(b"uc8276", b"uc8151"))),
              ("opcode 0xa1", resealed(STORED[:28] + b"\xa1" + STORED[29:])),
              ("opcode 0x04", resealed(STORED[:28] + b"\x04" + STORED[29:])),
              ("42 to 60 bytes, not 41", resealed(STORED[:-48] + b"\x29\0" + STORED[-46:-1])),
              ("0x24 is missing", resealed(STORED.replace(b"\x24\x2a\0", b"\x25\x2a\0"))))
    def test_refused_whole(self, reason, data):
        FIRMWARE.write_bytes(data)
        panel = self.plug("depg0420bnu", WITH_FILE)
        self.assertFalse(panel.bound())
        self.assertLogged("waveform.bin is refused", reason)
        self.assertEqual(panel.report()["bytes"], 0)
