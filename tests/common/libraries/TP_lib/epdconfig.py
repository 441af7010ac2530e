# SPDX-License-Identifier: GPL-2.0-only
import time

import gpiozero
import spidev
from smbus import SMBus

EPD_RST_PIN, EPD_DC_PIN, EPD_CS_PIN, EPD_BUSY_PIN, TRST, INT = 17, 25, 8, 24, 22, 27
spi, bus, address = spidev.SpiDev(0, 0), SMBus(1), 0
GPIO_RST_PIN, GPIO_TRST, GPIO_INT = gpiozero.LED(17), gpiozero.LED(TRST), gpiozero.Button(INT)
spi_writebyte = spi.writebytes


def digital_write(pin, value):
    line = GPIO_TRST if pin == TRST else GPIO_RST_PIN
    line.on() if value else line.off()


def digital_read(pin):
    return GPIO_INT.value


def delay_ms(delaytime):
    time.sleep(delaytime / 1000)


def i2c_readbyte():
    return bus.read_byte(address)


def module_init():
    spi.mode = 0
    return 0


def module_exit():
    GPIO_RST_PIN.off()
    GPIO_TRST.off()
