# SPDX-License-Identifier: GPL-2.0-only
import spidev
from RPi import GPIO

RST_PIN, DC_PIN, CS_PIN, BUSY_PIN, FAN_PIN = 17, 25, 8, 24, 12
SPI = spidev.SpiDev(0, 0)
digital_write, digital_read, spi_writebyte = GPIO.output, GPIO.input, SPI.writebytes


def delay_ms(delaytime):
    pass


def module_init():
    GPIO.setmode(GPIO.BCM)
    for pin in (RST_PIN, DC_PIN, CS_PIN, BUSY_PIN, FAN_PIN):
        GPIO.setup(pin, GPIO.OUT)
    return 0


def module_exit():
    GPIO.output(RST_PIN, 0)
    GPIO.cleanup()
