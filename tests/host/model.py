# SPDX-License-Identifier: GPL-2.0-only
"""The simulator's model on the host, driven pin by pin."""

import ctypes
import functools
import subprocess
import tempfile

from common import events, pictures
from rig.build import ROOT


@functools.cache
def library():
    sources = [path for path in (ROOT / "tests/sim").glob("*.c") if "board" not in path.name]
    with tempfile.NamedTemporaryFile(suffix=".so") as file:
        subprocess.run(["gcc", "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-o", file.name,
                        *sources], check=True)
        loaded = ctypes.CDLL(file.name)
    loaded.sim_find_glass.restype = ctypes.c_void_p
    loaded.sim_next_change.restype = ctypes.c_longlong
    loaded.sim_busy_pin.restype = loaded.sim_set.restype = ctypes.c_bool
    loaded.sim_read.restype = ctypes.c_ubyte
    return loaded


class Model:
    def __init__(self, glass, **options):
        self.sim, self.now, self.events = library(), 0, events.Events()
        self.state = ctypes.create_string_buffer(ctypes.c_int.in_dll(self.sim, "sim_size").value)
        self.sim.sim_init(self.state, ctypes.c_void_p(self.sim.sim_find_glass(glass.encode())))
        for name, value in options.items():
            assert self.sim.sim_set(self.state, name.encode(), value)
        self.sim.sim_supply(self.state, True)

    def wait(self, ms):
        self.now += int(ms * 1000)
        self.sim.sim_advance(self.state, ctypes.c_longlong(self.now))

    def wait_until_idle(self):
        while (change := self.sim.sim_next_change(self.state)) < 2**62:
            self.wait((change - self.now + 1) / 1000)

    def send(self, data, dc, selects="one"):
        """Under "one" new chip select, one for "each" byte, or the "same" as before."""
        if selects != "same":
            self.sim.sim_deselect(self.state)
        self.sim.sim_write_all(self.state, dc, data, len(data), selects == "each")

    def busy_pin(self):
        return int(self.sim.sim_busy_pin(self.state))

    def play(self, script):
        """Words: a command as 12 or 06=171717, with *N to repeat the data; B waits for BUSY;
        W20 waits 20 ms; R0 and R1 set the reset pin, P0 and P1 the supply; ? reads a byte."""
        for word in script.split():
            if word == "B":
                self.wait_until_idle()
                self.sim.sim_host_reads_busy(self.state)
            elif word == "?":
                self.sim.sim_read(self.state)
            elif word[0] == "W":
                self.wait(float(word[1:]))
            elif word[0] == "R":
                self.sim.sim_reset_pin(self.state, word[1] == "1")
            elif word[0] == "P":
                self.sim.sim_supply(self.state, word[1] == "1")
            else:
                opcode, _, data = word.partition("=")
                data, _, times = data.partition("*")
                self.send(bytes.fromhex(opcode), False)
                self.send(bytes.fromhex(data) * int(times or 1), True)
                self.sim.sim_deselect(self.state)
        return self

    def text(self, function):
        buffer = ctypes.create_string_buffer(1 << 20)
        return buffer[:function(self.state, buffer, len(buffer))].decode()

    def read_events(self):
        self.events.add(self.text(self.sim.sim_take_log))
        return self.events

    def report(self):
        return events.fields(self.text(self.sim.sim_report))

    def glass(self):
        report, start = self.report(), ctypes.c_int.in_dll(self.sim, "sim_pixels_offset").value
        size = report["width"], report["height"]
        return pictures.from_inks(size, self.state[start:start + size[0] * size[1]])
