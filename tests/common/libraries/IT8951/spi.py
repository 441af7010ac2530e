# SPDX-License-Identifier: GPL-2.0-only
raise FileNotFoundError("/dev/spidev0.0")
