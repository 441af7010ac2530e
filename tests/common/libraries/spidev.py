# SPDX-License-Identifier: GPL-2.0-only
import hardware


class SpiDev:
    def __init__(self, *address):
        if address:
            self.open(*address)

    def open(self, bus, select):
        self.name = f"spidev{bus}.{select}"
        if self.name == "spidev0.0":
            raise FileNotFoundError(self.name)

    def writebytes(self, values):
        hardware.used.append(f"{self.name}:{len(values)}")

    def close(self):
        pass
