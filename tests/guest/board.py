# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board as a user meets it: plug a panel in, load its overlay, draw."""

import errno
import os
import subprocess
import time
from pathlib import Path

from common import catalogue, events, pictures

from . import kms

SIM = Path("/sys/kernel/debug/epaper-sim")
OVERLAYS = Path("/boot/firmware/overlays")
# On a kernel that cannot load overlays; see tests/sim/board-spi.c.
SPARES = Path("/sys/firmware/devicetree/base/spares")
BUS_DRIVER = Path("/sys/bus/platform/drivers/epaper-sim-spi")
NODE = "/fragment@1/__overlay__/display@0"

# A Waveshare HAT in the first socket, and other pins in the second.
WIRING = [{"reset": 17, "dc": 25, "busy": 24, "power": 18},
          {"reset": 5, "dc": 12, "busy": 13, "power": 16}]

# The boards that are wired otherwise, by the start of their names. A digit names one chip.
BONNET = {"reset": 27, "dc": 22, "busy": 17, "power": -1}
TWO_SELECTS = {"select0": 8, "select1": 7}
BOARDS = {
    "inky-spectra-13in3": {**BONNET, "select0": 26, "select1": 16},
    "inky": BONNET, "adafruit": BONNET, "it8951": {"dc": -1, "power": -1},
    "waveshare-10in85": TWO_SELECTS, "waveshare-13in3e": TWO_SELECTS,
    "spectra-8in1": TWO_SELECTS, "t133a01": TWO_SELECTS,
    "waveshare-12in48": {"reset": 6, "dc": 13, "busy": 5, "power": -1, **TWO_SELECTS,
                         "select2": 17, "select3": 18, "reset2": 23, "reset3": 23, "dc2": 22,
                         "dc3": 22, "busy1": 19, "busy2": 27, "busy3": 24},
}


def wiring_of(glass, socket):
    own = next((pins for start, pins in BOARDS.items() if glass.startswith(start)), {})
    return {**WIRING[socket], **({} if socket else own)}


def run(*command, **options):
    return subprocess.run([str(word) for word in command], check=True, text=True,
                          stdout=subprocess.PIPE, **options).stdout


def write(path, data):
    """One write(), as sysfs and debugfs want it."""
    fd = os.open(path, os.O_WRONLY)
    try:
        os.write(fd, data if isinstance(data, bytes) else str(data).encode())
    finally:
        os.close(fd)


def with_fast_refresh():
    """Those panels' names and controllers."""
    return {name: panel["controller"] for name, panel in catalogue.PANELS.items()
            if panel["fast.ms"] != "0" and name in catalogue.RECORDS}


def suspend():
    """Suspends every device and resumes them at once; the machine has no wake-up source."""
    write("/sys/module/suspend/parameters/pm_test_delay", 0)
    write("/sys/power/pm_test", "devices")
    write("/sys/power/state", "freeze")


def release_supply():
    """The regulator holds GPIO 6."""
    if Path("/sys/bus/platform/devices/sim-supply/driver").exists():
        write("/sys/bus/platform/drivers/reg-fixed-voltage/unbind", "sim-supply")


def unload_board():
    release_supply()
    run("rmmod", "epaper-sim")


def load_board(*parameters):
    if parameters and SIM.exists():
        unload_board()
    if not SIM.exists():
        run("modprobe", "epaper-sim", *parameters)
    if not Path("/sys/bus/platform/devices/sim-supply/driver").exists():
        write("/sys/bus/platform/drivers_probe", "sim-supply")


def edited_overlay(name, socket, properties):
    """The shipped overlay, changed as its parameters would change it."""
    path = OVERLAYS / f"epaper-{name}.dtbo"
    if not socket and not properties:
        return path.read_bytes()
    copy = Path("/tmp/edited.dtbo")
    copy.write_bytes(path.read_bytes())
    if socket:
        pins, busy_flags = WIRING[socket], int(Panel.family_of(name) != "ssd16xx")
        properties = {"reg": socket, "reset-gpios": (pins["reset"], 1),
                      "dc-gpios": (pins["dc"], 0), "busy-gpios": (pins["busy"], busy_flags),
                      "enable-gpios": (pins["power"], 0), **properties}

    places = run("fdtget", copy, "/__fixups__", "gpio").split()
    for key, value in properties.items():
        if value is None:
            run("fdtput", "-d", copy, NODE, key)
        elif value is True:
            run("fdtput", copy, NODE, key)
        elif isinstance(value, str):
            run("fdtput", "-ts", copy, NODE, key, value)
        else:
            # A tuple is a GPIO, whose controller the fix-ups fill in; a list is plain cells.
            cells = [-1, *value] if isinstance(value, tuple) else \
                value if isinstance(value, list) else [value]
            run("fdtput", "-tx", copy, NODE, key, *(f"{cell & 0xffffffff:x}" for cell in cells))
        places = [place for place in places if f":{key}:" not in place] + \
            [f"{NODE}:{key}:0"] * isinstance(value, tuple)
    run("fdtput", "-ts", copy, "/__fixups__", "gpio", *places)
    return copy.read_bytes().replace(b"display@0", f"display@{socket}".encode())


class KernelLog:
    """The kernel's messages since this object was made."""

    def __init__(self):
        self.fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self.fd, 0, os.SEEK_END)
        self.seen = []

    def lines(self, word=""):
        while True:
            try:
                record = os.read(self.fd, 8192).decode()
            except BlockingIOError:
                return [line for line in self.seen if word in line]
            self.seen.append(record.split(";", 1)[1].split("\n")[0])

    def close(self):
        os.close(self.fd)


class Panel:
    """One socket: the simulated panel in it, and the driver's files for it."""

    def __init__(self, glass, socket=0, **options):
        load_board()
        self.socket, self.events, self.has_overlay = socket, events.Events(), False
        self.device = Path(f"/sys/bus/spi/devices/spi0.{socket}")
        glass = catalogue.glass_of(glass)
        settings = {**wiring_of(glass, socket), "fail_late": 0, **options}
        wiring = {name: settings.pop(name) for name in wiring_of(glass, socket)}
        if wiring["reset"] == 6:
            release_supply()
        self.control(**wiring)
        self.control(plug=glass, **settings)

    @staticmethod
    def family_of(name):
        blob = (OVERLAYS / f"epaper-{name}.dtbo").read_bytes()
        aliases = next(Path("/lib/modules").glob("*/modules.alias")).read_text().splitlines()
        return next(line.split("_")[-1] for line in aliases if line.startswith("alias spi:")
                    and b"," + line.split()[1][4:].encode() + b"\0" in blob)

    def control(self, **values):
        for name, value in values.items():
            write(SIM / str(self.socket) / "control", f"{name} {int(value)}"
                  if isinstance(value, bool) else f"{name} {value}")

    def apply_overlay(self, name, properties=None):
        if not SPARES.exists():
            return self.apply_blob(edited_overlay(name, self.socket, properties or {}))
        assert not (self.socket or properties), "this kernel has only the overlays it booted with"
        write(BUS_DRIVER / "unbind", "sim-spi")
        self.has_overlay = True
        write(SIM / "spare", f"/spares/epaper-{name}")
        self.load_driver()

    def apply_blob(self, blob):
        write(SIM / "overlay", blob)
        self.has_overlay = True
        self.load_driver()

    def load_driver(self):
        """As udev does."""
        if not self.bound():
            run("modprobe", (self.device / "modalias").read_text().strip())

    def remove_overlay(self):
        had_overlay, self.has_overlay = self.has_overlay, False
        if had_overlay and SPARES.exists():
            write(SIM / "spare", "remove")
            write(BUS_DRIVER / "bind", "sim-spi")
        elif had_overlay:
            write(SIM / "overlay", "remove")

    def unplug(self):
        write(SIM / str(self.socket) / "control", "unplug")

    def bound(self):
        return (self.device / "epaper").exists()

    def unbind(self):
        self.driver = (self.device / "driver").resolve()
        write(self.driver / "unbind", self.device.name)

    def bind(self):
        write(self.driver / "bind", self.device.name)

    def get(self, name):
        text = (self.device / "epaper" / name).read_text().strip()
        return int(text) if text.isdigit() else text

    def set(self, **values):
        for name, value in values.items():
            write(self.device / "epaper" / name, f"{value}\n")

    def sync(self):
        self.set(sync=1)

    def sync_error(self):
        """The name of the error that sync gives, or None."""
        try:
            return self.sync()
        except OSError as error:
            return errno.errorcode[error.errno]

    def wait_for(self, state, limit_s=600):
        deadline = time.monotonic() + limit_s
        while self.get("state") != state:
            assert time.monotonic() < deadline, f"still {self.get('state')}, not {state}"
            time.sleep(0.05 if state == "refreshing" else 0.5)

    @property
    def fbdev(self):
        return Path("/dev") / next((self.device / "graphics").iterdir()).name

    @property
    def card_node(self):
        return Path("/dev/dri") / next((self.device / "drm").glob("card?")).name

    @property
    def size(self):
        mode = next(self.device.glob("drm/card*/card*/modes")).read_text()
        return tuple(int(side) for side in mode.split("x"))

    def card(self):
        return kms.Card(self.card_node)

    def picture(self, seed=0, mono=False):
        colors = [] if mono else pictures.named(self.get("colors"))
        return pictures.lopsided(self.size, colors, seed)

    def draw(self, picture):
        write(self.fbdev, kms.encode(picture))

    def show(self, picture):
        self.draw(picture)
        self.sync()
        return picture

    def report(self):
        return events.fields((SIM / str(self.socket) / "report").read_text())

    def read_events(self):
        self.events.add((SIM / str(self.socket) / "log").read_text())
        return self.events

    def refreshes(self):
        return self.read_events().refreshes

    def kinds(self):
        """Without those that only prepare for a picture."""
        return ["window" if refresh["window"] and refresh["kind"] == "full" else refresh["kind"]
                for refresh in self.refreshes()
                if refresh["kind"] != "init" and (refresh["changed"] or refresh["kind"] != "fast")]

    def inks(self):
        return (SIM / str(self.socket) / "glass").read_bytes()

    def glass(self):
        report = self.report()
        return pictures.from_inks((report["width"], report["height"]), self.inks())
