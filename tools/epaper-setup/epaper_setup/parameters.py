# SPDX-License-Identifier: GPL-2.0-only
"""The parameters of our overlays, as lists of KEY or KEY=VALUE."""

import re
from pathlib import Path

from . import Problem

# Firmware from before late 2021 reads no further.
LONGEST_LINE = 78
BUS = re.compile(r"spi0-[01]|spi[12]-[012]")
# These would be wrong, or harmful, on another panel.
OF_THE_GLASS = ("vcom", "waveform", "busy_low")
# Each of these sets all four pins.
PIN_SETS, PINS = ("adafruit", "inky"), ("reset", "dc", "busy", "power")
# What each parameter with a value takes: a pattern, and the same in words.
VALUES = {
    "rotation": ("0|90|180|270", "0, 90, 180 or 270"),
    "speed": (r"[1-9]\d{4,8}", "a clock in Hz, such as 4000000 for 4 MHz"),
    "vcom": (r"-?[1-9]\d{4,7}", "microvolts, such as 1500000 for -1.5 V"),
    "waveform": (r"(?!/|(.*/)?\.\./)[\w./+-]+",
                 "a file name in /lib/firmware, without that folder"),
    "thermal_zone": (r"[\w.+-]+", "the type of a thermal zone"),
    "busy_low": ("[01]", "0 or 1"),
    **{f"{pin}_pin": (r"\d|[1-5]\d", "a GPIO number") for pin in PINS},
}
# Each line of a panel: its property, its name on the board, and the parameter that moves it.
SIGNALS = {"reset-gpios": ("RST", "reset_pin"), "dc-gpios": ("D/C", "dc_pin"),
           "busy-gpios": ("BUSY", "busy_pin"), "enable-gpios": ("PWR", "power_pin"),
           "select-gpios": ("chip select", "select-gpios")}


def cure_for(signal: str) -> str:
    """How to get a signal off a pin that something else needs."""
    move = f"move the wire and --set {SIGNALS[signal][1]}=N"
    return f"--set no_power if the board has no PWR pin, or {move}" \
        if signal == "enable-gpios" else move


def read_known(overlays: Path) -> set[str]:
    """In a clone, the README is not beside the built overlays."""
    places = [folder / "README" for folder in (overlays, overlays.parent.parent / "overlays")]
    text = next(filter(Path.exists, places), places[0]).read_text()
    return set(re.findall(r"(?m)^(?:Params: | {8})(\w+) {4}", text))


def key_of(parameter: str) -> str:
    return parameter.partition("=")[0]


def bus_of(parameters: list[str]) -> str:
    return ["spi0-0", *filter(BUS.fullmatch, map(key_of, parameters))][-1]


def is_known(parameter: str, known: set[str]) -> bool:
    return key_of(parameter) in known or bool(BUS.fullmatch(key_of(parameter)))


def check_known(parameter: str, known: set[str]) -> None:
    if not is_known(parameter, known):
        raise Problem(f"{parameter!r} is no parameter; there are "
                      f"{', '.join(sorted(known))} and spi<n>-<m>")


def check(parameters: list[str], known: set[str]) -> None:
    for parameter in parameters:
        check_known(parameter, known)
        key, _, value = parameter.partition("=")
        pattern, words = VALUES.get(key, ("", "no value"))
        if not re.fullmatch(pattern, value, re.ASCII):
            raise Problem(f"{parameter!r} is wrong: {key} takes {words}")
        if len(f"dtparam={parameter}") > LONGEST_LINE:
            raise Problem(f"{parameter!r} is too long for a line of config.txt")


def subject_of(parameter: str) -> str:
    """Of two parameters with one subject, such as power_pin and no_power, only one can hold."""
    key = key_of(parameter)
    return "bus" if BUS.fullmatch(key) else re.sub("^no_|_pin$", "", key)


def overruled_by(parameter: str, parameters: list[str]) -> str:
    """A later word of the list that undoes this one, or nothing."""
    for word in reversed(parameters):
        if word == parameter:
            break
        if subject_of(word) == subject_of(parameter) or \
                word in PIN_SETS and key_of(parameter).endswith("_pin"):
            return word
    return ""


def changed(parameters: list[str], to_set: list[str], to_unset: list[str]) -> list[str]:
    """A new value goes to the end, where no set of pins such as inky overrides it."""
    result = [word for word in parameters if key_of(word) not in to_unset]
    for new in to_set:
        if new not in result or overruled_by(new, result):
            result = [word for word in result if subject_of(word) != subject_of(new)] + [new]
    return result
