# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's model on the host, driven pin by pin."""

import ctypes
import functools
import subprocess
import tempfile

from common import catalogue, events, pictures
from rig.build import ROOT


@functools.cache
def library():
    sources = [path for path in (ROOT / "tests/sim").glob("*.c") if "board" not in path.name]
    with tempfile.NamedTemporaryFile(suffix=".so") as file:
        subprocess.run(["gcc", "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-o", file.name,
                        *sources], check=True)
        loaded = ctypes.CDLL(file.name)
    loaded.sim_find_glass.restype = ctypes.c_void_p
    loaded.panel_pixels.restype = ctypes.c_void_p
    loaded.panel_next_change.restype = ctypes.c_longlong
    loaded.panel_busy_pin.restype = loaded.panel_set.restype = ctypes.c_bool
    loaded.panel_read.restype = ctypes.c_ubyte
    return loaded


class Model:
    def __init__(self, glass, **options):
        self.sim, self.now, self.events = library(), 0, events.Events()
        found = ctypes.c_void_p(self.sim.sim_find_glass(catalogue.glass_of(glass).encode()))
        assert found, f"the simulator has no {glass}"
        self.state = ctypes.create_string_buffer(self.sim.panel_size(found))
        self.sim.panel_init(self.state, found)
        # A bit for each chip that is talked to.
        self.chips = -1
        for name, value in options.items():
            assert self.sim.panel_set(self.state, name.encode(), value)
        self.sim.panel_supply(self.state, True)

    def wait(self, ms):
        self.now += int(ms * 1000)
        self.sim.panel_advance(self.state, ctypes.c_longlong(self.now))

    def wait_until_idle(self):
        while (change := self.sim.panel_next_change(self.state)) < 2**62:
            self.wait((change - self.now + 1) / 1000)

    def send(self, data, dc, selects="one"):
        """Under "one" new chip select, one for "each" byte, or the "same" as before."""
        if selects == "each":
            self.sim.panel_write_each(self.state, -dc, data, len(data), self.chips)
            return
        if selects != "same":
            self.sim.panel_select(self.state, 0)
        self.sim.panel_select(self.state, self.chips)
        self.sim.panel_write(self.state, -dc, data, len(data))

    def read(self, count):
        self.sim.panel_select(self.state, self.chips)
        return bytes(self.sim.panel_read(self.state) for _ in range(count))

    def busy_pin(self):
        return int(self.sim.panel_busy_pin(self.state, self.chips))

    def await_hrdy(self):
        while not self.busy_pin():
            self.wait((self.sim.panel_next_change(self.state) - self.now + 1) / 1000)

    def packet(self, preamble, data=b"", words_to_read=0):
        """For the IT8951."""
        self.await_hrdy()
        self.send(bytes.fromhex(preamble), False)
        self.await_hrdy()
        self.send(data, False, "same")
        if words_to_read:
            self.read(2)
            self.await_hrdy()
        return self.read(2 * words_to_read)

    def play(self, script):
        """Words: a command as 12 or 06=171717, with *N to repeat the data; B waits for BUSY;
        W20 waits 20 ms; R0 and R1 set the reset pin, P0 and P1 the supply; ? reads a byte."""
        for word in script.split():
            if word == "B":
                self.wait_until_idle()
                self.sim.panel_host_reads_busy(self.state)
            elif word == "?":
                self.read(1)
            elif word[0] == "W":
                self.wait(float(word[1:]))
            elif word[0] == "R":
                self.sim.panel_reset_pin(self.state, word[1] == "1")
            elif word[0] == "P":
                self.sim.panel_supply(self.state, word[1] == "1")
            else:
                opcode, _, data = word.partition("=")
                data, _, times = data.partition("*")
                self.send(bytes.fromhex(opcode), False)
                self.send(bytes.fromhex(data) * int(times or 1), True)
                self.sim.panel_select(self.state, 0)
        return self

    def text(self, function):
        buffer = ctypes.create_string_buffer(1 << 20)
        return buffer[:function(self.state, buffer, len(buffer))].decode()

    def read_events(self):
        self.events.add(self.text(self.sim.panel_take_log))
        return self.events

    def report(self):
        return events.fields(self.text(self.sim.panel_report))

    def glass(self):
        report = self.report()
        size = report["width"], report["height"]
        return pictures.from_inks(size, ctypes.string_at(self.sim.panel_pixels(self.state),
                                                         size[0] * size[1]))
