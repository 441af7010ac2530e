# SPDX-License-Identifier: GPL-2.0-only
import time

import gpiozero
import spidev

RST_PIN, DC_PIN, CS_PIN, BUSY_PIN, PWR_PIN = 17, 25, 8, 24, 18
SPI, BUSY = spidev.SpiDev(), gpiozero.Button(BUSY_PIN, pull_up=False)
OUTPUTS = {pin: gpiozero.LED(pin) for pin in (RST_PIN, DC_PIN, PWR_PIN)}


def digital_write(pin, value):
    if pin in OUTPUTS:
        OUTPUTS[pin].on() if value else OUTPUTS[pin].off()


def digital_read(pin):
    return BUSY.value


def delay_ms(delaytime):
    time.sleep(delaytime / 1000)


def spi_writebyte(data):
    SPI.writebytes(data)


def DEV_SPI_read():
    raise OSError("DEV_Config.so")


def module_init(cleanup=False):
    if cleanup:
        raise OSError("DEV_Config.so")
    OUTPUTS[PWR_PIN].on()
    SPI.open(0, 0)
    SPI.max_speed_hz = 4000000
    return 0


def module_exit(cleanup=False):
    SPI.close()
    OUTPUTS[PWR_PIN].off()
